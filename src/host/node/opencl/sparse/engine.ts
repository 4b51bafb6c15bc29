// The engine sparse-opencl: FE, DP and MD in rounds, on lists that stay on the device.
import type { Hypergraph } from "../../../../instance/hypergraph.js";
import type { RuleName } from "../../../../options/choices.js";
import { dominationRulesOf, type PassContext } from "../../../../reduce/deletion-pass.js";
import { addToTally } from "../../../../reduce/rules.js";
import type { Step } from "../../../../reduce/step.js";
import { hasDifferentValues } from "../../../../support/arrays.js";
import { secondsSince } from "../../../../support/deadline.js";
import type { Workspace } from "../device.js";
import { ResidentGraph } from "../graph/resident-graph.js";
import { Steps, type TestLimits, testLimitsOf } from "./steps.js";

export interface Limits extends TestLimits {
  /** A graph with fewer entries is not worth compacting before the end. */
  readonly compactFrom: number;
  /** How many rounds a graph gets to shrink in, before the host takes over. */
  readonly roundsFor: (graph: ResidentGraph) => number;
}

const COMPACT_FROM = 2 ** 16;
/** A graph is compacted once about this share of its entries is left. */
const COMPACT_AT = 1 / 4;
const ROUNDS = { least: 16, perEntryOfList: 8, most: 256 };

/** An idle round looks at each list's length, and the host would read its entries. So longer lists are worth more rounds. */
function roundsFor({ vertexCount, edgeCount, entryCount }: ResidentGraph): number {
  const rounds = (ROUNDS.perEntryOfList * entryCount) / Math.max(1, vertexCount + edgeCount);
  return Math.min(ROUNDS.most, Math.max(ROUNDS.least, rounds));
}

type Rule = readonly [name: RuleName, step: (steps: Steps) => number | Promise<number>];

/** `isSettled` says that none of those three rules applies to the kernel. Otherwise the host must go on. */
export async function runRounds(
  space: Workspace,
  input: Hypergraph,
  names: readonly RuleName[],
  context: PassContext,
  overrides: Partial<Limits> = {},
): Promise<{ step: Step; isSettled: boolean }> {
  const limits = { ...testLimitsOf(space.device), compactFrom: COMPACT_FROM, roundsFor, ...overrides };
  const { edgeRule, md } = dominationRulesOf(names);
  const rules: Rule[] = [];
  if (names.includes("fe")) rules.push(["fe", (steps) => steps.takeFullEdges()]);
  if (edgeRule) rules.push([edgeRule, (steps) => steps.dropSuperseded()]);
  if (md) rules.push(["md", (steps) => steps.discardDominated()]);
  const isWeighted = md && hasDifferentValues(input.weights);
  const bits = new BigUint64Array(input.weights.buffer, input.weights.byteOffset, isWeighted ? input.vertexCount : 0);
  const inputs = {
    weights: space.upload("ulong", bits),
    isWeighted: Number(isWeighted),
    pushing: Number(edgeRule === "dp"),
  };
  for (let graph = ResidentGraph.upload(space, input); ; ) {
    const steps = new Steps(graph, inputs, limits, context.deadline);
    const end = await applyInTurn(rules, steps, limits, context);
    graph = graph.compact(steps.states);
    if (end !== "shrunk") return { step: graph.download(), isSettled: end === "settled" && !steps.hasLeftOver };
  }
}

async function applyInTurn(
  rules: readonly Rule[],
  steps: Steps,
  limits: Limits,
  { deadline, tallies }: PassContext,
): Promise<"settled" | "shrunk" | "unfinished"> {
  const turns = rules.length * limits.roundsFor(steps.graph);
  // A step leaves nothing for its own rule to do.
  for (let turn = 0, settled = 0; settled < rules.length; turn++) {
    if (turn >= turns || (await deadline.shouldStop())) return "unfinished";
    if (turn % rules.length === 0 && hasShrunk(steps, limits)) return "shrunk";
    const [[name, step], started] = [rules[turn % rules.length], performance.now()];
    const count = await step(steps);
    addToTally(tallies, name, count, secondsSince(started));
    settled = count > 0 ? 1 : settled + 1;
  }
  return deadline.reason ? "unfinished" : "settled";
}

function hasShrunk({ graph, removedVertices, droppedEdges }: Steps, { compactFrom }: Limits): boolean {
  const share = (1 - removedVertices / graph.vertexCount) * (1 - droppedEdges / graph.edgeCount);
  return graph.entryCount >= compactFrom && share <= COMPACT_AT;
}
