import { execFile, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { packageFile } from "../src/host/node/paths.js";
import { CLI, lacksProgram, scratchFile, scratchFolder, startNode } from "./helpers/command.js";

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
function userFolder() {
  const cwd = scratchFolder();
  cpSync(packageFile("examples"), join(cwd, "examples"), { recursive: true });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(packageFile("."), join(cwd, "node_modules/multihit"));
  symlinkSync(CLI, join(cwd, "multihit"));
  return { cwd, env: { ...process.env, PATH: `${cwd}:${process.env.PATH}` } };
}

describe("a terminal example prints what the manual shows", () => {
  for (const { page, code } of blocks("console")) {
    it.skipIf(code.includes("$ cbc") && lacksProgram("cbc"))(`${page}: ${code.split("\n")[0]}`, async () => {
      const script = Array.from(code.matchAll(/^\$ (.*)/gm), ([, command]) => command).join(" && ");
      expect((await promisify(execFile)("sh", ["-c", script], userFolder())).stdout).toBe(
        code.replace(/^\$ .*\n/gm, ""),
      );
    });
  }
});

it.each(blocks("js"))("the program in $page prints what its last comment says", async ({ code }) => {
  const options = userFolder();
  const { stdout } = await startNode([scratchFile("example.mjs", code, options.cwd)], options).ended;
  expect(stdout).toBe(code.slice(code.lastIndexOf("// ") + 3));
});

// Debian's own Python, since another on the PATH would not see its pandas.
for (const [language, program, ...probe] of [
  ["python", "/usr/bin/python3", "-c", "import pandas"],
  ["r", "Rscript", "-e", "library(jsonlite)"],
])
  it.skipIf(!process.env.CI && spawnSync(program, probe).status !== 0)(
    `the lines for ${language} print what their last comment says`,
    async () => {
      expect(blocks(language)).not.toEqual([]);
      for (const { code } of blocks(language)) {
        const options = userFolder();
        const { stdout } = await promisify(execFile)(program, [scratchFile("example", code, options.cwd)], options);
        expect(stdout).toBe(code.slice(code.lastIndexOf("# ") + 2));
      }
    },
  );

it("the study in the manual is the example file", () => {
  expect(blocks("json").map(({ code }) => code)).toContain(read("examples/study.json"));
});

it.each(PAGES)("each link in %s leads somewhere", (page) => {
  const links = Array.from(read(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g), ([, path, anchor]) => ({
    path: path ? join(dirname(page), path) : page,
    anchor,
  }));
  const anchorsOf = (path) =>
    Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, title]) => title.toLowerCase().replaceAll(" ", "-"));
  expect(
    links.filter(({ path, anchor }) => !existsSync(packageFile(path)) || (anchor && !anchorsOf(path).includes(anchor))),
  ).toEqual([]);
});
