// AssemblyScript: looks for a solution that weighs no more than a packing proves. Such a one holds just the demand of each
// group, and no other vertex that costs. So this only swaps within groups, by probSAT's rule (Balint and Schöning).
import { Bytes, bytes, IndexSet, Ints, ints, Reals, reals, sortByKey } from "../../wasm/arrays.as";
import { raiseBound } from "../../wasm/host.as";
import { Packing } from "../../wasm/packing.as";
import { task } from "../../wasm/task.as";

export * from "../../wasm/exports.as";

/** The group of a vertex that never moves. */
const STAYS = -1;
const MAX_BREAKS = 63;

@final
class SwapSearch {
  private readonly packing: Packing = new Packing();
  private readonly selection: Bytes = bytes(task.graph.vertexCount);
  private readonly groupOf: Ints = ints(task.graph.vertexCount, STAYS);
  private readonly surplus: Ints = ints(task.graph.edgeCount);
  private readonly shortEdges: IndexSet = new IndexSet(task.graph.edgeCount);
  private readonly odds: Reals = reals(MAX_BREAKS + 1);
  /** By edge: the group that it lies in, whose swaps leave it as it is. */
  private readonly innerGroup: Ints = ints(task.graph.edgeCount, STAYS);
  private weight: f64 = 0;
  private fewestShort: i32 = i32.MAX_VALUE;

  constructor() {
    const graph = task.graph;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++)
      this.selection[vertex] = <u8>(graph.weights[vertex] === 0);
    for (let group = 0; group < this.packing.demands.size; group++) this.chooseCheapest(group);
    raiseBound(this.weight * (1 - 1e-13));
    for (let edge = 0; edge < graph.edgeCount; edge++) this.addEdge(edge);
    const meanSize = <f64>graph.incidences / graph.edgeCount;
    for (let breaks = 0; breaks <= MAX_BREAKS; breaks++)
      this.odds[breaks] = meanSize < 3.5 ? (0.9 + breaks) ** -2.06 : (meanSize - 0.9) ** -breaks;
  }

  /** Only the vertices that weigh as much as the dearest chosen one can change places. */
  private chooseCheapest(group: i32): void {
    const weights = task.graph.weights;
    const size = this.packing.start[group + 1] - this.packing.start[group];
    const members = ints(size);
    for (let at = 0; at < size; at++) members[at] = this.packing.members[this.packing.start[group] + at];
    sortByKey(members, size, weights);
    const demand = this.packing.demands[group];
    const dearest = weights[members[demand - 1]];
    for (let at = 0; at < size; at++) {
      if (weights[members[at]] === dearest && dearest > 0) this.groupOf[members[at]] = group;
      if (at >= demand) continue;
      this.selection[members[at]] = 1;
      this.weight += weights[members[at]];
    }
  }

  private addEdge(edge: i32): void {
    const graph = task.graph;
    let group = this.groupOf[graph.edgeVertices[graph.edgeStart[edge]]];
    let reachable = 0;
    this.surplus[edge] = -graph.demands[edge];
    for (let at = graph.edgeStart[edge]; at < graph.edgeStart[edge + 1]; at++) {
      const vertex = graph.edgeVertices[at];
      this.surplus[edge] += this.selection[vertex];
      if (this.groupOf[vertex] !== STAYS || this.selection[vertex]) reachable++;
      if (this.groupOf[vertex] !== group) group = STAYS;
    }
    if (reachable < graph.demands[edge]) task.isDone = true;
    if (this.surplus[edge] < 0) this.shortEdges.add(edge);
    this.innerGroup[edge] = group;
  }

  run(): void {
    // Another method has shown that no solution is this light.
    if (task.bound > this.weight * (1 + 1e-9)) task.isDone = true;
    while (task.hasTime && this.shortEdges.size > 0) {
      this.mend(this.shortEdges.items[task.below(this.shortEdges.size)]);
      this.fewestShort = min(this.fewestShort, this.shortEdges.size);
    }
    // A walk has no tree, but one that has come close is likely to arrive.
    task.progress = (1.0 + this.fewestShort) ** -2;
    if (this.shortEdges.size > 0) return;
    task.offer(this.selection);
    task.isDone = true;
  }

  /** Draws one of the swaps that bring a vertex into the edge. The fewer edges a swap breaks, the likelier it is. */
  private mend(edge: i32): void {
    const graph = task.graph;
    const packing = this.packing;
    let total: f64 = 0;
    let entering = -1;
    let leaving = -1;
    for (let at = graph.edgeStart[edge]; at < graph.edgeStart[edge + 1]; at++) {
      const vertex = graph.edgeVertices[at];
      const group = this.groupOf[vertex];
      if (group === STAYS || this.selection[vertex]) continue;
      for (let index = packing.start[group]; index < packing.start[group + 1]; index++) {
        const other = packing.members[index];
        if (!this.selection[other] || this.groupOf[other] !== group) continue;
        const odds = this.odds[this.breaksWithout(other)];
        total += odds;
        if (task.uniform() * total > odds) continue;
        entering = vertex;
        leaving = other;
      }
    }
    task.work += 60;
    if (entering < 0) return;
    this.flip(entering, 1);
    this.flip(leaving, -1);
  }

  @inline
  private breaksWithout(vertex: i32): i32 {
    const graph = task.graph;
    const edges = graph.vertexEdges;
    const surplus = this.surplus;
    const innerGroup = this.innerGroup;
    let breaks = 0;
    for (let at = graph.vertexStart[vertex], end = graph.vertexStart[vertex + 1]; at < end; at++)
      breaks += <i32>(surplus[edges[at]] <= 0) & <i32>(innerGroup[edges[at]] === STAYS);
    task.work += 10 + graph.degree(vertex);
    return min(breaks, MAX_BREAKS);
  }

  @inline
  private flip(vertex: i32, change: i32): void {
    const graph = task.graph;
    const surplus = this.surplus;
    this.selection[vertex] = <u8>(change > 0);
    for (let at = graph.vertexStart[vertex], end = graph.vertexStart[vertex + 1]; at < end; at++) {
      const edge = graph.vertexEdges[at];
      surplus[edge] += change;
      if (change > 0 && surplus[edge] === 0) this.shortEdges.delete(edge);
      if (change < 0 && surplus[edge] === -1) this.shortEdges.add(edge);
    }
    task.work += 3 * graph.degree(vertex);
  }
}

let search = changetype<SwapSearch>(0);

export function start(): void {
  search = new SwapSearch();
}

export function run(): void {
  search.run();
}
