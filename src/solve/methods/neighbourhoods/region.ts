import { type Selection, surplusOf } from "../../../instance/check.js";
import { edgesOf, fromEdgeLists, type Hypergraph, verticesOf } from "../../../instance/hypergraph.js";
import type { Random } from "../../../support/random.js";
import type { Component } from "../../components.js";
import type { Part } from "../../part.js";

/** Long lists are sampled, so that a hub does not make a region the whole part. */
const MAX_FAN_OUT = 8;
/** A long edge brings only so many of its vertices into a region. */
const LISTED_PER_EDGE = 12;

/** A solution of its own, from which it frees a few vertices that lie close together. All takes time in their size alone. */
export class Regions {
  readonly selection: Selection;
  weight = 0;
  /** List entries read so far. */
  work = 0;
  /** By edge: its chosen vertices less its demand. */
  private readonly surplus: Int32Array;
  /** By vertex: the prices of its short edges. All 0 between two regions. */
  private readonly loads: Float64Array;

  constructor(
    private readonly part: Part,
    private readonly random: Random,
  ) {
    this.selection = part.incumbent.slice();
    this.weight = part.objective;
    this.surplus = surplusOf(part.graph, part.incumbent);
    this.loads = new Float64Array(part.graph.vertexCount);
  }

  adoptBest(): void {
    const { incumbent, objective } = this.part;
    for (let vertex = 0; vertex < incumbent.length; vertex++)
      if (incumbent[vertex] !== this.selection[vertex]) this.flip(vertex);
    this.weight = objective;
    this.work += incumbent.length;
  }

  flip(vertex: number): void {
    const change = this.selection[vertex] === 1 ? -1 : 1;
    this.selection[vertex] += change;
    this.weight += change * this.part.graph.weights[vertex];
    for (const edge of edgesOf(this.part.incidence, vertex)) this.surplus[edge] += change;
  }

  /** Up to `count` chosen vertices, by breadth-first search from a random edge. */
  pick(count: number): number[] {
    const { graph, incidence } = this.part;
    const edges = new Set([this.random.below(graph.edgeCount)]);
    const chosen = new Set<number>();
    for (const edge of edges) {
      const members = verticesOf(graph, edge);
      this.work += 10 + members.length;
      const held = members.filter((vertex) => this.selection[vertex] === 1);
      for (const vertex of held) if (chosen.size < count) chosen.add(vertex);
      if (chosen.size >= count) break;
      for (const vertex of [...held, ...this.sample(members)])
        for (const next of this.sample(edgesOf(incidence, vertex))) edges.add(next);
    }
    this.work += 10 * edges.size;
    return [...chosen];
  }

  private sample(list: Int32Array): Iterable<number> {
    return list.length <= MAX_FAN_OUT
      ? list
      : Array.from({ length: MAX_FAN_OUT }, () => list[this.random.below(list.length)]);
  }

  /** By short edge: its share of the weight of a vertex that was freed from it. */
  private pricesOf(freed: readonly number[]): Map<number, number> {
    const { graph, incidence } = this.part;
    const prices = new Map<number, number>();
    for (const vertex of freed) {
      const edges = edgesOf(incidence, vertex).filter((edge) => this.surplus[edge] < 0);
      for (const edge of edges) prices.set(edge, Math.max(prices.get(edge) ?? 0, graph.weights[vertex] / edges.length));
    }
    return prices;
  }

  /** Keeps the freed vertices, so that there is a solution, and of each edge those that weigh least for their load. */
  private shortened(lists: Int32Array[], edges: readonly number[], freed: readonly number[]): Int32Array[] {
    const { loads } = this;
    const { weights } = this.part.graph;
    const prices = this.pricesOf(freed);
    for (const [at, list] of lists.entries()) {
      const price = prices.get(edges[at]) as number;
      for (const vertex of list) loads[vertex] += price;
      this.work += 100 * list.length;
    }
    const listed = new Set(freed);
    for (const list of lists) {
      const costs = Float64Array.from(list, (vertex) => weights[vertex] / loads[vertex]);
      const bar = costs.slice().sort()[Math.min(LISTED_PER_EDGE, list.length) - 1];
      for (let at = 0; at < list.length; at++) if (costs[at] <= bar) listed.add(list[at]);
    }
    for (const list of lists) for (const vertex of list) loads[vertex] = 0;
    return lists.map((list) => list.filter((vertex) => listed.has(vertex)));
  }

  /** Once `freed` are flipped out: the edges that are short, on their vertices that are not chosen, in random order. */
  shortfall(freed: readonly number[]): Component {
    const { graph, incidence } = this.part;
    const short = [
      ...new Set(freed.flatMap((vertex) => [...edgesOf(incidence, vertex).filter((edge) => this.surplus[edge] < 0)])),
    ];
    const all = short.map((edge) => verticesOf(graph, edge).filter((vertex) => this.selection[vertex] === 0));
    const lists = all.some(({ length }) => length > 2 * LISTED_PER_EDGE) ? this.shortened(all, short, freed) : all;
    const vertices = Int32Array.from(new Set(lists.flatMap((list) => [...list])));
    for (let at = vertices.length - 1; at > 0; at--) {
      const other = this.random.below(at + 1);
      [vertices[at], vertices[other]] = [vertices[other], vertices[at]];
    }
    const position = new Map(Array.from(vertices, (vertex, at) => [vertex, at]));
    const inner: Hypergraph = fromEdgeLists(
      vertices.length,
      lists.map((list) => list.map((vertex) => position.get(vertex) as number)),
      short.map((edge) => -this.surplus[edge]),
      Float64Array.from(vertices, (vertex) => graph.weights[vertex]),
    );
    this.work += 50 * short.length + 30 * inner.edgeVertices.length;
    return { graph: inner, vertices };
  }
}
