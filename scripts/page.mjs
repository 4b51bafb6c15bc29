// Makes the one file that `multihit page` writes.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

const EXAMPLES = [
  { title: "Drug screen", path: "questions/screen.csv", options: { atMost: 1 } },
  {
    title: "Clinic sites",
    path: "questions/distances.csv",
    options: {
      vertexColumn: "site",
      edgeColumn: "village",
      valueColumn: "minutes",
      edgeValueColumn: "people",
      atMost: 15,
    },
  },
  { title: "Towns on a map", path: "places/towns.csv", options: { radius: "12km" } },
  { title: "Masts with costs", path: "towers.csv", options: {} },
  { title: "Test suite", path: "questions/tests.lcov", options: {} },
  { title: "Shifts", path: "questions/shifts.csv", options: { copies: "any" } },
  { title: "Telling birds apart", path: "questions/birds.csv", options: { problem: "distinguish" } },
];

/**
 * @param {string} entry
 * @returns {Promise<string>}
 */
async function bundled(entry) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    write: false,
    bundle: true,
    minify: true,
    // Its usual build needs Node's Buffer.
    alias: { "csv-stringify/sync": "csv-stringify/browser/esm/sync" },
    logLevel: "warning",
  });
  return outputFiles[0].text;
}

/**
 * Writes dist/page/page.html.
 * @returns {Promise<void>}
 */
export async function bundlePage() {
  const [worker, script, style] = await Promise.all(
    ["worker/main.js", "app/main.js", "page.css"].map((path) => bundled(`dist/page/${path}`)),
  );
  const examples = EXAMPLES.map(({ path, ...rest }) => ({
    ...rest,
    name: basename(path),
    text: readFileSync(`examples/${path}`, "utf8"),
  }));
  const embedded = JSON.stringify({ worker, examples }).replaceAll("<", "\\u003c");
  /** @type {Record<string, string>} */
  const parts = {
    "@hash@": `sha256-${createHash("sha256").update(script).digest("base64")}`,
    "<!--style-->": `<style>${style}</style>`,
    "<!--scripts-->": `<script type="application/json" id="embedded">${embedded}</script>\n<script>${script}</script>`,
  };
  const shell = readFileSync("src/page/shell.html", "utf8");
  writeFileSync(
    "dist/page/page.html",
    shell.replace(/@hash@|<!--\w+-->/g, (mark) => parts[mark]),
  );
}
