import { affordableVertices } from "../instance/arithmetic/big-m.js";
import { type Scale, scaleOf } from "../instance/arithmetic/scale.js";
import { cutoffBelow, roundBound } from "../instance/arithmetic/tolerance.js";
import { greedyCover, packingBound } from "../instance/bounds.js";
import { meetsDemands, type Selection, weightOf } from "../instance/check.js";
import { type Hypergraph, type Incidence, subgraph, transpose } from "../instance/hypergraph.js";
import { countUpTo } from "../support/arrays.js";
import { withCliques } from "./cliques.js";
import type { Component } from "./components.js";
import { MergedTwins } from "./twins.js";

/** What every solution that is cheaper than the part's target does with a vertex, as far as is known. */
export const FREE = 0;
export const LEFT_OUT = 1;
export const TAKEN = 2;

/**
 * A piece of the kernel with the best that is known about it. Every solver reports here, and nothing is taken unchecked.
 * All its weights, totals and bounds count in the units of its `scale`.
 */
export class Part implements Component {
  readonly graph: Hypergraph;
  readonly vertices: Int32Array;
  readonly scale: Scale;
  /** The scale's. */
  readonly step: number;
  /** Always a solution; at first, all vertices. */
  best: Selection;
  objective: number;
  lowerBound = 0;
  /** No solution that weighs this or more is of use, because the part is a remnant of one that has a better solution. */
  ceiling = Infinity;
  /** FREE, LEFT_OUT or TAKEN for each vertex, once any is fixed. */
  fixed: Uint8Array | undefined = undefined;
  fixedCount = 0;
  private strongerForm: Hypergraph | undefined = undefined;
  private transposed: Incidence | undefined = undefined;

  /** Vertices that no optimum can afford are dropped, unless `mayDrop` is false. */
  constructor(
    readonly source: Component,
    mayDrop = true,
  ) {
    const kept = mayDrop ? affordableVertices(source.graph) : undefined;
    const graph = kept ? subgraph(source.graph, kept, countUpTo(source.graph.edgeCount)) : source.graph;
    this.vertices = kept?.map((vertex) => source.vertices[vertex]) ?? source.vertices;
    this.scale = scaleOf(graph.weights);
    this.graph = this.scale.units === graph.weights ? graph : { ...graph, weights: this.scale.units };
    this.step = this.scale.step;
    this.best = new Uint8Array(graph.vertexCount).fill(1);
    this.objective = weightOf(this.graph, this.best);
  }

  get incidence(): Incidence {
    this.transposed ??= transpose(this.graph);
    return this.transposed;
  }

  /** The same solutions, and a stronger LP. */
  get cliqueForm(): Hypergraph {
    this.strongerForm ??= withCliques(this.graph, this.incidence);
    return this.strongerForm;
  }

  /** The clique form with its twins merged, for the methods that have integer variables. */
  mergedForm(): MergedTwins {
    return new MergedTwins(this.cliqueForm, this.incidenceOf(this.cliqueForm));
  }

  incidenceOf(form: Hypergraph): Incidence {
    return form === this.graph ? this.incidence : transpose(form);
  }

  /** What a solution must beat. */
  get target(): number {
    return Math.min(this.objective, this.ceiling);
  }

  get cutoff(): number {
    return cutoffBelow(this.target, this.step);
  }

  get isSolved(): boolean {
    return this.lowerBound >= this.target;
  }

  /** Keeps a copy if this is a solution and a better one. */
  offer(selection: Selection): boolean {
    const objective = weightOf(this.graph, selection);
    if (objective >= this.objective || !meetsDemands(this.graph, selection)) return false;
    this.best = selection.slice();
    this.objective = objective;
    this.raiseBound(this.lowerBound);
    return true;
  }

  /** `bound` says that no solution that beats the target weighs less. */
  raiseBound(bound: number): void {
    if (bound > this.cutoff) this.lowerBound = Math.max(this.lowerBound, this.target);
    else if (bound > this.lowerBound) this.lowerBound = Math.min(this.target, roundBound(bound, this.step));
  }

  lowerCeiling(ceiling: number): void {
    if (!(ceiling < this.ceiling)) return;
    // Rounding a ceiling down, by however little, could rule out the optimum.
    this.ceiling = Math.max(0, this.step ? Math.ceil(ceiling) : ceiling);
    this.raiseBound(this.lowerBound);
  }

  /** Says that every solution that beats the target has the vertex in this state. If both hold, there is none. */
  fix(vertex: number, state: number): void {
    this.fixed ??= new Uint8Array(this.graph.vertexCount);
    if (this.fixed[vertex] === state) return;
    if (this.fixed[vertex] !== FREE) this.raiseBound(Infinity);
    else this.fixedCount++;
    this.fixed[vertex] = state;
  }

  /** Mends what `selection`, in the hypergraph that the part came from, holds of it. */
  beginFrom(selection: Selection): void {
    this.offer(
      greedyCover(
        this.graph,
        this.incidence,
        Uint8Array.from(this.vertices, (vertex) => selection[vertex]),
      ),
    );
  }

  /** A first solution and bound in about linear time. */
  estimate(): void {
    this.offer(greedyCover(this.graph, this.incidence));
    this.raiseBound(packingBound(this.graph));
  }
}

/** The parts' best solutions together, in the hypergraph that they came from. */
export function selectionOfParts(parts: readonly Part[], vertexCount: number): Selection {
  const selection = new Uint8Array(vertexCount);
  for (const { vertices, best } of parts) for (let at = 0; at < best.length; at++) selection[vertices[at]] = best[at];
  return selection;
}
