import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createInstance, explain, reduce, solve, verify } from "../../src/index.js";
import { checkProperty, edgesOf, instanceData, lettered, steinerTriples } from "../helpers/small-instances.js";

const WEIGHTS = [[1], [0, 1], [0], [0, 1, 2, 3], [0.1, 0.2, 0.3], [0, Math.PI, Math.E, Math.PI + Math.E], [1, 1e12]];
const bitsOf = (labels) => labels.reduce((bits, label) => bits | (1 << label), 0);
const count = (bits) => bits.toString(2).replaceAll("0", "").length;
const close = (a, b) => Math.abs(a - b) <= 1e-13 * Math.max(a, b);

/** An instance with values on its edges, and now and then a vertex required or forbidden. */
const questions = fc
  .tuple(
    fc.constantFrom(...WEIGHTS).chain((weights) => instanceData({ weights, maxVertices: 8, maxEdges: 7 })),
    fc.array(fc.constantFrom(0, 0, 0, 0, 0, 0, 1, 2), { minLength: 8, maxLength: 8 }),
    fc.constantFrom([1], [0, 2, 5], [0.5, 1.25]),
  )
  .map(([data, pins, values]) => ({
    instance: createInstance({ ...data, edgeValues: data.edges.map((_, at) => values[at % values.length]) }),
    options: {
      require: data.vertices.filter((at) => pins[at] === 1),
      forbid: data.vertices.filter((at) => pins[at] === 2),
    },
  }));

/** Every set that obeys the pins, with its weight and the value that it covers. */
function allSets({ instance, options }) {
  const masks = edgesOf(instance).map(bitsOf);
  const [required, forbidden] = [options.require, options.forbid].map(bitsOf);
  return Array.from({ length: 2 ** instance.vertexCount }, (_, bits) => bits)
    .filter((bits) => (bits & required) === required && (bits & forbidden) === 0)
    .map((bits) => {
      const met = masks.map((mask, edge) => count(mask & bits) >= instance.demands[edge]);
      const weight = instance.weights.reduce((sum, each, at) => sum + each * ((bits >> at) & 1), 0);
      return {
        bits,
        weight,
        isSolution: met.every(Boolean),
        covered: instance.edgeValues.reduce((sum, value, edge) => sum + value * met[edge], 0),
      };
    });
}

/** Those from which no vertex can be dropped. */
function optimaOf(question) {
  const solutions = allSets(question).filter(({ isSolution }) => isSolution);
  const least = Math.min(...solutions.map(({ weight }) => weight));
  const optima = solutions.filter(({ weight }) => close(weight, least)).map(({ bits }) => bits);
  return {
    least,
    optima: optima.filter(
      (bits) => !solutions.some((other) => other.bits !== bits && (other.bits & bits) === other.bits),
    ),
  };
}

describe("against brute force", () => {
  it("require and forbid, on solve, reduce and verify", () =>
    checkProperty(questions, async (question) => {
      const { instance, options } = question;
      const { least } = optimaOf(question);
      const [result, reduction] = [await solve(instance, options), await reduce(instance, options)];
      expect([result.status === "infeasible", "infeasibleEdge" in reduction]).toEqual([
        least === Infinity,
        least === Infinity,
      ]);
      if (least === Infinity)
        return expect(result.uncoverable.every(({ forbidden }) => forbidden.length > 0)).toBe(true);
      for (const solution of [result.solution, reduction.lift((await solve(reduction.kernel)).solution)]) {
        const { valid, objective } = verify(instance, solution, options);
        expect([valid, close(objective, least)]).toEqual([true, true]);
      }
    }));

  it("solutions lists each optimum once, and is complete only when it has all", () =>
    checkProperty(
      fc.tuple(questions, fc.constantFrom("all", 1, 2, 3)),
      async ([question, wanted]) => {
        const { optima } = optimaOf(question);
        const { solutions, complete } = await solve(question.instance, { ...question.options, solutions: wanted });
        const found = solutions.map(bitsOf);
        expect([new Set(found).size, found.length]).toEqual(
          Array(2).fill(Math.min(optima.length, wanted === "all" ? Infinity : wanted)),
        );
        expect(optima).toEqual(expect.arrayContaining(found));
        expect(complete).toBe(found.length === optima.length);
      },
      800,
    ));

  it("explain gives each vertex its role, and each replacement gives an optimum", () =>
    checkProperty(
      questions,
      async (question) => {
        const { instance, options } = question;
        const { optima, least } = optimaOf(question);
        const result = await explain(instance, options);
        const times = (vertex) => optima.filter((bits) => (bits >> vertex) & 1).length;
        expect(result).toMatchObject({
          always: instance.labels.filter((vertex) => times(vertex) > 0 && times(vertex) === optima.length),
          sometimes: instance.labels.filter((vertex) => times(vertex) > 0 && times(vertex) < optima.length),
          never: instance.labels.filter((vertex) => times(vertex) === 0),
          undecided: [],
        });
        for (const { label, alone, replacements } of result.chosen) {
          const rest = result.solution.filter((other) => other !== label);
          expect(verify(instance, rest).shortfalls.map(({ edge }) => edge)).toEqual(alone);
          const works = (other) =>
            !result.solution.includes(other) &&
            verify(instance, [...rest, other], options).valid &&
            verify(instance, [...rest, other]).objective <= least * (1 + 1e-14);
          expect(replacements).toEqual(instance.labels.filter(works));
        }
      },
      800,
    ));

  it("cover", () =>
    checkProperty(fc.tuple(questions, fc.integer({ min: 0, max: 10 })), async ([question, tenths]) => {
      const need = (question.instance.edgeValues.reduce((a, b) => a + b, 0) * tenths) / 10;
      const sets = allSets(question).filter(({ covered }) => covered >= need - 1e-9);
      const result = await solve(question.instance, { ...question.options, cover: `${10 * tenths}%` });
      expect(result.status).toBe(sets.length > 0 ? "optimal" : "infeasible");
      if (sets.length === 0) return;
      expect(sets.find(({ bits }) => bits === bitsOf(result.solution))?.covered).toBe(result.covered);
      expect(result.objective).toBeLessThanOrEqual(Math.min(...sets.map(({ weight }) => weight)) * (1 + 1e-9));
    }));

  it("budget, alone and as a curve", () =>
    checkProperty(
      fc.tuple(questions, fc.subarray([0, 0.3, 1, 2, 3, Math.PI + Math.E], { minLength: 1, maxLength: 2 })),
      async ([question, budgets]) => {
        const result = await solve(question.instance, {
          ...question.options,
          budget: budgets.length > 1 ? budgets : budgets[0],
        });
        for (const [at, { status, covered, coveredBound, objective, solution }] of (
          result.curve ?? [result]
        ).entries()) {
          const sets = allSets(question).filter(({ weight }) => weight <= budgets[at] * (1 + 1e-12));
          expect(status).toBe(sets.length > 0 ? "optimal" : "infeasible");
          if (sets.length === 0) continue;
          const best = sets.filter((set) => sets.every((other) => other.covered <= set.covered));
          expect([covered, coveredBound, best.some(({ bits }) => bits === bitsOf(solution))]).toEqual([
            best[0].covered,
            best[0].covered,
            true,
          ]);
          expect(objective).toBeLessThanOrEqual(Math.min(...best.map(({ weight }) => weight)) * (1 + 1e-9));
        }
      },
    ));
});

it("10^30 optima stop at the cap, or go to a callback", async () => {
  const instance = createInstance({
    edges: Array.from({ length: 30 }, (_, edge) => Array.from({ length: 10 }, (_, at) => 10 * edge + at)),
  });
  const { solutions, complete } = await solve(instance, { solutions: "all" });
  expect([new Set(solutions.map(String)).size, complete]).toEqual([10_000, false]);
  let seen = 0;
  expect(await solve(instance, { solutions: 12_000, onSolution: () => void seen++ })).toMatchObject({
    solutions: [],
    complete: false,
  });
  expect(seen).toBe(12_000);
});

it("at a time limit nothing is claimed that is not proved", async () => {
  const hard = steinerTriples(5);
  expect(await explain(hard, { timeLimit: 0.2 })).toMatchObject({
    status: "time-limit",
    always: [],
    never: [],
    undecided: hard.labels,
  });
  const open = await solve(hard, { timeLimit: 0.2, solutions: "all" });
  expect(open).toMatchObject({ status: "time-limit", solutions: [open.solution], complete: false });
  const { status, covered, coveredBound, objective } = await solve(hard, { timeLimit: 0, budget: 120 });
  expect([status, covered > 7260, coveredBound > covered, objective]).toEqual(["time-limit", true, true, 120]);
});

it.each([
  [{ require: ["Ulm "] }, 'cannot require "Ulm ", which is no vertex of the instance; the nearest is "u" (Ulm)'],
  [{ require: ["u"], forbid: ["u"] }, '"u" is both required and forbidden'],
  [{ solutions: 0 }, "solutions must be a whole number"],
  [{ cover: "most" }, "cover must be a number"],
  [{ budget: -1 }, "budget must be a weight"],
  [{ budget: 1, cover: 1 }, "--cover and --budget do not go together"],
])("refuses %j", (options, message) =>
  expect(solve(createInstance({ edges: [["u", "b"]], vertexNames: { u: "Ulm" } }), options)).rejects.toThrow(message),
);

it("forbidding a vertex does not lower the demand that alpha set", async () => {
  expect((await solve(lettered("ab"), { alpha: 2, forbid: ["a"] })).infeasibleEdge).toEqual({
    edge: 1,
    demand: 2,
    held: 1,
    forbidden: ["a"],
  });
});
