import type { Subproblem } from "../subproblem.js";
import { Board } from "./board.js";

export interface CrewMemory {
  readonly board: SharedArrayBuffer;
  readonly roster: SharedArrayBuffer;
  /** By the place of each of the part's methods: what its runs share. */
  readonly byMethod: readonly (readonly SharedArrayBuffer[])[];
}

/** Otherwise the roster has the place of the method that a thread is called to, plus 1, or 0. */
const GONE = -1;

/**
 * The threads on one part, as one of them sees it. One owns the part: it runs every method, and calls on as many of the others as
 * its forecast warrants to do nothing but help one. The rest look for solutions.
 */
export class Crew {
  readonly board: Board;
  private readonly owners: Int32Array;
  private readonly duties: Int32Array;

  /** `size` counts the device's thread too. */
  static memoryFor(part: Subproblem, byMethod: CrewMemory["byMethod"], size: number, owner: number): CrewMemory {
    const roster = new SharedArrayBuffer(4 * (1 + size));
    new Int32Array(roster)[0] = owner;
    return { board: Board.memoryFor(part), roster, byMethod };
  }

  constructor(
    { board, roster }: CrewMemory,
    part: Subproblem,
    private readonly thread: number,
    private readonly threads: number,
  ) {
    this.board = new Board(board, part, thread);
    this.owners = new Int32Array(roster, 0, 1);
    this.duties = new Int32Array(roster, 4);
  }

  get owner(): number {
    return Atomics.load(this.owners, 0);
  }

  /** The place of the method that this thread is called to, or a negative number. */
  get calledTo(): number {
    return Atomics.load(this.duties, this.thread) - 1;
  }

  /** Whether some thread still has a method for the part. */
  get isAtWork(): boolean {
    return this.duties.some((duty) => duty !== GONE);
  }

  /** How many helpers each method gets, by its place. A helper stays where it is if it can, since it has a run there. */
  call(wanted: readonly number[]): void {
    const { duties, thread } = this;
    const missing = [...wanted];
    const spare: number[] = [];
    for (let helper = 0; helper < this.threads; helper++) {
      if (helper === thread || duties[helper] === GONE) continue;
      const place = duties[helper] - 1;
      if (missing[place] > 0) missing[place]--;
      else spare.push(helper);
    }
    for (const helper of spare) {
      const [place, duty] = [missing.findIndex((count) => count > 0), duties[helper]];
      if (place >= 0) missing[place]--;
      if (duty !== GONE) Atomics.compareExchange(duties, helper, duty, place + 1);
    }
  }

  /** Says that a thread does no more for the part. */
  leave(thread = this.thread): void {
    Atomics.store(this.duties, thread, GONE);
  }

  /** This thread takes the place of one that has failed. */
  replace(failed: number): void {
    this.leave(failed);
    this.board.unlockFor(failed);
    Atomics.compareExchange(this.owners, 0, failed, this.thread);
  }
}
