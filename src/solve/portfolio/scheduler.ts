import { scramble, sumOf } from "../../support/arrays.js";
import { secondsSince } from "../../support/deadline.js";
import type { Subproblem } from "../subproblem.js";
import type { MethodTallies } from "../types.js";
import { Forecast } from "./forecast.js";
import { canTake, type Method, type RunContext } from "./method.js";
import { type Shape, shapeOf } from "./shape.js";
import { SHARED_TREE_BYTES, SharedTree } from "./shared-tree.js";
import { Subsolver } from "./subsolver.js";
import { tallyOf } from "./tallies.js";

const MIN_TURN = 1e5;
const MAX_TURN = 5e6;
/** Checking a solution reads the whole part, so a turn on a large one must be longer. */
const TURN_PER_INCIDENCE = 5;
/** As a share of the improvement before. */
const NOTABLE = 0.2;

/** What the schedulers of one thread have in common. */
export interface WorkerContext extends Omit<RunContext, "tree"> {
  readonly methods: readonly Method[];
  readonly tallies: MethodTallies;
  readonly onWarning: (message: string) => void;
}

/** The methods on one part. They take turns, and each gets work in proportion to its share. */
export class Scheduler {
  work = 0;
  /** The method that last raised the bound. */
  prover = "packing";
  readonly shape: Shape;
  private readonly subsolvers: Subsolver[];
  private clock = 0;
  private workToProof = Infinity;
  /** The last notable improvement of the solution. Polishing another's find is none, until that is long past. */
  private find = { subsolver: undefined as Subsolver | undefined, size: 0, work: 0 };

  /** `trees` has the memory, for each method, in which the threads divide its search. */
  constructor(
    readonly part: Subproblem,
    private readonly worker: WorkerContext,
    private trees?: readonly SharedArrayBuffer[],
  ) {
    this.shape = shapeOf(part.graph);
    this.subsolvers = worker.methods
      .filter((method) => canTake(method, part.kind))
      .map((method) => new Subsolver(method));
    for (const subsolver of this.subsolvers) {
      subsolver.isRetired = worker.thread > 0 && subsolver.method.isSingle === true;
      subsolver.grace = subsolver.method.grace?.(this.shape, part) ?? 0;
    }
  }

  get bytes(): number {
    return sumOf(this.subsolvers.map(({ run }) => run?.bytes ?? 0));
  }

  get progress(): number {
    return Math.max(...this.subsolvers.map(({ run }) => run?.progress ?? 0));
  }

  /** Made at first need: most parts close before any tree is shared. */
  get sharedTrees(): readonly SharedArrayBuffer[] {
    this.trees ??= this.subsolvers.map(
      ({ method }) => new SharedArrayBuffer(method.dividesTree ? SHARED_TREE_BYTES : 0),
    );
    return this.trees;
  }

  /** False if no method is left. */
  async takeTurn(): Promise<boolean> {
    const { part, shape } = this;
    const subsolver = this.nextSubsolver();
    if (subsolver === undefined) return false;
    const { method } = subsolver;
    const started = performance.now();
    const { target, lowerBound } = part;
    subsolver.run ??= method.start(part, this.contextFor(subsolver));
    const { run } = subsolver;
    const wanted = Math.max(TURN_PER_INCIDENCE * shape.incidences, Math.min(MAX_TURN, MIN_TURN + this.work / 8));
    const work = Math.max(MIN_TURN, await run.turn(wanted));
    const [hasImproved, gain] = [part.target < target, part.lowerBound - lowerBound];
    subsolver.history.add(work, run.bound, run.progress, hasImproved);
    this.work += work;
    const size = target - part.target;
    if (size * this.work > NOTABLE * this.find.size * this.find.work) this.find = { subsolver, size, work: this.work };
    if (!part.isSolved) this.reschedule(subsolver, work);
    const tally = tallyOf(this.worker.tallies, method.name);
    tally.seconds += secondsSince(started);
    tally.solutions += Number(hasImproved);
    tally.bounds += Number(gain > 0);
    if (gain > 0) this.prover = method.name;
    if (run.warning) this.worker.onWarning(run.warning);
    if (subsolver.run?.isDone) {
      subsolver.isRetired = true;
      subsolver.stop();
    }
    return true;
  }

  private reschedule(subsolver: Subsolver, work: number): void {
    const running = this.subsolvers.filter(({ run }) => run !== undefined);
    const { deadline, thread, threads } = this.worker;
    const duty = threads === 1 ? "all" : thread === 0 ? "bounds" : "solutions";
    const forecast = new Forecast(this.part, this.work, 1e9 * deadline.secondsLeft, duty, running);
    this.workToProof = forecast.workToProof;
    subsolver.history.earliestEnd = Math.min(subsolver.history.earliestEnd, forecast.endOf(subsolver));
    this.clock = Math.max(this.clock, subsolver.clock);
    const { subsolver: finder = subsolver } = this.find;
    const isOutdone = finder !== subsolver && finder.method.role !== "search";
    subsolver.clock = this.clock + work / forecast.shareOf(subsolver, isOutdone ? this.find.work : undefined);
  }

  /**
   * A method is due once its opening is less than the work so far, and small beside what a proof seems to need. Of those that are
   * due, the one whose clock is behind. Failing that, the one with the shortest opening.
   */
  private nextSubsolver(): Subsolver | undefined {
    const { shape, part } = this;
    let [next, soonest]: (Subsolver | undefined)[] = [];
    for (const subsolver of this.subsolvers) {
      if (subsolver.isRetired || subsolver.method.canRun?.(shape, part, this.worker.deadline) === false) continue;
      subsolver.opening = subsolver.method.opening(shape, part);
      if (soonest === undefined || subsolver.opening < soonest.opening) soonest = subsolver;
      const isDue = subsolver.run !== undefined || subsolver.opening <= Math.min(this.work, this.workToProof / 4);
      if (isDue && (next === undefined || subsolver.clock < next.clock)) next = subsolver;
    }
    return next ?? soonest;
  }

  private contextFor(subsolver: Subsolver): RunContext {
    const { seed, thread, threads, deadline } = this.worker;
    const index = this.subsolvers.indexOf(subsolver);
    const isAlone = threads === 1 || subsolver.hasRestarted;
    let tree: SharedTree | undefined;
    return {
      seed: scramble(scramble(seed) + 1000 * thread + index + (this.work | 0)) >>> 0,
      thread,
      threads: isAlone ? 1 : threads,
      deadline,
      tree: () => {
        tree ??= new SharedTree(isAlone ? undefined : this.sharedTrees[index]);
        return tree;
      },
    };
  }

  /** Frees the methods' memory. With further turns they start again, each on this thread alone. */
  stop(): void {
    for (const subsolver of this.subsolvers) subsolver.stop();
  }

  /** For when another thread has failed with subtrees in its hands. */
  goOnAlone(): void {
    for (const subsolver of this.subsolvers) {
      subsolver.stop();
      Object.assign(subsolver, { hasRestarted: true, isRetired: false });
    }
  }
}
