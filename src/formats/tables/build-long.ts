import { inputErrorAt } from "../../support/errors.js";
import { type Remedy, remedy } from "../../support/notices.js";
import { plural } from "../../support/words.js";
import { AMOUNTS, type Amounts } from "../amounts.js";
import { InstanceBuilder } from "../instance-builder.js";
import { splitCell } from "../lists/decorated.js";
import type { NameTable } from "../name-table.js";
import { isMissingName } from "../names.js";
import { type Content, type ReadOptions, warn } from "../options.js";
import { PairDistances } from "../pair-distances.js";
import { columnKey, filledWidth, isNumber, quotedList, unguarded } from "../records/cells.js";
import type { Fields, FieldsVisitor } from "../records/fields.js";
import { NumberReader } from "../records/numbers.js";
import { forEachDataRow } from "../records/rows.js";
import type { Table } from "../records/table.js";
import { thresholdOf, thresholdRemedy } from "../threshold.js";
import { LongLines } from "./foreign/long.js";
import { Negatives } from "./no-route.js";
import { PairValues } from "./pair-values.js";
import { describeColumn, type Reading } from "./reading.js";

const UNIPROT_NAME = /^(sp|tr)\|[^|;,]+\|[^|;,]+$/;
const LIST_MARKS = [";", "|", ","];
const NOUNS = { weight: "weight of vertex", demand: "demand of edge", edgeValue: "value of edge" } as const;

/** The indices of the names in one column of the row in hand. */
class Names {
  readonly indices: number[] = [];
  count = 0;

  /** With `isRagged`, the cells after the column belong to it. */
  constructor(
    private readonly table: NameTable,
    private readonly column: number,
    private readonly isRagged: boolean,
    private readonly split: string | undefined,
  ) {}

  read(row: Fields): void {
    this.count = 0;
    for (let column = this.column, last = this.isRagged ? row.count - 1 : column; column <= last; column++) {
      if (!this.split && row.isOrdinaryName(column)) this.indices[this.count++] = this.table.indexOfCell(row, column);
      else
        for (const name of this.split ? splitCell(row.text(column), this.split) : [row.text(column)])
          if (!isMissingName(name)) this.indices[this.count++] = this.table.indexOf(unguarded(name));
    }
  }
}

type Side = Pick<Names, "indices" | "count">;

/** Stores what a row says of its vertices and edges, which must agree with earlier rows. */
export function amountReader(
  { name }: Table,
  { columns }: Reading,
  numbers: NumberReader,
  amounts: Amounts,
  tables: Record<"vertices" | "edges", NameTable>,
): (row: Fields, vertices: Side, edges: Side) => void {
  const given = AMOUNTS.map((amount) => ({ amount, column: columns.indexOf(amount) })).filter(
    ({ column }) => column >= 0,
  );
  return (row, vertices, edges) => {
    for (let at = 0; at < given.length; at++) {
      const { amount, column } = given[at];
      const value = numbers.of(amount, row, column);
      const side = amount === "weight" ? vertices : edges;
      for (let place = 0; place < side.count && !Number.isNaN(value); place++) {
        const index = side.indices[place];
        const earlier = amounts[amount].get(index);
        if (earlier === undefined) amounts[amount].set(index, value);
        else if (earlier !== value)
          throw inputErrorAt(
            name,
            row.line,
            `the ${NOUNS[amount]} "${tables[amount === "weight" ? "vertices" : "edges"].names[index]}" is ${value} here, but ${earlier} on an earlier line; if that column belongs to the pair, name it with --value-column`,
          );
      }
    }
  };
}

/** A long table's row is skipped by its line, or by its first cell, its vertex or its edge. */
export function forEachPairRow(
  table: Table,
  { header, rows, columns }: Reading,
  isRagged: boolean,
  visit: FieldsVisitor,
): Promise<void> {
  const named = [...new Set([0, columns.indexOf("vertex"), columns.indexOf("edge")])];
  const skips = (row: Fields): boolean =>
    rows.get(row.line) === "skip" || named.some((column) => rows.get(columnKey(row.text(column))) === "skip");
  const minWidth = header.hasTitles
    ? filledWidth(header.cells)
    : Math.min(...table.sample.slice(-3).map(({ cells }) => filledWidth(cells)), header.cells.length);
  return forEachDataRow(
    table,
    header,
    { minWidth, maxWidth: isRagged ? Infinity : undefined, skips: rows.size > 0 ? skips : undefined },
    visit,
  );
}

/** A row's value. Without a threshold it is 1 if the row covers. */
function valueReader(
  table: Table,
  { header, columns }: Reading,
  numbers: NumberReader,
  options: ReadOptions,
): (row: Fields) => number {
  const [threshold, column] = [thresholdOf(options), columns.indexOf("value")];
  if (column < 0) return () => 1;
  const title = header.cells[column] || describeColumn(header, column);
  if (threshold) return (row) => numbers.value(row, column, title);
  return (row) => {
    const bit = numbers.bit(row, column);
    if (bit !== undefined) return bit;
    const reason = `${title} is ${JSON.stringify(row.text(column))}, not 0 or 1`;
    throw isNumber(row.text(column))
      ? inputErrorAt(table.name, row.line, reason, { code: "needs-threshold", remedies: [thresholdRemedy()] })
      : inputErrorAt(table.name, row.line, `${reason}; write 1 where the pair covers, and 0 elsewhere`);
  };
}

/** A row for each pair of an edge and a vertex. A row with one of the two names, or whose value fails, only declares them. */
export async function buildLong(table: Table, reading: Reading, options: ReadOptions): Promise<Content> {
  const { header, columns } = reading;
  const [builder, numbers] = [new InstanceBuilder(table.name), new NumberReader(table, options)];
  const [vertexAt, edgeAt] = [columns.indexOf("vertex"), columns.indexOf("edge")];
  const last = (header.hasTitles ? filledWidth(header.cells) : columns.length) - 1;
  const isRagged = (column: number, given: unknown): boolean => column === last && given !== undefined;
  const isNamed =
    options.vertexColumn ?? options.edgeColumn ?? options.valueColumn ?? options.weightColumn ?? options.demandColumn;
  const vertices = new Names(builder.vertices, vertexAt, isRagged(vertexAt, isNamed), options.split);
  const edges = new Names(builder.edges, edgeAt, isRagged(edgeAt, isNamed), options.split);
  const [valueIn, hasValues] = [valueReader(table, reading, numbers, options), columns.includes("value")];
  const covers = thresholdOf(options)?.covers ?? ((value: number): boolean => value === 1);
  const [lines, distances] = [new LongLines(table, reading, options), PairDistances.of(options)];
  const readAmounts = amountReader(table, reading, numbers, builder.amounts, builder);
  const [spare, negatives] = [new PairValues(table, reading, options), new Negatives()];
  let [halfRows, firstHalfRow] = [0, 0];
  await forEachPairRow(table, reading, isRagged(vertexAt, isNamed) || isRagged(edgeAt, isNamed), (row) => {
    edges.read(row);
    vertices.read(row);
    readAmounts(row, vertices, edges);
    const value = valueIn(row);
    if (edges.count > 0 && vertices.count > 0) {
      spare.see(edges.indices[0], vertices.indices[0], row);
      if (hasValues) lines.see(vertices.indices[0], edges.indices[0], value, row.line);
    } else if (halfRows++ === 0) firstHalfRow = row.line;
    if (!covers(value)) return;
    if (value < 0) negatives.see(value, row.line);
    for (let edge = 0; edge < edges.count; edge++)
      for (let vertex = 0; vertex < vertices.count; vertex++) {
        builder.add(edges.indices[edge], vertices.indices[vertex]);
        distances?.push(value);
      }
  });
  if (builder.edges.names.length + builder.vertices.names.length === 0)
    throw inputErrorAt(table.name, header.line, "no rows follow the header");
  if (builder.vertices.names.length === 0 && !builder.amounts.demand.size)
    throw inputErrorAt(
      table.name,
      header.line,
      `${describeColumn(header, vertexAt)}, of the things to choose, is empty`,
    );
  numbers.conclude();
  const instance = builder.finish(options, distances?.distances(builder, options));
  spare.judge(instance);
  negatives.judge(table, options);
  lines.judge(instance);
  const note = (message: string, ...remedies: Remedy[]): void =>
    warn(options, table.name, "doubt", message, { remedies });
  if (halfRows > 0)
    note(
      `${plural(halfRows, "row lacks", "rows lack")} an edge or a vertex (empty or NA) and can link nothing; the first is on line ${firstHalfRow}`,
    );
  if (!options.split) for (const names of [builder.vertices.names, builder.edges.names]) warnOfLists(names, note);
  const titleOf = (column: number): string =>
    header.cells[column] ? JSON.stringify(header.cells[column]) : `column ${column + 1}`;
  const says = (role: "value" | keyof typeof NOUNS, text: (title: string) => string): string[] =>
    columns.includes(role) ? [text(titleOf(columns.indexOf(role)))] : [];
  const rule = [
    ...says("value", (title) => `a row covers if ${title} is ${thresholdOf(options)?.text ?? "1"}${numbers.timeNote}`),
    ...says("weight", (title) => `${title} is the cost`),
    ...says("demand", (title) => `${title} is the demand`),
    ...says("edgeValue", (title) => `${title} is what an edge is worth`),
  ].join(", ");
  return {
    instance,
    meaning: {
      chosen: `values of ${titleOf(vertexAt)}`,
      covered: `values of ${titleOf(edgeAt)}`,
      titles: [titleOf(vertexAt), titleOf(edgeAt)],
      rule: rule || undefined,
    },
  };
}

/** A comma or a space may be part of a name, so there the pieces must recur. */
function warnOfLists(names: readonly string[], note: (message: string, ...remedies: Remedy[]) => void): void {
  const marked = names.filter((name) => /[;|,]/.test(name) && !UNIPROT_NAME.test(name));
  for (const mark of LIST_MARKS) {
    const list = marked.find((name) => name.includes(mark));
    const pieces =
      list && mark === "," ? names.flatMap((name) => name.split(mark).map((piece) => piece.trim())) : undefined;
    if (list === undefined || (pieces && new Set(pieces).size === pieces.length)) continue;
    note(
      `cells such as ${quotedList([list])} look like lists, but each is read as one name`,
      remedy({ split: mark }, "to split them"),
    );
    return;
  }
}
