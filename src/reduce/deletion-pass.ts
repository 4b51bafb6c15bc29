import type { Hypergraph } from "../instance/hypergraph.js";
import type { RuleName } from "../options/choices.js";
import { type Deadline, secondsSince } from "../support/deadline.js";
import { addToTally, type RuleTallies } from "./rules.js";

/** Which of the paper's two domination steps an engine runs. */
export interface DominationRules {
  readonly edgeRule: "se" | "dp" | undefined;
  readonly md: boolean;
}

/** DP includes SE. */
export function dominationRulesOf(rules: readonly RuleName[]): DominationRules {
  return { edgeRule: rules.includes("dp") ? "dp" : rules.includes("se") ? "se" : undefined, md: rules.includes("md") };
}

export interface PassContext {
  readonly deadline: Deadline;
  /** The pass adds its counts and times here. */
  readonly tallies: RuleTallies;
}

/** 1 for each vertex and edge that stays. */
export interface Survivors {
  readonly vertexKept: Uint8Array;
  readonly edgeKept: Uint8Array;
}

/**
 * Applies rules that only delete, until none applies or the deadline stops it; a partial result is still sound.
 * Each edge of `graph` demands at least 1 and at most its size.
 */
export type DeletionPass = (graph: Hypergraph, context: PassContext) => Promise<Survivors>;

export function keepAll(graph: Hypergraph): Survivors {
  return { vertexKept: new Uint8Array(graph.vertexCount).fill(1), edgeKept: new Uint8Array(graph.edgeCount).fill(1) };
}

/** Algorithms 3 and 6: the edge step, then the vertex step, until neither deletes. Each returns how many it did. */
export async function alternate(
  rules: DominationRules,
  { deadline, tallies }: PassContext,
  steps: { readonly edges: () => Promise<number>; readonly vertices: () => Promise<number> },
): Promise<void> {
  const timed = async (rule: RuleName, step: () => Promise<number>): Promise<number> => {
    const started = performance.now();
    const deleted = await step();
    addToTally(tallies, rule, deleted, secondsSince(started));
    return deleted;
  };
  // Each step is exhaustive, so once both have run, one that deletes nothing leaves the other nothing new.
  for (let round = 0; !(await deadline.shouldStop()); round++) {
    const edges = rules.edgeRule ? await timed(rules.edgeRule, steps.edges) : 0;
    if (round > 0 && edges === 0) return;
    if (!rules.md || (await timed("md", steps.vertices)) === 0) return;
  }
}
