import { z } from "zod";
import { ENGINE_NAMES, type RuleName, SOLVER_NAMES } from "../options/choices.js";
import { parseRules } from "../reduce/rules.js";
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
export type Config = z.infer<typeof configSchema>;
export type SolveConfig = z.infer<typeof solveConfigSchema>;
export type CommandConfig = z.infer<typeof commandConfigSchema>;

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
};

export const PAPER_CONFIG_NAMES = Object.keys(PAPER_CONFIGS);

/** Outside solvers. Each is named after its program. */
export const PEER_CONFIGS: readonly (CommandConfig & { debianPackage: string })[] = [
  {
    name: "clasp",
    debianPackage: "clasp",
    format: "opb",
    command: ["clasp", "--opt-strategy=usc,oll,disjoint", "--opt-usc-shrink=min", "--quiet=1,0", "{file}"],
  },
  {
    name: "cbc",
    debianPackage: "coinor-cbc",
    format: "lp",
    // CBC dies of SIGTERM, and its heuristics heed only its own clock.
    signal: "SIGINT",
    command: "cbc {file} ratioGap 0 allowableGap 0 timeMode elapsed seconds {seconds} solve solution {solution}".split(
      " ",
    ),
  },
];

/** A plain solve; with a number, on that many threads. */
const MULTIHIT = /^multihit(?:-([1-9]\d*))?$/;

/** Spells out a built-in name, and checks the rules and methods of any other config. */
export function resolveConfig(config: Config | string, solver: "highs" | "cbc"): Config {
  if (typeof config !== "string") {
    if ("methods" in config && config.methods !== undefined) chooseMethods(config.methods);
    return "rules" in config && config.rules !== undefined ? { ...config, rules: parseRules(config.rules) } : config;
  }
  if (PAPER_CONFIG_NAMES.includes(config)) return { name: config, ...PAPER_CONFIGS[config], solver };
  const peer = PEER_CONFIGS.find(({ name }) => name === config);
  if (peer) {
    const { debianPackage: _, ...command } = peer;
    return command;
  }
  const [isOurs, threads] = MULTIHIT.exec(config) ?? [];
  if (isOurs) return { name: config, ...(threads && { threads: Number(threads) }) };
  const names = [...PAPER_CONFIG_NAMES, "multihit", "multihit-N", ...PEER_CONFIGS.map(({ name }) => name)];
  throw new InputError(`unknown config ${JSON.stringify(config)}; the built-in ones are ${names.join(", ")}`);
}

/** The built-in outside solver that this config is, if it is one. */
export function peerOf(config: Config): (typeof PEER_CONFIGS)[number] | undefined {
  return PEER_CONFIGS.find(({ name }) => "command" in config && config.name === name && config.command[0] === name);
}

export function usesOpencl(config: Config): boolean {
  return "engine" in config && config.engine === "opencl";
}

export function solverOf(config: Config): string {
  return "command" in config ? "command" : (config.solver ?? "auto");
}
