import fc from "fast-check";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { runRounds } from "../../src/host/node/opencl/sparse/engine.js";
import { packageFile } from "../../src/host/node/paths.js";
import { createInstance, reduce, solve, verify } from "../../src/index.js";
import { Deadline } from "../../src/support/deadline.js";
import { lacksOpencl } from "../helpers/command.js";
import { deviceWith, underOclgrind } from "../helpers/devices.js";
import { caseCount } from "../helpers/effort.js";
import { applicableRules, literalRounds } from "../helpers/literal-rules.js";
import { outlineOf } from "../helpers/outline.mjs";
import { lacksProgram } from "../helpers/programs.js";
import {
  bruteForce,
  checkProperty,
  lettered,
  randomInstance,
  seeds,
  smallInstance,
} from "../helpers/small-instances.js";

const engine = "sparse-opencl";
const RULE_SETS = ["fe,dp,md", "dp,md", "fe,se,md", "fe,dp", "fe,md", "se", "dp", "md", "fe"];
const ruleSet = fc.oneof(fc.constant(RULE_SETS[0]), fc.constantFrom(...RULE_SETS)).map((text) => text.split(","));
// Neighbouring doubles, which single precision cannot tell apart.
const weights = fc.constantFrom([1], [0, 1, 1, 2], [1, 1 + 2 ** -52, 1e-300, 1e15]);

const SHAPES = {
  cascades: { vertices: 60, edges: 55, sizes: [2, 4], maxDemand: 2 },
  "eased edges": { vertices: 16, edges: 14, sizes: [1, 8], maxDemand: 4 },
  "more pivots than the rarest": { vertices: 50, edges: 16, sizes: [5, 12], maxDemand: 10 },
  "long edges and twins": { vertices: 200, edges: 7, sizes: [60, 250], maxDemand: 12 },
  "hash tables": { vertices: 260, edges: 800, sizes: [2, 5], maxDemand: 2 },
};
const shaped = (names) =>
  fc
    .tuple(seeds, fc.constantFrom(...names), weights)
    .map(([seed, name, weights]) => randomInstance(seed, { ...SHAPES[name], weights }));
/** Small enough that small instances have heavy tests, several launches for a step, and compactions on the way. */
const smallLimits = fc.record({
  lightReads: fc.constantFrom(4, 64),
  heavyShift: fc.constantFrom(0, 2, 6),
  readsPerLaunch: fc.constantFrom(2 ** 11, 2 ** 28),
  compactFrom: fc.constantFrom(1, 2 ** 16),
});

describe.skipIf(lacksOpencl)("the rounds on a device", () => {
  // A GPU gives each list to a team, and a processor to one work-item.
  const devices = {};
  beforeAll(() => void Object.assign(devices, { cpu: deviceWith({ kind: "cpu" }), gpu: deviceWith({ kind: "gpu" }) }));
  const kinds = fc.constantFrom("cpu", "gpu");
  const run = (kind, instance, rules, limits, deadline = new Deadline()) =>
    devices[kind].run((space) =>
      runRounds(space, instance, rules, { deadline, tallies: {} }, { roundsFor: () => Infinity, ...limits }),
    );

  it.each(Object.keys(SHAPES))("leave what the rules leave word for word, however the work is shared: %s", (name) =>
    checkProperty(
      fc.tuple(shaped([name]), ruleSet, kinds, fc.oneof(fc.constant({}), smallLimits)),
      async ([instance, rules, kind, limits]) => {
        const { step, isSettled } = await run(kind, instance, rules, limits);
        expect([isSettled, outlineOf(step)]).toEqual([true, literalRounds(instance, rules)]);
      },
      { "hash tables": 20, "eased edges": 400 }[name] ?? 100,
    ),
  );

  it("keep the optimum wherever they stop, and call a kernel settled only if it is", async () => {
    const seen = new Set();
    await checkProperty(
      fc.tuple(
        weights.chain((weights) => smallInstance({ weights: weights.map(Math.ceil) })),
        ruleSet,
        smallLimits,
        fc.constantFrom(2, 4, 100),
        fc.nat(12),
      ),
      async ([instance, rules, limits, longestList, looks]) => {
        const deadline = new Deadline();
        let left = looks;
        vi.spyOn(deadline, "shouldStop").mockImplementation(async () => {
          if (left-- === 0) deadline.stop();
          return deadline.reason !== undefined;
        });
        const small = { ...limits, longestList, readsPerLaunch: 8 };
        const { step, isSettled } = await run("gpu", instance, rules, small, deadline);
        expect(bruteForce(step.kernel).optimum + step.offset).toBe(bruteForce(instance).optimum);
        if (isSettled) expect(applicableRules(step.kernel, rules)).toEqual([]);
        seen.add(isSettled ? "settled" : deadline.reason ? "stopped" : "left over");
      },
      500,
    );
    expect(seen.size).toBe(3);
  });

  it("leave a long cascade to the host", async () => {
    const path = createInstance({ edges: Array.from({ length: 999 }, (_, at) => [at, at + 1]) });
    const context = { deadline: new Deadline(), tallies: {} };
    const { step, isSettled } = await devices.cpu.run((space) => runRounds(space, path, ["fe", "dp", "md"], context));
    expect([isSettled, step.kernel.vertexCount > 900]).toEqual([false, true]);
    expect(await reduce(path, { engine, rules: "dp,md,fe" })).toMatchObject({
      kernel: { vertexCount: 0 },
      offset: 500,
    });
  });
});

describe.skipIf(lacksOpencl)("the engine sparse-opencl", () => {
  it("keeps the optimum, lifts, and leaves nothing to apply, with any rules", () =>
    checkProperty(
      fc.tuple(
        fc.oneof(smallInstance(), smallInstance({ weights: [0, 1, 1, 2, 2.5] })),
        fc.oneof(ruleSet, fc.subarray(["se", "dp", "md", "fe", "lp", "df", "ed", "fold"])),
      ),
      async ([instance, rules]) => {
        const { kernel, offset, lift } = await reduce(instance, { rules, engine });
        const [best, { optimum }] = [bruteForce(kernel), bruteForce(instance)];
        expect(best.optimum + offset).toBe(optimum);
        const lifted = lift(best.vertices.map((vertex) => kernel.labels[vertex]));
        expect(verify(instance, lifted)).toMatchObject({ valid: true, objective: optimum });
        expect(applicableRules(kernel, rules)).toEqual([]);
      },
      500,
    ));

  it("answers a question with copies, pins or a budget as the sparse engine does", () =>
    checkProperty(
      fc.tuple(smallInstance({ weights: [1, 2] }), fc.constantFrom({ copies: 2 }, { require: [0] }, { budget: 2 })),
      async ([instance, question]) => {
        const { objective, covered } = await solve(instance, question);
        const answer = question.budget ? { covered } : { objective };
        expect(await solve(instance, { ...question, engine })).toMatchObject({ status: "optimal", engine, ...answer });
      },
      60,
    ));

  it("hands lists that are too long for a team to the sparse engine", async () => {
    const first = Array.from({ length: 40_000 }, (_, at) => at);
    const instance = createInstance({ edges: [first, first.map((at) => at + 20_000)], demands: [9000, 9000] });
    expect(await reduce(instance, { engine, rules: "dp,md,fe" })).toMatchObject({
      kernel: { vertexCount: 0 },
      offset: 9000,
    });
  });

  it("counts each rule, takes -0 for 0, and keeps runs side by side apart", async () => {
    const tally = (count) => ({ count, seconds: expect.any(Number) });
    const { rules } = await reduce(lettered("ab bc ca abc x xy"), { engine, rules: "se,md,fe" });
    expect(rules).toEqual({ se: tally(1), md: tally(1), fe: tally(1) });
    expect((await reduce(lettered("ab", { a: 1, b: -0 }), { engine, rules: "md" })).kernel.labels).toEqual(["b"]);
    const instances = [1, 2, 3].map((seed) => randomInstance(seed, SHAPES["hash tables"]));
    const kernelOf = async (instance) => (await reduce(instance, { engine, rules: "dp,md" })).kernel.toJSON();
    const together = await Promise.all(instances.map(kernelOf));
    for (const [at, instance] of instances.entries()) expect(await kernelOf(instance)).toEqual(together[at]);
  });
});

it.skipIf(lacksProgram("oclgrind"))(
  "the kernels have no race and no bad access under Oclgrind, with small limits",
  () => {
    const sample = (names, numRuns) =>
      fc.sample(fc.record({ instance: shaped(names), rules: ruleSet, limits: smallLimits }), { seed: 1, numRuns });
    const cases = [
      ...sample(Object.keys(SHAPES).slice(0, 4), 2 + caseCount(14)),
      { ...sample(["hash tables"], 1)[0], rules: ["fe", "dp", "md"] },
    ];
    const { stdout, stderr } = underOclgrind([packageFile("test/helpers/rounds-program.mjs")], {
      flags: ["--max-wgsize", "16", "--global-mem-size", "1000000", "--local-mem-size", "1024"],
      input: JSON.stringify(cases),
    });
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual({
      device: "Oclgrind Simulator",
      outlines: cases.map(({ instance, rules }) => literalRounds(instance, rules)),
    });
  },
);
