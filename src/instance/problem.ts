import type { Options } from "../options/table.js";
import { maxOf } from "../support/arrays.js";
import { InputError } from "../support/errors.js";
import { Decimal } from "./arithmetic/decimal.js";
import { exactWeightOf, heldBy, meetsDemands, type Shortfall } from "./check.js";
import { type Counts, edgeSize, type Hypergraph, verticesOf, withoutNames } from "./hypergraph.js";
import { edgeName, type Instance, MOST_COPIES } from "./instance.js";
import { pinsOf } from "./pins.js";

/** Lets edges stay unmet. It has either a need, to be met at the least weight, or a budget, to be spent on the most value. */
export interface Goal {
  /** By edge: what it earns if its whole demand is met. */
  readonly values: Float64Array;
  readonly need?: Decimal;
  readonly budget?: Decimal;
}

/** All that a solve can be asked. In the plain case it is the graph alone: meet every demand at the least weight. */
export interface Problem {
  /** It has no `copies`, since `most` stands for them. */
  readonly graph: Hypergraph;
  /** By vertex: how often a solution must take it, and how often it may. Default: 0 and 1. */
  readonly least?: Counts | undefined;
  readonly most?: Counts | undefined;
  readonly goal?: Goal | undefined;
  /** What `least` weighs of copies that exist already. No objective and no budget counts it. */
  readonly paid?: Decimal | undefined;
}

/** The instance's copies, what exists of it, and the user's pins, as bounds on each vertex. */
export function problemOf(instance: Instance, pins: Pick<Options, "require" | "forbid">): Problem {
  // Where no edge demands more than 1, a second copy is of no use.
  const highest = instance.copies ? maxOf(instance.demands) : 1;
  if (highest > MOST_COPIES) {
    const reason = `with copies a demand can be at most ${MOST_COPIES}, since the answer lists each copy; count in larger units`;
    throw new InputError(reason, { code: "too-large" });
  }
  const [graph, copies] = [
    instance.copies ? withoutNames(instance) : instance,
    highest > 1 ? instance.copies : undefined,
  ];
  const { existing } = instance;
  if (!(pins.require?.length || pins.forbid?.length || existing)) return { graph, most: copies };
  const { required, forbidden } = pinsOf(instance, pins);
  const least = existing?.counts.slice() ?? new Int32Array(graph.vertexCount);
  const most = least.map((count, vertex) => Math.max(count, copies?.[vertex] ?? 1));
  const paid = exactWeightOf(graph, least);
  for (const vertex of required) least[vertex] ||= 1;
  for (const vertex of forbidden) most[vertex] = 0;
  return { graph, least, most, ...(paid.digits > 0n && { paid }) };
}

export function refusePaid({ paid }: Problem, what: string): void {
  if (paid) throw new InputError(`${what} does not take --existing for a vertex of which more copies can be taken`);
}

export function hasCopies({ most }: Pick<Problem, "most">): boolean {
  return most?.some((count) => count > 1) ?? false;
}

/** Both bounds, also where they are the defaults. The arrays are new. */
export function boundsOf({ graph, least, most }: Problem): { least: Int32Array; most: Int32Array } {
  return {
    least: new Int32Array((least ?? graph.vertexCount) as Int32Array),
    most: most ? new Int32Array(most) : new Int32Array(graph.vertexCount).fill(1),
  };
}

/** The value of the edges that are met. */
export function valueMet(graph: Hypergraph, { values }: Goal, counts: Counts): Decimal {
  return Decimal.sum(
    values,
    graph.demands.map((demand, edge) => Number(heldBy(graph, edge, counts) >= demand)),
  );
}

export function isSolution({ graph, least, most, goal }: Problem, counts: Counts): boolean {
  for (let vertex = 0; vertex < counts.length; vertex++)
    if (counts[vertex] < (least?.[vertex] ?? 0) || counts[vertex] > (most?.[vertex] ?? 1)) return false;
  if (goal?.budget) return !exactWeightOf(graph, counts).exceeds(goal.budget);
  return goal?.need ? !goal.need.exceeds(valueMet(graph, goal, counts)) : meetsDemands(graph, counts);
}

export function isFeasible(problem: Problem): boolean {
  const { graph, most, goal } = problem;
  if (most ?? goal) return isSolution(problem, boundsOf(problem)[goal?.budget ? "least" : "most"]);
  for (let edge = 0; edge < graph.edgeCount; edge++) if (edgeSize(graph, edge) < graph.demands[edge]) return false;
  return true;
}

/** The fields that say why a problem on this instance cannot meet every demand. */
export function whyInfeasible(
  instance: Instance,
  problem: Problem,
): { infeasibleEdge: Shortfall; uncoverable: Shortfall[] } {
  const { most } = boundsOf(problem);
  const uncoverable = [...instance.demands.entries()].flatMap(([edge, demand]) => {
    const held = heldBy(instance, edge, most);
    if (held >= demand) return [];
    const forbidden = [...verticesOf(instance, edge)].flatMap((vertex) =>
      most[vertex] ? [] : instance.labels[vertex],
    );
    return { edge: edgeName(instance, edge), demand, held, ...(forbidden.length > 0 && { forbidden }) };
  });
  return { infeasibleEdge: uncoverable[0], uncoverable };
}
