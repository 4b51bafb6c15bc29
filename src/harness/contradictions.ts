// What a run claims, and whether all claims can be true at once.
import { groupBy } from "../support/arrays.js";
import type { Case, Manifest, RunRecord } from "./records.js";
import { casesOf, describeCase, describeProblem } from "./runs.js";
import type { Results } from "./store.js";

const TOLERANCE = 1e-8;

/** Whether `a` is above `b` by more than the noise of a sum. */
export function exceeds(a: number, b: number): boolean {
  return a > b * (1 + TOLERANCE);
}

/** The weight of the run's verified solution. Infinity without one. */
export function valueFound({ objective }: RunRecord): number {
  return objective ?? Infinity;
}

/** An exact PACE solver gives no bound: that it ends is its claim. */
export function isProved(record: RunRecord): boolean {
  const { state, config, lowerBound } = record;
  const isHeuristic = "exact" in config && config.exact === false;
  return state === "finished" && !isHeuristic && (lowerBound ?? Infinity) >= valueFound(record);
}

/**
 * In a study that compares solvers under a limit, a run that reaches it with a solution is a result like any other.
 * An instance that a config cannot take is no failure either: another try would end the same way.
 */
export function isFailure({ state, objective }: RunRecord, { cases }: Manifest): boolean {
  return (
    state !== "finished" && state !== "unsupported" && !(cases && state === "timed-out" && objective !== undefined)
  );
}

export function boundClaimed(record: RunRecord): number | undefined {
  return isProved(record) ? valueFound(record) : (record.lowerBound ?? undefined);
}

/** A line for each case on which a bound lies above a known solution, or a value below a known optimum. */
export function findContradictions({ manifest, records }: Results): string[] {
  const byCase = groupBy(records, describeProblem);
  return casesOf(manifest).flatMap((known) => {
    const runs = byCase.get(describeCase(known));
    return (runs && contradictionIn(runs, known)) ?? [];
  });
}

function contradictionIn(runs: readonly RunRecord[], known: Case): string | undefined {
  const problem = describeCase(known);
  const best = runs.reduce((a, b) => (valueFound(b) < valueFound(a) ? b : a));
  const [name, value] = [best.config.name, valueFound(best)];
  if (known.isOptimum && exceeds(known.bestKnown ?? 0, value))
    return `on ${problem}, ${name} gives ${value}, below the reference table's optimum of ${known.bestKnown}`;
  const listed = Math.min(known.bestKnown ?? Infinity, known.peerValue ?? Infinity);
  for (const run of runs) {
    const bound = boundClaimed(run) ?? 0;
    if (exceeds(bound, value) && isProved(run))
      return `configs disagree on ${problem}: ${name} gives ${value}, ${run.config.name} gives ${bound}`;
    const claim = `on ${problem}, ${run.config.name} claims a bound of ${bound}`;
    if (exceeds(bound, value)) return `${claim}, above the solution of ${value} that ${name} found`;
    if (exceeds(bound, listed)) return `${claim}, above the reference table's solution of ${listed}`;
  }
  return undefined;
}
