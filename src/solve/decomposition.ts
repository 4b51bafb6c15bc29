import type { Counts, Hypergraph } from "../instance/hypergraph.js";
import type { Subproblem } from "./subproblem.js";

/** What the rules leave of a problem, with the ways between the two. */
export interface Kernel {
  readonly graph: Hypergraph;
  /** What they have added to the objective. */
  readonly offset: number;
  readonly lift: (counts: Counts) => Counts;
  readonly project: (counts: Counts) => Counts;
}

/** A kernel's independent parts. Its totals and counts are those of the problem that the kernel came from. */
export class Decomposition {
  private offered = Infinity;

  constructor(
    private readonly kernel: Kernel,
    readonly parts: readonly Subproblem[],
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
