import { Buffer } from "#buffer";
import { Instance } from "../../instance/instance.js";
import { InputError, inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { COMMENT, contentLines, forEachLine } from "../input/lines.js";
import { bufferSource, type Source } from "../input/source.js";
import { InstanceBuilder } from "../instance-builder.js";
import { isMissingName } from "../names.js";
import { type Content, warn } from "../options.js";
import { scanRows } from "../records/scanner.js";
import type { Row } from "../records/table.js";
import { refuseUnknownTable } from "../tables/unknown.js";
import { oriented } from "../transposed.js";
import { type Decoration, decorationOf, splitDecorated } from "./decorated.js";
import { hasHeader, isNamedMatrix, weighEvidence } from "./evidence.js";
import { refuseOtherKinds } from "./other-kinds.js";

const TABLE_EXTENSIONS = ["csv", "tsv", "xlsx", "table"];

type ListVisitor = (names: readonly string[], line: number, title?: string) => void;

/** What separates the names of a list, if not white space. */
export function listDelimiter(head: string): string | undefined {
  const bare = contentLines(head).map((line) => line.replace(/"[^"]*"/g, ""));
  const isSpaced = bare.some((line) => /[^\s,;]\s+[^\s,;]/.test(line));
  const marked = (mark: string): number => bare.filter((line) => line.includes(mark)).length;
  // Semicolons go first, for the sake of decimal commas, unless there are only stray ones.
  const marks = 2 * marked(";") < marked(",") ? [","] : [";", ","];
  const mark = marks.find((candidate) => marked(candidate) >= (isSpaced ? bare.length / 2 : 1));
  // Tabs on every line, with spaces only between words, are there to keep names such as "New York" whole.
  return (
    mark ?? (marked("\t") === bare.length && bare.some((line) => /\p{L}{2} \p{L}{2}/u.test(line)) ? "\t" : undefined)
  );
}

/** Visits the names of each line that is no comment, up to a lone #. */
export function forEachList(text: Source, head: string, visit: ListVisitor, decoration?: Decoration): Promise<void> {
  if (decoration) {
    return forEachLine(text, (content, line) => {
      if (COMMENT.test(content)) return;
      const parts = splitDecorated(content, decoration);
      if (parts === undefined)
        throw inputErrorAt(
          text.name,
          line,
          `the line has no ${decoration.naming ? "name and colon" : "brackets"}, as the first ones have`,
        );
      visit(parts.names, line, parts.name);
    });
  }
  const visitRow = (names: readonly string[], line: number): void => {
    if (!COMMENT.test(names[0])) visit(names.includes("#") ? names.slice(0, names.indexOf("#")) : names, line);
  };
  return scanRows(text, listDelimiter(head) ?? " ", (row) => visitRow(row.texts(), row.line));
}

/** Rows of one width are more likely a table whose header we do not know than a list of edges. */
function isEvenlyDelimited(head: string): boolean {
  const delimiter = listDelimiter(head);
  const widths = delimiter && delimiter !== "\t" ? contentLines(head).map((line) => line.split(delimiter).length) : [];
  return widths.length > 1 && widths.filter((width) => width === widths.at(-1)).length > 0.8 * widths.length;
}

async function refuseUnlessList(input: Input, decoration: Decoration | undefined): Promise<void> {
  const { name, head, extension } = input;
  const rows: Row[] = [];
  const keep: ListVisitor = (names, line) => rows.push({ cells: names.filter((cell) => !isMissingName(cell)), line });
  // The head may end inside a quote. A real fault is met again when the whole file is read.
  await forEachList(bufferSource(name, Buffer.from(head)), head, keep, decoration).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (!decoration && TABLE_EXTENSIONS.includes(extension)) await refuseUnknownTable(input);
  refuseOtherKinds(input);
  if (!decoration && (isEvenlyDelimited(head) || hasHeader(rows) || isNamedMatrix(rows)))
    await refuseUnknownTable(input);
  await weighEvidence(input, rows, decoration !== undefined);
}

/** A plain list: no header, and on each line the names of one edge, or with `transpose` of what the line covers. */
export async function readList(input: Input): Promise<Content> {
  const { name, text, head, options } = input;
  const decoration = decorationOf(head);
  if (options.format === undefined) await refuseUnlessList(input, decoration);
  const builder = new InstanceBuilder(name);
  let firstMissing: { member: string; line: number } | undefined;
  const addEdge: ListVisitor = (names, line, title = `line ${line}`) => {
    const count = builder.edges.names.length;
    if (builder.edges.indexOf(title) < count)
      throw inputErrorAt(name, line, `${JSON.stringify(title)} names an earlier line too; join the two`);
    for (const member of names) {
      if (!isMissingName(member)) builder.add(count, builder.vertices.indexOf(member));
      else if (member !== "") firstMissing ??= { member, line };
    }
  };
  await forEachList(text, head, addEdge, decoration);
  if (firstMissing)
    warn(
      options,
      name,
      "left-out",
      `${firstMissing.member === "[]" ? "[]" : "NA"} is read as no vertex, here and wherever else it stands`,
      {
        line: firstMissing.line,
      },
    );
  const lists = builder.finish();
  if (lists.edgeCount === 0) throw inputErrorAt(name, undefined, "the file holds no edges");
  const instance = decoration?.naming ? lists : new Instance({ ...lists, edgeNames: undefined });
  const otherSide = options.transpose ? undefined : "lines";
  return oriented({ instance, meaning: { chosen: "names on the lines", covered: "lines", otherSide } }, options);
}
