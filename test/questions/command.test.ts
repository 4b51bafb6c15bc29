import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { offlineBrowser } from "../helpers/browser.js";
import { multihit, scratchFile, scratchFolder, startNode } from "../helpers/command.js";
import { isThorough } from "../helpers/effort.js";
import { lacksProgram } from "../helpers/programs.js";
import { readCsv } from "../helpers/studies.js";

const TRIANGLE = "north south\nsouth west\nwest north\n";
const run = (line, input = TRIANGLE) => multihit(Array.isArray(line) ? line : line.split(" "), { input });
const json = async (line, input) => JSON.parse((await run(`${line} --json`, input)).stdout);

it("--require and --forbid repeat, read a file, and suggest the nearest label", async () => {
  const required = scratchFile("keep.txt", "south\nwest\n");
  expect((await json(`solve - --require @${required} --require north`)).objective).toBe(3);
  expect((await json("solve - --forbid north")).solution).toEqual(["south", "west"]);
  expect(await run("solve - --require nort")).toMatchObject({ status: 2, stderr: expect.stringContaining('"north"') });
  expect(await run("solve - --forbid north --forbid west")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/infeasible.*forbid/s),
  });
});

it("verify and reduce heed them too", async () => {
  const answer = scratchFile("answer.txt", "2\nnorth\nsouth\n");
  expect(await json(`verify - ${answer} --require west --forbid north`)).toMatchObject({
    valid: false,
    missing: ["west"],
    forbidden: ["north"],
  });
  expect((await json("reduce - --rules fe --require north")).offset).toBe(1);
});

it("--solutions prints each optimum, and says whether those are all", async () => {
  expect((await run("solve - --solutions all")).stdout.split("\n\n")).toHaveLength(3);
  const [all, two] = [await json("solve - --solutions all"), await json("solve - --solutions 2")];
  expect([all.solutions.length, all.complete, two.solutions.length, two.complete]).toEqual([3, true, 2, false]);
  const pairs = Array.from({ length: 100 }, (_, at) => `a${at} b${at}\n`).join("");
  const many = await json("solve - --format list --solutions all", pairs);
  expect([new Set(many.solutions.map(String)).size, many.complete]).toEqual([10_000, false]);
});

it.each([
  ["a long table", "site,town,people\na,x,10\nb,y,1\nb,z,2\n", "--vertex-column site --edge-column town"],
  ["a matrix", "town,a,b,people\nx,1,0,10\ny,0,1,1\nz,0,1,2\n", "--format matrix"],
])("--budget counts the edges of %s by their values", async (_, table, flags) =>
  expect(await json(`solve - ${flags} --edge-value-column people --budget 1`, table)).toMatchObject({
    solution: ["a"],
    covered: 10,
    total: 13,
  }),
);

it.each([
  ["csv", "budget,covered"],
  ["svg", "<svg"],
  ["png", "PNG"],
])("a list of budgets gives a table, and a curve as .%s", async (kind, start) => {
  const path = join(scratchFolder(), `curve.${kind}`);
  expect((await run(`solve - --budget 0,1,2 -o ${path}`)).stdout).toMatch(/^budget,covered,.*\n0,0,.*\n1,2,.*\n2,3,/);
  expect(readFileSync(path, "latin1").slice(0, 200)).toContain(start);
});

const MARKUP = `=<img src=x onerror="document.title='run'">&`;
const MARKED_UP = JSON.stringify({ edges: [[MARKUP], ["a", "b"], ["a", "b", "c"]], edgeNames: [MARKUP, "e", "f"] });

it("explain writes a row for each vertex", async () => {
  const path = join(scratchFolder(), "roles.csv");
  await run(`explain - -o ${path}`, MARKED_UP);
  expect(readCsv(path).map(({ vertex, role }) => [vertex, role])).toEqual([
    [`'${MARKUP}`, "always"],
    ["a", "sometimes"],
    ["b", "sometimes"],
    ["c", "never"],
  ]);
});

it.skipIf(lacksProgram("chromium"))(
  "its page needs no network, fits a phone, and keeps labels as text, at any size",
  async () => {
    const browser = await offlineBrowser();
    const large = JSON.stringify({
      edges: Array.from({ length: 1e5 }, (_, at) => [at % 1000 ? `hub ${at % 1000}` : MARKUP, `leaf ${at}`]),
    });
    for (const input of isThorough ? [MARKED_UP, large] : [MARKED_UP]) {
      const path = join(scratchFolder(), "page.html");
      await run(`explain - -o ${path}`, input);
      const page = await browser.newPage({ viewport: { width: 360, height: 700 } });
      const [requests, url] = [[], pathToFileURL(path).href];
      page.on("request", (request) => requests.push(request.url()));
      await page.goto(url);
      expect(requests).toEqual([url]);
      expect(await page.locator("img, script").count()).toBe(0);
      expect(await page.locator(".choices td").allTextContents()).toContain(MARKUP);
      expect(await page.locator(".picture").count()).toBe(1);
      // A search of one step has no chart, and each column has a name.
      if (input === MARKED_UP) expect(await page.locator(".chart").count()).toBe(0);
      else expect(await page.locator(".picture text[transform]").count()).toBe(60);
      expect(await page.locator("*").count()).toBeLessThan(20_000);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    }
  },
);

it("a plain solve loads none of the questions", async () => {
  const folder = scratchFolder();
  const hooks = `export function load(url, context, next) {
    if (url.includes("/dist/questions/")) throw new Error("loaded " + url);
    return next(url, context);
  }`;
  const hooksUrl = JSON.stringify(pathToFileURL(scratchFile("hooks.mjs", hooks, folder)));
  const register = scratchFile("register.mjs", `(await import("node:module")).register(${hooksUrl});`, folder);
  // The bundle runs these same modules, each when it is first imported, but no hook sees that.
  const command = [
    "--import",
    register,
    packageFile("dist/commands/multihit.js"),
    "solve",
    scratchFile("triangle.txt", TRIANGLE),
  ];
  expect((await startNode(command).ended).status).toBe(0);
  expect((await startNode([...command, "--budget", "1"]).ended).stderr).toContain("/dist/questions/");
});
