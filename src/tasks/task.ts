import type { ArgumentsCamelCase, Argv } from "yargs";
import { defineCommand } from "../cli/command.js";
import { runCommandLine } from "../cli/run.js";

/** Runs an npm script as a command of its own. npm moves to the package's root, but paths are meant from where the user is. */
export function runTask<Flags>(
  name: string,
  [usage, description]: readonly [string, string],
  builder: (parser: Argv) => Argv<Flags>,
  handler: (flags: ArgumentsCamelCase<Flags>) => Promise<void>,
): Promise<void> {
  process.chdir(process.env.INIT_CWD ?? ".");
  return runCommandLine(name, defineCommand(`$0 ${usage}`.trim(), description, builder, handler));
}
