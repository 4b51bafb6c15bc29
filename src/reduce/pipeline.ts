import { extrasFor } from "#extras";
import type { Hypergraph } from "../instance/hypergraph.js";
import { hasCopies, type Problem } from "../instance/problem.js";
import type { RuleName } from "../options/choices.js";
import type { ReduceOptions } from "../options/table.js";
import { InputError } from "../support/errors.js";
import type { Warnings } from "../support/warnings.js";
import type { DeletionPass, DominationRules, PassContext } from "./deletion-pass.js";
import { type AnyRule, DEFAULT_RULES, isOwn, nameOf, parseRules } from "./rules.js";
import { runSparse } from "./sparse/engine.js";
import { deletionStep, type Step } from "./step.js";
import type { DeviceInfo, ReductionSummary } from "./types.js";

/** Applies some of the rules until none of them applies. */
export type Pass = (graph: Hypergraph, context: PassContext) => Promise<Step>;

export interface RuleSettings {
  readonly rules: readonly AnyRule[];
  /** Default: "sparse". */
  readonly engine?: ReductionSummary["engine"];
  readonly device?: string | number | undefined;
}

export interface Pipeline {
  readonly passes: readonly Pass[];
  readonly device: DeviceInfo | undefined;
  readonly setupSeconds: number;
}

const DOMINATION_RULES: readonly RuleName[] = ["se", "dp", "md"];

function deleting(pass: DeletionPass): Pass {
  return async (graph, context) => deletionStep(graph, await pass(graph, context));
}

/** The rules that hold for this kind of problem. */
export function rulesFor(problem: Problem, rules: readonly AnyRule[]): AnyRule[] {
  const holding: readonly AnyRule[] = problem.goal ? ["md"] : hasCopies(problem) ? ["fe", "se", "dp", "md"] : rules;
  return rules.filter((rule) => holding.includes(rule));
}

/** Says that two options do not go together. Only a plain problem is refused for that, since the others never were. */
export function clash(problem: Problem, warnings: Warnings, reason: string): void {
  if (!problem.goal && !hasCopies(problem)) throw new InputError(reason);
  warnings.add("unused-option", reason);
}

export function ruleSettingsOf(problem: Problem, options: ReduceOptions, warnings: Warnings): RuleSettings {
  const rules = parseRules(options.rules ?? DEFAULT_RULES);
  const engine = options.engine === undefined || options.engine === "auto" ? "sparse" : options.engine;
  if (options.device !== undefined && engine !== "opencl") clash(problem, warnings, "a device needs the opencl engine");
  const idle = options.rules === undefined ? [] : rules.filter((rule) => !rulesFor(problem, rules).includes(rule));
  const where = problem.goal ? "an edge may stay unmet" : "a vertex has copies";
  if (idle.length > 0)
    warnings.add("unused-option", `of the rules, these do not apply while ${where}: ${idle.map(nameOf).join(", ")}`);
  return { rules, engine, device: options.device };
}

/** Shares the rules out: SE, DP and MD to the chosen engine, LP and each of the user's to a pass of its own, the rest to the sparse engine. */
export async function planPipeline({ rules, engine = "sparse", device: wish }: RuleSettings): Promise<Pipeline> {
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
    const opened = await extrasFor("OpenCL").opencl(wish, domination);
    passes.push(deleting(opened.pass));
    ({ device, setupSeconds } = opened);
  }
  const sparseRules = rules.filter(
    (rule): rule is RuleName =>
      !isOwn(rule) && rule !== "lp" && (engine === "sparse" || !DOMINATION_RULES.includes(rule)),
  );
  if (sparseRules.length > 0) passes.push((graph, context) => runSparse(graph, sparseRules, context));
  if (rules.includes("lp")) passes.push(deleting((await import("./lp/rule.js")).lpPass));
  for (const rule of rules.filter(isOwn)) {
    const { runOwnRule } = await import("./own-rule.js");
    passes.push((graph, context) => runOwnRule(rule, graph, context));
  }
  return { passes, device, setupSeconds };
}
