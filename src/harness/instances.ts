import { existsSync } from "node:fs";
import { basename, isAbsolute, resolve } from "node:path";
import { glob } from "tinyglobby";
import { inFile } from "../formats/json.js";
import { readInstance } from "../formats/read.js";
import { generateGirg } from "../generators/girg.js";
import { generateScreen } from "../generators/screen.js";
import { adjustInstance, type Instance } from "../instance/instance.js";
import { inputErrorAt } from "../support/errors.js";
import type { InstanceInfo } from "./records.js";
import type { InstanceSpec, Study } from "./study.js";

export interface InstanceSource extends Pick<InstanceInfo, "name" | "origin" | "seed"> {
  readonly load: (onWarning: (message: string) => void) => Promise<Instance>;
}

type Single<Spec> = { [Key in keyof Spec]: Exclude<Spec[Key], unknown[]> };

/** Each way to pick one value from every list. */
function combinations<Spec extends object>(spec: Spec): Single<Spec>[] {
  return Object.entries(spec).reduce<object[]>(
    (partial, [key, values]) =>
      partial.flatMap((picked) => [values].flat().map((value) => ({ ...picked, [key]: value }))),
    [{}],
  ) as Single<Spec>[];
}

function nameWith(base: string, parameters: object): string {
  return [base, ...Object.entries(parameters).map(([key, value]) => `${key}=${value}`)].join(" ");
}

/** Spells out the globs, seeds and sweeps. Names never hold an absolute path, so results can move and be shared. */
export async function listInstances(study: Study): Promise<InstanceSource[]> {
  const sources = (await Promise.all(study.instances.map((spec) => expandSpec(study, spec)))).flat();
  const repeated = sources.find(({ name }, at) => sources.findIndex((other) => other.name === name) < at);
  if (repeated) throw inputErrorAt(study.file, undefined, `two instances are called ${JSON.stringify(repeated.name)}`);
  return sources;
}

async function expandSpec(study: Study, spec: InstanceSpec): Promise<InstanceSource[]> {
  if (typeof spec === "string") return expandSpec(study, { file: spec });
  if ("generator" in spec) {
    const { generator, seeds = [1], ...parameters } = spec;
    return combinations({ ...parameters, seed: seeds }).map((options) => ({
      name: nameWith(generator === "girg" ? "girg" : "synthetic screen", options),
      origin: generator === "girg" ? "girg" : "synthetic",
      seed: options.seed,
      load: async () =>
        inFile(study.file, () =>
          generator === "girg" ? generateGirg(options) : generateScreen(options).toInstance(options as object),
        ),
    }));
  }
  const { file, ...parameters } = spec;
  const isLiteral = existsSync(resolve(study.directory, file));
  const paths = isLiteral
    ? [file]
    : (await glob(file, { cwd: study.directory, absolute: isAbsolute(file), expandDirectories: false })).sort();
  if (paths.length === 0) throw inputErrorAt(study.file, undefined, `no file matches ${JSON.stringify(file)}`);
  return paths.flatMap((path) =>
    combinations(parameters).map((options) => ({
      name: nameWith(isAbsolute(path) ? basename(path) : path, options),
      origin: "file",
      load: (onWarning) => readInstance(resolve(study.directory, path), { ...options, onWarning }),
    })),
  );
}

export function atAlpha(instance: Instance, alpha: number | null): Instance {
  return adjustInstance(instance, { alpha: alpha ?? undefined });
}
