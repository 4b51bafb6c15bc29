// The manual's recipes for test coverage, with the real tools.
import { execSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { readInstance, solve } from "../../src/index.js";
import { CLI, scratchFile, scratchFolder } from "../helpers/command.js";
import { isThorough } from "../helpers/effort.js";
import { environmentFor, lacksProgram } from "../helpers/programs.js";

const guide = readFileSync(packageFile("docs/test-suites.md"), "utf8");
const blocksIn = (text) => Array.from(text.matchAll(/```sh\n(.*?)```/gs), ([, code]) => code);
const blocks = blocksIn(guide);
/** Its last line is the call of multihit. */
const recipeFor = (tool) => blocks.find((text) => text.includes(tool)).replace(/^multihit.*/m, "");

async function outcome(cwd, recipe, file, env = process.env) {
  execSync(`set -e\n${recipe}`, { cwd, stdio: "pipe", env });
  const { solution, warnings } = await solve(await readInstance(join(cwd, file)));
  return [solution.join(), warnings.map(({ reason }) => reason).join()];
}

const PROGRAM = `int main(int count, char **words) {
  int sum = 0;
  if (words[1][0] != 'a')
    sum += 1;
  if (words[1][0] != 'b')
    sum += 2;
  if (words[1][0] == 'a')
    sum += 4;
  return sum == 0;
}
`;

it.skipIf(lacksProgram("lcov"))("lcov", async () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "tests"));
  scratchFile("main.c", PROGRAM, cwd);
  for (const name of "abc") scratchFile(`tests/${name}`, `#!/bin/sh\n./main ${name}\n`, cwd);
  execSync("chmod +x tests/* && gcc --coverage -o main main.c", { cwd });
  expect(await outcome(cwd, recipeFor("lcov"), "coverage")).toEqual([expect.stringMatching(/^a,[bc]$/), ""]);
  const adding = recipeFor("lcov").replace(/.*--zerocounters.*\n/, "");
  expect((await outcome(cwd, adding, "coverage"))[1]).toContain("--zerocounters");
});

/** A project in which multihit is on the PATH, and the guide's steps for it: record, run, gate and update. */
function project(files, section, env = process.env) {
  const [cwd, bin] = [scratchFolder(), scratchFolder()];
  symlinkSync(CLI, join(bin, "multihit"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    scratchFile(name, content, cwd);
  }
  const sh = (script) =>
    spawnSync("sh", ["-ec", script], { cwd, encoding: "utf8", env: { ...env, PATH: `${bin}:${env.PATH}` } });
  const succeeds = (script) => {
    const run = sh(script);
    expect(run.status, run.stdout + run.stderr).toBe(0);
    return run;
  };
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  return { cwd, sh, succeeds, read, steps: blocksIn(guide.split("\n## ").find((part) => part.startsWith(section))) };
}

const withoutShrinking = (record) => record.replace(/^multihit.*/m, "");
const SHOP =
  "def price(n):\n    if n > 9:\n        n -= 1\n    return n\ndef tax(n):\n    return n\ndef tip(n):\n    return n\n";
const PYTHON_TESTS = `import pytest
from shop import *
@pytest.mark.parametrize("n", [1, 2, 10], ids=["a b [c]", "it's \\"x\\"|y", "$(touch no) | z"])
def test_price(n):
    assert price(n) <= n
def test_tax():
    assert tax(1) == 1
`;

describe.skipIf(lacksProgram("pytest"))("pytest", () => {
  const shop = () =>
    project({ "shop/__init__.py": SHOP, "test_shop.py": PYTHON_TESTS }, "With pytest", environmentFor("pytest"));

  it("goes all the way, and the shrunk suite covers the same lines and branches", () => {
    const {
      cwd,
      sh,
      succeeds,
      read,
      steps: [record, run, gate, update],
    } = shop();
    const report = () => succeeds("python3 -m coverage report --show-missing").stdout;
    expect(succeeds(record).stderr).toMatch(/3 of 4 tests, [\d.]+ of [\d.]+ s/);
    const [whole, kept, before] = [report(), read("kept.txt"), readFileSync(join(cwd, ".coverage"))];
    succeeds(gate);
    expect(readFileSync(join(cwd, ".coverage")).equals(before)).toBe(true);
    expect(succeeds(`${run.trim()} --cov=shop --cov-branch`).stdout).toContain("3 passed");
    expect([report(), existsSync(join(cwd, "no"))]).toEqual([whole, false]);
    scratchFile("test_shop.py", `${PYTHON_TESTS}def test_tip():\n    assert tip(1) == 1\n`, cwd);
    succeeds(withoutShrinking(record));
    expect(sh(gate)).toMatchObject({ status: 1, stderr: expect.stringContaining("__init__.py:8") });
    scratchFile("kept.txt", `${kept}test_shop.py::test_gone\n`, cwd);
    expect(succeeds(update).stderr).toContain('gone: "test_shop.py::test_gone"');
    expect(read("kept.txt")).toBe(`${kept}test_shop.py::test_tip\n`);
    succeeds(gate);
  });

  it("reads lines alone as the JSON report has them, and says what to run for a file that will not do", async () => {
    const { cwd, sh, succeeds } = shop();
    succeeds("python3 -m pytest --cov=. --cov-context=test && python3 -m coverage json --show-contexts");
    const [database, json] = await Promise.all(
      [".coverage", "coverage.json"].map((name) => readInstance(join(cwd, name))),
    );
    const linesOf = (instance) =>
      instance
        .toJSON()
        .edges.map((tests, at) => `${basename(instance.edgeNames[at])} ${tests.sort()}`)
        .sort();
    expect(linesOf(database)).toEqual(linesOf(json));
    for (const { warnings } of [database, json]) expect(warnings[0].reason).toContain("tests' own code");
    const sql = (file, statement) =>
      `python3 -c 'import sqlite3; sqlite3.connect("${file}").executescript("${statement}")'`;
    for (const [script, advice] of [
      ["multihit solve .coverage --branches", "--cov-branch"],
      ["head -c 9000 .coverage > cut; multihit solve cut", "damaged"],
      [`cp .coverage next; ${sql("next", "update coverage_schema set version = 8")}; multihit solve next`, "version 8"],
      [`${sql("other", "create table t (a)")}; multihit solve other`, "not coverage.py's"],
      ["python3 -m pytest --cov=shop; multihit solve .coverage", "--cov-context=test"],
    ])
      expect(sh(script)).toMatchObject({ status: 2, stderr: expect.stringContaining(advice) });
  });
});

describe("vitest", () => {
  const testOf = (calls) => `import { describe, it } from "vitest";\nimport * as shop from "../shop.js";\n${calls}\n`;
  function shop(tests) {
    const source =
      "export function price(n) {\n  if (n > 9) n--;\n  return n;\n}\nexport function tip(n) {\n  return n;\n}\n";
    const outside = Object.entries(process.env).filter(([name]) => !name.startsWith("VITEST"));
    const made = project(
      { "package.json": '{"type":"module"}', "shop.js": source, ...tests },
      "With vitest",
      Object.fromEntries(outside),
    );
    symlinkSync(packageFile("node_modules"), join(made.cwd, "node_modules"));
    return made;
  }

  it("goes all the way, and the shrunk suite covers the same lines and branches", () => {
    const {
      cwd,
      sh,
      succeeds,
      read,
      steps: [record, run, gate, update],
    } = shop({
      "test/one.test.js": testOf('it("one", () => shop.price(1));'),
      "test/it's [all].test.js": testOf('it("both", () => shop.price(1) + shop.price(10));'),
    });
    expect(succeeds(record).stderr).toMatch(/1 of 2 tests, [\d.]+ of [\d.]+ s/);
    const covered = (command) => {
      succeeds(
        `${command} --coverage --coverage.provider=istanbul --coverage.reporter=json-summary --coverage.include=shop.js`,
      );
      return JSON.parse(read("coverage/coverage-summary.json")).total;
    };
    expect(covered(run.trim())).toEqual(covered("npx vitest run"));
    if (!isThorough) return void succeeds(gate);
    scratchFile("test/tip.test.js", testOf('it("tip", () => shop.tip(1));'), cwd);
    succeeds(withoutShrinking(record));
    expect(sh(gate).status).toBe(1);
    succeeds(`${update}${gate}`);
    expect(read("kept.txt")).toBe("test/it's [all].test.js\ntest/tip.test.js\n");
  });

  it("runs just the tests of a pattern, and finds their times in its JUnit file", () => {
    const names = ['{"a":"0"}', '{"a":0}', "/a|b (c)* $HOME", "/a"];
    const { cwd, succeeds, read, steps } = shop({
      "test/a.test.js": testOf(
        `describe("reads", () => { for (const name of ${JSON.stringify(names)}) it(name, () => {}); });`,
      ),
    });
    const tests = names.map((name, at) => ({ id: `${at}`, name: `reads ${name}` }));
    const mutants = ["0", "2"].map((id) => ({ id, status: "Killed", killedBy: [id] }));
    const report = {
      schemaVersion: "1",
      config: { disableBail: true },
      files: { "shop.js": { mutants } },
      testFiles: { "test/a.test.js": { tests } },
    };
    scratchFile("mutation.json", JSON.stringify(report), cwd);
    succeeds(
      `${steps[4].trim()} --reporter=json --reporter=junit --outputFile.json=ran.json --outputFile.junit=times.xml`,
    );
    const ran = JSON.parse(read("ran.json")).testResults[0].assertionResults.filter(
      ({ status }) => status === "passed",
    );
    expect(ran.map(({ title }) => title)).toEqual([names[0], names[2]]);
    expect(succeeds("multihit solve mutation.json --weights times.xml").stderr).toContain("2 of 4 tests");
  });
});
