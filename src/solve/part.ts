import { affordableVertices } from "../instance/arithmetic/big-m.js";
import { type Scale, scaleOf } from "../instance/arithmetic/scale.js";
import { greedyCover, packingBound } from "../instance/bounds.js";
import { meetsDemands, type Selection, weightOf } from "../instance/check.js";
import { type Hypergraph, subgraph, withoutNames } from "../instance/hypergraph.js";
import type { RuleName } from "../reduce/rules.js";
import { countUpTo } from "../support/arrays.js";
import type { Deadline } from "../support/deadline.js";
import { withCliques } from "./cliques.js";
import type { Component } from "./components.js";
import { handOver } from "./mip/hand-over.js";
import type { MipSolver } from "./mip/protocol.js";
import { Remnant } from "./remnant.js";
import { type Rest, Subproblem } from "./subproblem.js";
import { MergedTwins } from "./twins.js";

/** A piece of the kernel. All its weights, totals and bounds count in the units of its `scale`. */
export class Part extends Subproblem implements Component {
  readonly graph: Hypergraph;
  readonly vertices: Int32Array;
  readonly scale: Scale;
  readonly step: number;
  /** At first, all vertices. */
  incumbent: Selection;
  private strongerForm: Hypergraph | undefined = undefined;

  /** Vertices that no optimum can afford are dropped, unless `mayDrop` is false. */
  constructor(
    private readonly source: Component,
    mayDrop = true,
  ) {
    super();
    const kept = mayDrop ? affordableVertices(source.graph) : undefined;
    const graph = kept ? subgraph(source.graph, kept, countUpTo(source.graph.edgeCount)) : source.graph;
    this.vertices = kept?.map((vertex) => source.vertices[vertex]) ?? source.vertices;
    this.scale = scaleOf(graph.weights);
    this.graph = this.scale.units === graph.weights ? graph : { ...graph, weights: this.scale.units };
    this.step = this.scale.step;
    this.incumbent = new Uint8Array(graph.vertexCount).fill(1);
    this.objective = weightOf(this.graph, this.incumbent);
  }

  protected objectiveIfBetter(selection: Selection): number {
    const objective = weightOf(this.graph, selection);
    return objective < this.objective && meetsDemands(this.graph, selection) ? objective : Infinity;
  }

  get portable(): Component {
    return { graph: withoutNames(this.source.graph), vertices: this.source.vertices.slice() };
  }

  /** With cliques for pairs: the same solutions, and a stronger LP. */
  relaxedForm(): Hypergraph {
    this.strongerForm ??= withCliques(this.graph, this.incidence);
    return this.strongerForm;
  }

  integerForm(): MergedTwins {
    const graph = this.relaxedForm();
    return new MergedTwins(graph, this.incidenceOf(graph));
  }

  handOver(solver: MipSolver, deadline: Deadline, report: (bound: number) => void): Promise<void> {
    return handOver(this, this.integerForm(), solver, deadline, report);
  }

  rest(rules: readonly RuleName[], deadline: Deadline): Promise<Rest | undefined> {
    return Remnant.of(this, this.fixed as Uint8Array, rules, deadline);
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

  estimate(): void {
    this.offer(greedyCover(this.graph, this.incidence));
    this.raiseBound(packingBound(this.graph));
  }
}

/** The parts' best solutions together, in the hypergraph that they came from. */
export function selectionOfParts(parts: readonly Part[], vertexCount: number): Selection {
  const selection = new Uint8Array(vertexCount);
  for (const { vertices, incumbent } of parts)
    for (let at = 0; at < incumbent.length; at++) selection[vertices[at]] = incumbent[at];
  return selection;
}
