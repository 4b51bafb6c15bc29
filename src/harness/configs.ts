import { z } from "zod";
import { ENGINE_NAMES, parseRules, type RuleName } from "../reduce/rules.js";
import { SOLVER_NAMES } from "../solve/types.js";
import { InputError } from "../support/errors.js";

const name = z.string().regex(/^[^,]+$/, "a config's name must not be empty or hold a comma");

const solveConfigSchema = z.strictObject({
  name,
  rules: z.union([z.string(), z.array(z.string())]).optional(),
  engine: z.enum(ENGINE_NAMES).optional(),
  solver: z.enum(SOLVER_NAMES).optional(),
  threads: z.int().min(1).optional(),
});

const commandConfigSchema = z.strictObject({
  name,
  /** The program and its arguments. "{file}" stands for the instance, which otherwise comes on standard input. */
  command: z.array(z.string()).min(1),
  /** False for a heuristic, whose answer may be dearer than the optimum. */
  exact: z.boolean().optional(),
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

export const BUILT_IN_CONFIGS = [...Object.keys(PAPER_CONFIGS), "multihit"];

/** Spells out a built-in name, and checks the rules of any other config. */
export function resolveConfig(config: Config | string, solver: "highs" | "cbc"): Config {
  if (typeof config !== "string")
    return "rules" in config && config.rules !== undefined ? { ...config, rules: parseRules(config.rules) } : config;
  if (!BUILT_IN_CONFIGS.includes(config)) {
    throw new InputError(
      `unknown config ${JSON.stringify(config)}; the built-in ones are ${BUILT_IN_CONFIGS.join(", ")}`,
    );
  }
  return config === "multihit" ? { name: config } : { name: config, ...PAPER_CONFIGS[config], solver };
}

export function usesOpencl(config: Config): boolean {
  return "engine" in config && config.engine === "opencl";
}

export function solverOf(config: Config): string {
  return "command" in config ? "command" : (config.solver ?? "auto");
}
