import { type AdjustOptions, adjustInstance } from "../instance/adjust.js";
import type { Shortfall } from "../instance/check.js";
import { fromEdgeLists, indicesOf, subgraph, verticesOf } from "../instance/hypergraph.js";
import { edgeName, Instance, supplyOf } from "../instance/instance.js";
import { type Pins, pinsOf } from "../instance/pins.js";
import type { ReductionSummary } from "../reduce/types.js";
import { countUpTo } from "../support/arrays.js";
import type { PinOptions } from "./types.js";

/**
 * An instance under `require` and `forbid`, as a plain instance: the forbidden vertices are gone, and each required one has an
 * edge of its own, after the others. So every rule and solver serves as it is.
 */
export class Pinned {
  /** With its demands and weights adjusted, which comes first: forbidding a vertex must not lower a demand. */
  readonly whole: Instance;
  readonly pins: Pins;
  readonly instance: Instance;
  /** For each vertex of `instance`, its index in `whole`. */
  readonly kept: Int32Array;

  constructor(input: Instance, options: AdjustOptions & PinOptions) {
    this.whole = adjustInstance(input, options);
    this.pins = pinsOf(this.whole, options);
    const isKept = new Uint8Array(input.vertexCount).fill(1);
    for (const vertex of this.pins.forbidden) isKept[vertex] = 0;
    this.kept = indicesOf(isKept);
    this.instance = this.pins.required.length + this.pins.forbidden.length === 0 ? this.whole : this.build();
  }

  private build(): Instance {
    const { whole, kept, pins } = this;
    const graph = subgraph(whole, kept, countUpTo(whole.edgeCount));
    const position = new Map(Array.from(kept, (vertex, at) => [vertex, at]));
    const lists = [
      ...Array.from(graph.demands, (_, edge) => verticesOf(graph, edge)),
      ...pins.required.map((vertex) => [position.get(vertex) as number]),
    ];
    const { labels, vertexNames, copies } = whole;
    return new Instance({
      ...fromEdgeLists(kept.length, lists, [...graph.demands, ...pins.required.map(() => 1)], graph.weights),
      labels: Array.from(kept, (vertex) => labels[vertex]),
      copies: copies && kept.map((vertex) => copies[vertex]),
      vertexNames: vertexNames && Array.from(kept, (vertex) => vertexNames[vertex]),
      edgeNames: [
        ...Array.from(graph.demands, (_, edge) => edgeName(whole, edge)),
        ...pins.required.map((vertex) => `${labels[vertex]} is required`),
      ],
    });
  }

  /** The options without those that have been applied. */
  settled<Options extends AdjustOptions>(options: Options): Options {
    return { ...options, copies: undefined, alpha: undefined, unitWeights: undefined, skipUncoverable: undefined };
  }

  /** Says of each edge that cannot be covered which of its vertices are forbidden. */
  withCauses<Summary extends ReductionSummary>(summary: Summary): Summary {
    if (summary.uncoverable === undefined) return summary;
    const { whole, instance } = this;
    const forbidden = new Set(this.pins.forbidden);
    const edges = [...whole.demands.keys()].filter((edge) => supplyOf(instance, edge) < whole.demands[edge]);
    const uncoverable = summary.uncoverable.map((shortfall, at): Shortfall => {
      const lost = [...verticesOf(whole, edges[at])].filter((vertex) => forbidden.has(vertex));
      return lost.length === 0 ? shortfall : { ...shortfall, forbidden: lost.map((vertex) => whole.labels[vertex]) };
    });
    return { ...summary, uncoverable, infeasibleEdge: uncoverable[0] };
  }
}
