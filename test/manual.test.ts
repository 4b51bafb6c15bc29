import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { packageFile } from "../src/host/node/paths.js";
import { CLI, scratchFile, scratchFolder, startNode } from "./helpers/command.js";
import { isThorough, someOf } from "./helpers/effort.js";
import { environmentFor, lacksProgram } from "./helpers/programs.js";

const PAGES = [
  "README.md",
  ...readdirSync(packageFile("docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (path) => readFileSync(packageFile(path), "utf8");
const blocks = (language) =>
  PAGES.flatMap((page) =>
    Array.from(read(page).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs")), ([, code]) => ({ page, code })),
  );

/** A folder with the examples, in which the package is installed and on the PATH. */
function userFolder(env = process.env) {
  const cwd = scratchFolder();
  cpSync(packageFile("examples"), join(cwd, "examples"), { recursive: true });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(packageFile("."), join(cwd, "node_modules/multihit"));
  symlinkSync(CLI, join(cwd, "multihit"));
  return { cwd, env: { ...env, PATH: `${cwd}:${env.PATH}` } };
}

// A line after "# " is part of standard error, in which "…" stands for any text.
describe("a terminal example prints what the manual shows", () => {
  for (const { page, code } of someOf(blocks("console"))) {
    it.skipIf(code.includes("$ cbc") && lacksProgram("cbc"))(`${page}: ${code.split("\n")[0]}`, async () => {
      const linesAfter = (mark) => Array.from(code.matchAll(new RegExp(`^[${mark}] (.*)`, "gm")), ([, line]) => line);
      const run = promisify(execFile)("sh", ["-c", linesAfter("$").join(" && ")], userFolder());
      const { code: status = 0, stdout, stderr } = await run.catch((error) => error);
      expect(stdout).toBe(code.replace(/^[$#] .*\n/gm, ""));
      for (const part of linesAfter("#").flatMap((line) => line.split("…"))) expect(stderr).toContain(part);
      expect(status).toBe(code.includes("check-rule examples/rules/wrong") ? 1 : 0);
    });
  }
});

it.each(blocks("js"))("the program in $page prints what its last comment says", async ({ code }) => {
  const options = userFolder();
  const { stdout } = await startNode([scratchFile("example.mjs", code, options.cwd)], options).ended;
  expect(stdout).toBe(code.slice(code.lastIndexOf("// ") + 3));
});

for (const [language, program, need] of [
  ["python", "python3", "pandas"],
  ["r", "Rscript", "r"],
])
  it.skipIf(lacksProgram(need))(`the lines for ${language} print what their last comment says`, async () => {
    expect(blocks(language)).not.toEqual([]);
    for (const { code } of blocks(language)) {
      const options = userFolder(environmentFor(need));
      const { stdout } = await promisify(execFile)(program, [scratchFile("example", code, options.cwd)], options);
      expect(stdout).toBe(code.slice(code.lastIndexOf("# ") + 2));
    }
  });

it.each([
  ["json", "examples/study.json"],
  ["json", "examples/rules/study.json"],
  ["javascript", "examples/rules/sound.mjs"],
])("the %s in the manual is %s", (language, path) => {
  expect(blocks(language).map(({ code }) => code)).toContain(read(path));
});

it("the manual's change to the wrong rule gives the mended one", () => {
  const [, before, after] = /^-(.*?)\n\+(.*)/s.exec(blocks("diff")[0].code);
  const wrong = read("examples/rules/wrong.mjs");
  expect(read("examples/rules/mended.mjs").replace(/^.*/, "")).toBe(
    wrong.replace(/^.*/, "").replace(`${before}\n`, after.replaceAll("\n+", "\n")),
  );
});

it("the npm scripts of the guide to the paper run, each cut down to one alpha", async () => {
  const lines = blocks("sh").flatMap(({ page, code }) =>
    page === "docs/reproduction.md" ? code.trim().split("\n") : [],
  );
  const out = scratchFolder();
  const small = "--quick --alphas 2 --repetitions 1 --configs none,md+dp+fe --tables-only".split(" ");
  const runnable = lines
    .filter((line) => !(line.includes("cbc") && lacksProgram("cbc")))
    .filter((line, at) => isThorough || at === 0 || line.includes("plots"));
  for (const [at, line] of runnable.entries()) {
    const [, name, flags = ""] = /^npm run (\S+)(?: -- (.*))?$/.exec(line);
    const script = JSON.parse(read("package.json")).scripts[name].split("&& node ")[1];
    const more = name === "plots" ? [join(out, "0")] : [...small, "--out", join(out, String(at))];
    const words = [...`${script} ${flags.replace("--quick", "")}`.trim().split(" "), ...more];
    expect(await startNode(words, { cwd: packageFile(".") }).ended).toMatchObject({ status: 0 });
  }
  expect(readFileSync(join(out, "0/report.html"), "utf8")).toContain("Serial and parallel kernelization");
});

// Any other guide shows its commands with their output, and so is tested above. recipes.test.ts runs those on test suites.
it("no guide has a command that no test runs", () => {
  const guides = Array.from(
    /^### Guides\n(.*?)^###/ms.exec(read("README.md"))[1].matchAll(/docs\/[\w-]+\.md/g),
    String,
  );
  const withPlainCommands = guides.filter((guide) => blocks("sh").some(({ page }) => page === guide));
  expect(withPlainCommands).toEqual(["docs/reproduction.md", "docs/test-suites.md"]);
});

it.each(PAGES)("each link in %s leads somewhere", (page) => {
  const links = Array.from(read(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g), ([, path, anchor]) => ({
    path: path ? join(dirname(page), path) : page,
    anchor,
  }));
  const anchorsOf = (path) =>
    Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title.toLowerCase().replace(/[?,]/g, "").replaceAll(" ", "-"),
    );
  expect(
    links.filter(({ path, anchor }) => !existsSync(packageFile(path)) || (anchor && !anchorsOf(path).includes(anchor))),
  ).toEqual([]);
});
