import { greedyCover } from "../instance/bounds.js";
import { heldBy, type Selection, surplusOf, weightOf } from "../instance/check.js";
import { edgesOf, indicesOf, subgraph, transpose } from "../instance/hypergraph.js";
import type { Instance } from "../instance/instance.js";
import { pinsOf } from "../instance/pins.js";
import type { Pair, Traits } from "../instance/traits/traits.js";
import { countUpTo } from "../support/arrays.js";
import type { SolveOptions } from "./types.js";

/** In entries of edges: what a round adds, and what a step of the greedy reads. */
const PER_ROUND = 2e5;
const PER_STEP = 1e6;
const LEAST_PAIRS = 200;
/** A pair is barely told apart with fewer columns to spare than this, or among many pairs with one less. */
const SPARE_COLUMNS = 3;
const MANY_PAIRS = 2e7;
const NEAR_PER_ROW = 40;

/** Solutions of the whole, from sets that tell only some pairs apart. */
export class Completion {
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
