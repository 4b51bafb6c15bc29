// Who gets the time on a part. While a proof is in sight, the run that is nearest to it. The further off it is, the more
// goes to the run that will raise the bound most, and to the search for solutions.

import { sumOf } from "../../support/arrays.js";
import type { Subproblem } from "../subproblem.js";
import type { RunHistory } from "./history.js";
import type { Method } from "./method.js";
import type { Subsolver } from "./subsolver.js";

/** A proof is in sight up to this multiple of the work so far, and out of sight so many doublings later. */
const IN_SIGHT = 32;
const DOUBLINGS_OUT_OF_SIGHT = 8;
/** Most parts are proved within this much work, so the first forecasts cannot put a proof far off. */
const EASY_WORK = 5e6;
/** Every bound rises fast at first, and a relaxation's levels off. So only a search near the best bound gets more than this. */
const TRAILING = 0.25;
/** The last steps of a bound are the hardest, so a forecast by the bound counts as this many times longer. */
const DOUBT = 16;
/** A bound must promise this much of the gap to earn its full share. */
const WORTHY_GAIN = 0.1;
/** Shares, with 1 for the best prover. Each pair is for a proof in sight, and for one out of sight. */
type Shares = readonly [near: number, far: number];
const FOR_PROOF: Shares = [1, 0.4];
const FOR_BOUND: Shares = [0.015, 1];
const WHILE_FINDING: Shares = [0.5, 2];
const AFTER_FINDING: Shares = [0.03, 1];
/** Of these two, what a run keeps if another finder has lately done better, and if it has found nothing at all. */
const OUTDONE = 0.25;
const FRUITLESS = 0.5;
/** A finder's share falls faster once it has done this much beyond a few times its work at its last solution. */
const PATIENCE = 5e8;
/** Any run begins with this, and declines to the least. */
const ON_TRIAL: Shares = [0.02, 0.2];
/**
 * What a search keeps that is in no tree, if a relaxation's bound is ahead of its own by this share of the gap; or if its work has
 * grown so many times since its bound rose, and the gap is more than a few steps.
 */
const HOPELESS: Shares = [1, 0.05];
const LEAD = 0.1;
const LONG_STALL = 8;
const FEW_STEPS = 2.5;
/** A relaxation's dives count as a finder if its bound is this share of the best solution. */
const GUIDING_BOUND = 0.85;
/** They are then not outdone by a find from before this share of the work. */
const STALE = 0.5;
/** What a part's owner gives to the methods that its helpers run too. It is the less if the nearest proof is one that they cannot. */
const OFF_DUTY: Shares = [1, 0.15];
/**
 * A tree says little before it is well on its way, so the best one has this share of the helpers whatever it shows. A search that
 * learns stalls for long even just before its proof, and has twice as many.
 */
const ON_STANDBY = 1 / 3;
/** Of the other helpers, a relaxation that is ahead of all searches gets this share. */
const FOR_SUPPLIES = 0.5;
const FOR_GRACE = 2;
const LEAST: Shares = [0.004, 0.015];
/** A relaxation's bound and its solutions come only after about so many passes over the part. */
const TRIAL_PASSES = 2000;

const distanceOf = (doublings: number): number => Math.max(0, Math.min(1, doublings / DOUBLINGS_OUT_OF_SIGHT));

export class Forecast {
  /** The least work that any run is expected to need for a proof. */
  readonly workToProof: number;
  /** From 0 for a proof in sight, to 1 for one out of sight. */
  private readonly distance: number;
  private readonly offDuty: number;
  private readonly bestGain: number;
  /** Of all runs, of the searches, and of the relaxations. */
  private readonly highestBound: number;
  private readonly leadingBound: number;
  private readonly relaxedBound: number;

  /** `work` is what the part has had here so far, `workLeft` what the time limit still allows, and `helpers` how many it may call. */
  constructor(
    private readonly part: Subproblem,
    private readonly work: number,
    private readonly workLeft: number,
    private readonly helpers: number,
    running: readonly Subsolver[],
  ) {
    this.highestBound = Math.max(part.lowerBound - part.step, ...running.map(({ history }) => history.bound));
    const bestOf = (role: Method["role"]): number =>
      Math.max(...running.map(({ history, method }) => (method.role === role ? history.bound : 0)));
    this.leadingBound = bestOf("search");
    this.relaxedBound = Math.max(bestOf("relaxation"), bestOf("dives"), part.prices?.bound ?? 0);
    this.bestGain = Math.max(
      WORTHY_GAIN * (part.target - this.highestBound),
      ...running.map((subsolver) => this.gainOf(subsolver)),
    );
    const leading = running.filter((subsolver) => this.isLeading(subsolver));
    this.workToProof = Math.min(...leading.map((subsolver) => this.workToProofOf(subsolver)));
    const inSight = Math.min(IN_SIGHT * work, workLeft / 2);
    const doublings = Math.log2(Math.min(this.workToProof / inSight, work / EASY_WORK));
    this.distance = distanceOf(doublings);
    const isNeededHere = leading.some((each) => each.method.teamwork === "owner" && this.provingOf(each) === 1);
    this.offDuty = helpers === 0 ? 1 : isNeededHere ? OFF_DUTY[1] : this.between(OFF_DUTY);
  }

  /** When the run is expected to have its proof, in its own work. */
  endOf(subsolver: Subsolver): number {
    return this.isLeading(subsolver) ? subsolver.history.work + this.workToProofOf(subsolver) : Infinity;
  }

  /** `outdoneAt` is the part's work when another finder last did notably better, if one has. */
  shareOf(subsolver: Subsolver, outdoneAt: number | undefined): number {
    const { history } = subsolver;
    const isOutdone = outdoneAt !== undefined && !(this.isGuided(subsolver) && outdoneAt < STALE * this.work);
    const bounding = Math.sqrt(this.gainOf(subsolver) / this.bestGain || 0);
    const earned = Math.max(this.provingOf(subsolver) * this.between(FOR_PROOF), bounding * this.between(FOR_BOUND));
    const forBounds = Math.max(
      earned * (this.isHopeless(subsolver) ? this.between(HOPELESS) : 1),
      Math.min(1, this.trialOf(subsolver) / history.work) * this.between(ON_TRIAL),
    );
    const forSolutions =
      this.findingShareOf(subsolver) * (isOutdone ? (history.workAtSolution > 0 ? OUTDONE : FRUITLESS) : 1);
    const offDuty = subsolver.method.teamwork === "owner" ? 1 : this.offDuty;
    return Math.max(
      forBounds * (subsolver.method.role === "search" ? offDuty : 1),
      forSolutions * offDuty,
      history.work < subsolver.grace ? FOR_GRACE : this.between(LEAST),
    );
  }

  /**
   * How many helpers each of these gets. The nearer a proof is for all threads together, the more of them go to the searches, by how
   * near each one is. Of several helpers, one always looks for solutions.
   */
  helpersFor(subsolvers: readonly Subsolver[]): number[] {
    const { helpers } = this;
    const claims = subsolvers.map((subsolver) => {
      const { method, run } = subsolver;
      const canUseHelp = run && method.role === "search" && method.teamwork !== "owner" && !this.isHopeless(subsolver);
      return canUseHelp ? this.provingOf(subsolver) ** 2 : 0;
    });
    const inSight = (1 + helpers) * Math.min(IN_SIGHT * this.work, this.workLeft / 2);
    const nearness = 1 - distanceOf(Math.log2(this.workToProof / inSight));
    const forEachClaim = (nearness * (helpers > 2 ? helpers - 1 : helpers)) / Math.max(1, sumOf(claims));
    const counts = claims.map((claim) => Math.round(claim * forEachClaim));
    const standbyOf = ({ method: { teamwork }, history }: Subsolver): number =>
      teamwork === "subtrees" ? ON_STANDBY : teamwork === "journals" && !this.isTrailing(history) ? 2 * ON_STANDBY : 0;
    const able = subsolvers.filter((each) => each.run && standbyOf(each) > 0 && this.isLeading(each));
    const [best] = able.sort((a, b) => b.history.bound - a.history.bound);
    if (best) counts[subsolvers.indexOf(best)] += Math.max(0, Math.floor(standbyOf(best) * helpers) - sumOf(counts));
    const supplied = subsolvers.findIndex(
      (each) => each.run && each.method.teamwork === "supplies" && this.isAhead(each),
    );
    if (supplied >= 0) counts[supplied] = Math.floor(FOR_SUPPLIES * (helpers - sumOf(counts)));
    return counts;
  }

  private isAhead({ history }: Subsolver): boolean {
    return history.bound >= this.leadingBound;
  }

  /** From 1 for the search that is nearest to a proof, down to 0. */
  private provingOf(subsolver: Subsolver): number {
    const [toMatch, most] = this.isLeading(subsolver)
      ? [this.workToProof, 1]
      : [Math.min(this.workToProof, IN_SIGHT * this.work), TRAILING];
    return most * Math.min(1, toMatch / this.workToProofOf(subsolver) || 0) ** 0.75;
  }

  /** The work before which it says little. A search with a good bound has no forecast until it is in its tree. */
  private trialOf(subsolver: Subsolver): number {
    const { history, method, opening } = subsolver;
    if (method.teamwork === "subtrees" && history.workToFinishTree === Infinity && this.isLeading(subsolver))
      return Infinity;
    const hasLp = method.role === "relaxation" || method.role === "dives";
    return Math.max(opening / 4, hasLp ? TRIAL_PASSES * this.part.graph.edgeVertices.length : 0);
  }

  private isGuided({ method }: Subsolver): boolean {
    return method.role === "dives" && this.relaxedBound >= GUIDING_BOUND * this.part.target;
  }

  private findingShareOf(subsolver: Subsolver): number {
    const { method, opening } = subsolver;
    const { work, workAtSolution } = subsolver.history;
    const recency = workAtSolution / work;
    if (method.role === "search") return recency ** 2;
    if (method.role !== "finder" && recency === 0 && !this.isGuided(subsolver)) return 0;
    const freshness =
      Math.min(1, Math.max(opening / work, recency)) ** 0.1 * (recency > 0 || method.role === "dives" ? 1 : FRUITLESS);
    const hope = Math.sqrt(Math.min(1, (PATIENCE + 4 * workAtSolution) / work));
    return Math.max(recency * this.between(WHILE_FINDING), hope * freshness * this.between(AFTER_FINDING));
  }

  private between([near, far]: Shares): number {
    return near * (far / near) ** this.distance;
  }

  /** Whether it is a search whose forecast counts. */
  private isLeading({ history, method }: Subsolver): boolean {
    return method.role === "search" && (history.workToFinishTree < Infinity || this.isNear(history, this.leadingBound));
  }

  private isHopeless({ history, method }: Subsolver): boolean {
    if (method.role !== "search" || history.workToFinishTree < Infinity) return false;
    const { part } = this;
    const isStuck =
      history.bound > 0 && history.stall > LONG_STALL && part.target - history.bound > FEW_STEPS * part.step;
    return isStuck || this.isTrailing(history);
  }

  private isTrailing({ bound }: RunHistory): boolean {
    return this.relaxedBound - bound > LEAD * (this.part.target - this.relaxedBound);
  }

  private isNear({ bound }: RunHistory, best: number): boolean {
    return best - bound <= (this.part.target - best) / 2;
  }

  private workToProofOf({ history, method }: Subsolver): number {
    if (method.role !== "search" && !this.isNear(history, this.highestBound)) return Infinity;
    if (method.isAllOrNothing && history.workToFinishTree > this.workLeft) return Infinity;
    const { cutoff, step } = this.part;
    const byBound = DOUBT * history.workToReach(Math.max(cutoff, history.bound + step / 2), step);
    return Math.max(history.work / 4, Math.min(byBound, history.workToFinishTree)) * history.lateness;
  }

  /** By how much it would raise the best bound, if it had as much work as the part has had. */
  private gainOf({ history }: Subsolver): number {
    const { target, step, lowerBound } = this.part;
    const gain = Math.max(0, Math.min(target, history.boundAfter(this.work, step)) - this.highestBound);
    // A bound is rounded up, so one that stays far short of the next step gains nothing.
    return this.highestBound + 4 * gain > lowerBound ? gain : 0;
  }
}
