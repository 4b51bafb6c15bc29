import { scramble, sumOf } from "../../support/arrays.js";
import { secondsSince } from "../../support/deadline.js";
import type { Subproblem } from "../subproblem.js";
import type { MethodTallies } from "../types.js";
import { Crew, type CrewMemory } from "./crew.js";
import { Forecast } from "./forecast.js";
import { canTake, type Method, type RunContext } from "./method.js";
import { type Shape, shapeOf } from "./shape.js";
import { Subsolver } from "./subsolver.js";
import { tallyOf } from "./tallies.js";

const MIN_TURN = 1e5;
const MAX_TURN = 5e6;
/** Checking a solution reads the whole part, so a turn on a large one must be longer. */
const TURN_PER_INCIDENCE = 5;
/** As a share of the improvement before. */
const NOTABLE = 0.2;

/** What the schedulers of one thread have in common. */
export interface WorkerContext extends Pick<RunContext, "seed" | "deadline" | "device"> {
  /** Which thread this is, from 0, and how many there may be. The device's thread comes after those. */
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
  /** Whether this thread does no more for the part. */
  hasLeft = false;
  readonly shape: Shape;
  /** Once the part is shared with other threads. */
  crew: Crew | undefined;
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
    this.crew = crew && new Crew(crew, part, worker.thread, worker.threads);
    this.shape = shapeOf(part.graph);
    this.subsolvers = worker.methods
      .filter((method) => canTake(method, part.kind))
      .map((method, place) => new Subsolver(method, crew?.byMethod[place]));
    for (const subsolver of this.subsolvers) subsolver.grace = subsolver.method.grace?.(this.shape, part) ?? 0;
  }

  get bytes(): number {
    return sumOf(this.subsolvers.map(({ run }) => run?.bytes ?? 0));
  }

  get progress(): number {
    return Math.max(...this.subsolvers.map(({ run }) => run?.progress ?? 0));
  }

  get isOwner(): boolean {
    return (this.crew?.owner ?? 0) === this.worker.thread;
  }

  /** Returns what the other threads need to join. `size` counts them all. */
  share(owner: number, size: number): CrewMemory {
    const { part, shape, worker } = this;
    const byMethod = this.subsolvers.map((subsolver) => subsolver.sharedMemory(shape, worker.threads));
    const memory = Crew.memoryFor(part, byMethod, size, owner);
    this.crew = new Crew(memory, part, worker.thread, worker.threads);
    this.exchangeNews();
    if (this.hasLeft) this.leave();
    return memory;
  }

  leave(): void {
    this.hasLeft = true;
    if (this.isOwner) this.crew?.call([]);
    this.crew?.leave();
  }

  /** With the other threads. Returns whether the part has moved. */
  exchangeNews(): boolean {
    const { part, worker } = this;
    const { target, lowerBound } = part;
    const prover = this.crew?.board.exchange(worker.methods.findIndex(({ name }) => name === this.prover)) ?? -1;
    this.prover = worker.methods[prover]?.name ?? this.prover;
    return part.target < target || part.lowerBound > lowerBound;
  }

  /** Hands all that a failed thread had to the others. */
  replace(failed: number): void {
    const { thread, threads } = this.worker;
    // Its runs were those of a helper.
    if (this.crew?.owner === failed) this.stop();
    for (const subsolver of this.subsolvers) {
      subsolver.linksFor(this.shape, thread, threads);
      subsolver.tree?.abandon(failed);
    }
    this.crew?.replace(failed);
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
    const helpers = this.crew && this.isOwner ? threads - 1 : 0;
    const forecast = new Forecast(this.part, this.work, 1e9 * deadline.secondsLeft, helpers, running);
    this.workToProof = forecast.workToProof;
    if (helpers > 0) this.crew?.call(forecast.helpersFor(this.subsolvers));
    subsolver.history.earliestEnd = Math.min(subsolver.history.earliestEnd, forecast.endOf(subsolver));
    this.clock = Math.max(this.clock, subsolver.clock);
    const { subsolver: finder = subsolver } = this.find;
    const isOutdone = finder !== subsolver && finder.method.role !== "search";
    subsolver.clock = this.clock + work / forecast.shareOf(subsolver, isOutdone ? this.find.work : undefined);
  }

  private nextSubsolver(): Subsolver | undefined {
    const { part, crew, isOwner } = this;
    const able = this.subsolvers.filter((subsolver) => this.mayRun(subsolver));
    if (crew === undefined) return this.mostDue(able);
    const called = this.subsolvers[crew.calledTo];
    const urgent = able.find(({ tree }) => tree?.isAwaited) ?? able.find((subsolver) => subsolver === called);
    if (urgent || isOwner) return urgent ?? this.mostDue(able);
    // Dives start from the owner's prices.
    const finders = able.filter(({ method: { role } }) => role === "finder" || (role === "dives" && part.prices));
    return this.mostDue(finders) ?? this.mostDue(able);
  }

  private mayRun(subsolver: Subsolver): boolean {
    const { isRetired, method } = subsolver;
    const { device, deadline } = this.worker;
    const isCalled = this.subsolvers[this.crew?.calledTo ?? -1] === subsolver;
    const needsOwner = method.teamwork === "owner" || (method.teamwork === "supplies" && !isCalled);
    const isHere = needsOwner ? this.isOwner : (method.teamwork === "device") === (device !== undefined);
    return !isRetired && isHere && method.canRun?.(this.shape, this.part, deadline) !== false;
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
    const { seed, thread, threads, deadline, device } = this.worker;
    const index = this.subsolvers.indexOf(subsolver);
    return {
      seed: scramble(scramble(seed) + 1000 * thread + index + (this.work | 0)) >>> 0,
      isHelper: !this.isOwner,
      ...{ deadline, device },
      ...subsolver.linksFor(this.shape, thread, threads),
    };
  }

  /** Frees the methods' memory, and hands their subtrees back. With further turns they start again. */
  stop(): void {
    for (const subsolver of this.subsolvers) subsolver.stop();
  }
}
