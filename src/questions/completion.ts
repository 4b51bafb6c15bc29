import { greedyCover } from "../instance/bounds.js";
import { heldBy, type Selection, surplusOf } from "../instance/check.js";
import { edgesOf, indicesOf, subgraph, transpose } from "../instance/hypergraph.js";
import { boundsOf, type Problem } from "../instance/problem.js";
import type { Pair, Traits } from "../instance/traits/traits.js";
import { countUpTo } from "../support/arrays.js";
import type { Steps } from "../support/deadline.js";

/** In entries of edges: what a round adds, and what a step of the greedy reads. */
const PER_ROUND = 2e5;
const PER_STEP = 1e6;
const LEAST_PAIRS = 200;
const MANY_IN_STEP = 2000;
/** A pair is barely told apart with fewer columns to spare than this, or among many pairs with one less. */
const SPARE_COLUMNS = 3;
const MANY_PAIRS = 2e7;
const NEAR_PER_ROW = 40;

/** Solutions of the whole, from sets that tell only some pairs apart. */
export class Completion {
  readonly required: Selection;
  readonly allowed: Selection;

  constructor(
    private readonly problem: Problem,
    private readonly traits: Traits,
  ) {
    const { least, most } = boundsOf(problem);
    [this.required, this.allowed] = [Uint8Array.from(least), Uint8Array.from(most)];
  }

  /** As many of the pairs that it fails as a step may read. */
  private *failedBy(selection: Selection): Steps<Pair[]> {
    const wanted = Math.max(LEAST_PAIRS, Math.floor(PER_STEP / selection.length));
    const pairs = yield* this.traits.shortPairs(selection, Math.ceil((2 * wanted) / this.traits.names.length));
    return pairs.filter((_, at) => at % Math.ceil(pairs.length / wanted) === 0);
  }

  /** For a round: of the pairs that it fails, those that the fewest columns tell apart. */
  *hardestFor(selection: Selection): Steps<Pair[]> {
    const perRow = Math.ceil((10 * PER_STEP) / selection.length / this.traits.names.length);
    const sized = (yield* this.traits.shortPairs(selection, perRow)).map(
      (pair) => [this.traits.distance(pair), pair] as const,
    );
    let entries = 0;
    return sized
      .sort(([a], [b]) => a - b)
      .flatMap(([size, pair], at) => {
        entries += size;
        return at < LEAST_PAIRS || entries < PER_ROUND ? [pair] : [];
      });
  }

  private *complete(start: Selection): Steps<Selection> {
    const selection = start.map((state, column) => (state & this.allowed[column]) | this.required[column]);
    for (let pairs = yield* this.failedBy(selection); pairs.length > 0; pairs = yield* this.failedBy(selection)) {
      if (pairs.length > MANY_IN_STEP) yield;
      const graph = this.traits.graphOf(pairs);
      const demands = graph.demands.map((demand, edge) => demand - heldBy(graph, edge, selection));
      const open = indicesOf(this.allowed.map((state, column) => state - selection[column]));
      for (const at of indicesOf(greedyCover(subgraph({ ...graph, demands }, open, countUpTo(pairs.length)))))
        selection[open[at]] = 1;
    }
    return selection;
  }

  /** Offers a solution that is made of `start`, and then one without what the pairs that it barely tells apart can do without. */
  *solutionsFrom(start: Selection, offer: (selection: Selection) => void): Steps<void> {
    const [{ traits }, { weights }, selection] = [this, this.problem.graph, yield* this.complete(start)];
    offer(selection);
    const [columns, spare] = [indicesOf(selection), SPARE_COLUMNS - Number(traits.pairCount > MANY_PAIRS)];
    const graph = traits.graphOf(yield* traits.nearPairs(columns, spare, NEAR_PER_ROW), columns);
    const [incidence, surplus, fewer] = [transpose(graph), surplusOf(graph, selection), selection.slice()];
    for (const column of columns.sort((a, b) => weights[b] - weights[a])) {
      const edges = edgesOf(incidence, column);
      if (this.required[column] || edges.some((edge) => surplus[edge] <= 0)) continue;
      fewer[column] = 0;
      for (const edge of edges) surplus[edge]--;
    }
    // Any other pair seldom suffers.
    if (fewer.some((state, column) => state < selection[column])) offer(yield* this.complete(fewer));
  }
}
