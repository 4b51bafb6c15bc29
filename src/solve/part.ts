import { affordableVertices } from "../instance/arithmetic/big-m.js";
import { Scale, scaleOf } from "../instance/arithmetic/scale.js";
import { greedyCover, packingBound } from "../instance/bounds.js";
import { meetsDemands, type Selection, weightOf } from "../instance/check.js";
import { type Counts, type Hypergraph, subgraph, withoutNames } from "../instance/hypergraph.js";
import { countUpTo } from "../support/arrays.js";
import { withCliques } from "./cliques.js";
import type { Component } from "./components.js";
import { coveringForm } from "./mip/hand-over.js";
import type { MipForm } from "./mip/protocol.js";
import { Subproblem } from "./subproblem.js";
import { MergedTwins, ownFormOf } from "./twins.js";

/** A piece of the kernel in which each vertex is taken at most once, and every edge must be met. */
export class Part extends Subproblem {
  readonly kind = "plain";
  readonly graph: Hypergraph;
  readonly vertices: Int32Array;
  readonly scale: Scale;
  readonly step: number;
  /** At first, all vertices. */
  incumbent: Selection;

  /** Vertices that no optimum can afford are dropped, and the weights scaled, unless they are whole and must stay `asTheyAre`. */
  constructor(
    private readonly source: Component,
    asTheyAre = false,
  ) {
    super();
    const kept = asTheyAre ? undefined : affordableVertices(source.graph);
    const graph = kept ? subgraph(source.graph, kept, countUpTo(source.graph.edgeCount)) : source.graph;
    this.vertices = kept?.map((vertex) => source.vertices[vertex]) ?? source.vertices;
    this.scale = asTheyAre ? new Scale(graph.weights, 1, 1) : scaleOf(graph.weights);
    this.graph = this.scale.units === graph.weights ? graph : { ...graph, weights: this.scale.units };
    this.step = this.scale.step;
    this.incumbent = new Uint8Array(graph.vertexCount).fill(1);
    this.objective = weightOf(this.graph, this.incumbent);
  }

  objectiveOf(counts: Counts, bar = Infinity): number {
    const objective = weightOf(this.graph, counts);
    return objective < bar && meetsDemands(this.graph, counts) ? objective : Infinity;
  }

  get portable(): Component {
    return { graph: withoutNames(this.source.graph), vertices: this.source.vertices };
  }

  /** With cliques for pairs: the same solutions, and a stronger LP. */
  protected makeForm(): MergedTwins {
    const graph = withCliques(this.graph, this.incidence);
    return new MergedTwins(graph, this.incidenceOf(graph));
  }

  /** A bare one gets a start only if the user gave one. */
  *mipForms(isBare: boolean): Iterable<MipForm> {
    const { graph, incumbent } = this;
    const twins = isBare ? undefined : (this.form as MergedTwins);
    const start = twins?.countsOf(incumbent) ?? (incumbent.includes(0) ? new Int32Array(incumbent) : undefined);
    yield coveringForm(this, twins ?? ownFormOf(graph, new Int32Array(graph.vertexCount).fill(1)), start);
  }

  beginFrom(counts: Counts): void {
    this.offer(greedyCover(this.graph, this.incidence, Uint8Array.from(counts)));
  }

  estimate(): void {
    this.offer(greedyCover(this.graph, this.incidence));
    this.raiseBound(packingBound(this.graph));
  }
}
