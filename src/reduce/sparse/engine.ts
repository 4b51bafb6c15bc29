import type { Hypergraph } from "../../instance/hypergraph.js";
import type { RuleName } from "../../options/choices.js";
import { secondsSince } from "../../support/deadline.js";
import { keepWarm } from "../../support/keep-warm.js";
import { addToTally } from "../rules.js";
import { chainSteps, type Step } from "../step.js";
import { Arena } from "./arena.js";
import { DELETED } from "./lists.js";
import { inInputOrder, inSearchOrder, isScattered } from "./locality.js";
import { planRules, type SparseContext } from "./plan.js";
import { takeFullEdges } from "./rules/fe-first.js";
import { HEAVY_SIZE, type Task } from "./task.js";
import { WorkList } from "./work-list.js";

/** A task stops after reading about this many list entries, so that cheaper tasks and the clock get a turn. */
const BATCH_SIZE = 2 ** 15;
/** After this many, it also stops as soon as an edge is full. */
const URGENT_AFTER = 1024;
const SLICE_MS = 20;

/** A task with what it has done so far. Its heavy items wait in a queue of their own. */
class Runner {
  count = 0;
  milliseconds = 0;
  heavy: WorkList | undefined = undefined;

  constructor(
    readonly task: Task,
    private readonly arena: Arena,
  ) {}

  /** Gives way early to `urgent`, the full edges, whose vertices need no other test once they are taken. */
  runBatch(queue: WorkList, urgent: WorkList): void {
    const { visitor, side } = this.task;
    const sizeLimit = queue === this.heavy ? 0x7fffffff : HEAVY_SIZE;
    for (let read = 0; read < BATCH_SIZE && queue.length > 0; ) {
      if (read > URGENT_AFTER && urgent.length > 0 && urgent !== queue) return;
      const item = queue.pop();
      const size = side.size(item);
      if (size === DELETED) continue;
      if (size > sizeLimit) {
        this.heavy ??= new WorkList(side.count, this.arena);
        this.heavy.push(item);
      } else {
        read += 1 + size;
        this.count += visitor.visit(item);
      }
    }
  }
}

/**
 * Runs batches for a slice of time, always of the cheapest task that has work, and tells whether work is left.
 * Heavy items come last: a long cascade of small changes then reads a hub's list once, not once for each step.
 */
function runSlice(runners: readonly Runner[]): boolean {
  let now = performance.now();
  for (const end = now + SLICE_MS; now < end; ) {
    const light = runners.find(({ task }) => task.queue.length > 0);
    const runner = light ?? runners.find(({ heavy }) => heavy !== undefined && heavy.length > 0);
    if (runner === undefined) return false;
    runner.runBatch(light === undefined && runner.heavy ? runner.heavy : runner.task.queue, runners[0].task.queue);
    const before = now;
    now = performance.now();
    runner.milliseconds += now - before;
  }
  return true;
}

/** Applies the rules, any but LP, until none applies or the deadline stops them. Each demand must be at least 1. */
export async function runSparse(input: Hypergraph, rules: readonly RuleName[], context: SparseContext): Promise<Step> {
  // A tracer knows the vertices and edges by the input's own numbers.
  if (context.tracer || !isScattered(input)) return runInArena(input, rules, context);
  const renumbered = inSearchOrder(input);
  return inInputOrder(chainSteps(renumbered, await runInArena(renumbered.kernel, rules, context)));
}

async function runInArena(input: Hypergraph, rules: readonly RuleName[], context: SparseContext): Promise<Step> {
  const arena = Arena.acquire();
  const started = performance.now();
  const first = rules.includes("fe") && !context.tracer ? takeFullEdges(input, arena) : undefined;
  if (first) addToTally(context.tallies, "fe", first.count, secondsSince(started));
  const rest = await runWorkLists(first?.step.kernel ?? input, rules, context, arena);
  const step = first ? chainSteps(first.step, rest) : rest;
  arena.release();
  return step;
}

async function runWorkLists(
  input: Hypergraph,
  rules: readonly RuleName[],
  context: SparseContext,
  arena: Arena,
): Promise<Step> {
  const { graph, tasks } = planRules(input, rules, context, arena);
  const runners = tasks.map((task) => new Runner(task, arena));
  while (!(await context.deadline.shouldStop()) && runSlice(runners));
  for (const { task, count, milliseconds } of runners)
    addToTally(context.tallies, task.rule, count, milliseconds / 1000);
  keepWarm(input.edgeVertices.length, [
    ...runners,
    ...tasks.map(({ visitor }) => visitor),
    graph.bitRows,
    context.deadline,
  ]);
  graph.bitRows?.release();
  return graph.toStep();
}
