import { inputErrorAt } from "../../support/errors.js";
import { remedy } from "../../support/notices.js";
import { AMOUNTS, type Amount, type Amounts } from "../amounts.js";
import { InstanceBuilder } from "../instance-builder.js";
import type { NameTable } from "../name-table.js";
import { type Content, type ReadOptions, warn } from "../options.js";
import { PairDistances } from "../pair-distances.js";
import { columnKey, isMissing, quotedList, unguarded } from "../records/cells.js";
import type { Fields } from "../records/fields.js";
import { NumberReader } from "../records/numbers.js";
import { forEachDataRow, isComment } from "../records/rows.js";
import type { Table } from "../records/table.js";
import { usualWidth } from "../records/table.js";
import { thresholdOf } from "../threshold.js";
import { WideLines } from "./foreign/wide.js";
import { Negatives } from "./no-route.js";
import { listOf } from "./proposal.js";
import { type Reading, type Role, referenceTo, rowKeyOf } from "./reading.js";

/** What a matrix and a wide screen do differently. */
export interface WideSink {
  readonly amounts: Amounts;
  /** Each returns the index of its vertex or edge, or -1 for none. */
  readonly addColumn: (title: string) => number;
  readonly addRow: (name: string, values: Float64Array, indices: Int32Array, row: Fields) => number;
  readonly cells: "bits" | "values" | "measurements" | "filled";
}

const isAmount = (role: Role | undefined): role is Amount => AMOUNTS.includes(role as Amount);

/** Gives the sink each row of cells, and stores the amounts. `met` gets the role of each other row, by its line. The caller must judge the `lines`. */
export async function walkWide(
  table: Table,
  reading: Reading,
  options: ReadOptions,
  met: Map<number, Role>,
  sink: WideSink,
): Promise<{ lines: WideLines; numbers: NumberReader }> {
  const { header, columns, rows } = reading;
  const numbers = new NumberReader(table, options);
  const checkSide = (amount: Amount, side: "vertices" | "edges", title: string, line: number): void => {
    if ((amount === "weight") !== (side === "vertices"))
      throw inputErrorAt(
        table.name,
        line,
        `"${title}" is on the wrong side: rows are edges, unless --transpose is given`,
      );
  };
  const [rowSide, columnSide] =
    reading.rowsAre === "edges" ? (["edges", "vertices"] as const) : (["vertices", "edges"] as const);
  const ofRows = columns.flatMap((amount, column) => (isAmount(amount) ? [{ amount, column }] : []));
  for (const { amount, column } of ofRows) checkSide(amount, rowSide, header.cells[column], header.line);
  const lines = new WideLines(table, reading, options);
  const { cells } = lines;
  const titles = Array.from(cells, (column, at) => (header.hasTitles ? header.cells[column] : `${at + 1}`));
  const [indices, whats] = [
    Int32Array.from(titles, sink.addColumn),
    titles.map((title) => `column ${JSON.stringify(title)}`),
  ];
  const [values, nameAt] = [new Float64Array(cells.length), columns.indexOf("name")];
  const [seen, totals] = [new Set<number | string>(), [] as string[]];
  const stray = (row: Fields, column: number): number => {
    lines.seeStray(row.line, column, row.text(column));
    return numbers.guess(row, column);
  };
  const store = (amount: Amount, index: number, row: Fields, column: number): void => {
    const value = numbers.of(amount, row, column);
    if (!Number.isNaN(value) && index >= 0) sink.amounts[amount].set(index, value);
  };
  let [name, role, count] = ["", undefined as Role | undefined, 0];
  const skips = (row: Fields): boolean => {
    name = nameAt < 0 ? `${count + 1}` : row.text(nameAt);
    const key = rows.has(row.line) || nameAt < 0 ? row.line : columnKey(name);
    role = rows.get(key);
    if (role) seen.add(key);
    const isTotal =
      role === "total" && (thresholdOf(options) || cells.some((column) => numbers.bit(row, column) === undefined));
    if (isTotal) totals.push(name);
    if (isTotal || role === "skip") met.set(row.line, "skip");
    return met.has(row.line) || (row.mayBeComment() && isComment(row.texts(), usualWidth(table.sample)));
  };
  await forEachDataRow(table, header, { minWidth: columns.length, skips }, (row) => {
    if (isAmount(role)) {
      checkSide(role, columnSide, name, row.line);
      met.set(row.line, role);
      for (const [at, column] of cells.entries()) store(role, indices[at], row, column);
      return;
    }
    if (sink.cells === "bits") numbers.bits(row, cells, values, stray);
    else if (sink.cells === "values") numbers.values(row, cells, values, whats);
    else
      for (let at = 0; at < cells.length; at++)
        values[at] =
          sink.cells === "filled"
            ? Number(!isMissing(row.text(cells[at])))
            : numbers.measurement(row, cells[at], whats[at]);
    const index = sink.addRow(name, values, indices, row);
    for (const { amount, column } of ofRows) store(amount, index, row, column);
    lines.see(name, row.line, values, role === "cells");
    count++;
  });
  const named = [
    options.skipRow,
    options.keepRow,
    ...AMOUNTS.map((amount) => (columns.includes(amount) ? [] : options[`${amount}Column`])),
  ];
  const absent = named.flatMap(listOf).find((row) => !seen.has(rowKeyOf(row)) && !(Number(row) <= header.line));
  if (absent !== undefined)
    throw inputErrorAt(
      table.name,
      undefined,
      `no row ${quotedList([absent])} holds values; the rows are the ${rowSide === "edges" ? "things to cover" : "things to choose"}, which --transpose changes`,
    );
  if (count === 0) throw inputErrorAt(table.name, header.line, "no rows follow the header");
  numbers.conclude();
  if (totals.length > 0)
    warn(options, table.name, "left-out", `left out, as no part of the matrix: ${quotedList(totals)}`);
  return { lines, numbers };
}

export async function buildMatrix(
  table: Table,
  reading: Reading,
  options: ReadOptions,
  met: Map<number, Role>,
): Promise<Content> {
  const { header, columns } = reading;
  const [threshold, builder, isTurned] = [
    thresholdOf(options),
    new InstanceBuilder(table.name),
    reading.rowsAre === "vertices",
  ];
  const [ofRows, ofColumns] = isTurned ? [builder.vertices, builder.edges] : [builder.edges, builder.vertices];
  const register = (names: NameTable, name: string, line: number): number => {
    const count = names.names.length;
    if (name === "")
      throw inputErrorAt(table.name, line, "a row or column has no name", {
        remedies: [
          names === ofRows
            ? remedy({ skipRow: line }, "to leave out the row")
            : remedy(
                { skipColumn: `#${columns.findIndex((role, at) => role === "cells" && !header.cells[at]) + 1}` },
                "to leave out the column",
              ),
        ],
      });
    if (names.indexOf(unguarded(name)) < count)
      throw inputErrorAt(table.name, line, `${JSON.stringify(name)} names two rows or two columns`, {
        remedies:
          names === ofRows
            ? [
                remedy(
                  { nameColumn: "none", skipColumn: referenceTo(header, columns.indexOf("name")) },
                  "to number the rows instead",
                ),
              ]
            : [remedy({ skipColumn: `#${header.cells.lastIndexOf(name) + 1}` }, "to leave out the last one")],
      });
    return count;
  };
  const [distances, covering] = [PairDistances.of(options), new Int32Array(columns.length + 1)];
  const negatives = new Negatives();
  const covers = threshold?.covers ?? ((value: number): boolean => value === 1);
  const { lines, numbers } = await walkWide(table, reading, options, met, {
    amounts: builder.amounts,
    cells: threshold ? "values" : options.filled ? "filled" : "bits",
    addColumn: (title) => register(ofColumns, title, header.line),
    addRow(name, values, _, { line }) {
      const index = register(ofRows, name, line);
      // Half the cells may cover, so they are gathered without a branch.
      let count = 0;
      for (let at = 0; at < values.length; at++) {
        covering[count] = at;
        count += Number(covers(values[at]));
      }
      for (let at = 0; at < count; at++) {
        builder.add(isTurned ? covering[at] : index, isTurned ? index : covering[at]);
        distances?.push(values[covering[at]]);
        if (values[covering[at]] < 0) negatives.see(values[covering[at]], line);
      }
      return index;
    },
  });
  const corner = header.cells[columns.indexOf("name")];
  const rowNoun = corner ? `rows of ${JSON.stringify(corner)}` : "rows";
  const [chosen, covered] = isTurned ? [rowNoun, "columns"] : ["columns", rowNoun];
  const rule = options.filled
    ? "a cell that is not empty covers"
    : `a value of ${threshold?.text ?? 1} covers${numbers.timeNote}`;
  const instance = builder.finish(options, distances?.distances(builder, options));
  negatives.judge(table, options);
  lines.judge(instance);
  const otherSide = isTurned || options.problem ? undefined : "rows";
  return { instance, meaning: { chosen, covered, rule, otherSide } };
}
