import { greedyCover, packingBound } from "../instance/bounds.js";
import { meetsDemands, type Selection, weightOf } from "../instance/check.js";
import { type Hypergraph, type Incidence, transpose } from "../instance/hypergraph.js";
import type { Component } from "./components.js";
import { cutoffBelow, objectiveStep, roundBound } from "./objective.js";
import { inWholeSteps, withoutProhibitive } from "./weights.js";

/**
 * A piece of the kernel with the best that is known about it. Every solver reports here, and nothing is taken unchecked.
 * All its weights, totals and bounds count in `unit`s.
 */
export class Part implements Component {
  readonly graph: Hypergraph;
  readonly vertices: Int32Array;
  readonly unit: number;
  /** 1 if every weight is a whole number of units, and 0 if not. */
  readonly step: number;
  /** Always a solution; at first, all vertices. */
  best: Selection;
  objective: number;
  lowerBound = 0;
  private transposed: Incidence | undefined = undefined;

  constructor(component: Component) {
    const { graph, vertices } = withoutProhibitive(component);
    const step = objectiveStep(graph.weights);
    this.graph = inWholeSteps(graph, step);
    this.vertices = vertices;
    this.unit = step || 1;
    this.step = Math.sign(step);
    this.best = new Uint8Array(graph.vertexCount).fill(1);
    this.objective = weightOf(this.graph, this.best);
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
