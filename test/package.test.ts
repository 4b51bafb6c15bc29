import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { packageFile } from "../src/host/node/paths.js";
import { lacksOpencl, scratchFile, scratchFolder, WITH_CERTIFICATES } from "./helpers/command.js";

const TYPED_PROGRAM = `
import * as multihit from "multihit";
const result: multihit.SolveResult = await multihit.solve(multihit.createInstance({ edges: [["a"]] }), { rules: [], solver: "highs" });
// @ts-expect-error: the options are typed
export const wrong: multihit.SolveOptions = { solver: "gurobi" };
console.log(result.status, Object.keys(multihit).join());
`;

it("the package's types need no others, not even Node's", () => {
  const [files, foreign] = [new Set([packageFile("dist/index.d.ts")]), []];
  for (const file of files)
    for (const [, path] of readFileSync(file, "utf8").matchAll(/(?:from |import\()"([^"]+)"/g))
      if (path.startsWith(".")) files.add(join(dirname(file), path.replace(/js$/, "d.ts")));
      else foreign.push(`${path} in ${file}`);
  expect(files).toContain(packageFile("dist/api.d.ts"));
  expect(foreign).toEqual([]);
});

// It installs from the registry, so it runs in CI alone.
it.skipIf(!process.env.CI)(
  "works from a tarball that is installed outside the checkout",
  { timeout: 400_000 },
  async () => {
    const [source, user] = ["source", "user"].map((name) => join(scratchFolder(), name));
    const run = async (cwd, program, ...args) =>
      (await promisify(execFile)(program, args, { cwd, env: WITH_CERTIFICATES })).stdout;
    // Packing builds, which must not happen under the other tests.
    for (const path of [
      "package.json",
      "tsconfig.json",
      "README.md",
      "LICENSE",
      "src",
      "scripts",
      "experiments",
      "examples",
      "docs",
    ]) {
      cpSync(packageFile(path), join(source, path), { recursive: true });
    }
    symlinkSync(packageFile("node_modules"), join(source, "node_modules"));
    const [{ filename }] = JSON.parse(await run(source, "npm", "pack", "--json"));
    mkdirSync(user);
    scratchFile("package.json", '{ "type": "module" }', user);
    await run(user, "npm", "install", "--prefer-offline", join(source, filename));

    const multihit = (...args) => run(user, join(user, "node_modules/.bin/multihit"), ...args);
    scratchFile("x.hgr", "p hs 3 2\n1 2\n2 3\n", user);
    expect(await multihit("solve", "x.hgr")).toBe("1\n2\n");
    if (!lacksOpencl) expect(await multihit("solve", "x.hgr", "--engine", "opencl")).toBe("1\n2\n");
    expect(JSON.parse(await multihit("solve", "x.hgr", "--certificate", "x.pbp", "--json")).certifiedBound).toBe(1);
    await multihit("page", "-o", "page.html");
    expect(readFileSync(join(user, "page.html"), "utf8")).toContain("the least possible");
    await multihit("study", "cancer", "--quick", "--alphas", "5", "--configs", "none,multihit");
    expect(readFileSync(join(user, "results/cancer-synthetic-quick/report.html"), "utf8")).toContain(
      "synthetic screen, not NCI60",
    );

    scratchFile("program.ts", TYPED_PROGRAM, user);
    await run(
      user,
      process.execPath,
      packageFile("node_modules/typescript/bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "program.ts",
    );
    expect(await run(user, process.execPath, "program.js")).toBe(
      "optimal InputError,createInstance,dilworth,explain,generate,parseInstance,readInstance,reduce,solve,verify\n",
    );
  },
);
