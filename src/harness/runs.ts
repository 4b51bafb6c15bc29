import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { groupBy } from "../support/arrays.js";
import type { Manifest, Run, RunRecord } from "./records.js";

export function shortHash(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 10);
}

/** A file name for the run: readable, and unique whatever the names hold. Stored folders depend on it. */
export function runId({ instance, alpha, config, repetition }: Run): string {
  const slug = (text: string): string => text.replace(/[^\w+=-]+/g, "_").slice(-40);
  const hash = shortHash(JSON.stringify([instance.name, alpha, config.name, repetition]));
  return `${slug(instance.name)}.a${alpha ?? ""}.${slug(config.name)}.r${repetition}.${hash}`;
}

export function describeProblem({ instance, alpha }: Run): string {
  return `${instance.name}${alpha === null ? "" : `, alpha ${alpha}`}`;
}

export function describeRun(run: Run): string {
  return `${describeProblem(run)}, ${run.config.name}, repetition ${run.repetition}`;
}

/**
 * The runs of each (instance, alpha), which stay on one machine since their times are compared. The configs take turns
 * and the first one rotates, so a slow spell of the machine hits all alike.
 */
export function runGroups({ instances, alphas, configs, repetitions }: Manifest): Run[][] {
  let turn = 0;
  return instances.flatMap(({ name, fingerprint, seed }) =>
    alphas.map((alpha) =>
      Array.from({ length: repetitions }, (_, at) => {
        const first = turn++ % configs.length;
        const instance = { name, fingerprint, ...(seed !== undefined && { seed }) };
        return [...configs.slice(first), ...configs.slice(0, first)].map((config) => ({
          instance,
          alpha,
          config,
          repetition: at + 1,
        }));
      }).flat(),
    ),
  );
}

/** Why a record is not one of this run under this code, if it is not. */
export function mismatch(record: RunRecord, run: Run, code: string): string | undefined {
  if (record.instance.fingerprint !== run.instance.fingerprint) return "the instance's content has changed";
  if (!isDeepStrictEqual(record.config, run.config)) return "the config has changed";
  return record.environment.code === code ? undefined : "the code version has changed";
}

/** A line for each (instance, alpha) on which finished runs give different optima, or a heuristic beats one. */
export function findDisagreements(records: readonly RunRecord[]): string[] {
  const finished = records.filter(({ state }) => state === "finished");
  const value = ({ objective }: RunRecord): number => objective ?? Infinity;
  return [...groupBy(finished, describeProblem)].flatMap(([problem, group]) => {
    const best = group.reduce((a, b) => (value(b) < value(a) ? b : a));
    const worse = group.find(
      (record) =>
        !("exact" in record.config && record.config.exact === false) && value(record) > value(best) * (1 + 1e-8),
    );
    return worse
      ? [
          `configs disagree on ${problem}: ${best.config.name} gives ${value(best)}, ${worse.config.name} gives ${value(worse)}`,
        ]
      : [];
  });
}
