// AssemblyScript: what a dive has taken so far.
import { copy, Ints, ints } from "../wasm/arrays.as";
import { task } from "../wasm/task.as";
import { Variables } from "../wasm/variables.as";

@final
export class Taken {
  readonly counts: Ints = ints(task.graph.vertexCount);
  /** Of all its copies. */
  size: i64 = 0;
  weight: f64 = 0;
  load: f64 = 0;
  /** By edge: its demand less what it holds. */
  readonly unmet: Ints = ints(task.graph.edgeCount);

  constructor(private variables: Variables) {
    this.clear();
  }

  clear(): void {
    this.counts.fill(0);
    this.size = 0;
    this.weight = this.load = 0;
    copy(this.unmet, task.graph.demands, task.graph.edgeCount);
  }

  /** Not for a waiver. */
  add(vertex: i32, count: i32): void {
    const graph = task.graph;
    this.counts[vertex] += count;
    this.size += count;
    this.weight += count * graph.weights[vertex];
    this.load += count * this.variables.loads[vertex];
    for (let at = graph.vertexStart[vertex]; at < graph.vertexStart[vertex + 1]; at++)
      this.unmet[graph.vertexEdges[at]] -= count;
    task.work += 10 + graph.degree(vertex);
  }

  /** How many more copies it may have. */
  @inline
  roomOf(vertex: i32): i32 {
    return this.variables.capacities[vertex] - this.counts[vertex];
  }

  isUseful(vertex: i32): bool {
    const graph = task.graph;
    for (let at = graph.vertexStart[vertex]; at < graph.vertexStart[vertex + 1]; at++)
      if (this.unmet[graph.vertexEdges[at]] > 0) return true;
    task.work += graph.degree(vertex);
    return false;
  }
}
