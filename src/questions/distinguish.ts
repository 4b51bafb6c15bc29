// `--problem distinguish`. A solve on some of the pairs bounds the whole, and the pairs that its answer fails join the next one.

import { Decimal } from "../instance/arithmetic/decimal.js";
import { exactWeightOf, type Selection } from "../instance/check.js";
import { type Counts, type Hypergraph, indicesOf } from "../instance/hypergraph.js";
import { Instance } from "../instance/instance.js";
import { boundsOf, type Problem, whyInfeasible } from "../instance/problem.js";
import type { Pair, Traits } from "../instance/traits/traits.js";
import { type Driver, type Hints, INFEASIBLE, type Outcome } from "../solve/driver.js";
import type { Measures } from "../solve/progress.js";
import { Search } from "../solve/search.js";
import type { Steps } from "../support/deadline.js";
import { Completion } from "./completion.js";

/** Up to this many entries of edges, all pairs are solved at once. */
const WHOLE = 3e6;
/** A round that cannot finish gives its best after this long. Each that is cut short makes the next one longer. */
const FIRST_SECONDS = 0.2;
const GROWTH = 1.5;

/**
 * Columns that tell n rows apart have at least n combinations of values. If each two rows differ in alpha of them, that still holds
 * without any alpha - 1. It is 0 unless every pair can have its whole demand.
 */
function* countingBound({ weights }: Hypergraph, traits: Traits): Steps<number> {
  if (traits.names.length < 2 || (yield* traits.nearPairs(traits.matrix.allColumns, 0, 1)).length > 0) return 0;
  const values = traits.matrix.valueCounts.toSorted().reverse();
  let needed = traits.least - 1;
  for (let combinations = 1; combinations < traits.names.length; needed++) combinations *= values[needed];
  return Decimal.sum(weights.toSorted().subarray(0, needed)).toNumber();
}

function withEverySecond(selection: Selection): Selection {
  const half = selection.slice();
  for (const [at, column] of indicesOf(selection).entries()) half[column] = at % 2;
  return half;
}

/** The pairs that no allowed columns tell apart, or some of them. */
function* findHopeless(problem: Problem, traits: Traits): Steps<Pair[]> {
  const { most } = boundsOf(problem);
  if (traits.isFeasible && !most.includes(0)) return [];
  return yield* traits.shortPairs(Uint8Array.from(most), Math.ceil(WHOLE / most.length / traits.names.length));
}

async function tellApart(
  driver: Driver,
  problem: Problem,
  { labels, traits: all }: Instance,
  hints: Hints,
): Promise<Outcome> {
  const [traits, { graph }, search] = [
    (all as Traits).withoutRepeats(),
    problem,
    new Search(driver, driver.deadline, hints.watch),
  ];
  const { deadline } = search;
  const hopeless = await deadline.run(findHopeless(problem, traits));
  if (hopeless === undefined) return { status: search.stop, objective: Infinity, lowerBound: 0 };
  if (hopeless.length > 0) {
    const some = new Instance({
      ...traits.graphOf(hopeless),
      labels,
      edgeNames: hopeless.map((pair) => traits.nameOf(pair)),
    });
    return { ...INFEASIBLE, why: whyInfeasible(some, problem) };
  }
  const completion = new Completion(problem, traits);
  let [best, bound, provedBy] = [completion.allowed, 0, "counting"];
  const weigh = (selection = best): number => exactWeightOf(graph, selection).toNumber();
  const see = (objective = weigh(), shownBound = 0): boolean => {
    search.see({ objective, lowerBound: Math.min(Math.max(bound, shownBound), objective) });
    return bound >= objective;
  };
  const offer = (selection: Selection): void => {
    if (best === completion.allowed || exactWeightOf(graph, best).exceeds(exactWeightOf(graph, selection)))
      best = selection;
  };
  bound = (await deadline.run(countingBound(graph, traits))) ?? 0;
  await deadline.run(completion.solutionsFrom(Uint8Array.from(hints.start ?? completion.required), offer));
  const [mended, isWhole] = [best, traits.pairCount * labels.length <= WHOLE];
  const pairs = isWhole
    ? traits.allPairs()
    : ((await deadline.run(completion.hardestFor(withEverySecond(best)))) ?? []);
  let round: Outcome | undefined;
  // Only exact totals close it. What a round reports on its way is for show.
  for (
    let seconds = isWhole ? Infinity : FIRST_SECONDS;
    !see() && !(round && (isWhole || (await deadline.shouldStop())));
  ) {
    const watch = ({ objective, lowerBound }: Measures): boolean => see(isWhole ? objective : undefined, lowerBound);
    round = await driver.solve(
      { ...problem, graph: traits.graphOf(pairs) },
      { start: best, watch, deadline: deadline.within(seconds) },
    );
    if (round.lowerBound > bound) [bound, provedBy] = [round.lowerBound, round.provedBy ?? "pairs"];
    const found = Uint8Array.from(round.counts as Counts);
    if (isWhole) offer(found);
    else if (round.status === "interrupted") deadline.stop();
    else if (bound < weigh() && !deadline.reason) {
      for (const pair of (await deadline.run(completion.hardestFor(found))) ?? []) pairs.push(pair);
      await deadline.run(completion.solutionsFrom(found, offer));
    }
    if (round.status !== "optimal") seconds *= GROWTH;
  }
  const [objective, presolved] = [weigh(), round?.presolved];
  const status = bound >= objective ? "optimal" : search.stop;
  return { status, objective, lowerBound: Math.min(bound, objective), counts: best, provedBy, mended, presolved };
}

/** The driver's solve; or if the edges are the pairs of a table's rows and all must be met, rounds of it. */
export function solveAny(driver: Driver, problem: Problem, hints: Hints): Promise<Outcome> {
  const { graph, goal } = problem;
  return graph instanceof Instance && graph.traits && !goal
    ? tellApart(driver, problem, graph, hints)
    : driver.solve(problem, hints);
}
