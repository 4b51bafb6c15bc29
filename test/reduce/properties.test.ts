import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createInstance, reduce, solve, verify } from "../../src/index.js";
import { fromEdgeLists } from "../../src/instance/hypergraph.js";
import { Instance, numberedLabels } from "../../src/instance/instance.js";
import { isScattered } from "../../src/reduce/sparse/locality.js";
import { isThorough } from "../helpers/effort.js";
import { applicableRules } from "../helpers/literal-rules.js";
import {
  bruteForce,
  checkProperty,
  lettered,
  randomInstance,
  seeds,
  smallInstance,
} from "../helpers/small-instances.js";

const subsets = (items) => items.reduce((all, item) => all.flatMap((set) => [set, [...set, item]]), [[]]);
const ALL_RULES = ["se", "dp", "md", "fe", "lp", "df", "ed", "fold"];

// Sparse ones too, since our own rules need vertices of degree 2.
const sparse = (shape) =>
  fc
    .tuple(seeds, fc.integer({ min: 5, max: 12 }))
    .map(([seed, edges]) => randomInstance(seed, { vertices: 11, edges, sizes: [2, 3], ...shape }));
const anyInstance = fc.oneof(
  smallInstance(),
  smallInstance({ weights: [0, 1, 1, 2, 2.5] }),
  sparse({}),
  sparse({ maxDemand: 2, sizes: [2, 4] }),
  sparse({ weights: [1, 1, 1, 2] }),
);

async function expectSoundAndExhaustive(instance, rules) {
  const { kernel, offset, lift } = await reduce(instance, { rules });
  const { optimum } = bruteForce(instance);
  const best = bruteForce(kernel);
  expect(best.optimum + offset).toBe(optimum);
  expect(verify(instance, lift(best.vertices.map((vertex) => kernel.labels[vertex])))).toMatchObject({
    valid: true,
    objective: optimum,
  });
  expect(verify(instance, lift(kernel.labels)).valid).toBe(true);
  expect(applicableRules(kernel, rules)).toEqual([]);
}

describe("against brute force and the literal rules", () => {
  const combinations = [
    ...subsets(["se", "dp", "md", "fe"]),
    ["lp"],
    ["md", "lp", "fe"],
    ["df"],
    ["ed"],
    ["fold"],
    ["dp", "md", "fe", "df", "ed", "fold"],
  ];
  it.each(combinations.map((rules) => [rules.join("+") || "none", rules]))("%s", (_, rules) =>
    checkProperty(anyInstance, (instance) => expectSoundAndExhaustive(instance, rules), 400),
  );

  it("any other combination", () =>
    checkProperty(
      fc.tuple(anyInstance, fc.subarray(ALL_RULES)),
      ([instance, rules]) => expectSoundAndExhaustive(instance, rules),
      1500,
    ));
});

describe("on instances large enough for the fast paths", () => {
  const shapes = {
    "bit rows": { vertices: 300, edges: 9, sizes: [70, 280], maxDemand: 12 },
    "weighted bit rows": { vertices: 300, edges: 9, sizes: [70, 280], maxDemand: 12, weights: [1, 2, 3, 5] },
    "the prefix filter": { vertices: 24, edges: 120, sizes: [2, 9], maxDemand: 5 },
    "hashing of edges": { vertices: 14, edges: 200, sizes: [4, 4] },
    "long cascades": { vertices: 150, edges: 130, sizes: [2, 4], maxDemand: 2 },
    folds: { vertices: 120, edges: 130, sizes: [2, 3] },
  };
  it.each(Object.entries(shapes))("%s", (_, shape) =>
    checkProperty(
      seeds,
      async (seed) => {
        const instance = randomInstance(seed, shape);
        const { objective } = await solve(instance, { rules: [], solver: "highs" });
        for (const rules of [
          ["se", "md"],
          ["dp", "md"],
          ["dp", "md", "fe", "df", "ed", "fold"],
        ]) {
          const { kernel } = await reduce(instance, { rules });
          expect(applicableRules(kernel, rules.slice(0, 3))).toEqual([]);
          expect((await solve(instance, { rules })).objective).toBe(objective);
        }
      },
      8,
    ),
  );

  it("finds an edge that meets only the last vertex of the prefix", () =>
    checkProperty(
      seeds,
      async (seed) => {
        const instance = randomInstance(seed, { vertices: 20, edges: 60, sizes: [4, 6], maxDemand: 2 });
        expect(applicableRules((await reduce(instance, { rules: ["dp"] })).kernel, ["dp"])).toEqual([]);
      },
      60,
    ));

  it("settles long runs of twins as the matrix engine does", () =>
    checkProperty(
      seeds,
      async (seed) => {
        const instance = randomInstance(seed, {
          vertices: 2500,
          edges: 3,
          sizes: [1500, 4000],
          maxDemand: 900,
          weights: [1, 2, 3],
        });
        const [ours, theirs] = await Promise.all(
          ["sparse", "matrix"].map((engine) => reduce(instance, { rules: ["md"], engine })),
        );
        expect(ours.kernel.weights.toSorted()).toEqual(theirs.kernel.weights.toSorted());
      },
      5,
    ));
});

it("gives the same kernel every time, and leaves its input as it was", async () => {
  const instance = randomInstance(1, { vertices: 400, edges: 500, maxDemand: 2 });
  const before = JSON.stringify(instance);
  const [first, second] = [await reduce(instance), await reduce(instance)];
  expect(first.kernel.vertexCount).toBeGreaterThan(0);
  expect(second.kernel).toEqual(first.kernel);
  expect(JSON.stringify(instance)).toBe(before);
});

it("reduces a long path and a long cycle without recursion", async () => {
  const size = 200_000;
  for (const edgeCount of [size - 1, size]) {
    const edges = Array.from({ length: edgeCount }, (_, at) => [at, (at + 1) % size]);
    const { kernel, offset } = await reduce(
      new Instance({ ...fromEdgeLists(size, edges), labels: numberedLabels(size) }),
    );
    expect([kernel.vertexCount, offset]).toEqual([0, size / 2]);
  }
});

it.runIf(isThorough)("renumbers a large, scattered instance only for its own use", async () => {
  // A path through the vertices in large strides, and beside it two triangles that the paper's rules cannot touch.
  const size = 600_000;
  const onPath = (at) => (at * 100_003) % size;
  const triangles = [
    [2, 4],
    [3, 5],
    [4, 0],
    [1, 5],
    [0, 2],
    [3, 1],
  ].map((edge) => edge.map((vertex) => size + vertex));
  const edges = Array.from({ length: size - 1 }, (_, at) => [onPath(at), onPath(at + 1)]).concat(triangles);
  const instance = new Instance({ ...fromEdgeLists(size + 6, edges), labels: numberedLabels(size + 6) });
  expect(isScattered(instance)).toBe(true);
  const { kernel, offset, lift } = await reduce(instance, { rules: "dp,md,fe" });
  expect(kernel.toJSON()).toMatchObject({
    vertices: instance.labels.slice(size),
    edges: triangles.map((edge) => edge.map((vertex) => vertex + 1)),
  });
  expect(offset).toBe(size / 2);
  expect(verify(instance, lift(kernel.labels.slice(0, 4)))).toMatchObject({ valid: true, objective: offset + 4 });
});

it("keeps the results of runs apart, one after another and side by side", async () => {
  const instances = [1, 2, 3, 4].map((seed) =>
    randomInstance(seed, { vertices: 900, edges: 500, sizes: [2, 9], maxDemand: 3, weights: [1, 2] }),
  );
  const contents = ({ kernel, offset, lift }) => [kernel.toJSON(), offset, lift(kernel.labels)];
  const [reductions, expected] = [[], []];
  for (const instance of instances) {
    reductions.push(await reduce(instance));
    expected.push(contents(reductions.at(-1)));
  }
  const together = await Promise.all(instances.map((instance) => reduce(instance)));
  expect(together.map(contents)).toEqual(expected);
  expect(reductions.map(contents)).toEqual(expected);
});

it("counts and times each rule that is on, and no other", async () => {
  const { rules } = await reduce(lettered("ab bc ca abc x xy"), { rules: "se,md,fe" });
  const tally = (count) => ({ count, seconds: expect.any(Number) });
  expect(rules).toEqual({ se: tally(1), md: tally(1), fe: tally(1) });
});

it("drops edges that demand nothing", async () => {
  const { kernel } = await reduce(createInstance({ edges: [[], ["a", "b"]], demands: [0, 1] }), { rules: ["dp"] });
  expect(kernel.toJSON().edges).toEqual([["a", "b"]]);
});

it("names an infeasible edge and leaves the instance whole", async () => {
  const instance = lettered("ab cd:3");
  expect(await reduce(instance)).toMatchObject({
    kernel: instance,
    offset: 0,
    infeasibleEdge: { edge: 2, demand: 3, held: 2 },
  });
});

it("refuses to lift what is no solution of the kernel", async () => {
  const { lift } = await reduce(lettered("ab bc ca"), { rules: ["md"] });
  expect(() => lift(["a"])).toThrow("edge 2 holds 0 vertices but demands 1");
  expect(() => lift(["z"])).toThrow('"z" is not a vertex of the kernel');
});

it.each([
  [{ rules: ["xx"] }, /unknown rule "xx"/],
  [{ engine: "gpu" }, /unknown engine/],
  [{ alpha: 0 }, /alpha must be/],
  [{ timeLimit: -1 }, /time limit/],
  [{ device: 0 }, /needs the opencl engine/],
])("refuses %j", (options, message) => expect(reduce(lettered("ab"), options)).rejects.toThrow(message));
