// Errors and warnings are data, and what the command says of an option is true.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { createInstance, explain, InputError, parseInstance, reduce, solve, verify } from "../../src/index.js";
import { multihit, scratchFile } from "../helpers/command.js";
import { lacksProgram } from "../helpers/programs.js";
import {
  bruteForce,
  checkProperty,
  lettered,
  randomInstance,
  seeds,
  steinerTriples,
} from "../helpers/small-instances.js";

const cwd = packageFile("test/fixtures/cases");
const json = async (line) => JSON.parse((await multihit([...line.split(" "), "--json"], { cwd })).stdout);
const said = ({ warnings }) => warnings.map(({ code, message }) => `${code}: ${message}`).join("\n");

it("an error has a code, a place, and remedies that work", async () => {
  const table = "town,a,b,c\nx,1,0,1200\ny,0,1,1\nz,1,1,0\n";
  const error = await parseInstance(table, { name: "t.csv", format: "matrix" }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ code: "needs-threshold", file: "t.csv", line: 2 });
  const { options, message } = error.remedies.find((remedy) => remedy.options.skipColumn);
  expect(message).toBe("Pass --skip-column c if that column is no part of the matrix.");
  expect((await parseInstance(table, options)).labels).toEqual(["a", "b"]);
});

it("every result repeats the warnings of reading, and the listener hears each once", async () => {
  const heard = [];
  const onWarning = (message) => heard.push(message);
  const instance = await parseInstance("edge,vertex\ne,Ulm\nf,ulm\n", { onWarning });
  const results = [
    await solve(instance, { onWarning }),
    await explain(instance),
    await reduce(instance),
    verify(instance, []),
  ];
  for (const { warnings } of results) expect(warnings).toMatchObject([{ code: "doubt", message: heard[0] }]);
  expect(heard).toEqual([expect.stringContaining("look alike")]);
});

it.each(["solve", "explain", "reduce", "stats"])("%s --json has them too", async (command) =>
  expect(said(await json(`${command} uncoverable.csv --skip-uncoverable`))).toMatch(/^left-out: .*"d2"/),
);

it("the library names an option that it does not know, and takes null for none", async () => {
  expect(said(await solve(lettered("ab"), { time_limit: 1, budget: null }))).toBe(
    'unknown-option: there is no option "time_limit"; the nearest is timeLimit',
  );
  expect(said(await parseInstance("a b\n", { format: "list", colour: 1, transpose: "no" }))).toMatch(
    /no option "colour"\n.*taken as true/,
  );
});

it.each([
  ["--budget 1,000", /^assumed: --budget 1,000 is taken as the list of budgets 1 and 0. Pass --budget 1000/],
  ["--budget 100,200", /^$/],
  ["--cover 0.95", /^assumed: --cover 0.95 is taken as 0.95 of 3 edges.*--cover "95%"/],
  ["--copies 2 --device nonsense", /^unused-option: .*OpenCL/],
  ["--solver highs --seed 2 --threads 2", /threads are not used.*\n.*seed is not used/],
])("%s says how it was taken", async (flags, warning) =>
  expect(said(await json(`solve tri.json ${flags}`))).toMatch(warning),
);

for (const solver of ["highs", "cbc"])
  it.skipIf(solver === "cbc" && lacksProgram("cbc"))(`${solver} solves a share, a budget and copies`, () =>
    checkProperty(
      seeds,
      async (seed) => {
        const instance = randomInstance(seed, {
          vertices: 12,
          edges: 14,
          sizes: [3, 5],
          maxDemand: 3,
          weights: [2, 3, 5.5],
        });
        for (const question of [{ cover: "70%" }, { budget: 12 }, { copies: 2, rules: "none" }]) {
          const { objective, covered } = await solve(instance, question);
          const result = await solve(instance, { ...question, solver });
          expect([result.provedBy, result.objective, result.covered]).toEqual([solver, objective, covered]);
        }
      },
      8,
    ),
  );

it("there is one list of methods", async () => {
  const instance = steinerTriples(2);
  expect(await solve(instance, { alpha: 2, copies: 2, methods: "cores" })).toMatchObject({
    provedBy: "cores",
    warnings: [],
  });
  expect(await solve(instance, { copies: 2, methods: "branch" })).toMatchObject({ provedBy: "branch", objective: 5 });
  const ran = async (methods) =>
    Object.keys((await solve(steinerTriples(3), { copies: 2, alpha: 2, methods, threads: 1, gap: 0.2 })).methods);
  expect(await ran("no-highs")).toEqual(await ran(undefined));
});

it("a list of optima without a proof has what was found", async () => {
  const file = scratchFile("x.json", JSON.stringify(steinerTriples(5)));
  for (const flags of ["--gap 60%", "--then fewest --time-limit 0.2"]) {
    const { solution, solutions, complete } = await json(`solve ${file} --solutions 3 ${flags}`);
    expect([solutions, complete]).toEqual([[solution], false]);
  }
});

it("a start that is optimal stays the answer, whatever is asked", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const instance = randomInstance(seed, {
        vertices: 9,
        edges: 8,
        maxDemand: 2,
        weights: seed % 2 ? [1] : [0, 0.1, 0.2, 0.3],
      });
      const { vertices: start, optimum } = bruteForce(instance);
      for (const question of [{}, { cover: "100%" }, { budget: optimum + 1 }, { solver: "highs" }])
        expect((await solve(instance, { ...question, start })).solution).toEqual(start);
      const { solutions } = await solve(instance, { copies: 2, solutions: 3 });
      expect((await solve(instance, { copies: 2, start: solutions.at(-1) })).solution).toEqual(solutions.at(-1));
    },
    60,
  ));

it("the greedy search leaves a million copies to the methods", async () => {
  const instance = createInstance(JSON.parse(readFileSync(`${cwd}/copies-1e6.json`, "utf8")));
  expect(await solve(instance, { copies: "any", threads: 1 })).toMatchObject({ objective: 191574126, provedBy: "lp" });
});

it("what alpha leaves out is not counted as covered", async () => {
  expect(await json("solve twin-rows.csv --problem distinguish --alpha 2 --budget 0")).toMatchObject({
    covered: 0,
    total: 5,
  });
  expect(await json("solve uncoverable.csv --alpha 1 --budget 0")).toMatchObject({ covered: 0 });
});
