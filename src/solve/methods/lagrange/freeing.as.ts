// AssemblyScript: what a dive keeps of a solution. It frees either a region, or what wastes most.
import { Program } from "../../relaxation/program.as";
import { Taken } from "../../relaxation/taken.as";
import { Bytes, bytes, Ints, ints, List, Reals, reals, sortByKey } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";

/** A region has from so many copies to so many, with each doubling as likely as the next. */
const LEAST_REGION: f64 = 15;
const MOST_REGION: f64 = 250;
/** By this chance it begins where the solution and the LP disagree, and otherwise anywhere. */
const DISPUTED_CHANCE: f64 = 0.7;
/** The other way keeps up to this share. Its noise is so many times the mean waste. */
const MOST_KEPT: f64 = 0.95;
const WASTE_NOISE: f64 = 2;

@final
export class Freeing {
  private readonly order: Ints = ints(task.graph.vertexCount);
  private readonly keys: Reals = reals(task.graph.vertexCount);
  private readonly edges: List<i32> = new List<i32>();
  private readonly isReached: Bytes = bytes(task.graph.edgeCount);

  constructor(
    private program: Program,
    private taken: Taken,
  ) {}

  /** The program has the root's point and prices, and nothing is taken yet. */
  takeMostOf(solution: Ints, regionChance: f64): void {
    for (let vertex = 0; vertex < solution.length; vertex++)
      if (solution[vertex] > 0) this.taken.add(vertex, solution[vertex]);
    task.work += 2 * solution.length;
    const size = <f64>this.taken.size;
    const least = min(size, LEAST_REGION);
    if (size === 0) return;
    if (task.uniform() < regionChance)
      this.freeRegion(<i32>(least * (min(size, MOST_REGION) / least) ** task.uniform()));
    else this.freeWasteful(<i64>(size * MOST_KEPT * task.uniform()));
  }

  /** As in the refinement of Caprara, Fischetti and Toth. */
  private freeWasteful(kept: i64): void {
    const counts = this.taken.counts;
    let count = 0;
    let total: f64 = 0;
    for (let vertex = 0; vertex < counts.length; vertex++) {
      if (counts[vertex] === 0) continue;
      this.order[count++] = vertex;
      this.keys[vertex] = this.wasteOf(vertex);
      total += this.keys[vertex];
    }
    for (let at = 0; at < count; at++)
      this.keys[this.order[at]] += ((WASTE_NOISE * total) / count + 1e-300) * task.uniform();
    sortByKey(this.order, count, this.keys);
    task.work += 2 * counts.length + 200 * count;
    while (this.taken.size > kept) {
      const vertex = this.order[--count];
      this.taken.add(vertex, -(<i32>min<i64>(counts[vertex], this.taken.size - kept)));
    }
  }

  /** Its reduced cost, and its share of what its edges are paid for holding too many. */
  private wasteOf(vertex: i32): f64 {
    const graph = task.graph;
    let waste = max(0, this.program.costOf(vertex) - this.program.paid[vertex]);
    for (let at = graph.vertexStart[vertex]; at < graph.vertexStart[vertex + 1]; at++) {
      const edge = graph.vertexEdges[at];
      const surplus = <f64>-this.taken.unmet[edge];
      if (surplus > 0) waste += (this.program.prices[edge] * surplus) / (surplus + graph.demands[edge]);
    }
    return waste;
  }

  /** Breadth first. From each edge it frees a copy of each vertex, and goes on through those and through one by chance. */
  private freeRegion(size: i32): void {
    const graph = task.graph;
    const edges = this.edges;
    this.isReached.fill(0);
    edges.size = 0;
    edges.push(task.uniform() < DISPUTED_CHANCE ? this.disputedEdge() : task.below(graph.edgeCount));
    for (let next = 0, left = size; next < edges.size && left > 0; next++) {
      const first = graph.edgeStart[edges[next]];
      const length = graph.edgeSize(edges[next]);
      for (let at = first; at < first + length && left > 0; at++) {
        if (this.taken.counts[graph.edgeVertices[at]] === 0) continue;
        this.taken.add(graph.edgeVertices[at], -1);
        this.reachFrom(graph.edgeVertices[at]);
        left--;
      }
      if (length > 0) this.reachFrom(graph.edgeVertices[first + task.below(length)]);
      task.work += 20 + 2 * length;
    }
  }

  /** Of a vertex that the LP takes more often than the solution does, by chance in proportion to that excess. */
  private disputedEdge(): i32 {
    const graph = task.graph;
    let edge = task.below(graph.edgeCount);
    let total: f64 = 0;
    for (let vertex = 0; vertex < this.program.variables.firstWaiver; vertex++) {
      const excess = this.program.values[vertex] - this.taken.counts[vertex];
      if (excess < 0.01 || graph.degree(vertex) === 0) continue;
      total += excess;
      if (task.uniform() * total < excess)
        edge = graph.vertexEdges[graph.vertexStart[vertex] + task.below(graph.degree(vertex))];
    }
    task.work += 3 * graph.vertexCount;
    return edge;
  }

  private reachFrom(vertex: i32): void {
    const graph = task.graph;
    for (let at = graph.vertexStart[vertex]; at < graph.vertexStart[vertex + 1]; at++) {
      const edge = graph.vertexEdges[at];
      if (this.isReached[edge] === 0) this.edges.push(edge);
      this.isReached[edge] = 1;
    }
    task.work += 2 * graph.degree(vertex);
  }
}
