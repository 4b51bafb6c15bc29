import { longLines, lostInCsv } from "../../../formats/write/csv.js";
import { lpLines, mpsLines } from "../../../formats/write/mip.js";
import { jsonLines, lostInPace, paceLines } from "../../../formats/write/plain.js";
import { lostInOpb, lostInWcnf, opbLines, wcnfLines } from "../../../formats/write/sat.js";
import type { Instance } from "../../../instance/instance.js";
import { inputErrorAt } from "../../../support/errors.js";
import { writeLines } from "./write-lines.js";

interface Writer {
  readonly lines: (instance: Instance) => Iterable<string>;
  readonly lost?: (instance: Instance) => string | undefined;
  readonly holdsCopies?: true;
}

const WRITERS = {
  json: { lines: jsonLines, holdsCopies: true },
  hgr: { lines: paceLines, lost: lostInPace },
  lp: { lines: lpLines, holdsCopies: true },
  mps: { lines: mpsLines, holdsCopies: true },
  wcnf: { lines: wcnfLines, lost: lostInWcnf },
  opb: { lines: opbLines, lost: lostInOpb },
  csv: { lines: (instance) => longLines(instance, ","), lost: lostInCsv },
  tsv: { lines: (instance) => longLines(instance, "\t"), lost: lostInCsv },
} satisfies Record<string, Writer>;
export type OutputFormat = keyof typeof WRITERS;

/** The extension picks the format. A further .gz compresses the file. */
export function outputFormatOf(path: string): OutputFormat {
  const formats = Object.keys(WRITERS) as OutputFormat[];
  const format = formats.find((name) => path.toLowerCase().replace(/\.gz$/, "").endsWith(`.${name}`));
  if (format) return format;
  throw inputErrorAt(
    path,
    undefined,
    `the name must end in one of ${formats.map((name) => `.${name}`).join(", ")}, perhaps with .gz after it`,
    { code: "bad-option" },
  );
}

/** What the format cannot hold of this instance, if anything. */
export function lostIn(format: OutputFormat, instance: Instance): string | undefined {
  const writer: Writer = WRITERS[format];
  return instance.copies && !writer.holdsCopies ? "how often a vertex may be taken" : writer.lost?.(instance);
}

/** Refuses a format that would change the problem. */
export async function writeInstance(path: string, instance: Instance): Promise<void> {
  const format = outputFormatOf(path);
  if (instance.edgeValues && format !== "json")
    throw inputErrorAt(path, undefined, `a .${format} file cannot hold the edges' values; write .json`);
  const lost = lostIn(format, instance);
  if (lost) throw inputErrorAt(path, undefined, `a .${format} file cannot hold ${lost}; write .json, .lp or .mps`);
  await writeLines(path, WRITERS[format].lines(instance));
}
