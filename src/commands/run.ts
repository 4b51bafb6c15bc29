import { existsSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { endIfGuarding } from "../host/node/rule-guard.js";
import { InputError } from "../support/errors.js";
import type { Command } from "./command.js";

/** A run that worked and whose answer is "no": an infeasible instance, a failed verify, a study that disagrees. */
export const EXIT_NEGATIVE = 1;
export const EXIT_BAD_INPUT = 2;
const EXIT_INTERNAL_ERROR = 3;

/** Runs the command that the command line calls, and reports what that throws. */
export async function runCommandLine(name: string, commands: readonly Command[], usage?: string): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE")
      report(name, new InputError(`cannot write to standard output (${error.message})`, { code: "file-access" }));
  });
  const words = process.argv.slice(2);
  try {
    for (const command of commands) {
      const running = command.runPlainly?.(words);
      if (running) return await running;
    }
    await (await import("./parser.js")).parserFor(name, words, commands, usage).parseAsync();
  } catch (error) {
    report(name, error);
  } finally {
    endIfGuarding();
  }
}

/** An output must not replace the input or another output. */
export function refuseSamePath(...paths: (string | undefined)[]): void {
  const given = paths.flatMap((path) => {
    if (!path || !existsSync(path)) return path ? resolve(path) : [];
    return statSync(path).isFile() ? realpathSync(path) : [];
  });
  if (new Set(given).size < given.length) throw new InputError("the input and each output must be different files");
}

function report(name: string, error: unknown): void {
  if (error instanceof InputError) {
    console.error(`${name}: ${error.message}`);
    process.exitCode = EXIT_BAD_INPUT;
  } else {
    console.error(`${name}: internal error; please report it.`, error);
    process.exitCode = EXIT_INTERNAL_ERROR;
  }
}
