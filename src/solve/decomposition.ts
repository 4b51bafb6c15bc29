import type { Counts, Hypergraph } from "../instance/hypergraph.js";
import type { Step } from "../reduce/step.js";
import { inheritPrices } from "./inherit.js";
import type { Subproblem } from "./subproblem.js";

const MOST_HEIRS = 8;

/** What the rules leave of a problem, with the ways between the two. */
export interface Kernel {
  readonly graph: Hypergraph;
  /** What they have added to the objective. */
  readonly offset: number;
  readonly lift: (counts: Counts) => Counts;
  readonly project: (counts: Counts) => Counts;
  /** If one step leads to it. */
  readonly step?: Step;
}

/** A kernel's independent parts. Its totals and counts are those of the problem that the kernel came from. */
export class Decomposition {
  private offered = Infinity;

  constructor(
    private readonly kernel: Kernel,
    readonly parts: readonly Subproblem[],
    /** By part: the kernel's edges that it has. */
    private readonly edges: readonly Int32Array[] = [],
  ) {}

  get objective(): number {
    return this.parts.reduce((sum, { objective, scale }) => sum + scale.amountOf(objective), this.kernel.offset);
  }

  get lowerBound(): number {
    return this.parts.reduce((sum, { lowerBound, scale }) => sum + scale.amountOf(lowerBound), this.kernel.offset);
  }

  /** Whether no search can improve the parts' incumbents, or bring them below the ceiling. */
  get isExhausted(): boolean {
    const { parts } = this;
    return parts.every(({ isSolved }) => isSolved) || parts.some(({ lowerBound, ceiling }) => lowerBound >= ceiling);
  }

  /** The parts' incumbents together. */
  lift(): Counts {
    const counts = new Int32Array(this.kernel.graph.vertexCount);
    for (const { vertices, incumbent } of this.parts)
      for (let at = 0; at < incumbent.length; at++) counts[vertices[at]] = incumbent[at];
    return this.kernel.lift(counts);
  }

  beginFrom(start: Counts): void {
    const counts = this.kernel.project(start);
    for (const part of this.parts) part.beginFrom(part.vertices.map((vertex) => counts[vertex]));
  }

  /** If this is what is left of `whole`. Each part reads all its cuts, so only the largest few do. */
  inherit(whole: Subproblem): void {
    const { step } = this.kernel;
    for (let at = Math.max(0, this.edges.length - MOST_HEIRS); step && at < this.edges.length; at++)
      inheritPrices(whole, step, this.parts[at], this.edges[at]);
  }

  /** Says that only totals below this are of use. Each part may use up what the others' bounds leave. */
  lowerCeiling(ceiling: number): void {
    const slack = ceiling - this.lowerBound;
    for (const part of this.parts) part.lowerCeiling(part.scale.totalOf(part.scale.amountOf(part.lowerBound) + slack));
  }

  /** If this is what is left of `whole`: passes the parts' solutions up to it, and what they must now beat down to them. */
  settle(whole: Subproblem): void {
    const { objective } = this;
    if (objective < Math.min(this.offered, whole.objective)) {
      this.offered = objective;
      whole.offer(this.lift());
    }
    this.lowerCeiling(whole.target);
  }
}
