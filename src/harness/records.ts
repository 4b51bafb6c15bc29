// The two stored formats of a results folder: the manifest, and one record for each run. A later version must read both.
import { z } from "zod";
import { configSchema, usesSparseOpencl } from "./configs.js";

export const RECORD_VERSION = 4;

/** "wrong-answer" is an outside command's solution that fails the check; "unsupported" an instance that it cannot read. */
export const RUN_STATES = ["finished", "timed-out", "out-of-memory", "crashed", "wrong-answer", "unsupported"] as const;

const size = z.object({ vertices: z.number(), edges: z.number() });

const instanceSchema = size.extend({
  name: z.string(),
  origin: z.enum(["file", "girg", "synthetic", "generated"]),
  seed: z.number().optional(),
  fingerprint: z.string(),
  incidences: z.number(),
  budget: z.number().optional(),
  cover: z.union([z.number(), z.string()]).optional(),
  /** Both only in a study that asks for the Dilworth number. */
  dilworth: z.number().optional(),
  highestDemand: z.number().optional(),
});

const referenceSchema = z
  .object({
    bestKnown: z.number(),
    isOptimum: z.boolean(),
    peer: z.string(),
    /** What the peer had after `peerLimitSeconds`. */
    peerValue: z.number(),
    peerBound: z.number(),
    peerLimitSeconds: z.number(),
    peerProofSeconds: z.number(),
  })
  .partial();

/** One instance at one alpha, and what is known about it. */
const caseSchema = referenceSchema.extend({
  instance: z.string(),
  alpha: z.number().nullable(),
  group: z.string().optional(),
  limitSeconds: z.number().optional(),
  /** Its values are then what is covered, so more is better. */
  hasBudget: z.boolean().optional(),
});

/** What a study asked for. Only the records that match it count. */
export const manifestSchema = z.object({
  version: z.literal([1, 2, 3, 4], "these results need a newer multihit"),
  name: z.string(),
  title: z.string(),
  note: z.string().optional(),
  paper: z.enum(["cancer", "girg"]).optional(),
  code: z.string(),
  instances: z.array(instanceSchema),
  /** null stands for the instances' own demands. */
  alphas: z.array(z.number().nullable()),
  configs: z.array(configSchema),
  omitted: z.array(z.object({ config: z.string(), reason: z.string() })),
  repetitions: z.number(),
  /** From version 2 on, and from version 3 on with a budget or a share. Without them, the cases are every instance at every alpha. */
  cases: z.array(caseSchema).optional(),
  /** The config that the ratio figure compares with. */
  baseline: z.string().optional(),
});

/** Seconds, the best value and the lower bound; null where there was none yet. */
const tracePointSchema = z.tuple([z.number(), z.number().nullable(), z.number().nullable()]);

const outcomeSchema = z.object({
  state: z.enum(RUN_STATES),
  message: z.string().optional(),
  /** null if the instance is infeasible. A run that timed out gives its best value. */
  objective: z.number().nullable().optional(),
  lowerBound: z.number().nullable().optional(),
  covered: z.number().optional(),
  coveredBound: z.number().optional(),
  /** How the value and its bound moved. Under a budget, those are the last two. */
  trace: z.array(tracePointSchema).optional(),
  kernel: size.optional(),
  offset: z.number().optional(),
  seconds: z.object({ reduce: z.number(), solve: z.number() }).optional(),
  rules: z.record(z.string(), z.object({ count: z.number(), seconds: z.number() })).optional(),
  methods: z
    .record(
      z.string(),
      z.object({ seconds: z.number(), solutions: z.number(), bounds: z.number(), proofs: z.number() }),
    )
    .optional(),
  provedBy: z.string().optional(),
  device: z.object({ name: z.string(), kind: z.string() }).optional(),
  /** One-off costs of the worker process, which no other time includes. */
  setupSeconds: z.object({ highs: z.number().optional(), opencl: z.number().optional() }).optional(),
});

const environmentSchema = z.object({
  /** A hash of the code that a run executes, with the versions of Node and HiGHS. */
  code: z.string(),
  commit: z.string(),
  versions: z.record(z.string(), z.string()),
  cpu: z.string(),
  cores: z.number(),
  platform: z.string(),
  /** "local", or "slurm" with its partition and resources. */
  executor: z.string(),
  jobs: z.number(),
});

export const recordSchema = outcomeSchema.extend({
  version: z.literal([1, 2, 3, RECORD_VERSION], "this record needs a newer multihit"),
  instance: instanceSchema.pick({ name: true, fingerprint: true, seed: true, budget: true, cover: true }),
  alpha: z.number().nullable(),
  config: configSchema,
  repetition: z.number(),
  limits: z.object({ seconds: z.number(), megabytes: z.number().optional(), grace: z.number().optional() }),
  environment: environmentSchema,
  finishedAt: z.string(),
});

export type InstanceInfo = z.infer<typeof instanceSchema>;
export type Manifest = z.infer<typeof manifestSchema>;
export type Outcome = z.infer<typeof outcomeSchema>;
export type Environment = z.infer<typeof environmentSchema>;
export type RunRecord = z.infer<typeof recordSchema>;
export type Reference = z.infer<typeof referenceSchema>;
export type Case = z.infer<typeof caseSchema>;
export type TracePoint = z.infer<typeof tracePointSchema>;
/** What is to be run. `limitSeconds` replaces the study's limit. */
export type Run = Pick<RunRecord, "instance" | "alpha" | "config" | "repetition"> & Pick<Case, "limitSeconds">;
export type StudyGoal = Pick<InstanceInfo, "budget" | "cover">;

export function hasGoal({ budget, cover }: StudyGoal): boolean {
  return (budget ?? cover) !== undefined;
}

/** The lowest that can hold the record. Each version adds what its line here asks for. */
export function recordVersionOf({ instance, config }: Run, { state }: Outcome): RunRecord["version"] {
  if (usesSparseOpencl(config)) return 4;
  if (hasGoal(instance)) return 3;
  return state === "unsupported" ? 2 : 1;
}
