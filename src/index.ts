export { explain, reduce, solve, verify } from "./api.js";
export type { FormatName, ReadOptions, Scope } from "./formats/options.js";
export { parseInstance, readInstance } from "./formats/read.js";
export type { Shortfall } from "./instance/check.js";
export { createInstance } from "./instance/create.js";
export type { Instance, InstanceData, Label } from "./instance/instance.js";
export type {
  ExplainOptions,
  Explanation,
  PinnedVerification as Verification,
  ReduceOptions,
  SolveOptions,
  SolveResult,
} from "./questions/types.js";
export type { EngineName, RuleName } from "./reduce/rules.js";
export type { Reduction } from "./reduce/types.js";
export type { Progress, SolverName, SolveStatus } from "./solve/types.js";
export { InputError } from "./support/errors.js";
