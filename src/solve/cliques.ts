// Cliques among the pairs. A solution lacks at most one vertex of each, so it is an edge that demands all but one.

import {
  edgeSize,
  fromEdgeLists,
  type Hypergraph,
  type Incidence,
  indicesOf,
  subgraph,
} from "../instance/hypergraph.js";
import { countUpTo, sortedByKey } from "../support/arrays.js";

/** The pairs of a vertex with more partners than this are left to their other ends. */
const MOST_PARTNERS = 1024;

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export const isPair = (graph: Hypergraph, edge: number): boolean =>
  edgeSize(graph, edge) === 2 && graph.demands[edge] === 1;

class CliqueFinder {
  /** By edge: whether it is a pair within a clique that was found. */
  readonly isCovered: Uint8Array;
  readonly cliques: Int32Array[] = [];
  /** The partners of v are `partners[start[v] .. start[v + 1])`, and `pairs` has the edges that make them so. */
  private readonly start: Int32Array;
  private readonly partners: Int32Array;
  private readonly pairs: Int32Array;
  /** By vertex: its place among the partners of the centre in hand, or -1; and the last clique that it joined. */
  private readonly place: Int32Array;
  private readonly joined: Int32Array;

  constructor(graph: Hypergraph, { vertexStart, vertexEdges }: Incidence) {
    const { vertexCount, edgeStart, edgeVertices } = graph;
    this.isCovered = new Uint8Array(graph.edgeCount);
    this.start = new Int32Array(vertexCount + 1);
    [this.partners, this.pairs] = [new Int32Array(vertexEdges.length), new Int32Array(vertexEdges.length)];
    [this.place, this.joined] = [new Int32Array(vertexCount).fill(-1), new Int32Array(vertexCount).fill(-1)];
    for (let vertex = 0, filled = 0; vertex < vertexCount; vertex++) {
      for (let at = vertexStart[vertex]; at < vertexStart[vertex + 1]; at++) {
        const edge = vertexEdges[at];
        if (!isPair(graph, edge)) continue;
        this.partners[filled] = edgeVertices[edgeStart[edge]] ^ edgeVertices[edgeStart[edge] + 1] ^ vertex;
        this.pairs[filled++] = edge;
      }
      this.start[vertex + 1] = filled;
    }
  }

  /** Grows a clique from each pair of this vertex that none holds yet. */
  coverAround(centre: number): void {
    const { start, partners, pairs, isCovered } = this;
    const [first, count] = [start[centre], start[centre + 1] - start[centre]];
    if (count < 2 || count > MOST_PARTNERS || pairs.subarray(first, first + count).every((edge) => isCovered[edge]))
      return;
    const words = (count + 31) >> 5;
    const rows = this.rowsAmong(partners.subarray(first, first + count), words);
    const common = new Int32Array(words);
    const growFrom = (seed: number): void => {
      if (isCovered[pairs[first + seed]]) return;
      const members = [centre];
      common.fill(-1);
      for (let next = seed; next >= 0; next = bestConnected(rows, common)) {
        members.push(partners[first + next]);
        for (let word = 0; word < words; word++) common[word] &= rows[next * words + word];
      }
      if (members.length > 2) this.keep(members);
    };
    // The large cliques first, or small ones would cover their pairs. Those have partners that share many partners.
    const shared = (seed: number): number =>
      rows.subarray(seed * words, (seed + 1) * words).reduce((sum, word) => sum + bitCount(word), 0);
    const keys = Int32Array.from({ length: count }, (_, seed) => shared(seed));
    for (const seed of sortedByKey(countUpTo(count), keys, "descending")) growFrom(seed);
  }

  /** For each of these vertices, a bit for each of the others that is its partner. */
  private rowsAmong(around: Int32Array, words: number): Int32Array {
    const { start, partners, place } = this;
    const rows = new Int32Array(around.length * words);
    for (let at = 0; at < around.length; at++) place[around[at]] = at;
    for (let row = 0; row < around.length; row++) {
      const end = start[around[row] + 1];
      for (let at = start[around[row]]; at < end && end - start[around[row]] <= MOST_PARTNERS; at++) {
        const other = place[partners[at]];
        if (other >= 0) rows[row * words + (other >> 5)] |= 1 << other;
      }
    }
    for (const vertex of around) place[vertex] = -1;
    return rows;
  }

  private keep(members: readonly number[]): void {
    const { start, partners, joined } = this;
    const index = this.cliques.push(Int32Array.from(members)) - 1;
    for (const vertex of members) joined[vertex] = index;
    for (const vertex of members) {
      const end = Math.min(start[vertex + 1], start[vertex] + MOST_PARTNERS);
      for (let at = start[vertex]; at < end; at++)
        if (joined[partners[at]] === index) this.isCovered[this.pairs[at]] = 1;
    }
  }
}

/** The candidate with the most partners among the candidates, or -1 if there is none. */
function bestConnected(rows: Int32Array, candidates: Int32Array): number {
  const words = candidates.length;
  let best = -1;
  let most = -1;
  for (let word = 0; word < words; word++) {
    for (let bits = candidates[word]; bits !== 0; bits &= bits - 1) {
      const candidate = 32 * word + 31 - Math.clz32(bits & -bits);
      let count = 0;
      for (let at = 0; at < words; at++) count += bitCount(rows[candidate * words + at] & candidates[at]);
      if (count > most) [best, most] = [candidate, count];
    }
  }
  return best;
}

/** A hypergraph with the same solutions, in which cliques stand in for their pairs. Without a clique, it is `graph`. */
export function withCliques(graph: Hypergraph, incidence: Incidence): Hypergraph {
  // Most small parts have hardly a pair, and are solved sooner than a finder is set up.
  if (graph.demands.reduce((count, _, edge) => count + Number(isPair(graph, edge)), 0) < 3) return graph;
  const finder = new CliqueFinder(graph, incidence);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) finder.coverAround(vertex);
  const { cliques, isCovered } = finder;
  if (cliques.length === 0) return graph;
  const demands = cliques.map(({ length }) => length - 1);
  const others = indicesOf(isCovered.map((each) => 1 - each));
  return joined(
    fromEdgeLists(graph.vertexCount, cliques, demands, graph.weights),
    subgraph(graph, countUpTo(graph.vertexCount), others),
  );
}

/** The edges of both, on the same vertices. */
function joined(first: Hypergraph, second: Hypergraph): Hypergraph {
  const concat = (a: Int32Array, b: Int32Array): Int32Array => {
    const both = new Int32Array(a.length + b.length);
    both.set(a);
    both.set(b, a.length);
    return both;
  };
  const laterEnds = second.edgeStart.subarray(1).map((end) => end + first.edgeVertices.length);
  return {
    ...first,
    edgeCount: first.edgeCount + second.edgeCount,
    edgeStart: concat(first.edgeStart, laterEnds),
    edgeVertices: concat(first.edgeVertices, second.edgeVertices),
    demands: concat(first.demands, second.demands),
  };
}
