import { scaleOf } from "../instance/arithmetic/scale.js";
import { isBelow, targetAbove } from "../instance/arithmetic/tolerance.js";
import { type Selection, surplusOf, weightOf } from "../instance/check.js";
import { edgesOf, type Hypergraph, type Incidence, transpose } from "../instance/hypergraph.js";
import { DEFAULT_RULES } from "../reduce/rules.js";
import { Part } from "../solve/part.js";
import { Portfolio } from "../solve/portfolio/portfolio.js";
import { Remnant } from "../solve/remnant.js";
import { FREE } from "../solve/subproblem.js";
import { countUpTo } from "../support/arrays.js";
import type { Deadline } from "../support/deadline.js";

export interface OracleSettings {
  readonly deadline: Deadline;
  readonly threads?: number;
  readonly seed?: number;
}

/** A connected piece of an instance, whose optimum is known. It says whether an optimum has some vertices in and others out. */
export class Piece {
  /** Its weights count in the units of a scale with this `step`. */
  readonly graph: Hypergraph;
  readonly step: number;
  readonly incidence: Incidence;
  readonly optimum: number;

  constructor(
    graph: Hypergraph,
    /** For each of its vertices, the index in the instance. */
    readonly vertices: Int32Array,
    readonly first: Selection,
    readonly settings: OracleSettings,
  ) {
    const { units, step } = scaleOf(graph.weights);
    this.graph = { ...graph, weights: units };
    this.step = step;
    this.incidence = transpose(graph);
    this.optimum = weightOf(this.graph, first);
  }

  get isStopped(): boolean {
    return this.settings.deadline.reason !== undefined;
  }

  allFree(): Uint8Array {
    return new Uint8Array(this.graph.vertexCount);
  }

  /** Whether a solution that weighs this much more than the first optimum is one too. */
  isTie(excess: number): boolean {
    return !isBelow(this.optimum, this.optimum + excess, this.step);
  }

  /**
   * An optimum that obeys the states, and has no free vertex to spare. Undefined if there is none, and also if the time has
   * run out. `weights` may break the ties among the optima.
   */
  async find(states: Uint8Array, weights?: Float64Array): Promise<Selection | undefined> {
    const { deadline, threads, seed = 1 } = this.settings;
    if (await deadline.shouldStop()) return undefined;
    const graph = weights ? { ...this.graph, weights } : this.graph;
    const whole = new Part({ graph, vertices: countUpTo(graph.vertexCount) }, false);
    // It starts with all vertices as its solution, which need not obey the states.
    whole.objective = Infinity;
    if (!weights) whole.lowerCeiling(whole.scale.totalOf(targetAbove(this.optimum, this.step)));
    const remnant = await Remnant.of(whole, states, DEFAULT_RULES, deadline);
    if (remnant === undefined) return undefined;
    remnant.settle();
    if (!remnant.isExhausted)
      await new Portfolio({ threads, seed, deadline, rules: DEFAULT_RULES, report() {} }).solve(remnant.parts);
    remnant.settle();
    const isOptimum = !this.isStopped && this.isTie(weightOf(this.graph, whole.incumbent) - this.optimum);
    return isOptimum ? this.withoutSpares(whole.incumbent, states) : undefined;
  }

  isNeeded(vertex: number, surplus: Int32Array): boolean {
    return edgesOf(this.incidence, vertex).some((edge) => surplus[edge] <= 0);
  }

  /** In place. In an optimum only a vertex that costs next to nothing can be spare. */
  withoutSpares(selection: Selection, states: Uint8Array = this.allFree()): Selection {
    const surplus = surplusOf(this.graph, selection);
    for (let vertex = 0; vertex < selection.length; vertex++) {
      if (selection[vertex] === 0 || states[vertex] !== FREE || this.isNeeded(vertex, surplus)) continue;
      selection[vertex] = 0;
      for (const edge of edgesOf(this.incidence, vertex)) surplus[edge]--;
    }
    return selection;
  }
}
