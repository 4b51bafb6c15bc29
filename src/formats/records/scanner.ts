// Bytes to rows of trimmed cells. Written by hand, since reading is the whole job for most tables: a CSV library that makes a
// string of each cell takes over ten times as long.
import { Buffer } from "#buffer";
import { inputErrorAt } from "../../support/errors.js";
import { spacedNames } from "../input/lines.js";
import type { Source } from "../input/source.js";
import { Fields, type FieldsVisitor } from "./fields.js";

const [TAB, LF, SPACE, QUOTE, BAR] = [9, 10, 32, 34, 124];
const NEW_LINE = Buffer.from([LF]);
/** A quote that is open for this long is a stray one. */
const MAX_QUOTED_BYTES = 2 ** 24;
/** The line under the header of a Markdown table, or of one that a database printed. */
const RULE = /^[|:+]*--[-|:+]*$/;

const isBlank = (byte: number): boolean => byte === SPACE || (byte >= TAB && byte <= 13);
/** Printable ASCII but for the quote. A cell that starts and ends so needs no second look. */
const isPlain = (byte: number): boolean => byte > QUOTE && byte < 0x80;
/** The first bytes of the white space beyond ASCII. */
const mayStartSpace = (byte: number): boolean => byte === 0xc2 || (byte >= 0xe1 && byte <= 0xe3) || byte === 0xef;

function isSimplyQuoted(bytes: Buffer, start: number, end: number): boolean {
  if (end - start < 3 || bytes[start] !== QUOTE || !isPlain(bytes[start + 1]) || !isPlain(bytes[end - 2])) return false;
  let at = start + 2;
  while (at < end && bytes[at] !== QUOTE) at++;
  return at === end - 1;
}

/** Every buffer that it scans ends with a line feed, so no loop needs another test for the end. */
class Scanner {
  readonly row = new Fields();
  /** Of the next row. */
  line = 1;
  /** Of the row in hand: the line feeds inside its quotes, and the cells that hold a doubled quote. */
  private innerLines = 0;
  private escaped: number[] = [];

  constructor(
    private readonly file: string,
    private readonly delimiter: number,
    private readonly visit: FieldsVisitor,
  ) {}

  /** Returns where the first row starts that does not end in these bytes. */
  scan(bytes: Buffer): number {
    const { row } = this;
    for (let at = 0; at < bytes.length; ) {
      row.bytes = bytes;
      row.count = 0;
      row.line = this.line;
      const end = this.delimiter === SPACE ? this.splitSpaced(bytes, at) : this.splitDelimited(bytes, at);
      if (end < 0) return at;
      this.line += 1 + this.innerLines;
      this.innerLines = 0;
      if (this.escaped.length > 0) this.unescape();
      if (this.holdsAnything()) this.visit(row);
      at = end + 1;
    }
    return bytes.length;
  }

  /** Returns the place of the row's line feed, or -1 if a quote is still open at the end. */
  private splitDelimited(bytes: Buffer, from: number): number {
    const { row, delimiter } = this;
    for (let at = from; ; at++) {
      const start = at;
      let byte = bytes[at];
      while (byte !== delimiter && byte !== LF) byte = bytes[++at];
      if (at === start || (isPlain(bytes[start]) && isPlain(bytes[at - 1]))) row.push(start, at);
      else if (isSimplyQuoted(bytes, start, at)) row.push(start + 1, at - 1);
      else {
        at = this.pushCarefully(bytes, start, at);
        if (at < 0) return -1;
        byte = bytes[at];
      }
      if (byte === LF) return at;
    }
  }

  /** `end` is the first delimiter, which may be inside quotes. Returns the one that ends the cell. */
  private pushCarefully(bytes: Buffer, from: number, end: number): number {
    const { delimiter } = this;
    let start = from;
    while (start < end && isBlank(bytes[start])) start++;
    if (bytes[start] !== QUOTE) return this.pushTrimmed(bytes, start, end);
    let [close, lines, isEscaped] = [start + 1, 0, false];
    for (; close < bytes.length && (bytes[close] !== QUOTE || bytes[close + 1] === QUOTE); close++) {
      if (bytes[close] === LF) lines++;
      else if (bytes[close] === QUOTE) [isEscaped, close] = [true, close + 1];
    }
    if (close >= bytes.length) {
      [this.innerLines, this.escaped] = [0, []];
      return -1;
    }
    let next = close + 1;
    while (bytes[next] !== delimiter && bytes[next] !== LF && isBlank(bytes[next])) next++;
    if (bytes[next] === delimiter || bytes[next] === LF) {
      this.innerLines += lines;
      if (isEscaped) this.escaped.push(this.row.count);
      this.pushTrimmed(bytes, start + 1, close);
      return next;
    }
    // Text follows the closing quote, so the quotes are part of the name.
    if (lines > 0) throw inputErrorAt(this.file, this.line, "a quote is not closed on its line");
    while (bytes[next] !== delimiter && bytes[next] !== LF) next++;
    return this.pushTrimmed(bytes, start, next);
  }

  private pushTrimmed(bytes: Buffer, from: number, to: number): number {
    let start = from;
    let end = to;
    while (start < end && isBlank(bytes[start])) start++;
    while (start < end && isBlank(bytes[end - 1])) end--;
    const mayEndInSpace = bytes[end - 1] >= 0x80 && (bytes[end - 2] === 0xc2 || mayStartSpace(bytes[end - 3]));
    if (start < end && (mayStartSpace(bytes[start]) || mayEndInSpace)) {
      const text = bytes.toString("utf8", start, end);
      start = end - Buffer.byteLength(text.trimStart());
      end = start + Buffer.byteLength(text.trim());
    }
    this.row.push(start, end);
    return to;
  }

  /** Any run of white space is a delimiter. */
  private splitSpaced(bytes: Buffer, from: number): number {
    for (let at = from; ; ) {
      while (bytes[at] !== LF && isBlank(bytes[at])) at++;
      if (bytes[at] === LF) return at;
      const start = at;
      if (bytes[at] === QUOTE) {
        for (at++; bytes[at] !== QUOTE && bytes[at] !== LF; ) at++;
        if (bytes[at] === LF || bytes[at + 1] === QUOTE) break;
        this.row.push(start + 1, at++);
      } else {
        while (isPlain(bytes[at]) || !(isBlank(bytes[at]) || mayStartSpace(bytes[at]))) at++;
        if (mayStartSpace(bytes[at])) break;
        this.row.push(start, at);
      }
    }
    const end = bytes.indexOf(LF, from);
    this.row.load(spacedNames(bytes.toString("utf8", from, end)));
    return end;
  }

  private unescape(): void {
    const cells = this.row.texts();
    for (const column of this.escaped.splice(0)) cells[column] = cells[column].replaceAll('""', '"');
    this.row.load(cells);
  }

  private holdsAnything(): boolean {
    const { row } = this;
    let column = 0;
    while (column < row.count && row.starts[column] === row.ends[column]) column++;
    if (column === row.count) return this.delimiter === SPACE && row.count > 0;
    const mayBeRule = this.delimiter === BAR && "-:+".includes(String.fromCharCode(row.bytes[row.starts[column]]));
    return !(mayBeRule && RULE.test(row.texts().join("|")));
  }
}

/** Visits each row that is not blank. The delimiter is one character of ASCII, and a space stands for any white space. */
export async function scanRows(text: Source, delimiter: string, visit: FieldsVisitor): Promise<void> {
  const scanner = new Scanner(text.name, delimiter.charCodeAt(0), visit);
  let open: Buffer = Buffer.alloc(0);
  for await (const chunk of text.chunks()) {
    if (chunk.length === 0) continue;
    const parts = [open, chunk, ...(chunk.at(-1) === LF ? [] : [NEW_LINE])].filter(({ length }) => length > 0);
    const bytes = parts.length === 1 ? chunk : Buffer.concat(parts);
    open = bytes.subarray(scanner.scan(bytes));
    if (open.length > MAX_QUOTED_BYTES) break;
  }
  if (open.length > 0)
    throw inputErrorAt(text.name, scanner.line, "a quote is never closed; the file may be truncated");
}

export function forEachSpacedLine(text: Source, visit: (words: string[], line: number) => void): Promise<void> {
  return scanRows(text, " ", (row) => visit(row.texts(), row.line));
}
