// AssemblyScript: a set of vertices that need not be a solution, with a penalty for each edge.
import { address, Bytes, bytes, IndexSet, Ints, ints, List } from "../../wasm/arrays.as";
import { Heap } from "../../wasm/heap.as";
import { task } from "../../wasm/task.as";

/** Late enough that no vertex is tabu. */
const FIRST_STEP: u32 = 8;

/** What a step reads of an edge, or of a vertex, lies in one cache line. */
@unmanaged
@final
export class EdgeState {
  /** Its chosen vertices less its demand. */
  surplus: i32 = 0;
  penalty: i32 = 0;
  /** The exclusive or of its chosen vertices: the vertex itself, if there is only one. */
  holder: i32 = 0;
  demand: i32 = 0;
}

@unmanaged
@final
export class VertexState {
  score: i32 = 0;
  /** The step in which it was last flipped. */
  flippedAt: u32 = 0;
  /** Scratch space for the search, which it leaves at 0. */
  relief: i32 = 0;
  isChosen: u8 = 0;
  /** Whether it waits in `stale`, and in `changed`. */
  isStale: bool = false;
  isChanged: bool = false;
}

/**
 * Invariant: a vertex's score is the penalty at stake if it is flipped. That is the sum over its edges with a surplus
 * below 0 if it is out, and with a surplus of 0 or less if it is in.
 */
@final
export class Scores {
  weight: f64 = 0;
  step: u32 = FIRST_STEP;
  readonly shortEdges: IndexSet = new IndexSet(task.graph.edgeCount);
  /** By edge: whether it holds just its demand. It is asked so often that it pays to keep it small. */
  readonly isTight: Bytes = bytes(task.graph.edgeCount);
  readonly perWeight: StaticArray<f32> = new StaticArray<f32>(task.graph.vertexCount);
  private readonly edges: usize = address(bytes(16 * task.graph.edgeCount));
  private readonly vertices: usize = address(bytes(16 * task.graph.vertexCount));
  /** The chosen vertices, in the order in which the search would like to drop them. */
  private readonly removals: Heap = new Heap(task.graph.vertexCount);
  /** The vertices whose place in `removals` is out of date, and those flipped since the last `copyTo`. */
  private readonly stale: Ints = ints(task.graph.vertexCount + 1);
  private staleCount: i32 = 0;
  private readonly changed: List<i32> = new List<i32>();
  private maxPenalty: i32 = 1 << 22;

  constructor(selection: Bytes) {
    const graph = task.graph;
    let heaviest: f64 = 1e-300;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) heaviest = max(heaviest, graph.weights[vertex]);
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      this.perWeight[vertex] = <f32>min(1e20, heaviest / graph.weights[vertex]);
      this.maxPenalty = min(this.maxPenalty, (1 << 30) / (graph.degree(vertex) + 1));
      this.vertex(vertex).isChosen = selection[vertex];
    }
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      const state = this.edge(edge);
      state.demand = graph.demands[edge];
      state.surplus = -state.demand;
      state.penalty = 1;
      for (let at = graph.edgeStart[edge]; at < graph.edgeStart[edge + 1]; at++) {
        state.surplus += selection[graph.edgeVertices[at]];
        state.holder ^= selection[graph.edgeVertices[at]] ? graph.edgeVertices[at] : 0;
      }
      this.isTight[edge] = <u8>(state.surplus === 0);
      if (state.surplus < 0) this.shortEdges.add(edge);
    }
    this.rescoreAll();
  }

  @inline
  edge(edge: i32): EdgeState {
    return changetype<EdgeState>(this.edges + ((<usize>edge) << 4));
  }

  @inline
  vertex(vertex: i32): VertexState {
    return changetype<VertexState>(this.vertices + ((<usize>vertex) << 4));
  }

  /** Adds up the weight afresh, since each flip may leave a rounding error in it. */
  beginTurn(): void {
    const weights = task.graph.weights;
    this.weight = 0;
    for (let vertex = 0; vertex < weights.length; vertex++)
      this.weight += this.vertex(vertex).isChosen * weights[vertex];
    task.work += weights.length;
    if (this.step < 1 << 30) return;
    // Before the count of steps can overflow, all vertices become equally old.
    for (let vertex = 0; vertex < weights.length; vertex++) this.vertex(vertex).flippedAt = 0;
    this.step = FIRST_STEP;
    this.rescoreAll();
  }

  /** The chosen vertex that loses least for its weight, the longest unmoved among equals. -1 if there is none. */
  cheapestLoss(spared: i32): i32 {
    for (let at = 0; at < this.staleCount; at++) {
      const vertex = this.stale[at];
      const state = this.vertex(vertex);
      // Floats that are not negative have the order of their bits.
      const loss = <u64>reinterpret<u32>(<f32>state.score * this.perWeight[vertex]);
      state.isStale = false;
      if (state.isChosen) this.removals.set(vertex, (loss << 32) | state.flippedAt);
      else this.removals.delete(vertex);
    }
    task.work += 15 * this.staleCount;
    this.staleCount = 0;
    return this.removals.firstExcept(spared);
  }

  /** -1 if there is none. */
  anyChosen(): i32 {
    return this.cheapestLoss(-1) < 0 ? -1 : this.removals.at(task.below(this.removals.size));
  }

  flip(vertex: i32): void {
    const graph = task.graph;
    const state = this.vertex(vertex);
    const atStake = state.score;
    if (state.isChosen) this.leaveEdges(vertex);
    else this.enterEdges(vertex);
    state.isChosen ^= 1;
    this.weight += state.isChosen ? graph.weights[vertex] : -graph.weights[vertex];
    // Flipping it back would undo exactly this.
    state.score = atStake;
    state.flippedAt = this.step;
    this.markStale(vertex, state);
    if (!state.isChanged) this.changed.push(vertex);
    state.isChanged = true;
    task.work += 30 + 6 * graph.degree(vertex);
  }

  @inline
  private enterEdges(vertex: i32): void {
    const graph = task.graph;
    for (let at = graph.vertexStart[vertex], end = graph.vertexStart[vertex + 1]; at < end; at++) {
      const edge = graph.vertexEdges[at];
      const state = this.edge(edge);
      this.isTight[edge] = <u8>(++state.surplus === 0);
      if (state.surplus === 1) this.addToLosses(edge, state, -state.penalty);
      else if (state.surplus === 0) {
        this.addToGains(edge, state, -state.penalty);
        this.shortEdges.delete(edge);
      }
      state.holder ^= vertex;
    }
  }

  @inline
  private leaveEdges(vertex: i32): void {
    const graph = task.graph;
    for (let at = graph.vertexStart[vertex], end = graph.vertexStart[vertex + 1]; at < end; at++) {
      const edge = graph.vertexEdges[at];
      const state = this.edge(edge);
      state.holder ^= vertex;
      this.isTight[edge] = <u8>(--state.surplus === 0);
      if (state.surplus === 0) this.addToLosses(edge, state, state.penalty);
      else if (state.surplus === -1) {
        this.addToGains(edge, state, state.penalty);
        this.shortEdges.add(edge);
      }
    }
  }

  /** For an edge that holds just its demand, leaving aside the vertex in hand. */
  @inline
  private addToLosses(edge: i32, state: EdgeState, amount: i32): void {
    if (state.demand === 1) {
      this.vertex(state.holder).score += amount;
      this.markStale(state.holder, this.vertex(state.holder));
    } else this.addToSide(edge, 1, amount);
  }

  @inline
  private addToGains(edge: i32, state: EdgeState, amount: i32): void {
    const graph = task.graph;
    const members = graph.edgeVertices;
    if (state.demand !== 1) this.addToSide(edge, 0, amount);
    else {
      for (let at = graph.edgeStart[edge], end = graph.edgeStart[edge + 1]; at < end; at++) {
        this.vertex(members[at]).score += amount;
      }
      task.work += 10 + graph.edgeSize(edge);
    }
  }

  /** Adds to the scores of the edge's vertices that are in (`side` 1) or out (`side` 0). */
  private addToSide(edge: i32, side: u8, amount: i32): void {
    const graph = task.graph;
    for (let at = graph.edgeStart[edge], end = graph.edgeStart[edge + 1]; at < end; at++) {
      const state = this.vertex(graph.edgeVertices[at]);
      state.score += state.isChosen === side ? amount : 0;
      if (side & state.isChosen) this.markStale(graph.edgeVertices[at], state);
    }
    task.work += 10 + 2 * graph.edgeSize(edge);
  }

  @inline
  private markStale(vertex: i32, state: VertexState): void {
    this.stale[this.staleCount] = vertex;
    this.staleCount += <i32>!state.isStale;
    state.isStale = true;
  }

  /** For an edge that is short. */
  raisePenalty(edge: i32): void {
    const state = this.edge(edge);
    this.addToGains(edge, state, 1);
    if (state.demand > 1) this.addToSide(edge, 1, 1);
    if (++state.penalty >= this.maxPenalty) this.halvePenalties();
  }

  private halvePenalties(): void {
    for (let edge = 0; edge < task.graph.edgeCount; edge++)
      this.edge(edge).penalty = (this.edge(edge).penalty + 1) >> 1;
    this.rescoreAll();
  }

  private rescoreAll(): void {
    const graph = task.graph;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      const state = this.vertex(vertex);
      state.score = 0;
      for (let at = graph.vertexStart[vertex]; at < graph.vertexStart[vertex + 1]; at++) {
        const edge = this.edge(graph.vertexEdges[at]);
        if (edge.surplus < <i32>state.isChosen) state.score += edge.penalty;
      }
      this.markStale(vertex, state);
    }
    task.work += 4 * graph.incidences;
  }

  /** Brings a copy of the set up to date, in the time of the flips since the last call. */
  copyTo(selection: Bytes): void {
    while (this.changed.size > 0) {
      const vertex = this.changed.pop();
      selection[vertex] = this.vertex(vertex).isChosen;
      this.vertex(vertex).isChanged = false;
    }
  }
}
