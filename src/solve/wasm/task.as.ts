// AssemblyScript: the part as a method in WebAssembly sees it, and the calls by which wasm-run.ts drives the method.
import { address, Bytes, Ints, ints, Reals, reals } from "./arrays.as";
import { loadGraph, loadIncidence, offer } from "./host.as";

/** Edge e is `edgeVertices[edgeStart[e] .. edgeStart[e + 1])`, and likewise the edges of a vertex. */
@final
export class Graph {
  readonly edgeStart: Ints;
  readonly edgeVertices: Ints;
  readonly demands: Ints;
  readonly weights: Reals;
  readonly vertexStart: Ints;
  readonly vertexEdges: Ints;

  constructor(
    public vertexCount: i32,
    public edgeCount: i32,
    public incidences: i32,
  ) {
    this.edgeStart = ints(edgeCount + 1);
    this.edgeVertices = ints(incidences);
    this.demands = ints(edgeCount);
    this.weights = reals(vertexCount);
    this.vertexStart = ints(vertexCount + 1);
    this.vertexEdges = ints(incidences);
  }

  @inline
  edgeSize(edge: i32): i32 {
    return this.edgeStart[edge + 1] - this.edgeStart[edge];
  }

  @inline
  degree(vertex: i32): i32 {
    return this.vertexStart[vertex + 1] - this.vertexStart[vertex];
  }

  hasUnitWeights(): bool {
    for (let vertex = 0; vertex < this.vertexCount; vertex++) if (this.weights[vertex] !== 1) return false;
    return true;
  }
}

@final
export class Task {
  /** Only a solution that weighs this or less is of interest. */
  cutoff: f64 = Infinity;
  /** The best lower bound of any method, as of the start of the turn. */
  bound: f64 = 0;
  /** In about nanoseconds, since the start. */
  work: i64 = 0;
  turnEnd: i64 = 0;
  /** Set by a method that has nothing more to give. */
  isDone: bool = false;
  /** The share of its search tree that the method has behind it, if it has one. */
  progress: f64 = 0;

  constructor(
    public graph: Graph,
    /** 1 if all weights are whole numbers, and 0 if not. */
    public step: f64,
    /** Of its random numbers. */
    public state: u64,
  ) {}

  @inline
  get hasTime(): bool {
    return this.work < this.turnEnd && !this.isDone;
  }

  /** Takes time in the size of the part. */
  offer(selection: Bytes): void {
    this.cutoff = offer(address(selection));
    this.work += 2 * this.graph.incidences + 4 * this.graph.vertexCount;
  }

  /** The high half of a linear congruential generator, with Knuth's constants. */
  @inline
  bits(): u32 {
    this.state = this.state * 6364136223846793005 + 1442695040888963407;
    return <u32>(this.state >> 32);
  }

  @inline
  below(count: i32): i32 {
    return <i32>((<u64>this.bits() * <u64>count) >> 32);
  }

  @inline
  uniform(): f64 {
    return (<f64>this.bits() + 0.5) / 4294967296.0;
  }
}

export let task: Task = changetype<Task>(0);

/** Forgets the last part, if there was one, and reads the next. */
export function open(vertices: i32, edges: i32, incidences: i32, step: f64, seed: u32): void {
  heap.reset();
  const graph = new Graph(vertices, edges, incidences);
  loadGraph(address(graph.edgeStart), address(graph.edgeVertices), address(graph.demands), address(graph.weights));
  loadIncidence(address(graph.vertexStart), address(graph.vertexEdges));
  task = new Task(graph, step, <u64>seed);
  task.bits();
}

export function beginTurn(work: f64, cutoff: f64, bound: f64): void {
  task.turnEnd = task.work + <i64>work;
  task.cutoff = cutoff;
  task.bound = bound;
}

export function workDone(): f64 {
  return <f64>task.work;
}

export function isDone(): bool {
  return task.isDone;
}

export function progress(): f64 {
  return task.progress;
}
