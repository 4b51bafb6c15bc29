// AssemblyScript: for each open edge, its vertices of least reduced cost.

import { Bytes, Ints, ints, Reals, reals } from "../wasm/arrays.as";
import { task } from "../wasm/task.as";
import { Program } from "./program.as";
import { Taken } from "./taken.as";

/** An edge has as many leaders as it still demands, and so many more. */
const SPARE = 4;
/** Longer lists would be slow to keep in order. */
const MOST_LEADERS = 40;

@final
export class Leaders {
  /** Those of edge e begin at `start[e]`, the best first. A new one must cost less than the edge's bar. */
  private readonly start: Ints = ints(task.graph.edgeCount + 1);
  private vertices: Ints = ints(0);
  private costs: Reals = reals(0);
  private readonly bars: Reals = reals(task.graph.edgeCount);

  constructor(
    private program: Program,
    private taken: Taken,
  ) {
    const graph = task.graph;
    for (let edge = 0; edge < graph.edgeCount; edge++)
      this.start[edge + 1] = this.start[edge] + countFor(edge, graph.demands[edge]);
    this.vertices = ints(this.start[graph.edgeCount]);
    this.costs = reals(this.vertices.length);
  }

  /** After `price`. It goes by vertices, so that it reads memory in order. */
  mark(isMarked: Bytes): void {
    const unmet = this.taken.unmet;
    const graph = task.graph;
    const program = this.program;
    const bars = this.bars;
    const edges = graph.vertexEdges;
    this.vertices.fill(-1);
    this.costs.fill(Infinity);
    for (let edge = 0; edge < graph.edgeCount; edge++) bars[edge] = unmet[edge] > 0 ? Infinity : -Infinity;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      if (this.taken.roomOf(vertex) === 0) continue;
      const cost = program.costOf(vertex) - program.paid[vertex];
      for (let at = graph.vertexStart[vertex], end = graph.vertexStart[vertex + 1]; at < end; at++)
        if (cost < bars[edges[at]]) this.insert(edges[at], unmet[edges[at]], vertex, cost);
    }
    for (let at = 0; at < this.vertices.length; at++) if (this.vertices[at] >= 0) isMarked[this.vertices[at]] = 1;
    task.work += graph.incidences + 8 * graph.vertexCount;
  }

  private insert(edge: i32, unmet: i32, vertex: i32, cost: f64): void {
    const first = this.start[edge];
    const last = first + countFor(edge, unmet) - 1;
    let place = last;
    for (; place > first && this.costs[place - 1] > cost; place--) {
      this.vertices[place] = this.vertices[place - 1];
      this.costs[place] = this.costs[place - 1];
    }
    this.vertices[place] = vertex;
    this.costs[place] = cost;
    this.bars[edge] = this.costs[last];
    task.work += 20 + last - place;
  }
}

function countFor(edge: i32, unmet: i32): i32 {
  return min(task.graph.edgeSize(edge), min(unmet, MOST_LEADERS) + SPARE);
}
