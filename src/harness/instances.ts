import { existsSync } from "node:fs";
import { basename, isAbsolute, resolve } from "node:path";
import { glob } from "tinyglobby";
import { inFile } from "../formats/json.js";
import type { ReadOptions } from "../formats/options.js";
import { readInstance } from "../formats/read.js";
import { generateInstance } from "../generators/generate.js";
import type { Instance } from "../instance/instance.js";
import { FILE_OPTIONS } from "../options/second-files.js";
import { OPTIONS, type OptionName, type Options } from "../options/table.js";
import { defined } from "../support/arrays.js";
import { inputErrorAt } from "../support/errors.js";
import type { InstanceInfo, StudyGoal } from "./records.js";
import type { InstanceSpec, Study } from "./study.js";

export type Pins = Pick<Options, "require" | "forbid">;

export interface InstanceSource extends Pick<InstanceInfo, "name" | "origin" | "seed" | "budget" | "cover"> {
  readonly group?: string;
  /** The file, if it is read as it stands. */
  readonly path?: string;
  readonly pins?: Pins;
  readonly load: (onWarning: (message: string) => void) => Promise<Instance>;
}

type Single<Spec> = { [Key in keyof Spec]: Exclude<Spec[Key], readonly unknown[]> };

/** Each way to pick one value from every list. */
export function combinations<Spec extends object>(spec: Spec): Single<Spec>[] {
  return Object.entries(spec).reduce<object[]>(
    (partial, [key, values]) =>
      partial.flatMap((picked) =>
        (OPTIONS[key as OptionName]?.kind.isRepeatable ? [values] : [values].flat()).map((value) => ({
          ...picked,
          [key]: value,
        })),
      ),
    [{}],
  ) as Single<Spec>[];
}

function nameWith(base: string, parameters: object): string {
  return [base, ...Object.entries(parameters).map(([key, value]) => `${key}=${value}`)].join(" ");
}

/** Spells out the globs, seeds and sweeps. Names never hold an absolute path, so results can move and be shared. */
export async function listInstances(study: Study): Promise<InstanceSource[]> {
  const sources = (await Promise.all((study.instances ?? []).map((spec) => expandSpec(study, spec)))).flat();
  const repeated = sources.find(({ name }, at) => sources.findIndex((other) => other.name === name) < at);
  if (repeated) throw inputErrorAt(study.file, undefined, `two instances are called ${JSON.stringify(repeated.name)}`);
  return sources;
}

/** With the study's copies, and its budget or share, unless it has its own. */
export function withQuestion<Spec extends Pick<Study, "copies" | "budget" | "cover">>(study: Study, spec: Spec): Spec {
  const { budget, cover } = (spec.budget ?? spec.cover) === undefined ? study : spec;
  if (budget !== undefined && cover !== undefined)
    throw inputErrorAt(study.file, undefined, "budget and cover do not go together");
  return { ...spec, ...defined({ copies: spec.copies ?? study.copies, budget, cover }) };
}

async function expandSpec(study: Study, spec: InstanceSpec): Promise<InstanceSource[]> {
  if (typeof spec === "string") return expandSpec(study, { file: spec });
  if ("generator" in spec) return expandGenerator(study, withQuestion(study, spec));
  const { file, group, ...parameters } = withQuestion(study, spec);
  const isLiteral = existsSync(resolve(study.directory, file));
  const paths = isLiteral
    ? [file]
    : (await glob(file, { cwd: study.directory, absolute: isAbsolute(file), expandDirectories: false })).sort();
  if (paths.length === 0) throw inputErrorAt(study.file, undefined, `no file matches ${JSON.stringify(file)}`);
  return paths.flatMap((path) =>
    combinations(parameters).map((options) => ({ ...fileSource(study.directory, path, options), group })),
  );
}

export function fileSource(directory: string, file: string, given: ReadOptions & StudyGoal & Pins): InstanceSource {
  const { budget, cover, require, forbid, ...options } = given;
  const path = resolve(directory, file);
  const isAsItStands =
    !(require ?? forbid) && Object.keys(options).every((key) => ["format", "encoding", "copies"].includes(key));
  const sidecars = (change: (path: string) => string): ReadOptions => ({
    ...options,
    ...Object.fromEntries(FILE_OPTIONS.flatMap((name) => (given[name] ? [[name, change(given[name] as string)]] : []))),
  });
  const short = (given: string): string => (isAbsolute(given) ? basename(given) : given);
  return {
    name: nameWith(short(file), { ...given, ...sidecars(short) }),
    budget,
    cover,
    origin: "file",
    pins: { require, forbid },
    path: isAsItStands ? path : undefined,
    load: (onWarning) => readInstance(path, { ...sidecars((each) => resolve(directory, each)), onWarning }),
  };
}

function expandGenerator(study: Study, spec: Extract<InstanceSpec, { generator: string }>): InstanceSource[] {
  const { generator, group, seeds = [1], ...parameters } = spec;
  const origin = generator === "girg" ? "girg" : generator === "screen" ? "synthetic" : "generated";
  const base = { girg: "girg", synthetic: "synthetic screen", generated: `generated ${generator}` }[origin];
  return combinations({ ...parameters, seed: seeds }).map((picked) => {
    const { budget, cover, ...options } = picked;
    return {
      name: nameWith(base, picked),
      origin,
      group: group ?? (origin === "generated" ? generator : undefined),
      seed: options.seed,
      budget,
      cover,
      load: async () => inFile(study.file, () => generateInstance(generator, options)),
    };
  });
}
