import type { InferredOptionTypes, Options } from "yargs";
import { OPTIONS, type OptionName, optionNames, type Use } from "../options/table.js";
import { flagOf } from "../support/flag-words.js";

export const FILE = {
  type: "string",
  demandOption: true,
  describe: 'An instance in any format, or "-" for standard input',
} as const;

export const TEXT = { type: "string", requiresArg: true } as const;
export const NUMBER = { type: "number", requiresArg: true } as const;

export const JSON_OPTION = { json: { type: "boolean", describe: "Print the result as JSON" } } as const;

/** The flags of these options. The command's own handler does not see their types; `optionsFor` gives them back. */
export function flagsNamed(names: readonly OptionName[]): Record<never, Options> {
  const flags = names.map((name): [string, Options] => {
    const { kind, help } = OPTIONS[name];
    const describe = kind.isRepeatable ? `${help}; repeatable` : help;
    const values = kind.choices ? { choices: kind.choices } : { type: kind.flag, requiresArg: kind.flag !== "boolean" };
    return [flagOf(name).slice(2), { ...values, describe, ...(kind.parse && { coerce: kind.parse }) }];
  });
  return Object.fromEntries(flags);
}

/** The flags of a command that reads an instance, and then does this with it. */
export function flagsFor(use: Use): Record<never, Options> {
  return flagsNamed(
    optionNames(({ uses, kind }) => kind.flag !== undefined && (uses.includes("read") || uses.includes(use))),
  );
}

export const STUDY_OPTIONS = {
  out: { ...TEXT, describe: "The results folder (default: results/NAME)" },
  quick: { type: "boolean", describe: "Run the study's small version" },
  alphas: { ...TEXT, describe: "Other alphas, such as 1,5,10-20" },
  configs: { ...TEXT, describe: "Only these configs, such as none,md+dp" },
  groups: { ...TEXT, describe: "Only these groups of instances, such as formula,cover" },
  baseline: { ...TEXT, describe: "The config that the ratio figure compares with" },
  data: { ...TEXT, describe: "Replaces the instances: a file, a folder of them, or a folder with a reference.tsv" },
  reference: { ...TEXT, describe: "A table of reference values, whose rows replace the instances" },
  solver: { choices: ["highs", "cbc"], describe: "The solver of the paper's configs" },
  device: { ...TEXT, describe: OPTIONS.device.help },
  repetitions: { ...NUMBER, describe: "How often to repeat each run" },
  "time-limit": { ...NUMBER, describe: "Seconds for each run" },
  "memory-limit": { ...NUMBER, describe: "Megabytes for each run" },
  jobs: { ...NUMBER, describe: "Runs at a time; more than 1 disturbs the times" },
  "dry-run": { type: "boolean", describe: "List the runs and do nothing" },
  "tables-only": { type: "boolean", describe: "Write no figures and no report; `plot` adds them later" },
  "retry-failed": { type: "boolean", describe: "Repeat the runs that did not finish" },
  shard: { ...TEXT, describe: "Do only part i of n, as i/n" },
  executor: { choices: ["local", "slurm"], describe: "Where the runs execute (default: local)" },
  partition: { ...TEXT, describe: "Slurm: the partition" },
  time: { ...TEXT, describe: "Slurm: the time for each array task, such as 2:00:00" },
  mem: { type: "string", alias: "memory", requiresArg: true, describe: "Slurm: the memory for each task, such as 8G" },
  gres: { ...TEXT, describe: "Slurm: generic resources, such as gpu:1" },
} as const satisfies Record<string, Options>;

export type StudyFlags = InferredOptionTypes<typeof STUDY_OPTIONS>;
