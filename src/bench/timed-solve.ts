// One solve in a process of its own. It takes a file and the options as JSON, and prints a `TimedSolve`.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { solve } from "../api.js";
import { readInstance } from "../formats/read.js";
import type { SolveResult } from "../solve/types.js";
import { secondsSince } from "../support/deadline.js";

export interface TimedSolve extends Pick<SolveResult, "objective" | "lowerBound" | "provedBy" | "methods"> {
  readonly seconds: number;
  /** The processor time of the thread that had most. Only Linux tells it. */
  readonly busiestSeconds: number | undefined;
}

const THREADS = "/proc/self/task";

function nanosecondsByThread(): Map<string, number> {
  const ids = existsSync(THREADS) ? readdirSync(THREADS) : [];
  return new Map(ids.map((id) => [id, Number.parseInt(readFileSync(`${THREADS}/${id}/schedstat`, "latin1"), 10)]));
}

const instance = await readInstance(process.argv[2]);
const [before, started] = [nanosecondsByThread(), performance.now()];
const { objective, lowerBound, provedBy, methods } = await solve(instance, JSON.parse(process.argv[3]));
const seconds = secondsSince(started);
const spent = Array.from(nanosecondsByThread(), ([id, total]) => (total - (before.get(id) ?? 0)) / 1e9);
const busiestSeconds = spent.length > 0 ? Math.max(...spent) : undefined;
console.log(JSON.stringify({ objective, lowerBound, provedBy, methods, seconds, busiestSeconds } satisfies TimedSolve));
