import fc from "fast-check";
import { expect, it } from "vitest";
import { incidenceGraph, vicinalMeasures } from "../../src/analysis/dilworth.js";
import { dilworthStats, instanceStats } from "../../src/analysis/stats.js";
import { createInstance, reduce } from "../../src/index.js";
import { checkProperty, lettered, smallInstance } from "../helpers/small-instances.js";

const graphOf = (count, areAdjacent) => {
  const nodes = Int32Array.from({ length: count }, (_, node) => node);
  return Array.from(nodes, (u) => nodes.filter((v) => u !== v && areAdjacent(Math.min(u, v), Math.max(u, v))));
};

function byDefinition(graph) {
  const nodes = [...graph.keys()];
  const below = (u, v) => graph[u].every((node) => node === v || graph[v].includes(node));
  const largest = ([first, ...rest]) =>
    first === undefined
      ? 0
      : Math.max(largest(rest), 1 + largest(rest.filter((v) => !below(first, v) && !below(v, first))));
  const alike = (u, v) =>
    String(graph[u].filter((node) => node !== v)) === String(graph[v].filter((node) => node !== u));
  return {
    dilworth: largest(nodes),
    neighborhoodDiversity: nodes.filter((u) => !nodes.some((v) => v < u && alike(u, v))).length,
  };
}

it("matches the definition on any graph", () =>
  checkProperty(fc.tuple(fc.nat(9), fc.array(fc.boolean(), { minLength: 81, maxLength: 81 })), ([count, bits]) => {
    const graph = graphOf(count, (u, v) => bits[9 * u + v]);
    expect(vicinalMeasures(graph)).toEqual(byDefinition(graph));
  }));

it("matches the definition on incidence graphs", () =>
  checkProperty(smallInstance({ maxVertices: 7, maxEdges: 7 }), (instance) => {
    expect(dilworthStats(instance)).toMatchObject(byDefinition(incidenceGraph(instance)));
  }));

it.each([1, 2, 5, 30])("is 1 on the graph of Lemma 2.2(ii) for n = %d, whose diversity is 2n - 1", (n) => {
  expect(vicinalMeasures(graphOf(2 * n, (_, later) => later % 2 === 1))).toEqual({
    dilworth: 1,
    neighborhoodDiversity: 2 * n - 1,
  });
});

it.each([1, 4, 50])("makes the kernel bound tight on %d singleton edges", async (n) => {
  const instance = createInstance({ edges: Array.from({ length: n }, (_, vertex) => [vertex]) });
  const { kernel } = await reduce(instance, { rules: "se,md" });
  expect(dilworthStats(instance)).toMatchObject({ dilworth: n, kernelBound: kernel.vertexCount + kernel.edgeCount });
});

it("bounds the kernel of SE and MD by 2 * alpha * the Dilworth number", () =>
  checkProperty(smallInstance({ maxVertices: 20, maxEdges: 20 }), async (instance) => {
    const { kernel } = await reduce(instance, { rules: "se,md" });
    expect(kernel.vertexCount + kernel.edgeCount).toBeLessThanOrEqual(dilworthStats(instance).kernelBound);
  }));

it("describes sizes and distributions", () => {
  expect(instanceStats(lettered("ab abcd:2"))).toMatchObject({
    vertices: 4,
    edges: 2,
    incidences: 6,
    edgeSize: { min: 2, median: 3, mean: 3, max: 4 },
    demand: { max: 2 },
  });
});
