// The methods of the device, here on the calling thread.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { runsOn } from "../../../src/host/node/opencl/methods/runs.js";
import { packageFile } from "../../../src/host/node/paths.js";
import { Prices } from "../../../src/solve/prices.js";
import { Random } from "../../../src/support/random.js";
import { lacksOpencl } from "../../helpers/command.js";
import { deviceWith, underOclgrind } from "../../helpers/devices.js";
import { caseCount } from "../../helpers/effort.js";
import { lacksProgram } from "../../helpers/programs.js";
import {
  bruteForce,
  checkProperty,
  lettered,
  randomInstance,
  seeds,
  smallInstance,
} from "../../helpers/small-instances.js";
import { anySmall, contextOf, partOf } from "../../helpers/solving.js";
import { byHighs, expectProof, method, pick } from "./alone.js";
import { bestByBruteForce, partOf as countedPartOf, cover, valued } from "./counted.js";

const hasEdges = ({ edgeCount }) => edgeCount > 0;
const known = new Map();
/** With little memory a level holds few nodes, and a GPU has teams of work-items. */
const LIMITS = { usual: {}, tight: { computeUnits: 0 }, gpu: { kind: "gpu" } };
const runsWith = (limits) => known.get(limits) ?? known.set(limits, runsOn(deviceWith(LIMITS[limits]))).get(limits);

describe.skipIf(lacksOpencl)("device-dense", () => {
  it.each(["usual", "tight"])("proves what brute force finds, with %s limits", (limits) =>
    checkProperty(
      smallInstance({ maxVertices: 12, maxEdges: 16 }).filter(hasEdges),
      (instance) => expectProof("device-dense", instance, bruteForce(instance), { device: runsWith(limits) }),
      400,
    ),
  );

  it("agrees with HiGHS where its rows take several words", () =>
    checkProperty(
      seeds,
      async (seed) => {
        const instance = randomInstance(seed, {
          vertices: 36,
          edges: 140,
          sizes: [14, 24],
          maxDemand: pick(seed, [1, 3]),
        });
        await expectProof("device-dense", instance, await byHighs(instance), {
          device: runsWith(pick(seed >> 1, ["usual", "tight"])),
        });
      },
      20,
    ));
});

describe.skipIf(lacksOpencl).each(["usual", "gpu"])("device-lp, with %s limits,", (limits) => {
  function settled(part) {
    const run = runsWith(limits).lp(part);
    while (!run.isDone && run.turn() > 0);
    run.release();
    expect(run.warning).toBeUndefined();
    return run.bound;
  }

  it("claims no more than brute force finds", () =>
    checkProperty(
      anySmall.filter(hasEdges),
      (instance) => {
        const part = partOf(instance);
        expect(part.scale.amountOf(settled(part))).toBeLessThanOrEqual(bruteForce(instance).optimum * (1 + 1e-12));
      },
      100,
    ));

  it("reaches the bound of the LP, with copies too", () =>
    checkProperty(
      seeds,
      (seed) => {
        const problem = valued(
          randomInstance(seed, { vertices: 9, edges: 18, sizes: [5, 8], maxDemand: 5, weights: [20, 21, 25] }),
        );
        const copied = {
          ...problem,
          capacities: problem.capacities.map((_, at) => 1 + (at % 2)),
          goal: cover(18),
          step: 1,
        };
        const [part, other] = [countedPartOf(copied), countedPartOf(copied)];
        const lagrange = method("lagrange").start(other, contextOf(seed));
        lagrange.turn(2e6);
        const bound = settled(part);
        expect(bound).toBeGreaterThan(0.999 * other.prices.bound);
        expect(bound).toBeLessThanOrEqual(bestByBruteForce(copied));
        lagrange.release();
      },
      30,
    ));

  it("takes the shared cuts as rows", () => {
    const part = partOf(lettered("ab bc cd de ea"));
    expect(settled(part)).toBeCloseTo(2.5, 3);
    const cut = { sides: [3], ends: [5], members: [0, 1, 2, 3, 4], factors: [1, 1, 1, 1, 1] };
    part.offerPrices(new Prices(2.6, Prices.blank(part.form.graph, cut).bytes));
    expect(settled(part)).toBeCloseTo(3, 3);
    expect([part.prices.bound > 2.99, part.prices.cuts.sides.length]).toEqual([true, 1]);
  });
});

it("no prices, however wild, give a false bound", () =>
  checkProperty(
    fc.tuple(anySmall.filter(hasEdges), seeds),
    ([instance, seed]) => {
      const [part, random] = [partOf(instance), new Random(seed)];
      const prices = Prices.blank(part.form.graph);
      const choices = [Number.NaN, Infinity, -1, 0, 1e30, ...part.graph.weights, ...part.graph.weights];
      for (const row of prices.byRow.keys())
        prices.byRow[row] = choices[random.below(choices.length)] / (1 + random.below(3));
      expect(part.scale.amountOf(prices.checkedBound(part.form))).toBeLessThanOrEqual(
        bruteForce(instance).optimum * (1 + 1e-12),
      );
    },
    1000,
  ));

it.skipIf(lacksProgram("oclgrind"))("both methods have no race and no bad access under Oclgrind", () => {
  const cases = Array.from({ length: 2 + caseCount(8) }, (_, seed) =>
    seed % 2
      ? {
          method: "lp",
          turns: 40,
          graph: randomInstance(seed, { vertices: 12, edges: 14, sizes: [2, seed % 4 === 1 ? 3 : 11] }),
        }
      : {
          method: "dense",
          turns: 1e4,
          graph: randomInstance(seed, { vertices: 14, edges: 30, sizes: [3, 6], maxDemand: 1 + (seed % 4) }),
        },
  );
  const { stdout, stderr } = underOclgrind([packageFile("test/helpers/methods-program.mjs")], {
    flags: ["--max-wgsize", "16", "--global-mem-size", "20000", "--local-mem-size", "1024"],
    input: JSON.stringify(cases.map(({ graph, ...more }) => ({ instance: graph, ...more }))),
  });
  expect(stderr).toBe("");
  const { device, results } = JSON.parse(stdout);
  expect([device, results.some(({ cuts }) => cuts > 0)]).toEqual(["Oclgrind Simulator", true]);
  for (const [at, { graph, method }] of cases.entries()) {
    const [{ optimum }, { objective, bound, warning }] = [bruteForce(graph), results[at]];
    expect([warning, bound <= optimum, bound > optimum / 2]).toEqual([undefined, true, true]);
    if (method === "dense") expect([objective, bound]).toEqual([optimum, optimum]);
  }
});
