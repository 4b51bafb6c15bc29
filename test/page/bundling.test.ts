// `import ... from "multihit"` in somebody's bundle, with no configuration.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { build as buildWithVite } from "vite";
import { expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { offlineBrowser } from "../helpers/browser.js";
import { scratchFile, scratchFolder, startNode } from "../helpers/command.js";
import { isThorough } from "../helpers/effort.js";
import { lacksProgram } from "../helpers/programs.js";
import { steinerTriples } from "../helpers/small-instances.js";

const PROGRAM = `
import { createInstance, parseInstance, solve } from "multihit";
async function main() {
  const hard = await solve(createInstance(${JSON.stringify(steinerTriples(3))}), { threads: 2 });
  const places = await parseInstance("x,y\\n0,0\\n3,4\\n", { radius: 5 });
  if (places.edgeVertices.length !== 4) throw new Error("places");
  const table = await parseInstance("edge,vertex\\na,x\\nb,x\\nc,y\\n");
  const refusals = [{ solver: "highs" }, { solver: "cbc" }, { engine: "opencl" }].map((options) =>
    solve(table, options).catch(({ message }) => message.split(" is not available in ")[0]));
  return [hard.objective, (await solve(table, { budget: 1 })).solution, ...(await Promise.all(refusals))].join();
}
main().then(console.log, console.log);
`;
const PRINTED = "18,x,the solver highs,the solver cbc,OpenCL";

function project(program = PROGRAM) {
  const root = scratchFolder();
  mkdirSync(join(root, "node_modules"));
  symlinkSync(packageFile("."), join(root, "node_modules/multihit"));
  return { root, entry: scratchFile("program.js", program, root) };
}

async function printedInBrowser(script) {
  const page = await (await offlineBrowser()).newPage();
  const printed = Promise.race([
    page.waitForEvent("console").then((line) => line.text()),
    page.waitForEvent("pageerror"),
  ]);
  await page.goto(pathToFileURL(scratchFile("index.html", `<script src="${pathToFileURL(script)}"></script>`)).href);
  return printed;
}

it.each(["cjs", "esm"])("esbuild makes a %s program that runs in Node, far from the package", async (format) => {
  const outfile = join(scratchFolder(), format === "cjs" ? "out.cjs" : "out.mjs");
  await build({ entryPoints: [project().entry], bundle: true, platform: "node", format, outfile, logLevel: "error" });
  expect((await startNode([outfile]).ended).stdout).toBe(`${PRINTED}\n`);
});

it.skipIf(lacksProgram("chromium"))("esbuild makes one that runs in a browser", async () => {
  const outfile = join(scratchFolder(), "out.js");
  await build({ entryPoints: [project().entry], bundle: true, outfile, logLevel: "error" });
  expect(await printedInBrowser(outfile)).toBe(PRINTED);
});

it.skipIf(!isThorough || lacksProgram("chromium"))("so does Vite", async () => {
  const { root, entry } = project();
  await buildWithVite({
    root,
    configFile: false,
    logLevel: "error",
    build: { lib: { entry, formats: ["iife"], name: "program", fileName: "out" } },
  });
  expect(await printedInBrowser(join(root, "dist", readdirSync(join(root, "dist"))[0]))).toBe(PRINTED);
});

it("a bundle that only solves is under 400 kB gzipped, and the page under 8 MB", async () => {
  const { entry } = project(
    'import { createInstance, solve } from "multihit"; solve(createInstance({ edges: [[1]] }));',
  );
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, write: false });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(400_000);
  expect(readFileSync(packageFile("dist/page/page.html")).length).toBeLessThan(8e6);
});
