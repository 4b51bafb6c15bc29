// The manual's recipes for test coverage, with the real tools.
import { execSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { readInstance, solve } from "../../src/index.js";
import { scratchFile, scratchFolder } from "../helpers/command.js";
import { environmentFor, lacksProgram } from "../helpers/programs.js";

const blocks = Array.from(
  readFileSync(packageFile("docs/test-suites.md"), "utf8").matchAll(/```sh\n(.*?)```/gs),
  ([, text]) => text,
);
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

it.skipIf(lacksProgram("pytest"))("pytest", async () => {
  const [cwd, env] = [scratchFolder(), environmentFor("pytest")];
  mkdirSync(join(cwd, "shop"));
  scratchFile("shop/__init__.py", "def price(n):\n    if n > 9:\n        n -= 1\n    return n\n", cwd);
  scratchFile(
    "test_shop.py",
    "from shop import price\ndef test_one():\n    assert price(1) == 1\ndef test_ten():\n    assert price(10) == 9\n",
    cwd,
  );
  expect(await outcome(cwd, recipeFor("pytest"), "coverage.json", env)).toEqual(["test_shop.py::test_ten", ""]);
  expect((await outcome(cwd, recipeFor("pytest").replace("--cov=shop", "--cov=."), "coverage.json", env))[1]).toContain(
    "tests' own code",
  );
});
