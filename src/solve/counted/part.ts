import { Scale, wholeScaleOf } from "../../instance/arithmetic/scale.js";
import { SUM_ERROR } from "../../instance/arithmetic/tolerance.js";
import { exactWeightOf, heldBy, weightOf } from "../../instance/check.js";
import { type Counts, type Hypergraph, transpose, verticesOf, withoutNames } from "../../instance/hypergraph.js";
import { countUpTo, positiveRange, sumOf } from "../../support/arrays.js";
import type { Component } from "../components.js";
import { coveringForm } from "../mip/hand-over.js";
import type { MipForm } from "../mip/protocol.js";
import { Subproblem } from "../subproblem.js";
import { type Form, ownFormOf } from "../twins.js";
import { knapsackBound } from "./bounds.js";
import { Choice } from "./choice.js";
import { partialModel } from "./model.js";
import { type CountedProblem, coveredBy } from "./problem.js";

/** With a need its objective is the weight. With a budget it is the loss: the value of the edges that stay unmet. */
export class CountedPart extends Subproblem {
  readonly kind = "counted";
  readonly graph: Hypergraph;
  readonly step: number;
  incumbent: Int32Array;
  readonly isCover: boolean;
  /** Of all edges' values, and of all vertices' capacities. */
  readonly total: number;
  readonly supply: number;
  readonly needsEveryEdge: boolean;
  readonly ownForm: Form;

  constructor(
    readonly problem: CountedProblem,
    readonly vertices: Int32Array = countUpTo(problem.graph.vertexCount),
    readonly scale: Scale = new Scale(problem.graph.weights, 1, 1),
  ) {
    super();
    const { graph, capacities, values, goal, step } = problem;
    this.graph = graph;
    this.step = step;
    this.incumbent = new Int32Array(graph.vertexCount);
    this.isCover = goal.need < Infinity;
    this.total = sumOf(values);
    this.supply = sumOf(capacities);
    this.needsEveryEdge = this.isCover && goal.need > this.total - positiveRange(values).least;
    this.ownForm = ownFormOf(graph, capacities);
  }

  /** For a component with copies in which every edge must be met. No vertex dearer than a greedy solution needs its true weight. */
  static covering({ graph, vertices }: Component): CountedPart {
    const capacities = graph.copies ?? new Int32Array(graph.vertexCount).fill(1);
    const valued = { graph: withoutNames(graph), capacities, values: new Float64Array(graph.edgeCount).fill(1) };
    const [goal, greedy] = [
      { need: graph.edgeCount, budget: Infinity },
      new Choice({ ...valued, incidence: transpose(graph) }),
    ];
    greedy.search(goal);
    const known = greedy.meets(goal) ? greedy.counts : capacities;
    const scale = wholeScaleOf(graph.weights, exactWeightOf(graph, known), Math.floor, capacities);
    const problem = { ...valued, graph: { ...valued.graph, weights: scale.units }, goal, step: scale.step };
    const part = new CountedPart(problem, vertices, scale);
    part.offer(known);
    part.raiseBound(knapsackBound(problem));
    return part;
  }

  get weight(): number {
    return weightOf(this.graph, this.incumbent);
  }

  get covered(): number {
    return coveredBy(this.problem, this.incumbent);
  }

  objectiveOf(counts: Counts): number {
    const { capacities, goal } = this.problem;
    const [weight, covered] = [weightOf(this.graph, counts), coveredBy(this.problem, counts)];
    if (counts.some((count, vertex) => count < 0 || count > capacities[vertex])) return Infinity;
    if (this.isCover) return covered >= goal.need ? weight : Infinity;
    return weight <= goal.budget ? this.total - covered : Infinity;
  }

  /** A greedy search from there, or from nothing if that is over the budget. */
  beginFrom(counts: Counts): void {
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
  protected makeForm(): Form {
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

  /** The rounded model is the quicker one, and its optimum seldom breaks the goal. */
  *mipForms(): Iterable<MipForm> {
    const { graph, capacities, goal } = this.problem;
    if (this.needsEveryEdge) return yield coveringForm(this, this.ownForm, this.incumbent);
    for (const isExact of [false, true]) {
      const { model, unit } = partialModel(this.problem, goal, isExact);
      const met = graph.demands.map((demand, edge) => Number(heldBy(graph, edge, this.incumbent) >= demand));
      const known = Int32Array.from([...this.incumbent, ...met]);
      yield {
        job: { graph, capacities, model, start: known.length === model.numCols ? known : undefined },
        countsOf: this.ownForm.selectionOf,
        boundOf: (bound) => bound * unit + (this.isCover ? 0 : this.total),
      };
    }
  }
}
