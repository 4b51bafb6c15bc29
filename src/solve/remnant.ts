import { type Selection, weightOf } from "../instance/check.js";
import { edgeSize, type Hypergraph, indicesOf, subgraph, verticesOf } from "../instance/hypergraph.js";
import { liftSelection } from "../reduce/postsolve.js";
import { reduceGraph } from "../reduce/reduce.js";
import type { RuleName } from "../reduce/rules.js";
import type { Step } from "../reduce/step.js";
import { sumOf } from "../support/arrays.js";
import type { Deadline } from "../support/deadline.js";
import { splitComponents } from "./components.js";
import { Part, selectionOfParts } from "./part.js";
import { FREE, type Rest, TAKEN } from "./subproblem.js";

/** The free vertices, and what the edges still demand of them once the taken ones count. */
function residue(graph: Hypergraph, states: Uint8Array, free: Int32Array): Hypergraph {
  const demands = graph.demands.map((demand, edge) =>
    Math.max(
      0,
      verticesOf(graph, edge).reduce((left, vertex) => left - Number(states[vertex] === TAKEN), demand),
    ),
  );
  return subgraph({ ...graph, demands }, free, indicesOf(demands));
}

/** What is left of a part once some vertices are fixed: reduced again, and split into parts of its own. */
export class Remnant implements Rest {
  readonly parts: readonly Part[];
  private readonly taken: Selection;
  /** The weight of the taken vertices, and of those that the rules took. */
  private readonly offset: number;
  private offered = Infinity;

  private constructor(
    readonly whole: Part,
    states: Uint8Array,
    private readonly free: Int32Array,
    private readonly reduction: Step,
  ) {
    this.parts = splitComponents(reduction.kernel).map((component) => new Part(component));
    this.taken = states.map((state) => Number(state === TAKEN));
    this.offset = reduction.offset + weightOf(whole.graph, this.taken);
    for (const part of this.parts) part.estimate();
  }

  /** Undefined if the free vertices cannot meet the demands. */
  static async of(
    whole: Part,
    states: Uint8Array,
    rules: readonly RuleName[],
    deadline: Deadline,
  ): Promise<Remnant | undefined> {
    const free = indicesOf(states.map((state) => Number(state === FREE)));
    const graph = residue(whole.graph, states, free);
    if (graph.demands.some((demand, edge) => demand > edgeSize(graph, edge))) return undefined;
    return new Remnant(whole, states, free, await reduceGraph(graph, rules, deadline));
  }

  get lowerBound(): number {
    return this.offset + sumOf(this.parts.map(({ lowerBound, scale }) => scale.amountOf(lowerBound)));
  }

  settle(): void {
    const { whole, parts } = this;
    const objective = this.offset + sumOf(parts.map(({ objective, scale }) => scale.amountOf(objective)));
    if (objective < Math.min(this.offered, whole.objective)) {
      this.offered = objective;
      whole.offer(this.lifted());
    }
    const slack = whole.target - this.lowerBound;
    for (const part of parts) part.lowerCeiling(part.scale.totalOf(part.scale.amountOf(part.lowerBound) + slack));
  }

  /** Whether the parts hold nothing that would improve the whole, after `settle`. */
  get isExhausted(): boolean {
    return (
      this.parts.every(({ isSolved }) => isSolved) ||
      this.parts.some(({ lowerBound, ceiling }) => lowerBound >= ceiling)
    );
  }

  private lifted(): Selection {
    const ofFree = liftSelection(this.reduction, selectionOfParts(this.parts, this.reduction.kernel.vertexCount));
    const selection = this.taken.slice();
    for (let at = 0; at < ofFree.length; at++) selection[this.free[at]] = ofFree[at];
    return selection;
  }
}
