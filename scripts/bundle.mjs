// Makes one file of the command, since finding and compiling a hundred modules takes longer than an easy solve.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { build } from "esbuild";

// Enough for each rule and a search to run.
const RING = 40;
const SAMPLE_EDGES = Array.from({ length: RING }, (_, at) =>
  (at % 3 === 0 ? [0, 7, 19] : [0, 1, 2, 5]).map((step) => 1 + ((at + step) % RING)).join(" "),
);
const SAMPLE = `p hs ${RING} ${RING}\n${SAMPLE_EDGES.join("\n")}\n`;

const ALIASES = {
  "#modules": "./dist/host/node/modules-on-disk.js",
  // Every command loads this one.
  "fastest-levenshtein": "./node_modules/fastest-levenshtein/esm/mod.js",
  // These are ES modules only, which not every Node can require.
  kdbush: "./node_modules/kdbush/index.js",
  "geodesy/dms.js": "./node_modules/geodesy/dms.js",
  "@zip.js/zip.js/lib/zip-core-native.js": "@zip.js/zip.js",
};

/**
 * Writes dist/cli/bundle.js, a function that dist/cli/main.js calls, and the bytecode of what a sample solve used.
 * @returns {Promise<void>}
 */
export async function bundleCommand() {
  const { outputFiles } = await build({
    entryPoints: ["dist/commands/multihit.js"],
    write: false,
    bundle: true,
    packages: "external",
    alias: ALIASES,
    platform: "node",
    format: "cjs",
    // A script that starts from bytecode cannot use import().
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundleUrl" },
    banner: {
      js: '(function (require, file) { "use strict"; const bundleUrl = new URL("../host/node/paths.js", require("url").pathToFileURL(file)).href;',
    },
    footer: { js: "})" },
    minify: true,
    lineLimit: 200,
    logLevel: "warning",
  });
  // It is read as ASCII, which is quickest, but esbuild leaves other characters in regular expressions.
  const escaped = outputFiles[0].text.replace(
    /[\u0080-\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  writeFileSync("dist/cli/bundle.js", escaped);
  // On standard input, since a small file would change V8's flags, to which the bytecode is tied.
  const run = spawnSync(process.execPath, ["scripts/keep-bytecode.mjs", "solve", "-", "--alpha", "2"], {
    input: SAMPLE,
  });
  if (run.status !== 0) throw new Error(`the bundled command failed: ${run.stderr}`);
}

/**
 * Writes the script of the solver's further threads, each of which would otherwise load a hundred modules. It lies beside paths.js,
 * so that it finds the package's files in the same way.
 * @returns {Promise<void>}
 */
export async function bundleHelper() {
  await build({
    entryPoints: ["dist/host/node/threads/worker-main.js"],
    outfile: "dist/host/node/helper-bundle.js",
    bundle: true,
    packages: "external",
    alias: ALIASES,
    platform: "node",
    format: "esm",
    minifyWhitespace: true,
    lineLimit: 200,
    logLevel: "warning",
  });
}
