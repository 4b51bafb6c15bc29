import { InputError, inputErrorAt } from "../../support/errors.js";
import { contentLines } from "../list.js";
import type { Reading, ReadOptions } from "../options.js";
import { COUNTED_FORMATS, type CountedFormat, readCounted } from "./counted.js";
import { ScanError } from "./scanner.js";

interface Failure {
  readonly format: CountedFormat;
  readonly error: ScanError;
}

export interface NumberFile {
  readonly name: string;
  readonly bytes: Buffer;
  readonly head: string;
  /** In lower case and without a trailing .gz or .zip. */
  readonly extension: string;
}

/** Whether the text is numbers that could open with two counts. OR-Library files may break their lines anywhere. */
export function looksCounted(head: string): boolean {
  return /^\d+\s+\d+(\s+[-+]?[\d.]+){0,4}(\s|$)/.test(contentLines(head).slice(0, 3).join(" "));
}

/** Reads a file in a named format. If that fails and another fits, the message says so. */
export function readAs(format: CountedFormat, file: NumberFile, options: ReadOptions): Reading {
  const result = attempt(format, file, options);
  if ("instance" in result) return result;
  const other = COUNTED_FORMATS.find((name) => name !== format && "instance" in attempt(name, file, {}));
  if (other)
    throw new InputError(
      `${result.error.message}; the file fits --format ${other}${other === "hmetis" || format === "hmetis" ? "" : ", the transposed layout"}`,
    );
  refuseSwapped([format], file);
  throw result.error;
}

/**
 * Checks each format against the declared counts. Returns undefined if the file is better read as a plain list,
 * which any file of numbers could be.
 */
export function detectCounted(file: NumberFile, options: ReadOptions): Reading | undefined {
  const isHgr = file.extension === "hgr";
  const results = COUNTED_FORMATS.map((format) => attempt(format, file, { ...options, onWarning: undefined }));
  const fits = COUNTED_FORMATS.filter((_, at) => "instance" in results[at]);
  if (isHgr && fits.includes("hmetis")) return readAs("hmetis", file, options);
  const header = contentLines(file.head)[0].split(/\s+/);
  // One line count can match by chance, so a file that is named like a list must say more than that.
  const couldBeList =
    fits.includes("hmetis") &&
    header.length === 2 &&
    ["txt", "dat"].includes(file.extension) &&
    !/^\s*%/m.test(file.head);
  const readings = couldBeList ? [...fits, "list"] : fits;
  if (readings.length > 1) {
    throw inputErrorAt(
      file.name,
      undefined,
      `the file fits ${readings.join(" and ")}; choose with ${readings.map((name) => `--format ${name}`).join(" or ")}`,
    );
  }
  if (fits.length === 1) return readAs(fits[0], file, options);
  const failures = results.filter((result) => "error" in result).sort((a, b) => progress(b) - progress(a));
  if (isHgr) return readAs("hmetis", file, options);
  if (header.length > 3 && !repeatsNumbers(file.head)) return undefined;
  if (contentLines(file.head).length > 3) refuseSwapped(COUNTED_FORMATS, file);
  const damaged =
    failures.find((failure) => looksDamaged(failure, file.head)) ??
    (repeatsNumbers(file.head) ? failures[0] : undefined);
  if (damaged === undefined) return undefined;
  throw new InputError(
    `${damaged.error.message} (read as ${damaged.format}; for a plain list of edges pass --format list)`,
  );
}

function attempt(format: CountedFormat, file: NumberFile, options: ReadOptions, swapped = false): Reading | Failure {
  try {
    return { format, instance: readCounted(format, file.name, file.bytes, options, swapped) };
  } catch (error) {
    if (error instanceof ScanError) return { format, error };
    throw error;
  }
}

function refuseSwapped(formats: readonly CountedFormat[], file: NumberFile): void {
  const format = formats.find((name) => "instance" in attempt(name, file, {}, true));
  if (format === undefined) return;
  const line = file.head.split("\n").findIndex((text) => /^\s*\d/.test(text)) + 1;
  throw inputErrorAt(
    file.name,
    line,
    `the header is transposed: the file fits ${format} only with its two counts swapped (edges come first); for a plain list of edges pass --format list`,
  );
}

/** hMETIS accepts nearly any line of numbers, so between equals it is the least likely. */
function progress({ format, error }: Failure): number {
  const share = error.recordsRead / Math.max(1, error.recordsDeclared);
  return (error.kind === "truncated" ? 1 : 0) + share * (format === "hmetis" ? 0.5 : 1);
}

function looksDamaged({ format, error }: Failure, head: string): boolean {
  if (format === "hmetis" && repeatsNumbers(head)) return false;
  if (error.kind === "too-large") {
    const [header, ...rest] = contentLines(head).map((line) =>
      line.split(/\s+/).reduce((a, b) => Math.max(a, Number(b)), 0),
    );
    return rest.every((largest) => 100 * largest < header);
  }
  return error.recordsRead >= 2 && (error.kind === "truncated" || 2 * error.recordsRead >= error.recordsDeclared);
}

/** Costs and counts repeat within a line all the time; the vertices of an edge hardly ever do. */
function repeatsNumbers(head: string): boolean {
  const lines = contentLines(head)
    .slice(1, 21)
    .map((line) => line.split(/\s+/));
  const repeats = lines.reduce((sum, tokens) => sum + tokens.length - new Set(tokens).size, 0);
  return repeats >= Math.max(4, lines.length);
}
