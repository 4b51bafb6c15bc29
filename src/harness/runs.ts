import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { defined } from "../support/arrays.js";
import type { Case, InstanceInfo, Manifest, Run, RunRecord } from "./records.js";

export function shortHash(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 10);
}

export const fileNameOf = (text: string): string => text.replace(/[^\w+=-]+/g, "_").slice(-40);

/** A file name for the run: readable, and unique whatever the names hold. Stored folders depend on it. */
export function runId({ instance, alpha, config, repetition }: Run): string {
  const hash = shortHash(JSON.stringify([instance.name, alpha, config.name, repetition]));
  return `${fileNameOf(instance.name)}.a${alpha ?? ""}.${fileNameOf(config.name)}.r${repetition}.${hash}`;
}

export function describeProblem({ instance, alpha }: { instance: { name: string }; alpha: number | null }): string {
  return `${instance.name}${alpha === null ? "" : `, alpha ${alpha}`}`;
}

export function describeRun(run: Run): string {
  return `${describeProblem(run)}, ${run.config.name}, repetition ${run.repetition}`;
}

export function describeCase({ instance, alpha }: Case): string {
  return describeProblem({ instance: { name: instance }, alpha });
}

export function casesOf({ cases, instances, alphas }: Manifest): Case[] {
  return cases ?? instances.flatMap(({ name }) => alphas.map((alpha) => ({ instance: name, alpha })));
}

/**
 * The runs of each (instance, alpha), which stay on one machine since their times are compared. The configs take turns
 * and the first one rotates, so a slow spell of the machine hits all alike.
 */
export function runGroups(manifest: Manifest): Run[][] {
  const { configs, repetitions } = manifest;
  const instances = new Map(
    manifest.instances.map(({ name, fingerprint, seed, budget, cover }) => [
      name,
      { name, fingerprint, ...defined({ seed, budget, cover }) },
    ]),
  );
  let turn = 0;
  return casesOf(manifest).map(({ instance, alpha, limitSeconds }) =>
    Array.from({ length: repetitions }, (_, at) => {
      const first = turn++ % configs.length;
      return [...configs.slice(first), ...configs.slice(0, first)].map((config) => ({
        instance: instances.get(instance) as Run["instance"],
        alpha,
        config,
        repetition: at + 1,
        limitSeconds,
      }));
    }).flat(),
  );
}

export function totalSeconds({ seconds }: RunRecord): number {
  return seconds ? seconds.reduce + seconds.solve : NaN;
}

/** Why a record is not one of this run under this code, if it is not. */
export function mismatch(record: RunRecord, run: Run, code: string): string | undefined {
  if (record.instance.fingerprint !== run.instance.fingerprint) return "the instance's content has changed";
  if (!isDeepStrictEqual(record.config, run.config)) return "the config has changed";
  if (record.environment.code !== code) return "the code version has changed";
  return holdsUnder(record, run.limitSeconds ?? record.limits.seconds) ? undefined : "the time limit has changed";
}

/** Whether the run would have ended the same way under this limit. */
function holdsUnder(record: RunRecord, limit: number): boolean {
  if (record.limits.seconds === limit) return true;
  const readsLimit = "command" in record.config && record.config.command.some((word) => word.includes("{seconds}"));
  return record.state !== "timed-out" && !readsLimit && !(totalSeconds(record) > limit);
}

/** The paper's 2·α·∇, if the study has recorded ∇. Without an alpha, the instance's highest demand stands for it. */
export function kernelBound({ dilworth, highestDemand }: InstanceInfo, alpha: number | null): number | undefined {
  const demand = alpha ?? highestDemand;
  return dilworth === undefined || demand === undefined ? undefined : 2 * demand * dilworth;
}
