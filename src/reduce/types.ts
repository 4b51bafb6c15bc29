import type { Shortfall } from "../instance/check.js";
import type { Instance, Label } from "../instance/instance.js";
import type { EngineName } from "../options/choices.js";
import type { StopReason } from "../support/deadline.js";
import type { Warning } from "../support/warnings.js";
import type { Postsolve } from "./postsolve.js";
import type { RuleTallies } from "./rules.js";

export interface DeviceInfo {
  readonly name: string;
  readonly kind: "gpu" | "cpu" | "accelerator" | "other";
}

/** How a kernel was reached. */
export interface ReductionSummary {
  /** optimum(input) = optimum(kernel) + offset. */
  readonly offset: number;
  /** A count and a time for each rule that was switched on. */
  readonly rules: RuleTallies;
  readonly engine: Exclude<EngineName, "auto">;
  /** Where the engine ran, if it uses OpenCL. */
  readonly device?: DeviceInfo;
  /** An edge that is smaller than its demand. No solution exists then, and the kernel is the input. */
  readonly infeasibleEdge?: Shortfall;
  /** With `infeasibleEdge`: all such edges. */
  readonly uncoverable?: readonly Shortfall[];
  /** Those of reading the instance too. */
  readonly warnings: readonly Warning[];
}

export interface Reduction extends ReductionSummary {
  readonly kernel: Instance;
  /** Labels of a kernel solution -> labels of a solution of the input. Throws if they leave a kernel edge short. */
  readonly lift: (kernelSolution: Iterable<Label>) => Label[];
  /** Set if the rules were stopped early. The kernel is still right, but may not be the smallest. */
  readonly stopped?: StopReason;
  /** `setup` is building the OpenCL program, which happens once in a process. It is not part of `reduce`. */
  readonly seconds: { readonly reduce: number; readonly setup: number };
}

/** A reduction with the log that the solver and the postsolve file need. Not part of the public interface. */
export interface LoggedReduction extends Reduction {
  readonly postsolve: Postsolve;
}
