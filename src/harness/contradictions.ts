// What a run claims, and whether all claims can be true at once. Less is better throughout, so what a budget covers counts negative.
import { groupBy } from "../support/arrays.js";
import type { Case, Manifest, RunRecord } from "./records.js";
import { casesOf, describeCase, describeProblem } from "./runs.js";
import type { Results } from "./store.js";

const TOLERANCE = 1e-8;

/** Whether `a` is above `b` by more than the noise of a sum. */
export function exceeds(a: number, b: number): boolean {
  return a > b * (1 + Math.sign(b) * TOLERANCE);
}

/** Of the run's verified solution. Infinity without one. */
export function valueFound({ instance, objective, covered }: RunRecord): number {
  return instance.budget === undefined ? (objective ?? Infinity) : -(covered ?? -Infinity);
}

function boundShown({ instance, lowerBound, coveredBound }: RunRecord): number | undefined {
  return instance.budget === undefined ? (lowerBound ?? undefined) : coveredBound && -coveredBound;
}

/** What the reference table knows, with the same signs. */
export function signed(known: Case): Case {
  const [bestKnown, peerValue, peerBound] = [known.bestKnown, known.peerValue, known.peerBound].map(
    (each) => each && -each,
  );
  return known.hasBudget ? { ...known, bestKnown, peerValue, peerBound } : known;
}

/** An exact PACE solver gives no bound: that it ends is its claim. */
export function isProved(record: RunRecord): boolean {
  const { state, config } = record;
  const isHeuristic = "exact" in config && config.exact === false;
  return state === "finished" && !isHeuristic && (boundShown(record) ?? Infinity) >= valueFound(record);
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
  return isProved(record) ? valueFound(record) : boundShown(record);
}

/** The runs whose bound lies above a known solution. */
export function refutedRuns({ manifest, records }: Results): Set<RunRecord> {
  const byCase = groupBy(records, describeProblem);
  const refuted = casesOf(manifest)
    .map(signed)
    .flatMap((known) => {
      const runs = byCase.get(describeCase(known)) ?? [];
      const least = Math.min(known.bestKnown ?? Infinity, known.peerValue ?? Infinity, ...runs.map(valueFound));
      return runs.filter((run) => exceeds(boundClaimed(run) ?? -Infinity, least));
    });
  return new Set(refuted);
}

/** A line for each case on which a bound lies above a known solution, or a value below a known optimum. */
export function findContradictions({ manifest, records }: Results): string[] {
  const byCase = groupBy(records, describeProblem);
  return casesOf(manifest).flatMap((known) => {
    const runs = byCase.get(describeCase(known));
    return (runs && contradictionIn(runs, signed(known))) ?? [];
  });
}

function contradictionIn(runs: readonly RunRecord[], known: Case): string | undefined {
  const problem = describeCase(known);
  const [below, above] = known.hasBudget ? ["above", "below"] : ["below", "above"];
  const best = runs.reduce((a, b) => (valueFound(b) < valueFound(a) ? b : a));
  const [name, value] = [best.config.name, valueFound(best)];
  if (known.isOptimum && exceeds(known.bestKnown ?? 0, value))
    return `on ${problem}, ${name} gives ${Math.abs(value)}, ${below} the reference table's optimum of ${Math.abs(known.bestKnown ?? 0)}`;
  const listed = Math.min(known.bestKnown ?? Infinity, known.peerValue ?? Infinity);
  for (const run of runs) {
    const bound = boundClaimed(run) ?? -Infinity;
    if (exceeds(bound, value) && isProved(run))
      return `configs disagree on ${problem}: ${name} gives ${Math.abs(value)}, ${run.config.name} gives ${Math.abs(bound)}`;
    const claim = `on ${problem}, ${run.config.name} claims a bound of ${Math.abs(bound)}`;
    if (exceeds(bound, value)) return `${claim}, ${above} the solution of ${Math.abs(value)} that ${name} found`;
    if (exceeds(bound, listed)) return `${claim}, ${above} the reference table's solution of ${Math.abs(listed)}`;
  }
  return undefined;
}
