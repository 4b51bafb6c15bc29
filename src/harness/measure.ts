import { solve } from "../api.js";
import { generateGirg } from "../generators/girg.js";
import { generateScreen } from "../generators/screen.js";
import { OUT_OF_MEMORY } from "../host/node/mip/highs-failure.js";
import { loadRules } from "../host/node/rule-files.js";
import { createInstance } from "../instance/create.js";
import type { Instance, Label } from "../instance/instance.js";
import { NO_DEVICE } from "../options/choices.js";
import type { Progress } from "../options/progress.js";
import type { SolveOptions } from "../options/table.js";
import { type AnyRule, isOwn } from "../reduce/rules.js";
import { OUT_OF_METHODS } from "../solve/portfolio/portfolio.js";
import { secondsSince } from "../support/deadline.js";
import { type SolveConfig, usesOpencl } from "./configs.js";
import type { Outcome } from "./records.js";
import { Trace } from "./trace.js";

/** Tests, which time nothing, do without. */
const WARM_UP_SECONDS = process.env.MULTIHIT_TEST_COLD ? 0 : 0.5;
const WARM_UP_ALPHAS = [1, 3, 10];

/** Takes a run's checked solution, once the clock has stopped. */
export type Keep = (solution: readonly Label[]) => Promise<void>;

/** Times our own configs inside one worker process, each after a warm-up of its own. */
export class Stopwatch {
  private readonly setupSeconds: NonNullable<Outcome["setupSeconds"]> = {};
  private samples: Instance[] | undefined;
  /** Of each config that is warm. */
  private readonly rules = new Map<string, AnyRule[] | undefined>();

  /** The paths of a user's own rules are relative to `directory`. */
  constructor(
    private readonly device: number | string | undefined,
    private readonly directory: string,
  ) {}

  /** Pays the one-off costs, then lets the JIT compile the config's code on small instances of both kinds. */
  async warmUp(config: SolveConfig): Promise<void> {
    if (this.rules.has(config.name)) return;
    this.rules.set(config.name, config.rules === undefined ? undefined : await loadRules(config.rules, this.directory));
    const tiny = createInstance({ edges: [[1, 2]] });
    if (this.setupSeconds.highs === undefined && config.solver !== "cbc") {
      const started = performance.now();
      await solve(tiny, { rules: [], solver: "highs" });
      this.setupSeconds.highs = secondsSince(started);
    }
    if (usesOpencl(config)) this.noteSetup((await solve(tiny, this.optionsOf(config))).seconds);
    for (let turn = 0, started = performance.now(); secondsSince(started) < WARM_UP_SECONDS; turn++) {
      this.samples ??= [generateGirg({ stations: 3000 }), generateScreen({ compounds: 2000 }).toInstance()];
      const alpha = WARM_UP_ALPHAS[turn % WARM_UP_ALPHAS.length];
      // A user's own rule may be too slow for the samples, or wrong on them.
      const rules = this.rules.get(config.name)?.filter((rule) => !isOwn(rule));
      await solve(this.samples[turn % this.samples.length], { ...this.optionsOf(config), rules, alpha });
    }
  }

  async measure(
    config: SolveConfig,
    instance: Instance,
    question: SolveOptions,
    repetition: number,
    keep: Keep,
  ): Promise<Outcome> {
    const hasBudget = question.budget !== undefined;
    const trace = new Trace(hasBudget);
    const onProgress = ({ seconds, objective, lowerBound, covered, coveredBound }: Progress): void =>
      hasBudget ? trace.add(seconds, covered, coveredBound) : trace.add(seconds, objective, lowerBound);
    const result = await solve(instance, {
      ...this.optionsOf(config),
      ...question,
      seed: config.seed ?? repetition,
      onProgress,
    });
    const { status, objective, lowerBound, covered, coveredBound, seconds, warning } = result;
    this.noteSetup(seconds);
    if (objective < Infinity) await keep(result.solution);
    const failed = warning?.includes(OUT_OF_MEMORY) ? "out-of-memory" : "crashed";
    const state =
      status === "time-limit" || warning === OUT_OF_METHODS
        ? "timed-out"
        : status === "interrupted"
          ? failed
          : "finished";
    if (status !== "infeasible") onProgress({ ...result, seconds: seconds.reduce + seconds.solve });
    const values = status === "infeasible" ? { objective: null, lowerBound: null } : { objective, lowerBound };
    const times = { seconds: { reduce: seconds.reduce, solve: seconds.solve }, setupSeconds: this.setupSeconds };
    const { kernel, offset, rules, methods, provedBy, device } = result;
    const how = { trace: trace.points, kernel, offset, rules, methods, provedBy, device };
    return { state, message: warning, ...values, covered, coveredBound, ...how, ...times };
  }

  /** Each engine builds its own kernels, and `auto` opens a GPU only once an instance is large enough. */
  private noteSetup({ setup }: { setup: number }): void {
    if (setup > 0) this.setupSeconds.opencl = (this.setupSeconds.opencl ?? 0) + setup;
  }

  private optionsOf(config: SolveConfig): SolveOptions {
    const { engine, solver, methods, threads } = config;
    return {
      rules: this.rules.get(config.name),
      engine,
      solver,
      methods,
      threads,
      device: usesOpencl(config) || this.device === NO_DEVICE ? this.device : undefined,
    } as SolveOptions;
  }
}
