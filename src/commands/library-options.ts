// From a command's flags to the library's options. They differ where a flag names a file.

import { readText } from "../formats/input/text.js";
import { namesIn } from "../formats/name-list.js";
import { parseSolution } from "../formats/solution.js";
import type { Instance, Label } from "../instance/instance.js";
import { checkValues, optionsFor } from "../options/check.js";
import { OPTIONS, type OptionName, type Options, type OptionsFor, type Use } from "../options/table.js";
import { isRulePath } from "../reduce/rules.js";
import { InputError, inputErrorAt } from "../support/errors.js";
import { Warnings } from "../support/warnings.js";
import { sayWarning } from "./terminal.js";

interface FileFlags {
  readonly file: string;
  readonly start?: string;
  readonly require?: string | readonly string[];
  readonly forbid?: string | readonly string[];
}

/** Without those that the reading has applied, and those that name vertices. It checks them, so call it before a long read. */
export async function optionsOf<Wanted extends Use>(use: Wanted, flags: FileFlags): Promise<OptionsFor<Wanted>> {
  if (flags.file === "-" && flags.start === "-") throw new InputError("only one of the two can come on standard input");
  const all = Object.entries(optionsFor(use, { ...flags, require: undefined, forbid: undefined, start: undefined }));
  const own: Record<string, unknown> = Object.fromEntries(
    all.filter(([name]) => !(OPTIONS[name as OptionName].uses as Use[]).includes("read")),
  );
  checkValues(own);
  return optionsFor(use, { ...own, rules: await withModulesLoaded(own.rules), onWarning: sayWarning });
}

/** The value of `rules`, with each path replaced by the rule in that file. Any other value is left for the library to judge. */
export async function withModulesLoaded(rules: unknown): Promise<Options["rules"]> {
  const words = [rules].flat();
  if (!words.every((word) => typeof word === "string") || !words.some(isRulePath)) return rules as Options["rules"];
  return (await import("../host/node/rule-files.js")).loadRules(rules as string | string[]);
}

/** "@FILE" stands for the names in that file, and "@@" for a label that starts with one "@". */
export async function readPins(
  flags: FileFlags,
  { labels }: Instance,
  warnings = new Warnings(sayWarning),
): Promise<Pick<Options, "require" | "forbid">> {
  const expand = async (word: string): Promise<string[]> =>
    /^@[^@]/.test(word) ? namesIn(await readText(word.slice(1)), labels, warnings, false) : [word.replace(/^@@/, "@")];
  const expandAll = async (given: FileFlags["require"]): Promise<string[] | undefined> =>
    given === undefined ? undefined : (await Promise.all([given].flat().map(expand))).flat();
  return { require: await expandAll(flags.require), forbid: await expandAll(flags.forbid) };
}

/** The labels in the file of `--start`, also those that the instance no longer has. */
export async function readStart({ start, file }: FileFlags, instance: Instance): Promise<Label[] | undefined> {
  if (start === undefined) return undefined;
  const [{ name, text }, { labels }, unknown] = [await readText(start), instance, [] as string[]];
  const onUnknown = (label: string): number => unknown.push(label);
  const vertices = await parseSolution(name, text, { graph: instance, labels, description: file, onUnknown });
  if (vertices.length > 0 || unknown.length === 0) return [...vertices.map((vertex) => labels[vertex]), ...unknown];
  const reason = `none of its labels, such as ${JSON.stringify(unknown[0])}, is a vertex of ${file}`;
  throw inputErrorAt(name, undefined, reason, { code: "unknown-label" });
}
