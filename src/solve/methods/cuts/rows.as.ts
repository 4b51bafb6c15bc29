// AssemblyScript: the rows of an LP that changes from round to round. Each says that its vertices hold at least its demand. A
// vertex that stands in a row several times counts that often, so all numbers are whole.
import { grown, Ints, ints, List } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";

export const NO_EDGE = -1;

@final
export class Rows {
  /** Row r is `members[start[r] .. start[r + 1])`. */
  readonly start: List<i32> = new List<i32>();
  readonly members: List<i32> = new List<i32>();
  readonly demands: List<i32> = new List<i32>();
  /** The edge that it is, or NO_EDGE for a cut. */
  readonly edges: List<i32> = new List<i32>();
  /** A further member that counts by a share, which is 0 in most rows. */
  readonly extras: List<i32> = new List<i32>();
  readonly shares: List<f64> = new List<f64>();
  /** For how many rounds it has been of no use. */
  readonly ages: List<i32> = new List<i32>();
  readonly prices: List<f64> = new List<f64>();
  /** After `index`: the rows of each vertex. */
  readonly columnStart: Ints = ints(task.graph.vertexCount + 2);
  columnRows: Ints = ints(0);

  constructor() {
    this.start.push(0);
  }

  @inline
  get count(): i32 {
    return this.demands.size;
  }

  /** Makes a row of the members that were pushed since the last. */
  close(demand: i32, edge: i32, extra: i32 = 0, share: f64 = 0): void {
    this.start.push(this.members.size);
    this.demands.push(demand);
    this.edges.push(edge);
    this.extras.push(extra);
    this.shares.push(share);
    this.ages.push(0);
    this.prices.push(0);
  }

  /** Drops the rows of this age. */
  dropAged(age: i32): void {
    let kept = 0;
    let filled = 0;
    for (let row = 0, from = 0; row < this.count; row++) {
      const end = this.start[row + 1];
      if (this.ages[row] < age) {
        for (let at = from; at < end; at++) this.members[filled++] = this.members[at];
        this.start[kept + 1] = filled;
        this.demands[kept] = this.demands[row];
        this.edges[kept] = this.edges[row];
        this.extras[kept] = this.extras[row];
        this.shares[kept] = this.shares[row];
        this.ages[kept] = this.ages[row];
        this.prices[kept++] = this.prices[row];
      }
      from = end;
    }
    this.members.size = filled;
    this.start.size = kept + 1;
    this.demands.size =
      this.edges.size =
      this.extras.size =
      this.shares.size =
      this.ages.size =
      this.prices.size =
        kept;
  }

  index(): void {
    const start = this.columnStart;
    start.fill(0);
    this.columnRows = grown(this.columnRows, this.members.size);
    for (let at = 0; at < this.members.size; at++) start[this.members[at] + 2]++;
    for (let vertex = 2; vertex < start.length; vertex++) start[vertex] += start[vertex - 1];
    for (let row = 0; row < this.count; row++)
      for (let at = this.start[row]; at < this.start[row + 1]; at++)
        this.columnRows[start[this.members[at] + 1]++] = row;
    task.work += 8 * this.members.size + 10 * this.count + 2 * start.length;
  }
}
