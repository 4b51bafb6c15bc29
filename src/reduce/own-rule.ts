// Runs a user's rule on a graph that checks each of its calls.

import { weightOf } from "../instance/check.js";
import {
  edgesOf,
  type Hypergraph,
  type Incidence,
  indicesOf,
  subgraph,
  transpose,
  verticesOf,
} from "../instance/hypergraph.js";
import { isFeasible } from "../instance/problem.js";
import type { LoadedRule, RuleGraph } from "../options/own-rule.js";
import { secondsSince } from "../support/deadline.js";
import { InputError, messageOf } from "../support/errors.js";
import type { PassContext } from "./deletion-pass.js";
import { addToTally } from "./rules.js";
import { keeping, type Step } from "./step.js";

export function faultOf({ name, file }: LoadedRule, reason: string): InputError {
  return new InputError(`the rule ${JSON.stringify(name)} ${reason}`, { code: "bad-input", file });
}

function* left(isLeft: Uint8Array): Generator<number> {
  for (let at = 0; at < isLeft.length; at++) if (isLeft[at]) yield at;
}

/** Its calls are bound, so that a rule may take them apart from it. */
export class CheckedGraph implements RuleGraph {
  changes = 0;
  private readonly hasVertex: Uint8Array;
  private readonly hasEdge: Uint8Array;
  private readonly isTaken: Uint8Array;
  private readonly demands: Int32Array;
  private readonly incidence: Incidence;

  constructor(
    private readonly graph: Hypergraph,
    private readonly rule: LoadedRule,
  ) {
    this.hasVertex = new Uint8Array(graph.vertexCount).fill(1);
    this.hasEdge = Uint8Array.from(graph.demands, Math.sign);
    this.isTaken = new Uint8Array(graph.vertexCount);
    this.demands = graph.demands.slice();
    this.incidence = transpose(graph);
  }

  readonly vertices = (): Iterable<number> => left(this.hasVertex);
  readonly edges = (): Iterable<number> => left(this.hasEdge);
  readonly demand = (edge: number): number => this.demands[this.checked("demand", edge, "edge")];
  readonly weight = (vertex: number): number => this.graph.weights[this.checked("weight", vertex, "vertex")];

  readonly verticesOf = (edge: number): number[] =>
    [...verticesOf(this.graph, this.checked("verticesOf", edge, "edge"))].filter((vertex) => this.hasVertex[vertex]);

  readonly edgesOf = (vertex: number): number[] =>
    [...edgesOf(this.incidence, this.checked("edgesOf", vertex, "vertex"))].filter((edge) => this.hasEdge[edge]);

  readonly take = (vertex: number): void => {
    for (const edge of this.edgesOf(this.checked("take", vertex, "vertex")))
      if (--this.demands[edge] === 0) this.hasEdge[edge] = 0;
    this.isTaken[vertex] = 1;
    this.discard(vertex);
  };

  readonly discard = (vertex: number): void => {
    this.hasVertex[this.checked("discard", vertex, "vertex")] = 0;
    this.changes++;
  };

  readonly dropEdge = (edge: number): void => {
    this.hasEdge[this.checked("dropEdge", edge, "edge")] = 0;
    this.changes++;
  };

  private checked(call: string, index: number, kind: "vertex" | "edge"): number {
    const isLeft = Number.isInteger(index) ? (kind === "edge" ? this.hasEdge : this.hasVertex)[index] : undefined;
    if (isLeft) return index;
    const shown = typeof index === "number" ? index : JSON.stringify(index);
    throw faultOf(
      this.rule,
      `called ${call}(${shown}), but ${isLeft === 0 ? `that ${kind} is gone` : `there is no such ${kind}`}`,
    );
  }

  /** Calls the rule once. True if that changed anything. */
  applyRule(): boolean {
    const before = this.changes;
    let result: unknown;
    try {
      result = this.rule.apply(this);
    } catch (error) {
      throw error instanceof InputError ? error : faultOf(this.rule, `threw an error: ${messageOf(error)}`);
    }
    if (!(result instanceof Promise)) return this.changes > before;
    result.catch(() => {});
    throw faultOf(this.rule, "returned a promise, but apply must not be async");
  }

  toStep(): Step {
    const { graph, demands, isTaken } = this;
    const [vertices, edges] = [indicesOf(this.hasVertex), indicesOf(this.hasEdge)];
    const step = keeping(graph, subgraph({ ...graph, demands }, vertices, edges), vertices, edges);
    return { ...step, taken: indicesOf(isTaken), offset: weightOf(graph, isTaken) };
  }
}

export async function runOwnRule(
  rule: LoadedRule,
  input: Hypergraph,
  { deadline, tallies }: PassContext,
): Promise<Step> {
  const [started, graph] = [performance.now(), new CheckedGraph(input, rule)];
  while (graph.applyRule() && !(await deadline.shouldStop()));
  const step = graph.toStep();
  addToTally(tallies, rule.name, graph.changes, secondsSince(started));
  if (!isFeasible({ graph: step.kernel }))
    throw faultOf(
      rule,
      "is wrong: it left an edge with fewer vertices than it demands. multihit check-rule finds a small example",
    );
  return step;
}
