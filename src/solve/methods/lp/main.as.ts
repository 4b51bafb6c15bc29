// AssemblyScript: branch and cut. A short plain search settles most parts. Then come cuts, and the thorough search.
import { Bytes, bytes, List, Reals, reals } from "../../wasm/arrays.as";
import { fixByCosts } from "../../wasm/fixing.as";
import { raiseBound } from "../../wasm/host.as";
import { Subtrees, Taken } from "../../wasm/subtrees.as";
import { task } from "../../wasm/task.as";
import { Variables } from "../../wasm/variables.as";
import { Separator } from "./gomory.as";
import { Horizons } from "./horizons.as";
import { Cut, Model } from "./model.as";
import { Relaxation } from "./relaxation.as";
import { Rounding } from "./rounding.as";
import { isWide, Shortlist } from "./shortlist.as";
import { MAX_PIVOTS, Tree } from "./tree.as";

export * from "../../wasm/exports.as";

/** The inverse is dense, so beyond this a pivot takes milliseconds. */
const MAX_ORDER = 1500;

/** The plain search gets twice the root's work, up to this. */
const MOST_PLAIN_WORK: i64 = 50_000_000;
const MAX_ROUNDS = 30;
const CUTS_PER_ROUND = 100;
/** A round that closes less of the gap is idle, and two such end the cutting. */
const LEAST_GAIN: f64 = 0.015;
/** The cuts stay only if they close this much of the gap for each doubling of a column's length. */
const GAP_PER_DOUBLING: f64 = 0.15;

enum Stage {
  Shortlisting,
  Root,
  PlainSearch,
  Cutting,
  ThoroughSearch,
}

@final
class BranchAndCut {
  private readonly relaxation: Relaxation;
  private readonly rounding: Rounding;
  private readonly tree: Tree;
  private readonly subtrees: Subtrees;
  private readonly horizons: Horizons;
  private separator: Separator | null = null;
  private shortlist: Shortlist | null;
  private stage: Stage;
  private plainSearchEnd: i64 = 0;
  private rounds: i32 = 0;
  private idleRounds: i32 = 0;
  private boundWithoutCuts: f64 = 0;
  private plainColumnWork: i32 = 1;
  /** The root's latest checked bound and reduced costs, by which each better solution fixes more vertices. */
  private rootBound: f64 = 0;
  private readonly rootCosts: Reals = reals(task.graph.vertexCount);
  private readonly states: Bytes = bytes(task.graph.vertexCount);
  private fixedAtCutoff: f64 = Infinity;

  constructor() {
    const variables = new Variables();
    const relaxation = new Relaxation(new Model(50 + min(task.graph.edgeCount, MAX_ORDER) / 2, variables));
    const rounding = new Rounding(variables.strengths);
    const subtrees = new Subtrees();
    this.relaxation = relaxation;
    this.subtrees = subtrees;
    this.horizons = new Horizons(subtrees);
    this.rounding = rounding;
    this.tree = new Tree(relaxation, rounding, subtrees);
    this.shortlist = isWide(variables) ? new Shortlist(variables) : null;
    this.stage = isWide(variables) ? Stage.Shortlisting : Stage.Root;
  }

  run(): void {
    while (task.hasTime && max(this.rootBound, task.bound) <= task.cutoff) {
      if (this.relaxation.state.basis.order > MAX_ORDER) task.isDone = true;
      else if (this.stage === Stage.Shortlisting) this.improveShortlist(this.shortlist as Shortlist);
      else if (this.stage === Stage.Root || this.stage === Stage.Cutting) this.solveRoot();
      else if (this.stage === Stage.ThoroughSearch && !this.subtrees.isHeld) this.takeSubtree();
      else if (this.tree.isFinished) this.finish();
      else if (this.subtrees.isWanted) this.tree.giveSubtree();
      else if (this.stage === Stage.PlainSearch && task.work > this.plainSearchEnd) this.returnToRoot();
      else this.tree.step();
    }
    raiseBound(this.stage === Stage.PlainSearch ? max(this.rootBound, this.tree.leastBound) : this.rootBound);
    if (this.stage === Stage.ThoroughSearch)
      task.progress = this.horizons.progress(this.subtrees.doneAt(this.tree.position));
    if (task.cutoff < this.fixedAtCutoff && this.stage > Stage.Root) this.publishFixed();
  }

  private improveShortlist(shortlist: Shortlist): void {
    shortlist.improve();
    raiseBound(this.relaxation.boundAt(shortlist.prices));
    if (!shortlist.isSettled) return;
    shortlist.applyTo(this.relaxation.state);
    this.stage = Stage.Root;
  }

  private finish(): void {
    const horizon = this.relaxation.horizon;
    const isPlain = this.stage === Stage.PlainSearch;
    if (isPlain) raiseBound(Infinity);
    const isWhole = isPlain || this.subtrees.finish(task.step > 0 ? Math.floor(horizon) + 1 : horizon);
    task.isDone = isWhole && horizon >= task.cutoff;
    if (task.isDone) return;
    this.relaxation.undoTo(0, null);
    this.takeSubtree();
  }

  private takeSubtree(): void {
    const taken = this.subtrees.take();
    if (taken === Taken.Nothing) return;
    if (taken === Taken.Root) this.horizons.beginPass(this.rootBound);
    this.relaxation.horizon = this.subtrees.horizon;
    this.tree.plant(this.rootBound);
    if (taken === Taken.Subtree) this.tree.follow();
  }

  private returnToRoot(): void {
    this.relaxation.undoTo(0, null);
    this.stage = Stage.Cutting;
    this.separator = new Separator(this.relaxation);
  }

  private solveRoot(): void {
    const relaxation = this.relaxation;
    const before = this.rootBound;
    const bound = relaxation.solve(Infinity, MAX_PIVOTS) === Infinity ? Infinity : relaxation.checkedBound();
    // The prices on the way to the first optimum know less than the shortlist.
    if (relaxation.isOptimal) this.shortlist = null;
    if (bound <= task.cutoff && this.shortlist === null) relaxation.sift();
    if (!relaxation.isOptimal && bound <= task.cutoff) {
      raiseBound(bound);
      return;
    }
    this.rootBound = bound;
    if (bound <= task.cutoff) this.rounding.round(relaxation.state.values);
    if (bound > task.cutoff) return;
    relaxation.fixByReducedCost(bound);
    this.noteRootCosts();
    // These hold for good.
    relaxation.trail.size = 0;
    this.fixedAtCutoff = Infinity;
    if (this.stage === Stage.Cutting) this.cut(bound - before);
    else {
      this.boundWithoutCuts = bound;
      this.plainColumnWork = relaxation.model.columnWork;
      this.stage = Stage.PlainSearch;
      this.plainSearchEnd = task.work + min(2 * task.work, MOST_PLAIN_WORK) + 2_000_000;
      this.tree.plant(bound);
    }
  }

  /** Each becomes what it costs to leave "none of the twins", if positive, or "all of them", if negative. */
  private noteRootCosts(): void {
    const state = this.relaxation.state;
    for (let vertex = 0; vertex < this.rootCosts.length; vertex++) {
      const cost = this.relaxation.reducedCosts[vertex];
      const capacity = this.relaxation.model.capacities[vertex];
      if (state.upper[vertex] === 0) this.rootCosts[vertex] = Infinity;
      else if (state.lower[vertex] === capacity) this.rootCosts[vertex] = -Infinity;
      else
        this.rootCosts[vertex] = (cost > 0 ? state.lower[vertex] === 0 : state.upper[vertex] === capacity) ? cost : 0;
    }
  }

  private cut(gain: f64): void {
    const relaxation = this.relaxation;
    const model = relaxation.model;
    const gap = task.cutoff - this.boundWithoutCuts;
    this.idleRounds = gain > LEAST_GAIN * gap ? 0 : this.idleRounds + 1;
    relaxation.replaceCuts(new List<Cut>());
    if (this.idleRounds < 2 && this.rounds++ < MAX_ROUNDS) {
      relaxation.replaceCuts(
        (this.separator as Separator).separate(min(CUTS_PER_ROUND, model.maxRows - model.rowCount)),
      );
      return;
    }
    const slowdown = Math.log2(<f64>model.columnWork / this.plainColumnWork);
    if (this.rootBound - this.boundWithoutCuts < GAP_PER_DOUBLING * slowdown * gap) relaxation.dropAllCuts();
    this.stage = Stage.ThoroughSearch;
    this.tree.isThorough = true;
    this.takeSubtree();
  }

  /** Tells the part which vertices every better solution takes, or leaves out, with all their twins. */
  private publishFixed(): void {
    this.fixedAtCutoff = task.cutoff;
    if (this.rootBound > task.cutoff) return;
    fixByCosts(this.rootCosts, this.rootBound, this.states);
  }
}

let search = changetype<BranchAndCut>(0);

export function start(): void {
  search = new BranchAndCut();
}

export function run(): void {
  search.run();
}
