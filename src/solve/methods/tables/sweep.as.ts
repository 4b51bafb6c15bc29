// AssemblyScript: fills all tables, for each choice of the pinned vertices. Each edge is a term in the table of the first
// of its vertices, and each table a term in its parent's.
import { Bytes, bytes, Ints, ints } from "../../wasm/arrays.as";
import { raiseBound } from "../../wasm/host.as";
import { task } from "../../wasm/task.as";
import { Forest, NONE } from "./forest.as";
import { Table } from "./table.as";

@final
export class Sweep {
  entriesLeft: f64;
  private readonly table: Table = new Table();
  private readonly stack: usize;
  private top: i32 = 0;
  /** By vertex: the address of its choices, and its bit in the scope in hand. */
  private readonly choices: Ints = ints(task.graph.vertexCount);
  private readonly bit: Ints = ints(task.graph.vertexCount);
  private readonly selection: Bytes = bytes(task.graph.vertexCount);
  /** Has a bit for each pinned vertex. */
  private pass: i32 = 0;
  private next: i32 = 0;
  private least: f64 = Infinity;

  constructor(private forest: Forest) {
    this.entriesLeft = forest.entries * 2 ** <f64>forest.pinned.size;
    this.stack = heap.alloc(8 * <usize>forest.peak);
    for (let vertex = 0; vertex < this.choices.length; vertex++)
      this.choices[vertex] = <i32>heap.alloc((forest.sizeOf(vertex) + 7) >> 3);
    this.beginTable(forest.sequence[0]);
  }

  step(): void {
    const forest = this.forest;
    const vertex = forest.sequence[this.next];
    this.entriesLeft -= this.table.fillSome();
    if (!this.table.isFull) return;
    memory.copy(this.stack + 8 * forest.base[vertex], this.stack + 8 * this.top, 8 * forest.sizeOf(vertex));
    this.top = forest.base[vertex] + forest.sizeOf(vertex);
    if (++this.next === forest.sequence.length) this.endPass();
    this.beginTable(forest.sequence[this.next]);
  }

  /** 1 or 0 for a pinned vertex that this pass takes or leaves out, and NONE for any other. */
  @inline
  private pinOf(vertex: i32): i32 {
    const index = this.forest.place[vertex] - this.bit.length;
    return index < 0 ? NONE : (this.pass >> index) & 1;
  }

  private beginTable(vertex: i32): void {
    const forest = this.forest;
    const scope = forest.scopeOf(vertex);
    const without = this.pinOf(vertex) === 1 ? Infinity : 0.0;
    const within = this.pinOf(vertex) === 0 ? Infinity : task.graph.weights[vertex];
    for (let at = 0; at < scope.size; at++) this.bit[scope[at]] = 1 << at;
    this.table.begin(without, within, scope.size, this.stack + 8 * this.top, this.choices[vertex]);
    for (let at = task.graph.vertexStart[vertex]; at < task.graph.vertexStart[vertex + 1]; at++)
      this.addEdge(vertex, task.graph.vertexEdges[at]);
    for (let child = forest.firstChild[vertex]; child !== NONE; child = forest.sibling[child]) {
      const links = forest.scopeOf(child);
      let mask = 0;
      for (let at = 1; at < links.size; at++) mask |= this.bit[links[at]];
      this.table.add(mask, 0, this.stack + 8 * forest.base[child]);
    }
    task.work += 100;
  }

  /** Unless it has an earlier vertex. */
  private addEdge(vertex: i32, edge: i32): void {
    const graph = task.graph;
    let mask = 0;
    let demand = graph.demands[edge];
    for (let at = graph.edgeStart[edge]; at < graph.edgeStart[edge + 1]; at++) {
      const other = graph.edgeVertices[at];
      if (this.forest.place[other] < this.forest.place[vertex]) return;
      if (other === vertex) continue;
      if (this.pinOf(other) === NONE) mask |= this.bit[other];
      else demand -= this.pinOf(other);
    }
    this.table.add(mask, demand, 0);
  }

  /** Only the roots' tables are left, each with its one entry. */
  private endPass(): void {
    let weight: f64 = 0;
    for (let at = 0; at < this.top; at++) weight += load<f64>(this.stack + 8 * at);
    if (weight <= task.cutoff && weight < Infinity) this.offer();
    this.least = min(this.least, weight);
    this.next = 0;
    this.top = 0;
    task.isDone = ++this.pass === 1 << this.forest.pinned.size;
    if (task.isDone) raiseBound(this.least);
  }

  /** Reads the choices from the last vertex back. */
  private offer(): void {
    const selection = this.selection;
    for (let index = selection.length - 1; index >= 0; index--) {
      const vertex = this.forest.sequence[index];
      const scope = this.forest.scopeOf(vertex);
      let entry = 0;
      for (let at = 0; at < scope.size; at++) entry |= (<i32>selection[scope[at]]) << at;
      selection[vertex] = (load<u8>(this.choices[vertex] + (entry >> 3)) >> <u8>(entry & 7)) & 1;
    }
    task.offer(selection);
  }
}
