import { longLines, lostInCsv } from "../../../formats/write/csv.js";
import { lpLines, mpsLines, type Terms } from "../../../formats/write/mip.js";
import { jsonLines, lostInPace, paceLines } from "../../../formats/write/plain.js";
import { lostInOpb, lostInWcnf, opbLines, wcnfLines } from "../../../formats/write/sat.js";
import type { Instance } from "../../../instance/instance.js";
import { withPinsAsEdges } from "../../../instance/pinned.js";
import { type Problem, refusePaid } from "../../../instance/problem.js";
import { inputErrorAt } from "../../../support/errors.js";
import { writeLines } from "./write-lines.js";

interface Writer {
  readonly lines: (instance: Instance, terms: Terms) => Iterable<string>;
  readonly lost?: (instance: Instance) => string | undefined;
  readonly holdsCopies?: true;
  /** Whether it can say pins and a goal. */
  readonly holdsTerms?: true;
}

const WRITERS = {
  json: { lines: jsonLines, holdsCopies: true },
  hgr: { lines: paceLines, lost: lostInPace },
  lp: { lines: lpLines, holdsCopies: true, holdsTerms: true },
  mps: { lines: mpsLines, holdsCopies: true, holdsTerms: true },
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

function asWritten({ holdsTerms }: Writer, instance: Instance, problem: Problem): Instance {
  return holdsTerms ? instance : withPinsAsEdges(instance, problem);
}

/** What the format cannot hold of this problem, if anything. */
export function lostIn(format: OutputFormat, instance: Instance, problem: Problem): string | undefined {
  const writer: Writer = WRITERS[format];
  if (problem.goal && !writer.holdsTerms) return "a budget or a share";
  if (instance.copies && !writer.holdsCopies) return "how often a vertex may be taken";
  return writer.lost?.(asWritten(writer, instance, problem));
}

/** Refuses a format that would change the problem. */
export async function writeInstance(
  path: string,
  instance: Instance,
  problem: Problem = { graph: instance },
): Promise<void> {
  const [format, { goal, least }] = [outputFormatOf(path), problem];
  refusePaid(problem, "a written model");
  // With pins it is one question that is written, and the values play no part in that.
  if (instance.edgeValues && format !== "json" && (goal ?? least) === undefined)
    throw inputErrorAt(path, undefined, `a .${format} file cannot hold the edges' values; write .json`);
  const [writer, lost]: [Writer, string?] = [WRITERS[format], lostIn(format, instance, problem)];
  if (lost)
    throw inputErrorAt(
      path,
      undefined,
      `a .${format} file cannot hold ${lost}; write ${goal ? "" : ".json, "}.lp or .mps`,
    );
  await writeLines(path, writer.lines(asWritten(writer, instance, problem), problem));
}
