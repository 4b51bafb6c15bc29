// Each method alone: no first solution, no rules, and pauses at random points.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { coveringModel, loadHighs } from "../../src/host/node/mip/highs-model.js";
import { createInstance, solve } from "../../src/index.js";
import { weightOf } from "../../src/instance/check.js";
import { FREE, TAKEN } from "../../src/solve/board.js";
import { METHODS } from "../../src/solve/methods/index.js";
import { SHARED_TREE_BYTES } from "../../src/solve/portfolio/shared-tree.js";
import { Random } from "../../src/support/random.js";
import {
  bruteForce,
  checkProperty,
  randomInstance,
  seeds,
  smallInstance,
  steinerTriples,
} from "../helpers/small-instances.js";
import { anySmall, partOf, seatOf, weightings } from "../helpers/solving.js";

const method = (name) => METHODS.find((candidate) => candidate.name === name);
const CLOSE = 1 + 1e-9;

/** `best` is an optimum. No bound may pass it, and no fixing may contradict it while it would still be an improvement. */
function expectSound(part, best) {
  expect(part.scale.amountOf(part.lowerBound)).toBeLessThanOrEqual(best.optimum * CLOSE);
  if (!part.fixed || part.scale.amountOf(part.objective) <= best.optimum * CLOSE) return;
  const isWrong = (state, at) => state !== FREE && (state === TAKEN) !== best.vertices.includes(part.vertices[at]);
  expect(part.fixed.some(isWrong)).toBe(false);
}

/** With several lanes, each has its own copy of the part, and hears nothing of the others' solutions. */
async function runAlone(name, instance, best, { seed = 1, lanes = 1, turn = 3000, budget = Infinity } = {}) {
  const random = new Random(seed);
  const memory = lanes > 1 ? new SharedArrayBuffer(SHARED_TREE_BYTES) : undefined;
  const parts = Array.from({ length: lanes }, () => partOf(instance));
  // It only replaces vertices that lie in an edge, as all those of a real part do.
  if (name === "neighbourhoods") parts[0].estimate();
  const runs = parts.map((part, lane) => method(name).start(part, seatOf(seed + lane, { lane, lanes, memory })));
  const isBusy = (lane) => !parts[lane].isSolved && !runs[lane].isDone;
  for (let work = 0; work < budget && parts.some((_, lane) => isBusy(lane)); ) {
    const lane = random.below(lanes);
    if (!isBusy(lane)) continue;
    work += 1 + (await runs[lane].turn(1 + random.below(turn)));
    expectSound(parts[lane], best);
  }
  for (const run of runs) run.release();
  const { scale } = parts[0];
  return {
    value: scale.amountOf(Math.min(...parts.map((part) => part.objective))),
    bound: scale.amountOf(Math.max(...parts.map((part) => part.lowerBound))),
  };
}

async function expectProof(name, instance, best, options) {
  const { value, bound } = await runAlone(name, instance, best, options);
  expect(value).toBeLessThanOrEqual(best.optimum * CLOSE);
  expect(bound * CLOSE).toBeGreaterThanOrEqual(best.optimum);
}

async function byHighs(instance) {
  const { objective, solution } = await solve(instance, { rules: [], solver: "highs" });
  return { optimum: objective, vertices: solution };
}

const unitSmall = smallInstance({ maxVertices: 12, maxEdges: 16 }).filter(({ edgeCount }) => edgeCount > 0);
const withEdges = anySmall.filter(({ edgeCount }) => edgeCount > 0);
const mostlyPairs = fc
  .constantFrom(...weightings)
  .chain((weights) => smallInstance({ weights, maxVertices: 12, maxEdges: 30, maxEdgeSize: 3, maxDemand: 2 }));
const plainSmall = fc
  .constantFrom(...weightings)
  .chain((weights) => smallInstance({ weights, maxVertices: 13, maxEdges: 30, maxEdgeSize: 4, maxDemand: 1 }))
  .filter(({ edgeCount }) => edgeCount > 0);
const randomGraph = (seed, vertices, edges, weights) =>
  randomInstance(seed, { vertices, edges, sizes: [2, 2], weights });

describe("against brute force", () => {
  it.each([
    ["lp", anySmall, 500],
    ["cores", anySmall, 500],
    ["pairs", anySmall, 200],
    ["pairs", mostlyPairs, 400],
    ["dense", unitSmall, 500],
    ["short", plainSmall, 500],
    ["tables", anySmall, 500],
    ["highs", anySmall, 40],
  ])("%s proves the optimum (%#)", (name, instances, runs) =>
    checkProperty(
      fc.tuple(instances, seeds),
      ([instance, seed]) => expectProof(name, instance, bruteForce(instance), { seed }),
      runs,
    ),
  );

  it.each(["local", "neighbourhoods"])("%s finds the optimum", (name) =>
    checkProperty(fc.tuple(withEdges, seeds), async ([instance, seed]) => {
      const best = bruteForce(instance);
      expect((await runAlone(name, instance, best, { seed, turn: 1e5, budget: 2e6 })).value).toBeLessThanOrEqual(
        best.optimum * CLOSE,
      );
    }),
  );

  it.each(["at-bound", "lagrange", "cuts", "short"])("%s claims no more than is true", (name) =>
    checkProperty(fc.tuple(withEdges, seeds), ([instance, seed]) =>
      runAlone(name, instance, bruteForce(instance), { seed, budget: 3e5, turn: 3e4 }),
    ),
  );
});

describe("against HiGHS, on instances that make it branch, learn and restart", () => {
  const WEIGHTS = [[1], [0, 1, 2, 7], [0.1, 0.25, 0.3], [Math.PI, Math.E, 2], [100_000, 100_001, 100_003]];
  const pick = (seed, choices) => choices[seed % choices.length];
  const SHAPES = {
    lp: (seed) =>
      randomInstance(seed, {
        vertices: 60,
        edges: 80,
        sizes: [4, 9],
        maxDemand: pick(seed, [1, 3]),
        weights: pick(seed, WEIGHTS),
      }),
    cores: (seed) =>
      randomInstance(seed, {
        vertices: pick(seed, [60, 80, 100]),
        edges: 110,
        sizes: [3, 4],
        maxDemand: pick(seed, [1, 2]),
        weights: pick(seed, WEIGHTS),
      }),
    pairs: (seed) => randomGraph(seed, pick(seed, [60, 70, 80]), 270, pick(seed >> 1, seed & 1 ? WEIGHTS : [[1]])),
    short: (seed) =>
      randomInstance(seed, {
        vertices: pick(seed, [40, 70, 135]),
        edges: pick(seed, [150, 120, 70]),
        sizes: [2, 5],
        weights: pick(seed >> 2, WEIGHTS),
      }),
    tables: (seed) =>
      randomInstance(seed, { vertices: 70, edges: 60, sizes: [2, 4], maxDemand: 2, weights: pick(seed, WEIGHTS) }),
    dense: (seed) =>
      randomInstance(seed, {
        vertices: 50,
        edges: 70,
        sizes: [pick(seed, [4, 14, 14]), 24],
        maxDemand: pick(seed, [1, 2]),
      }),
  };
  it.each(Object.keys(SHAPES))("%s, on one thread and as three that share its tree", (name) =>
    checkProperty(
      seeds,
      async (seed) => {
        const instance = SHAPES[name](seed);
        const best = await byHighs(instance);
        for (const lanes of method(name).dividesTree ? [1, 3] : [1])
          await expectProof(name, instance, best, { seed, lanes, turn: 3e5 });
      },
      15,
    ),
  );

  it("lp, where most vertices sleep", () =>
    checkProperty(
      seeds,
      async (seed) => {
        const weights = Array.from({ length: 20 }, (_, at) => at + 10);
        const instance = randomInstance(seed, { vertices: 1200, edges: 30, sizes: [80, 140], maxDemand: 2, weights });
        await expectProof("lp", instance, await byHighs(instance), { seed, turn: 3e5 });
      },
      4,
    ));

  it("lagrange comes within 1 % of the LP's bound and 5 % of the optimum, and fixes only what is true", () =>
    checkProperty(
      seeds,
      async (seed) => {
        const weights = Array.from({ length: 30 }, (_, at) => (at + 5) * pick(seed, [1, Math.PI]));
        const instance = randomInstance(seed, {
          vertices: 150,
          edges: 30,
          sizes: [10, 25],
          maxDemand: pick(seed, [1, 2, 4]),
          weights,
        });
        const best = await byHighs(instance);
        const relaxed = (await loadHighs()).withModel((model) => {
          model.options.set({ output_flag: false });
          model.passModel(coveringModel(instance));
          model.run();
          return model.getObjectiveValue();
        });
        const { value, bound } = await runAlone("lagrange", instance, best, { seed, turn: 1e5, budget: 2e7 });
        expect([bound >= 0.99 * relaxed, value <= 1.05 * best.optimum]).toEqual([true, true]);
      },
      20,
    ));

  it.each(["lp", "cuts"])("%s is sound on graphs with many cliques and odd cycles", (name) =>
    checkProperty(
      seeds,
      async (seed) => {
        const instance = randomGraph(seed, 30, pick(seed, [50, 120, 250]), pick(seed >> 2, WEIGHTS));
        await runAlone(name, instance, await byHighs(instance), { seed, turn: 1e5, budget: 1e7 });
      },
      30,
    ),
  );

  it("cuts is sound with demands", () =>
    checkProperty(
      seeds,
      async (seed) => {
        const shape = { vertices: 30, edges: pick(seed, [30, 100]), sizes: [3, 6], maxDemand: pick(seed >> 1, [1, 3]) };
        const instance = randomInstance(seed, { ...shape, weights: pick(seed >> 2, WEIGHTS) });
        await runAlone("cuts", instance, await byHighs(instance), { seed, turn: 1e5, budget: 1e7 });
      },
      40,
    ));

  it("cuts closes what the LP leaves open on odd cycles", async () => {
    const edges = Array.from({ length: 70 }, (_, at) => [at, at % 7 === 6 ? at - 6 : at + 1]);
    const instance = createInstance({ edges });
    const { bound } = await runAlone("cuts", instance, await byHighs(instance), { turn: 1e5, budget: 1e8 });
    expect(bound).toBe(40);
  });

  it("tables, where they fit only with some vertices pinned", async () => {
    const instance = randomInstance(5, { vertices: 26, edges: 90, sizes: [5, 8], maxDemand: 2, weights: [3, 4, 5, 7] });
    await expectProof("tables", instance, await byHighs(instance), { turn: 1e7 });
  });

  it("dense, where gains need two bytes", async () => {
    const instance = randomInstance(3, { vertices: 24, edges: 900, sizes: [14, 24] });
    await expectProof("dense", instance, await byHighs(instance), { turn: 1e5 });
  });
});

it("the exact methods agree on larger instances, where a flaw in a bound has more chances", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const instance =
        seed % 2
          ? randomGraph(seed, 110, 450)
          : randomInstance(seed, { vertices: 90, edges: 130, sizes: [3, 5], maxDemand: 2 });
      const { value } = await runAlone("cores", instance, { optimum: Infinity }, { seed, turn: 1e6 });
      const part = partOf(instance);
      const run = method(seed % 2 ? "pairs" : "lp").start(part, seatOf(seed));
      while (!part.isSolved && !run.isDone) run.turn(1e6);
      expect(part.objective).toBe(value);
    },
    30,
  ));

it("at-bound solves a formula with a hidden solution", async () => {
  const random = new Random(5);
  const pairs = Array.from({ length: 100 }, (_, at) => [2 * at, 2 * at + 1]);
  const clauses = Array.from({ length: 400 }, () => [
    ...new Set([2 * random.below(100), random.below(200), random.below(200)]),
  ]);
  const instance = createInstance({ edges: [...pairs, ...clauses] });
  expect(await runAlone("at-bound", instance, { optimum: 100 }, { budget: 1e8, turn: 1e5 })).toEqual({
    value: 100,
    bound: 100,
  });
});

it("local search finds the optimum of a Steiner system, 18 of 27 points", () => {
  const part = partOf(steinerTriples(3));
  method("local").start(part, seatOf()).turn(1e6);
  expect([part.objective, weightOf(part.graph, part.best)]).toEqual([18, 18]);
});

it("HiGHS pauses between its turns, and at the same points each time", async () => {
  const turns = async () => {
    const run = method("highs").start(partOf(steinerTriples(4)), seatOf());
    const works = [await run.turn(1e6), await run.turn(1e8), await run.turn(1e8)];
    expect(run.isDone).toBe(false);
    run.release();
    return works;
  };
  expect(await turns()).toEqual(await turns());
});
