// The library's functions. What goes beyond the first optimum is loaded only when an option asks for it.

import type { DilworthStats } from "./analysis/stats.js";
import type { GenerateOptions, GeneratorName } from "./generators/generate.js";
import { refuseOpenRadius } from "./instance/adjust.js";
import type { Instance, Label } from "./instance/instance.js";
import { type Verification, verify as verifyAsked } from "./instance/verify.js";
import { checkedOptions } from "./options/check.js";
import type { ExplainOptions, OptionsFor, ReduceOptions, SolveOptions, Use, VerifyOptions } from "./options/table.js";
import type { Explanation, SolveResult } from "./questions/types.js";
import { reduceInstance } from "./reduce/reduce.js";
import type { LoggedReduction, Reduction } from "./reduce/types.js";
import { pose, resultOf } from "./solve/solve.js";
import { Warnings } from "./support/warnings.js";

/** @internal The checked options, and the warnings of a call, which start with those of reading. */
export function begin<Wanted extends Use>(
  use: Wanted,
  instance: Instance,
  given: OptionsFor<Wanted>,
): [OptionsFor<Wanted>, Warnings] {
  if (use !== "solve") refuseOpenRadius(instance);
  const warnings = new Warnings(given.onWarning, instance.warnings);
  return [checkedOptions(use, given, warnings), warnings];
}

/** Finds a cheapest solution, and checks it against the input. */
export async function solve(instance: Instance, given: SolveOptions = {}): Promise<SolveResult> {
  const [options, warnings] = begin("solve", instance, given);
  if (options.certificate !== undefined) {
    const { solveAndCertify } = await import("./certificate/solve.js");
    return (await import("./questions/answer.js")).answer(instance, options, warnings, solveAndCertify);
  }
  const { solutions, onSolution, cover, budget, then, smallestRadius, assignment } = options;
  if (
    (solutions ?? onSolution ?? cover ?? budget ?? then ?? smallestRadius ?? assignment ?? instance.traits) !==
      undefined ||
    instance.distances?.isOpen ||
    instance.distances?.radii
  )
    return (await import("./questions/answer.js")).answer(instance, options, warnings);
  const question = await pose(instance, options, warnings);
  return resultOf(question, await question.driver.solve(question.problem, question.hints));
}

/** @internal With what the postsolve log needs. */
export function reduceWithLog(instance: Instance, options: ReduceOptions): Promise<LoggedReduction> {
  return reduceInstance(instance, ...begin("reduce", instance, options));
}

/** Shrinks an instance to a kernel with optimum(instance) = optimum(kernel) + offset. */
export async function reduce(instance: Instance, options: ReduceOptions = {}): Promise<Reduction> {
  const { postsolve: _, ...reduction } = await reduceWithLog(instance, options);
  return reduction;
}

/** Which vertices lie in all, some or none of the optima, and what each vertex of one of them does. */
export async function explain(instance: Instance, options: ExplainOptions = {}): Promise<Explanation> {
  const checked = begin("explain", instance, options);
  return (await import("./questions/explain.js")).explain(instance, ...checked);
}

/** Checks that `solution` meets every demand, or else the `budget` or `cover`, and any pins. It does not check that it is the best. */
export function verify(instance: Instance, solution: Iterable<Label>, given: VerifyOptions = {}): Verification {
  return verifyAsked(instance, [...solution], ...begin("verify", instance, given));
}

/** A seeded instance: the paper's transport network, its synthetic drug screen, or one of the hard shapes. */
export async function generate(name: GeneratorName, options: GenerateOptions = {}): Promise<Instance> {
  return (await import("./generators/generate.js")).generateInstance(name, options);
}

/** The Dilworth number of the incidence graph, and the bound that it gives on the size of a kernel. */
export async function dilworth(instance: Instance): Promise<DilworthStats> {
  refuseOpenRadius(instance);
  return (await import("./analysis/stats.js")).dilworthStats(instance);
}
