import { extrasFor } from "#extras";
import { dualBound, greedyCover, packingBound } from "../../instance/bounds.js";
import { weightOf } from "../../instance/check.js";
import type { Hypergraph } from "../../instance/hypergraph.js";
import { maxOf, sumOf } from "../../support/arrays.js";
import { secondsSince } from "../../support/deadline.js";
import { keepAll, type PassContext, type Survivors } from "../deletion-pass.js";
import { addToTally } from "../rules.js";
import { PushedDemands } from "./pushed-demands.js";

/** A bound is rounded up only once it is this far past a whole number. Rounding errors are far smaller. */
const TOLERANCE = 1e-6;

/**
 * LP: deletes an edge if the demands that the others push into it already need as many vertices as it demands.
 * It deletes one at a time, since two edges can each justify the other's deletion. A deletion only weakens what is
 * pushed into the rest, so one sweep is exhaustive.
 */
export async function lpPass(graph: Hypergraph, { deadline, tallies }: PassContext): Promise<Survivors> {
  const started = performance.now();
  const survivors = keepAll(graph);
  const pushed = new PushedDemands(graph);
  const solvers = await extrasFor("the LP rule").pricer();
  let deleted = 0;
  try {
    for (let edge = graph.edgeCount - 1; edge >= 0 && !(await deadline.shouldStop()); edge--) {
      const inside = pushed.into(edge, survivors.edgeKept);
      const demand = graph.demands[edge];
      const implied =
        settleCheaply(inside, demand) ?? dualBound(inside, await solvers.prices(inside)) > demand - 1 + TOLERANCE;
      if (!implied) continue;
      survivors.edgeKept[edge] = 0;
      deleted++;
    }
  } finally {
    solvers.dispose();
  }
  addToTally(tallies, "lp", deleted, secondsSince(started));
  return survivors;
}

/** Whether `inside` needs `demand` vertices, if bounds on either side of its LP value tell. */
export function settleCheaply(inside: Hypergraph, demand: number): boolean | undefined {
  if (sumOf(inside.demands) < demand) return false;
  if (maxOf(inside.demands) >= demand || packingBound(inside) > demand - 1 + TOLERANCE) return true;
  return weightOf(inside, greedyCover(inside)) < demand ? false : undefined;
}
