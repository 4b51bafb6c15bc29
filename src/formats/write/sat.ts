// The problem as weighted MaxSAT and as pseudo-Boolean optimisation. Vertex 3 is variable 3 in both.
import { placesOf } from "../../instance/arithmetic/decimal.js";
import { edgeSize, type Hypergraph, verticesOf } from "../../instance/hypergraph.js";
import { sumOf } from "../../support/arrays.js";
import { commentText, type Model } from "./mip.js";

/** Both formats take whole weights only. This is the least power of ten that makes them so, if one does. */
export function wholeWeightScale({ weights }: Hypergraph): number | undefined {
  const places = placesOf(weights, 6);
  return places !== undefined && sumOf(weights) * 10 ** places < 2 ** 53 - 1 ? 10 ** places : undefined;
}

export function lostInOpb(graph: Hypergraph): string | undefined {
  if (wholeWeightScale(graph) === undefined) return "weights with over six decimals, or with a sum above 2^53";
  return graph.demands.some((demand, edge) => demand > 0 && edgeSize(graph, edge) === 0) ? "an empty edge" : undefined;
}

export function lostInWcnf(graph: Hypergraph): string | undefined {
  return graph.demands.some((demand) => demand > 1) ? "demands above 1" : lostInOpb(graph);
}

/** What both formats list: the edges that demand something, and the vertices that cost something. */
function terms(model: Model): { edges: number[]; costs: { variable: number; weight: number }[] } {
  const scale = wholeWeightScale(model) ?? 1;
  const costs = Array.from(model.weights, (weight, at) => ({ variable: at + 1, weight: Math.round(weight * scale) }));
  return {
    edges: [...model.demands.keys()].filter((edge) => model.demands[edge] > 0),
    costs: costs.filter(({ weight }) => weight > 0),
  };
}

function* comments(mark: string, model: Model): Generator<string> {
  const scale = wholeWeightScale(model);
  if (scale !== 1) yield `${mark} The weights are multiplied by ${scale}`;
  for (const [vertex, label] of (model.labels ?? []).entries())
    if (String(label) !== String(vertex + 1)) yield `${mark} ${vertex + 1} = ${commentText(label)}`;
}

/** With the `p wcnf` line, which clasp needs. */
export function* wcnfLines(model: Model): Generator<string> {
  const { edges, costs } = terms(model);
  const hard = 1 + sumOf(costs.map(({ weight }) => weight));
  yield* comments("c", model);
  yield `p wcnf ${model.vertexCount} ${edges.length + costs.length} ${hard}`;
  for (const edge of edges) yield [hard, ...verticesOf(model, edge).map((vertex) => vertex + 1), 0].join(" ");
  for (const { variable, weight } of costs) yield `${weight} -${variable} 0`;
}

export function* opbLines(model: Model): Generator<string> {
  const { edges, costs } = terms(model);
  yield `* #variable= ${model.vertexCount} #constraint= ${edges.length}`;
  yield* comments("*", model);
  if (costs.length > 0) yield `min: ${costs.map(({ variable, weight }) => `+${weight} x${variable}`).join(" ")} ;`;
  for (const edge of edges)
    yield `${Array.from(verticesOf(model, edge), (vertex) => `+1 x${vertex + 1}`).join(" ")} >= ${model.demands[edge]} ;`;
}
