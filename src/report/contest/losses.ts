// The cases on which another solver does better than ours.
import { type DataTable, tabulate } from "../../formats/write/csv.js";
import { exceeds } from "../../harness/contradictions.js";
import { describeCase } from "../../harness/runs.js";
import type { Results } from "../../harness/store.js";
import { roughly } from "../tables.js";
import { heatsByGroup, labelOf, type Standing, standingIn } from "./standings.js";

const OURS = "multihit";

function lossTo(own: Standing, other: Standing): string | undefined {
  const against = (theirs: number, ours: number): string =>
    `${Number(Math.abs(theirs).toPrecision(8))} against our ${Number(Math.abs(ours).toPrecision(8))}`;
  if (other.proofSeconds < own.proofSeconds)
    return `a proof in ${roughly(other.proofSeconds)} s against ${own.proofSeconds < Infinity ? `our ${roughly(own.proofSeconds)} s` : "none"}`;
  if (exceeds(own.value, other.value)) return `the value ${against(other.value, own.value)}`;
  return exceeds(other.bound ?? -Infinity, own.bound ?? Infinity)
    ? `the bound ${against(other.bound ?? 0, own.bound ?? 0)}`
    : undefined;
}

/** A row for each such case, from studies by their names. */
export function lossesTable(studies: readonly (readonly [string, Results])[]): DataTable {
  const rows = studies.flatMap(([study, results]) =>
    [...heatsByGroup(results).values()].flat().flatMap((heat) => {
      const own = standingIn(heat, OURS);
      const losses = heat.standings.flatMap((other) => {
        const loss = own && !other.contender.startsWith(OURS) && lossTo(own, other);
        return loss ? `${labelOf(other.contender, [heat])}: ${loss}` : [];
      });
      return losses.length > 0 ? { study, name: describeCase(heat), losses } : [];
    }),
  );
  return tabulate(rows, {
    study: ({ study }) => study,
    case: ({ name }) => name,
    "who does better": ({ losses }) => losses.join("\n"),
  });
}
