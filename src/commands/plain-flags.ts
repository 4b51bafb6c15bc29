// Loading yargs takes longer than solving an easy instance, so command lines of the plainest kind do without it.
import type { Options } from "yargs";

type Value = string | number | boolean;

/** Words that yargs would take for a flag, for a boolean's value, or for a call for help, or would unquote. */
const SPECIAL_WORD = /^(-.|["']|(true|false|help)?$)/s;

/** The flags as yargs would give them. Undefined for any mistake and any other spelling, which are left to yargs. */
export function parsePlainly(
  words: readonly string[],
  table: Readonly<Record<string, Options>>,
  positionals: readonly string[],
): Record<string, Value> | undefined {
  const given = new Map<string, Value>();
  const open = [...positionals];
  for (let at = 0; at < words.length; at++) {
    const isFlag = /^-./.test(words[at]);
    const [, flag = words[at], attached] = /^(--[^=]+)=(.*)/s.exec(words[at]) ?? [];
    const name = isFlag ? nameOf(flag, table) : open.shift();
    if (name === undefined || given.has(name) || isFlag === positionals.includes(name)) return undefined;
    const isBoolean = table[name].type === "boolean";
    if (isBoolean && attached !== undefined) return undefined;
    const value = isBoolean || parseValue(attached ?? words[isFlag ? ++at : at], table[name]);
    if (value === undefined) return undefined;
    given.set(name, value);
  }
  const isLacking = ([name, flag]: [string, Options]): boolean =>
    !given.has(name) && (flag.demandOption === true || "default" in flag);
  if (Object.entries(table).some(isLacking)) return undefined;
  return Object.fromEntries(
    [...given].flatMap(([name, value]) => keysOf(name, table[name]).map((key) => [key, value])),
  );
}

function keysOf(name: string, { alias = [] }: Options): string[] {
  return [name, name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()), alias].flat();
}

function nameOf(word: string, table: Readonly<Record<string, Options>>): string | undefined {
  const letter = /^-(\w)$/.exec(word)?.[1];
  return Object.keys(table).find((name) => (letter ? table[name].alias === letter : word === `--${name}`));
}

function parseValue(word: string | undefined, { type, choices, coerce }: Options): Value | undefined {
  if (word === undefined || SPECIAL_WORD.test(word)) return undefined;
  if (choices) return choices.includes(word) ? word : undefined;
  if (type === "number") return /^(0|[1-9]\d{0,14})(\.\d+)?$/.test(word) ? Number(word) : undefined;
  return coerce ? coerce(word) : word;
}
