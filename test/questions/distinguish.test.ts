import { describe, expect, it } from "vitest";
import { explain, readInstance, solve, verify } from "../../src/index.js";
import { TraitMatrix } from "../../src/instance/traits/matrix.js";
import { Traits } from "../../src/instance/traits/traits.js";
import { Random } from "../../src/support/random.js";
import { multihit, scratchFile } from "../helpers/command.js";
import { checkProperty, seeds } from "../helpers/small-instances.js";

const upTo = (count) => Array.from({ length: count }, (_, at) => at);
/** 0 is missing. */
const randomRows = (random, rows, columns, values) =>
  upTo(rows).map(() => upTo(columns).map(() => values[random.below(values.length)]));
const distance = (a, b, columns) =>
  columns.filter((column) => a[column] && b[column] && a[column] !== b[column]).length;

function instanceOf(rows, weights = rows[0].map(() => 1)) {
  const matrix = new TraitMatrix(rows.length, weights.length, Int32Array.from(rows.flat()));
  return new Traits({
    matrix,
    names: upTo(rows.length),
    labels: upTo(weights.length),
    weights: Float64Array.from(weights),
  }).instance;
}

it("finds the pairs that differ too little, as a plain comparison does", () =>
  checkProperty(
    seeds,
    (seed) => {
      const random = new Random(seed);
      const rows = randomRows(
        random,
        [1, 31, 32, 33, 64, 70][seed % 6],
        6,
        [[1, 2], [0, 1, 2], upTo(7)][random.below(3)],
      );
      const [columns, least, found] = [upTo(6).filter(() => random.below(3)), 1 + random.below(4), []];
      instanceOf(rows).traits.matrix.forEachClosePair(
        Int32Array.from(columns),
        least,
        (...pair) => void found.push(pair),
      );
      const all = rows.flatMap((_, a) =>
        upTo(rows.length)
          .slice(a + 1)
          .map((b) => [a, b]),
      );
      expect(found).toEqual(all.filter(([a, b]) => distance(rows[a], rows[b], columns) < least));
    },
    100,
  ));

it("solves as brute force does, with missing values, weights, alpha and pins", () =>
  checkProperty(seeds, async (seed) => {
    const random = new Random(seed);
    const rows = randomRows(
      random,
      2 + random.below(7),
      8,
      [
        [1, 2],
        [0, 1, 2, 1, 2],
        [1, 2, 3],
      ][random.below(3)],
    );
    const weights = upTo(8).map(() => (seed % 2 ? 1 : random.below(4)));
    const [alpha, pins] = [[undefined, 1, 2, 3][random.below(4)], random.below(3) ? {} : { require: [0], forbid: [1] }];
    const tellsApart = (set) =>
      rows.every((a, at) =>
        rows.slice(0, at).every((b) => distance(a, b, set) >= (alpha ? Math.min(alpha, distance(a, b, upTo(8))) : 1)),
      );
    const sets = upTo(256).map((bits) => upTo(8).filter((column) => (bits >> column) & 1));
    const allowed = sets.filter((set) => (!pins.require || (set.includes(0) && !set.includes(1))) && tellsApart(set));
    const optimum = Math.min(...allowed.map((set) => set.reduce((sum, column) => sum + weights[column], 0)));
    const result = await solve(instanceOf(rows, weights), { alpha, ...pins });
    expect([result.status, result.objective]).toEqual([optimum < Infinity ? "optimal" : "infeasible", optimum]);
    if (optimum < Infinity) expect(allowed).toContainEqual(result.solution);
  }));

it("adds pairs as they are needed, and agrees with a solve on all of them", async () => {
  // Rows that descend from one another, as strains do.
  const random = new Random(3);
  const rows = [upTo(120).map(() => 1)];
  while (rows.length < 260)
    rows.push(rows[random.below(rows.length)].map((value) => (random.below(25) ? value : 3 - value)));
  const instance = instanceOf(rows);
  const lazy = await solve(instance, { alpha: 1, threads: 1 });
  expect(instance.traits.listed).toBeUndefined();
  const whole = await solve(instance, { alpha: 1, copies: 1, threads: 1 });
  expect([lazy.status, whole.status, lazy.objective]).toEqual(["optimal", "optimal", whole.objective]);
  expect(verify(instanceOf(rows).traits.adjusted({ alpha: 1 }), lazy.solution).valid).toBe(true);
});

it("answers for more rows than it could list the pairs of, with the bound that counting gives", async () => {
  const instance = instanceOf(randomRows(new Random(1), 3000, 200, [1, 2]));
  const result = await solve(instance, { timeLimit: 0.1 });
  expect([result.status, result.lowerBound, verify(instance, result.solution).valid]).toEqual(["time-limit", 12, true]);
  expect(verify(instance, result.solution.slice(0, 5)).valid).toBe(false);
  await expect(explain(instance)).rejects.toThrow("all 4498500 pairs of rows at once");
});

describe("reading", () => {
  const read = async (text, options) => {
    const warnings = [];
    const instance = await readInstance(scratchFile("t.csv", text), {
      problem: "distinguish",
      onWarning: (message) => warnings.push(message),
      ...options,
    });
    return { ...instance.toJSON(), warnings };
  };

  it.each([
    [
      "names and titles",
      "who,a,b\nx,1,red\ny,1.0,blue\nz,2,NA\n",
      {},
      { vertices: ["a", "b"], edges: [["b"], ["a"], ["a"]], edgeNames: ["x / y", "x / z", "y / z"] },
    ],
    [
      "no names",
      "a,b\n0,0\n0,1\n1,1\n",
      {},
      { edges: [["b"], ["a", "b"], ["a"]], edgeNames: ["line 2 / line 3", "line 2 / line 4", "line 3 / line 4"] },
    ],
    ["R's header", "a,b\nx,0,0\ny,0,1\n", {}, { vertices: ["a", "b"], edges: [["b"]] }],
    ["signs", ",a,b\nx,+,-\ny,-,-\n", {}, { edges: [["a"]] }],
    ["a dash for a gap", ",a,b\nx,A,C\ny,-,T\n", {}, { edges: [["b"]] }],
    ["a row of costs", ",a,b\ncost,2,0.5\nx,0,0\ny,1,1\n", {}, { weights: { a: 2, b: 0.5 }, edgeNames: ["x / y"] }],
    [
      "markers in the rows",
      "snp,x,y,cost\nm1,A,A,3\nm2,A,C,4\n",
      { transpose: true },
      { weights: { m1: 3, m2: 4 }, edges: [["m2"]] },
    ],
    ["what is left out", "who,id,a\nx,7,0\nsum,0,1\ny,8,1\n", { skipColumn: "id", skipRow: "sum" }, { edges: [["a"]] }],
  ])("%s", async (_, text, options, expected) => expect(await read(text, options)).toMatchObject(expected));

  it("asks where the table does not tell, and warns of a column of names", async () => {
    await expect(read("0,1,1\n0,0,1\n1,1,0\n")).rejects.toThrow("--header none");
    await expect(read("who,a\nfrog,0\nfrog,1\ncat,2\ndog,3\n")).rejects.toThrow("--name-column who");
    await expect(read(",a,a\nx,0,0\ny,1,1\n")).rejects.toThrow('t.csv:1: two traits are called "a"');
    const { warnings } = await read(
      `who,id,a\n${upTo(6)
        .map((at) => `r${at},${at},${at % 2}\n`)
        .join("")}`,
    );
    expect(warnings).toEqual([expect.stringContaining('"id" alone would tell all apart')]);
  });

  it("names the rows that no column separates", async () => {
    const file = scratchFile("t.csv", "who,a,b\nx,1,0\ny,1,NA\nz,0,0\n");
    const run = (...flags) => multihit(["solve", file, "--problem", "distinguish", ...flags]);
    expect(await run()).toMatchObject({ status: 1, stderr: expect.stringContaining('tells apart 1 pair: "x / y"') });
    expect(await run("--skip-uncoverable")).toMatchObject({
      stdout: "1\na\n",
      stderr: expect.stringContaining('1 pair: "x / y"'),
    });
    const { reading } = JSON.parse((await run("--alpha", "1", "--json")).stdout);
    expect((await multihit(["solve", file, ...reading])).stdout).toBe("1\na\n");
  });
});
