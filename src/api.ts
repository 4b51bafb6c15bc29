// The library's functions. What goes beyond the first optimum is loaded only when an option asks for it.

import { adjustInstance } from "./instance/adjust.js";
import { verify as verifyPlain } from "./instance/check.js";
import type { Instance, Label } from "./instance/instance.js";
import { pinsOf } from "./instance/pins.js";
import type {
  ExplainOptions,
  Explanation,
  PinnedVerification,
  PinOptions,
  ReduceOptions,
  SolveOptions,
  SolveResult,
  VerifyOptions,
} from "./questions/types.js";
import { reduce as reducePlain } from "./reduce/reduce.js";
import type { Reduction } from "./reduce/types.js";
import { solve as solvePlain } from "./solve/solve.js";

export function hasPins({ require, forbid }: PinOptions): boolean {
  return (require ?? forbid) !== undefined;
}

/** Finds a cheapest solution, and checks it against the input. */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<SolveResult> {
  const asked =
    options.solutions ??
    options.cover ??
    options.budget ??
    options.then ??
    options.copies ??
    instance.copies ??
    instance.traits;
  const isPlain = !hasPins(options) && asked === undefined;
  return isPlain ? solvePlain(instance, options) : (await import("./questions/answer.js")).answer(instance, options);
}

/** Shrinks an instance to a kernel with optimum(instance) = optimum(kernel) + offset. */
export async function reduce(instance: Instance, options: ReduceOptions = {}): Promise<Reduction> {
  if (!hasPins(options)) return reducePlain(instance, options);
  const pinned = new (await import("./questions/pinned.js")).Pinned(instance, options);
  return pinned.withCauses(await reducePlain(pinned.instance, pinned.settled(options)));
}

/** Which vertices lie in all, some or none of the optima, and what each vertex of one of them does. */
export async function explain(instance: Instance, options: ExplainOptions = {}): Promise<Explanation> {
  return (await import("./questions/explain.js")).explain(instance, options);
}

/** Checks that `solution` meets every demand, and any `require` and `forbid`. It does not check that it is the cheapest. */
export function verify(instance: Instance, solution: Iterable<Label>, options: VerifyOptions = {}): PinnedVerification {
  const labels = [...solution];
  const adjusted = adjustInstance(instance, { copies: options.copies });
  const result = adjusted.traits?.verify(labels) ?? verifyPlain(adjusted, labels);
  if (!hasPins(options)) return result;
  const [pins, chosen] = [pinsOf(instance, options), new Set(labels.map(String))];
  const pick = (vertices: readonly number[], isChosen: boolean): Label[] =>
    vertices.map((vertex) => instance.labels[vertex]).filter((label) => chosen.has(String(label)) === isChosen);
  const [missing, forbidden] = [pick(pins.required, false), pick(pins.forbidden, true)];
  return { ...result, valid: result.valid && missing.length + forbidden.length === 0, missing, forbidden };
}
