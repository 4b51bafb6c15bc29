// Who has what on each case of a study under a time limit.
import { boundClaimed, exceeds, isProved, signed, valueFound } from "../../harness/contradictions.js";
import type { Case, RunRecord, TracePoint } from "../../harness/records.js";
import { casesOf, describeCase, describeProblem, totalSeconds } from "../../harness/runs.js";
import type { Results } from "../../harness/store.js";
import { geometricMean, groupBy } from "../../support/arrays.js";

/** The contender that stands for the reference table's peer. No config can have this name. */
export const PEER = "peer, from the table";
/** Shorter times are noise, and a table may round them to 0. */
export const SHORTEST_SECONDS = 1e-4;

export interface Standing {
  readonly contender: string;
  readonly state: string;
  /** Infinity without a solution. What a budget covers counts negative. */
  readonly value: number;
  readonly bound: number | undefined;
  /** Infinity without a proof. */
  readonly proofSeconds: number;
  readonly trace: readonly TracePoint[];
}

export interface Heat extends Case {
  readonly group: string;
  readonly limitSeconds: number;
  /** The table's best known value, or else the best of all runs. */
  readonly best: number;
  readonly standings: readonly Standing[];
}

/** Whether the study compares solvers under a limit, by design or because runs reached it. */
export function isContest({ manifest, records }: Results): boolean {
  return manifest.cases !== undefined || records.some(({ state }) => state === "timed-out");
}

/** A bound above `least`, the value of a known solution, is refuted. Such a run gets no credit for it, nor for its proof. */
function standingOf(record: RunRecord, least: number): Standing {
  const isRefuted = exceeds(boundClaimed(record) ?? -Infinity, least);
  const sign = record.instance.budget === undefined ? 1 : -1;
  return {
    contender: record.config.name,
    state: isRefuted ? "refuted" : record.state,
    value: valueFound(record),
    bound: isRefuted ? undefined : boundClaimed(record),
    proofSeconds: isProved(record) && !isRefuted ? Math.max(SHORTEST_SECONDS, totalSeconds(record)) : Infinity,
    trace: (record.trace ?? []).map(([seconds, value, bound]) => [
      seconds,
      value && sign * value,
      isRefuted ? null : bound && sign * bound,
    ]),
  };
}

/** When the run first had its final value. */
export function foundSeconds({ trace, value }: Standing): number | undefined {
  return trace.find(([, then]) => !exceeds(then ?? Infinity, value) && value < Infinity)?.[0];
}

/** Of an even number, the worse of the middle two. */
function medianRun(runs: readonly RunRecord[], least: number): Standing {
  const sorted = runs
    .map((run) => standingOf(run, least))
    .sort(
      (a, b) => a.value - b.value || a.proofSeconds - b.proofSeconds || (foundSeconds(a) ?? 0) - (foundSeconds(b) ?? 0),
    );
  return sorted[sorted.length >> 1];
}

/** The peer's proof counts only within our limit, which may be shorter than its own. */
function peerStanding(
  { peer, peerValue, peerBound, peerProofSeconds = Infinity, bestKnown }: Case,
  limit: number,
): Standing[] {
  if (peer === undefined) return [];
  const hasProof = peerProofSeconds <= limit;
  const value = peerValue ?? (peerProofSeconds < Infinity ? bestKnown : undefined) ?? Infinity;
  const proofSeconds = hasProof ? Math.max(SHORTEST_SECONDS, peerProofSeconds) : Infinity;
  return [
    {
      contender: PEER,
      state: hasProof ? "finished" : "timed-out",
      value,
      bound: hasProof ? value : peerBound,
      proofSeconds,
      trace: [],
    },
  ];
}

/** The cases that have runs, by group. */
export function heatsByGroup({ manifest, records }: Results): Map<string, Heat[]> {
  const byCase = groupBy(records, describeProblem);
  const heats = casesOf(manifest)
    .map(signed)
    .flatMap((known) => {
      const runs = byCase.get(describeCase(known));
      if (runs === undefined) return [];
      const limitSeconds = known.limitSeconds ?? Math.max(...runs.map(({ limits }) => limits.seconds));
      const byConfig = groupBy(runs, ({ config }) => config.name);
      const least = Math.min(known.bestKnown ?? Infinity, known.peerValue ?? Infinity, ...runs.map(valueFound));
      const ours = manifest.configs.flatMap(({ name }) =>
        byConfig.has(name) ? [medianRun(byConfig.get(name) ?? [], least)] : [],
      );
      const best = known.bestKnown ?? least;
      // A solver that ran here speaks for itself, so the table's figures for it would only list it twice.
      const peer = ours.some(({ contender }) => contender.toLowerCase() === known.peer?.toLowerCase())
        ? undefined
        : known.peer;
      return [
        {
          ...known,
          peer,
          group: known.group ?? "all",
          limitSeconds,
          best,
          standings: [...ours, ...peerStanding({ ...known, peer }, limitSeconds)],
        },
      ];
    });
  return groupBy(heats, ({ group }) => group);
}

/** The cases of each peer in the reference table, the peer with the most first. */
export function heatsByPeer(heats: readonly Heat[]): Heat[][] {
  const withPeer = heats.filter(({ peer }) => peer !== undefined);
  return [...groupBy(withPeer, ({ peer }) => peer).values()].sort((a, b) => b.length - a.length);
}

export function contendersIn(heats: readonly Heat[]): string[] {
  return [...new Set(heats.flatMap(({ standings }) => standings.map(({ contender }) => contender)))];
}

export function standingIn({ standings }: Heat, name: string): Standing | undefined {
  return standings.find(({ contender }) => contender === name);
}

/** What tables call a contender. */
export function labelOf(contender: string, heats: readonly Heat[]): string {
  return contender === PEER
    ? `${[...new Set(heats.flatMap(({ peer }) => peer ?? []))].join(" / ")} (table)`
    : contender;
}

/** By how many percent `value` is worse than the best known one. */
export function gapPercent(value: number | null | undefined, { best }: Heat): number | undefined {
  const gap = value === best ? 0 : (100 * ((value ?? NaN) - best)) / Math.abs(best);
  return Number.isFinite(gap) ? gap : undefined;
}

/** How many times sooner `own` has its proof, if both have one. */
export function timesSooner(own: Standing | undefined, other: Standing | undefined): number | undefined {
  const ratio = (other?.proofSeconds ?? NaN) / (own?.proofSeconds ?? NaN);
  return ratio > 0 && ratio < Infinity ? ratio : undefined;
}

export interface Duel {
  readonly ratios: readonly number[];
  readonly meanRatio: number;
  readonly onlyOwnProofs: number;
  readonly onlyOtherProofs: number;
  readonly values: Score;
  /** Of the cases in which both have one. */
  readonly bounds: Score;
}

interface Score {
  readonly better: number;
  readonly equal: number;
  readonly worse: number;
}

/** In each pair, the first is better if it is less. */
function scoreOf(pairs: readonly (readonly [number, number])[]): Score {
  const [better, worse] = [
    pairs.filter(([a, b]) => exceeds(b, a)).length,
    pairs.filter(([a, b]) => exceeds(a, b)).length,
  ];
  return { better, equal: pairs.length - better - worse, worse };
}

export function duel(heats: readonly Heat[], own: string, other: string): Duel {
  const pairs = heats.flatMap((heat) => {
    const [a, b] = [standingIn(heat, own), standingIn(heat, other)];
    return a && b ? [[a, b]] : [];
  });
  const count = (holds: (a: Standing, b: Standing) => boolean): number => pairs.filter(([a, b]) => holds(a, b)).length;
  const ratios = pairs.flatMap(([a, b]) => timesSooner(a, b) ?? []);
  return {
    ratios,
    meanRatio: geometricMean(ratios),
    onlyOwnProofs: count((a, b) => a.proofSeconds < Infinity && b.proofSeconds === Infinity),
    onlyOtherProofs: count((a, b) => b.proofSeconds < Infinity && a.proofSeconds === Infinity),
    values: scoreOf(pairs.map(([a, b]) => [a.value, b.value])),
    bounds: scoreOf(
      pairs.flatMap(([a, b]) => (a.bound === undefined || b.bound === undefined ? [] : [[b.bound, a.bound]])),
    ),
  };
}
