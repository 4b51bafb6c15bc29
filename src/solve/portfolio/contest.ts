import { scramble, sumOf } from "../../support/arrays.js";
import { secondsSince } from "../../support/deadline.js";
import type { Board } from "../board.js";
import type { MethodTallies } from "../types.js";
import { Entrant } from "./entrant.js";
import type { Method, Seat } from "./method.js";
import { Outlook } from "./outlook.js";
import { type Shape, shapeOf } from "./shape.js";
import { SHARED_TREE_BYTES, SharedTree } from "./shared-tree.js";
import { tallyOf } from "./tallies.js";

const MIN_TURN = 1e5;
const MAX_TURN = 5e6;
/** Checking a solution reads the whole part, so a turn on a large one must be longer. */
const TURN_PER_INCIDENCE = 5;
/** As a share of the improvement before. */
const NOTABLE = 0.2;

/** What the contests of one thread have in common. */
export interface Venue extends Omit<Seat, "tree"> {
  readonly methods: readonly Method[];
  readonly tallies: MethodTallies;
  readonly onWarning: (message: string) => void;
}

/** The methods on one part. They take turns, and each gets work in proportion to its share. */
export class Contest {
  work = 0;
  /** The method that last raised the bound. */
  prover = "packing";
  readonly shape: Shape;
  private readonly entrants: Entrant[];
  private clock = 0;
  private workToProof = Infinity;
  /** The last notable improvement of the solution. Polishing another's find is none, until that is long past. */
  private find = { entrant: undefined as Entrant | undefined, size: 0, work: 0 };

  /** `trees` has the memory, for each method, in which the threads divide its search. */
  constructor(
    readonly part: Board,
    private readonly venue: Venue,
    private trees?: readonly SharedArrayBuffer[],
  ) {
    this.shape = shapeOf(part.graph);
    this.entrants = venue.methods.map((method) => new Entrant(method));
    for (const entrant of this.entrants) {
      entrant.isRetired = venue.lane > 0 && entrant.method.isSingle === true;
      entrant.grace = entrant.method.grace?.(this.shape) ?? 0;
    }
  }

  get bytes(): number {
    return sumOf(this.entrants.map(({ run }) => run?.bytes ?? 0));
  }

  get progress(): number {
    return Math.max(...this.entrants.map(({ run }) => run?.progress ?? 0));
  }

  /** Made at first need: most parts close before any tree is shared. */
  get sharedTrees(): readonly SharedArrayBuffer[] {
    this.trees ??= this.entrants.map(({ method }) => new SharedArrayBuffer(method.dividesTree ? SHARED_TREE_BYTES : 0));
    return this.trees;
  }

  /** False if no method is left. */
  async takeTurn(): Promise<boolean> {
    const { part, shape } = this;
    const entrant = this.nextEntrant();
    if (entrant === undefined) return false;
    const { method } = entrant;
    const started = performance.now();
    const { target, lowerBound } = part;
    entrant.run ??= method.start(part, this.seatFor(entrant));
    const { run } = entrant;
    const wanted = Math.max(TURN_PER_INCIDENCE * shape.incidences, Math.min(MAX_TURN, MIN_TURN + this.work / 8));
    const work = Math.max(MIN_TURN, await run.turn(wanted));
    const [hasImproved, gain] = [part.target < target, part.lowerBound - lowerBound];
    entrant.record.add(work, run.bound, run.progress, hasImproved);
    this.work += work;
    const size = target - part.target;
    if (size * this.work > NOTABLE * this.find.size * this.find.work) this.find = { entrant, size, work: this.work };
    if (!part.isSolved) this.reschedule(entrant, work);
    const tally = tallyOf(this.venue.tallies, method.name);
    tally.seconds += secondsSince(started);
    tally.solutions += Number(hasImproved);
    tally.bounds += Number(gain > 0);
    if (gain > 0) this.prover = method.name;
    if (run.warning) this.venue.onWarning(run.warning);
    if (entrant.run?.isDone) {
      entrant.isRetired = true;
      entrant.stop();
    }
    return true;
  }

  private reschedule(entrant: Entrant, work: number): void {
    const running = this.entrants.filter(({ run }) => run !== undefined);
    const outlook = new Outlook(this.part, this.work, 1e9 * this.venue.deadline.secondsLeft, running);
    this.workToProof = outlook.workToProof;
    entrant.record.earliestEnd = Math.min(entrant.record.earliestEnd, outlook.endOf(entrant));
    this.clock = Math.max(this.clock, entrant.clock);
    const { entrant: finder = entrant } = this.find;
    entrant.clock = this.clock + work / outlook.shareOf(entrant, finder !== entrant && finder.method.role !== "search");
  }

  /**
   * A method is due once its opening is less than the work so far, and small beside what a proof seems to need. Of those that are
   * due, the one whose clock is behind. Failing that, the one with the shortest opening.
   */
  private nextEntrant(): Entrant | undefined {
    const { shape, part } = this;
    let [next, soonest]: (Entrant | undefined)[] = [];
    for (const entrant of this.entrants) {
      if (entrant.isRetired || entrant.method.canRun?.(shape, part, this.venue.deadline) === false) continue;
      entrant.opening = entrant.method.opening(shape, part);
      if (soonest === undefined || entrant.opening < soonest.opening) soonest = entrant;
      const isDue = entrant.run !== undefined || entrant.opening <= Math.min(this.work, this.workToProof / 4);
      if (isDue && (next === undefined || entrant.clock < next.clock)) next = entrant;
    }
    return next ?? soonest;
  }

  private seatFor(entrant: Entrant): Seat {
    const { seed, lane, lanes, deadline } = this.venue;
    const index = this.entrants.indexOf(entrant);
    const isAlone = lanes === 1 || entrant.hasRestarted;
    let tree: SharedTree | undefined;
    return {
      seed: scramble(scramble(seed) + 1000 * lane + index + (this.work | 0)) >>> 0,
      lane,
      lanes: isAlone ? 1 : lanes,
      deadline,
      tree: () => {
        tree ??= new SharedTree(isAlone ? undefined : this.sharedTrees[index]);
        return tree;
      },
    };
  }

  /** Frees the methods' memory. With further turns they start again, each on this thread alone. */
  stop(): void {
    for (const entrant of this.entrants) entrant.stop();
  }

  /** For when another thread has failed with subtrees in its hands. */
  goOnAlone(): void {
    for (const entrant of this.entrants) {
      entrant.stop();
      Object.assign(entrant, { hasRestarted: true, isRetired: false });
    }
  }
}
