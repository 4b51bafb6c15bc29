// AssemblyScript: rows laid out for SIMD. A block is four columns side by side, and a piece is a row's four factors in one block.
import { address, grown, Ints, ints } from "../wasm/arrays.as";
import { task } from "../wasm/task.as";
import { Rows } from "./rows.as";

export type Singles = StaticArray<f32>;

/** Rows of up to so many pieces are put in the order of their length, which lets the processor foresee where each loop ends. */
const SORTED_LENGTHS = 256;

@final
export class Pieces {
  /** By turn: the row, and the end of its pieces, which follow those of the turn before. */
  order: Ints = ints(0);
  ends: Ints = ints(0);
  /** By piece: the address of its block, and four factors. */
  blocks: Ints = ints(0);
  factors: Singles = new StaticArray<f32>(0);
  /** By block: its latest row, and then its latest piece. */
  private readonly latest: Ints = ints((task.graph.vertexCount + 3) >> 2);
  private lengths: Ints = ints(0);
  private readonly byLength: Ints = ints(SORTED_LENGTHS + 1);

  /** Each factor is multiplied by its column's scale. The blocks lie `blockBytes` apart, from `firstBlock` on. */
  pack(rows: Rows, scales: Singles, firstBlock: usize, blockBytes: i32): void {
    const count = this.sort(rows);
    const latest = this.latest;
    this.ends = grown(this.ends, rows.count);
    this.blocks = grown(this.blocks, count);
    this.factors = grown(this.factors, 4 * count);
    memory.fill(address(this.factors), 0, (<usize>count) << 4);
    latest.fill(-1);
    for (let turn = 0, end = 0; turn < rows.count; turn++) {
      const first = end;
      for (let at = rows.start[this.order[turn]], last = rows.start[this.order[turn] + 1]; at < last; at++) {
        const column = rows.members[at];
        const isNew = latest[column >> 2] < first;
        const piece = select(end, latest[column >> 2], isNew);
        end += <i32>isNew;
        latest[column >> 2] = piece;
        this.blocks[piece] = <i32>firstBlock + (column >> 2) * blockBytes;
        this.factors[4 * piece + (column & 3)] = rows.factors[at] * scales[column];
      }
      this.ends[turn] = end;
    }
    task.work += 5 * rows.entries + 50 * rows.count + latest.length / 2;
  }

  /** Fills `order`, and returns the number of pieces. */
  private sort(rows: Rows): i32 {
    const byLength = this.byLength;
    const members = rows.members;
    const latest = this.latest;
    this.order = grown(this.order, rows.count);
    this.lengths = grown(this.lengths, rows.count);
    byLength.fill(0);
    latest.fill(-1);
    let count = 0;
    for (let row = 0; row < rows.count; row++) {
      let length = 0;
      for (let at = rows.start[row], end = rows.start[row + 1]; at < end; at++) {
        length += <i32>(latest[members[at] >> 2] !== row);
        latest[members[at] >> 2] = row;
      }
      count += length;
      this.lengths[row] = min(length, SORTED_LENGTHS - 1);
      byLength[this.lengths[row] + 1]++;
    }
    for (let length = 0; length < SORTED_LENGTHS; length++) byLength[length + 1] += byLength[length];
    for (let row = 0; row < rows.count; row++) this.order[byLength[this.lengths[row]]++] = row;
    return count;
  }
}
