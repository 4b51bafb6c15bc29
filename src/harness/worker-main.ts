// The process in which runs execute. See worker.ts for the other side.

import { rmSync } from "node:fs";
import type { Instance } from "../instance/instance.js";
import { goalOf } from "../questions/goals.js";
import { messageOf } from "../support/errors.js";
import { Warnings } from "../support/warnings.js";
import { atAlpha } from "./instances.js";
import { Stopwatch } from "./measure.js";
import { runOutsideCommand } from "./outside/command.js";
import { killGroup } from "./process-group.js";
import type { Outcome } from "./records.js";
import { Store } from "./store.js";
import type { WorkerReply, WorkerRequest } from "./worker.js";

const NO_MEMORY = /would need .* of memory|allocation failed|out of memory/i;
const [scratch] = process.argv.slice(2);

let stopwatch: Stopwatch | undefined;
let loaded: { fingerprint: string; instance: Instance } | undefined;

function reply(message: WorkerReply): void {
  process.send?.(message);
}

async function execute({ run, settings }: WorkerRequest): Promise<Outcome> {
  const [{ alpha, config, repetition }, { fingerprint, budget, cover }] = [run, run.instance];
  if (loaded?.fingerprint !== fingerprint)
    loaded = { fingerprint, instance: await new Store(settings.folder).readInstance(fingerprint) };
  const instance = atAlpha(loaded.instance, alpha);
  if ("command" in config) {
    const goal = goalOf(instance, { budget, cover }, new Warnings());
    return runOutsideCommand({ config, instance, goal, seed: repetition, scratch, ...settings }, () =>
      reply("started"),
    );
  }
  stopwatch ??= new Stopwatch(settings.device, settings.directory);
  await stopwatch.warmUp(config);
  // So that no run pays for the garbage of the one before.
  globalThis.gc?.();
  reply("started");
  return stopwatch.measure(config, instance, { budget, cover, timeLimit: settings.limits.seconds }, repetition);
}

process.on("message", (request: WorkerRequest) => {
  execute(request).then(reply, (error) =>
    reply({ state: NO_MEMORY.test(messageOf(error)) ? "out-of-memory" : "crashed", message: messageOf(error) }),
  );
});

// The harness was killed. Nothing that it started may live on.
process.on("disconnect", () => {
  rmSync(scratch, { recursive: true, force: true });
  killGroup(process.pid);
});
