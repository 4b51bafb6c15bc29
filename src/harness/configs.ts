import { z } from "zod";
import { loadRules, type RuleFile } from "../host/node/rule-files.js";
import { ENGINE_NAMES, isDeviceEngine, type RuleName, SOLVER_NAMES } from "../options/choices.js";
import { isRulePath, nameOf, parseRules, ruleWords } from "../reduce/rules.js";
import { chooseMethods } from "../solve/methods/index.js";
import { InputError } from "../support/errors.js";

const name = z.string().regex(/^[^,]+$/, "a config's name must not be empty or hold a comma");

const solveConfigSchema = z.strictObject({
  name,
  rules: z.union([z.string(), z.array(z.string())]).optional(),
  engine: z.enum(ENGINE_NAMES).optional(),
  solver: z.enum(SOLVER_NAMES).optional(),
  methods: z.union([z.string(), z.array(z.string())]).optional(),
  threads: z.int().min(1).optional(),
  /** Default: the number of the repetition. */
  seed: z
    .int()
    .min(0)
    .max(2 ** 32 - 1)
    .optional(),
});

export const COMMAND_FORMATS = ["hgr", "wcnf", "opb", "lp", "mps"] as const;

const commandConfigSchema = z.strictObject({
  name,
  /** The program and its arguments. "{file}" stands for the instance, which otherwise comes on standard input. */
  command: z.array(z.string()).min(1),
  /** False for a heuristic, whose answer may be dearer than the optimum. */
  exact: z.boolean().optional(),
  /** What the program reads, which also says how it answers. Default: "hgr". */
  format: z.enum(COMMAND_FORMATS).optional(),
  /** What asks it for its answer at the limit. Default: "SIGTERM". */
  signal: z.enum(["SIGTERM", "SIGINT"]).optional(),
});

export const configSchema = z.union([solveConfigSchema, commandConfigSchema]);
const threadSweepSchema = solveConfigSchema.extend({ threads: z.array(z.int().min(1)).min(1) });

/** A name or a config, as a study file has it. Its `command` tells which kind is meant, so that a fault is named for that kind. */
export const givenConfigSchema = z.unknown().transform((given, context) => {
  const { command, threads } = Object(given);
  const solving = Array.isArray(threads) ? threadSweepSchema : solveConfigSchema;
  const schema = typeof given === "string" ? z.string() : command === undefined ? solving : commandConfigSchema;
  const { data, error } = schema.safeParse(given);
  for (const issue of error?.issues ?? []) context.addIssue({ ...issue });
  return data ?? z.NEVER;
});

export type Config = z.infer<typeof configSchema>;
export type SolveConfig = z.infer<typeof solveConfigSchema>;
export type CommandConfig = z.infer<typeof commandConfigSchema>;

/** A list of threads stands for one config for each, whose name ends in that number. */
export function spelledOut(given: z.infer<typeof givenConfigSchema>): (Config | string)[] {
  if (typeof given === "string" || !("threads" in given) || !Array.isArray(given.threads)) return [given as Config];
  return given.threads.map((threads) => ({ ...given, name: `${given.name}-${threads}`, threads }));
}

/** Each hands its whole kernel to the study's solver. */
const PAPER_CONFIGS: Readonly<Record<string, { rules: RuleName[]; engine: SolveConfig["engine"] }>> = {
  none: { rules: [], engine: "sparse" },
  "md+se": { rules: ["md", "se"], engine: "sparse" },
  "md+dp": { rules: ["md", "dp"], engine: "sparse" },
  "md+dp+fe": { rules: ["md", "dp", "fe"], engine: "sparse" },
  "md+lp+fe": { rules: ["md", "lp", "fe"], engine: "sparse" },
  "kernel-cpu": { rules: ["md", "dp"], engine: "matrix" },
  "kernel-gpu": { rules: ["md", "dp"], engine: "opencl" },
  "kernel-gpu-fe": { rules: ["md", "dp", "fe"], engine: "opencl" },
  "sparse-gpu-fe": { rules: ["md", "dp", "fe"], engine: "sparse-opencl" },
};

export const PAPER_CONFIG_NAMES = Object.keys(PAPER_CONFIGS);

/** A built-in outside solver, which is named after its program. Only its config is stored with a run. */
interface Peer {
  readonly config: CommandConfig;
  /** How to get it. */
  readonly source: string;
  /** The text of the file that "{settings}" stands for. */
  readonly settings?: string;
  /** Whether it ends by its own clock, so that a signal would only cost it its answer. */
  readonly keepsTime?: boolean;
}

const words = (text: string): string[] => text.split(" ");

const PEERS: readonly Peer[] = [
  {
    source: "Debian and Ubuntu: apt-get install clasp",
    config: {
      name: "clasp",
      format: "opb",
      command: words("clasp --opt-strategy=usc,oll,disjoint --opt-usc-shrink=min --quiet=1,0 {file}"),
    },
  },
  {
    source: "Debian and Ubuntu: apt-get install coinor-cbc",
    config: {
      name: "cbc",
      format: "lp",
      // CBC dies of SIGTERM, and its heuristics heed only its own clock.
      signal: "SIGINT",
      command: words(
        "cbc {file} ratioGap 0 allowableGap 0 timeMode elapsed seconds {seconds} solve solution {solution}",
      ),
    },
  },
  {
    source: "conda-forge has it as highs",
    settings: "mip_rel_gap = 0\nmip_abs_gap = 0\nthreads = 1\n",
    keepsTime: true,
    config: {
      name: "highs",
      format: "lp",
      command: words("highs --options_file {settings} --time_limit {seconds} --solution_file {solution} {file}"),
    },
  },
  {
    source: "conda-forge has it as scip",
    keepsTime: true,
    config: {
      name: "scip",
      format: "lp",
      command: [
        "scip",
        ...["set limits time {seconds}", 'read "{file}"', "optimize", 'write solution "{solution}"', "quit"].flatMap(
          (line) => ["-c", line],
        ),
      ],
    },
  },
];

/** A plain solve; with a number, on that many threads. */
const MULTIHIT = /^multihit(?:-([1-9]\d*))?$/;

/** Spells out a built-in name, and checks the rules and methods of any other config. */
export function resolveConfig(config: Config | string, solver: "highs" | "cbc"): Config {
  if (typeof config !== "string") {
    if ("methods" in config && config.methods !== undefined) chooseMethods(config.methods);
    if (!("rules" in config) || config.rules === undefined) return config;
    const words = typeof config.rules === "string" ? ruleWords(config.rules) : config.rules;
    const builtIn = parseRules(words.filter((word) => !isRulePath(word))).map(nameOf);
    return { ...config, rules: [...builtIn, ...words.filter(isRulePath)] };
  }
  if (PAPER_CONFIG_NAMES.includes(config)) return { name: config, ...PAPER_CONFIGS[config], solver };
  const peer = PEERS.find(({ config: { name } }) => name === config);
  if (peer) return peer.config;
  const [isOurs, threads] = MULTIHIT.exec(config) ?? [];
  if (isOurs) return { name: config, ...(threads && { threads: Number(threads) }) };
  const names = [...PAPER_CONFIG_NAMES, "multihit", "multihit-N", ...PEERS.map((each) => each.config.name)];
  throw new InputError(`unknown config ${JSON.stringify(config)}; the built-in ones are ${names.join(", ")}`);
}

/** Loads the modules of a resolved config's own rules, so that a fault shows before any run, and notes their hashes. */
export async function withRulesStamped(config: Config, directory: string): Promise<Config> {
  if (!("rules" in config) || config.rules === undefined) return config;
  const rules = await loadRules(config.rules, directory);
  return { ...config, rules: rules.map((rule) => (typeof rule === "string" ? rule : (rule as RuleFile).stamped)) };
}

/** The built-in outside solver that this config is, if it is one. */
export function peerOf(config: Config): Peer | undefined {
  return PEERS.find(
    ({ config: { name } }) => "command" in config && config.name === name && config.command[0] === name,
  );
}

export function usesOpencl(config: Config): boolean {
  if ("command" in config) return false;
  const named = config.methods === undefined ? [] : chooseMethods(config.methods).named;
  return isDeviceEngine(config.engine) || named.some(({ teamwork }) => teamwork === "device");
}

/** Manifests and records have this engine from their version 4 on. */
export function usesSparseOpencl(config: Config): boolean {
  return "engine" in config && config.engine === "sparse-opencl";
}

export function solverOf(config: Config): string {
  return "command" in config ? "command" : (config.solver ?? "auto");
}
