import type { Part } from "../part.js";
import type { MergedTwins } from "../twins.js";
import { applySplit, Branching, type Direction, DOWN, type Split, UP } from "./branching.js";
import { Relaxation } from "./relaxation.js";

/** One call pivots no more than this, so that the search can pause. The node then goes back on the stack. */
const MAX_PIVOTS = 100;

/** A subtree that is still to be searched. */
interface Node {
  /** The trail as it stood in the parent. */
  readonly mark: number;
  readonly bound: number;
  /** The share of the whole tree that this subtree is taken for. */
  readonly share: number;
  readonly branch?: { readonly split: Split; readonly direction: Direction };
}

/** Depth-first branch and bound on the LP relaxation. It can pause at any node. */
export class BranchAndBound {
  private readonly relaxation: Relaxation;
  private nodes = 0;
  /** How much of the tree is done, from 0 to 1. A guess, for deciding whether to go on. */
  progress = 0;
  private readonly branching: Branching;
  private readonly stack: Node[] = [{ mark: 0, bound: 0, share: 1 }];

  constructor(
    private readonly part: Part,
    private readonly twins: MergedTwins,
  ) {
    this.relaxation = new Relaxation(twins, part.step, part.objective);
    this.branching = new Branching(this.relaxation, twins.graph.vertexCount);
  }

  get work(): number {
    return this.relaxation.work + 500 * this.nodes;
  }

  run(work: number): void {
    const { part, stack } = this;
    for (const limit = this.work + work; stack.length > 0 && this.work < limit && !part.isSolved; ) {
      const node = stack.pop() as Node;
      const open = stack.length;
      if (node.bound <= part.cutoff) this.visit(node);
      if (stack.length === open) this.progress += node.share;
    }
    part.raiseBound(stack.reduce((least, { bound }) => Math.min(least, bound), Infinity));
  }

  /** This object must not be used afterwards. */
  release(): void {
    this.relaxation.lp.inverse.release();
  }

  private visit(node: Node): void {
    const { part, relaxation, branching } = this;
    this.nodes++;
    relaxation.undoTo(node.mark);
    if (node.branch) applySplit(relaxation, node.branch.split, node.branch.direction);
    // A node that comes back may have been stopped by a cutoff that its checked bound did not confirm.
    const own = relaxation.solve(node.branch ? part.cutoff : Infinity, MAX_PIVOTS);
    const bound = Math.max(node.bound, own);
    if (node.branch) branching.learn(node.branch.split, node.branch.direction, Math.min(own, part.cutoff) - node.bound);
    if (bound > part.cutoff) return;
    if (!relaxation.isOptimal) {
      this.stack.push({ mark: relaxation.mark, bound, share: node.share });
      return;
    }
    const splits = branching.fractionalSplits();
    if (splits.length === 0) this.offerValues();
    if (bound > part.cutoff) return;
    relaxation.fixByReducedCost(own, part.cutoff);
    const open = splits.filter(
      ({ vertex, floor }) => floor >= relaxation.lp.lower[vertex] && floor < relaxation.lp.upper[vertex],
    );
    const split = open.length > 0 ? branching.choose(open) : branching.anySplit();
    if (split === undefined) {
      part.offer(
        this.twins.selectionOf(Int32Array.from(relaxation.lp.lower.subarray(0, this.twins.graph.vertexCount))),
      );
      return;
    }
    for (const direction of [DOWN, UP] as const) {
      this.stack.push({ mark: relaxation.mark, bound, share: node.share / 2, branch: { split, direction } });
    }
  }

  private offerValues(): void {
    const counts = this.twins.capacities.map((_, vertex) => Math.round(this.relaxation.lp.value(vertex)));
    this.part.offer(this.twins.selectionOf(counts));
  }
}
