// AssemblyScript: an order in which to eliminate the vertices. Two vertices are linked if they share an edge, and
// eliminating one links all that it was linked to. The next is one that adds few links.
import { Ints, ints, List } from "../../wasm/arrays.as";
import { Heap } from "../../wasm/heap.as";
import { task } from "../../wasm/task.as";

/** An order is given up at a vertex with more links. */
export const MAX_WIDTH = 30;

@final
export class Order {
  /** By vertex. For an eliminated one they stay as they were then, and are its scope. */
  readonly links: StaticArray<List<i32>> = new StaticArray<List<i32>>(task.graph.vertexCount);
  readonly vertices: List<i32> = new List<i32>();
  /** Of all tables so far. Infinity once the order is given up. */
  entries: f64 = 0;
  private readonly waiting: Heap = new Heap(task.graph.vertexCount);
  private readonly marks: Ints = ints(task.graph.vertexCount);
  private mark: i32 = 0;
  /** By vertex: how many were eliminated when it was last ranked. */
  private readonly rankedAt: Ints = ints(task.graph.vertexCount);
  private isThorough: bool = false;

  constructor() {
    for (let vertex = 0; vertex < this.links.length; vertex++) this.links[vertex] = new List<i32>();
  }

  get isOver(): bool {
    return this.waiting.size === 0 || this.entries === Infinity;
  }

  /** Starts again. Ties fall differently each time. */
  begin(isThorough: bool): void {
    const graph = task.graph;
    this.isThorough = isThorough;
    this.vertices.size = 0;
    this.entries = 0;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      this.links[vertex].size = 0;
      this.markLinks(vertex);
      for (let index = graph.vertexStart[vertex]; index < graph.vertexStart[vertex + 1]; index++) {
        const edge = graph.vertexEdges[index];
        for (let at = graph.edgeStart[edge]; at < graph.edgeStart[edge + 1]; at++)
          this.link(vertex, graph.edgeVertices[at]);
        task.work += 5 + 2 * graph.edgeSize(edge);
      }
    }
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) this.rank(vertex);
  }

  eliminateNext(): void {
    const vertex = this.waiting.firstExcept(-1);
    const scope = this.links[vertex];
    this.entries += scope.size > MAX_WIDTH ? Infinity : <f64>(1 << scope.size);
    if (scope.size > MAX_WIDTH) return;
    this.waiting.delete(vertex);
    this.vertices.push(vertex);
    for (let at = 0; at < scope.size; at++) {
      const links = this.links[scope[at]];
      let place = 0;
      while (links[place] !== vertex) place++;
      links[place] = links[links.size - 1];
      links.size--;
      this.markLinks(scope[at]);
      for (let other = 0; other < scope.size; other++) this.link(scope[at], scope[other]);
    }
    for (let at = 0; at < scope.size; at++) this.rankAround(scope[at]);
  }

  /** New links also lower the rank of a vertex that is linked to both ends. */
  private rankAround(vertex: i32): void {
    const links = this.links[vertex];
    this.rank(vertex);
    for (let at = 0; this.isThorough && at < links.size; at++)
      if (this.rankedAt[links[at]] !== this.vertices.size && this.links[links[at]].size > 2) this.rank(links[at]);
  }

  private markLinks(vertex: i32): void {
    const links = this.links[vertex];
    this.marks[vertex] = ++this.mark;
    for (let at = 0; at < links.size; at++) this.marks[links[at]] = this.mark;
    task.work += 20 + 3 * links.size;
  }

  /** The vertex's links must be marked. */
  @inline
  private link(vertex: i32, other: i32): void {
    if (this.marks[other] !== this.mark) this.links[vertex].push(other);
    this.marks[other] = this.mark;
  }

  /** By the links that its elimination would add. */
  private rank(vertex: i32): void {
    const links = this.links[vertex];
    let missing = <u64>links.size * <u64>links.size;
    if (links.size <= MAX_WIDTH) {
      this.markLinks(vertex);
      for (let at = 0; at < links.size; at++) {
        const further = this.links[links[at]];
        // A hub is taken to be linked to none of them.
        if (further.size > 8 * MAX_WIDTH) continue;
        for (let index = 0; index < further.size; index++) missing -= <u64>(this.marks[further[index]] === this.mark);
        task.work += 5 + further.size;
      }
    }
    this.waiting.set(vertex, (missing << 16) | (task.bits() >> 16));
    this.rankedAt[vertex] = this.vertices.size;
    task.work += 40;
  }
}
