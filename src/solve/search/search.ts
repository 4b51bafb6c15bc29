import type { Deadline } from "../../support/deadline.js";
import { keepWarm } from "../../support/keep-warm.js";
import type { Part } from "../part.js";
import { MergedTwins } from "../twins.js";
import { BranchAndBound } from "./branch-and-bound.js";
import { LocalSearch } from "./local-search.js";

// Work is counted in list entries read, about a billion a second, so that a search ends the same way on any machine.
/** The simplex keeps a dense matrix with a row and a column for each edge. */
const MAX_TREE_EDGES = 1200;
const TREE_BUDGET = 2e8;
/** Granted on top, in proportion to the share of the tree that is done. */
const PROGRESS_BUDGET = 2e9;
const LOCAL_SHARE = 0.1;
/** For a part without a tree: enough for a good start, and little beside what HiGHS needs to read it. */
const LOCAL_BUDGET_PER_INCIDENCE = 1000;
const FIRST_SLICE_PER_INCIDENCE = 100;
const MAX_SLICE = 1e7;

/** Our own solvers on one part: branch and bound for the proof, local search for good solutions. They take turns. */
export class Search {
  private readonly tree: BranchAndBound | undefined;
  private local: LocalSearch | undefined = undefined;
  private slice: number;

  constructor(readonly part: Part) {
    const { graph } = part;
    this.tree =
      graph.edgeCount <= MAX_TREE_EDGES ? new BranchAndBound(part, new MergedTwins(graph, part.incidence)) : undefined;
    this.slice = Math.min(MAX_SLICE, FIRST_SLICE_PER_INCIDENCE * graph.edgeVertices.length);
  }

  /** False once HiGHS is the better bet. */
  get isWithinBudget(): boolean {
    const { tree, part } = this;
    if (tree) return tree.work < TREE_BUDGET + PROGRESS_BUDGET * tree.progress;
    return (this.local?.work ?? 0) < Math.min(TREE_BUDGET, LOCAL_BUDGET_PER_INCIDENCE * part.graph.edgeVertices.length);
  }

  /** Works for a few milliseconds at most. */
  private runSlice(): void {
    this.tree?.run(this.slice);
    if (this.part.isSolved) return;
    this.local ??= new LocalSearch(this.part);
    this.local.run(this.tree ? LOCAL_SHARE * this.slice : this.slice);
    this.slice = Math.min(MAX_SLICE, 2 * this.slice);
  }

  async runWhile(goOn: () => boolean, deadline: Deadline, report: () => void): Promise<void> {
    while (!this.part.isSolved && !(await deadline.shouldStop()) && goOn()) {
      this.runSlice();
      report();
    }
    if (this.part.isSolved) this.tree?.release();
    keepWarm(this.part.graph.edgeVertices.length, [this, this.local]);
  }
}
