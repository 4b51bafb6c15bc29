import { Decimal, isTyped } from "../../instance/arithmetic/decimal.js";
import { type Scale, wholeScaleOf } from "../../instance/arithmetic/scale.js";
import { SUM_ERROR } from "../../instance/arithmetic/tolerance.js";
import { exactWeightOf, heldBy, labelsOf, type Selection } from "../../instance/check.js";
import { edgeSize, indicesOf, subgraph } from "../../instance/hypergraph.js";
import { tallyOf } from "../../solve/portfolio/tallies.js";
import { sizeOf } from "../../solve/solve.js";
import type { MethodTallies } from "../../solve/types.js";
import { type Deadline, secondsSince } from "../../support/deadline.js";
import type { Pinned } from "../pinned.js";
import type { SolveResult } from "../types.js";
import type { Choice } from "./choice.js";
import { type PartialKernel, reducePartial } from "./problem.js";

/** What is left to choose once the required vertices are taken, and the way back from there. */
export class Question {
  private readonly values: Float64Array;
  readonly total: Decimal;
  readonly required: Selection;
  readonly methods: MethodTallies = {};
  /** Its values count in `valueScale`. Its weights are the user's, until a goal prices them. */
  kernel!: PartialKernel;
  valueScale!: Scale;
  private free!: Int32Array;
  private readonly started = performance.now();
  private reduceSeconds = 0;

  constructor(readonly pinned: Pinned) {
    const { whole, pins } = pinned;
    this.values = whole.edgeValues ?? new Float64Array(whole.edgeCount).fill(1);
    this.total = Decimal.sum(this.values);
    this.required = new Uint8Array(whole.vertexCount);
    for (const vertex of pins.required) this.required[vertex] = 1;
  }

  /** A set may fall short by the last digits of values that were computed, such as thirds. */
  lenient(need: Decimal): Decimal {
    return this.values.every(isTyped) ? need : need.times(Decimal.of(1 - 10 * SUM_ERROR));
  }

  /** Covering more than `need` is of no use. */
  async reduce(need: Decimal, deadline: Deadline): Promise<void> {
    const { whole, kept } = this.pinned;
    const demands = whole.demands.map((demand, edge) => Math.max(0, demand - heldBy(whole, edge, this.required)));
    const edges = indicesOf(demands);
    this.free = kept.filter((vertex) => this.required[vertex] === 0);
    const graph = subgraph({ ...whole, demands }, this.free, edges);
    const values = Float64Array.from(edges, (edge, at) =>
      edgeSize(graph, at) < demands[edge] ? 0 : this.values[edge],
    );
    const total = Decimal.sum(values);
    this.valueScale = wholeScaleOf(values, need.exceeds(total) ? total : need, Math.ceil);
    this.kernel = await reducePartial({ graph, values: this.valueScale.units }, deadline);
    this.reduceSeconds = secondsSince(this.started);
  }

  /** Counted on the input, whatever the kernel says. */
  coveredBy(selection: Selection): Decimal {
    const { whole } = this.pinned;
    return Decimal.sum(this.values.filter((_, edge) => heldBy(whole, edge, selection) >= whole.demands[edge]));
  }

  weightOf(selection: Selection): Decimal {
    return exactWeightOf(this.pinned.whole, selection);
  }

  /** With every vertex that is not forbidden. */
  get mostCovered(): Decimal {
    const all = this.required.slice();
    for (const vertex of this.pinned.kept) all[vertex] = 1;
    return this.coveredBy(all);
  }

  lifted(choice: Choice): Selection {
    const selection = this.required.slice();
    for (const vertex of indicesOf(this.kernel.lift(choice.counts))) selection[this.free[vertex]] = 1;
    return selection;
  }

  result(
    selection: Selection | undefined,
    more: Pick<SolveResult, "status" | "lowerBound"> & Partial<SolveResult>,
  ): SolveResult {
    const { whole } = this.pinned;
    if (more.provedBy) tallyOf(this.methods, more.provedBy).proofs++;
    return {
      objective: selection ? this.weightOf(selection).toNumber() : Infinity,
      solution: selection ? labelsOf(whole.labels, selection) : [],
      ...(selection && whole.vertexNames && { names: labelsOf(whole.vertexNames, selection) }),
      covered: selection ? this.coveredBy(selection).toNumber() : 0,
      total: this.total.toNumber(),
      input: sizeOf(whole),
      kernel: sizeOf(this.kernel.graph),
      offset: this.weightOf(this.required).toNumber(),
      rules: {},
      engine: "sparse",
      methods: this.methods,
      seconds: { reduce: this.reduceSeconds, solve: secondsSince(this.started) - this.reduceSeconds, setup: 0 },
      ...more,
    };
  }
}
