import { extrasFor } from "#extras";
import type { Hypergraph } from "../instance/hypergraph.js";
import { InputError, oneOf } from "../support/errors.js";
import type { DeletionPass, DominationRules, PassContext } from "./deletion-pass.js";
import { DEFAULT_RULES, ENGINE_NAMES, parseRules, type RuleName } from "./rules.js";
import { runSparse } from "./sparse/engine.js";
import { deletionStep, type Step } from "./step.js";
import type { DeviceInfo, ReduceOptions, ReductionSummary } from "./types.js";

/** Applies some of the rules until none of them applies. */
export type Pass = (graph: Hypergraph, context: PassContext) => Promise<Step>;

export interface Pipeline {
  readonly rules: readonly RuleName[];
  readonly engine: ReductionSummary["engine"];
  readonly passes: readonly Pass[];
  readonly device: DeviceInfo | undefined;
  readonly setupSeconds: number;
}

const DOMINATION_RULES: readonly RuleName[] = ["se", "dp", "md"];

function deleting(pass: DeletionPass): Pass {
  return async (graph, context) => deletionStep(graph, await pass(graph, context));
}

/** Shares the rules out: SE, DP and MD to the chosen engine, LP to its own pass, the rest to the sparse engine. */
export async function planPipeline(options: ReduceOptions): Promise<Pipeline> {
  const rules = parseRules(options.rules ?? DEFAULT_RULES);
  const wish = oneOf("engine", options.engine ?? "auto", ENGINE_NAMES);
  const engine = wish === "auto" ? "sparse" : wish;
  if (options.device !== undefined && engine !== "opencl") throw new InputError("a device needs the opencl engine");
  const domination: DominationRules = {
    edgeRule: rules.includes("dp") ? "dp" : rules.includes("se") ? "se" : undefined,
    md: rules.includes("md"),
  };
  const passes: Pass[] = [];
  let device: DeviceInfo | undefined;
  let setupSeconds = 0;
  if (engine === "matrix") {
    passes.push(deleting((await import("./matrix/engine.js")).matrixPass(domination)));
  } else if (engine === "opencl") {
    const opened = await extrasFor("OpenCL").opencl(options.device, domination);
    passes.push(deleting(opened.pass));
    ({ device, setupSeconds } = opened);
  }
  const sparseRules = rules.filter(
    (rule) => rule !== "lp" && (engine === "sparse" || !DOMINATION_RULES.includes(rule)),
  );
  if (sparseRules.length > 0) passes.push((graph, context) => runSparse(graph, sparseRules, context));
  if (rules.includes("lp")) passes.push(deleting((await import("./lp/rule.js")).lpPass));
  return { rules, engine, passes, device, setupSeconds };
}
