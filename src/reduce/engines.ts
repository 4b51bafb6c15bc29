// Which engine runs the built-in rules in one call, and how it shares them with the sparse one.
import { extras, extrasFor } from "#extras";
import type { Hypergraph } from "../instance/hypergraph.js";
import type { DeviceEngineName, RuleName } from "../options/choices.js";
import { secondsSince } from "../support/deadline.js";
import { InputError } from "../support/errors.js";
import { remedy } from "../support/notices.js";
import type { Warnings } from "../support/warnings.js";
import { type DeletionPass, dominationRulesOf, type PassContext } from "./deletion-pass.js";
import type { DeviceEngine } from "./device-engine.js";
import { addToTally, type RuleTallies } from "./rules.js";
import { runSparse } from "./sparse/engine.js";
import { chainSteps, deletionStep, identityStep, type Step } from "./step.js";
import type { DeviceInfo, ReductionSummary } from "./types.js";

/** Applies some of the rules until none of them applies. */
export type Pass = (graph: Hypergraph, context: PassContext) => Promise<Step>;

export interface Engine extends Pick<ReductionSummary, "device"> {
  readonly name: ReductionSummary["engine"];
  /** For loading the driver and building the kernels, which happens once in a process. */
  readonly setupSeconds: number;
  /** For at least one rule, and for any but LP. */
  passes(rules: readonly RuleName[]): Pass[];
}

const DOMINATION_RULES: readonly RuleName[] = ["se", "dp", "md"];
const isDeviceRule = (rule: RuleName): boolean => rule === "fe" || DOMINATION_RULES.includes(rule);
/** From this size on, the sparse engine takes about a second, which is what a driver's set-up may cost. */
export const GPU_INCIDENCES = 3e6;
/** Nothing can cut that set-up short, so it is not risked with less time than this for the rules. */
const GPU_SECONDS = 2;

/** Gives the seconds since now, without any set-up that the engine does meanwhile. */
export function stopwatchFor(engine: Engine): () => number {
  const [started, setupBefore] = [performance.now(), engine.setupSeconds];
  return () => secondsSince(started) - (engine.setupSeconds - setupBefore);
}

export function deleting(pass: DeletionPass): Pass {
  return async (graph, context) => deletionStep(graph, await pass(graph, context));
}

export const SPARSE: Engine = {
  name: "sparse",
  setupSeconds: 0,
  passes: (rules) => (rules.length > 0 ? [(graph, context) => runSparse(graph, rules, context)] : []),
};

/** The paper's algorithms have SE, DP and MD. They take turns with the sparse engine, which runs the other rules. */
function besideSparse(pass: Pass, rules: readonly RuleName[]): Pass[] {
  return [pass, ...SPARSE.passes(rules.filter((rule) => !DOMINATION_RULES.includes(rule)))];
}

/** The device goes first. The sparse engine then finishes with all rules, so that no cascade passes back and forth. */
function beforeSparse(run: DeviceEngine["run"], rules: readonly RuleName[]): Pass[] {
  if (!rules.some(isDeviceRule)) return SPARSE.passes(rules);
  const pass: Pass = async (graph, context) => {
    const { step, isSettled } = await run(graph, rules, context);
    if ((isSettled && rules.every(isDeviceRule)) || context.deadline.reason) return step;
    return chainSteps(step, await runSparse(step.kernel, rules, { ...context, isSettled }));
  };
  return [pass];
}

export async function openMatrix(): Promise<Engine> {
  const { matrixPass } = await import("./matrix/engine.js");
  return {
    name: "matrix",
    setupSeconds: 0,
    passes: (rules) => besideSparse(deleting(matrixPass(dominationRulesOf(rules))), rules),
  };
}

/** An engine that the user has named never gives way to another. Its faults name the way out instead. */
export async function openNamed(name: DeviceEngineName, wish: string | number | undefined): Promise<Engine> {
  const started = performance.now();
  const opened = await extrasFor("OpenCL").openOnDevice(name, wish);
  const run: DeviceEngine["run"] = (...task) =>
    opened.run(...task).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.reason, {
        code: error.code,
        remedies: [remedy({ engine: "sparse" }, "to do without the device")],
      });
    });
  return {
    name,
    device: opened.device,
    setupSeconds: opened.isNew ? secondsSince(started) : 0,
    passes: (rules) =>
      name === "opencl"
        ? besideSparse(async (graph, context) => (await run(graph, rules, context)).step, rules)
        : beforeSparse(run, rules),
  };
}

/** The engine `auto`. It is the sparse one, unless a graph comes that is large enough to repay the set-up of a GPU. */
export class GpuIfWorthIt implements Engine {
  name: Engine["name"] = "sparse";
  device?: DeviceInfo;
  setupSeconds = 0;
  private gpu: DeviceEngine | undefined;
  private hasLooked = false;

  constructor(
    private readonly warnings: Warnings,
    private readonly wish?: string | number,
  ) {}

  passes(rules: readonly RuleName[]): Pass[] {
    const [[onHost], [onGpu]] = [SPARSE.passes(rules), beforeSparse((...task) => this.run(...task), rules)];
    const pass: Pass = async (graph, context) => {
      const isLarge = graph.edgeVertices.length >= GPU_INCIDENCES && rules.some(isDeviceRule);
      if (isLarge && !this.hasLooked && context.deadline.secondsLeft >= GPU_SECONDS) await this.lookForGpu();
      return (isLarge && this.gpu ? onGpu : onHost)(graph, context);
    };
    return [pass];
  }

  private async lookForGpu(): Promise<void> {
    const [started, host] = [performance.now(), extras()];
    this.hasLooked = true;
    if (!host?.mayHaveGpu()) return;
    this.gpu = await host.openOnGpu(this.wish).catch((error: unknown) => this.giveUp(error));
    if (this.gpu?.isNew !== false) this.setupSeconds = secondsSince(started);
  }

  /** The device only reads the host's graph, so after a fault the sparse engine starts from that. */
  private async run(
    graph: Hypergraph,
    rules: readonly RuleName[],
    context: PassContext,
  ): ReturnType<DeviceEngine["run"]> {
    const [gpu, tallies] = [this.gpu as DeviceEngine, {} as RuleTallies];
    const result = await gpu.run(graph, rules, { ...context, tallies }).catch((error: unknown) => this.giveUp(error));
    if (result === undefined) return { step: identityStep(graph), isSettled: false };
    for (const [rule, { count, seconds }] of Object.entries(tallies)) addToTally(context.tallies, rule, count, seconds);
    this.name = "sparse-opencl";
    this.device = gpu.device;
    return result;
  }

  private giveUp(error: unknown): undefined {
    if (!(error instanceof InputError)) throw error;
    this.warnings.add("failure", `the rules run on the processor, since ${error.reason}`);
    this.gpu = undefined;
    return undefined;
  }
}
