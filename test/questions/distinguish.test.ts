import { expect, it } from "vitest";
import { explain, solve, verify } from "../../src/index.js";
import { TraitMatrix } from "../../src/instance/traits/matrix.js";
import { Traits } from "../../src/instance/traits/traits.js";
import { finish } from "../../src/support/deadline.js";
import { Random } from "../../src/support/random.js";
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
        [1, 31, 32, 33, 64, 150][seed % 6],
        6,
        [[1, 2], [0, 1, 2], upTo(7), upTo(40).slice(1)][random.below(4)],
      );
      const [columns, least, found] = [upTo(6).filter(() => random.below(3)), 1 + random.below(4), []];
      finish(
        instanceOf(rows).traits.matrix.forEachClosePair(
          Int32Array.from(columns),
          least,
          (...pair) => void found.push(pair),
        ),
      );
      const all = rows.flatMap((_, a) =>
        upTo(rows.length)
          .slice(a + 1)
          .map((b) => [a, b]),
      );
      expect(found.toSorted(([a, b], [c, d]) => a - c || b - d)).toEqual(
        all.filter(([a, b]) => distance(rows[a], rows[b], columns) < least),
      );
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
    if (seed % 4 === 0) weights[0] = 1e15;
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

it("stops within a scan of the pairs, with an answer, and refuses a budget before it lists any", async () => {
  const instance = instanceOf(randomRows(new Random(2), 100_000, 60, [1, 2]));
  const { status, solution } = await solve(instance, { alpha: 3, signal: AbortSignal.abort() });
  expect([status, solution.length]).toEqual(["interrupted", 60]);
  await expect(solve(instance, { budget: 1 })).rejects.toMatchObject({ code: "too-large" });
});
