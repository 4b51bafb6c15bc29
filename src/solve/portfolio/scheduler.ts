import { scramble, sumOf } from "../../support/arrays.js";
import { secondsSince } from "../../support/deadline.js";
import type { Subproblem } from "../subproblem.js";
import type { MethodTallies } from "../types.js";
import { Crew, type CrewMemory } from "./crew.js";
import { Forecast } from "./forecast.js";
import { canTake, type Method, type RunContext } from "./method.js";
import { type Shape, shapeOf } from "./shape.js";
import { WHOLE_TREE } from "./shared-tree.js";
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
  /** Which thread this is, from 0, and how many there may be. */
  readonly thread: number;
  readonly threads: number;
  readonly methods: readonly Method[];
  readonly tallies: MethodTallies;
  readonly onWarning: (message: string) => void;
}

/** The methods on one part. They take turns, and each gets work in proportion to its share. */
export class Scheduler {
  work = 0;
  /** The method that last raised the bound. */
  prover = "packing";
  /** Whether its last turn found nothing to do, since all subtrees were in other hands. */
  isIdle = false;
  readonly shape: Shape;
  private knownCrew: Crew | undefined;
  private readonly subsolvers: Subsolver[];
  private clock = 0;
  private workToProof = Infinity;
  /** The last notable improvement of the solution. Polishing another's find is none, until that is long past. */
  private find = { subsolver: undefined as Subsolver | undefined, size: 0, work: 0 };

  /** `crew` comes from the thread that has shared the part. */
  constructor(
    readonly part: Subproblem,
    private readonly worker: WorkerContext,
    crew?: CrewMemory,
  ) {
    this.knownCrew = crew && new Crew(crew, worker.thread, worker.threads);
    this.shape = shapeOf(part.graph);
    this.subsolvers = worker.methods
      .filter((method) => canTake(method, part.kind))
      .map((method) => new Subsolver(method));
    for (const subsolver of this.subsolvers) subsolver.grace = subsolver.method.grace?.(this.shape, part) ?? 0;
  }

  get bytes(): number {
    return sumOf(this.subsolvers.map(({ run }) => run?.bytes ?? 0));
  }

  get progress(): number {
    return Math.max(...this.subsolvers.map(({ run }) => run?.progress ?? 0));
  }

  /** Made at first need: most parts close before any tree is shared. */
  get crew(): Crew {
    const { thread, threads } = this.worker;
    const dividing = (): boolean[] => this.subsolvers.map(({ method }) => method.dividesTree === true);
    this.knownCrew ??= new Crew(Crew.memoryFor(dividing(), threads), thread, threads);
    return this.knownCrew;
  }

  private get isOwner(): boolean {
    return (this.knownCrew?.owner ?? 0) === this.worker.thread;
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
    const spent = await run.turn(wanted);
    const work = Math.max(MIN_TURN, spent);
    this.isIdle = spent === 0;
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
    const { deadline, threads } = this.worker;
    const duty = threads === 1 ? "all" : this.isOwner ? "bounds" : "solutions";
    const forecast = new Forecast(this.part, this.work, 1e9 * deadline.secondsLeft, duty, running);
    this.workToProof = forecast.workToProof;
    if (duty === "bounds") this.callForHelp(forecast);
    subsolver.history.earliestEnd = Math.min(subsolver.history.earliestEnd, forecast.endOf(subsolver));
    this.clock = Math.max(this.clock, subsolver.clock);
    const { subsolver: finder = subsolver } = this.find;
    const isOutdone = finder !== subsolver && finder.method.role !== "search";
    subsolver.clock = this.clock + work / forecast.shareOf(subsolver, isOutdone ? this.find.work : undefined);
  }

  /** The nearer a proof is, the more threads help its search. Of several helpers, one always looks for solutions. */
  private callForHelp({ prover, nearness }: Forecast): void {
    const others = this.worker.threads - 1;
    const helpers = prover && !prover.method.isSingle ? Math.round(nearness * (others > 2 ? others - 1 : others)) : 0;
    this.knownCrew?.call(prover ? this.subsolvers.indexOf(prover) : 0, helpers);
  }

  private nextSubsolver(): Subsolver | undefined {
    const { shape, part, knownCrew, isOwner } = this;
    const able = this.subsolvers.filter(
      ({ isRetired, method }) =>
        !isRetired && (isOwner || !method.isSingle) && method.canRun?.(shape, part, this.worker.deadline) !== false,
    );
    if (knownCrew === undefined) return this.mostDue(able);
    const called = this.subsolvers[knownCrew.calledTo];
    const urgent = able.find(({ tree }) => tree?.isAwaited) ?? able.find((subsolver) => subsolver === called);
    if (urgent || isOwner) return urgent ?? this.mostDue(able);
    // A subtree in the hands of a thread that seldom turns to it would hold up the others.
    return this.mostDue(able.filter(({ method }) => !method.dividesTree)) ?? this.mostDue(able);
  }

  /**
   * A method is due once its opening is less than the work so far, and small beside what a proof seems to need. Of those that are
   * due, the one whose clock is behind. Failing that, the one with the shortest opening.
   */
  private mostDue(able: readonly Subsolver[]): Subsolver | undefined {
    const { shape, part } = this;
    let [next, soonest]: (Subsolver | undefined)[] = [];
    for (const subsolver of able) {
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
    if (threads > 1 && subsolver.method.dividesTree) subsolver.tree = this.crew.trees[index];
    return {
      seed: scramble(scramble(seed) + 1000 * thread + index + (this.work | 0)) >>> 0,
      deadline,
      tree: subsolver.tree ?? WHOLE_TREE,
    };
  }

  /** Frees the methods' memory, and hands their subtrees back. With further turns they start again. */
  stop(): void {
    for (const subsolver of this.subsolvers) subsolver.stop();
  }
}
