import { expect, it } from "vitest";
import { createInstance } from "../../src/index.js";
import { meetsDemands } from "../../src/instance/check.js";
import { transpose } from "../../src/instance/hypergraph.js";
import { withCliques } from "../../src/solve/cliques.js";
import { checkProperty, smallInstance } from "../helpers/small-instances.js";

const formOf = (graph) => withCliques(graph, transpose(graph));

it("cliques stand in for their pairs with just the same solutions", () =>
  checkProperty(smallInstance({ maxVertices: 8, maxEdges: 40, maxEdgeSize: 3, maxDemand: 2 }), (graph) => {
    const form = formOf(graph);
    const selections = Array.from({ length: 2 ** graph.vertexCount }, (_, bits) =>
      Uint8Array.from(graph.weights, (_, vertex) => (bits >> vertex) & 1),
    );
    expect(selections.filter((chosen) => meetsDemands(form, chosen) !== meetsDemands(graph, chosen))).toEqual([]);
  }));

it("a large clique is found whole among other pairs", () => {
  const edges = Array.from({ length: 40 }, (_, a) => [[a, 100 + a], ...Array.from({ length: a }, (_, b) => [a, b])]);
  const { demands } = formOf(createInstance({ edges: edges.flat() }));
  expect([...demands]).toEqual([39, ...new Array(40).fill(1)]);
});
