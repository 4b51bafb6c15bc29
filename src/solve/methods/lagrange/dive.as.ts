// AssemblyScript: which vertices a dive takes. It never takes a waiver: those make up for what is unmet at its end.
import { Core } from "../../relaxation/core.as";
import { Program } from "../../relaxation/program.as";
import { Ints, ints, Reals, reals, sortByKey } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";

/** A vertex with this much is always taken. */
const SURE_USAGE: f64 = 0.95;

@final
export class Diver {
  private readonly order: Ints = ints(task.graph.vertexCount);
  private readonly keys: Reals = reals(task.graph.vertexCount);

  constructor(
    private program: Program,
    private core: Core,
  ) {}

  /** What the LP wants of it beyond what is taken, or -1 if it cannot be taken. */
  @inline
  private usageOf(vertex: i32): f64 {
    const variables = this.program.variables;
    const taken = this.core.taken;
    const fits = vertex < variables.firstWaiver && taken.load + variables.loads[vertex] <= variables.limit;
    return fits ? this.program.values[vertex] - taken.counts[vertex] : -1;
  }

  /** Takes the vertices that the LP wants most, a share of all that it wants. The noise makes each dive go another way. */
  takeMostUsed(share: f64, noise: f64): void {
    const vertices = this.core.vertices;
    const taken = this.core.taken;
    let count = 0;
    let total: f64 = 0;
    let most: f64 = 0;
    for (let column = 0; column < vertices.size; column++) most = max(most, this.usageOf(vertices[column]));
    for (let column = 0; column < vertices.size; column++) {
      const usage = this.usageOf(vertices[column]);
      total += max(0, usage);
      if (usage < min(1, most) / 2) continue;
      this.keys[vertices[column]] = -usage - noise * task.uniform();
      this.order[count++] = vertices[column];
    }
    sortByKey(this.order, count, this.keys);
    const enough = <f64>taken.size + share * total;
    for (let at = 0; at < count; at++) {
      const vertex = this.order[at];
      const usage = this.usageOf(vertex);
      if (<f64>taken.size > enough && usage <= SURE_USAGE) break;
      if (usage >= 0 && taken.isUseful(vertex)) taken.add(vertex, this.copiesOf(vertex, usage));
    }
    task.work += 5 * vertices.size + 50 * count;
  }

  private copiesOf(vertex: i32, usage: f64): i32 {
    const variables = this.program.variables;
    const taken = this.core.taken;
    const fitting = variables.loads[vertex] > 0 ? (variables.limit - taken.load) / variables.loads[vertex] : Infinity;
    return max(1, <i32>min(min(usage, fitting), <f64>taken.roomOf(vertex)));
  }

  /** What the waivers of the unmet edges weigh. Infinity if there are no waivers, or if they pass the limit. */
  weightToFinish(): f64 {
    const variables = this.program.variables;
    let weight: f64 = 0;
    let load = this.core.taken.load;
    task.work += 2 * task.graph.edgeCount;
    for (let edge = 0; edge < task.graph.edgeCount; edge++) {
      if (this.core.taken.unmet[edge] <= 0) continue;
      if (!variables.hasLimit) return Infinity;
      weight += task.graph.weights[variables.firstWaiver + edge];
      load += variables.loads[variables.firstWaiver + edge];
    }
    return load <= variables.limit ? weight : Infinity;
  }

  /** Drops the copies that are spare, the dearest first. */
  trim(): void {
    const graph = task.graph;
    const taken = this.core.taken;
    let count = 0;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++)
      if (taken.counts[vertex] > 0) this.order[count++] = vertex;
    sortByKey(this.order, count, graph.weights);
    task.work += 2 * graph.vertexCount + 100 * count;
    while (count > 0) {
      const vertex = this.order[--count];
      let spare = taken.counts[vertex];
      for (let at = graph.vertexStart[vertex]; at < graph.vertexStart[vertex + 1] && spare > 0; at++)
        spare = min(spare, -taken.unmet[graph.vertexEdges[at]]);
      if (spare > 0) taken.add(vertex, -spare);
    }
  }
}
