// From a problem and the options to what will run. Each option is used here, or named in a warning.

import { extras, extrasFor } from "#extras";
import type { Problem } from "../instance/problem.js";
import { NO_DEVICE } from "../options/choices.js";
import type { ExplainOptions } from "../options/table.js";
import type { Engine } from "../reduce/engines.js";
import { clash, ruleSettingsOf } from "../reduce/pipeline.js";
import { isOwn } from "../reduce/rules.js";
import { InputError } from "../support/errors.js";
import type { Warnings } from "../support/warnings.js";
import { NO_ADDRESS_SPACE } from "../support/wasm.js";
import { chooseMethods, METHODS } from "./methods/index.js";
import type { MipSolver } from "./mip/protocol.js";
import { canTake, type DeviceWish, type Method } from "./portfolio/method.js";
import type { PresolveSettings } from "./presolve.js";

export interface Plan extends PresolveSettings {
  /** Whether the rules are the default ones, which the driver may put off. */
  readonly isDefault: boolean;
  readonly methods: readonly Method[];
  readonly threads: number;
  readonly seed: number;
  /** The solver that gets each kernel whole, in place of our methods. */
  readonly mip: { readonly name: "highs" | "cbc"; readonly solve: MipSolver } | undefined;
  readonly engine: Engine;
  /** Unless no method may take one. */
  readonly device: DeviceWish | undefined;
}

/** Parts are of the kind that most of the named methods need, unless a goal leaves no choice. */
function planMethods(
  problem: Problem,
  list: string | readonly string[] | undefined,
  warnings: Warnings,
): Pick<Plan, "methods" | "kind"> & { named: readonly Method[] } {
  const { methods, named } = list === undefined ? { methods: METHODS, named: [] as Method[] } : chooseMethods(list);
  const [notPlain, notCounted] = (["plain", "counted"] as const).map((kind) =>
    named.filter((each) => !canTake(each, kind)),
  );
  const kind =
    notPlain.length > notCounted.length ? "counted" : notCounted.length > 0 && !problem.goal ? "plain" : undefined;
  const unfit = problem.goal || kind === "counted" ? notCounted : notPlain;
  const absent = extras() ? [] : methods.filter(({ needsExtras }) => needsExtras);
  if (absent.length === methods.length) extrasFor(`the method ${methods[0].name}`);
  const say = (some: readonly Method[], why: string): void => {
    if (some.length > 0)
      warnings.add("unused-option", `of the methods, ${why}: ${some.map(({ name }) => name).join(", ")}`);
  };
  say(
    absent.filter((each) => named.includes(each)),
    "these are not available here",
  );
  if (problem.goal && !methods.some((each) => canTake(each, "counted"))) {
    say(methods, "none of these can leave an edge unmet, so the usual ones run");
    return planMethods(problem, undefined, warnings);
  }
  say(unfit, problem.goal ? "these cannot leave an edge unmet" : "these cannot run beside the others");
  return { methods: methods.filter((each) => !absent.includes(each)), kind, named };
}

function threadsOf(wanted: number | undefined, warnings: Warnings): number {
  const host = extras();
  if (host === undefined || wanted === 1) return 1;
  const room = host.threadsWithRoom();
  if (wanted !== undefined && wanted > room)
    warnings.add("unused-option", `only ${room} of the ${wanted} threads can run, since ${NO_ADDRESS_SPACE}`);
  return Math.min(room, wanted ?? host.cores());
}

const isOnDevice = ({ teamwork }: Method): boolean => teamwork === "device";

/** A device that is asked for, by its name or by a method's, must be there. Otherwise a GPU may join several threads. */
async function deviceWishOf(
  problem: Problem,
  name: ExplainOptions["device"],
  named: Method | undefined,
  threads: number,
  warnings: Warnings,
): Promise<DeviceWish | undefined> {
  if (name === NO_DEVICE && named) throw new InputError(`the method ${named.name} needs a device, not none`);
  if (name === NO_DEVICE) return undefined;
  if (name === undefined && named === undefined) return threads > 1 ? { name, isAsked: false } : undefined;
  try {
    await extrasFor("OpenCL").checkDevice(name);
    return { name, isAsked: true };
  } catch (error) {
    if (named || !(error instanceof InputError)) throw error;
    clash(problem, warnings, error);
    return undefined;
  }
}

export async function planOf(problem: Problem, options: ExplainOptions, warnings: Warnings): Promise<Plan> {
  const { solver = "auto", threads, seed } = options;
  const unused = (reason: string): void => warnings.add("unused-option", reason);
  if (solver !== "auto" && options.methods !== undefined) {
    chooseMethods(options.methods);
    clash(problem, warnings, `methods are those of the solver auto, not of ${solver}`);
  }
  if (solver !== "auto" && (threads ?? 1) > 1) unused(`threads are not used: the solver ${solver} runs on one`);
  else if (!extras() && (threads ?? 1) > 1) unused("threads are not used: only one is available here");
  if (solver !== "auto" && seed !== undefined) unused(`the seed is not used: the solver ${solver} has its own`);
  const mip =
    solver === "auto" ? undefined : { name: solver, solve: await extrasFor(`the solver ${solver}`).mipSolver(solver) };
  const { named, ...chosen } = planMethods(problem, mip ? undefined : options.methods, warnings);
  const takesDevice = mip === undefined && chosen.methods.some(isOnDevice);
  const settings = await ruleSettingsOf(problem, options, warnings, takesDevice);
  for (const { name } of problem.goal ? [] : settings.rules.filter(isOwn))
    warnings.add(
      "assumed",
      `the bound and any proof rest on the rule ${JSON.stringify(name)}, which is taken on trust; multihit check-rule tests it`,
    );
  const usable = mip ? 1 : threadsOf(threads, warnings);
  return {
    ...settings,
    ...chosen,
    isDefault: options.rules === undefined,
    isWhole: mip !== undefined,
    threads: usable,
    device: takesDevice
      ? await deviceWishOf(problem, options.device, named.find(isOnDevice), usable, warnings)
      : undefined,
    seed: seed ?? 1,
    mip,
  };
}
