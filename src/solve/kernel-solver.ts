import { extrasFor } from "#extras";
import type { Selection } from "../instance/check.js";
import type { Hypergraph } from "../instance/hypergraph.js";
import { countUpTo } from "../support/arrays.js";
import { secondsSince } from "../support/deadline.js";
import { messageOf } from "../support/errors.js";
import { splitComponents } from "./components.js";
import { handOver } from "./mip/hand-over.js";
import { Part } from "./part.js";
import type { Method } from "./portfolio/method.js";
import { type Findings, Portfolio, type PortfolioTask } from "./portfolio/portfolio.js";
import type { SolverName } from "./types.js";

export interface KernelTask extends Omit<PortfolioTask, "report"> {
  readonly solver: SolverName;
  /** Of the solver "auto". Default: all. */
  readonly methods?: readonly Method[];
  /** Vertices of the kernel to begin from, which need not be a solution. */
  readonly start: Selection | undefined;
  /** Called whenever a part may have moved. */
  readonly report: (parts: readonly Part[]) => void;
}

export interface KernelResult extends Findings {
  readonly parts: readonly Part[];
}

/** Solves a feasible kernel as far as the deadline allows. Each part ends with a checked solution and a true bound. */
export async function solveKernel(kernel: Hypergraph, task: KernelTask): Promise<KernelResult> {
  if (kernel.demands.every((demand) => demand === 0)) return { parts: [], methods: {}, provedBy: "rules" };
  if (task.solver !== "auto") return solveWhole(kernel, task.solver, task);
  const parts = splitComponents(kernel).map((component) => new Part(component));
  if (task.start) for (const part of parts) part.beginFrom(task.start);
  return { parts, ...(await new Portfolio({ ...task, report: () => task.report(parts) }, task.methods).solve(parts)) };
}

/** Nothing of ours runs first, so this is the plain solver. If it fails, the part keeps what was found until then. */
async function solveWhole(graph: Hypergraph, name: "highs" | "cbc", task: KernelTask): Promise<KernelResult> {
  const part = new Part({ graph, vertices: countUpTo(graph.vertexCount) });
  const solver = await extrasFor(name).mipSolver(name);
  const tally = { seconds: 0, solutions: 0, bounds: 0, proofs: 0 };
  const started = performance.now();
  const caller = new AbortController();
  let [{ objective, lowerBound }, warning] = [part, undefined as string | undefined];
  const report = (): void => {
    tally.solutions += Number(part.objective < objective);
    tally.bounds += Number(part.lowerBound > lowerBound);
    ({ objective, lowerBound } = part);
    try {
      task.report([part]);
    } catch (error) {
      // The caller's own fault is not the solver's.
      caller.abort({ error });
    }
  };
  try {
    if (!task.deadline.reason) await handOver(part, undefined, solver, task.deadline.orWhen(caller.signal), report);
  } catch (error) {
    warning = `${name === "cbc" ? "CBC" : "HiGHS"} failed: ${messageOf(error)}`;
  }
  if (caller.signal.aborted) throw caller.signal.reason.error;
  Object.assign(tally, { seconds: secondsSince(started), proofs: Number(part.isSolved) });
  if (!part.isSolved) part.estimate();
  return { parts: [part], warning, methods: { [name]: tally }, provedBy: tally.proofs > 0 ? name : "packing" };
}
