// The rules for a hypergraph with copies, which docs/rules.md proves.
import { heldBy } from "../instance/check.js";
import { edgesOf, type Hypergraph, type Incidence, liesIn, transpose, verticesOf } from "../instance/hypergraph.js";
import { type Steps, secondsSince } from "../support/deadline.js";
import type { Pass } from "./engines.js";
import { passesOf, type RuleSettings } from "./pipeline.js";
import { addToTally } from "./rules.js";
import { restriction } from "./step.js";

const EDGES_PER_STEP = 256;

type WithCopies = Hypergraph & { readonly copies: Int32Array };

/** Each dominator of a vertex lies in all its edges, and so counts there at least as often as the edge's scarcest vertex. */
function dominatorsNeeded(graph: WithCopies): Int32Array {
  return graph.demands.map((demand, edge) =>
    Math.ceil(
      demand / verticesOf(graph, edge).reduce((least, vertex) => Math.min(least, graph.copies[vertex]), demand),
    ),
  );
}

/** MD on any engine, which sees those numbers as the demands. */
function withCopies(md: Pass): Pass {
  return async (graph, context) => {
    const { copies, demands } = graph as WithCopies;
    const step = await md({ ...graph, demands: dominatorsNeeded(graph as WithCopies) }, context);
    const own = {
      demands: step.kernelEdges.map((edge) => demands[edge]),
      copies: step.kernelVertices.map((vertex) => copies[vertex]),
    };
    return { ...step, kernel: { ...step.kernel, ...own }, times: new Int32Array(0) };
  };
}

/** FE: an edge can do without only so many copies as its slack. */
const takeForced: Pass = async (graph, { tallies }) => {
  const [started, { copies }] = [performance.now(), graph as WithCopies];
  const least = new Int32Array(graph.vertexCount);
  let count = 0;
  for (const [edge, demand] of graph.demands.entries()) {
    const slack = heldBy(graph, edge, copies) - demand;
    const forced = verticesOf(graph, edge).filter((vertex) => copies[vertex] - slack > least[vertex]);
    for (const vertex of forced) least[vertex] = copies[vertex] - slack;
    count += Number(forced.length > 0);
  }
  addToTally(tallies, "fe", count, secondsSince(started));
  return restriction({ graph, least, most: copies }, true);
};

/** Whether the vertices of `edge` that lie outside `other` have at most so many copies. */
function liesWithin(graph: WithCopies, incidence: Incidence, edge: number, other: number, outside: number): boolean {
  let left = outside;
  for (let at = graph.edgeStart[edge]; at < graph.edgeStart[edge + 1] && left >= 0; at++)
    if (!liesIn(incidence, graph.edgeVertices[at], other)) left -= graph.copies[graph.edgeVertices[at]];
  return left >= 0;
}

/** Sets the demand of each implied edge to 0. Of any vertices of an edge that could meet it alone, such an edge holds one. */
function* dropImplied(graph: WithCopies, demands: Int32Array, rule: "se" | "dp"): Steps<void> {
  const [incidence, triedBy] = [transpose(graph), new Int32Array(graph.edgeCount).fill(-1)];
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (edge % EDGES_PER_STEP === EDGES_PER_STEP - 1) yield;
    triedBy[edge] = edge;
    for (let at = graph.edgeStart[edge], supply = 0; supply < demands[edge]; at++) {
      supply += graph.copies[graph.edgeVertices[at]];
      for (const other of edgesOf(incidence, graph.edgeVertices[at])) {
        if (triedBy[other] === edge || demands[other] === 0 || demands[other] > demands[edge]) continue;
        triedBy[other] = edge;
        if (liesWithin(graph, incidence, edge, other, rule === "dp" ? demands[edge] - demands[other] : 0))
          demands[other] = 0;
      }
    }
  }
}

function edgeRule(rule: "se" | "dp"): Pass {
  return async (graph, { deadline, tallies }) => {
    const [started, demands] = [performance.now(), graph.demands.slice()];
    await deadline.run(dropImplied(graph as WithCopies, demands, rule));
    const step = restriction({ graph: { ...graph, demands }, most: graph.copies }, true);
    addToTally(tallies, rule, graph.edgeCount - step.kernel.edgeCount, secondsSince(started));
    return step;
  };
}

export async function passesWithCopies(settings: RuleSettings): Promise<Pass[]> {
  const { rules } = settings;
  const onEdges = (["dp", "se"] as const).find((rule) => rules.includes(rule));
  const md = rules.includes("md") ? await passesOf({ ...settings, rules: ["md"] }) : [];
  return [
    ...(rules.includes("fe") ? [takeForced] : []),
    ...md.map(withCopies),
    ...(onEdges ? [edgeRule(onEdges)] : []),
  ];
}
