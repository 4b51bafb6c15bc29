// The process in which runs execute. See worker.ts for the other side.

import { rmSync } from "node:fs";
import { paceSolution } from "../formats/solution.js";
import { writeFileAtomically } from "../host/node/files/write-file.js";
import { asAsked } from "../instance/existing.js";
import { wholeProblemOf } from "../instance/goal.js";
import type { Label } from "../instance/instance.js";
import { messageOf } from "../support/errors.js";
import { Warnings } from "../support/warnings.js";
import { Stopwatch } from "./measure.js";
import { runOutsideCommand } from "./outside/command.js";
import { killGroup } from "./process-group.js";
import type { Outcome } from "./records.js";
import { Store, type StoredInstance } from "./store.js";
import type { WorkerReply, WorkerRequest } from "./worker.js";

const NO_MEMORY = /would need .* of memory|allocation failed|out of memory/i;
const [scratch] = process.argv.slice(2);

let stopwatch: Stopwatch | undefined;
let loaded: ({ fingerprint: string } & StoredInstance) | undefined;

function reply(message: WorkerReply): void {
  process.send?.(message);
}

async function execute({ run, settings }: WorkerRequest): Promise<Outcome> {
  const [{ alpha, config, repetition }, { fingerprint, budget, cover }] = [run, run.instance];
  if (loaded?.fingerprint !== fingerprint)
    loaded = { fingerprint, ...(await new Store(settings.folder).readInstance(fingerprint)) };
  const [instance, asked] = [
    asAsked(loaded.instance, { alpha: alpha ?? undefined }),
    { budget, cover, ...loaded.pins },
  ];
  const { labels } = loaded;
  const keep = async (numbers: readonly Label[]): Promise<void> => {
    if (!settings.store?.includes("solutions")) return;
    const solution = paceSolution(numbers.map((number) => labels[Number(number) - 1]));
    await writeFileAtomically(new Store(settings.folder).solutionPath(run), solution);
  };
  if ("command" in config) {
    const problem = wholeProblemOf(instance, asked, new Warnings());
    return runOutsideCommand({ config, instance, problem, seed: repetition, scratch, keep, ...settings }, () =>
      reply("started"),
    );
  }
  stopwatch ??= new Stopwatch(settings.device, settings.directory);
  await stopwatch.warmUp(config);
  // So that no run pays for the garbage of the one before.
  globalThis.gc?.();
  reply("started");
  return stopwatch.measure(config, instance, { ...asked, timeLimit: settings.limits.seconds }, repetition, keep);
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
