import { isDemand, isWeight } from "../../instance/create.js";
import { inputErrorAt } from "../../support/errors.js";
import type { Amount } from "../amounts.js";
import { isBit, isMissing, isNumber, numberIn } from "./cells.js";
import type { Fields } from "./fields.js";
import type { Table } from "./table.js";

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

/** Reads the numbers of one table. Each method gives NaN for a missing value, and `what` names the cell in an error. */
export class NumberReader {
  /** Once an amount has shown it. */
  private mark = -1;

  constructor(private readonly table: Pick<Table, "name" | "delimiter">) {}

  /** For small measurements, where a comma can only be a decimal one. */
  measurement(row: Fields, column: number, what: string): number {
    const plain = plainNumber(row, column, this.table.delimiter === ";" ? COMMA : POINT);
    if (!Number.isNaN(plain)) return plain;
    const cell = row.text(column);
    if (isMissing(cell)) return NaN;
    const value = isNumber(cell) ? numberIn(cell) : NaN;
    return Number.isFinite(value) ? value : this.fail(row, `${what} must be a number, found ${JSON.stringify(cell)}`);
  }

  /** For a threshold. A word such as "yes" has a value too, and a distance may be infinite. */
  value(row: Fields, column: number, what: string): number {
    const plain = plainNumber(row, column, this.mark);
    if (!Number.isNaN(plain) || row.lengthOf(column) === 0) return plain;
    const cell = row.text(column);
    return isNumber(cell) || Number.isNaN(numberIn(cell)) ? this.amount(row, column, what) : numberIn(cell);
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
    return isMissing(cell) ? NaN : isBit(cell) ? numberIn(cell) : undefined;
  }

  /** For a column that is only looked at. NaN for anything but a number. */
  guess(row: Fields, column: number): number {
    const plain = plainNumber(row, column, POINT);
    return Number.isNaN(plain) ? numberIn(row.text(column)) : plain;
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

  /** An amount can reach the thousands, so "1,234" is read only where the file shows that its comma is decimal. */
  amount(row: Fields, column: number, what: string): number {
    const plain = plainNumber(row, column, this.mark);
    if (!Number.isNaN(plain)) return plain;
    const [value, cell] = [this.measurement(row, column, what), row.text(column)];
    const mark = /[.,]/.exec(cell)?.[0];
    if (Number.isNaN(value) || mark === undefined) return value;
    const unsure = /^[1-9]\d{0,2},\d{3}$/.test(cell) && this.table.delimiter !== ";" && this.mark !== COMMA;
    if (unsure || (this.mark >= 0 && this.mark !== mark.charCodeAt(0))) {
      this.fail(
        row,
        `the "${mark}" in ${JSON.stringify(cell)} may mark decimals or thousands; use one decimal mark and no thousands mark`,
      );
    }
    this.mark = mark.charCodeAt(0);
    return value;
  }

  private fail({ line }: Fields, cause: string): never {
    throw inputErrorAt(this.table.name, line, cause);
  }
}
