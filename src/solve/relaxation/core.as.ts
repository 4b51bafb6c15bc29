// AssemblyScript: the core of an LP, which is the few rows and vertices that matter at the present point and prices.
import { Bytes, bytes, Ints, ints, List, Reals, reals } from "../wasm/arrays.as";
import { task } from "../wasm/task.as";
import { localOrder } from "./locality.as";
import { Membership } from "./membership.as";
import { Program } from "./program.as";
import { Rows } from "./rows.as";
import { Taken } from "./taken.as";

const ABSENT = -1;
/** Of more edges than this for each vertex, a random share comes in. */
const EDGES_PER_VERTEX = 3;

/** Its vertices are numbered from 0, as columns. A column counts what its vertex has beyond what is taken. */
@final
export class Core {
  /** By column. */
  readonly vertices: List<i32> = new List<i32>();
  /** Their members are columns. */
  readonly rows: Rows = new Rows();
  /** By row: its number in the program. */
  readonly origins: List<i32> = new List<i32>();
  readonly taken: Taken;
  private readonly membership: Membership;
  private readonly order: Ints = localOrder();
  /** By vertex, as of the last `choose`. */
  private readonly columnOf: Ints = ints(task.graph.vertexCount, ABSENT);
  /** By edge: what the point puts into it; and its length in the core, which then becomes its next free entry, or ABSENT. */
  private readonly held: Reals = reals(task.graph.edgeCount);
  private readonly next: Ints = ints(task.graph.edgeCount);
  /** By column: what was taken of it when the rows were written, and whether `narrow` keeps it. */
  private readonly takenBefore: Ints = ints(task.graph.vertexCount);
  private readonly isKept: Bytes = bytes(task.graph.vertexCount);

  constructor(private program: Program) {
    const taken = new Taken(program.variables);
    this.taken = taken;
    this.membership = new Membership(program, taken);
  }

  has(vertex: i32): bool {
    return this.columnOf[vertex] !== ABSENT;
  }

  /** After `price`. A vertex comes in if it is paid this share of its cost, and an edge if its surplus is below `margin`. */
  choose(leastPay: f64, margin: f64): void {
    this.chooseVertices(leastPay);
    this.rows.truncate(0);
    this.origins.size = 0;
    this.measureEdges();
    this.chooseEdges(margin);
    this.fillEdges();
    if (this.program.variables.hasLimit) this.writeLimit();
    for (let cut = 0; cut < this.program.cuts.count; cut++) this.writeCut(cut);
  }

  private chooseVertices(leastPay: f64): void {
    this.membership.beginRound(this.vertices);
    this.vertices.size = 0;
    for (let at = 0; at < this.order.length; at++) {
      const vertex = this.order[at];
      const isIn = this.membership.admits(vertex, leastPay);
      this.columnOf[vertex] = isIn ? this.vertices.size : ABSENT;
      if (isIn) this.vertices.push(vertex);
      else this.program.values[vertex] = this.taken.counts[vertex];
    }
    this.noteTaken();
    task.work += 10 * this.order.length;
  }

  private noteTaken(): void {
    for (let column = 0; column < this.vertices.size; column++)
      this.takenBefore[column] = this.taken.counts[this.vertices[column]];
  }

  /** This and `fillEdges` go by the core's vertices, since an edge may have many times as many. */
  private measureEdges(): void {
    const graph = task.graph;
    const held = this.held;
    const lengths = this.next;
    held.fill(0);
    lengths.fill(0);
    for (let column = 0; column < this.vertices.size; column++) {
      const vertex = this.vertices[column];
      const value = max(0, this.program.values[vertex] - this.takenBefore[column]);
      const amount = value * this.program.variables.strengths[vertex];
      for (let at = graph.vertexStart[vertex], end = graph.vertexStart[vertex + 1]; at < end; at++) {
        held[graph.vertexEdges[at]] += amount;
        lengths[graph.vertexEdges[at]]++;
      }
    }
  }

  private chooseEdges(margin: f64): void {
    const graph = task.graph;
    const prices = this.program.prices;
    const unmet = this.taken.unmet;
    let near = 0;
    for (let edge = 0; edge < graph.edgeCount; edge++)
      near += <i32>(unmet[edge] > 0 && this.held[edge] < unmet[edge] + margin);
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      const length = this.next[edge];
      const isNear = unmet[edge] > 0 && this.held[edge] < unmet[edge] + margin;
      this.next[edge] = ABSENT;
      if (unmet[edge] <= 0) prices[edge] = 0;
      if (prices[edge] === 0 && !(isNear && task.below(near) < EDGES_PER_VERTEX * graph.vertexCount)) continue;
      this.next[edge] = this.rows.entries;
      this.rows.reserve(length);
      this.rows.entries += length;
      this.close(unmet[edge], edge);
    }
    task.work += 10 * graph.edgeCount;
  }

  private fillEdges(): void {
    const graph = task.graph;
    const next = this.next;
    const members = this.rows.members;
    const factors = this.rows.factors;
    for (let column = 0; column < this.vertices.size; column++) {
      const vertex = this.vertices[column];
      const strength = <f32>this.program.variables.strengths[vertex];
      for (let at = graph.vertexStart[vertex], end = graph.vertexStart[vertex + 1]; at < end; at++) {
        const place = next[graph.vertexEdges[at]];
        if (place === ABSENT) continue;
        next[graph.vertexEdges[at]] = place + 1;
        members[place] = column;
        factors[place] = strength;
      }
      task.work += 20 + 4 * graph.degree(vertex);
    }
  }

  private writeLimit(): void {
    const variables = this.program.variables;
    this.rows.reserve(this.vertices.size);
    for (let column = 0; column < this.vertices.size; column++) {
      const load = variables.loads[this.vertices[column]];
      if (load > 0) this.rows.put(column, <f32>-load);
    }
    this.close(this.taken.load - variables.limit, this.program.limitRow);
  }

  private writeCut(cut: i32): void {
    const cuts = this.program.cuts;
    const rows = this.rows;
    const first = cuts.start[cut];
    const end = cuts.start[cut + 1];
    let side = cuts.sides[cut];
    if (this.taken.size > 0)
      for (let at = first; at < end; at++) side -= cuts.factors[at] * <f64>this.taken.counts[cuts.members[at]];
    task.work += 20 + 2 * (end - first);
    if (side <= 0) {
      this.program.prices[this.program.firstCut + cut] = 0;
      return;
    }
    rows.reserve(end - first);
    let entries = rows.entries;
    for (let at = first; at < end; at++) {
      const column = this.columnOf[cuts.members[at]];
      rows.members[entries] = column;
      rows.factors[entries] = cuts.factors[at];
      entries += <i32>(column !== ABSENT);
    }
    rows.entries = entries;
    this.close(side, this.program.firstCut + cut);
  }

  private close(side: f64, origin: i32): void {
    this.rows.close(side);
    this.origins.push(origin);
  }

  /** After more was taken: drops the rows that are met, and the columns that are used up or lie in no other row. */
  narrow(): void {
    const rows = this.rows;
    const moves = this.takenBefore;
    for (let column = 0; column < this.vertices.size; column++) {
      moves[column] = this.taken.counts[this.vertices[column]] - moves[column];
      this.isKept[column] = 0;
    }
    let kept = 0;
    rows.entries = 0;
    for (let row = 0, from = 0, count = rows.count; row < count; row++) {
      const end = rows.start[row + 1];
      const isLimit = this.origins[row] === this.program.limitRow;
      let side = rows.sides[row];
      for (let at = from; at < end; at++) side -= rows.factors[at] * <f32>moves[rows.members[at]];
      if (side > 0 || isLimit) {
        this.keepEntries(from, end, isLimit ? 0 : <f32>side);
        rows.start[kept + 1] = rows.entries;
        rows.sides[kept] = side;
        this.origins[kept++] = this.origins[row];
      } else this.program.prices[this.origins[row]] = 0;
      task.work += 10 + 4 * (end - from);
      from = end;
    }
    rows.truncate(kept);
    this.origins.size = kept;
    this.renumber();
  }

  /** A column that meets the row alone needs no greater factor. */
  private keepEntries(from: i32, end: i32, mostFactor: f32): void {
    const rows = this.rows;
    for (let at = from; at < end; at++) {
      const column = rows.members[at];
      if (this.taken.roomOf(this.vertices[column]) === 0) continue;
      rows.put(column, min(rows.factors[at], mostFactor));
      this.isKept[column] = 1;
    }
  }

  private renumber(): void {
    const rows = this.rows;
    const numbers = this.takenBefore;
    let kept = 0;
    for (let column = 0; column < this.vertices.size; column++) {
      numbers[column] = kept;
      if (this.isKept[column]) this.vertices[kept++] = this.vertices[column];
    }
    this.vertices.size = kept;
    for (let at = 0; at < rows.entries; at++) rows.members[at] = numbers[rows.members[at]];
    this.noteTaken();
    task.work += rows.entries + 10 * kept;
  }
}
