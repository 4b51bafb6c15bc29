import yargs, { type Argv } from "yargs";
import { packageVersion } from "../host/node/paths.js";
import { optionNames } from "../options/table.js";
import { InputError } from "../support/errors.js";
import type { Command } from "./command.js";

const REPEATABLE = [...optionNames(({ kind }) => kind.isRepeatable === true), "on"].map((name) => name.toLowerCase());

/** The full parser, with help and a message for each mistake. A `usage` says that a command must be named. */
export function parserFor(name: string, words: readonly string[], commands: readonly Command[], usage?: string): Argv {
  refuseRepeatedFlags(words);
  const parser = yargs(words)
    .scriptName(name)
    .locale("en")
    .version(packageVersion())
    .parserConfiguration({ "parse-positional-numbers": false })
    .strict()
    .alias("help", "h")
    .wrap(Math.min(110, process.stdout.columns ?? 110))
    .fail((message, error) => {
      throw message ? new InputError(`${message}\nAdd --help to see the options.`) : error;
    });
  for (const command of commands) command.addTo(parser);
  return usage === undefined ? parser : parser.usage(usage).demandCommand(1, "Name a command.");
}

/** yargs would add them up: it reads "--alpha 2 --alpha 1" as 3. */
function refuseRepeatedFlags(args: readonly string[]): void {
  const flags = args.flatMap((arg) => /^--[\w-]+|^-o(?==|$)/.exec(arg) ?? []);
  const spelt = flags.map(
    (flag) => ({ "-o": "output", "--memory": "mem" })[flag] ?? flag.replaceAll("-", "").toLowerCase(),
  );
  const repeated = flags.find((_, at) => spelt.indexOf(spelt[at]) < at && !REPEATABLE.includes(spelt[at]));
  if (repeated) throw new InputError(`${repeated} is given twice`);
}
