// `--problem distinguish`. A solve on some of the pairs bounds the whole, and the pairs that its answer fails join the next one.
import { Decimal } from "../instance/arithmetic/decimal.js";
import { greedyCover } from "../instance/bounds.js";
import {
  exactWeightOf,
  heldBy,
  labelsOf,
  type Selection,
  selectionOf,
  surplusOf,
  weightOf,
} from "../instance/check.js";
import { edgesOf, indicesOf, subgraph, transpose } from "../instance/hypergraph.js";
import { adjustInstance, Instance } from "../instance/instance.js";
import { pinsOf } from "../instance/pins.js";
import type { Pair, Traits } from "../instance/traits/traits.js";
import { addTallies } from "../solve/portfolio/tallies.js";
import { ProgressWatch } from "../solve/progress.js";
import { sizeOf } from "../solve/solve.js";
import { startOf, summaryOf } from "../solve/start.js";
import type { MethodTallies } from "../solve/types.js";
import { countUpTo } from "../support/arrays.js";
import { Deadline, secondsSince } from "../support/deadline.js";
import { solvePinned } from "./answer.js";
import { Pinned } from "./pinned.js";
import type { SolveOptions, SolveResult } from "./types.js";

/** In entries of edges: what is solved whole from the start, what a round adds, and what a step of the greedy reads. */
const WHOLE = 3e6;
const PER_ROUND = 2e5;
const PER_STEP = 1e6;
const LEAST_PAIRS = 200;
/** A pair is barely told apart with fewer columns to spare than this, or among many pairs with one less. */
const SPARE_COLUMNS = 3;
const MANY_PAIRS = 2e7;
const NEAR_PER_ROW = 40;
/** A round that cannot finish gives its best after this long. Each that is cut short makes the next one longer. */
const FIRST_SECONDS = 0.2;
const GROWTH = 1.5;

/** Solutions of the whole, from sets that tell only some pairs apart. */
class Completion {
  readonly required: Selection;
  readonly allowed: Selection;

  constructor(
    private readonly instance: Instance,
    private readonly traits: Traits,
    options: SolveOptions,
  ) {
    const pins = pinsOf(instance, options);
    this.required = new Uint8Array(instance.vertexCount);
    this.allowed = new Uint8Array(instance.vertexCount).fill(1);
    for (const column of pins.required) this.required[column] = 1;
    for (const column of pins.forbidden) this.allowed[column] = 0;
  }

  /** As many of the pairs that it fails as a step may read. */
  private failedBy(selection: Selection): Pair[] {
    const wanted = Math.max(LEAST_PAIRS, Math.floor(PER_STEP / selection.length));
    const pairs = this.traits.shortPairs(selection, Math.ceil((2 * wanted) / this.traits.names.length));
    return pairs.filter((_, at) => at % Math.ceil(pairs.length / wanted) === 0);
  }

  /** For a round: of the pairs that it fails, those that the fewest columns tell apart. */
  hardestFor(selection: Selection): Pair[] {
    const sized = this.traits
      .shortPairs(selection, Math.ceil((10 * PER_STEP) / selection.length / this.traits.names.length))
      .map((pair) => [this.traits.distance(pair), pair] as const);
    let entries = 0;
    return sized
      .sort(([a], [b]) => a - b)
      .flatMap(([size, pair], at) => {
        entries += size;
        return at < LEAST_PAIRS || entries < PER_ROUND ? [pair] : [];
      });
  }

  complete(start: Selection): Selection {
    const selection = start.map((state, column) => (state & this.allowed[column]) | this.required[column]);
    for (let pairs = this.failedBy(selection); pairs.length > 0; pairs = this.failedBy(selection)) {
      const graph = this.traits.graphOf(pairs);
      const demands = graph.demands.map((demand, edge) => demand - heldBy(graph, edge, selection));
      const open = indicesOf(this.allowed.map((state, column) => state - selection[column]));
      for (const at of indicesOf(greedyCover(subgraph({ ...graph, demands }, open, countUpTo(pairs.length)))))
        selection[open[at]] = 1;
    }
    return selection;
  }

  /** Drops what the pairs that it barely tells apart can do without, the dearest first. Any other pair seldom suffers. */
  pruned(selection: Selection): Selection {
    const { traits, instance } = this;
    const columns = indicesOf(selection);
    const graph = traits.graphOf(
      traits.nearPairs(columns, SPARE_COLUMNS - Number(traits.pairCount > MANY_PAIRS), NEAR_PER_ROW),
      columns,
    );
    const [incidence, surplus, fewer] = [transpose(graph), surplusOf(graph, selection), selection.slice()];
    for (const column of columns.sort((a, b) => instance.weights[b] - instance.weights[a])) {
      const edges = edgesOf(incidence, column);
      if (this.required[column] || edges.some((edge) => surplus[edge] <= 0)) continue;
      fewer[column] = 0;
      for (const edge of edges) surplus[edge]--;
    }
    const whole = fewer.some((state, column) => state < selection[column]) ? this.complete(fewer) : selection;
    return weightOf(instance, whole) <= weightOf(instance, selection) ? whole : selection;
  }
}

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
