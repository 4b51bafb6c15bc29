// The entries of the option `for`, such as "sites:lat-column=Breite".
import { InputError, oneOf } from "../support/errors.js";
import { flagOf } from "../support/flag-words.js";
import type { OptionName, ReadOptions } from "./table.js";

const OF_ANY_TABLE = [
  "encoding",
  "decimal",
  "missing",
  "delimiter",
  "sheet",
  "header",
  "nameColumn",
  "skipColumn",
  "skipRow",
] as const;
const OF_PLACES = [...OF_ANY_TABLE, "latColumn", "lonColumn", "xColumn", "yColumn"] as const;
const OF_AMOUNTS = [...OF_ANY_TABLE, "valueColumn"] as const;
const LISTS: readonly OptionName[] = ["missing", "skipColumn", "skipRow"];

/** The options that name a second file, and those that each takes. */
export const OWN_OPTIONS = {
  sites: [...OF_PLACES, "weightColumn"],
  existing: OF_PLACES,
  weights: OF_AMOUNTS,
  edgeValues: OF_AMOUNTS,
  demands: OF_AMOUNTS,
} as const satisfies Partial<Record<OptionName, readonly OptionName[]>>;

export type FileOption = keyof typeof OWN_OPTIONS;
export const FILE_OPTIONS = Object.keys(OWN_OPTIONS) as FileOption[];

const wordOf = (option: string): string => flagOf(option).slice(2);

function named<Name extends string>(what: string, word: string, names: readonly Name[]): Name {
  const words = names.map(wordOf);
  return names[words.indexOf(oneOf(what, wordOf(word), words))];
}

export function parseEntry(entry: string | number): { file: FileOption; option: OptionName; value: string } {
  const [, fileWord, optionWord, value] = /^([\w-]+):([\w-]+)=(.*)$/s.exec(String(entry)) ?? [];
  if (value === undefined)
    throw new InputError(
      `--for takes FILE:FLAG=VALUE, such as "sites:lat-column=Breite"; got ${JSON.stringify(entry)}`,
    );
  const file = named("file for --for", fileWord, FILE_OPTIONS);
  return { file, option: named(`flag for the file of ${wordOf(file)}`, optionWord, OWN_OPTIONS[file]), value };
}

/** A later entry replaces an earlier one, unless its option takes a list. */
export function ownOptions(entries: ReadOptions["for"], which: FileOption): ReadOptions {
  const own: Record<string, string | string[]> = {};
  for (const { file, option, value } of [entries ?? []].flat().map(parseEntry))
    if (file === which) own[option] = LISTS.includes(option) ? [...(own[option] ?? []), value] : value;
  return own;
}

/** The other way. `others` are the options that this file does not take. */
export function forEntries(which: FileOption, options: object): { entries: string[]; others: object } {
  const isOwn = ([option]: [string, unknown]): boolean => (OWN_OPTIONS[which] as readonly string[]).includes(option);
  const entries = Object.entries(options)
    .filter(isOwn)
    .flatMap(([option, given]) => [given ?? []].flat().map((value) => `${wordOf(which)}:${wordOf(option)}=${value}`));
  return { entries, others: Object.fromEntries(Object.entries(options).filter((entry) => !isOwn(entry))) };
}
