import type { Scale } from "../instance/arithmetic/scale.js";
import { cutoffBelow, roundBound } from "../instance/arithmetic/tolerance.js";
import type { Counts } from "../instance/hypergraph.js";
import { type Hypergraph, type Incidence, transpose } from "../instance/hypergraph.js";
import type { Component } from "./components.js";
import type { CountedProblem } from "./counted/problem.js";
import type { MipForm } from "./mip/protocol.js";
import type { Prices } from "./prices.js";
import type { Form } from "./twins.js";

/** What every solution that is cheaper than the target does with a vertex, as far as is known. TAKEN is with all its copies. */
export const FREE = 0;
export const LEFT_OUT = 1;
export const TAKEN = 2;

/** What another thread needs to make its own copy of a part. */
export type Source = Component | CountedProblem;

/** A plain part takes each vertex at most once, and meets every edge. A counted one need do neither. */
export type PartKind = "plain" | "counted";

/** A problem of minimising, with the best that is known about it. Every method reports here, and nothing is taken unchecked. */
export abstract class Subproblem {
  abstract readonly kind: PartKind;
  abstract readonly graph: Hypergraph;
  /** For each of its vertices, the index in the kernel that it is a part of. */
  abstract readonly vertices: Int32Array;
  /** All its objectives and bounds count in the units of this. */
  abstract readonly scale: Scale;
  /** 1 if every objective is whole, and otherwise 0. */
  abstract readonly step: number;
  /** A solution, unless `objective` is infinite. */
  abstract incumbent: Counts;
  objective = Infinity;
  lowerBound = 0;
  /** No solution of this objective or more is of use, because this is the rest of a part that has a better one. */
  ceiling = Infinity;
  /** FREE, LEFT_OUT or TAKEN for each vertex, once any is fixed. */
  fixed: Uint8Array | undefined = undefined;
  fixedCount = 0;
  prices: Prices | undefined = undefined;
  private transposed: Incidence | undefined = undefined;
  private madeForm: Form | undefined = undefined;
  private formTransposed: Incidence | undefined = undefined;

  /** Infinity if it is no solution. It may also be Infinity if it is not below `bar`. */
  abstract objectiveOf(counts: Counts, bar?: number): number;
  /** Mends these counts greedily, and offers them. */
  abstract beginFrom(counts: Counts): void;
  /** A first solution and bound in about linear time. */
  abstract estimate(): void;
  abstract get portable(): Source;
  protected abstract makeForm(): Form;
  /** What to give a MIP solver, in turn until one closes the part. A bare one has none of our own improvements. */
  abstract mipForms(isBare: boolean): Iterable<MipForm>;

  get incidence(): Incidence {
    this.transposed ??= transpose(this.graph);
    return this.transposed;
  }

  /** For a copy of a part whose own is in shared memory. */
  set incidence(incidence: Incidence) {
    this.transposed = incidence;
  }

  /** For the methods that have whole variables. It is the same on every thread. */
  get form(): Form {
    this.madeForm ??= this.makeForm();
    return this.madeForm;
  }

  incidenceOf(graph: Hypergraph): Incidence {
    if (graph === this.graph) return this.incidence;
    if (graph !== this.madeForm?.graph) return transpose(graph);
    this.formTransposed ??= transpose(graph);
    return this.formTransposed;
  }

  /** What a solution must beat. */
  get target(): number {
    return Math.min(this.objective, this.ceiling);
  }

  get cutoff(): number {
    return cutoffBelow(this.target, this.step);
  }

  get isSolved(): boolean {
    return this.lowerBound >= this.target;
  }

  /** Keeps a copy if this is a solution and a better one. */
  offer(counts: Counts): boolean {
    const objective = this.objectiveOf(counts, this.objective);
    if (objective >= this.objective) return false;
    this.incumbent = this.incumbent.slice();
    this.incumbent.set(counts);
    this.objective = objective;
    this.raiseBound(this.lowerBound);
    return true;
  }

  /** `bound` says that no solution that beats the target weighs less. */
  raiseBound(bound: number): void {
    if (bound > this.cutoff) this.lowerBound = Math.max(this.lowerBound, this.target);
    else if (bound > this.lowerBound) this.lowerBound = Math.min(this.target, roundBound(bound, this.step));
  }

  /** Keeps them if their bound is the highest. */
  offerPrices(prices: Prices): boolean {
    if (!(prices.bound > (this.prices?.bound ?? 0))) return false;
    this.prices = prices;
    return true;
  }

  lowerCeiling(ceiling: number): void {
    if (!(ceiling < this.ceiling)) return;
    // Rounding a ceiling down, by however little, could rule out the optimum.
    this.ceiling = Math.max(0, this.step ? Math.ceil(ceiling) : ceiling);
    this.raiseBound(this.lowerBound);
  }

  /** Says that every solution that beats the target has the vertex in this state. If both hold, there is none. */
  fix(vertex: number, state: number): void {
    this.fixed ??= new Uint8Array(this.graph.vertexCount);
    if (this.fixed[vertex] === state) return;
    if (this.fixed[vertex] !== FREE) this.raiseBound(Infinity);
    else this.fixedCount++;
    this.fixed[vertex] = state;
  }
}
