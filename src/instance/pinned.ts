import { fromEdgeLists, indicesOf, verticesOf } from "./hypergraph.js";
import { edgeName, Instance } from "./instance.js";
import { boundsOf, type Problem } from "./problem.js";

/**
 * An instance with the same optima as this problem without a goal, for the formats that know no bounds. A forbidden vertex
 * leaves every edge, and a required one gets an edge of its own. Each vertex keeps its number.
 */
export function withPinsAsEdges(instance: Instance, problem: Problem): Instance {
  if (problem.least === undefined) return instance;
  const { least, most } = boundsOf(problem);
  const required = [...indicesOf(least)];
  const edges = Array.from(instance.demands, (_, edge) =>
    [...verticesOf(instance, edge)].filter((vertex) => most[vertex] > 0),
  );
  const { labels, vertexNames, weights, copies, vertexCount } = instance;
  return new Instance({
    ...fromEdgeLists(vertexCount, [...edges, ...required.map((vertex) => [vertex])]),
    ...{ labels, vertexNames, weights, copies },
    demands: Int32Array.from([...instance.demands, ...required.map((vertex) => least[vertex])]),
    edgeValues: instance.edgeValues && Float64Array.from([...instance.edgeValues, ...required.map(() => 0)]),
    edgeNames: instance.edgeNames && [
      ...edges.map((_, edge) => edgeName(instance, edge)),
      ...required.map((vertex) => `required: ${labels[vertex]}`),
    ],
  });
}
