// The study file: its format, and what the command line may change of it.

import { basename, dirname, resolve } from "node:path";
import { z } from "zod";
import { readText } from "../formats/input/text.js";
import { inFile, parseJson } from "../formats/json.js";
import { CONNECTION_WEIGHTS } from "../generators/girg.js";
import { SHAPE_NAMES } from "../generators/shapes.js";
import { OPTIONS, type OptionName, type Options, optionNames, type ReadOptions } from "../options/table.js";
import { defined } from "../support/arrays.js";
import { InputError, inputErrorAt } from "../support/errors.js";
import { validated } from "../support/validate.js";
import { type Config, givenConfigSchema, resolveConfig, spelledOut, withRulesStamped } from "./configs.js";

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

/** An option as a field of a study. A list of values is swept over, unless the list is the value. */
function fieldOf(name: OptionName): z.ZodType {
  const { flag, accepts, expects, choices, isRepeatable } = OPTIONS[name].kind;
  const single = (value: unknown): boolean => accepts(value) && (isRepeatable === true || !Array.isArray(value));
  const value = flag === "boolean" ? z.boolean() : choices ? z.enum(choices) : z.custom(single, `must be ${expects}`);
  return isRepeatable ? value.optional() : sweep(value);
}

type Fields<Name extends OptionName> = { [Key in Name]: z.ZodOptional<z.ZodType<Options[Key] | Options[Key][]>> };

function fieldsOf<Name extends OptionName>(names: readonly Name[]): Fields<Name> {
  return Object.fromEntries(names.map((name) => [name, fieldOf(name)])) as Fields<Name>;
}

const labelsSchema = z.array(z.union([z.string(), z.number()])).optional();

/** What is asked of an instance. The study's own are those of every instance that states none. */
const questionFields = fieldsOf(["copies", "budget", "cover"]);
const pinFields = { require: labelsSchema, forbid: labelsSchema };
const READING = optionNames(
  ({ uses, kind }) =>
    uses.includes("read") && kind.flag !== undefined && (uses.length === 1 || uses.includes("verify")),
) as (keyof ReadOptions)[];

const fileSchema = z.strictObject({
  file: z.string(),
  group: z.string().optional(),
  ...fieldsOf(READING),
  ...pinFields,
  ...questionFields,
});

const generated = { group: z.string().optional(), seeds: wholeNumbers.optional(), ...questionFields };

const girgSchema = z.strictObject({
  generator: z.literal("girg"),
  ...generated,
  stations: sweep(z.int()),
  connections: sweep(z.int()),
  a: sweep(z.number()),
  beta: sweep(z.number()),
  temperature: sweep(z.number()),
  connectionWeights: sweep(z.enum(CONNECTION_WEIGHTS)),
});

const screenSchema = z.strictObject({
  generator: z.literal("screen"),
  ...generated,
  compounds: sweep(z.int()),
  ...fieldsOf(["z", "scope"]),
});

const shapeSchema = z.strictObject({
  generator: z.enum(SHAPE_NAMES),
  ...generated,
  vertices: sweep(z.int()),
});

const instanceSchema = z.union([z.string(), fileSchema, girgSchema, screenSchema, shapeSchema]);
export type InstanceSpec = z.infer<typeof instanceSchema>;

const sweepSchema = z.strictObject({
  ...questionFields,
  instances: z.array(instanceSchema).min(1).optional(),
  groups: z.array(z.string()).min(1).optional(),
  alphas: wholeNumbers.refine((alphas) => !alphas.includes(0), "an alpha must be 1 or more").optional(),
  configs: z.array(givenConfigSchema).min(1),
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
  /** What a reader of the report should know before its figures. */
  note: z.string().optional(),
  /** Whether to record each instance's Dilworth number. Default: only with `paper`, since it can take long. */
  dilworth: z.boolean().optional(),
  /** Which of the paper's two experiments this repeats. It selects the axes, the paper's table and the claims. */
  paper: z.enum(["cancer", "girg"]).optional(),
  solver: z.enum(["highs", "cbc"]).optional(),
  device: z.union([z.string(), z.int()]).optional(),
  /** A table of known values. Without `instances`, its rows are the study. */
  reference: z.string().optional(),
  baseline: z.string().optional(),
  /** What to keep beside the records. */
  store: z.array(z.enum(["solutions", "certificates"])).optional(),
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
  extends Pick<
    StudyFile,
    | "instances"
    | "alphas"
    | "groups"
    | "reference"
    | "baseline"
    | "paper"
    | "note"
    | "dilworth"
    | "store"
    | "device"
    | keyof typeof questionFields
  > {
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
  const own = (name: string): (Config | string)[] => {
    const isNamed = (config: { name: string } | string): boolean => typeof config !== "string" && config.name === name;
    return spelledOut(written.configs.find(isNamed) ?? written.configs.flatMap(spelledOut).find(isNamed) ?? name);
  };
  const chosen = (overrides.configs ?? study.configs).flatMap((config) =>
    typeof config === "string" ? own(config) : spelledOut(config),
  );
  const resolved = inFile(overrides.configs ? "--configs" : file, () =>
    chosen.map((config) => resolveConfig(config, study.solver ?? "highs")),
  );
  const configs = await Promise.all(resolved.map((config) => withRulesStamped(config, dirname(file))));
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
