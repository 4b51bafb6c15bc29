// Keeps enough of a matrix, while it is read, to judge each of its rows and columns.
import type { Hypergraph } from "../../../instance/hypergraph.js";
import { countUpTo } from "../../../support/arrays.js";
import { inputErrorAt } from "../../../support/errors.js";
import { type Remedy, remedy } from "../../../support/notices.js";
import type { ReadOptions } from "../../options.js";
import { isNumber } from "../../records/cells.js";
import type { Table } from "../../records/table.js";
import { thresholdOf, thresholdRemedy } from "../../threshold.js";
import { columnDoubt, type Doubt, listOf, refusalOf, rowDoubt } from "../proposal.js";
import { columnOf, type Reading, referenceTo } from "../reading.js";
import { ALONE_COVERS, judgeLines, type Side } from "./judge.js";
import { SUMS_UP, summariesAtEnds } from "./summaries.js";

/** The first rows are kept whole, up to so many rows and cells, and so are the first columns. */
const [KEPT_ROWS, KEPT_CELLS, KEPT_COLUMNS] = [200, 25_000, 12];

/** A cell that is no bit, in a matrix without a threshold. */
interface Stray {
  readonly row: number;
  readonly line: number;
  readonly column: number;
  readonly cell: string;
}

export class WideLines {
  private readonly firstRows: number[][] = [];
  private readonly firstColumns: number[][];
  private readonly names: string[] = [];
  private readonly lines: number[] = [];
  private readonly keptRows = new Set<number>();
  private readonly strays: Stray[] = [];
  /** The columns of cells. */
  readonly cells: Int32Array;

  constructor(
    private readonly table: Table,
    private readonly reading: Reading,
    private readonly options: ReadOptions,
  ) {
    this.cells = countUpTo(reading.columns.length).filter((column) => reading.columns[column] === "cells");
    this.firstColumns = Array.from(this.cells.slice(0, KEPT_COLUMNS), () => []);
  }

  see(name: string, line: number, values: Float64Array, isKept: boolean): void {
    const { firstRows, firstColumns, names } = this;
    if (names.length < KEPT_ROWS && (names.length < 8 || names.length * values.length < KEPT_CELLS))
      firstRows.push(Array.from(values));
    for (let at = 0; at < firstColumns.length; at++) firstColumns[at].push(values[at]);
    if (isKept) this.keptRows.add(names.length);
    names.push(name);
    this.lines.push(line);
  }

  /** Of the row that `see` gets next. The table will be refused, but the right advice depends on where the others stand. */
  seeStray(line: number, column: number, cell: string): void {
    this.strays.push({ row: this.names.length, line, column, cell });
    if (this.strays.length > 3 * (this.names.length + this.cells.length)) this.refuseCell();
  }

  judge(graph?: Hypergraph): void {
    if (this.strays.length > 0) this.refuseStrays();
    const { table, reading, options } = this;
    const [rows, columns] = [this.rowSide(), this.columnSide()];
    const [vertices, edges] = reading.rowsAre === "vertices" ? [rows, columns] : [columns, rows];
    const cells = thresholdOf(options) || reading.format === "screen" ? "numbers" : "bits";
    judgeLines(table, reading.header, { vertices, edges, rows, cells, graph }, options);
  }

  /** For a line of numbers, which may say something of each line that it crosses. */
  private asAmounts(isRow: boolean, reference: string | number, cause: string): Remedy[] {
    const { options } = this;
    if (cause === SUMS_UP || cause.startsWith(ALONE_COVERS)) return [];
    if (isRow === (this.reading.rowsAre === "edges"))
      return options.weightColumn === undefined ? [remedy({ weightColumn: reference }, "if it holds the costs")] : [];
    return options.demandColumn === undefined && !thresholdOf(options)
      ? [remedy({ demandColumn: reference }, "if it holds the demands")]
      : [];
  }

  private rowSide(): Side {
    const [{ names, lines, firstRows }, hasNames] = [this, this.reading.columns.includes("name")];
    return {
      names,
      hasNames,
      series:
        firstRows.length === names.length
          ? Array.from(this.cells, (_, at) => firstRows.map((row) => row[at]))
          : this.firstColumns,
      isKept: (row) => this.keptRows.has(row),
      doubt: (row, cause) =>
        rowDoubt(lines[row], hasNames ? names[row] : undefined, cause, this.asAmounts(true, lines[row], cause)),
    };
  }

  private columnSide(): Side {
    const [{ cells }, { header }] = [this, this.reading];
    const kept = listOf(this.options.keepColumn).map((given) => columnOf(header, given));
    return {
      names: Array.from(cells, (column) => header.cells[column]),
      hasNames: header.hasTitles,
      series: this.firstRows,
      isKept: (at) => kept.includes(cells[at]),
      doubt: (at, cause) =>
        columnDoubt(header, cells[at], cause, this.asAmounts(false, referenceTo(header, cells[at]), cause)),
    };
  }

  /** If they fill a row or a column, that is no part of the matrix, and a threshold would only hide it. */
  private refuseStrays(): never {
    const [{ strays, cells, names }, { header }] = [this, this.reading];
    const fullest = (keyOf: (stray: Stray) => number, length: number): number | undefined => {
      const counts = new Map<number, number>();
      for (const stray of strays) counts.set(keyOf(stray), (counts.get(keyOf(stray)) ?? 0) + 1);
      const full = [...counts].filter(([, count]) => count > Math.max(1, length / 2));
      return full.length <= 2 ? full[0]?.[0] : undefined;
    };
    const [row, column] = [fullest(({ row }) => row, cells.length), fullest(({ column }) => column, names.length)];
    const [side, place] = row === undefined ? [this.columnSide(), cells.indexOf(column ?? -1)] : [this.rowSide(), row];
    if (place < 0 || side.names.length < 3 || side.isKept(place)) return this.refuseCell();
    const { cell } = strays.find((stray) => (row === undefined ? stray.column === column : stray.row === row)) as Stray;
    const isSummary = summariesAtEnds(side.series, Boolean).places.includes(place);
    const doubt: Doubt = side.doubt(place, isSummary ? SUMS_UP : `holds ${JSON.stringify(cell)}, not 0 or 1`);
    const remedies = doubt.remedies.filter(({ options }) => !("keepRow" in options || "keepColumn" in options));
    throw refusalOf(this.table, header, [{ ...doubt, remedies: isNumber(cell) ? remedies : remedies.slice(0, 1) }]);
  }

  private refuseCell(): never {
    const [[{ line, column, cell }], { header }] = [this.strays, this.reading];
    const remedies = [
      ...(isNumber(cell) ? [thresholdRemedy()] : []),
      remedy({ skipColumn: referenceTo(header, column) }, "if that column is no part of the matrix"),
      remedy({ skipRow: line }, "if that row is no part of it"),
      ...(isNumber(cell) ? this.asAmounts(false, referenceTo(header, column), "") : []),
    ];
    const reason = `column ${JSON.stringify(header.cells[column] || `${column + 1}`)} holds ${JSON.stringify(cell)}, not 0 or 1`;
    throw inputErrorAt(this.table.name, line, reason, {
      code: isNumber(cell) ? "needs-threshold" : "bad-input",
      remedies,
    });
  }
}
