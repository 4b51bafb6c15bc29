// Runs an outside program under a time limit. This process must lead the group that the program joins.
import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, openSync, readSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { secondsSince } from "../../support/deadline.js";
import { groupMembers } from "../process-group.js";

const POLL_MS = 20;

export interface Launch {
  readonly command: readonly string[];
  readonly cwd: string;
  /** Files, not pipes: a program can open those again as /dev/stdout, and never waits for us to read. */
  readonly stdio: readonly [input: string, output: string, errors: string];
  readonly limitSeconds: number;
  readonly graceSeconds: number;
  /** None for a program that ends by its own clock. */
  readonly signal: NodeJS.Signals | undefined;
  readonly onLine: (line: string, seconds: number) => void;
}

export interface Ending {
  readonly seconds: number;
  readonly reachedLimit: boolean;
  /** Whether it was still running when the grace had passed. */
  readonly wasKilled: boolean;
  /** The exit code, or in words what happened instead. */
  readonly exit: number | string;
}

/** Gives each call the whole lines that the file has gained since the last. */
function lineReader(descriptor: number): () => string[] {
  const chunk = Buffer.alloc(2 ** 16);
  let rest = "";
  return () => {
    for (let length = readSync(descriptor, chunk); length > 0; length = readSync(descriptor, chunk))
      rest += chunk.toString("latin1", 0, length);
    const lines = rest.split("\n");
    rest = lines.pop() ?? "";
    return lines;
  };
}

/** The program and all that it started: behind a wrapper script, it is the solver that must hear the signal. */
function family(child: ChildProcess): number[] {
  const others = groupMembers(process.pid).map(({ pid }) => pid);
  const isRunning = child.pid !== undefined && child.exitCode === null && child.signalCode === null;
  return [...new Set([...(isRunning ? [child.pid as number] : []), ...others])].filter((pid) => pid !== process.pid);
}

function signalFamily(child: ChildProcess, signal: NodeJS.Signals): void {
  for (const pid of family(child)) {
    try {
      process.kill(pid, signal);
    } catch {
      // It has ended already.
    }
  }
}

/** At the limit it sends the signal, waits out the grace, and kills what is left. */
export async function runProcess(launch: Launch): Promise<Ending> {
  const { command, cwd, stdio, limitSeconds, graceSeconds, onLine } = launch;
  const descriptors = [
    openSync(stdio[0], "r"),
    openSync(stdio[1], "w"),
    openSync(stdio[2], "w"),
    openSync(stdio[1], "r"),
  ];
  const newLines = lineReader(descriptors[3]);
  const started = performance.now();
  const child = spawn(command[0], command.slice(1), { cwd, stdio: descriptors.slice(0, 3) });
  let end: Pick<Ending, "exit" | "seconds"> | undefined;
  const ended = new Promise<Ending["exit"]>((resolve) => {
    child.on("error", (error) => resolve(`cannot start (${error.message})`));
    child.on("exit", (code, signal) => resolve(code ?? `ended with ${signal}`));
  }).then((exit) => {
    end = { exit, seconds: secondsSince(started) };
    return end;
  });
  const watchWhile = async (isRunning: () => boolean, until: number): Promise<boolean> => {
    while (isRunning() && secondsSince(started) < until) {
      await sleep(POLL_MS);
      for (const line of newLines()) onLine(line, Math.min(secondsSince(started), end?.seconds ?? Infinity));
    }
    return isRunning();
  };
  try {
    const reachedLimit = await watchWhile(() => end === undefined, limitSeconds);
    if (reachedLimit && launch.signal) signalFamily(child, launch.signal);
    const wasKilled = reachedLimit && (await watchWhile(() => family(child).length > 0, limitSeconds + graceSeconds));
    signalFamily(child, "SIGKILL");
    const { exit, seconds } = await ended;
    for (const line of newLines()) onLine(line, seconds);
    return { exit, seconds, reachedLimit, wasKilled };
  } finally {
    for (const descriptor of descriptors) closeSync(descriptor);
  }
}
