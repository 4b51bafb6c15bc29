import { spawn } from "node:child_process";
import { mkdtemp, open, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { parseSolution } from "../formats/solution.js";
import { writeLines } from "../formats/write/lines.js";
import { paceLines } from "../formats/write/plain.js";
import { describeShortfall, verify } from "../instance/check.js";
import type { Instance } from "../instance/instance.js";
import { secondsSince } from "../support/deadline.js";
import { messageOf } from "../support/errors.js";
import type { CommandConfig } from "./configs.js";
import type { Outcome } from "./records.js";

const FILE_PLACEHOLDER = "{file}";
const OUT_OF_MEMORY = /out of memory|bad_alloc|MemoryError|memory allocation .* failed|Cannot allocate/i;

/** The state and message for a process that died with these last words. */
export function failure(how: string, stderr: string): Outcome {
  const lastLine = stderr.trim().split("\n").at(-1)?.slice(0, 300);
  return {
    state: OUT_OF_MEMORY.test(stderr) ? "out-of-memory" : "crashed",
    message: lastLine ? `${how}: ${lastLine}` : how,
  };
}

/** Runs a PACE solver, without a shell, and checks its answer. The parent process enforces the limits. */
export async function runOutsideCommand(
  config: CommandConfig,
  instance: Instance,
  cwd: string,
  scratch: string,
  onStart: () => void,
): Promise<Outcome> {
  const folder = await mkdtemp(join(scratch, "run-"));
  const [input, output, errors] = ["instance.hgr", "stdout", "stderr"].map((name) => join(folder, name));
  await writeLines(input, paceLines(instance));
  const files = await Promise.all([open(input), open(output, "w"), open(errors, "w")]);
  try {
    const [program, ...args] = config.command.map((word) => word.replaceAll(FILE_PLACEHOLDER, () => input));
    onStart();
    const started = performance.now();
    const fault = await new Promise<string | undefined>((resolve) => {
      spawn(program, args, { cwd, stdio: files.map(({ fd }) => fd) })
        .on("error", (error) => resolve(`cannot start (${error.message})`))
        .on("exit", (code, signal) => resolve(code === 0 ? undefined : `ended with ${signal ?? `exit code ${code}`}`));
    });
    const seconds = { reduce: 0, solve: secondsSince(started) };
    if (fault) return failure(fault, await readFile(errors, "utf8"));
    return { ...(await checkAnswer(instance, await readFile(output, "utf8"))), seconds };
  } finally {
    await Promise.all(files.map((file) => file.close()));
    await rm(folder, { recursive: true, force: true });
  }
}

async function checkAnswer(instance: Instance, text: string): Promise<Outcome> {
  try {
    const vertices = await parseSolution("its output", text, {
      graph: instance,
      labels: instance.labels,
      description: "the instance",
    });
    const { valid, objective, shortfalls } = verify(
      instance,
      vertices.map((vertex) => instance.labels[vertex]),
    );
    return valid
      ? { state: "finished", objective }
      : { state: "wrong-answer", message: describeShortfall(shortfalls[0]) };
  } catch (error) {
    return { state: "wrong-answer", message: messageOf(error) };
  }
}
