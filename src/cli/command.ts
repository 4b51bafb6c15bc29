import type { ArgumentsCamelCase, Argv } from "yargs";

/** Adds one command to the parser. */
export type Command = (parser: Argv) => Argv;

/** Handlers import what they need themselves, so that one command does not pay for loading all the others. */
export function defineCommand<Flags>(
  usage: string,
  description: string,
  builder: (parser: Argv) => Argv<Flags>,
  handler: (flags: ArgumentsCamelCase<Flags>) => Promise<void>,
): Command {
  const positionals = Array.from(usage.matchAll(/<(\w+)>/g), ([, name]) => name);
  // Without `nargs`, yargs loses a positional "-".
  const build = (parser: Argv): Argv<Flags> =>
    positionals.reduce((built, name) => built.nargs(name, 1), builder(parser));
  return (parser) => parser.command(usage, description, build, handler);
}
