import { type Remedy, remedy } from "../../support/notices.js";
import type { WarningCode } from "../../support/warnings.js";
import { AMOUNTS } from "../amounts.js";
import type { ReadOptions } from "../options.js";
import { columnKey, isOther, isText, numberIn, quotedList } from "../records/cells.js";
import { keysOf, rowsBelow, sampledColumn } from "../records/rows.js";
import type { Row, Table } from "../records/table.js";
import { thresholdOf } from "../threshold.js";
import { numbersIn, oddness, SUMMARY_WORD } from "./evidence.js";
import { SUMS_UP, summariesAtEnds } from "./foreign/summaries.js";
import { columnDoubt, columnsByFlags, type Doubt, type Proposal, rowsByFlags } from "./proposal.js";
import { type Header, type Reading, type Role, rowKeyOf } from "./reading.js";
import { hasDiagonalOf, isZero } from "./wide-header.js";

/** A wide table's roles while they are being found. A column without one is in the end a column of cells. */
export class Draft {
  readonly columns: (Role | undefined)[];
  readonly rows: Map<number | string, Role>;
  readonly doubts: Doubt[] = [];
  /** The columns that were left out on a guess. */
  readonly leftOut: number[] = [];

  constructor(
    readonly table: Table,
    readonly header: Header,
    readonly options: ReadOptions,
    readonly rowsAre: "vertices" | "edges",
  ) {
    const ofRows = AMOUNTS.filter((amount) => (amount === "weight") === (rowsAre === "vertices"));
    this.columns = columnsByFlags(table, header, options, ["name", ...ofRows, "skip", "keep"]);
    this.rows = rowsByFlags(options);
    for (const amount of AMOUNTS) {
      const given = options[`${amount}Column`];
      if (given !== undefined && !ofRows.includes(amount)) this.rows.set(rowKeyOf(given), amount);
    }
  }

  get open(): number[] {
    return [...this.columns.keys()].filter((column) => this.columns[column] === undefined);
  }

  get cells(): number[] {
    return [...this.columns.keys()].filter((column) => (this.columns[column] ?? "cells") === "cells");
  }

  /** The sample's rows of cells. */
  get body(): Row[] {
    const [{ table, header, rows }, nameAt] = [this, this.columns.indexOf("name")];
    const roleOf = ({ cells, line }: Row): Role =>
      rows.get(line) ?? rows.get(columnKey(cells[Math.max(0, nameAt)] ?? "")) ?? "cells";
    return rowsBelow(table, header).filter((row) => row.cells.length > 1 && roleOf(row) === "cells");
  }

  valuesOf(column: number, body = this.body): string[] {
    return sampledColumn({ ...this.table, sample: body }, this.header, column);
  }

  /** The numbers and the titles of the columns of cells beside this one. */
  beside(column: number): { inner: number[]; titles: string[] } {
    const [others, body] = [this.cells.filter((other) => other !== column), this.body];
    const middle = others.length > 3 ? others.slice(0, -1) : others;
    const inner = numbersIn(others.slice(0, 50).flatMap((other) => this.valuesOf(other, body)));
    return { inner, titles: middle.map((other) => this.header.cells[other]) };
  }

  warn(code: WarningCode, reason: string, ...remedies: Remedy[]): void {
    this.options.warnings?.add(code, reason, { file: this.table.name, remedies });
  }

  leaveOut(column: number): void {
    this.columns[column] = "skip";
    this.leftOut.push(column);
  }

  doubt(column: number, cause: string): void {
    this.doubts.push(columnDoubt(this.header, column, cause));
    this.columns[column] = "skip";
  }

  /** Leaves out, or asks about, the columns at either end that sum up the others. */
  judgeSummaries(isValued: boolean): void {
    const [{ cells, body, header }, covers] = [this, thresholdOf(this.options)?.covers ?? Boolean];
    const { places, isStrong } = summariesAtEnds(
      body.map((row) => cells.map((column) => numberIn(row.cells[column] ?? ""))),
      covers,
    );
    const titles = cells.filter((_, at) => !places.includes(at)).map((column) => header.cells[column]);
    const [before, isSquare] = [
      this.leftOut.length,
      cells.length === body.length && hasDiagonalOf(body, cells, isZero),
    ];
    for (const column of places.map((at) => cells[at]).filter((each) => this.open.includes(each) && !isSquare)) {
      if (oddness(header.cells[column], titles) < 0) continue;
      if (SUMMARY_WORD.test(keysOf(header)[column])) this.leaveOut(column);
      else if (isStrong && (isValued || this.valuesOf(column).some(isOther))) this.doubt(column, SUMS_UP);
    }
    if (this.leftOut.length > before) this.judgeSummaries(isValued);
  }

  propose(more: Pick<Reading, "format" | "stronger">): Proposal {
    const { table, header, rows, rowsAre, doubts } = this;
    const reading = { ...more, header, rows, rowsAre, columns: this.columns.map((role) => role ?? "cells") };
    const titles = this.leftOut.map((column) => header.cells[column] || `column ${column + 1}`);
    const isTrait = (column: number): boolean =>
      this.valuesOf(column).some((cell, at, all) => isText(cell) && all.indexOf(cell) < at);
    const mayBeTraits = more.format === "matrix" && !thresholdOf(this.options) && this.leftOut.some(isTrait);
    const asTraits = mayBeTraits
      ? [remedy({ problem: "distinguish" }, "to tell the rows apart by all the columns instead")]
      : [];
    if (titles.length > 0)
      this.warn("left-out", `left out, as no part of the matrix: ${quotedList(titles)}`, ...asTraits);
    return { table, reading, doubts };
  }
}
