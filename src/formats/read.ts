import { adjustInstance, type Instance } from "../instance/instance.js";
import { InputError, inputErrorAt, oneOf } from "../support/errors.js";
import { type Bundle, openInput, readHead, readWhole, type Source } from "./input/source.js";
import { asText, wholeString } from "./input/text.js";
import { readJsonInstance } from "./json.js";
import { contentLines, listDelimiter, readList } from "./list.js";
import { findLookalikes } from "./names.js";
import { COUNTED_FORMATS } from "./numeric/counted.js";
import { detectCounted, looksCounted, type NumberFile, readAs } from "./numeric/detect.js";
import { looksLikePace, readPace } from "./numeric/pace.js";
import { FORMAT_NAMES, type FormatName, type Reading, type ReadOptions, warn } from "./options.js";
import type { SampledTable } from "./tables/table.js";

const HEAD_BYTES = 2 ** 16;
const TABLE_FORMATS: readonly (string | undefined)[] = ["long", "matrix", "screen", "table", "csv", "tsv", "xlsx"];
/** Formats in which people type the same name many times. */
const TYPED_FORMATS: readonly FormatName[] = ["list", "long", "screen"];
/** Options that would silently do nothing on any other format. */
const FORMAT_OPTIONS: readonly (readonly [keyof ReadOptions, string, FormatName])[] = [
  ["z", "--z", "screen"],
  ["scope", "--scope", "screen"],
  ["transpose", "--transpose", "matrix"],
  ["edgeWeightsAsDemands", "--edge-weights-as-demands", "hmetis"],
];

/** Reads a file, a GTFS folder or, for "-", standard input. docs/formats.md lists the formats. */
export async function readInstance(path: string, options: ReadOptions = {}): Promise<Instance> {
  return (await readInput(path, options)).instance;
}

export async function readInput(path: string, options: ReadOptions): Promise<Reading> {
  if (options.format !== undefined) oneOf("format", options.format, FORMAT_NAMES);
  const input = await openInput(path);
  const { format, instance } = "files" in input ? await readBundle(input, options) : await readSource(input, options);
  for (const [option, flag, needed] of FORMAT_OPTIONS) {
    if (options[option] === undefined || options[option] === false || format === needed) continue;
    throw inputErrorAt(
      input.name,
      undefined,
      `${flag} applies to the format ${needed}, but this file was read as ${format}`,
    );
  }
  for (const names of TYPED_FORMATS.includes(format) ? [instance.labels, instance.edgeNames ?? []] : []) {
    const alike = findLookalikes(names)?.map((name) => JSON.stringify(name));
    if (alike) warn(options, input.name, `${alike.join(" and ")} look alike, but are read as two names`);
  }
  return { format, instance: adjustInstance(instance, options) };
}

async function readBundle(bundle: Bundle, options: ReadOptions): Promise<Reading> {
  const { name, workbook } = bundle;
  const { format } = options;
  if (format !== undefined && (workbook ? !TABLE_FORMATS.includes(format) : format !== "gtfs")) {
    throw inputErrorAt(
      name,
      undefined,
      `${workbook ? "a workbook" : "a folder or an archive of several files"} cannot be read as ${format}`,
    );
  }
  if (!workbook) return { format: "gtfs", instance: await (await import("./gtfs.js")).readGtfs(bundle, options) };
  await (await import("./input/bundle.js")).checkBundle(bundle);
  const tables = await (await import("./tables/workbook.js")).workbookTables(name, workbook);
  return (await readTables(tables, options)) ?? unknownTable(name, tables);
}

async function readSource(source: Source, options: ReadOptions): Promise<Reading> {
  const { name } = source;
  const { format } = options;
  const text = await asText(source, options);
  const head = await headOf(text);
  if (head.trim() === "") throw inputErrorAt(name, undefined, "the file is empty");
  const extension = /\.(\w+)$/.exec(name.toLowerCase().replace(/(\.gz|\.zip)+$/, ""))?.[1] ?? "";
  const numberFile = async (): Promise<NumberFile> => ({ name, bytes: await readWhole(text), head, extension });
  const counted = COUNTED_FORMATS.find((candidate) => candidate === format);
  if (counted) return readAs(counted, await numberFile(), options);
  if (format === "gtfs") throw inputErrorAt(name, undefined, "a GTFS feed is a folder or a zip archive");
  if (format === "list") return { format, instance: await readList(text, head, options) };
  if (format === "json" || (!format && (extension === "json" || /^\s*(\{|\[\s*\[)/.test(head)))) {
    return { format: "json", instance: await readJsonInstance(name, await wholeString(text)) };
  }
  const isTable = TABLE_FORMATS.includes(format);
  const isHgr = format === "hgr" || (!format && extension === "hgr");
  if (format === "pace" || (!isTable && (looksLikePace(head) || (isHgr && !looksCounted(head))))) {
    return { format: "pace", instance: readPace(name, await readWhole(text)) };
  }
  if (isHgr) return detectCounted({ ...(await numberFile()), extension: "hgr" }, options) as Reading;
  const tables = await (await import("./tables/table.js")).candidateTables(text, head);
  const table = await readTables(tables, options);
  if (table) return table;
  if (isTable || TABLE_FORMATS.includes(extension) || isEvenlyDelimited(head)) unknownTable(name, tables);
  refuseOtherKinds(name, head);
  const numbers = looksCounted(head) ? detectCounted(await numberFile(), options) : undefined;
  return numbers ?? { format: "list", instance: await readList(text, head, options) };
}

/** The first whole lines. */
async function headOf(text: Source): Promise<string> {
  const head = await readHead(text, HEAD_BYTES);
  const lineEnd = head.indexOf("\n", HEAD_BYTES);
  return head.toString("utf8", 0, lineEnd < 0 ? head.length : lineEnd);
}

async function readTables(tables: readonly SampledTable[], options: ReadOptions): Promise<Reading | undefined> {
  return (await import("./tables/detect.js")).readTable(tables, options);
}

/** Rows of one width are more likely a table whose header we do not know than a list of edges. */
function isEvenlyDelimited(head: string): boolean {
  const delimiter = listDelimiter(head);
  const widths = delimiter && delimiter !== "\t" ? contentLines(head).map((line) => line.split(delimiter).length) : [];
  return widths.length > 1 && widths.filter((width) => width === widths.at(-1)).length > 0.8 * widths.length;
}

/** Any text could pass for a list of names, so the files that people hand over by mistake are refused by name. */
function refuseOtherKinds(name: string, head: string): void {
  const start = head.trimStart();
  if (/^<(!doctype|\?xml|html)/i.test(start))
    throw inputErrorAt(name, 1, "this is HTML or XML; perhaps a download failed");
  if (start.startsWith("version https://git-lfs"))
    throw inputErrorAt(name, 1, "this is a Git LFS pointer, not the data");
  if (/^(minimi[sz]e|ROWS)\s*$/im.test(head))
    throw inputErrorAt(name, 1, "LP and MPS files can be written but not read");
  // biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are what marks a binary file
  if (/[\x01-\x08\x0e-\x19]/.test(head))
    throw inputErrorAt(name, undefined, "this is not a text file: it holds control characters");
}

function unknownTable(name: string, tables: readonly SampledTable[]): never {
  const [first] = tables[0]?.sample ?? [];
  if (first?.cells.includes("stop_id"))
    throw inputErrorAt(name, first.line, "this is one file of a GTFS feed; pass the feed's folder or zip");
  const seen = first ? ` (the first row is ${JSON.stringify(first.cells.slice(0, 6).join(", ").slice(0, 80))})` : "";
  throw new InputError(
    `${name}:${first?.line ?? 1}: no known table layout${seen}. Expected the columns edge and vertex, a 0/1 matrix, ` +
      "or a drug screen with an NSC or compound column; for one edge a line pass --format list",
  );
}
