// The tables that an input may hold.

import { InputError, inputErrorAt } from "../../support/errors.js";
import { type Input, structureOf } from "../input/input.js";
import { thresholdOf } from "../threshold.js";
import { bitRowsTable, holdsBitRows } from "./bit-rows.js";
import { isNumber, numberIn } from "./cells.js";
import type { Fields, FieldsVisitor } from "./fields.js";
import { candidateTables, DELIMITERS, sampledTable, type Table } from "./table.js";

/** A sample goes beyond the head of a file for this many lines, as far as this many bytes hold them. */
const LEAST_LINES = 12;
const MOST_SAMPLE_BYTES = 2 ** 22;

/** The head, or for a very wide table enough lines to judge its columns by. */
async function longHead({ text, head }: Input): Promise<string> {
  if (head.split("\n", LEAST_LINES).length === LEAST_LINES) return head;
  let start = "";
  for await (const chunk of text.chunks()) {
    start += chunk.toString();
    if (start.length > MOST_SAMPLE_BYTES || start.split("\n", LEAST_LINES + 1).length > LEAST_LINES) break;
  }
  return start.split("\n", LEAST_LINES).join("\n");
}

export function isBitRows({ head, options }: Input): boolean {
  const { delimiter, vertexColumn, edgeColumn, format = "matrix" } = options;
  return (
    (delimiter ?? vertexColumn ?? edgeColumn) === undefined &&
    format !== "long" &&
    !thresholdOf(options) &&
    holdsBitRows(head)
  );
}

async function findTables(input: Input): Promise<Table[]> {
  const { name, bundle, text, options } = input;
  if (bundle?.workbook) {
    await (await import("../input/bundle.js")).checkBundle(bundle);
    return (await import("./workbook.js")).workbookTables(bundle, bundle.workbook, options.sheet?.toString());
  }
  if (options.sheet !== undefined)
    throw inputErrorAt(name, undefined, "--sheet applies to a workbook, but this is text", { code: "bad-option" });
  if (isBitRows(input)) return [bitRowsTable(text, await longHead(input))];
  const structure = structureOf(input);
  if (structure)
    return [await (await import("./structured.js"))[structure === "tsplib" ? "tsplibTable" : "jsonTable"](input)];
  if (options.delimiter === undefined) return candidateTables(text, await longHead(input));
  const delimiter = Object.hasOwn(DELIMITERS, options.delimiter) ? DELIMITERS[options.delimiter] : options.delimiter;
  if (!/^[\t !#-~]$/.test(delimiter))
    throw new InputError(
      `the delimiter must be tab, space or one character of ASCII; got ${JSON.stringify(delimiter)}`,
    );
  return [await sampledTable(text, await longHead(input), delimiter)];
}

/** With each cell that `--missing` names made empty. "-1" also stands for "-1.0". */
function withoutMarks(table: Table, marks: readonly string[]): Table {
  const isMark = (cell: string): boolean =>
    marks.some((mark) => mark === cell || (isNumber(mark) && isNumber(cell) && numberIn(mark) === numberIn(cell)));
  const blanking = (visit: FieldsVisitor) => (row: Fields) => {
    for (let at = 0; at < row.count; at++) if (isMark(row.text(at))) row.ends[at] = row.starts[at];
    visit(row);
  };
  const sample = table.sample.map(({ cells, line }) => ({
    cells: cells.map((cell) => (isMark(cell) ? "" : cell)),
    line,
  }));
  return { ...table, sample, scan: (visit) => table.scan(blanking(visit)) };
}

async function markedTables(input: Input): Promise<Table[]> {
  const marks = [input.options.missing ?? []].flat().map(String);
  return (await findTables(input)).map((table) => (marks.length > 0 ? withoutMarks(table, marks) : table));
}

/** A workbook's sheets, or the text under each delimiter that splits it. */
export function tablesOf(input: Input): Promise<Table[]> {
  return input.once(markedTables);
}
