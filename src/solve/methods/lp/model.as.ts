// AssemblyScript: the rows of the LP. The edges come first, then the cuts. Each says that a sum is at least its right side.
import { Ints, ints, List, Reals, reals } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Variables } from "../../wasm/variables.as";

export class Cut {
  constructor(
    public vertices: Ints,
    public values: Reals,
    public rightSide: f64,
  ) {}
}

/** Scaled by a power of two, so that it stays exact and no coefficient is above 1. */
function limitRow(variables: Variables): Cut {
  const loads = variables.loads;
  let count = 0;
  let scale: f64 = 1;
  for (let vertex = 0; vertex < loads.length; vertex++) {
    count += <i32>(loads[vertex] > 0);
    while (loads[vertex] * scale > 1) scale /= 2;
  }
  const row = new Cut(ints(count), reals(count), -variables.limit * scale);
  for (let vertex = 0, at = 0; vertex < loads.length; vertex++) {
    if (loads[vertex] === 0) continue;
    row.vertices[at] = vertex;
    row.values[at++] = -loads[vertex] * scale;
  }
  return row;
}

@final
export class Model {
  readonly vertexCount: i32 = task.graph.vertexCount;
  readonly edgeCount: i32 = task.graph.edgeCount;
  readonly maxRows: i32;
  rowCount: i32 = task.graph.edgeCount;
  readonly capacities: Ints;
  readonly strengths: Reals;
  /** The limit of the loads, if there is one, is the first cut and stays. */
  readonly lastingCuts: i32;
  readonly rightSides: Reals;
  readonly cuts: List<Cut> = new List<Cut>();
  /** The cuts again, by vertex. */
  private readonly cutStart: Ints = ints(task.graph.vertexCount + 2);
  private cutRows: Ints = ints(0);
  private cutValues: Reals = reals(0);
  /** The mean length of a column. */
  columnWork: i32 = 0;

  constructor(
    maxCuts: i32,
    public variables: Variables,
  ) {
    this.capacities = variables.capacities;
    this.strengths = variables.strengths;
    this.lastingCuts = <i32>variables.hasLimit;
    this.maxRows = task.graph.edgeCount + maxCuts;
    this.rightSides = reals(task.graph.edgeCount + maxCuts);
    if (variables.hasLimit) this.cuts.push(limitRow(variables));
    for (let edge = 0; edge < this.edgeCount; edge++) this.rightSides[edge] = task.graph.demands[edge];
    this.indexCuts();
  }

  /** To be called after `cuts` has changed. */
  indexCuts(): void {
    const start = this.cutStart;
    start.fill(0);
    for (let index = 0; index < this.cuts.size; index++) {
      const vertices = this.cuts[index].vertices;
      for (let at = 0; at < vertices.length; at++) start[vertices[at] + 2]++;
    }
    for (let vertex = 0; vertex < this.vertexCount; vertex++) start[vertex + 2] += start[vertex + 1];
    const entries = start[this.vertexCount + 1];
    if (entries > this.cutRows.length) {
      this.cutRows = ints(2 * entries);
      this.cutValues = reals(2 * entries);
    }
    for (let index = 0; index < this.cuts.size; index++) {
      const cut = this.cuts[index];
      this.rightSides[this.edgeCount + index] = cut.rightSide;
      for (let at = 0; at < cut.vertices.length; at++) {
        const place = start[cut.vertices[at] + 1]++;
        this.cutRows[place] = this.edgeCount + index;
        this.cutValues[place] = cut.values[at];
      }
    }
    this.rowCount = this.edgeCount + this.cuts.size;
    this.columnWork = 4 + (task.graph.incidences + 2 * entries) / this.vertexCount;
    task.work += 5 * entries + this.vertexCount;
  }

  /** The vertex's column times a vector over the rows, which starts at `vector[first]`. */
  @inline
  dot(vertex: i32, vector: Reals, first: i32 = 0): f64 {
    const graph = task.graph;
    const edges = graph.vertexEdges;
    let sum: f64 = 0;
    for (let at = graph.vertexStart[vertex], end = graph.vertexStart[vertex + 1]; at < end; at++)
      sum += vector[first + edges[at]];
    sum *= this.strengths[vertex];
    if (this.rowCount === this.edgeCount) return sum;
    const rows = this.cutRows;
    const values = this.cutValues;
    let cutSum: f64 = 0;
    for (let at = this.cutStart[vertex], end = this.cutStart[vertex + 1]; at < end; at++)
      cutSum += values[at] * vector[first + rows[at]];
    return sum + cutSum;
  }

  addColumn(vertex: i32, factor: f64, vector: Reals): void {
    const graph = task.graph;
    const edges = graph.vertexEdges;
    const amount = factor * this.strengths[vertex];
    for (let at = graph.vertexStart[vertex], end = graph.vertexStart[vertex + 1]; at < end; at++)
      vector[edges[at]] += amount;
    const rows = this.cutRows;
    const values = this.cutValues;
    for (let at = this.cutStart[vertex], end = this.cutStart[vertex + 1]; at < end; at++)
      vector[rows[at]] += factor * values[at];
  }

  /** The same for two factors at once, into a vector of pairs. */
  @inline
  addColumnTwice(vertex: i32, factors: v128, pairs: usize): void {
    const graph = task.graph;
    const edges = graph.vertexEdges;
    const amounts = f64x2.mul(factors, f64x2.splat(this.strengths[vertex]));
    for (let at = graph.vertexStart[vertex], end = graph.vertexStart[vertex + 1]; at < end; at++) {
      const pair = pairs + ((<usize>edges[at]) << 4);
      v128.store(pair, f64x2.add(v128.load(pair), amounts));
    }
    const rows = this.cutRows;
    const values = this.cutValues;
    for (let at = this.cutStart[vertex], end = this.cutStart[vertex + 1]; at < end; at++) {
      const pair = pairs + ((<usize>rows[at]) << 4);
      v128.store(pair, f64x2.add(v128.load(pair), f64x2.mul(factors, f64x2.splat(values[at]))));
    }
  }

  @inline
  rowLength(row: i32): i32 {
    return row < this.edgeCount ? task.graph.edgeSize(row) : this.cuts[row - this.edgeCount].vertices.length;
  }

  @inline
  vertexIn(row: i32, at: i32): i32 {
    return row < this.edgeCount
      ? task.graph.edgeVertices[task.graph.edgeStart[row] + at]
      : this.cuts[row - this.edgeCount].vertices[at];
  }

  @inline
  valueIn(row: i32, at: i32): f64 {
    return row < this.edgeCount ? this.strengths[this.vertexIn(row, at)] : this.cuts[row - this.edgeCount].values[at];
  }
}
