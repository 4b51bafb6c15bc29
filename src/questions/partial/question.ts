import { Decimal, isTyped } from "../../instance/arithmetic/decimal.js";
import { type Scale, wholeScaleOf } from "../../instance/arithmetic/scale.js";
import { SUM_ERROR } from "../../instance/arithmetic/tolerance.js";
import { exactWeightOf, heldBy, labelsOf } from "../../instance/check.js";
import { withoutNames } from "../../instance/hypergraph.js";
import { MOST_COPIES } from "../../instance/instance.js";
import { type CountedKernel, reduceBeyond } from "../../solve/counted/kernel.js";
import { sizeOf } from "../../solve/solve.js";
import type { MethodTallies } from "../../solve/types.js";
import { sumOf } from "../../support/arrays.js";
import { type Deadline, secondsSince } from "../../support/deadline.js";
import { InputError } from "../../support/errors.js";
import type { Pinned } from "../pinned.js";
import type { SolveResult } from "../types.js";

/** What is left to choose once the required vertices are taken, and the way back from there. */
export class Question {
  private readonly values: Float64Array;
  readonly total: Decimal;
  /** By vertex: how many of it every answer has, and how many any can have. */
  readonly required: Int32Array;
  private readonly allowed: Int32Array;
  readonly methods: MethodTallies = {};
  /** Its values count in `valueScale`. Its weights are the user's, until a goal prices them. */
  kernel!: CountedKernel;
  valueScale!: Scale;
  private readonly started = performance.now();
  private reduceSeconds = 0;

  /** Unless `isPartial`, every edge must be met, whatever its value. */
  constructor(
    readonly pinned: Pinned,
    private readonly isPartial: boolean,
  ) {
    const { whole, pins } = pinned;
    this.values = (isPartial && whole.edgeValues) || new Float64Array(whole.edgeCount).fill(1);
    this.total = Decimal.sum(this.values);
    this.required = new Int32Array(whole.vertexCount);
    this.allowed = whole.copies?.slice() ?? new Int32Array(whole.vertexCount).fill(1);
    for (const vertex of pins.required) this.required[vertex] = 1;
    for (const vertex of pins.forbidden) this.allowed[vertex] = 0;
  }

  /** A set may fall short by the last digits of values that were computed, such as thirds. */
  lenient(need: Decimal): Decimal {
    return this.values.every(isTyped) ? need : need.times(Decimal.of(1 - 10 * SUM_ERROR));
  }

  /** Covering more than `need` is of no use. */
  async reduce(need: Decimal, deadline: Deadline): Promise<void> {
    const { whole } = this.pinned;
    const values = this.values.map((value, edge) =>
      this.isMetBy(this.allowed, edge) && !this.isMetBy(this.required, edge) ? value : 0,
    );
    const total = Decimal.sum(values);
    this.valueScale = wholeScaleOf(values, need.exceeds(total) ? total : need, Math.ceil);
    const open = this.allowed.map((most, vertex) => most - this.required[vertex]);
    const problem = { graph: withoutNames(whole), values: this.valueScale.units };
    this.kernel = await reduceBeyond(problem, this.required, open, deadline);
    this.reduceSeconds = secondsSince(this.started);
  }

  private isMetBy(counts: Int32Array, edge: number): boolean {
    const { whole } = this.pinned;
    return heldBy(whole, edge, counts) >= whole.demands[edge];
  }

  /** Counted on the input, whatever the kernel says. */
  coveredBy(counts: Int32Array): Decimal {
    const isMet = new Uint8Array(this.values.length);
    for (let edge = 0; edge < isMet.length; edge++) isMet[edge] = Number(this.isMetBy(counts, edge));
    return Decimal.sum(this.values, isMet);
  }

  weightOf(counts: Int32Array): Decimal {
    return exactWeightOf(this.pinned.whole, counts);
  }

  /** These, changed as far as `require` and `forbid` ask. */
  pinnedCounts(counts: Int32Array): Int32Array {
    return counts.map((count, vertex) => Math.max(this.required[vertex], Math.min(this.allowed[vertex], count)));
  }

  get mostCovered(): Decimal {
    return this.coveredBy(this.allowed);
  }

  result(
    counts: Int32Array | undefined,
    more: Pick<SolveResult, "status" | "lowerBound"> & Partial<SolveResult>,
  ): SolveResult {
    const { whole } = this.pinned;
    const size = whole.copies && counts ? sumOf(counts) : 0;
    if (size > 20 * MOST_COPIES)
      throw new InputError(`the answer would list ${size} copies, which is too many; count in larger units`);
    return {
      objective: counts ? this.weightOf(counts).toNumber() : Infinity,
      solution: counts ? labelsOf(whole.labels, counts) : [],
      ...(counts && whole.vertexNames && { names: labelsOf(whole.vertexNames, counts) }),
      ...(this.isPartial && { covered: counts ? this.coveredBy(counts).toNumber() : 0, total: this.total.toNumber() }),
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
