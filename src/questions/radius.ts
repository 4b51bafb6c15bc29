// `--smallest-radius`: the p-center problem, by bisection. Each step asks the driver only whether the budget suffices at one radius.

import { Decimal } from "../instance/arithmetic/decimal.js";
import { targetAbove } from "../instance/arithmetic/tolerance.js";
import { exactWeightOf } from "../instance/check.js";
import { cutEdges, estimateCut } from "../instance/cut.js";
import { type Distances, type NearSearch, nearestOf, searchIn } from "../instance/distances.js";
import { type Counts, withoutNames } from "../instance/hypergraph.js";
import { boundsOf, isFeasible } from "../instance/problem.js";
import { shareOf } from "../options/kinds.js";
import type { SolveOptions } from "../options/table.js";
import { INFEASIBLE, type Outcome } from "../solve/driver.js";
import { type Question, resultOf } from "../solve/solve.js";
import { withinBounds } from "../solve/start.js";
import { countUpTo, maxOf } from "../support/arrays.js";
import { Deadline, finish, type Steps, secondsSince } from "../support/deadline.js";
import { InputError } from "../support/errors.js";
import { type Spread, spread } from "./spread.js";
import type { SolveResult } from "./types.js";

/** A step takes all the edges if they are this short on average. Otherwise it takes those that earlier answers have missed. */
const SHORT_EDGES = 60;
/** Once a quarter have been missed, it takes all unless they have more incidences than this. */
const SMALL_CUT = 3e6;
/** A step gets this much work at first, and this share of any time limit, so that one hard radius does not hold up the others. */
const [FIRST_WORK, FIRST_SHARE] = [5e8, 1 / 40];
/** So many refuted radii in a row, each within this share of the best answer's, make a long run. */
const [LONG_RUN, NARROW] = [3, 0.02];
const EDGES_PER_STEP = 4096;

type Verdict = "enough" | "too-little" | "open";

interface Best {
  readonly outcome: Outcome & { readonly counts: Counts };
  readonly radius: number;
}

/** The optimum lies between `bound` and the best answer's radius, and both are distances that occur. */
class RadiusSearch {
  bound = 0;
  best: Best | undefined;
  provedBy: string | undefined;
  private readonly search: NearSearch;
  private readonly missed = new Set<number>();
  private last: Counts | undefined;

  constructor(
    private readonly question: Question,
    private readonly distances: Distances,
    private readonly budget: number,
  ) {
    const { problem, hints } = question;
    const search = searchIn(distances, problem.most);
    // A metric may round the radius up, and then a step between two close distances would never tell them apart.
    this.search = (edge, radius, visit) =>
      search(edge, radius, (vertex, distance) => distance <= radius && visit(vertex, distance));
    this.last = hints.start && withinBounds(problem, hints.start);
  }

  get radius(): number {
    return this.best?.radius ?? Infinity;
  }

  private fits(counts: Counts): boolean {
    return !exactWeightOf(this.question.instance, counts).exceeds(Decimal.of(this.budget));
  }

  /** Finds a first answer, and the first relaxation's edges. Where spreading fails, it asks the driver at the widest radius. */
  async begin(deadline: Deadline): Promise<Verdict> {
    const [{ problem, instance }, found] = [this.question, [] as Spread[]];
    if (this.last) this.consider(this.last, Infinity);
    await deadline.run(spread(problem, this.distances, this.budget, this.search, (each) => found.splice(0, 1, each)));
    const [first] = found;
    if (first === undefined || !this.fits(first.counts)) {
      if (this.best) return "enough";
      // At that radius the edges of places differ only in their demands.
      if (this.distances.places) this.missed.add(instance.demands.indexOf(maxOf(instance.demands)));
      return this.test(this.distances.metric.diameter, deadline);
    }
    this.consider(first.counts, first.radius);
    for (const edge of first.edges) this.missed.add(edge);
    this.last = this.best?.outcome.counts;
    return "enough";
  }

  /** Keeps these counts if they fit, and serve every edge within a radius that is the best so far. */
  private consider(counts: Counts, radius: number): void {
    const objective = exactWeightOf(this.question.instance, counts).toNumber();
    if (this.fits(counts))
      finish(
        this.check({ status: "optimal", counts, objective, lowerBound: 0 }, radius, Math.min(radius, this.radius)),
      );
  }

  /** A relaxation that is too dear proves as much of the whole. One that is not is checked on all edges, and extended if it fails. */
  async test(radius: number, deadline: Deadline): Promise<Verdict> {
    const { edgeCount } = this.question.instance;
    const { total } = estimateCut(this.search, edgeCount, radius);
    const isShort = total <= SHORT_EDGES * edgeCount;
    for (;;) {
      const edges =
        isShort || (4 * this.missed.size > edgeCount && total < SMALL_CUT)
          ? countUpTo(edgeCount)
          : Int32Array.from(this.missed);
      const outcome = await this.solve(edges, radius, deadline);
      const { counts, status } = outcome;
      if (counts === undefined || !this.fits(counts)) {
        if (status !== "infeasible" && status !== "optimal") return "open";
        this.bound = this.nextDistance(edges, radius);
        this.provedBy = outcome.provedBy ?? "bisection";
        return "too-little";
      }
      this.last = counts;
      // The first answer is worth waiting for.
      if (await (this.best ? deadline : new Deadline()).run(this.complete(outcome, counts, radius))) return "enough";
      if (this.best && deadline.reason) return "open";
    }
  }

  /** Whether these counts meet all edges at the radius, once the rest of the budget is spent on those that they miss. */
  private *complete(outcome: Outcome, first: Counts, radius: number): Steps<boolean> {
    const { most } = boundsOf(this.question.problem);
    for (let counts = first; this.fits(counts); ) {
      const objective = exactWeightOf(this.question.instance, counts).toNumber();
      const missed = yield* this.check({ ...outcome, counts, objective }, radius);
      if (missed.length === 0) return true;
      const [more, spare] = [Int32Array.from(counts), most.map((count, vertex) => count - counts[vertex])];
      for (const edge of missed) {
        this.missed.add(edge);
        const [nearest] = nearestOf(this.search, spare, edge, 1, radius);
        if (nearest) more[nearest.vertex] = counts[nearest.vertex] + 1;
      }
      if (more.every((count, vertex) => count === counts[vertex])) break;
      counts = more;
    }
    return false;
  }

  private solve(edges: Int32Array, radius: number, deadline: Deadline): Promise<Outcome> {
    const { problem, driver } = this.question;
    const cut = cutEdges(this.search, edges, radius);
    if (cut === undefined)
      throw new InputError(`at the radius ${radius} the places have too many sites to fit in memory`, {
        code: "too-large",
      });
    const demands = edges.map((edge) => problem.graph.demands[edge]);
    const graph = { ...withoutNames(problem.graph), ...cut, demands, edgeCount: edges.length };
    const isWhole = graph.weights.every(Number.isInteger);
    const ceiling = isWhole ? targetAbove(Math.floor(this.budget), 1) : targetAbove(this.budget, 0);
    return driver.solve(
      { ...problem, graph },
      { start: this.last, ceiling, deadline, watch: ({ objective }) => objective <= this.budget },
    );
  }

  /** Below this distance, these edges are what they are at `radius`. */
  private nextDistance(edges: Int32Array, radius: number): number {
    if (radius >= this.distances.metric.diameter) return Infinity;
    let next = this.radius;
    for (const edge of edges)
      this.search(edge, next, (_, distance) => {
        if (distance > radius && distance < next) next = distance;
      });
    return next;
  }

  /** Keeps the answer if it is the best, and gives the edge that each chosen vertex serves worst beyond the radius. */
  private *check(outcome: Best["outcome"], radius: number, known = this.radius): Steps<number[]> {
    const [{ counts }, { demands }, { diameter }] = [outcome, this.question.instance, this.distances.metric];
    const [search, worst] = [searchIn(this.distances, counts), new Map<number, { edge: number; reach: number }>()];
    const limit = Math.min(known, diameter);
    let farthest = 0;
    for (let edge = 0; edge < demands.length; edge++) {
      if (edge % EDGES_PER_STEP === EDGES_PER_STEP - 1) yield;
      // No answer that reaches further than the best is of use.
      const servers = nearestOf(search, counts, edge, demands[edge], limit);
      const reach = servers.length < demands[edge] ? Infinity : (servers.at(-1)?.distance ?? 0);
      farthest = Math.max(farthest, reach);
      const key = reach === Infinity ? -1 - (edge % 64) : (servers[0]?.vertex ?? -1);
      if ((reach > radius || reach === Infinity) && reach > (worst.get(key)?.reach ?? -1))
        worst.set(key, { edge, reach });
    }
    if (farthest < this.radius) this.best = { outcome, radius: farthest };
    return Array.from(worst.values(), ({ edge }) => edge);
  }
}

/** Small radii are quick to refute, so a wide range is halved by ratio. */
function middleOf(low: number, high: number): number {
  const middle = high > 4 * low ? Math.max(high / 8, Math.sqrt(low * high)) : (low + high) / 2;
  return middle < high ? middle : low;
}

/** Around the radii that it could not settle in time, it looks on either side in turn. Undefined once both sides are narrow. */
function nextRadius({ bound, radius }: RadiusSearch, open: readonly number[], step: number): number | undefined {
  const inside = open.filter((each) => each >= bound && each < radius);
  if (inside.length === 0) return middleOf(bound, radius);
  const sides = [
    [Math.max(...inside), radius],
    [bound, Math.min(...inside)],
  ].filter(([from, to]) => to - from > (radius - bound) / 4);
  const [from, to] = sides[step % sides.length] ?? [];
  return from === undefined ? undefined : middleOf(from, to);
}

export async function answerRadius(
  question: Question,
  { budget, gap, onProgress }: SolveOptions,
): Promise<SolveResult> {
  const { instance, problem, driver } = question;
  const [distances, { deadline }] = [instance.distances as Distances, driver];
  const search = new RadiusSearch(question, distances, budget as number);
  const [open, share] = [[] as number[], gap === undefined ? 0 : shareOf(gap)];
  const isDone = (): boolean => search.radius - search.bound <= share * search.radius;
  const report = (objective: number): void => {
    const [{ radius, bound }, seconds] = [search, secondsSince(driver.started)];
    onProgress?.({ objective, lowerBound: 0, radius, radiusBound: Math.min(bound, radius), seconds });
  };
  const firstSeconds = Math.max(0.05, FIRST_SHARE * deadline.secondsLeft);
  const first = await search.begin(deadline);
  let [refuted, patience] = [0, 1];
  for (let step = 0; search.best && !isDone(); step++) {
    const { outcome, radius } = search.best;
    report(outcome.objective);
    if (await deadline.shouldStop()) break;
    // After some radii in a row were too small, the best answer is likely optimal, which one step just below it can prove.
    let next =
      refuted >= LONG_RUN && open.length === 0
        ? Math.max(search.bound, radius * (1 - 1e-10))
        : nextRadius(search, open, step);
    if (next === undefined) [patience, open.length, next] = [3 * patience, 0, middleOf(search.bound, radius)];
    const own = deadline.within(patience * firstSeconds, patience * FIRST_WORK);
    const verdict = await search.test(next, own);
    refuted = verdict === "too-little" && radius - next < NARROW * radius ? refuted + 1 : 0;
    if (verdict !== "open") continue;
    // The methods have given up by themselves, and would again.
    if (own.reason === undefined) break;
    open.push(next);
  }
  const { best, radius, provedBy = "bisection" } = search;
  const radiusBound = Math.min(search.bound, radius);
  const status =
    first === "too-little"
      ? "infeasible"
      : radiusBound === radius
        ? "optimal"
        : best && isDone()
          ? "gap-reached"
          : (deadline.reason ?? "interrupted");
  // At no radius is an edge to blame, unless a table leaves it too few vertices.
  const why = distances.places || isFeasible(problem) ? {} : undefined;
  const outcome = {
    ...(best?.outcome ?? { ...INFEASIBLE, lowerBound: status === "infeasible" ? Infinity : 0 }),
    status,
    provedBy,
    why,
  } as const;
  report(outcome.objective);
  return { ...resultOf(question, outcome), radius, radiusBound };
}
