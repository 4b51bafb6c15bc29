import { SUM_ERROR } from "../../instance/arithmetic/tolerance.js";
import { weightOf } from "../../instance/check.js";
import { type Hypergraph, verticesOf } from "../../instance/hypergraph.js";
import type { RuleName } from "../../reduce/rules.js";
import { countUpTo, positiveRange, sumOf } from "../../support/arrays.js";
import type { Deadline } from "../../support/deadline.js";
import type { MipSolver } from "../mip/protocol.js";
import { FREE, type Rest, Subproblem, TAKEN } from "../subproblem.js";
import type { Form } from "../twins.js";
import { knapsackBound } from "./bounds.js";
import { Choice } from "./choice.js";
import { handOverCounted } from "./hand-over.js";
import { type CountedKernel, type CountedProblem, coveredBy, reduceBeyond } from "./kernel.js";

/** With a need its objective is the weight. With a budget it is the loss: the value of the edges that stay unmet. */
export class CountedPart extends Subproblem {
  readonly graph: Hypergraph;
  readonly step: number;
  incumbent: Int32Array;
  readonly isCover: boolean;
  /** Of all edges' values, and of all vertices' capacities. */
  readonly total: number;
  readonly supply: number;
  readonly needsEveryEdge: boolean;
  readonly ownForm: Form;

  constructor(readonly problem: CountedProblem) {
    super();
    const { graph, capacities, values, goal, step } = problem;
    this.graph = graph;
    this.step = step;
    this.incumbent = new Int32Array(graph.vertexCount);
    this.isCover = goal.need < Infinity;
    this.total = sumOf(values);
    this.supply = sumOf(capacities);
    this.needsEveryEdge = this.isCover && goal.need > this.total - positiveRange(values).least;
    const selectionOf = (counts: Int32Array): Int32Array => counts.subarray(0, graph.vertexCount);
    this.ownForm = { graph, capacities, variableOf: countUpTo(graph.vertexCount), selectionOf };
  }

  get weight(): number {
    return weightOf(this.graph, this.incumbent);
  }

  get covered(): number {
    return coveredBy(this.problem, this.incumbent);
  }

  /** Infinity if it is no solution. */
  objectiveOf(counts: Int32Array): number {
    const { capacities, goal } = this.problem;
    const [weight, covered] = [weightOf(this.graph, counts), coveredBy(this.problem, counts)];
    if (counts.some((count, vertex) => count < 0 || count > capacities[vertex])) return Infinity;
    if (this.isCover) return covered >= goal.need ? weight : Infinity;
    return weight <= goal.budget ? this.total - covered : Infinity;
  }

  protected objectiveIfBetter(counts: Int32Array): number {
    return this.objectiveOf(counts);
  }

  /** A greedy search from there, or from nothing if that is over the budget. */
  beginFrom(counts: Int32Array): void {
    const { problem, incidence } = this;
    const choice = new Choice(
      { ...problem, incidence },
      weightOf(this.graph, counts) <= problem.goal.budget ? counts : undefined,
    );
    choice.search(problem.goal);
    this.offer(choice.counts);
    const bound = knapsackBound(problem);
    this.raiseBound(this.isCover ? bound : this.total - bound);
  }

  estimate(): void {
    if (this.objective === Infinity) this.beginFrom(this.incumbent);
  }

  get portable(): CountedProblem {
    const { graph, capacities, values, goal, step } = this.problem;
    return { graph, capacities, values, goal, step };
  }

  /** Each edge gets a waiver, a variable that meets it alone. Its value is a cost under a budget, and a load under a need. */
  integerForm(): Form {
    if (this.needsEveryEdge) return this.ownForm;
    const { graph, capacities, values, goal } = this.problem;
    const { vertexCount: first, edgeCount } = graph;
    const edgeStart = graph.edgeStart.map((start, edge) => start + edge);
    const edgeVertices = new Int32Array(edgeStart[edgeCount]);
    for (let edge = 0; edge < edgeCount; edge++) {
      edgeVertices.set(verticesOf(graph, edge), edgeStart[edge]);
      edgeVertices[edgeStart[edge + 1] - 1] = first + edge;
    }
    const spread = (amounts: ArrayLike<number>, from: number, others = 0): Float64Array => {
      const all = new Float64Array(first + edgeCount).fill(others);
      all.set(amounts, from);
      return all;
    };
    const [weights, losses] = [spread(graph.weights, 0), spread(values, first)];
    // Only a total beyond 2^53 has lost digits.
    const mayLose = this.total - goal.need + (Number.isSafeInteger(this.total) ? 0 : SUM_ERROR * this.total);
    return {
      ...this.ownForm,
      graph: {
        ...graph,
        vertexCount: first + edgeCount,
        edgeStart,
        edgeVertices,
        weights: this.isCover ? weights : losses,
      },
      capacities: Int32Array.from(spread(capacities, 0, 1)),
      strengths: spread(graph.demands, first, 1),
      side: this.isCover ? { loads: losses, limit: mayLose } : { loads: weights, limit: goal.budget },
    };
  }

  relaxedForm(): Form {
    return this.integerForm();
  }

  handOver(solver: MipSolver, deadline: Deadline, report: (bound: number) => void): Promise<void> {
    return handOverCounted(this, solver, deadline, report);
  }

  async rest(_: readonly RuleName[], deadline: Deadline): Promise<Rest | undefined> {
    const { problem } = this;
    const having = (state: number): Int32Array =>
      problem.capacities.map((capacity, vertex) => (this.fixed?.[vertex] === state ? capacity : 0));
    const taken = having(TAKEN);
    const kernel = await reduceBeyond(problem, taken, having(FREE), deadline);
    const [weight, covered] = [weightOf(this.graph, taken), coveredBy(problem, taken)];
    const goal = { need: Math.max(0, problem.goal.need - covered), budget: problem.goal.budget - weight };
    const inner = new CountedPart({ ...kernel, goal, step: this.step });
    if (this.isCover ? goal.need > inner.total : goal.budget < 0) return undefined;
    inner.beginFrom(kernel.project(this.incumbent));
    return new CountedRest(this, inner, kernel, this.isCover ? weight : this.total - covered - inner.total);
  }
}

class CountedRest implements Rest {
  readonly parts: readonly CountedPart[];

  /** `offset` is what the fixed vertices add to the objective. */
  constructor(
    readonly whole: CountedPart,
    private readonly inner: CountedPart,
    private readonly kernel: CountedKernel,
    private readonly offset: number,
  ) {
    this.parts = [inner];
  }

  settle(): void {
    const { whole, inner, offset } = this;
    if (offset + inner.objective < whole.objective) whole.offer(this.kernel.lift(inner.incumbent));
    inner.lowerCeiling(whole.target - offset);
  }

  get lowerBound(): number {
    return this.offset + this.inner.lowerBound;
  }

  get isExhausted(): boolean {
    return this.inner.isSolved;
  }
}
