import { type DataTable, tabulate } from "../formats/write/csv.js";
import { tidy } from "../support/words.js";
import type { CurvePoint } from "./types.js";

const finite = (value: number): number | undefined => (value < Infinity ? tidy(value) : undefined);

/** The last columns stand only where some row has them. */
export function curveTable(curve: readonly CurvePoint[]): DataTable {
  const has = (field: keyof CurvePoint): boolean => curve.some((point) => point[field] !== undefined);
  return tabulate(curve, {
    budget: ({ budget }) => finite(budget),
    covered: ({ covered }) => tidy(covered),
    covered_bound: ({ coveredBound }) => tidy(coveredBound),
    objective: ({ objective }) => finite(objective),
    status: ({ status }) => status,
    solution: ({ solution }) => solution.join("; "),
    ...(has("radius") && { radius: ({ radius }) => radius }),
    // Rounded down, so that no share short of the whole reads 1.
    share: ({ share }) => Math.floor(tidy(1e6 * share)) / 1e6,
    gain: ({ gain }) => tidy(gain),
    ...(has("added") && { added: ({ added }) => added?.join("; ") }),
    ...(has("reason") && { reason: ({ reason }) => reason }),
  });
}
