// AssemblyScript: what matters of the present point to a cut modulo k. These are the rows that it nearly meets exactly, and in each
// the columns whose value is not at a bound and whose factor is no multiple of k.
import { Core } from "../../relaxation/core.as";
import { Program } from "../../relaxation/program.as";
import { grown, Ints, ints, List, Reals, reals, zero } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";

/** A value this close to a bound counts as being there, and a row with more surplus than this is of no use. */
const NEGLIGIBLE: f64 = 0.005;
const MOST_SURPLUS: f64 = 0.5;

/** A column counts from its nearer bound. Its digit is how often that bound must be added, to make its factor a multiple of k. */
@final
export class Support {
  modulus: i32 = 2;
  /** By row: its number in the program, its length in the core, its surplus, and its side modulo k. */
  readonly origins: List<i32> = new List<i32>();
  readonly lengths: List<i32> = new List<i32>();
  readonly surpluses: List<f64> = new List<f64>();
  readonly sides: List<i32> = new List<i32>();
  /** The columns of row r are `columns[start[r] .. start[r + 1])`, and likewise its digits, and the rows of a column. */
  readonly start: List<i32> = new List<i32>();
  readonly columns: List<i32> = new List<i32>();
  digits: Ints = ints(0);
  readonly columnStart: Ints = ints(task.graph.vertexCount + 2);
  columnRows: Ints = ints(0);
  /** By column of the core: its value, how far that is from the nearer bound, and that bound. */
  private readonly values: Reals = reals(task.graph.vertexCount);
  readonly distances: Reals = reals(task.graph.vertexCount);
  private readonly bounds: Ints = ints(task.graph.vertexCount);
  private rowSurpluses: Reals = reals(0);

  constructor(
    private program: Program,
    private core: Core,
  ) {}

  get rowCount(): i32 {
    return this.origins.size;
  }

  @inline
  nearerBound(vertex: i32): i32 {
    const capacity = this.program.variables.capacities[vertex];
    return 2 * this.program.values[vertex] > capacity ? capacity : 0;
  }

  /** Reads the point. Returns by how much it breaks the core's rows, on average. */
  measure(): f64 {
    const core = this.core;
    for (let column = 0; column < core.vertices.size; column++) {
      const vertex = core.vertices[column];
      this.values[column] = this.program.values[vertex];
      this.bounds[column] = this.nearerBound(vertex);
      this.distances[column] = abs(this.values[column] - this.bounds[column]);
    }
    let shortfall: f64 = 0;
    this.rowSurpluses = grown(this.rowSurpluses, core.rows.count);
    for (let row = 0; row < core.rows.count; row++) {
      const surplus = core.origins[row] === this.program.limitRow ? Infinity : core.rows.surplusOf(row, this.values);
      this.rowSurpluses[row] = max(0, surplus);
      shortfall += max(0, -surplus) / core.rows.count;
    }
    task.work += core.rows.entries + 15 * core.rows.count;
    return shortfall;
  }

  /** After `measure`. */
  reduceModulo(modulus: i32): void {
    this.modulus = modulus;
    this.origins.size = this.lengths.size = this.surpluses.size = this.sides.size = 0;
    this.start.size = this.columns.size = 0;
    this.start.push(0);
    for (let row = 0; row < this.core.rows.count; row++) if (this.rowSurpluses[row] < MOST_SURPLUS) this.addRow(row);
    this.index();
  }

  private addRow(row: i32): void {
    const rows = this.core.rows;
    const columns = this.columns;
    const modulus = this.modulus;
    let side = rows.sides[row];
    let size = columns.size;
    columns.items = grown(columns.items, size + rows.lengthOf(row));
    this.digits = grown(this.digits, size + rows.lengthOf(row));
    for (let at = rows.start[row], end = rows.start[row + 1]; at < end; at++) {
      const column = rows.members[at];
      side -= <f64>rows.factors[at] * this.bounds[column];
      if (this.distances[column] < NEGLIGIBLE) continue;
      const rest = <i32>rows.factors[at] % modulus;
      columns[size] = column;
      this.digits[size] = this.bounds[column] > 0 ? rest : modulus - rest;
      size += <i32>(rest !== 0);
    }
    task.work += 20 + 4 * rows.lengthOf(row);
    if (size === columns.size) return;
    columns.size = size;
    this.start.push(size);
    this.origins.push(this.core.origins[row]);
    this.lengths.push(rows.lengthOf(row));
    this.surpluses.push(this.rowSurpluses[row]);
    this.sides.push(<i32>(((<i64>side % modulus) + modulus) % modulus));
  }

  private index(): void {
    const start = this.columnStart;
    const columns = this.columns;
    zero(start, this.core.vertices.size + 2);
    this.columnRows = grown(this.columnRows, columns.size);
    for (let at = 0; at < columns.size; at++) start[columns[at] + 2]++;
    for (let column = 0; column < this.core.vertices.size; column++) start[column + 2] += start[column + 1];
    for (let row = 0; row < this.rowCount; row++)
      for (let at = this.start[row]; at < this.start[row + 1]; at++) this.columnRows[start[columns[at] + 1]++] = row;
    task.work += 4 * columns.size;
  }
}
