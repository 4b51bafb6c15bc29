import type { Part } from "../../part.js";
import type { Run, RunContext } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** A search has stalled when it has done this much since its last core, and at least as much as before that. */
const LEAST_STALL = 5e7;
/** A challenger wins if it reaches the same bound with this share of the work. */
const WINNING_SHARE = 0.6;
/** Challengers get this much work for each unit that the stalled search does. */
const CHALLENGE_SHARE = 0.7;
/** A team comes about so many times as far as one thread with the same work of each. */
const TEAM_PACE = 3;
/** After so many in a row have lost, the search is taken to be a good one. */
const MAX_LOSSES = 12;

class Attempt {
  readonly run: WasmRun;
  work = 0;
  /** Its work when its own bound last rose. */
  workAtBound = 0;
  /** By how much its work understates what it took to come so far. */
  readonly pace: number;

  constructor(part: Part, context: RunContext, number: number) {
    // Only the first is one search with those of the other threads.
    const journals = number === 0 ? context.journals : [];
    this.pace = journals.length > 0 && context.isHelper ? TEAM_PACE : 1;
    this.run = new WasmRun("cores", part, { ...context, journals, seed: (context.seed + 7919 * number) >>> 0 });
  }

  turn(wanted: number): number {
    const before = this.run.bound;
    const work = this.run.turn(wanted);
    this.work += work;
    if (this.run.bound > before * (1 + 1e-9)) this.workAtBound = this.work;
    return work;
  }
}

/**
 * The early cores decide how hard the last ones are, by a factor of tens, and a search that is quick early is quick late.
 * So while one stalls, fresh ones with other seeds try to reach its bound sooner than it did, and one that does takes over.
 */
export class CoreRace implements Run {
  readonly progress = 0;
  private leader: Attempt;
  private challenger: Attempt | undefined = undefined;
  private attempts = 0;
  private losses = 0;
  private credit = 0;
  /** Of a challenger. */
  private failure: string | undefined = undefined;

  constructor(
    private readonly part: Part,
    private readonly context: RunContext,
  ) {
    this.leader = new Attempt(part, context, this.attempts++);
  }

  get isDone(): boolean {
    return this.leader.run.isDone;
  }

  get bound(): number {
    return this.leader.run.bound;
  }

  get trace(): Int32Array {
    return this.leader.run.trace;
  }

  get warning(): string | undefined {
    return this.failure ?? this.leader.run.warning;
  }

  get bytes(): number {
    return this.leader.run.bytes + (this.challenger?.run.bytes ?? 0);
  }

  turn(wanted: number): number {
    const { leader } = this;
    const isStalled =
      leader.work - leader.workAtBound > Math.max(LEAST_STALL, leader.workAtBound) && this.losses < MAX_LOSSES;
    if (isStalled && this.credit > 0) return this.challenge(wanted);
    const work = leader.turn(wanted);
    if (leader.workAtBound === leader.work) this.losses = 0;
    if (isStalled) this.credit += CHALLENGE_SHARE * work;
    return work;
  }

  private challenge(wanted: number): number {
    this.challenger ??= new Attempt(this.part, this.context, this.attempts++);
    const { leader, challenger } = this;
    const work = challenger.turn(wanted);
    this.credit -= work;
    this.failure ??= challenger.run.warning;
    const isLate = challenger.work > WINNING_SHARE * leader.pace * leader.workAtBound || challenger.run.isDone;
    if (!isLate && challenger.run.bound < leader.run.bound * (1 - 1e-9)) return work;
    (isLate ? challenger : leader).run.release();
    this.leader = isLate ? leader : challenger;
    this.losses = isLate ? this.losses + 1 : 0;
    this.challenger = undefined;
    return work;
  }

  release(): void {
    this.leader.run.release();
    this.challenger?.run.release();
  }
}
