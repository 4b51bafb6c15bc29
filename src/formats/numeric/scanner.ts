import type { Buffer } from "#buffer";
import { isDemand, isWeight } from "../../instance/create.js";
import { InputError } from "../../support/errors.js";
import { lineAt } from "../input/text.js";
import { tooLarge } from "../limits.js";

const LF = 10;
const SPACE = 32;
const ZERO = 48;
export const TITLE_START = /^\p{L}/u;
/** What `integer` returns for a token that is not plain digits. */
const NOT_AN_INTEGER = -1;

/** How far a reading got. That tells a damaged file from one of another format. */
export interface ScanProgress {
  readonly recordsRead: number;
  readonly recordsDeclared: number;
  readonly badValues: number;
  /** "complete": the file has exactly the declared shape, and only values are wrong. */
  readonly ending: "complete" | "truncated" | "too-large" | "other";
}

type Fault = Pick<InputError, "reason" | "file" | "line">;

/** The first fault in a number file. */
export class ScanError extends InputError {
  constructor(
    { reason, ...place }: Fault,
    readonly progress: ScanProgress,
  ) {
    super(reason, { code: "bad-input", ...place });
  }
}

/** Reads numbers straight from the bytes. Anything up to a space separates tokens. */
export class Scanner {
  position = 0;
  /** The readers keep these up to date for ScanError. */
  recordsRead = 0;
  recordsDeclared = 0;
  /** The number of the first vertex. */
  firstIndex = 1;
  private tokenStart = 0;
  private badValues = 0;
  private firstFault: Fault | undefined = undefined;

  constructor(
    readonly file: string,
    readonly bytes: Buffer,
    /** A line that starts with one of these characters is a comment. */
    private readonly commentMarks: string,
  ) {}

  fail(cause: string, ending: ScanProgress["ending"] = "other"): never {
    const { recordsRead, recordsDeclared, badValues } = this;
    throw new ScanError(this.firstFault ?? this.placed(cause), { recordsRead, recordsDeclared, badValues, ending });
  }

  /** Passes over lines that start with a letter. */
  skipTitle(): void {
    while (this.more() && TITLE_START.test(this.bytes.toString("utf8", this.position, this.position + 4)))
      this.restOfLine();
  }

  /** Moves to the next token of this line, and tells whether there is one. */
  moreOnLine(): boolean {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length && bytes[at] <= SPACE && bytes[at] !== LF) at++;
    this.position = at;
    return at < bytes.length && bytes[at] !== LF;
  }

  /** Moves to the next token, past blank lines and comments, and tells whether there is one. */
  more(): boolean {
    const { bytes } = this;
    for (let atLineStart = this.position === 0; ; atLineStart = true) {
      if (this.moreOnLine()) {
        const byte = bytes[this.position];
        const isDigit = byte >= ZERO && byte <= ZERO + 9;
        if (isDigit || !atLineStart || !this.commentMarks.includes(String.fromCharCode(byte))) return true;
        this.restOfLine();
      }
      if (this.position >= bytes.length) return false;
      this.position++;
    }
  }

  restOfLine(): string {
    const end = this.bytes.indexOf(LF, this.position);
    const start = this.position;
    this.position = end < 0 ? this.bytes.length : end;
    return this.bytes.toString("utf8", start, Math.min(this.position, start + 1000));
  }

  /** Reads the token at hand as one of `count` indices, and returns it counted from 0. */
  index(what: string, count: number): number {
    const value = this.integer();
    const index = value - this.firstIndex;
    if (index >= 0 && index < count) return index;
    return this.badIndex(what, value, count);
  }

  count(what: string, limit: number): number {
    const value = this.integer();
    if (value === NOT_AN_INTEGER) this.fail(`expected the number of ${what}, found ${this.quoted()}`);
    return value <= limit ? value : this.fail(`the file claims ${tooLarge(what, value, limit)}`, "too-large");
  }

  weight(): number {
    const value = this.decimal();
    return isWeight(value)
      ? value
      : this.badValue(() => `a weight must be a number from 0 to 1e15, found ${this.quoted()}`);
  }

  demand(): number {
    const value = this.decimal();
    return isDemand(value)
      ? value
      : this.badValue(() => `a demand must be a whole number, 0 or more, found ${this.quoted()}`);
  }

  /** Moves to the next token, which the header has promised. */
  need(what: string): this {
    if (this.more()) return this;
    return this.fail(
      `the file ends after ${this.recordsRead} of the ${this.recordsDeclared} ${what} that its header declares`,
      "truncated",
    );
  }

  expectEnd(what: string): void {
    if (this.more()) this.fail(`the file goes on after the ${this.recordsDeclared} ${what} that its header declares`);
    if (this.firstFault) this.fail(this.firstFault.reason, "complete");
  }

  private placed(reason: string): Fault {
    return { reason, file: this.file, line: lineAt(this.bytes, Math.min(this.position, this.bytes.length - 1)) };
  }

  /** Notes the fault and reads on with a 0. `expectEnd` throws it at the latest. */
  private badValue(cause: () => string): number {
    this.firstFault ??= this.placed(cause());
    this.badValues++;
    return 0;
  }

  private badIndex(what: string, value: number, count: number): number {
    return this.badValue(() =>
      value === NOT_AN_INTEGER
        ? `expected ${what === "element" ? "an" : "a"} ${what} number, found ${this.quoted()}`
        : `${what} ${this.token()} is out of range ${this.firstIndex}..${count - 1 + this.firstIndex}`,
    );
  }

  /** Reads the token at hand. */
  integer(): number {
    const { bytes } = this;
    let at = this.position;
    let value = 0;
    this.tokenStart = at;
    for (; at < bytes.length && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++)
      value = value * 10 + (bytes[at] - ZERO);
    const digitsEnd = at;
    while (at < bytes.length && bytes[at] > SPACE) at++;
    this.position = at;
    return at === digitsEnd && at > this.tokenStart ? value : NOT_AN_INTEGER;
  }

  private decimal(): number {
    const value = this.integer();
    if (value !== NOT_AN_INTEGER) return value;
    return /^[-+.\de]+$/i.test(this.token()) ? Number(this.token()) : NaN;
  }

  private token(): string {
    return this.bytes.toString("utf8", this.tokenStart, Math.min(this.position, this.tokenStart + 40));
  }

  private quoted(): string {
    return JSON.stringify(this.token());
  }
}
