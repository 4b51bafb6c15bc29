// AssemblyScript: a few rows of the support that lie close together, with their columns.
import { grown, Ints, ints, List } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Support } from "./support.as";

export const MOST_ROWS = 128;
export const COLUMNS_PER_ROW = 3;
/** A column in many rows must not fill the region by itself. */
const FAN_OUT = 6;

@final
export class Region {
  readonly rows: List<i32> = new List<i32>();
  readonly columns: List<i32> = new List<i32>();
  /** A row or a column is in the region, or was tried, if it has the present stamp. */
  private stamp: i32 = 0;
  private rowStamps: Ints = ints(0);
  private readonly columnStamps: Ints = ints(task.graph.vertexCount);

  constructor(private support: Support) {}

  /** Breadth first, through the columns. */
  grow(first: i32, size: i32): void {
    const support = this.support;
    this.rowStamps = grown(this.rowStamps, support.rowCount);
    this.stamp++;
    this.rows.size = 0;
    this.columns.size = 0;
    this.admit(first, size);
    for (let next = 0; next < this.columns.size && this.rows.size < size; next++) {
      const from = support.columnStart[this.columns[next]];
      const length = support.columnStart[this.columns[next] + 1] - from;
      for (
        let tried = 0, at = task.below(length), left = FAN_OUT;
        tried < length && left > 0 && this.rows.size < size;
        tried++
      ) {
        const row = support.columnRows[from + at];
        if (this.rowStamps[row] !== this.stamp) left -= <i32>this.admit(row, size);
        at = at + 1 < length ? at + 1 : 0;
      }
      task.work += 10 + 2 * length;
    }
  }

  private admit(row: i32, size: i32): bool {
    const support = this.support;
    const columns = this.columns;
    const before = columns.size;
    const end = support.start[row + 1];
    let count = before;
    this.rowStamps[row] = this.stamp;
    columns.items = grown(columns.items, before + end - support.start[row] + 1);
    for (let at = support.start[row]; at < end; at++) {
      columns[count] = support.columns[at];
      count += <i32>(this.columnStamps[support.columns[at]] !== this.stamp);
    }
    task.work += 15 + 2 * (end - support.start[row]);
    if (count > COLUMNS_PER_ROW * size) return false;
    for (let at = before; at < count; at++) this.columnStamps[columns[at]] = this.stamp;
    columns.size = count;
    this.rows.push(row);
    return true;
  }
}
