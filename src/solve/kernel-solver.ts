import { availableParallelism } from "node:os";
import type { Hypergraph } from "../instance/hypergraph.js";
import { countUpTo } from "../support/arrays.js";
import type { Deadline } from "../support/deadline.js";
import { messageOf } from "../support/errors.js";
import { splitComponents } from "./components.js";
import { handOver } from "./mip/hand-over.js";
import type { MipSolver } from "./mip/protocol.js";
import { Part } from "./part.js";
import { Search } from "./search/search.js";
import { MergedTwins } from "./twins.js";
import type { SolverName } from "./types.js";

export interface KernelTask {
  readonly solver: SolverName;
  readonly threads: number | undefined;
  readonly deadline: Deadline;
  /** Called whenever a part may have moved. */
  readonly report: (parts: readonly Part[]) => void;
}

export interface KernelResult {
  readonly parts: readonly Part[];
  /** Why a MIP solver failed, if one did. */
  readonly warning?: string;
}

async function loadSolver(name: SolverName): Promise<MipSolver> {
  return name === "cbc" ? (await import("./mip/cbc.js")).solveWithCbc : (await import("./mip/highs.js")).solveWithHighs;
}

/** Solves a feasible kernel as far as the deadline allows. Each part ends with a checked solution and a true bound. */
export function solveKernel(kernel: Hypergraph, task: KernelTask): Promise<KernelResult> {
  return task.solver === "auto" ? solveByParts(kernel, task) : solveWhole(kernel, task);
}

/** Nothing of ours runs first, so this is the plain solver. */
async function solveWhole(graph: Hypergraph, task: KernelTask): Promise<KernelResult> {
  if (graph.demands.every((demand) => demand === 0)) return { parts: [] };
  const part = new Part({ graph, vertices: countUpTo(graph.vertexCount) });
  const warning = await tryMip(part, false, task, () => task.report([part]));
  if (!part.isSolved) part.estimate();
  return { parts: [part], warning };
}

async function solveByParts(kernel: Hypergraph, task: KernelTask): Promise<KernelResult> {
  const { deadline, threads = availableParallelism() } = task;
  const parts = splitComponents(kernel).map((component) => new Part(component));
  const report = (): void => task.report(parts);
  for (const part of parts) part.estimate();
  report();
  let lastSearch: Search | undefined;
  for (const part of parts) {
    if (part.isSolved || (await deadline.shouldStop())) continue;
    const search = new Search(part);
    await search.runWhile(() => search.isWithinBudget, deadline, report);
    if (!part.isSolved) lastSearch = search;
  }
  if (lastSearch === undefined) return { parts };
  const open = parts.filter((part) => !part.isSolved);
  const warning = await solveOpenParts(
    open,
    open.length < threads ? lastSearch : undefined,
    { ...task, threads },
    report,
  );
  return { parts, warning };
}

/**
 * Gives the parts to HiGHS side by side, smallest first, so that under a time limit a hard one keeps no easy one
 * waiting. With a thread to spare, `race` carries our own search on, and whichever finishes first ends the other.
 */
async function solveOpenParts(
  parts: readonly Part[],
  race: Search | undefined,
  task: KernelTask & { threads: number },
  report: () => void,
): Promise<string | undefined> {
  const queue = parts.values();
  const won = new AbortController();
  let isRacing = true;
  const cancelSolved = (): void => {
    if (race?.part.isSolved) won.abort();
    report();
  };
  let warning: string | undefined;
  const lane = async (): Promise<void> => {
    for (const part of queue) {
      const deadline = part === race?.part ? task.deadline.orWhen(won.signal) : task.deadline;
      const failure = await tryMip(part, true, { ...task, deadline }, report);
      if (part === race?.part) isRacing = false;
      warning ??= failure;
    }
  };
  const lanes = Array.from({ length: Math.min(task.threads, parts.length) }, lane);
  await Promise.all([...lanes, race?.runWhile(() => isRacing, task.deadline, cancelSolved)]);
  return warning;
}

/** Returns why the solver failed, if it did. The part keeps what was found until then. */
async function tryMip(part: Part, merge: boolean, task: KernelTask, report: () => void): Promise<string | undefined> {
  if (task.deadline.reason) return undefined;
  const solver = await loadSolver(task.solver);
  try {
    await handOver(
      part,
      merge ? new MergedTwins(part.graph, part.incidence) : undefined,
      solver,
      task.deadline,
      report,
    );
    return undefined;
  } catch (error) {
    return `${task.solver === "cbc" ? "CBC" : "HiGHS"} failed: ${messageOf(error)}`;
  }
}
