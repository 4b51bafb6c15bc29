import { scaleOf } from "../instance/arithmetic/scale.js";
import { isBelow, targetAbove } from "../instance/arithmetic/tolerance.js";
import { surplusOf, weightOf } from "../instance/check.js";
import {
  type Counts,
  edgesOf,
  type Hypergraph,
  type Incidence,
  transpose,
  withoutNames,
} from "../instance/hypergraph.js";
import { boundsOf } from "../instance/problem.js";
import type { Component } from "../solve/components.js";
import type { Driver } from "../solve/driver.js";
import type { Measures } from "../solve/progress.js";
import type { Deadline } from "../support/deadline.js";

/** By vertex: how often it must be taken, and how often it may be. */
export type Bounds = ReturnType<typeof boundsOf>;

/** A connected piece of a kernel, whose optimum is known. It says whether some optimum lies within given bounds. */
export class Piece {
  /** Its weights count in the units of a scale with this `step`. */
  readonly graph: Hypergraph;
  readonly step: number;
  readonly incidence: Incidence;
  /** For each of its vertices, the index in the kernel. */
  readonly vertices: Int32Array;
  readonly copies: Int32Array | undefined;
  /** One of its optima, with nothing to spare. */
  readonly first: Counts;
  private readonly optimum: number;

  /** A search that ends without an answer stops `deadline`, since nothing can be concluded from it. */
  constructor(
    { graph, vertices }: Component,
    anOptimum: Counts,
    private readonly driver: Driver,
    readonly deadline: Deadline,
  ) {
    const { units, step } = scaleOf(graph.weights, graph.copies);
    this.graph = { ...withoutNames(graph), weights: units };
    [this.step, this.incidence, this.vertices, this.copies] = [step, transpose(graph), vertices, graph.copies];
    this.first = this.withoutSpares(vertices.map((vertex) => anOptimum[vertex]));
    this.optimum = weightOf(this.graph, this.first);
  }

  get isStopped(): boolean {
    return this.deadline.reason !== undefined;
  }

  /** Its own, for the caller to tighten. */
  bounds(): Bounds {
    return boundsOf({ graph: this.graph, most: this.copies });
  }

  /** Whether a solution that weighs this much more than the first optimum is one too. */
  isTie(excess: number): boolean {
    return !isBelow(this.optimum, this.optimum + excess, this.step);
  }

  /**
   * An optimum within the bounds, with no vertex to spare that they do not ask for. Undefined if there is none, and also if the
   * time has run out. `weights` may break the ties among the optima.
   */
  async find(bounds: Bounds, weights?: Float64Array): Promise<Counts | undefined> {
    const { graph, optimum, deadline } = this;
    if (await deadline.shouldStop()) return undefined;
    const anyTie = {
      ceiling: targetAbove(optimum, this.step),
      watch: ({ objective }: Measures) => this.isTie(objective - optimum),
    };
    const problem = { graph: weights ? { ...graph, weights } : graph, ...bounds };
    const { status, counts } = await this.driver.solve(problem, { deadline, ...(!weights && anyTie) });
    if (status === "time-limit" || status === "interrupted") return void deadline.stop();
    return counts && this.isTie(weightOf(graph, counts) - optimum)
      ? this.withoutSpares(counts, bounds.least)
      : undefined;
  }

  /** How many of the vertex its edges could do without. */
  spareOf(vertex: number, surplus: Int32Array): number {
    return edgesOf(this.incidence, vertex).reduce((least, edge) => Math.min(least, surplus[edge]), Infinity);
  }

  /** In place. In an optimum only a vertex that costs next to nothing can be spare. */
  withoutSpares(counts: Counts, least?: Counts): Counts {
    const surplus = surplusOf(this.graph, counts);
    for (let vertex = 0; vertex < counts.length; vertex++) {
      const spare = counts[vertex] && Math.min(counts[vertex] - (least?.[vertex] ?? 0), this.spareOf(vertex, surplus));
      if (spare <= 0) continue;
      counts[vertex] -= spare;
      for (const edge of edgesOf(this.incidence, vertex)) surplus[edge] -= spare;
    }
    return counts;
  }
}
