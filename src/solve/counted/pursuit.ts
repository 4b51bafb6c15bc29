// A need or a budget. The searches count in whole numbers, and each answer is checked on the user's own.
import { dwarfs } from "../../instance/arithmetic/big-m.js";
import { Decimal, isTyped } from "../../instance/arithmetic/decimal.js";
import { type Scale, wholeScaleOf } from "../../instance/arithmetic/scale.js";
import { exactWeightOf, heldBy } from "../../instance/check.js";
import { type Counts, withoutNames } from "../../instance/hypergraph.js";
import { boundsOf, type Goal, isSolution, type Problem, valueMet } from "../../instance/problem.js";
import { type RuleSettings, rulesFor } from "../../reduce/pipeline.js";
import { reduceGraph } from "../../reduce/reduce.js";
import type { RuleTallies } from "../../reduce/rules.js";
import { sumOf } from "../../support/arrays.js";
import { type Deadline, secondsSince } from "../../support/deadline.js";
import type { Kernel } from "../decomposition.js";
import { tallyOf } from "../portfolio/tallies.js";
import type { Measures } from "../progress.js";
import type { Found, Search } from "../search.js";
import { leavesNoRoom } from "./bounds.js";
import { type CountedKernel, reduceBeyond } from "./kernel.js";
import { CountedPart } from "./part.js";
import type { WholeGoal } from "./problem.js";

/** On more, even a greedy search for the least weight does not start after the limit. */
const LARGE_INCIDENCES = 2e5;

/** Its values count in `valueScale`. Its weights are the user's, until a goal prices them. */
interface GoalKernel extends CountedKernel, Pick<Kernel, "offset"> {
  readonly valueScale: Scale;
}

/** A part after its search, and the scale in which its weights count. */
interface Searched {
  readonly part: CountedPart;
  readonly scale: Scale;
  readonly provedBy: string;
}

/** What is left to choose once the required vertices are taken. Covering more than the need is of no use. */
export async function presolveGoal(
  problem: Problem,
  settings: RuleSettings,
  deadline: Deadline,
  tallies: RuleTallies,
): Promise<GoalKernel> {
  const [{ graph }, goal, { least, most }] = [problem, problem.goal as Goal, boundsOf(problem)];
  const isMetBy = (counts: Counts, edge: number): boolean => heldBy(graph, edge, counts) >= graph.demands[edge];
  const values = goal.values.map((value, edge) => (isMetBy(most, edge) && !isMetBy(least, edge) ? value : 0));
  const total = Decimal.sum(values);
  const valueScale = wholeScaleOf(values, goal.need && total.exceeds(goal.need) ? goal.need : total, Math.ceil);
  const [open, md] = [
    most.map((count, vertex) => count - least[vertex]),
    { ...settings, rules: rulesFor(problem, settings.rules) },
  ];
  const valued = { graph: withoutNames(graph), values: valueScale.units };
  const kernel = await reduceBeyond(valued, least, open, (inner) => reduceGraph(inner, md, deadline, tallies));
  return { ...kernel, valueScale, offset: exactWeightOf(graph, least).toNumber() };
}

/** `kernel` is what `presolveGoal` gave, and the problem is feasible. */
export function pursue(problem: Problem, kernel: Kernel, search: Search, start: Counts | undefined): Promise<Found> {
  const [pursuit, { need, budget }] = [new Pursuit(problem, kernel as GoalKernel, search, start), problem.goal as Goal];
  return budget ? pursuit.spend(budget) : pursuit.cover(need as Decimal);
}

/** Whether the answer in hand shows some weight to be a big M, beside which no bound can be trusted. */
function hasBigM(part: CountedPart): boolean {
  return part.isCover && dwarfs(part.graph.weights, part.objective);
}

class Pursuit {
  /** The weight of the required vertices, and the value that they cover. */
  private readonly base: { readonly weight: Decimal; readonly covered: Decimal };
  private readonly first: Int32Array;
  private mended: Counts | undefined = undefined;
  /** Under a budget, once the search for the most value has ended. */
  private covering: Pick<Measures, "covered" | "coveredBound"> = {};

  constructor(
    private readonly problem: Problem,
    private readonly kernel: GoalKernel,
    private readonly search: Search,
    start: Counts | undefined,
  ) {
    const { least } = boundsOf(problem);
    this.base = { weight: exactWeightOf(problem.graph, least), covered: this.valueMet(least) };
    this.first = kernel.project(start ?? least);
  }

  async cover(need: Decimal): Promise<Found> {
    const { kernel, base } = this;
    let left = need.exceeds(base.covered) ? kernel.valueScale.atLeast(need.minus(base.covered)) : 0;
    // On a grid a set can seem to cover enough that does not.
    for (const all = sumOf(kernel.values); ; ) {
      const found = await this.cheapestFor(Math.min(left, all), kernel.capacities, this.first);
      if (this.holds(found.part)) return this.found(found.part, [found]);
      if (left >= all) throw new Error("the answer covers less than it should");
      left = found.part.covered + 1;
    }
  }

  /** First the most value within the budget, and then the least weight for that value. */
  async spend(budget: Decimal): Promise<Found> {
    const { kernel } = this;
    const most = await this.mostWithin(budget);
    const [{ part }, isExact] = [most, kernel.valueScale.step > 0];
    const covered = this.valueMet(kernel.lift(part.incumbent)).toNumber();
    const coveredBound = part.isSolved ? covered : Math.max(covered, this.valueOf(part.total - part.lowerBound));
    this.covering = { covered, coveredBound };
    const isCheapest =
      part.isSolved && isExact && most.scale.step && leavesNoRoom(part.problem, part.covered, part.weight);
    const isLate = this.search.deadline.reason && !part.isSolved && kernel.graph.edgeVertices.length > LARGE_INCIDENCES;
    if (isCheapest || isLate) return this.found(part, [most]);
    // On a grid each edge may be off by a unit, and a set that covers as much must not be lost to that.
    const need = Math.max(0, part.covered - (isExact ? 0 : this.problem.graph.edgeCount));
    const cheapest = await this.cheapestFor(need, part.incumbent, part.incumbent);
    return this.found(this.holds(cheapest.part) ? cheapest.part : part, [most, cheapest]);
  }

  private holds({ incumbent }: CountedPart): boolean {
    return isSolution(this.problem, this.kernel.lift(incumbent));
  }

  private valueMet(counts: Counts): Decimal {
    return valueMet(this.problem.graph, this.problem.goal as Goal, counts);
  }

  private valueOf(units: number): number {
    return this.base.covered.toNumber() + this.kernel.valueScale.amountOf(units);
  }

  /** The least weight for a value in units. No vertex that is dearer than `enough`, which has that value, needs its true weight. */
  private async cheapestFor(need: number, enough: Int32Array, start: Int32Array): Promise<Searched> {
    const { graph, capacities } = this.kernel;
    const scale = wholeScaleOf(graph.weights, Decimal.sum(graph.weights, enough), Math.floor, capacities);
    const found = await this.searchFor({ need, budget: Infinity }, scale, start);
    return hasBigM(found.part) ? this.cheapestFor(need, found.part.incumbent, found.part.incumbent) : found;
  }

  /** The most value for what the required vertices leave of the budget. */
  private async mostWithin(budget: Decimal): Promise<Searched> {
    const { kernel } = this;
    // A sum of computed weights fits if it rounds to the budget.
    const generous = this.problem.graph.weights.every(isTyped) ? budget : budget.times(Decimal.of(1 + Number.EPSILON));
    const room = generous.minus(this.base.weight);
    const scale = wholeScaleOf(kernel.graph.weights, room, Math.floor, kernel.capacities);
    // On a grid a set can seem to fit that does not.
    for (let units = scale.atMost(room); ; ) {
      const found = await this.searchFor({ need: Infinity, budget: units }, scale, this.first);
      if (this.holds(found.part)) return found;
      units = found.part.weight - 1;
    }
  }

  private async searchFor(goal: WholeGoal, scale: Scale, start: Int32Array): Promise<Searched> {
    const { kernel, search } = this;
    const { step } = goal.need < Infinity ? scale : kernel.valueScale;
    const part = new CountedPart({ ...kernel, graph: { ...kernel.graph, weights: scale.units }, goal, step });
    const [started, deadline] = [performance.now(), search.deadline.within()];
    part.beginFrom(start);
    tallyOf(search.context.tallies, "greedy").seconds += secondsSince(started);
    this.mended ??= this.holds(part) ? kernel.lift(part.incumbent) : undefined;
    const report = (): void => {
      if (hasBigM(part)) deadline.stop();
      else if (search.watch) search.see(this.measuresOf(part, scale));
    };
    report();
    const provedBy = await search.run([part], report, { deadline, restartsAtOnce: part.needsEveryEdge });
    return { part, scale, provedBy: provedBy === "packing" ? "greedy" : provedBy };
  }

  private measuresOf(part: CountedPart, scale: Scale): Measures {
    const weightOf = (units: number): number => this.kernel.offset + scale.amountOf(units);
    if (part.isCover)
      return { objective: weightOf(part.objective), lowerBound: weightOf(part.lowerBound), ...this.covering };
    const [covered, coveredBound] = [part.objective, part.lowerBound].map((loss) => this.valueOf(part.total - loss));
    return { objective: weightOf(part.weight), lowerBound: 0, covered, coveredBound };
  }

  /** The first search has the bound on the value, and the last that on the weight. */
  private found({ incumbent }: CountedPart, searches: readonly Searched[]): Found {
    const [[first], { part, scale }, counts] = [searches, searches[searches.length - 1], this.kernel.lift(incumbent)];
    const { coveredBound } = this.covering;
    return {
      counts,
      mended: this.mended ?? counts,
      provedBy: searches.every((each) => each.part.isSolved) ? first.provedBy : undefined,
      lowerBound: part.isSolved ? Infinity : this.kernel.offset + (part.isCover ? scale.amountOf(part.lowerBound) : 0),
      coveredBound: coveredBound !== undefined && first.part.isSolved ? 0 : coveredBound,
    };
  }
}
