import { greedyCover, packingBound } from "../instance/bounds.js";
import { meetsDemands, type Selection, weightOf } from "../instance/check.js";
import { type Hypergraph, type Incidence, transpose } from "../instance/hypergraph.js";
import type { Component } from "./components.js";
import { cutoffBelow, objectiveStep, roundBound } from "./objective.js";

/** A piece of the kernel with the best that is known about it. Every solver reports here, and nothing is taken unchecked. */
export class Part implements Component {
  readonly graph: Hypergraph;
  readonly vertices: Int32Array;
  /** Every total is a multiple of this, unless it is 0. */
  readonly step: number;
  /** Always a solution; at first, all vertices. */
  best: Selection;
  objective: number;
  lowerBound = 0;
  private transposed: Incidence | undefined = undefined;

  constructor({ graph, vertices }: Component) {
    this.graph = graph;
    this.vertices = vertices;
    this.step = objectiveStep(graph.weights);
    this.best = new Uint8Array(graph.vertexCount).fill(1);
    this.objective = weightOf(graph, this.best);
  }

  get incidence(): Incidence {
    this.transposed ??= transpose(this.graph);
    return this.transposed;
  }

  get cutoff(): number {
    return cutoffBelow(this.objective, this.step);
  }

  get isSolved(): boolean {
    return this.lowerBound >= this.objective;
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

  /** `bound` says that no solution that is cheaper than the best one weighs less. */
  raiseBound(bound: number): void {
    if (bound > this.cutoff) this.lowerBound = this.objective;
    else if (bound > this.lowerBound) this.lowerBound = Math.min(this.objective, roundBound(bound, this.step));
  }

  /** A first solution and bound in about linear time. */
  estimate(): void {
    this.offer(greedyCover(this.graph, this.incidence));
    this.raiseBound(packingBound(this.graph));
  }
}
