import { isDemand, isWeight } from "../../instance/create.js";
import { inputErrorAt } from "../../support/errors.js";
import { type Remedy, remedy } from "../../support/notices.js";
import type { Amount } from "../amounts.js";
import type { ReadOptions } from "../options.js";
import { type Threshold, thresholdOf, thresholdRemedy } from "../threshold.js";
import { isBit, isMissing, isNumber, numberIn } from "./cells.js";
import { DecimalMark } from "./decimal-mark.js";
import type { Fields } from "./fields.js";
import type { Table } from "./table.js";
import { BOUND, CLOCK, LETTER_BIT, letterBitIn, NO_VALUE, plainText, quantityIn, timeIn } from "./typed.js";

const [COMMA, MINUS, POINT, ZERO] = [44, 45, 46, 48];
/** With so few digits, one division gives the same double as `Number` does. */
const MOST_DIGITS = 15;
const POWERS = Float64Array.from({ length: MOST_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));

/** The cell's value if it is digits with at most a minus and this decimal mark, and otherwise NaN. */
function plainNumber(row: Fields, column: number, mark: number): number {
  const length = row.lengthOf(column);
  if (length === 0 || length > MOST_DIGITS) return NaN;
  const { bytes } = row;
  const end = row.ends[column];
  const isNegative = bytes[end - length] === MINUS;
  let digits = 0;
  let places = 0;
  for (let at = end - length + (isNegative ? 1 : 0); at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (bytes[at] === mark && places === 0 && at + 1 < end) places = end - at - 1;
    else return NaN;
  }
  if (isNegative) return length === 1 ? NaN : -digits / POWERS[places];
  return digits / POWERS[places];
}

const asMissing = (cell: string): Remedy => remedy({ missing: cell }, "if that stands for no value");

/** Reads the numbers of one table. Each method gives NaN for a missing value, and `what` names the cell in an error. */
export class NumberReader {
  /** For the end of a sentence, once a cell has held a time. */
  timeNote = "";
  private readonly mark: DecimalMark;
  private readonly threshold: Threshold | undefined;
  private unit: string | undefined;

  constructor(
    private readonly table: Pick<Table, "name" | "delimiter">,
    private readonly options: ReadOptions = {},
  ) {
    this.mark = new DecimalMark(table, options);
    this.threshold = thresholdOf(options);
  }

  /** Call it after the last row. It raises the doubts that no later cell has settled. */
  conclude(): void {
    this.mark.conclude();
  }

  /** For a screen's small measurements, where a comma can only be a decimal one. */
  measurement(row: Fields, column: number, what: string, takesThreshold = true): number {
    if (this.options.decimal && !this.threshold) return this.amount(row, column, what);
    const plain = plainNumber(row, column, this.table.delimiter === ";" ? COMMA : POINT);
    if (!Number.isNaN(plain) && !this.threshold) return plain;
    const cell = Number.isNaN(plain) ? row.text(column) : "";
    if (this.threshold && (this.options.decimal || !(cell.includes(",") && isNumber(cell))))
      return this.value(row, column, what);
    if (isMissing(cell) || NO_VALUE.test(cell)) return NaN;
    if (isNumber(cell) && Number.isFinite(numberIn(cell))) return numberIn(cell);
    const remedies =
      takesThreshold && (BOUND.test(cell) || /^-?inf/i.test(cell))
        ? [thresholdRemedy("to read it")]
        : [asMissing(cell)];
    throw inputErrorAt(this.table.name, row.line, `${what} must be a number, found ${JSON.stringify(cell)}`, {
      remedies,
    });
  }

  /** For a threshold. A word such as "yes" has a value too, and a distance may be infinite. */
  value(row: Fields, column: number, what: string): number {
    const plain = this.plain(row, column);
    if (!Number.isNaN(plain) || row.lengthOf(column) === 0) return plain;
    const cell = row.text(column);
    if (LETTER_BIT.test(cell)) return letterBitIn(cell);
    if (BOUND.test(cell)) return this.bounded(row, cell, what);
    return isNumber(cell) || Number.isNaN(numberIn(cell)) ? this.typed(row, cell, what) : numberIn(cell);
  }

  /** Any value that the cell allows will do, if the threshold takes them all alike. */
  private bounded(row: Fields, cell: string, what: string): number {
    const { sign, number } = BOUND.exec(cell)?.groups ?? {};
    const [limit, side] = [this.typed(row, number, what), /[>≥]/.test(sign) ? 1 : -1];
    const beyond = (value: number): number => value + side * 1e-12 * (Math.abs(value) || 1);
    const [near, far] = [/[=≤≥]/.test(sign) ? limit : beyond(limit), side < 0 && limit > 0 ? 0 : side * Infinity];
    const { covers = Boolean, bars = [] } = this.threshold ?? {};
    const allowed = [far, ...bars, ...bars.map(beyond)].filter(
      (value) => value === far || (value - near) * (far - value) > 0,
    );
    if (allowed.every((value) => covers(value) === covers(near))) return near;
    return this.fail(
      row,
      `${what} holds ${JSON.stringify(cell)}, which may or may not be ${this.threshold?.text}; change the threshold or the cell`,
    );
  }

  /** Undefined for anything but 0, 1 and a missing value. */
  bit(row: Fields, column: number): number | undefined {
    const length = row.lengthOf(column);
    if (length === 0) return NaN;
    const digit = row.bytes[row.starts[column]] - ZERO;
    if (length === 1 && (digit === 0 || digit === 1)) return digit;
    const plain = plainNumber(row, column, POINT);
    if (plain === 0 || plain === 1) return plain;
    const cell = row.text(column);
    return isMissing(cell) || NO_VALUE.test(cell)
      ? NaN
      : isBit(cell)
        ? numberIn(cell)
        : LETTER_BIT.test(cell)
          ? letterBitIn(cell)
          : undefined;
  }

  /** `bit` for a whole row, which is the hot loop of a matrix. `stray` gives the value of any other cell. */
  bits(row: Fields, columns: Int32Array, values: Float64Array, stray: (row: Fields, column: number) => number): void {
    const { bytes, starts, ends, count } = row;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      const digit = column < count && ends[column] - starts[column] === 1 ? bytes[starts[column]] - ZERO : -1;
      values[at] = digit === 0 || digit === 1 ? digit : (this.bit(row, column) ?? stray(row, column));
    }
  }

  /** `value` likewise. */
  values(row: Fields, columns: Int32Array, values: Float64Array, whats: readonly string[]): void {
    const [mark, isSettled] = [this.mark.code, this.mark.code >= 0 || this.mark.hasWhole];
    for (let at = 0; at < columns.length; at++) values[at] = isSettled ? plainNumber(row, columns[at], mark) : NaN;
    for (let at = 0; at < columns.length; at++)
      if (Number.isNaN(values[at])) values[at] = this.value(row, columns[at], whats[at]);
  }

  /** For a column that is only looked at. NaN for anything but a number. */
  guess(row: Fields, column: number): number {
    const plain = plainNumber(row, column, POINT);
    if (!Number.isNaN(plain)) return plain;
    const cell = row.text(column);
    return numberIn(plainText(cell) ?? cell);
  }

  of(amount: Amount, row: Fields, column: number): number {
    return amount === "demand"
      ? this.demand(row, column)
      : this.weight(row, column, amount === "weight" ? "a weight" : "a value");
  }

  private demand(row: Fields, column: number): number {
    const value = this.amount(row, column, "a demand");
    if (Number.isNaN(value) || isDemand(value)) return value;
    return this.fail(row, `a demand must be a whole number, 0 or more, found ${JSON.stringify(row.text(column))}`);
  }

  private weight(row: Fields, column: number, what: string): number {
    const value = this.amount(row, column, what);
    if (Number.isNaN(value) || isWeight(value)) return value;
    return this.fail(row, `${what} must be a number from 0 to 1e15, found ${JSON.stringify(row.text(column))}`);
  }

  amount(row: Fields, column: number, what: string): number {
    const plain = this.plain(row, column);
    return Number.isNaN(plain) ? this.typed(row, row.text(column), what) : plain;
  }

  private plain(row: Fields, column: number): number {
    const { mark } = this;
    const value = plainNumber(row, column, mark.code);
    if (value > 0 && mark.code < 0) mark.hasWhole = true;
    return value;
  }

  private typed(row: Fields, cell: string, what: string): number {
    if (isMissing(cell) || NO_VALUE.test(cell)) return NaN;
    if (CLOCK.test(cell)) this.timeNote = ", with 1:30 as 90";
    if (CLOCK.test(cell)) return timeIn(cell);
    const { unit = this.unit, number = cell } = quantityIn(cell) ?? {};
    if (unit !== (this.unit ?? unit))
      this.fail(row, `${JSON.stringify(cell)} is not in ${this.unit}, as an earlier cell is; use one unit or currency`);
    this.unit = unit;
    const digits = this.mark.ungrouped({ cell: number, line: row.line }, isNumber(number));
    const value = isNumber(digits) ? numberIn(digits) : NaN;
    if (!Number.isFinite(value))
      this.fail(row, `${what} must be a number, found ${JSON.stringify(cell)}`, asMissing(cell));
    this.mark.hasWhole ||= /^[1-9]\d*$/.test(digits);
    this.mark.see({ cell: digits, line: row.line });
    return value;
  }

  private fail({ line }: Fields, cause: string, ...remedies: Remedy[]): never {
    throw inputErrorAt(this.table.name, line, cause, { remedies });
  }
}
