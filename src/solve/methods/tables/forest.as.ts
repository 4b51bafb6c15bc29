// AssemblyScript: where each table is kept. A vertex's parent is the first of its scope to be eliminated. Each vertex comes
// right after all that lie below it, so the tables that wait for their parents form a stack.
import { Ints, ints, List, Reals, reals, sortByKey, zero } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Order } from "./order.as";

export const NONE = -1;

@final
export class Forest {
  /** By vertex: its place in the order, its children as a list, and where on the stack its table waits. */
  readonly place: Ints = ints(task.graph.vertexCount);
  readonly firstChild: Ints = ints(task.graph.vertexCount);
  readonly sibling: Ints = ints(task.graph.vertexCount);
  readonly base: Ints = ints(task.graph.vertexCount);
  readonly sequence: Ints = ints(task.graph.vertexCount);
  /** Vertices that are in no scope and come last. All tables are filled once for each choice of them. */
  readonly pinned: List<i32> = new List<i32>();
  /** Of all tables, and the most that are on the stack at a time. */
  entries: f64 = 0;
  peak: f64 = 0;
  private readonly load: Reals = reals(task.graph.vertexCount);
  private readonly waiting: List<i32> = new List<i32>();

  constructor(private order: Order) {
    for (let at = 0; at < order.vertices.size; at++) this.place[order.vertices[at]] = at;
    for (let vertex = 0; vertex < order.vertices.size; vertex++)
      sortByKey(order.links[vertex].items, order.links[vertex].size, this.place);
    this.arrange();
  }

  @inline
  scopeOf(vertex: i32): List<i32> {
    return this.order.links[vertex];
  }

  @inline
  sizeOf(vertex: i32): i32 {
    return 1 << this.scopeOf(vertex).size;
  }

  /** Halves the most entries. What is left of each scope is still linked throughout, so the order holds. */
  pinBusiest(): void {
    const load = this.load;
    let busiest = 0;
    zero(load, load.length);
    for (let vertex = 0; vertex < load.length; vertex++)
      for (let at = 0; at < this.scopeOf(vertex).size; at++) load[this.scopeOf(vertex)[at]] += this.sizeOf(vertex);
    for (let vertex = 0; vertex < load.length; vertex++) if (load[vertex] > load[busiest]) busiest = vertex;
    for (let vertex = 0; vertex < load.length; vertex++) {
      const scope = this.scopeOf(vertex);
      const size = vertex === busiest ? 0 : scope.size;
      scope.size = 0;
      for (let at = 0; at < size; at++) if (scope[at] !== busiest) scope.push(scope[at]);
    }
    this.place[busiest] = load.length + this.pinned.size;
    this.pinned.push(busiest);
    this.arrange();
  }

  private arrange(): void {
    const waiting = this.waiting;
    this.firstChild.fill(NONE);
    for (let vertex = 0; vertex < this.place.length; vertex++) {
      const scope = this.scopeOf(vertex);
      if (scope.size === 0) waiting.push(vertex);
      else {
        this.sibling[vertex] = this.firstChild[scope[0]];
        this.firstChild[scope[0]] = vertex;
      }
    }
    for (let count = this.sequence.length; waiting.size > 0; ) {
      const vertex = waiting.pop();
      this.sequence[--count] = vertex;
      for (let child = this.firstChild[vertex]; child !== NONE; child = this.sibling[child]) waiting.push(child);
    }
    this.measure();
    task.work += 100 * this.place.length;
  }

  /** A table is filled on top of its children's, and then moves down into their place. */
  private measure(): void {
    let top: f64 = 0;
    this.entries = 0;
    this.peak = 0;
    for (let at = 0; at < this.sequence.length; at++) {
      const vertex = this.sequence[at];
      this.entries += this.sizeOf(vertex);
      this.peak = max(this.peak, top + this.sizeOf(vertex));
      for (let child = this.firstChild[vertex]; child !== NONE; child = this.sibling[child]) top -= this.sizeOf(child);
      this.base[vertex] = <i32>min(top, i32.MAX_VALUE);
      top += this.sizeOf(vertex);
    }
  }
}
