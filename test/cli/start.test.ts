import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { defineCommand } from "../../src/commands/command.js";
import { FILE, flagsFor, JSON_OPTION, STUDY_OPTIONS, TEXT } from "../../src/commands/options.js";
import { parserFor } from "../../src/commands/parser.js";
import { packageFile } from "../../src/host/node/paths.js";
import { CLI, multihit, scratchFile, scratchFolder } from "../helpers/command.js";
import { caseCount } from "../helpers/effort.js";

const PATH = "p hs 3 2\n1 2\n2 3\n";

it("the plain parser gives what yargs gives, wherever it answers", async () => {
  const table = {
    file: FILE,
    ...flagsFor("verify"),
    ...STUDY_OPTIONS,
    ...JSON_OPTION,
    output: { ...TEXT, alias: "o" },
  };
  const heard = [];
  const command = defineCommand("solve <file>", "", table, async (flags) => void heard.push(flags));
  const flag = fc.constantFrom(
    ..."--alpha --at-most --format --require -o --output --file --mem -memory --time --atMost --alp".split(" "),
  );
  const word = fc.constantFrom(...'3|0|007|2.5|1e3|0x10|-1|-|--|pace|a b|"q"|true|help||a.b|x=1|@f|5%'.split("|"));
  const piece = fc.oneof(
    fc.tuple(flag, word),
    fc.tuple(flag, word).map((pair) => [pair.join("=")]),
    fc.tuple(fc.constantFrom("--json", "--unit-weights", "--no-json", "--json=false", "--alpha=2", "--alpha")),
  );
  const lines = fc.tuple(fc.array(piece, { maxLength: 2 }), word, fc.array(piece, { maxLength: 2 }));
  let answered = 0;
  for (const line of fc.sample(lines, { seed: 1, numRuns: caseCount(4000) })) {
    const words = ["solve", ...line.flat(2)];
    if (command.runPlainly(words) === undefined) continue;
    answered++;
    await parserFor("test", words, [command]).exitProcess(false).parseAsync();
    const [plain, { _, $0, ...full }] = heard.splice(0);
    expect(plain, words.join(" ")).toEqual(full);
  }
  expect(answered).toBeGreaterThan(caseCount(300));
});

it("a plain solve starts from bytecode, and loads no package", () => {
  const probe = scratchFile(
    "probe.cjs",
    `const { script } = require(${JSON.stringify(CLI)});
    process.on("exit", () => console.log(script.cachedDataRejected, Object.keys(require.cache).length));`,
  );
  const run = (...args) =>
    spawnSync(process.execPath, [probe, "solve", "-", ...args], { input: PATH, encoding: "utf8" });
  expect(run("--alpha", "1").stdout).toBe("1\n2\nfalse 2\n");
  expect(run("--alpha=1").stdout).toBe("1\n2\nfalse 2\n");
  expect(run("--no-json").stdout).toMatch(/^1\n2\nfalse \d\d+\n$/);
});

it("does without the bytecode of another bundle", () => {
  const copy = scratchFolder();
  for (const path of ["dist", "package.json"]) cpSync(packageFile(path), join(copy, path), { recursive: true });
  symlinkSync(packageFile("node_modules"), join(copy, "node_modules"));
  // Of the same length, which is all that V8 looks at.
  const file = join(copy, "dist/cli/bundle.js");
  // The bundler may break a line within the word.
  const word = new RegExp([...'"optimal"'].join("(?:\\\\\n)?"), "g");
  writeFileSync(
    file,
    readFileSync(file, "latin1").replace(word, (found) => found.toUpperCase()),
  );
  const run = spawnSync(process.execPath, [join(copy, "dist/cli/main.js"), "solve", "-", "--json"], { input: PATH });
  expect(String(run.stdout)).toContain("OPTIMAL");
});

// .ci/run installs both.
const { MULTIHIT_TEST_NODE: otherNode, MULTIHIT_TEST_DENO: deno, CI } = process.env;

it.skipIf(!otherNode && !CI)("runs under a Node whose V8 differs only in its patches", () => {
  expect(String(spawnSync(otherNode, [CLI, "solve", "-"], { input: PATH }).stdout)).toBe("1\n2\n");
});

it.skipIf(!deno && !CI)("HiGHS answers under Deno", () => {
  const program = `import { createInstance, solve } from "./dist/index.js";
    const result = await solve(createInstance({ edges: [[1, 2], [2, 3]] }), { rules: [], solver: "highs", timeLimit: 60 });
    console.log(result.provedBy);`;
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1" };
  expect(String(spawnSync(deno, ["eval", "--no-lock", program], { cwd: packageFile(""), env }).stdout)).toBe("highs\n");
});

it.each([
  [
    "HiGHS and javascript-lp-solver",
    ["--rules", "lp", "--solver", "highs", "--alpha", "2"],
    "a b c\nb c d\na c d\na b d\na b c d e\n",
    /^3\n/,
  ],
  ["iconv-lite", ["--encoding", "latin1"], Buffer.from("é x\né y\n", "latin1"), /^1\né\n$/],
  ["jsonc-parser", [], '{ "edges": [["a"]], // one\n}', /^1\na\n$/],
])("the bundle can load %s", async (_, flags, input, expected) => {
  const { stdout } = await multihit(["solve", "-", ...flags], { input });
  expect(stdout).toMatch(expected);
});
