import { labelsOf, selectionOf } from "../instance/check.js";
import { type Instance, type Label, refuseCopies, usesCopies } from "../instance/instance.js";
import { sizeOf, solve } from "../solve/solve.js";
import type { SolveResult as PlainResult } from "../solve/types.js";
import { Deadline, secondsSince } from "../support/deadline.js";
import { InputError } from "../support/errors.js";
import { listOptima } from "./enumerate.js";
import { OptimumSpace } from "./optimum-space.js";
import { Pinned } from "./pinned.js";
import type { ExplainOptions, SolveOptions, SolveResult } from "./types.js";

/** Where `solutions: "all"` stops. A number lifts that. */
const MOST_SOLUTIONS = 10_000;

/** `solve`, with any of the options that ask for more than one optimum of the instance as it is. */
export async function answer(input: Instance, options: SolveOptions): Promise<SolveResult> {
  const asked = (["solutions", "cover", "budget"] as const).filter((name) => options[name] !== undefined);
  if (asked.length > 1) throw new InputError(`--${asked[0]} and --${asked[1]} do not go together`);
  if (options.then !== undefined) return (await import("./second-aim.js")).answerInOrder(input, options, answer);
  if (input.traits && (asked[0] ?? options.copies) === undefined)
    return (await import("./distinguish.js")).tellApart(input, options);
  const deadline = new Deadline(options.timeLimit, options.signal);
  const pinned = new Pinned(input, options);
  if (asked[0] === "solutions") refuseCopies(pinned.whole, "--solutions");
  if (asked[0] === "cover" || asked[0] === "budget" || usesCopies(pinned.whole))
    return (await import("./partial/answer.js")).answerCounted(pinned, options, deadline);
  const count = options.solutions === "all" ? MOST_SOLUTIONS : options.solutions;
  if (count !== undefined && !(Number.isInteger(count) && count >= 1))
    throw new InputError(`solutions must be a whole number, 1 or more, or "all"; got ${options.solutions}`);
  const first = await solvePinned(pinned, options);
  return count === undefined ? first : withSolutions(first, pinned.instance, count, options, deadline);
}

export async function solvePinned(pinned: Pinned, options: ExplainOptions): Promise<PlainResult> {
  const forbidden = new Set(options.forbid?.map(String));
  const start = Array.isArray(options.start)
    ? options.start.filter((label) => !forbidden.has(String(label)))
    : options.start;
  const result = await solve(pinned.instance, { ...pinned.settled(options), start });
  return pinned.withCauses({ ...result, input: sizeOf(pinned.whole) });
}

async function withSolutions(
  first: PlainResult,
  instance: Instance,
  count: number,
  options: SolveOptions,
  deadline: Deadline,
): Promise<SolveResult> {
  if (first.status !== "optimal") return { ...first, solutions: [], complete: first.status === "infeasible" };
  const started = performance.now();
  const solutions: Label[][] = [];
  const { onSolution = (solution) => void solutions.push(solution) } = options;
  const space = await OptimumSpace.of(instance, selectionOf(instance.labels, first.solution), { ...options, deadline });
  let [found, hasMore] = [0, false];
  for await (const selection of listOptima(space)) {
    hasMore = found++ === count;
    if (hasMore) break;
    await onSolution(labelsOf(instance.labels, selection));
  }
  const seconds = { ...first.seconds, solve: first.seconds.solve + secondsSince(started) };
  return { ...first, ...space.answerIn(instance), seconds, solutions, complete: !hasMore && !deadline.reason };
}
