// The problem as weighted MaxSAT and as pseudo-Boolean optimisation. Vertex 3 is variable 3 in both.
import { commonUnitOf, Decimal, placesOf } from "../../instance/arithmetic/decimal.js";
import { edgeSize, type Hypergraph, verticesOf } from "../../instance/hypergraph.js";
import { sumOf } from "../../support/arrays.js";
import { commentText, type Model } from "./mip.js";

export interface WholeWeights {
  readonly units: Float64Array;
  /** What the weights were multiplied by. */
  readonly scale: number;
  readonly amountOf: (total: number) => number;
}

/** Both formats take whole weights only. Up to six decimals a power of ten makes them so, and beyond that their common unit, if they have one. */
export function wholeWeightsOf({ weights }: Hypergraph): WholeWeights | undefined {
  const places = placesOf(weights, 6);
  const unit = places === undefined ? commonUnitOf(weights.filter(Boolean)) : new Decimal(1n, places);
  if (unit === undefined) return undefined;
  const units = weights.map((weight) =>
    places === undefined ? Number(Decimal.of(weight).floorDividedBy(unit)) : Math.round(weight * 10 ** places),
  );
  const amountOf = (total: number): number => Decimal.of(total).times(unit).toNumber();
  return sumOf(units) < 2 ** 53 - 1
    ? { units, scale: places === undefined ? 1 / unit.toNumber() : 10 ** places, amountOf }
    : undefined;
}

export function lostInOpb(graph: Hypergraph): string | undefined {
  if (wholeWeightsOf(graph) === undefined)
    return "weights with over six decimals and no common unit, or with a sum above 2^53";
  return graph.demands.some((demand, edge) => demand > 0 && edgeSize(graph, edge) === 0) ? "an empty edge" : undefined;
}

export function lostInWcnf(graph: Hypergraph): string | undefined {
  return graph.demands.some((demand) => demand > 1) ? "demands above 1" : lostInOpb(graph);
}

/** What both formats list: the edges that demand something, and the vertices that cost something. */
function terms(model: Model): { edges: number[]; costs: { variable: number; weight: number }[] } {
  const costs = Array.from(wholeWeightsOf(model)?.units ?? [], (weight, at) => ({ variable: at + 1, weight }));
  return {
    edges: [...model.demands.keys()].filter((edge) => model.demands[edge] > 0),
    costs: costs.filter(({ weight }) => weight > 0),
  };
}

function* comments(mark: string, model: Model): Generator<string> {
  const scale = wholeWeightsOf(model)?.scale;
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
