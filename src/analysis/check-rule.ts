// Tests a user's rule against brute force, and beyond that against our own solver.
import { meetsDemands, weightOf } from "../instance/check.js";
import { type Counts, fromEdgeLists, type Hypergraph, verticesOf } from "../instance/hypergraph.js";
import type { InstanceData } from "../instance/instance.js";
import type { LoadedRule } from "../options/own-rule.js";
import { CheckedGraph } from "../reduce/own-rule.js";
import { liftCounts } from "../reduce/postsolve.js";
import { Driver } from "../solve/driver.js";
import { planOf } from "../solve/plan.js";
import { sumOf } from "../support/arrays.js";
import { Deadline } from "../support/deadline.js";
import { InputError } from "../support/errors.js";
import { Random } from "../support/random.js";
import { Warnings } from "../support/warnings.js";
import { tidy } from "../support/words.js";
import { complexityOf, randomSmall, randomWithTwins, type Small, simplerThan } from "./small-instances.js";

/** Shrinking ends in a local minimum, so it is tried on so many faulty instances. */
const FAULTS_SHRUNK = 60;
/** Brute force takes so many vertices. A larger instance counts as so many faults, and one beyond the last limit is not shrunk. */
const [MOST_FOR_BRUTE_FORCE, FAULTS_OF_LARGE, MOST_SHRUNK] = [10, 20, 200];
const TWINS_SHARE = 0.1;
const SOLVER_SECONDS = 30;

export interface Fault {
  readonly kind: "changes-optimum" | "does-not-lift" | "throws" | "does-not-end";
  readonly message: string;
}

export interface Tried {
  readonly kind: "small" | "twins" | "given";
  instances: number;
  fired: number;
  /** On how many the solver ran out of time. */
  undecided: number;
}

export interface RuleCheck {
  readonly rule: string;
  readonly tried: readonly Tried[];
  /** How many were tried, and on how many of those it changed something. */
  readonly instances: number;
  readonly fired: number;
  readonly fault?: Fault;
  readonly counterexample?: InstanceData;
}

/** Does the work, and returns false if it had to cut it short. */
export type Guard = (work: () => void, isLarge: boolean) => boolean;

/** The optimum lies from `bound` to `weight`. */
interface Optima {
  readonly weight: number;
  readonly bound?: number;
  readonly solutions: Counts[];
}

function allOptimaOf(graph: Hypergraph): Optima {
  const masks = Array.from(graph.demands, (_, edge) =>
    verticesOf(graph, edge).reduce((mask, vertex) => mask | (1 << vertex), 0),
  );
  const held = (bits: number): number => (bits === 0 ? 0 : 1 + held(bits & (bits - 1)));
  let best = { weight: Infinity, solutions: [] as Counts[] };
  for (let set = 0; set < 1 << graph.vertexCount; set++) {
    if (masks.some((mask, edge) => held(mask & set) < graph.demands[edge])) continue;
    const counts = new Uint8Array(graph.vertexCount).map((_, vertex) => (set >> vertex) & 1);
    const weight = weightOf(graph, counts);
    if (weight < best.weight) best = { weight, solutions: [] };
    if (weight === best.weight) best.solutions.push(counts);
  }
  return best;
}

async function optimaOf(graph: Hypergraph): Promise<Optima> {
  if (graph.vertexCount <= MOST_FOR_BRUTE_FORCE) return allOptimaOf(graph);
  const quiet = new Warnings();
  const driver = new Driver(await planOf({ graph }, { threads: 1 }, quiet), new Deadline(SOLVER_SECONDS), quiet);
  const { objective, lowerBound, counts } = await driver.solve({ graph });
  return { weight: objective, bound: lowerBound, solutions: counts ? [counts] : [] };
}

interface Trial {
  readonly hasFired: boolean;
  readonly isUndecided?: boolean;
  readonly fault?: Fault;
}

async function trial(rule: LoadedRule, { edges, demands, weights }: Small, guard: Guard): Promise<Trial> {
  const input = fromEdgeLists(weights.length, edges as number[][], demands as number[], Float64Array.from(weights));
  const graph = new CheckedGraph(input, rule);
  const failing = (kind: Fault["kind"], message: string): Trial => ({
    hasFired: graph.changes > 0,
    fault: { kind, message },
  });
  try {
    const hasEnded = guard(() => {
      while (graph.applyRule());
    }, weights.length > MOST_SHRUNK);
    if (!hasEnded) return failing("does-not-end", "a call of apply does not end");
  } catch (error) {
    if (error instanceof InputError) return failing("throws", error.reason);
    throw error;
  }
  if (graph.changes === 0) return { hasFired: false };
  const step = graph.toStep();
  const [before, after] = [await optimaOf(input), await optimaOf(step.kernel)];
  const [low, afterLow] = [before.bound ?? before.weight, after.bound ?? after.weight];
  const [isUndecided, weight] = [low < before.weight || afterLow < after.weight, tidy(after.weight + step.offset)];
  if (tidy(afterLow + step.offset) > tidy(before.weight) || weight < tidy(low)) {
    const then = weight === Infinity ? "there is no solution" : `it is ${isUndecided ? "about " : ""}${weight}`;
    return failing(
      "changes-optimum",
      `the optimum is ${isUndecided ? "about " : ""}${before.weight}, but after the rule ${then}`,
    );
  }
  return after.solutions.every((counts) => meetsDemands(input, liftCounts(step, counts)))
    ? { hasFired: true, isUndecided }
    : failing("does-not-lift", "an optimum of what the rule leaves fails an edge that it dropped");
}

function asData({ edges, demands, weights }: Small): InstanceData {
  const vertices = weights.map((_, vertex) => vertex);
  return {
    vertices,
    edges: edges.map((edge) => [...edge]),
    demands: [...demands],
    ...(weights.some((weight) => weight !== 1) && { weights: Object.fromEntries(weights.entries()) }),
  };
}

interface Faulty {
  readonly small: Small;
  readonly fault: Fault;
}

async function shrunk(rule: LoadedRule, { small, fault }: Faulty, guard: Guard): Promise<Faulty> {
  // Each further try of a rule that hangs would take as long.
  for (const simpler of fault.kind === "does-not-end" || small.weights.length > MOST_SHRUNK ? [] : simplerThan(small)) {
    const again = (await trial(rule, simpler, guard)).fault;
    if (again?.kind === fault.kind) return shrunk(rule, { small: simpler, fault: again }, guard);
  }
  return { small, fault };
}

function* instancesFor(count: number, seed: number, given: readonly Hypergraph[]): Generator<[Tried["kind"], Small]> {
  const [random, withTwins] = [new Random(seed), Math.floor(TWINS_SHARE * count)];
  for (let at = withTwins; at < count; at++) yield ["small", randomSmall(random)];
  for (let at = 0; at < withTwins; at++) yield ["twins", randomWithTwins(random)];
  for (const graph of given) {
    const edges = Array.from(graph.demands, (_, edge) => [...verticesOf(graph, edge)]);
    yield ["given", { edges, demands: [...graph.demands], weights: [...graph.weights] }];
  }
}

/** `given` are the user's own instances, each of which has a solution. */
export async function checkRule(
  rule: LoadedRule,
  count: number,
  seed: number,
  given: readonly Hypergraph[],
  guard: Guard,
): Promise<RuleCheck> {
  const [faults, tried]: [Faulty[], Tried[]] = [[], []];
  let effort = 0;
  for (const [kind, small] of instancesFor(count, seed, given)) {
    if (tried.at(-1)?.kind !== kind) tried.push({ kind, instances: 0, fired: 0, undecided: 0 });
    const [tally, { hasFired, isUndecided = false, fault }] = [
      tried[tried.length - 1],
      await trial(rule, small, guard),
    ];
    tally.instances++;
    tally.fired += Number(hasFired);
    tally.undecided += Number(isUndecided);
    if (fault === undefined) continue;
    faults.push(await shrunk(rule, { small, fault }, guard));
    effort += small.weights.length > MOST_FOR_BRUTE_FORCE ? FAULTS_OF_LARGE : 1;
    if (effort >= FAULTS_SHRUNK || fault.kind === "does-not-end") break;
  }
  const rank = ({ fault }: Faulty): number => Number(fault.kind !== "changes-optimum");
  const [worst] = faults.sort((a, b) => rank(a) - rank(b) || complexityOf(a.small) - complexityOf(b.small));
  const [instances, fired] = (["instances", "fired"] as const).map((field) => sumOf(tried.map((each) => each[field])));
  return {
    rule: rule.name,
    instances,
    fired,
    tried,
    ...(worst && { fault: worst.fault, counterexample: asData(worst.small) }),
  };
}
