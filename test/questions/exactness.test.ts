// Every question on awkward weights, against brute force in whole numbers of any size.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { createInstance, explain, readInstance, solve, verify } from "../../src/index.js";
import { Decimal } from "../../src/instance/arithmetic/decimal.js";
import { scaleOf } from "../../src/instance/arithmetic/scale.js";
import { checkProperty, edgesOf, instanceData, lettered } from "../helpers/small-instances.js";

const WEIGHTINGS = {
  "cents on millions": [9_000_000, 9_000_000.01, 9_000_000.02, 18_000_000.03],
  "any cents on millions": [1_234_567.89, 7_654_321.01, 8_888_888.9, 3_141_592.65, 4_376_160.54, 4_376_160.55],
  "six decimals": [1.000001, 1.000002, 1.000006, 2.000003, 2.000007],
  "six decimals on millions": [1e6, 1_500_000.000001, 500_000.000001, 2e6],
  "a big M": [1, 2, 3, 0.1, 1e15],
  "1e-7 beside 1e6": [1e-7, 2e-7, 1e6, 2e6],
  "billionths beside 1e12": [4e-9, 5e-9, 9e-9, 1e12],
  "three sizes": [0, 0.001, 1e5, 2e5, 1e13],
  "near 5e10": [5e10, 5e10 + 1, 5e10 + 2, 1e11 + 3],
  "near 1e15": [1e15 - 2, 1e15 - 3, 1e15 - 4],
  tenths: [0.1, 0.2, 0.3],
};
const PLACES = 9;
/** In billionths, by way of text, so as to share nothing with the product's arithmetic. */
const whole = (number) => {
  const [mantissa, exponent] = number.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  return BigInt(digits.padEnd(Number(exponent) + 1 + PLACES, "0"));
};
const numberOf = (total) => Number(`${total}e-${PLACES}`);
const totalOf = (amounts, isIn) => [...amounts].reduce((sum, each, at) => (isIn(at) ? sum + whole(each) : sum), 0n);
const bitsOf = (labels) => labels.reduce((bits, label) => bits | (1 << label), 0);
const least = (totals) => totals.reduce((a, b) => (b - a < 0n ? b : a));

function allSets(instance) {
  const edges = edgesOf(instance);
  return Array.from({ length: 2 ** instance.vertexCount }, (_, bits) => {
    const has = (vertex) => (bits >> vertex) & 1;
    const isMet = (edge) => edges[edge].filter(has).length >= instance.demands[edge];
    return {
      bits,
      weight: totalOf(instance.weights, has),
      covered: totalOf(instance.edgeValues, isMet),
      isSolution: edges.every((_, edge) => isMet(edge)),
    };
  });
}

function optimaOf(instance) {
  const solutions = allSets(instance).filter(({ isSolution }) => isSolution);
  const optimum = least(solutions.map(({ weight }) => weight));
  const optima = solutions.filter(({ weight }) => weight === optimum).map(({ bits }) => bits);
  return optima.filter((bits) => !optima.some((other) => other !== bits && (other & bits) === other));
}

describe.each(Object.entries(WEIGHTINGS))("with %s", (_, weights) => {
  const instances = fc
    .tuple(instanceData({ weights, maxVertices: 8, maxEdges: 8 }), fc.constantFrom([1], [0.1, 0.2, 0.5], weights))
    .map(([data, values]) =>
      createInstance({ ...data, edgeValues: data.edges.map((_, at) => values[at % values.length]) }),
    );
  /** With a total that some set has, or one that is just beside it. */
  const withLimit = (field) =>
    fc.tuple(instances, fc.nat(), fc.constantFrom(1, 1, 1 - 1e-14, 1 + 1e-14)).map(([instance, pick, factor]) => {
      const sets = allSets(instance);
      return { instance, sets, limit: Number((numberOf(sets[pick % sets.length][field]) * factor).toPrecision(15)) };
    });
  const compare = (total, limit) => {
    const [mantissa, exponent] = limit.toExponential(14).split("e");
    return total * 10n ** 40n - BigInt(mantissa.replace(".", "")) * 10n ** BigInt(Number(exponent) - 14 + PLACES + 40);
  };

  it("the units keep the order of all sums, and lead back to them", () =>
    checkProperty(
      fc.array(fc.constantFrom(...weights), { minLength: 1, maxLength: 6 }),
      (amounts) => {
        const scale = scaleOf(Float64Array.from(amounts));
        for (let bits = 0; bits < 2 ** amounts.length; bits++) {
          const exact = totalOf(amounts, (at) => (bits >> at) & 1);
          const units = scale.units.reduce((sum, each, at) => sum + each * ((bits >> at) & 1), 0);
          const limits = [scale.atMost(new Decimal(exact, PLACES)), scale.atLeast(new Decimal(exact, PLACES))];
          expect([scale.step, ...limits]).toEqual([1, units, units]);
          expect(scale.atLeast(new Decimal(10n * exact + 1n, PLACES + 1))).toBe(units + 1);
        }
      },
      15,
    ));

  it("solutions and explain", () =>
    checkProperty(
      instances,
      async (instance) => {
        const optima = optimaOf(instance);
        const { solutions, complete } = await solve(instance, { solutions: "all" });
        expect([solutions.map(bitsOf).sort(), complete]).toEqual([optima.sort(), true]);
        const times = (vertex) => optima.filter((bits) => (bits >> vertex) & 1).length;
        expect(await explain(instance)).toMatchObject({
          always: instance.labels.filter((vertex) => times(vertex) === optima.length),
          never: instance.labels.filter((vertex) => times(vertex) === 0),
          undecided: [],
        });
      },
      80,
    ));

  it("cover", () =>
    checkProperty(
      withLimit("covered"),
      async ({ instance, sets, limit }) => {
        const enough = sets.filter(({ covered }) => compare(covered, limit) >= 0n);
        const { status, solution, objective } = await solve(instance, { cover: limit });
        expect(status).toBe(enough.length > 0 ? "optimal" : "infeasible");
        if (enough.length === 0) return;
        const optimum = least(enough.map(({ weight }) => weight));
        expect(enough.find(({ bits }) => bits === bitsOf(solution))?.weight).toBe(optimum);
        expect(objective).toBe(numberOf(optimum));
      },
      80,
    ));

  it("budget", () =>
    checkProperty(
      withLimit("weight"),
      async ({ instance, sets, limit }) => {
        const within = sets.filter(({ weight }) => compare(weight, limit) <= 0n);
        const covered = -least(within.map((set) => -set.covered));
        const weight = least(within.filter((set) => set.covered === covered).map((set) => set.weight));
        const { status, solution, objective } = await solve(instance, { budget: limit });
        expect([status, sets[bitsOf(solution)]]).toMatchObject(["optimal", { covered, weight }]);
        expect(objective).toBeLessThanOrEqual(limit);
      },
      80,
    ));
});

it("computed weights never exceed a budget, and fit one that is their own sum", () =>
  checkProperty(
    instanceData({ weights: [Math.PI, Math.E, 1 / 3, 0.1 + 0.2, 1e14 * Math.PI], maxVertices: 8 }).map(createInstance),
    async (instance) => {
      const { objective } = await solve(instance);
      // Beside the largest weight, the others differ by less than the tolerance.
      if (objective < 1e14) expect((await solve(instance, { budget: objective })).covered).toBe(instance.edgeCount);
      const budget = objective * (1 - Number.EPSILON);
      const { solution, status } = await solve(instance, { budget });
      expect([status, verify(instance, solution).objective <= budget]).toEqual(["optimal", true]);
      expect((await solve(instance, { cover: "100%" })).objective).toBeLessThanOrEqual(objective * (1 + 1e-9));
    },
    150,
  ));

it("a big M does not hide computed weights, and thirds make a whole", async () => {
  const weights = { a: 1e15, b: Math.PI, c: Math.E, d: Math.PI + 1e-6 };
  expect((await solve(lettered("ab:2 b c d", weights), { cover: 2 })).solution).toEqual(["b", "c"]);
  const thirds = createInstance({ edges: [[1], [2], [3], [4]], edgeValues: Array(4).fill(1 / 3) });
  expect((await solve(thirds, { cover: 1 })).objective).toBe(3);
});

describe("cases that went wrong", () => {
  const read = (name) => readInstance(packageFile(`test/fixtures/cases/${name}.json`));
  it("exact ties among large totals", async () => {
    expect((await explain(await read("ties-never"))).sometimes).toEqual(expect.arrayContaining([2, 7]));
    const { solutions, complete } = await solve(await read("ties-missing"), { solutions: "all" });
    expect([solutions.sort(), complete]).toEqual([[[11], [7, 10]], true]);
  });

  it("a vertex that costs next to nothing", async () =>
    expect(await explain(await read("tiny-sometimes"))).toMatchObject({ always: [2, 10], never: [0, 5] }));

  it.each([
    ["budget-bigm-noproof", 3],
    ["budget-large-noproof", 150_000_000_001],
  ])("%s has a proof", async (name, budget) =>
    expect(await solve(await read(name), { budget })).toMatchObject({ status: "optimal" }),
  );
});
