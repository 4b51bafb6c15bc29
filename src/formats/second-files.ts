// A file that an option names is read with options of its own, which `--for` gives.
import { checkValues } from "../options/check.js";
import { type FileOption, forEntries, ownOptions } from "../options/second-files.js";
import { InputError } from "../support/errors.js";
import { type Purpose, type Remedy, remedy } from "../support/notices.js";
import { Warnings } from "../support/warnings.js";
import { Input } from "./input/input.js";
import { blobSource } from "./input/source.js";
import type { ReadOptions } from "./options.js";

/** `shared` are those of the main file's options that it takes too. Every remedy that arises is turned into one for this file. */
export async function readSecondFile<Result>(
  which: FileOption,
  options: ReadOptions,
  read: (input: Input) => Promise<Result>,
  shared: ReadOptions = {},
): Promise<Result> {
  const [file, own, warnings] = [options[which] as string | Blob, ownOptions(options.for, which), new Warnings()];
  checkValues(own);
  const forThis = (each: Remedy): Remedy => {
    const { entries, others } = forEntries(which, each.options);
    return entries.length > 0 ? remedy({ ...others, for: entries }, each.purpose as Purpose, each.asks) : each;
  };
  const { encoding, decimal, onLayout } = options;
  const from = typeof file === "string" ? file : blobSource((file as File).name ?? which, file);
  try {
    const hear: ReadOptions["onLayout"] = (table, layout) => onLayout?.(table, layout, which);
    return await read(await Input.open(from, { encoding, decimal, ...shared, ...own, warnings, onLayout: hear }));
  } catch (error) {
    throw error instanceof InputError ? error.with({ remedies: error.remedies.map(forThis) }) : error;
  } finally {
    for (const each of warnings.list)
      options.warnings?.add(each.code, each.reason, { ...each, remedies: each.remedies.map(forThis) });
  }
}
