// AssemblyScript: a solution from the LP's. It rounds all up, and then takes back what it can, the least wanted first.
import { address, Ints, ints, Reals, reals, sortByKey } from "../../wasm/arrays.as";
import { offerCounts } from "../../wasm/host.as";
import { task } from "../../wasm/task.as";

@final
export class Rounding {
  private readonly counts: Ints = ints(task.graph.vertexCount);
  private readonly used: Ints = ints(task.graph.vertexCount);
  private readonly keys: Reals = reals(task.graph.vertexCount);
  private readonly surplus: Reals = reals(task.graph.edgeCount);

  constructor(private strengths: Reals) {}

  round(values: Reals): void {
    const graph = task.graph;
    let usedCount = 0;
    let weight: f64 = 0;
    for (let edge = 0; edge < graph.edgeCount; edge++) this.surplus[edge] = -graph.demands[edge];
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      this.counts[vertex] = 0;
      const count = <i32>Math.ceil(values[vertex] - 1e-6);
      if (count <= 0) continue;
      this.add(vertex, count);
      this.keys[vertex] = values[vertex] - count - 1e-9 * graph.weights[vertex];
      this.used[usedCount++] = vertex;
    }
    sortByKey(this.used, usedCount, this.keys);
    for (let at = 0; at < usedCount; at++) {
      const vertex = this.used[at];
      if (this.isSpare(vertex)) this.add(vertex, -1);
      weight += this.counts[vertex] * graph.weights[vertex];
    }
    task.work += 3 * graph.vertexCount + usedCount * (50 + (3 * graph.incidences) / graph.vertexCount);
    if (weight * (1 - 1e-12) <= task.cutoff) task.cutoff = offerCounts(address(this.counts));
  }

  private add(vertex: i32, count: i32): void {
    const graph = task.graph;
    this.counts[vertex] += count;
    for (let at = graph.vertexStart[vertex]; at < graph.vertexStart[vertex + 1]; at++)
      this.surplus[graph.vertexEdges[at]] += count * this.strengths[vertex];
  }

  private isSpare(vertex: i32): bool {
    const graph = task.graph;
    for (let at = graph.vertexStart[vertex]; at < graph.vertexStart[vertex + 1]; at++)
      if (this.surplus[graph.vertexEdges[at]] < this.strengths[vertex]) return false;
    return true;
  }
}
