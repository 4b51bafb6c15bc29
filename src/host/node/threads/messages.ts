// What threads tell each other. Each has its own copy of a part, which checks a solution like any other.
import type { MessagePort } from "node:worker_threads";
import type { Counts } from "../../../instance/hypergraph.js";
import type { CrewMemory } from "../../../solve/portfolio/crew.js";
import type { Scheduler, WorkerContext } from "../../../solve/portfolio/scheduler.js";
import { FREE, type SharedPrices, type Source } from "../../../solve/subproblem.js";
import type { MethodTallies } from "../../../solve/types.js";

export interface WorkerTask extends Pick<WorkerContext, "seed" | "thread" | "threads"> {
  /** The work ends when this is closed. */
  readonly port: MessagePort;
  readonly methods: readonly string[];
}

/** A bound and fixed vertices hold only for solutions that beat the sender's target, so what sets that travels with them. */
export interface Update {
  readonly incumbent?: Counts;
  readonly ceiling: number;
  readonly lowerBound: number;
  readonly fixed?: Uint8Array;
  readonly prices?: SharedPrices;
  readonly prover: string;
}

export type ToWorker =
  | {
      readonly id: number;
      readonly source: Source;
      readonly crew: CrewMemory;
      readonly update: Update;
    }
  | { readonly id: number; readonly update: Update }
  | { readonly id: number; readonly isClosed: true };

export interface FromWorker {
  readonly id: number;
  readonly update: Update | undefined;
  /** Since its last message. */
  readonly tallies: MethodTallies;
  readonly warning: string | undefined;
}

/** Keeps one part in step with its copy on one other thread. */
export class Replica {
  /** What the other side is known to have. */
  private known = { objective: Infinity, ceiling: Infinity, lowerBound: -1, fixedCount: 0 };
  private knownPrices: SharedPrices | undefined = undefined;

  constructor(readonly scheduler: Scheduler) {}

  /** Undefined if the other side knows it all. */
  write(): Update | undefined {
    const { part, prover } = this.scheduler;
    const { objective, ceiling, lowerBound, fixedCount } = part;
    const { known } = this;
    const [isBetter, hasFixed] = [objective < known.objective, fixedCount > known.fixedCount];
    const prices = part.prices === this.knownPrices ? undefined : part.prices;
    if (!isBetter && !hasFixed && !prices && ceiling >= known.ceiling && lowerBound <= known.lowerBound)
      return undefined;
    this.known = { objective, ceiling, lowerBound, fixedCount };
    this.knownPrices = part.prices;
    return {
      incumbent: isBetter ? part.incumbent : undefined,
      ceiling,
      lowerBound,
      fixed: hasFixed ? part.fixed : undefined,
      prices,
      prover,
    };
  }

  read({ incumbent, ceiling, lowerBound, fixed, prices, prover }: Update): void {
    const { part } = this.scheduler;
    if (incumbent && part.offer(incumbent)) this.known.objective = part.objective;
    part.lowerCeiling(ceiling);
    if (prices && part.offerPrices(prices)) this.knownPrices = prices;
    if (lowerBound > part.lowerBound) this.scheduler.prover = prover;
    part.raiseBound(lowerBound);
    for (const [vertex, state] of fixed?.entries() ?? []) if (state !== FREE) part.fix(vertex, state);
  }
}
