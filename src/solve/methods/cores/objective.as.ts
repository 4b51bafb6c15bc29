// AssemblyScript: the objective as OLL rewrites it.
import { Bytes, bytes, Ints, ints, List, Reals, reals } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { SatSolver } from "./sat.as";

/** Counts how many of some variables are true. Each unit of the count above the known least costs `weight`. */
class Sum {
  constructor(
    public inputs: Ints,
    public weight: f64,
    /** Its record in the trace. */
    public record: i32,
  ) {}
}

/**
 * Invariant: every solution weighs at least `bound` plus the `costs` of its true variables, and exactly `bound` if none
 * that costs is true. A variable is a vertex, or says that a sum has reached a threshold.
 */
export class Objective {
  bound: f64 = 0;
  readonly costs: Reals;
  /** By variable: how many vertices lie beneath it, counted with repeats. */
  readonly spans: Reals;
  private readonly sums: StaticArray<Sum | null>;
  private readonly thresholds: Ints;
  private readonly hasSuccessor: Bytes;
  private readonly stamps: Ints;
  private stamp: i32 = 0;

  constructor(
    private sat: SatSolver,
    capacity: i32,
  ) {
    this.costs = reals(capacity);
    this.spans = reals(capacity, 1);
    this.sums = new StaticArray<Sum | null>(capacity);
    this.thresholds = ints(capacity);
    this.hasSuccessor = bytes(capacity);
    this.stamps = ints(capacity);
    for (let vertex = 0; vertex < task.graph.vertexCount; vertex++) this.costs[vertex] = task.graph.weights[vertex];
  }

  /** Takes in that at least `least` of these variables are true. It adds up to one variable for each, and one more. */
  relax(variables: List<i32>, least: i32, isCore: bool): void {
    let weight = Infinity;
    for (let at = 0; at < variables.size; at++) weight = min(weight, this.costs[variables[at]]);
    if (weight === 0) return;
    const trace = this.sat.state.trace;
    const record = trace !== null ? trace.sum(variables, least, isCore) : 0;
    this.bound += least * weight;
    const inputs = ints(variables.size);
    for (let at = 0; at < variables.size; at++) {
      const variable = variables[at];
      const sum = this.sums[variable];
      inputs[at] = 2 * variable;
      this.costs[variable] -= weight;
      if (sum === null || this.hasSuccessor[variable]) continue;
      this.hasSuccessor[variable] = 1;
      this.addThreshold(sum, this.thresholds[variable] + 1);
    }
    this.addThreshold(new Sum(inputs, weight, record), least + 1);
  }

  private addThreshold(sum: Sum, threshold: i32): void {
    if (threshold > sum.inputs.length) return;
    const variable = this.sat.state.addVariable();
    this.sums[variable] = sum;
    this.thresholds[variable] = threshold;
    this.costs[variable] = sum.weight;
    this.spans[variable] = 0;
    for (let at = 0; at < sum.inputs.length; at++) this.spans[variable] += this.spans[sum.inputs[at] >> 1];
    task.work += 200 + 20 * sum.inputs.length;
    const trace = this.sat.state.trace;
    const record = trace !== null ? trace.threshold(variable, sum.record, threshold) : 0;
    this.sat.addCounter(sum.inputs, threshold, 2 * variable, record);
  }

  /** Lists the variables of `literals`, and all that lie beneath them. */
  listBeneath(literals: List<i32>, variables: List<i32>): void {
    this.stamp++;
    variables.size = 0;
    for (let at = 0; at < literals.size; at++) this.list(literals[at] >> 1, variables);
    for (let at = 0; at < variables.size; at++) {
      const sum = this.sums[variables[at]];
      if (sum !== null)
        for (let index = 0; index < sum.inputs.length; index++) this.list(sum.inputs[index] >> 1, variables);
    }
    task.work += 8 * variables.size;
  }

  private list(variable: i32, variables: List<i32>): void {
    if (this.stamps[variable] !== this.stamp) variables.push(variable);
    this.stamps[variable] = this.stamp;
  }
}
