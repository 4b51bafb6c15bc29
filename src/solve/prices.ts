import type { Hypergraph } from "../instance/hypergraph.js";
import type { Form } from "./twins.js";

/** Cut c says that `members[ends[c - 1] .. ends[c])`, each times its factor, come to at least `sides[c]`. */
export interface Cuts {
  readonly sides: Float64Array;
  readonly ends: Int32Array;
  readonly members: Int32Array;
  readonly factors: Float32Array;
}

/** The counts of the cuts, of their entries, of the edges and of the variables. */
const HEAD_BYTES = 16;

/**
 * Prices of the LP of a part's form, with its point and cuts, as the methods hand them to each other. The arrays lie side by side
 * in `bytes`, as relaxation/sharing.as.ts reads and writes them.
 */
export class Prices {
  /** First for the edges, then for the limit of the loads, and then for the cuts. */
  readonly byRow: Float64Array;
  /** By variable. */
  readonly values: Float64Array;
  readonly cuts: Cuts;

  /** `bytes` must start its buffer. */
  constructor(
    readonly bound: number,
    readonly bytes: Uint8Array,
  ) {
    const { buffer } = bytes;
    const [count, entries, edges, variables] = new Int32Array(buffer, 0, 4);
    const endOf = ({ byteOffset, byteLength }: ArrayBufferView): number => byteOffset + byteLength;
    this.byRow = new Float64Array(buffer, HEAD_BYTES, edges + 1 + count);
    this.values = new Float64Array(buffer, endOf(this.byRow), variables);
    const sides = new Float64Array(buffer, endOf(this.values), count);
    const ends = new Int32Array(buffer, endOf(sides), count);
    const members = new Int32Array(buffer, endOf(ends), entries);
    this.cuts = { sides, ends, members, factors: new Float32Array(buffer, endOf(members), entries) };
  }

  /** With these cuts, and all prices and values at 0. */
  static blank({ edgeCount, vertexCount }: Hypergraph, cuts?: Cuts): Prices {
    const [count, entries] = [cuts?.sides.length ?? 0, cuts?.members.length ?? 0];
    const bytes = new Uint8Array(HEAD_BYTES + 8 * (edgeCount + 1 + vertexCount + entries) + 20 * count);
    new Int32Array(bytes.buffer).set([count, entries, edgeCount, vertexCount]);
    const prices = new Prices(0, bytes);
    if (cuts) for (const key of ["sides", "ends", "members", "factors"] as const) prices.cuts[key].set(cuts[key]);
    return prices;
  }

  /**
   * What these prices prove by weak duality, less what the sums may be off by. Any that is no positive number is set to 0 first.
   * The form must have neither strengths nor a limit of the loads.
   */
  checkedBound({ graph, capacities }: Form): number {
    const { byRow, cuts } = this;
    const { edgeCount, edgeStart, edgeVertices, demands, weights } = graph;
    const paid = new Float64Array(graph.vertexCount);
    for (let row = 0; row < byRow.length; row++) if (!(byRow[row] > 0 && byRow[row] < Infinity)) byRow[row] = 0;
    let earned = 0;
    for (let edge = 0; edge < edgeCount; edge++) {
      earned += byRow[edge] * demands[edge];
      for (let at = edgeStart[edge]; at < edgeStart[edge + 1]; at++) paid[edgeVertices[at]] += byRow[edge];
    }
    for (let cut = 0, at = 0; cut < cuts.ends.length; cut++) {
      const price = byRow[edgeCount + 1 + cut];
      earned += price * cuts.sides[cut];
      for (; at < cuts.ends[cut]; at++) paid[cuts.members[at]] += price * cuts.factors[at];
    }
    let [lost, size] = [0, earned];
    for (let variable = 0; variable < paid.length; variable++) {
      lost += Math.max(0, paid[variable] - weights[variable]) * capacities[variable];
      size += paid[variable] * capacities[variable];
    }
    return Math.max(0, earned - lost - 4e-16 * (byRow.length + paid.length + 8) * size);
  }
}
