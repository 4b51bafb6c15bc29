// AssemblyScript: a choice of vertices for a counted part, with what one more or one fewer of each would change.
import { IndexSet, Ints, ints, Reals, reals } from "../../wasm/arrays.as";
import { Goal } from "../../wasm/goal.as";
import { task } from "../../wasm/task.as";

@final
export class Walk {
  readonly counts: Ints = ints(task.graph.vertexCount);
  readonly chosen: IndexSet = new IndexSet(task.graph.vertexCount);
  size: i32 = 0;
  weight: f64 = 0;
  covered: f64 = 0;
  /** By edge: its demand less what it holds, and its value if that is 1. */
  readonly lacking: Ints = task.graph.demands;
  private readonly stakes: Reals = reals(task.graph.edgeCount);

  constructor(private goal: Goal) {
    for (let edge = 0; edge < this.stakes.length; edge++)
      this.stakes[edge] = this.lacking[edge] === 1 ? goal.values[edge] : 0;
  }

  gainOf(vertex: i32): f64 {
    const edges = task.graph.vertexEdges;
    const stakes = this.stakes;
    const end = task.graph.vertexStart[vertex + 1];
    let at = task.graph.vertexStart[vertex];
    let even: f64 = 0;
    let odd: f64 = 0;
    task.work += 60 + (3 * (end - at)) / 2;
    for (; at + 1 < end; at += 2) {
      even += stakes[edges[at]];
      odd += stakes[edges[at + 1]];
    }
    return even + odd + (at < end ? stakes[edges[at]] : 0);
  }

  /** By 1 or -1. `value` is what `gainOf` gives without that copy. */
  change(vertex: i32, by: i32, value: f64): void {
    const graph = task.graph;
    const values = this.goal.values;
    const lacking = this.lacking;
    const stakes = this.stakes;
    for (let at = graph.vertexStart[vertex], end = graph.vertexStart[vertex + 1]; at < end; at++) {
      const edge = graph.vertexEdges[at];
      const left = lacking[edge] - by;
      lacking[edge] = left;
      stakes[edge] = values[edge] * <f64>(<i32>(left === 1));
    }
    if (this.counts[vertex] === 0) this.chosen.add(vertex);
    this.counts[vertex] += by;
    if (this.counts[vertex] === 0) this.chosen.delete(vertex);
    this.size += by;
    this.weight += by * graph.weights[vertex];
    this.covered += by * value;
    task.work += 40 + 4 * graph.degree(vertex);
  }

  add(vertex: i32): void {
    this.change(vertex, 1, this.gainOf(vertex));
  }

  /** Returns the value that is lost. */
  drop(vertex: i32): f64 {
    this.change(vertex, -1, 0);
    const lost = this.gainOf(vertex);
    this.covered -= lost;
    return lost;
  }
}
