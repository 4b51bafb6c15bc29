// Matrices whose rows are no delimited cells: 01100, or [true, false, true], each perhaps after its name.
import { inputErrorAt } from "../../support/errors.js";
import { COMMENT, contentLines, forEachLine } from "../input/lines.js";
import type { Source } from "../input/source.js";
import { Fields } from "./fields.js";
import { type Row, SAMPLE_ROWS, type Table } from "./table.js";

const NAME = String.raw`(?:([^\s,;:=[({]+)(?:\s*[,;:=]\s*|\s+))?`;
const PACKED = new RegExp(`^${NAME}([01]{3,})$`);
const BRACKETED = new RegExp(String.raw`^${NAME}[[({]{1,2}\s*((?:(?:[01]|true|false)\b[\s,]*)+)[\])}]{1,2}[,;]?$`, "i");
/** What may stand around them: the brackets of the whole, and a first line of counts. */
const [FRAME, COUNTS] = [/^[[\](){}];?$/, /^\d+(\s+\d+)?$/];

function cellsOf(content: string): string[] | undefined {
  const [, name, bits] = PACKED.exec(content) ?? BRACKETED.exec(content) ?? [];
  if (bits === undefined) return undefined;
  const cells = (bits.match(/[01]|true|false/gi) ?? []).map((bit) => (/^[1t]/i.test(bit) ? "1" : "0"));
  return name === undefined ? cells : [name, ...cells];
}

/** Whether the lines are such rows, of one length. A few numbers such as 101 and 110 could be names. */
export function holdsBitRows(head: string): boolean {
  if (!/[01]{3}|[[({]\s*([01]|true|false)\b/i.test(head.slice(0, 2 ** 10))) return false;
  const all = contentLines(head).filter((line) => !FRAME.test(line));
  const lines = all.slice(Number(COUNTS.test(all[0] ?? "") && !PACKED.test(all[0])), SAMPLE_ROWS);
  const [, name, bits = ""] = PACKED.exec(lines[0] ?? "") ?? BRACKETED.exec(lines[0] ?? "") ?? [];
  const width = cellsOf(lines[0] ?? "")?.length ?? 0;
  if (lines.length < 2 || width - Number(name !== undefined) < (/true|false/i.test(bits) ? 2 : 3)) return false;
  // Two words of bits are rather a link, as in a hypercube.
  if (name !== undefined && /^[01]{3,}$/.test(name)) return false;
  const isPlain =
    (name === undefined && lines.length > 3) ||
    lines.some((line) => /(^|[\s,;:=])0[01]{2,}$|[01]{6}$/.test(line) || BRACKETED.test(line));
  return isPlain && lines.filter((line) => cellsOf(line)?.length === width).length > 0.6 * lines.length;
}

export function bitRowsTable(text: Source, head: string): Table {
  let isFirst = true;
  const rowOf = (content: string, line: number): Row | undefined => {
    if (COMMENT.test(content) || FRAME.test(content)) return undefined;
    const [cells, mayCount] = [cellsOf(content), isFirst && COUNTS.test(content)];
    isFirst = false;
    if (cells || mayCount) return cells && { cells, line };
    throw inputErrorAt(text.name, line, "the line is no row of bits, as the others are");
  };
  const lines = head.split("\n", SAMPLE_ROWS).map((content) => content.trim());
  return {
    name: text.name,
    isBits: true,
    sample: lines.flatMap((content, at) => (content && rowOf(content, at + 1)) || []),
    scan(visit) {
      const fields = new Fields();
      isFirst = true;
      return forEachLine(text, (content, line) => {
        const row = rowOf(content, line);
        if (row) visit(fields.of(row));
      });
    },
  };
}
