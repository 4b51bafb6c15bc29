// A certificate for an answer: a second run on one thread, with only the rules and the searches that leave a proof.
import { weightOf } from "../instance/check.js";
import { type Counts, edgeSize, type Hypergraph, indicesOf, subgraph } from "../instance/hypergraph.js";
import type { RuleName } from "../options/choices.js";
import { runSparse } from "../reduce/sparse/engine.js";
import { splitComponents } from "../solve/components.js";
import type { Driver } from "../solve/driver.js";
import { countUpTo } from "../support/arrays.js";
import { type Means, type Proved, proveBound } from "./bound.js";
import { variable } from "./proof.js";
import { RuleProofs } from "./rules.js";

const ALL_RULES: readonly RuleName[] = ["fe", "dp", "md", "df", "ed", "fold"];
const EDGE_RULES = ALL_RULES.slice(0, 2);
/** For each step of domination a checker reads the whole objective, and the vertex's edges. */
const [LONG_EDGES, MANY_VERTICES, SECONDS_WITHOUT] = [30, 5000, 8];
/** Of the time that is left. */
const [RULES_SHARE, LEAST_PIECE_SHARE] = [0.4, 0.25];

/** What the solver has found, in the model's whole weights. */
export interface Found {
  readonly counts: Counts | undefined;
  readonly bound: number;
}

async function proveWith(
  rules: readonly RuleName[],
  graph: Hypergraph,
  target: number,
  driver: Driver,
  means: Means,
): Promise<Proved> {
  const [{ proof, deadline, mostBytes }, tracer] = [means, new RuleProofs(means.proof, graph.demands)];
  const forRules = deadline.within(RULES_SHARE * deadline.secondsLeft);
  const watch = setInterval(() => proof.file.length > mostBytes / 2 && forRules.stop());
  const step = await runSparse(graph, rules, { deadline: forRules, tallies: {}, tracer }).finally(() =>
    clearInterval(watch),
  );
  const [components, terms] = [splitComponents(step.kernel), tracer.paid];
  let [bound, left, sizeLeft] = [step.offset, target - step.offset, step.kernel.edgeVertices.length];
  for (const { graph: own, vertices, edges } of components) {
    const share = Math.max(LEAST_PIECE_SHARE, own.edgeVertices.length / sizeLeft);
    const within = deadline.within(share * deadline.secondsLeft);
    sizeLeft -= own.edgeVertices.length;
    // The largest comes last, and must make up what the others leave of the whole bound.
    const solved =
      sizeLeft > 0
        ? await driver.solve({ graph: own }, { deadline: within.within(within.secondsLeft / 2) })
        : undefined;
    const piece = {
      graph: own,
      names: Array.from(vertices, (vertex) => variable(step.kernelVertices[vertex])),
      constraints: Array.from(edges, (edge) => tracer.exact(step.kernelEdges[edge])),
      target: Math.floor(solved?.lowerBound ?? left),
    };
    const proved = await proveBound(piece, { ...means, deadline: within });
    terms.push([Math.sign(proved.bound), proved.constraint]);
    bound += proved.bound;
    left -= solved?.objective ?? 0;
  }
  return { bound, constraint: proof.sum(terms) };
}

async function proveLowerBound(graph: Hypergraph, target: number, driver: Driver, means: Means): Promise<Proved> {
  const { proof, deadline } = means;
  // Where that would take long, a proof without such steps is tried first.
  if (graph.edgeVertices.length <= LONG_EDGES * graph.edgeCount && graph.vertexCount <= MANY_VERTICES)
    return proveWith(ALL_RULES, graph, target, driver, means);
  const [back, first] = [proof.mark(), deadline.within(Math.min(SECONDS_WITHOUT, deadline.secondsLeft / 2))];
  const without = await proveWith(EDGE_RULES, graph, target, driver, { ...means, deadline: first });
  if (without.bound >= target || deadline.reason) return without;
  back();
  return proveWith(ALL_RULES, graph, target, driver, means);
}

/** The edges that demand something, which are the model's constraints. */
export function constraintsOf(graph: Hypergraph): Hypergraph {
  return subgraph(graph, countUpTo(graph.vertexCount), indicesOf(graph.demands));
}

/** Writes the proof to its end, and returns the bound that it shows. */
export async function certify(
  graph: Hypergraph,
  { counts, bound }: Found,
  driver: Driver,
  means: Means,
): Promise<number> {
  const [{ proof }, hasObjective] = [means, graph.weights.some(Boolean)];
  if (counts === undefined) {
    const short = 1 + graph.demands.findIndex((demand, edge) => edgeSize(graph, edge) < demand);
    proof.end(hasObjective ? `BOUNDS INF : ${short} INF` : `UNSAT : ${short}`);
    return Infinity;
  }
  const solution = Array.from(counts, (count, vertex) => `${count ? "" : "~"}${variable(vertex)}`).join(" ");
  if (!hasObjective) {
    proof.end(`SAT : ${solution}`);
    return 0;
  }
  const proved = await proveLowerBound(graph, bound, driver, means);
  proof.end(`BOUNDS ${proved.bound} : ${proved.constraint} ${weightOf(graph, counts)} : ${solution}`);
  return proved.bound;
}
