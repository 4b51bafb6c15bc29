import type { Buffer } from "#buffer";
import { inputErrorAt } from "../../support/errors.js";
import { remedy } from "../../support/notices.js";
import type { Input } from "../input/input.js";
import { contentLines } from "../input/lines.js";
import { refuseCountedLines } from "../lists/counted-lines.js";
import { asHypergraph, type Content, type ReadOptions, type ReadResult } from "../options.js";
import { COUNTED_FORMATS, type CountedFormat, readCounted } from "./counted.js";
import { ScanError, type ScanProgress, TITLE_START } from "./scanner.js";

const MAX_TITLE_LINES = 10;
/** A file of the declared shape is taken for a damaged one if at most this many values are wrong, or one in 50 records. */
const FEW_BAD_VALUES = 2;

interface Failure {
  readonly format: CountedFormat;
  readonly error: ScanError;
}

interface NumberFile {
  readonly name: string;
  readonly bytes: Buffer;
  readonly head: string;
  /** In lower case and without a trailing .gz or .zip. */
  readonly extension: string;
}

/** The lines after any title, without comments. */
function numberLines(head: string): string[] {
  const lines = contentLines(head).map((line) => line.replace(/\s*%.*/, ""));
  const first = lines.findIndex((line) => !TITLE_START.test(line));
  return first < 0 || first > MAX_TITLE_LINES ? [] : lines.slice(first);
}

/** Whether the text is numbers that could open with two counts. OR-Library files may break their lines anywhere. */
export function looksCounted(head: string): boolean {
  return /^\d+\s+\d+(\s+[-+]?[\d.]+){0,4}(\s|$)/.test(numberLines(head).slice(0, 3).join(" "));
}

/** Reads a file in a named format. If that fails and another fits, the message says so. */
export async function readAs(format: CountedFormat, input: Input): Promise<Content> {
  const file = await numberFile(input);
  const detected = input.options.format === undefined ? await input.once(detectCounted) : undefined;
  // Detection has read it already, but in silence, and only hMETIS has anything to say.
  const result =
    detected && "instance" in detected && format !== "hmetis" ? detected : attempt(format, file, input.options);
  if ("instance" in result) return result;
  const other = COUNTED_FORMATS.find((name) => name !== format && "instance" in attempt(name, file, {}));
  if (other) {
    const purpose =
      `to read ${other === "hmetis" || format === "hmetis" ? "that" : "the transposed"} layout, which the file fits` as const;
    throw inputErrorAt(file.name, result.error.line, result.error.reason, {
      remedies: [remedy({ format: other }, purpose)],
    });
  }
  refuseSwapped([format], file);
  throw result.error;
}

/**
 * Checks each format against the declared counts. Returns undefined if the file is better read as a plain list,
 * which any file of numbers could be.
 */
export async function detectCounted(input: Input): Promise<ReadResult | Failure | undefined> {
  if (!looksCounted(input.head)) return undefined;
  const [file, { options }] = [await numberFile(input), input];
  const isHgr = (options.format ?? file.extension) === "hgr";
  const results = COUNTED_FORMATS.map((format) => attempt(format, file, { ...options, warnings: undefined }));
  if (isHgr && "instance" in results[0]) return results[0];
  // Nearly any lines of numbers can be edges, so an OR-Library file that is cut short can fit hMETIS by chance.
  const isCostly = repeatsNumbers(file.head);
  const fits = COUNTED_FORMATS.filter((format, at) => "instance" in results[at] && !(format === "hmetis" && isCostly));
  const header = numberLines(file.head)[0].split(/\s+/);
  // One line count can match by chance, so a file that is named like a list must say more than that.
  const couldBeList =
    fits.includes("hmetis") &&
    header.length === 2 &&
    ["txt", "dat"].includes(file.extension) &&
    !/^\s*%/m.test(file.head);
  const readings = couldBeList ? [...fits, "list"] : fits;
  if (readings.length > 1) {
    const remedies = readings.map((format) => remedy({ format }, `to read it as ${format}`));
    throw inputErrorAt(file.name, undefined, `the file fits ${readings.join(" and ")}`, { code: "doubt", remedies });
  }
  if (fits.length === 1) return results.find(({ format }) => format === fits[0]);
  const failures = results
    .filter((result) => "error" in result)
    .filter(({ format }) => format !== "hmetis" || !isCostly)
    .sort((a, b) => likelihood(b) - likelihood(a));
  if (isHgr) return results[0];
  if (header.length > 3 && !isCostly) return undefined;
  await refuseCountedLines(input, () => {});
  if (numberLines(file.head).length > 3) refuseSwapped(COUNTED_FORMATS, file);
  const damaged = failures.find((failure) => looksDamaged(failure, file.head)) ?? (isCostly ? failures[0] : undefined);
  if (damaged === undefined) return undefined;
  throw inputErrorAt(file.name, damaged.error.line, `${damaged.error.reason} (read as ${damaged.format})`, {
    remedies: [remedy({ format: "list" }, "if it is a plain list of edges")],
  });
}

async function numberFile(input: Input): Promise<NumberFile> {
  const { name, head, extension } = input;
  return { name, head, extension, bytes: await input.bytes() };
}

function attempt(format: CountedFormat, file: NumberFile, options: ReadOptions, swapped = false): ReadResult | Failure {
  try {
    return {
      format,
      ...asHypergraph(readCounted(format, file.name, file.bytes, options, swapped)),
      ...(format !== "hmetis" && { meaning: { chosen: "columns", covered: "rows" } }),
    };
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
    `the header is transposed: the file fits ${format} only with its two counts swapped. Swap them only if ${format === "rail" ? "each list of the file is a thing to choose" : "each list of the file is a thing to cover"}; ` +
      "otherwise that solves the dual problem. For a set to choose on each line, without counts or costs, pass --format list --transpose; for a plain list of edges, --format list",
    { code: "unknown-layout" },
  );
}

function hasFewBadValues({ badValues, recordsRead }: ScanProgress): boolean {
  return badValues <= Math.max(FEW_BAD_VALUES, recordsRead / 50);
}

/** The right shape counts most, then no bad value, then how far the reading got. */
function likelihood({ format, error: { progress } }: Failure): number {
  const { ending, badValues, recordsRead, recordsDeclared } = progress;
  const share = (recordsRead / Math.max(1, recordsDeclared)) * (format === "hmetis" ? 0.5 : 1);
  const isComplete = ending === "complete" && hasFewBadValues(progress);
  return (isComplete ? 4 : 0) + 2 / (1 + badValues) + (ending === "truncated" && badValues === 0 ? 1 : 0) + share;
}

function looksDamaged({ error: { progress } }: Failure, head: string): boolean {
  const { ending, badValues, recordsRead } = progress;
  if (recordsRead >= 2) return ending === "complete" ? hasFewBadValues(progress) : badValues === 0;
  // With next to nothing read, only counts that dwarf every other number mark the first line as a header.
  const [header, ...rest] = numberLines(head).map((line) =>
    line.split(/\s+/).reduce((a, b) => Math.max(a, Number(b)), 0),
  );
  return (
    (ending === "too-large" || ending === "truncated") &&
    rest.length > 0 &&
    rest.every((largest) => 100 * largest < header)
  );
}

/** Costs and counts repeat within a line all the time; the vertices of an edge hardly ever do. */
function repeatsNumbers(head: string): boolean {
  const lines = numberLines(head)
    .slice(1, 21)
    .map((line) => line.split(/\s+/));
  const repeats = lines.reduce((sum, tokens) => sum + tokens.length - new Set(tokens).size, 0);
  return repeats >= Math.max(4, lines.length);
}
