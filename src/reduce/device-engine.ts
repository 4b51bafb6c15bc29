import type { Hypergraph } from "../instance/hypergraph.js";
import type { RuleName } from "../options/choices.js";
import type { PassContext } from "./deletion-pass.js";
import type { Step } from "./step.js";
import type { DeviceInfo } from "./types.js";

/** What the host opens for an engine that runs on a device. */
export interface DeviceEngine {
  readonly device: DeviceInfo;
  /** Whether its kernels had to be built. */
  readonly isNew: boolean;
  /** Applies those of the rules that it has. `isSettled` is false if it leaves some of that work to the host. */
  run(graph: Hypergraph, rules: readonly RuleName[], context: PassContext): Promise<{ step: Step; isSettled: boolean }>;
}
