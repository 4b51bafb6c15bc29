import { edgesOf, type Hypergraph, transpose, verticesOf } from "../instance/hypergraph.js";
import { InputError } from "../support/errors.js";
import { maximumMatching } from "./matching.js";

/** A graph without loops: the neighbours of each node, in ascending order. */
export type Graph = readonly Int32Array[];

export interface VicinalMeasures {
  /** The most nodes of which no two are comparable, where u is below v if N(u) is a subset of N[v]. */
  readonly dilworth: number;
  /** The number of classes of twins. */
  readonly neighborhoodDiversity: number;
}

/** The order is stored whole, at 4 bytes a pair. */
const MAX_COMPARABLE_PAIRS = 500_000_000;

/** The vertices, then the edges. */
export function incidenceGraph(hypergraph: Hypergraph): Graph {
  const { vertexCount, edgeCount } = hypergraph;
  const incidence = transpose(hypergraph);
  return [
    ...Array.from({ length: vertexCount }, (_, vertex) => edgesOf(incidence, vertex).map((edge) => vertexCount + edge)),
    ...Array.from({ length: edgeCount }, (_, edge) => verticesOf(hypergraph, edge).toSorted()),
  ];
}

/** By Dilworth's theorem the answer is the fewest chains that cover the classes, which a matching gives. */
export function vicinalMeasures(graph: Graph): VicinalMeasures {
  const classes = twinClasses(graph);
  const classOf = new Int32Array(graph.length).fill(-1);
  for (const [index, node] of classes.entries()) classOf[node] = index;
  let pairs = 0;
  const above = Array.from(classes, (node) => {
    const higher = candidatesAbove(graph, node, classes)
      .filter((other) => other !== node && classOf[other] >= 0 && isBelow(graph, node, other))
      .map((other) => classOf[other]);
    pairs += higher.length;
    if (pairs > MAX_COMPARABLE_PAIRS)
      throw new InputError("the instance has too many comparable pairs for the Dilworth number", { code: "too-large" });
    return higher;
  });
  return { dilworth: classes.length - maximumMatching(above), neighborhoodDiversity: classes.length };
}

/** One node of each class. Twins share their open or their closed neighbourhood, and are exactly the mutually comparable nodes. */
function twinClasses(graph: Graph): Int32Array {
  const seen = new Set<string>();
  const representatives: number[] = [];
  for (const [node, neighbours] of graph.entries()) {
    const closed = withNode(neighbours, node).sort();
    const keys = [`open ${neighbours.join()}`, `closed ${closed.join()}`];
    if (!keys.some((key) => seen.has(key))) representatives.push(node);
    for (const key of keys) seen.add(key);
  }
  return Int32Array.from(representatives);
}

function withNode(neighbours: Int32Array, node: number): Int32Array {
  const closed = new Int32Array(neighbours.length + 1).fill(node);
  closed.set(neighbours);
  return closed;
}

/** Whatever is above a node is, or is next to, each of its neighbours. An isolated node is below everything. */
function candidatesAbove(graph: Graph, node: number, classes: Int32Array): Int32Array {
  if (graph[node].length === 0) return classes;
  const rarest = graph[node].reduce((a, b) => (graph[b].length < graph[a].length ? b : a));
  return withNode(graph[rarest], rarest);
}

function isBelow(graph: Graph, node: number, other: number): boolean {
  const theirs = graph[other];
  if (theirs.length < graph[node].length) return false;
  let at = 0;
  for (const neighbour of graph[node]) {
    while (at < theirs.length && theirs[at] < neighbour) at++;
    if (neighbour !== other && theirs[at] !== neighbour) return false;
  }
  return true;
}
