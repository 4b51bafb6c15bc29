// What threads tell each other. Each has its own copy of a part, which checks a solution like any other.
import type { Counts } from "../../../instance/check.js";
import { FREE, type Source } from "../../../solve/board.js";
import type { Contest } from "../../../solve/portfolio/contest.js";
import type { MethodTallies } from "../../../solve/types.js";

/** A bound and fixed vertices hold only for solutions that beat the sender's target, so what sets that travels with them. */
export interface News {
  readonly best?: Counts;
  readonly ceiling: number;
  readonly lowerBound: number;
  readonly fixed?: Uint8Array;
  readonly prover: string;
}

export type ToHelper =
  | {
      readonly id: number;
      readonly source: Source;
      readonly trees: readonly SharedArrayBuffer[];
      readonly isOwn: boolean;
      readonly news: News;
    }
  | { readonly id: number; readonly news: News }
  | { readonly id: number; readonly isClosed: true };

export interface FromHelper {
  readonly id: number;
  readonly news: News | undefined;
  /** Since its last message. */
  readonly tallies: MethodTallies;
  readonly warning: string | undefined;
}

/** Keeps one part in step with its copy on one other thread. */
export class Correspondence {
  /** What the other side is known to have. */
  private known = { objective: Infinity, ceiling: Infinity, lowerBound: -1, fixedCount: 0 };

  constructor(readonly contest: Contest) {}

  /** Undefined if the other side knows it all. */
  write(): News | undefined {
    const { part, prover } = this.contest;
    const { objective, ceiling, lowerBound, fixedCount } = part;
    const { known } = this;
    const [isBetter, hasFixed] = [objective < known.objective, fixedCount > known.fixedCount];
    if (!isBetter && !hasFixed && ceiling >= known.ceiling && lowerBound <= known.lowerBound) return undefined;
    this.known = { objective, ceiling, lowerBound, fixedCount };
    return {
      best: isBetter ? part.best : undefined,
      ceiling,
      lowerBound,
      fixed: hasFixed ? part.fixed : undefined,
      prover,
    };
  }

  read({ best, ceiling, lowerBound, fixed, prover }: News): void {
    const { part } = this.contest;
    if (best && part.offer(best)) this.known.objective = part.objective;
    part.lowerCeiling(ceiling);
    if (lowerBound > part.lowerBound) this.contest.prover = prover;
    part.raiseBound(lowerBound);
    for (const [vertex, state] of fixed?.entries() ?? []) if (state !== FREE) part.fix(vertex, state);
  }
}
