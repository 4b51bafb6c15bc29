import { isDemand, isWeight } from "../../instance/create.js";
import { InputError } from "../../support/errors.js";
import { lineAt } from "../input/text.js";
import { tooLarge } from "../limits.js";

const LF = 10;
const SPACE = 32;
const ZERO = 48;
/** What `integer` returns for a token that is not plain digits. */
const NOT_AN_INTEGER = -1;

/** A fault in a number file, with how far the reading got: that tells a damaged file from one of another format. */
export class ScanError extends InputError {
  constructor(
    message: string,
    readonly recordsRead: number,
    readonly recordsDeclared: number,
    readonly kind: "bad-value" | "truncated" | "too-large",
  ) {
    super(message);
  }
}

/** Reads numbers straight from the bytes. Anything up to a space separates tokens. */
export class Scanner {
  position = 0;
  /** The readers keep these up to date for ScanError. */
  recordsRead = 0;
  recordsDeclared = 0;
  private tokenStart = 0;

  constructor(
    readonly file: string,
    readonly bytes: Buffer,
    /** A line that starts with one of these characters is a comment. */
    private readonly commentMarks: string,
  ) {}

  fail(cause: string, kind: ScanError["kind"] = "bad-value"): never {
    const line = lineAt(this.bytes, Math.min(this.position, this.bytes.length - 1));
    throw new ScanError(`${this.file}:${line}: ${cause}`, this.recordsRead, this.recordsDeclared, kind);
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

  /** Reads the token at hand as an index from 1 to `count`, and returns it counted from 0. */
  index(what: string, count: number): number {
    const value = this.integer();
    if (value >= 1 && value <= count) return value - 1;
    return this.fail(
      value === NOT_AN_INTEGER
        ? `expected a ${what} number, found ${this.quoted()}`
        : `${what} ${this.token()} is out of range 1..${count}`,
    );
  }

  count(what: string, limit: number): number {
    const value = this.integer();
    if (value === NOT_AN_INTEGER) this.fail(`expected the number of ${what}, found ${this.quoted()}`);
    return value <= limit ? value : this.fail(`the file claims ${tooLarge(what, value, limit)}`, "too-large");
  }

  weight(): number {
    const value = this.decimal();
    return isWeight(value) ? value : this.fail(`a weight must be a number from 0 to 1e15, found ${this.quoted()}`);
  }

  demand(): number {
    const value = this.decimal();
    return isDemand(value) ? value : this.fail(`a demand must be a whole number, 0 or more, found ${this.quoted()}`);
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
  }

  private integer(): number {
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
