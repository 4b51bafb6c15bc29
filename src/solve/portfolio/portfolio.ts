import { host } from "#solving";
import type { Helpers } from "../../host/contract.js";
import { SUM_ERROR } from "../../instance/arithmetic/tolerance.js";
import type { RuleName } from "../../reduce/rules.js";
import type { Deadline } from "../../support/deadline.js";
import { extrasFor } from "../../support/hosted.js";
import type { Board, Rest } from "../board.js";
import { METHODS } from "../methods/index.js";
import type { MethodTallies } from "../types.js";
import { Contest, type Venue } from "./contest.js";
import { Lane } from "./lane.js";
import type { Method } from "./method.js";
import { tallyOf } from "./tallies.js";

/** Other threads are started after this much work, which is about what starting them takes. */
const WORK_BEFORE_CREW = 3e7;
const HEARING_MS = 10;
/** A part starts again once this share of its vertices is fixed, unless it is easy or a search is well on its way. */
const RESTART_SHARE = 0.5;
const WORK_BEFORE_RESTART = 1e7;
const MAX_PROGRESS_AT_RESTART = 0.3;

export const OUT_OF_METHODS = "the methods can do no more on this instance";

export interface PortfolioTask {
  readonly threads: number | undefined;
  readonly seed: number;
  /** For what is left of a part after fixing. */
  readonly rules: readonly RuleName[];
  readonly deadline: Deadline;
  /** Called whenever a part may have moved. */
  readonly report: () => void;
}

export interface Findings {
  readonly methods: MethodTallies;
  readonly provedBy: string;
  /** Why a method or a thread failed, if one did. */
  readonly warning?: string;
}

/** Keeps the parts, gives them their turns on the calling thread, and starts other threads for the hard ones. */
export class Portfolio {
  private readonly venue: Venue;
  private readonly lane = new Lane();
  private readonly contests = new Map<Board, Contest>();
  /** The remnant that stands in for a part, and the one that a part belongs to. */
  private readonly remnantOf = new Map<Board, Rest>();
  private readonly parentOf = new Map<Board, Rest>();
  private crew: Helpers | undefined = undefined;
  private work = 0;
  private hardest = { work: -1, prover: "packing" };
  private warning: string | undefined = undefined;

  constructor(
    private readonly task: PortfolioTask,
    wanted: readonly Method[] = METHODS,
  ) {
    const [{ seed, deadline }, extras] = [task, host.extras()];
    const threads = extras ? (task.threads ?? extras.cores()) : 1;
    const methods = extras ? wanted : wanted.filter(({ needsExtras }) => !needsExtras);
    if (methods.length === 0) extrasFor(`the method ${wanted[0].name}`);
    const onWarning = (message: string): void => {
      this.warning ??= message;
    };
    this.venue = { methods, seed, deadline, lane: 0, lanes: threads, tallies: {}, onWarning };
  }

  async solve(parts: readonly Board[]): Promise<Findings> {
    for (const part of parts) part.estimate();
    for (const part of parts) this.open(part);
    this.task.report();
    try {
      for (
        let contest = this.lane.next();
        contest && !(await this.task.deadline.shouldStop());
        contest = this.lane.next()
      ) {
        if (this.contests.has(contest.part)) await this.giveTurn(contest);
        if (this.venue.lanes > 1 && this.work > WORK_BEFORE_CREW) await this.hearCrew();
      }
      if (!this.task.deadline.reason && this.contests.size > 0) this.warning ??= OUT_OF_METHODS;
    } finally {
      this.crew?.dismiss();
      for (const contest of this.contests.values()) contest.stop();
    }
    return { methods: this.venue.tallies, provedBy: this.hardest.prover, warning: this.warning };
  }

  private async giveTurn(contest: Contest): Promise<void> {
    const before = contest.work;
    if (!(await this.whileHearing(contest.takeTurn()))) this.lane.remove(contest);
    this.work += contest.work - before;
    this.afterNews(contest);
    const { part } = contest;
    const isShrunk = part.fixedCount >= RESTART_SHARE * part.graph.vertexCount && contest.work > WORK_BEFORE_RESTART;
    if (isShrunk && this.contests.has(part) && contest.progress < MAX_PROGRESS_AT_RESTART) await this.restart(contest);
  }

  /** A turn of HiGHS is spent waiting, perhaps for seconds. The other threads' news must not wait with it. */
  private async whileHearing<Result>(turn: Promise<Result>): Promise<Result> {
    if (this.crew === undefined) return turn;
    let timer: ReturnType<typeof setInterval> | undefined;
    const failure = new Promise<never>((_, reject) => {
      timer = setInterval(() => this.hearCrew().catch(reject), HEARING_MS);
    });
    return Promise.race([turn, failure]).finally(() => clearInterval(timer));
  }

  private async hearCrew(): Promise<void> {
    if (this.crew === undefined) {
      this.crew = await extrasFor("a second thread").hire(this.venue, this.lane);
      for (const contest of this.lane.contests.reverse()) this.crew.open(contest);
    }
    for (const contest of this.crew.exchangeNews()) this.afterNews(contest);
  }

  private open(part: Board): void {
    if (part.isSolved) return;
    const contest = new Contest(part, this.venue);
    this.contests.set(part, contest);
    this.lane.add(contest);
    this.crew?.open(contest);
  }

  /** Ends all work on the part, and on what is left of it. */
  private close(part: Board): void {
    for (const inner of this.remnantOf.get(part)?.parts ?? []) this.close(inner);
    this.remnantOf.delete(part);
    const contest = this.contests.get(part);
    if (contest === undefined) return;
    this.contests.delete(part);
    this.lane.remove(contest);
    this.crew?.close(contest);
  }

  private afterNews({ part, prover, work }: Contest): void {
    if (!this.contests.has(part)) return;
    if (part.isSolved && prover !== "packing") tallyOf(this.venue.tallies, prover).proofs++;
    if (part.isSolved && work > this.hardest.work) this.hardest = { work, prover };
    this.passUp(part);
    this.task.report();
  }

  private passUp(part: Board): void {
    if (part.isSolved) this.close(part);
    const remnant = this.parentOf.get(part);
    if (remnant) this.settle(remnant);
  }

  private settle(remnant: Rest): void {
    remnant.settle();
    remnant.whole.raiseBound(remnant.isExhausted ? Infinity : remnant.lowerBound * (1 - SUM_ERROR));
    this.passUp(remnant.whole);
  }

  private async restart(contest: Contest): Promise<void> {
    const { part, prover, work } = contest;
    this.close(part);
    const remnant = await part.rest(this.task.rules, this.task.deadline);
    if (remnant === undefined) part.raiseBound(Infinity);
    else this.remnantOf.set(part, remnant);
    for (const inner of remnant?.parts ?? []) {
      this.parentOf.set(inner, remnant as Rest);
      this.open(inner);
    }
    if (remnant) this.settle(remnant);
    else this.passUp(part);
    if (part.isSolved && work > this.hardest.work) this.hardest = { work, prover };
    this.task.report();
  }
}
