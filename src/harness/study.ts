// The study file: its format, and what the command line may change of it.
import { basename, dirname, resolve } from "node:path";
import { z } from "zod";
import { readText } from "../formats/input/text.js";
import { inFile, parseJson } from "../formats/json.js";
import { CONNECTION_WEIGHTS } from "../generators/girg.js";
import { SHAPE_NAMES } from "../generators/shapes.js";
import { DIRECTIONS, FORMAT_NAMES, PROBLEMS, SCOPES } from "../options/choices.js";
import { InputError, inputErrorAt } from "../support/errors.js";
import { validated } from "../support/validate.js";
import { type Config, configSchema, resolveConfig } from "./configs.js";

const MAX_RANGE = 100_000;

const rangeSchema = z
  .strictObject({ from: z.int().min(0), to: z.int() })
  .refine(({ from, to }) => from <= to && to - from < MAX_RANGE, `a range must go upwards, by less than ${MAX_RANGE}`);

function expand({ from, to }: { from: number; to: number }): number[] {
  return Array.from({ length: to - from + 1 }, (_, step) => from + step);
}

/** One value, or several to sweep over. */
function sweep<Value extends z.ZodType>(value: Value): z.ZodOptional<z.ZodUnion<readonly [Value, z.ZodArray<Value>]>> {
  return z.union([value, z.array(value).min(1)]).optional();
}

const wholeNumbers = z
  .union([z.array(z.int().min(0)).min(1), rangeSchema])
  .transform((given) => [...new Set(Array.isArray(given) ? given : expand(given))]);

const place = z.union([z.string(), z.int()]);
const places = z.union([place, z.array(place)]);

const fileSchema = z.strictObject({
  file: z.string(),
  group: z.string().optional(),
  format: z.enum(FORMAT_NAMES).optional(),
  encoding: z.string().optional(),
  transpose: z.boolean().optional(),
  edgeWeightsAsDemands: z.boolean().optional(),
  unitWeights: z.boolean().optional(),
  delimiter: z.string().optional(),
  sheet: z.string().optional(),
  header: place.optional(),
  nameColumn: place.optional(),
  vertexColumn: place.optional(),
  edgeColumn: place.optional(),
  valueColumn: place.optional(),
  weightColumn: place.optional(),
  demandColumn: place.optional(),
  skipColumn: places.optional(),
  keepColumn: places.optional(),
  skipRow: places.optional(),
  keepRow: places.optional(),
  weights: z.string().optional(),
  demands: z.string().optional(),
  defaultWeight: z.number().optional(),
  defaultDemand: z.number().optional(),
  branches: z.boolean().optional(),
  atMost: sweep(z.number()),
  atLeast: sweep(z.number()),
  above: sweep(z.number()),
  below: sweep(z.number()),
  split: z.string().optional(),
  stronger: z.enum(DIRECTIONS).optional(),
  skipCensored: z.boolean().optional(),
  allStops: z.boolean().optional(),
  problem: z.enum(PROBLEMS).optional(),
  skipUncoverable: z.boolean().optional(),
  z: sweep(z.number()),
  scope: sweep(z.enum(SCOPES)),
});

const girgSchema = z.strictObject({
  generator: z.literal("girg"),
  group: z.string().optional(),
  seeds: wholeNumbers.optional(),
  stations: sweep(z.int()),
  connections: sweep(z.int()),
  a: sweep(z.number()),
  beta: sweep(z.number()),
  temperature: sweep(z.number()),
  connectionWeights: sweep(z.enum(CONNECTION_WEIGHTS)),
});

const screenSchema = z.strictObject({
  generator: z.literal("screen"),
  group: z.string().optional(),
  seeds: wholeNumbers.optional(),
  compounds: sweep(z.int()),
  z: sweep(z.number()),
  scope: sweep(z.enum(SCOPES)),
});

const shapeSchema = z.strictObject({
  generator: z.enum(SHAPE_NAMES),
  group: z.string().optional(),
  seeds: wholeNumbers.optional(),
  vertices: sweep(z.int()),
});

const instanceSchema = z.union([z.string(), fileSchema, girgSchema, screenSchema, shapeSchema]);
export type InstanceSpec = z.infer<typeof instanceSchema>;

const sweepSchema = z.strictObject({
  instances: z.array(instanceSchema).min(1).optional(),
  groups: z.array(z.string()).min(1).optional(),
  alphas: wholeNumbers.refine((alphas) => !alphas.includes(0), "an alpha must be 1 or more").optional(),
  configs: z.array(z.union([z.string(), configSchema])).min(1),
  repetitions: z.int().min(1).max(1000).optional(),
  limits: z
    .strictObject({
      seconds: z.number().positive().max(2e6),
      megabytes: z.number().positive(),
      grace: z.number().min(0).max(3600),
    })
    .partial()
    .optional(),
});

const studySchema = sweepSchema.extend({
  version: z.literal(1, "this multihit reads version 1; a later one needs a newer multihit").optional(),
  name: z
    .string()
    .regex(
      /^[\p{L}\d][\p{L}\d ._+-]*$/u,
      "a name, since it names a folder, may hold only letters, digits, spaces and ._+-",
    )
    .optional(),
  title: z.string().optional(),
  /** Which of the paper's two experiments this repeats. It selects the axes, the paper's table and the claims. */
  paper: z.enum(["cancer", "girg"]).optional(),
  solver: z.enum(["highs", "cbc"]).optional(),
  device: z.union([z.string(), z.int()]).optional(),
  /** A table of known values. Without `instances`, its rows are the study. */
  reference: z.string().optional(),
  baseline: z.string().optional(),
  slurm: z
    .strictObject({
      partition: z.string(),
      time: z.string(),
      memory: z.string(),
      gres: z.string(),
      maxTasks: z.int().min(1),
      settleSeconds: z.number().min(0),
      arguments: z.array(z.string()),
    })
    .partial()
    .optional(),
  quick: sweepSchema.partial().optional(),
});

type StudyFile = z.infer<typeof studySchema>;
export type SlurmSettings = NonNullable<StudyFile["slurm"]>;

export interface Overrides
  extends Pick<
    StudyFile,
    "alphas" | "groups" | "reference" | "baseline" | "repetitions" | "solver" | "device" | "limits" | "slurm"
  > {
  readonly quick?: boolean;
  readonly configs?: string[];
  /** A file or a glob that replaces the study's instances. A `reference` given here replaces them too. */
  readonly data?: string;
}

export interface Study
  extends Pick<StudyFile, "instances" | "alphas" | "groups" | "reference" | "baseline" | "paper" | "device"> {
  readonly file: string;
  /** Paths and commands in the study are relative to this. */
  readonly directory: string;
  readonly name: string;
  readonly title: string;
  /** Tells apart the variants that flags make of one study. */
  readonly folderName: string;
  readonly configs: readonly Config[];
  readonly repetitions: number;
  readonly limits: { readonly seconds: number; readonly megabytes?: number; readonly grace?: number };
  /** Whether the command line gave the time limit, which then holds over the reference table's. */
  readonly hasFixedLimit: boolean;
  readonly slurm: SlurmSettings;
}

/** Such as "1,5,10-20". */
export function parseAlphas(text: string): number[] {
  return text.split(",").flatMap((item) => {
    const [, from, to = from] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(item) ?? [];
    const range = rangeSchema.safeParse({ from: Number(from), to: Number(to) });
    if (!range.success)
      throw new InputError(`--alphas takes whole numbers and ranges, such as 1,5,10-20; got ${JSON.stringify(item)}`);
    return expand(range.data);
  });
}

function defined<Fields extends object>(fields: Fields | undefined): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields ?? {}).filter(([, value]) => value !== undefined)) as Partial<Fields>;
}

export async function readStudy(file: string, overrides: Overrides = {}): Promise<Study> {
  const written = validated(file, studySchema, await parseJson(file, (await readText(file)).text));
  const { quick, alphas, groups, reference, baseline, repetitions, solver, device, data } = overrides;
  if (quick && !written.quick) throw inputErrorAt(file, undefined, 'the study has no "quick" section');
  const study = validated("the command line", studySchema, {
    ...written,
    ...(quick && written.quick),
    ...(reference && { reference, instances: undefined }),
    ...defined({ alphas, groups, baseline, repetitions, solver, device, instances: data && [{ file: data }] }),
    limits: { ...written.limits, ...(quick && written.quick?.limits), ...defined(overrides.limits) },
    slurm: { ...written.slurm, ...defined(overrides.slurm) },
  });
  if (!study.instances && !study.reference)
    throw inputErrorAt(file, undefined, 'a study needs "instances", or a "reference" table that lists them');
  const own = (name: string): Config | string =>
    written.configs.find((config) => typeof config !== "string" && config.name === name) ?? name;
  const chosen = (overrides.configs ?? study.configs).map((config) =>
    typeof config === "string" ? own(config) : config,
  );
  const configs = inFile(overrides.configs ? "--configs" : file, () =>
    chosen.map((config) => resolveConfig(config, study.solver ?? "highs")),
  );
  const repeated = configs.find(({ name }, at) => configs.findIndex((other) => other.name === name) < at);
  if (repeated) throw inputErrorAt(file, undefined, `two configs are called ${JSON.stringify(repeated.name)}`);
  if (study.baseline !== undefined && !configs.some(({ name }) => name === study.baseline))
    throw inputErrorAt(file, undefined, `the baseline ${JSON.stringify(study.baseline)} is not among the configs`);
  const name = study.name ?? basename(file).replace(/\.[^.]*$/, "");
  const isSynthetic = study.instances?.some(
    (spec) => typeof spec !== "string" && "generator" in spec && spec.generator !== "girg",
  );
  return {
    ...study,
    file,
    directory: resolve(dirname(file)),
    name,
    title: study.title ?? name,
    folderName: [name, isSynthetic && "synthetic", solver === "cbc" && "cbc", quick && "quick"]
      .filter(Boolean)
      .join("-"),
    configs,
    repetitions: study.repetitions ?? 1,
    limits: { seconds: 600, ...study.limits },
    hasFixedLimit: overrides.limits?.seconds !== undefined || Boolean(quick && written.quick?.limits?.seconds),
    slurm: study.slurm ?? {},
  };
}
