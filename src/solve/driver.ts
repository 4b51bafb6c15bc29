// The one way from a problem to an answer: presolve, split, search, lift and check. Every question is a loop over it.

import { Decimal } from "../instance/arithmetic/decimal.js";
import { exactWeightOf, weightOf } from "../instance/check.js";
import type { Counts, Hypergraph } from "../instance/hypergraph.js";
import { hasCopies, isFeasible, isSolution, type Problem, valueMet, type whyInfeasible } from "../instance/problem.js";
import type { RuleName } from "../options/choices.js";
import { stopwatchFor } from "../reduce/engines.js";
import { talliesFor } from "../reduce/reduce.js";
import { isOwn, type RuleTallies } from "../reduce/rules.js";
import type { Deadline } from "../support/deadline.js";
import { InputError } from "../support/errors.js";
import type { Warnings } from "../support/warnings.js";
import type { Decomposition, Kernel } from "./decomposition.js";
import type { Plan } from "./plan.js";
import { presolve, split } from "./presolve.js";
import type { Measures, Watch } from "./progress.js";
import { type Found, Search } from "./search.js";
import { bestOf, mend, withinBounds } from "./start.js";
import type { MethodTallies, SolveStatus } from "./types.js";

/** Under a time limit the rules get no more than this share of it, so that the methods have their turn. */
const RULES_SHARE = 0.4;
/** From this size on, the rules take long enough that a first solution is reported before them. */
const LARGE_INCIDENCES = 1e6;
const EDGE_RULES: readonly RuleName[] = ["dp", "fe"];
/** Summing over the parts takes time, so with more than this many it is not done after every turn. */
const PARTS_PER_REPORT = 100;

export interface Presolved {
  readonly kernel: Kernel;
  readonly rules: RuleTallies;
  readonly seconds: number;
}

export interface Hints {
  /** It need not be a solution. If it is one, it stays the answer unless another is better. */
  readonly start?: Counts | undefined;
  /** Only solutions that weigh less are of use. If there is none, the problem counts as infeasible. Not under a goal. */
  readonly ceiling?: number | undefined;
  readonly watch?: Watch | undefined;
  /** One within the driver's own. */
  readonly deadline?: Deadline | undefined;
  /** Of an earlier problem that differs at most in its budget. */
  readonly presolved?: Presolved | undefined;
}

export interface Outcome extends Measures {
  readonly status: SolveStatus;
  /** A checked solution, if there is one. */
  readonly counts?: Counts | undefined;
  readonly provedBy?: string | undefined;
  readonly mended?: Counts | undefined;
  readonly presolved?: Presolved | undefined;
  /** Why it is infeasible, where only some of the edges were listed. */
  readonly why?: Partial<ReturnType<typeof whyInfeasible>> | undefined;
}

export const INFEASIBLE: Outcome = { status: "infeasible", objective: Infinity, lowerBound: Infinity };

/** Each rule on vertices reads an edge for each vertex that is no twin. Here they had better wait until fixing has thinned them. */
function isVeryWide({ vertexCount, edgeCount, edgeVertices }: Hypergraph): boolean {
  return edgeCount >= 1000 && (vertexCount * edgeVertices.length) / edgeCount > 5e8;
}

/** One for each call of the library. It owns that call's deadline, and adds up what the methods do in all its solves. */
export class Driver {
  readonly started = performance.now();
  readonly tallies: MethodTallies = {};
  /** The seconds since then, without the set-up of a device. */
  readonly elapsed: () => number;

  constructor(
    readonly plan: Plan,
    readonly deadline: Deadline,
    readonly warnings: Warnings,
  ) {
    this.elapsed = stopwatchFor(plan.engine);
  }

  async solve(problem: Problem, hints: Hints = {}): Promise<Outcome> {
    if (problem.paid) return this.solveBeyond(problem.paid, problem, hints);
    if (!isFeasible(problem)) return INFEASIBLE;
    const { graph, goal } = problem;
    const search = new Search(this, hints.deadline ?? this.deadline, hints.watch);
    const start = hints.start && withinBounds(problem, hints.start);
    const early = this.firstSolution(problem, start, search);
    const presolved = hints.presolved ?? (await this.presolve(problem, search.deadline));
    const found = goal
      ? await (await import("./counted/pursuit.js")).pursue(problem, presolved.kernel, search, start)
      : await this.searchParts(
          problem,
          split(presolved.kernel, this.plan),
          search,
          start && (early ?? start),
          hints.ceiling,
        );
    if (found === undefined) return INFEASIBLE;
    // A fault here is a bug in a rule or a method, and must never reach the user as an answer.
    if (!isSolution(problem, found.counts)) throw this.blameForWrongSolution();
    const mended = start && bestOf(problem, [isSolution(problem, start) ? start : undefined, early ?? found.mended]);
    const counts = bestOf(problem, [mended, found.counts, early]);
    const objective = exactWeightOf(graph, counts).toNumber();
    const covered = goal && valueMet(graph, goal, counts).toNumber();
    const { provedBy, coveredBound } = found;
    return {
      status: provedBy ? "optimal" : search.stop,
      objective,
      lowerBound: Math.min(objective, found.lowerBound),
      ...(goal && { covered }),
      ...(coveredBound !== undefined && { coveredBound: Math.max(covered ?? 0, coveredBound) }),
      ...{ counts, provedBy, mended, presolved },
    };
  }

  /** What is paid for already joins the budget, and leaves each objective. */
  private async solveBeyond(
    paid: Decimal,
    { goal, ...problem }: Problem,
    { watch, ...hints }: Hints,
  ): Promise<Outcome> {
    const less = (weight: number): number =>
      weight < Infinity ? Math.max(0, Decimal.of(weight).minus(paid).toNumber()) : weight;
    const net = <Seen extends Measures>(seen: Seen): Seen => ({
      ...seen,
      objective: less(seen.objective),
      lowerBound: less(seen.lowerBound),
    });
    const gross = {
      ...problem,
      paid: undefined,
      goal: goal?.budget ? { ...goal, budget: goal.budget.plus(paid) } : goal,
    };
    return net(await this.solve(gross, { ...hints, watch: watch && ((seen) => watch(net(seen))) }));
  }

  private blameForWrongSolution(): Error {
    const own = this.plan.rules.filter(isOwn);
    if (own.length === 0) return new Error("the solution is wrong: it fails a demand, a bound or the goal");
    const names = own.map(({ name }) => JSON.stringify(name)).join(" or ");
    const reason = `the solution fails a demand, so the rule ${names} dropped an edge that is needed. multihit check-rule finds a small example`;
    return new InputError(reason, { code: "bad-input", file: own.length === 1 ? own[0].file : undefined });
  }

  /** The mended start, or for a large instance a greedy solution, so that there is an answer to report while the rules work. */
  private firstSolution(problem: Problem, start: Counts | undefined, search: Search): Counts | undefined {
    const isAwaited = search.watch && !this.plan.mip && problem.graph.edgeVertices.length >= LARGE_INCIDENCES;
    if (!(start || isAwaited) || problem.goal || hasCopies(problem)) return undefined;
    const counts = mend(problem, start);
    if (!isSolution(problem, counts)) throw new Error("the mended start is no solution");
    search.see({ objective: exactWeightOf(problem.graph, counts).toNumber(), lowerBound: 0 });
    return counts;
  }

  private async presolve(problem: Problem, outer: Deadline): Promise<Presolved> {
    const { plan } = this;
    const settings =
      plan.isDefault && !plan.mip && !problem.goal && isVeryWide(problem.graph) ? { ...plan, rules: EDGE_RULES } : plan;
    const deadline = plan.mip ? outer : outer.within(RULES_SHARE * outer.secondsLeft);
    const [elapsed, rules] = [stopwatchFor(plan.engine), talliesFor(problem, settings)];
    const reduce = problem.goal ? (await import("./counted/pursuit.js")).presolveGoal : presolve;
    return { kernel: await reduce(problem, settings, deadline, rules), rules, seconds: elapsed() };
  }

  /** Undefined if no solution lies below the ceiling. */
  private async searchParts(
    { graph }: Problem,
    parts: Decomposition,
    search: Search,
    start: Counts | undefined,
    ceiling = Infinity,
  ): Promise<Found | undefined> {
    if (start) parts.beginFrom(start);
    const [mended, deadline] = [start && parts.lift(), search.deadline.within()];
    let calls = 0;
    const report = (): void => {
      if (calls++ % Math.ceil(parts.parts.length / PARTS_PER_REPORT) > 0) return;
      if (search.watch) search.see({ objective: parts.objective, lowerBound: Math.min(ceiling, parts.lowerBound) });
      if (ceiling === Infinity) return;
      parts.lowerCeiling(ceiling);
      if (parts.isExhausted) deadline.stop();
    };
    const prover = await search.run(parts.parts, report, { deadline });
    const { isExhausted, objective } = parts;
    if (isExhausted && objective >= ceiling) return undefined;
    const counts = parts.lift();
    if (Math.abs(weightOf(graph, counts) - objective) > 1e-8 * objective)
      throw new Error(`the lifted solution weighs ${weightOf(graph, counts)}, not ${objective}`);
    return {
      counts,
      mended,
      lowerBound: isExhausted ? Infinity : Math.min(ceiling, parts.lowerBound),
      provedBy: isExhausted ? prover : undefined,
    };
  }
}
