import { type ChildProcess, fork } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageFile } from "../host/node/paths.js";
import { failure } from "./failure.js";
import { graceOf } from "./outside/command.js";
import { groupMegabytes, killGroup } from "./process-group.js";
import type { Outcome, Run } from "./records.js";
import type { Study } from "./study.js";

const MEMORY_POLL_MS = 200;
/** The worker keeps the limit itself, and then checks the answer. It is killed only if it overstays by this much. */
const OVERSTAY_SECONDS = 5;
/** For loading and warming up, which the run's own limit does not cover. */
const PREPARATION_SECONDS = 300;

export interface RunSettings extends Pick<Study, "directory" | "device" | "limits" | "store"> {
  readonly folder: string;
}

export interface WorkerRequest {
  readonly run: Run;
  readonly settings: RunSettings;
}

export type WorkerReply = "started" | Outcome;

/** A process that executes one run after another, and is replaced after any that does not finish. */
export class Worker {
  private running: { child: ChildProcess; scratch: string } | undefined;

  async execute(request: WorkerRequest): Promise<Outcome> {
    this.running ??= start();
    const outcome = await supervise(this.running.child, request);
    if (outcome.state !== "finished") this.stop();
    return outcome;
  }

  stop(): void {
    if (this.running === undefined) return;
    const { child, scratch } = this.running;
    this.running = undefined;
    if (child.pid !== undefined) killGroup(child.pid);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

function start(): { child: ChildProcess; scratch: string } {
  const scratch = mkdtempSync(join(tmpdir(), "multihit-worker-"));
  // In a group of its own, it can be ended with all that it started, and Ctrl-C reaches only the harness.
  const child = fork(packageFile("dist/harness/worker-main.js"), [scratch], {
    detached: true,
    execArgv: ["--expose-gc"],
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  return { child: child.on("error", () => {}), scratch };
}

function supervise(child: ChildProcess, request: WorkerRequest): Promise<Outcome> {
  const { seconds, megabytes } = request.settings.limits;
  return new Promise((resolve) => {
    let stderr = "";
    const finish = (outcome: Outcome): void => {
      clearTimeout(timer);
      clearInterval(memoryWatch);
      child.off("message", onMessage).off("exit", onExit).stderr?.off("data", onStderr);
      resolve(outcome);
    };
    const timeOut = (limit: number, message: string): NodeJS.Timeout =>
      setTimeout(() => finish({ state: "timed-out", message }), 1000 * limit);
    const onStderr = (chunk: Buffer): void => {
      stderr = (stderr + chunk).slice(-4000);
    };
    const onExit = (code: number | null, signal: string | null): void =>
      finish(failure(`the worker ended with ${signal ?? `exit code ${code}`}`, stderr));
    const onMessage = (reply: WorkerReply): void => {
      clearTimeout(timer);
      if (reply !== "started") finish(reply);
      else timer = timeOut(seconds + graceOf(request.settings.limits) + OVERSTAY_SECONDS, `killed after ${seconds} s`);
    };
    const checkMemory = (): void => {
      if (groupMegabytes(child.pid as number) > (megabytes as number))
        finish({ state: "out-of-memory", message: `killed above ${megabytes} MB` });
    };
    let timer = timeOut(PREPARATION_SECONDS, "killed while loading and warming up");
    const memoryWatch = megabytes === undefined ? undefined : setInterval(checkMemory, MEMORY_POLL_MS);
    child.on("message", onMessage).on("exit", onExit).stderr?.on("data", onStderr);
    child.send(request, (error) => error && finish(failure("the worker could not be reached", error.message)));
  });
}
