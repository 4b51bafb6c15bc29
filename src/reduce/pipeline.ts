import { hasCopies, type Problem } from "../instance/problem.js";
import { isDeviceEngine, NO_DEVICE, type RuleName } from "../options/choices.js";
import type { ReduceOptions, SolveOptions } from "../options/table.js";
import { InputError } from "../support/errors.js";
import type { Warnings } from "../support/warnings.js";
import { deleting, type Engine, GpuIfWorthIt, openMatrix, openNamed, type Pass, SPARSE } from "./engines.js";
import { type AnyRule, DEFAULT_RULES, isOwn, nameOf, parseRules } from "./rules.js";

export interface RuleSettings {
  readonly rules: readonly AnyRule[];
  /** Default: the sparse one. */
  readonly engine?: Engine;
}

type RuleOptions = ReduceOptions & Pick<SolveOptions, "threads">;

/** The rules that hold for this kind of problem. */
export function rulesFor(problem: Problem, rules: readonly AnyRule[]): AnyRule[] {
  const holding: readonly AnyRule[] = problem.goal ? ["md"] : hasCopies(problem) ? ["fe", "se", "dp", "md"] : rules;
  return rules.filter((rule) => holding.includes(rule));
}

/** Says that two options do not go together. Only a plain problem is refused for that, since the others never were. */
export function clash(problem: Problem, warnings: Warnings, fault: string | InputError): void {
  const error = typeof fault === "string" ? new InputError(fault) : fault;
  if (!problem.goal && !hasCopies(problem)) throw error;
  warnings.add("unused-option", error.reason);
}

/** Opens the engine too, so that a missing device is named before any work. `hasOtherUse` says that a method takes the device. */
export async function ruleSettingsOf(
  problem: Problem,
  options: RuleOptions,
  warnings: Warnings,
  hasOtherUse = false,
): Promise<Required<RuleSettings>> {
  const rules = parseRules(options.rules ?? DEFAULT_RULES);
  const { engine, device } = options;
  if (device === NO_DEVICE && isDeviceEngine(engine))
    throw new InputError(`the engine ${engine} needs a device, not none`);
  if (device !== undefined && device !== NO_DEVICE && !isDeviceEngine(engine) && !hasOtherUse)
    clash(problem, warnings, "a device needs the opencl engine or sparse-opencl, or a method that runs on one");
  const idle = options.rules === undefined ? [] : rules.filter((rule) => !rulesFor(problem, rules).includes(rule));
  const where = problem.goal ? "an edge may stay unmet" : "a vertex has copies";
  if (idle.length > 0)
    warnings.add("unused-option", `of the rules, these do not apply while ${where}: ${idle.map(nameOf).join(", ")}`);
  return { rules, engine: await openEngine(options, warnings) };
}

async function openEngine({ engine = "auto", device, threads }: RuleOptions, warnings: Warnings): Promise<Engine> {
  if (isDeviceEngine(engine)) return openNamed(engine, device);
  if (engine === "matrix") return openMatrix();
  return engine === "auto" && device !== NO_DEVICE && threads !== 1 ? new GpuIfWorthIt(warnings, device) : SPARSE;
}

/** Shares the rules out: LP and each of the user's to a pass of its own, and the rest to the engine. */
export async function passesOf({ rules, engine = SPARSE }: RuleSettings): Promise<Pass[]> {
  const builtIn = rules.filter((rule): rule is RuleName => !isOwn(rule) && rule !== "lp");
  const passes = builtIn.length > 0 ? engine.passes(builtIn) : [];
  if (rules.includes("lp")) passes.push(deleting((await import("./lp/rule.js")).lpPass));
  for (const rule of rules.filter(isOwn)) {
    const { runOwnRule } = await import("./own-rule.js");
    passes.push((graph, context) => runOwnRule(rule, graph, context));
  }
  return passes;
}
