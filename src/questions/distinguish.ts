// `--problem distinguish`. A solve on some of the pairs bounds the whole, and the pairs that its answer fails join the next one.

import { adjustInstance } from "../instance/adjust.js";
import { Decimal } from "../instance/arithmetic/decimal.js";
import { exactWeightOf, labelsOf, type Selection, selectionOf } from "../instance/check.js";
import { indicesOf } from "../instance/hypergraph.js";
import { Instance } from "../instance/instance.js";
import type { Pair, Traits } from "../instance/traits/traits.js";
import { addTallies } from "../solve/portfolio/tallies.js";
import { ProgressWatch } from "../solve/progress.js";
import { sizeOf } from "../solve/solve.js";
import { startOf, summaryOf } from "../solve/start.js";
import type { MethodTallies } from "../solve/types.js";
import { Deadline, secondsSince } from "../support/deadline.js";
import { solvePinned } from "./answer.js";
import { Completion } from "./completion.js";
import { Pinned } from "./pinned.js";
import type { SolveOptions, SolveResult } from "./types.js";

/** Up to this many entries of edges, all pairs are solved at once. */
const WHOLE = 3e6;
/** A round that cannot finish gives its best after this long. Each that is cut short makes the next one longer. */
const FIRST_SECONDS = 0.2;
const GROWTH = 1.5;

/**
 * Columns that tell n rows apart have at least n combinations of values. If each two rows differ in alpha of them, that still holds
 * without any alpha - 1. It is 0 unless every pair can have its whole demand.
 */
function countingBound({ weights }: Instance, traits: Traits): number {
  if (traits.names.length < 2 || traits.inseparable(traits.least).length > 0) return 0;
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

export async function tellApart(input: Instance, options: SolveOptions): Promise<SolveResult> {
  const started = performance.now();
  const watch = new ProgressWatch(options);
  const deadline = new Deadline(options.timeLimit, options.signal).orWhen(watch.gapReached.signal);
  const instance = adjustInstance(input, options);
  const [traits, { labels }] = [(instance.traits as Traits).withoutRepeats(), instance];
  const completion = new Completion(instance, traits, options);
  const solveOn = (pairs: readonly Pair[], more: SolveOptions): Promise<SolveResult> => {
    const some = new Instance({
      ...traits.graphOf(pairs),
      labels,
      edgeNames: pairs.map((pair) => traits.nameOf(pair)),
    });
    const settled = { ...options, alpha: undefined, skipUncoverable: undefined, gap: undefined, ...more };
    return solvePinned(new Pinned(some, settled), settled);
  };
  const hopeless = traits.shortPairs(completion.allowed, Math.ceil(WHOLE / labels.length / traits.names.length));
  if (hopeless.length > 0) return { ...(await solveOn(hopeless, { start: undefined })), input: sizeOf(instance) };

  const start = options.start === undefined ? undefined : startOf(instance, options.start);
  let best = completion.pruned(completion.complete(Uint8Array.from(start?.given ?? completion.required)));
  const mended = start && summaryOf(instance, start, best);
  const isWhole = traits.pairCount * labels.length <= WHOLE;
  const pairs = isWhole ? traits.allPairs() : completion.hardestFor(withEverySecond(best));
  const methods: MethodTallies = {};
  let [bound, provedBy, seconds] = [countingBound(instance, traits), "counting", isWhole ? Infinity : FIRST_SECONDS];
  const closed = new AbortController();
  // Only exact totals close it. What a round reports on its way is for show.
  const see = (objective = exactWeightOf(instance, best).toNumber(), shownBound = bound): void => {
    watch.see({ objective, lowerBound: Math.min(Math.max(bound, shownBound), objective) });
    if (bound >= objective) closed.abort();
  };
  see();
  let round: SolveResult;
  do {
    round = await solveOn(pairs, {
      start: labelsOf(labels, best),
      timeLimit: Math.min(seconds, deadline.secondsLeft),
      signal: AbortSignal.any([closed.signal, watch.gapReached.signal, ...(options.signal ? [options.signal] : [])]),
      onProgress: ({ objective, lowerBound }) => see(isWhole ? objective : undefined, lowerBound),
    });
    addTallies(methods, round.methods);
    if (round.lowerBound > bound) [bound, provedBy] = [round.lowerBound, round.provedBy ?? "pairs"];
    if (isWhole || !(deadline.reason || closed.signal.aborted)) {
      const found = selectionOf(labels, round.solution);
      for (const pair of completion.hardestFor(found)) pairs.push(pair);
      const whole = isWhole ? found : completion.pruned(completion.complete(found));
      if (exactWeightOf(instance, best).exceeds(exactWeightOf(instance, whole))) best = whole;
    }
    if (round.status !== "optimal") seconds *= GROWTH;
    see();
  } while (!isWhole && !closed.signal.aborted && !(await deadline.shouldStop()) && !round.warning);

  const objective = exactWeightOf(instance, best).toNumber();
  const { provedBy: _, start: __, ...last } = round;
  return {
    ...last,
    ...(bound >= objective
      ? { status: "optimal", lowerBound: objective, provedBy }
      : {
          status: watch.gapReached.signal.aborted ? "gap-reached" : (deadline.reason ?? "interrupted"),
          lowerBound: bound,
        }),
    objective,
    solution: labelsOf(labels, best),
    input: sizeOf(instance),
    methods,
    ...(mended && { start: mended }),
    seconds: { ...round.seconds, solve: secondsSince(started) - round.seconds.reduce },
  };
}
