// The words that options choose from.

/** "hgr" stands for pace or hmetis, and "table", "csv", "tsv" and "xlsx" for any of long, matrix and screen. */
export const FORMAT_NAMES = [
  "json",
  "pace",
  "hmetis",
  "scp",
  "rail",
  "sets",
  "list",
  "long",
  "matrix",
  "screen",
  "traits",
  "places",
  "gtfs",
  "graph",
  "mtx",
  "wcnf",
  "lp",
  "mps",
  "lcov",
  "folder",
  "contexts",
  "mutants",
  "coverage",
  "reports",
  "hgr",
  "table",
  "csv",
  "tsv",
  "xlsx",
] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

export const SCOPES = ["global", "cell-line", "compound"] as const;
export type Scope = (typeof SCOPES)[number];
export const DIRECTIONS = ["lower", "higher"] as const;
export const PROBLEMS = ["dominating-set", "vertex-cover", "distinguish"] as const;

/** The paper's rules, then ours. docs/rules.md states and proves each. */
export const RULE_NAMES = ["se", "dp", "md", "fe", "lp", "df", "ed", "fold"] as const;
export type RuleName = (typeof RULE_NAMES)[number];

export const ENGINE_NAMES = ["auto", "sparse", "matrix", "opencl", "sparse-opencl"] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];
export type DeviceEngineName = Extract<EngineName, `${string}opencl`>;

export function isDeviceEngine(engine: EngineName | undefined): engine is DeviceEngineName {
  return engine === "opencl" || engine === "sparse-opencl";
}

/** As the device, this keeps all work on the processor. */
export const NO_DEVICE = "none";

export const SOLVER_NAMES = ["auto", "highs", "cbc"] as const;
export type SolverName = (typeof SOLVER_NAMES)[number];
