import { dwarfs } from "../../instance/arithmetic/big-m.js";
import { Decimal, isTyped } from "../../instance/arithmetic/decimal.js";
import { type Scale, wholeScaleOf } from "../../instance/arithmetic/scale.js";
import { leavesNoRoom } from "../../solve/counted/bounds.js";
import type { Goal } from "../../solve/counted/kernel.js";
import { CountedPart } from "../../solve/counted/part.js";
import { solveCounted } from "../../solve/counted/solve.js";
import { addTallies, tallyOf } from "../../solve/portfolio/tallies.js";
import { ProgressWatch } from "../../solve/progress.js";
import { startOf, summaryOf } from "../../solve/start.js";
import type { Progress, StartSummary } from "../../solve/types.js";
import { sumOf } from "../../support/arrays.js";
import { type Deadline, secondsSince } from "../../support/deadline.js";
import type { SolveOptions, SolveResult } from "../types.js";
import type { Question } from "./question.js";

/** A part after its search, and the scale in which its weights count. */
interface Searched {
  readonly part: CountedPart;
  readonly scale: Scale;
  readonly provedBy: string;
}

/** On more, even a greedy search for the least weight does not start after the limit. */
const LARGE_INCIDENCES = 2e5;

type Covering = Pick<Progress, "covered" | "coveredBound">;

/** Whether the answer in hand shows some weight to be a big M, beside which no bound can be trusted. */
function hasBigM(part: CountedPart): boolean {
  return part.isCover && dwarfs(part.graph.weights, part.objective);
}

/** The searches for one need or one budget. They count in whole numbers, and each answer is checked on the user's own. */
export class Pursuit {
  private readonly watch: ProgressWatch;
  private readonly deadline: Deadline;
  private readonly start: ReturnType<typeof startOf> | undefined;
  private mended: StartSummary | undefined = undefined;
  private warning: string | undefined = undefined;
  /** The weight of the required vertices, and the value that they cover. */
  private readonly base: { readonly weight: Decimal; readonly covered: Decimal };
  /** Under a budget, once the search for the most value has ended. */
  private covering: Covering = {};

  constructor(
    private readonly question: Question,
    private readonly options: SolveOptions,
    deadline: Deadline,
  ) {
    this.watch = new ProgressWatch(options);
    this.deadline = deadline.orWhen(this.watch.gapReached.signal);
    this.start = options.start === undefined ? undefined : startOf(question.pinned.whole, options.start);
    this.base = { weight: question.weightOf(question.required), covered: question.coveredBy(question.required) };
  }

  /** The need must be within reach. */
  async cover(need: Decimal): Promise<SolveResult> {
    const { question, base } = this;
    const { kernel, valueScale } = question;
    let left = need.exceeds(base.covered) ? valueScale.atLeast(need.minus(base.covered)) : 0;
    const isEnough = (counts: Int32Array): boolean => !need.exceeds(question.coveredBy(counts));
    // On a grid a set can seem to cover enough that does not.
    for (const all = sumOf(kernel.values); ; ) {
      const found = await this.cheapestFor(Math.min(left, all), kernel.capacities, this.firstCounts);
      if (isEnough(kernel.lift(found.part.incumbent)))
        return this.result(
          found.part.incumbent,
          [found],
          (start, counts) => isEnough(start) && question.weightOf(counts).exceeds(question.weightOf(start)),
        );
      if (left >= all) throw new Error("the answer covers less than it should");
      left = found.part.covered + 1;
    }
  }

  /** First the most value within the budget, and then the least weight for that value. */
  async spend(budget: Decimal): Promise<SolveResult> {
    const { question } = this;
    const { kernel, valueScale, pinned } = question;
    if (this.base.weight.exceeds(budget))
      return question.result(undefined, { status: "infeasible", lowerBound: Infinity, coveredBound: 0 });
    const most = await this.mostWithin(budget);
    const { part } = most;
    const covered = question.coveredBy(kernel.lift(part.incumbent)).toNumber();
    const coveredBound = part.isSolved ? covered : Math.max(covered, this.valueOf(part.total - part.lowerBound));
    this.covering = { covered, coveredBound };
    const isBetter = (start: Int32Array, counts: Int32Array): boolean =>
      !question.weightOf(start).exceeds(budget) && question.coveredBy(start).exceeds(question.coveredBy(counts));
    if (part.isSolved && valueScale.step && most.scale.step && leavesNoRoom(part))
      return this.result(part.incumbent, [most], isBetter);
    if (this.deadline.reason && !part.isSolved && kernel.graph.edgeVertices.length > LARGE_INCIDENCES)
      return this.result(part.incumbent, [most], isBetter);
    // On a grid each edge may be off by a unit, and a set that covers as much must not be lost to that.
    const need = Math.max(0, part.covered - (valueScale.step ? 0 : pinned.whole.edgeCount));
    const cheapest = await this.cheapestFor(need, part.incumbent, part.incumbent);
    return this.result(
      this.fits(cheapest.part.incumbent, budget) ? cheapest.part.incumbent : part.incumbent,
      [most, cheapest],
      isBetter,
    );
  }

  private get firstCounts(): Int32Array {
    const { kernel } = this.question;
    return this.start ? kernel.project(this.start.given) : new Int32Array(kernel.graph.vertexCount);
  }

  private fits(counts: Int32Array, budget: Decimal): boolean {
    return !this.question.weightOf(this.question.kernel.lift(counts)).exceeds(budget);
  }

  private valueOf(units: number): number {
    return this.base.covered.toNumber() + this.question.valueScale.amountOf(units);
  }

  /** The least weight for a value in units. No vertex that is dearer than `enough`, which has that value, needs its true weight. */
  private async cheapestFor(need: number, enough: Int32Array, start: Int32Array): Promise<Searched> {
    const { graph, capacities } = this.question.kernel;
    const scale = wholeScaleOf(graph.weights, Decimal.sum(graph.weights, enough), Math.floor, capacities);
    const found = await this.search(scale, { need, budget: Infinity }, start);
    return hasBigM(found.part) ? this.cheapestFor(need, found.part.incumbent, found.part.incumbent) : found;
  }

  /** The most value for what the required vertices leave of the budget. */
  private async mostWithin(budget: Decimal): Promise<Searched> {
    const { kernel, pinned } = this.question;
    // A sum of computed weights fits if it rounds to the budget.
    const generous = pinned.whole.weights.every(isTyped) ? budget : budget.times(Decimal.of(1 + Number.EPSILON));
    const room = generous.minus(this.base.weight);
    const scale = wholeScaleOf(kernel.graph.weights, room, Math.floor, kernel.capacities);
    // On a grid a set can seem to fit that does not.
    for (let units = scale.atMost(room); ; ) {
      const found = await this.search(scale, { need: Infinity, budget: units }, this.firstCounts);
      if (this.fits(found.part.incumbent, budget)) return found;
      units = found.part.weight - 1;
    }
  }

  private async search(scale: Scale, goal: Goal, start: Int32Array): Promise<Searched> {
    const { question, watch, options } = this;
    const { kernel, valueScale } = question;
    const { step } = goal.need < Infinity ? scale : valueScale;
    const part = new CountedPart({ ...kernel, graph: { ...kernel.graph, weights: scale.units }, goal, step });
    const started = performance.now();
    part.beginFrom(start);
    tallyOf(question.methods, "greedy").seconds += secondsSince(started);
    this.mended ??= this.start && summaryOf(question.pinned.whole, this.start, kernel.lift(part.incumbent));
    const bigM = new AbortController();
    const report = (objective: number, lowerBound: number): void => {
      if (hasBigM(part)) bigM.abort();
      else if (watch.isWatching) watch.see(this.progressOf(part, scale, objective, lowerBound));
    };
    report(part.objective, part.lowerBound);
    const { methods, provedBy, warning } = await solveCounted(part, options, this.deadline.orWhen(bigM.signal), report);
    addTallies(question.methods, methods);
    this.warning ??= warning;
    return { part, scale, provedBy: provedBy === "packing" ? "greedy" : provedBy };
  }

  private progressOf(part: CountedPart, scale: Scale, objective: number, bound: number): Omit<Progress, "seconds"> {
    const weightOf = (units: number): number => this.base.weight.toNumber() + scale.amountOf(units);
    if (part.isCover) return { objective: weightOf(objective), lowerBound: weightOf(bound), ...this.covering };
    const [covered, coveredBound] = [objective, bound].map((loss) => this.valueOf(part.total - loss));
    return { objective: weightOf(part.weight), lowerBound: 0, covered, coveredBound };
  }

  /** The last search has the bound on the weight. The rules may have removed vertices of the start, so that may still be better. */
  private result(
    best: Int32Array,
    searches: readonly Searched[],
    isBetter: (start: Int32Array, counts: Int32Array) => boolean,
  ): SolveResult {
    const { question, warning, mended, covering } = this;
    const [found, start] = [question.kernel.lift(best), this.start && question.pinnedCounts(this.start.given)];
    const counts = start && isBetter(start, found) ? start : found;
    const objective = question.weightOf(counts).toNumber();
    const { part, scale } = searches[searches.length - 1];
    const isOptimal = searches.every((search) => search.part.isSolved);
    const stop = this.watch.gapReached.signal.aborted ? "gap-reached" : (this.deadline.reason ?? "interrupted");
    const covered = question.coveredBy(counts).toNumber();
    return question.result(counts, {
      ...(isOptimal ? { status: "optimal", provedBy: searches[0].provedBy } : { status: stop }),
      lowerBound: part.isSolved
        ? objective
        : Math.min(objective, this.base.weight.toNumber() + (part.isCover ? scale.amountOf(part.lowerBound) : 0)),
      ...(covering.coveredBound !== undefined && {
        coveredBound: searches[0].part.isSolved ? covered : Math.max(covered, covering.coveredBound),
      }),
      ...(mended && { start: mended }),
      ...(warning && { warning }),
    });
  }
}
