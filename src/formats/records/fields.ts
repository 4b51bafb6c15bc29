import { Buffer } from "#buffer";

const [HASH, APOSTROPHE, SLASH, SEMICOLON, LETTER_N, BRACE, LOWER_CASE] = [35, 39, 47, 59, 110, 123, 32];
const [PLUS, NINE] = [43, 57];

/** One row as ranges of UTF-8 bytes, so that reading a cell need not make a string. A scanner fills it anew for each row. */
export class Fields {
  bytes: Buffer = Buffer.alloc(0);
  /** Cell i is `bytes[starts[i] .. ends[i])`. */
  starts = new Int32Array(64);
  ends = new Int32Array(64);
  count = 0;
  line = 0;

  push(start: number, end: number): void {
    if (this.count === this.starts.length) this.grow();
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }

  private grow(): void {
    const { starts, ends } = this;
    [this.starts, this.ends] = [new Int32Array(2 * starts.length), new Int32Array(2 * ends.length)];
    this.starts.set(starts);
    this.ends.set(ends);
  }

  /** For cells that do not stand in the file as they are. */
  load(cells: readonly string[]): void {
    this.bytes = Buffer.from(cells.join(""));
    this.count = 0;
    let at = 0;
    for (const cell of cells) {
      const start = at;
      at += Buffer.byteLength(cell);
      this.push(start, at);
    }
  }

  of({ cells, line }: { readonly cells: readonly string[]; readonly line: number }): this {
    this.load(cells);
    this.line = line;
    return this;
  }

  /** A cell that the row lacks is empty. */
  lengthOf(column: number): number {
    return column >= 0 && column < this.count ? this.ends[column] - this.starts[column] : 0;
  }

  text(column: number): string {
    return this.lengthOf(column) === 0 ? "" : textOf(this.bytes, this.starts[column], this.ends[column]);
  }

  /** Whether the cell is a name as it stands: not empty, not perhaps "NA", "#N/A" or "[]", and not guarded by an apostrophe. */
  isOrdinaryName(column: number): boolean {
    const length = this.lengthOf(column);
    const first = length > 0 ? this.bytes[this.starts[column]] : APOSTROPHE;
    return (
      first !== APOSTROPHE &&
      (length > 4 || ((first | LOWER_CASE) !== LETTER_N && first !== HASH && (first | LOWER_CASE) !== BRACE))
    );
  }

  /** False if the cell has only digits, signs, points and commas. */
  mayHoldText(column: number): boolean {
    for (let at = this.starts[column], end = at + this.lengthOf(column); at < end; at++)
      if (this.bytes[at] < PLUS || this.bytes[at] > NINE) return true;
    return false;
  }

  /** Whether it starts with ;; or //. */
  mayBeComment(): boolean {
    const first = this.lengthOf(0) > 1 ? this.bytes[this.starts[0]] : 0;
    return (first === SEMICOLON || first === SLASH) && this.bytes[this.starts[0] + 1] === first;
  }

  /** Whether these are the bytes of the first cell. */
  startsWith(bytes: Uint8Array): boolean {
    if (this.lengthOf(0) !== bytes.length) return false;
    for (let at = 0; at < bytes.length; at++) if (this.bytes[this.starts[0] + at] !== bytes[at]) return false;
    return true;
  }

  texts(): string[] {
    const cells = new Array<string>(this.count);
    for (let column = 0; column < this.count; column++) cells[column] = this.text(column);
    return cells;
  }
}

/** Up to this length V8 keeps a joined string flat, and joining is quicker than a call of the decoder. */
const SHORT_TEXT = 12;

export function textOf(bytes: Buffer, start: number, end: number): string {
  if (end - start > SHORT_TEXT) return bytes.toString("utf8", start, end);
  let text = "";
  for (let at = start; at < end; at++) {
    if (bytes[at] >= 0x80) return bytes.toString("utf8", start, end);
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

export type FieldsVisitor = (row: Fields) => void;
