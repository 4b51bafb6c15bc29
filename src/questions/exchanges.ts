// What swapping one vertex for another does to the value that a solution covers.
import { Decimal } from "../instance/arithmetic/decimal.js";
import { surplusOf } from "../instance/check.js";
import { type Counts, edgesOf, type Incidence, liesIn, verticesOf } from "../instance/hypergraph.js";
import { boundsOf, type Goal, type Problem } from "../instance/problem.js";

export class Exchanges {
  private readonly surplus: Int32Array;
  private readonly most: Int32Array;
  /** By vertex: the value of its edges that lack just one. */
  private readonly gains: Float64Array;
  private readonly values: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly incidence: Incidence,
    private readonly counts: Counts,
  ) {
    this.values = (problem.goal as Goal).values;
    this.surplus = surplusOf(problem.graph, counts);
    this.most = boundsOf(problem).most;
    this.gains = new Float64Array(counts.length);
    for (const [edge, surplus] of this.surplus.entries()) if (surplus === -1) this.credit(this.gains, edge, 1);
  }

  private credit(gains: Float64Array, edge: number, sign: number): void {
    for (const vertex of verticesOf(this.problem.graph, edge)) gains[vertex] += sign * this.values[edge];
  }

  /** The vertices that add something once one `vertex` is dropped, and cost at most `room` more. Those that add most come first. */
  substitutesFor(vertex: number, room: Decimal): number[] {
    const { surplus, counts, most } = this;
    const [{ weights }, gains] = [this.problem.graph, this.gains.slice()];
    for (const edge of edgesOf(this.incidence, vertex))
      if (surplus[edge] === 0 || surplus[edge] === -1) this.credit(gains, edge, surplus[edge] === 0 ? 1 : -1);
    const dearest = room.plus(Decimal.of(weights[vertex])).toNumber();
    return [...gains.keys()]
      .filter(
        (other) => gains[other] > 0 && other !== vertex && counts[other] < most[other] && weights[other] <= dearest,
      )
      .sort((a, b) => gains[b] - gains[a] || weights[a] - weights[b]);
  }

  /** Exactly how much less is covered with `other`, or with nothing, in place of one `vertex`. */
  loss(vertex: number, other?: number): Decimal {
    const only = (own: number | undefined, not: number | undefined, surplus: number): Decimal => {
      const edges = own === undefined ? [] : edgesOf(this.incidence, own);
      const changed = edges.filter(
        (edge) => this.surplus[edge] === surplus && (not === undefined || !liesIn(this.incidence, not, edge)),
      );
      return Decimal.sum(Float64Array.from(changed, (edge) => this.values[edge]));
    };
    return only(vertex, other, 0).minus(only(other, vertex, -1));
  }
}
