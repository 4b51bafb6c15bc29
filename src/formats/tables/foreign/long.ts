// Keeps enough of a long table, while it is read, to judge its names as if they headed the rows and columns of a matrix.
import type { Instance } from "../../../instance/instance.js";
import { remedy } from "../../../support/notices.js";
import type { ReadOptions } from "../../options.js";
import { columnKey } from "../../records/cells.js";
import type { Table } from "../../records/table.js";
import { thresholdOf } from "../../threshold.js";
import { SUMMARY_WORD } from "../evidence.js";
import { rowDoubt } from "../proposal.js";
import { type Reading, rowReference } from "../reading.js";
import { judgeLines, raise, type Side } from "./judge.js";

/** The rows of the first names on each side are kept: of many names at first, and of a few once that is so many rows. */
const [MANY_NAMES, FEW_NAMES, MANY_ROWS] = [64, 6, 20_000];

export class LongLines {
  /** A vertex, an edge and a value in turn. */
  private readonly kept: number[] = [];
  private names = MANY_NAMES;
  private sum = 0;
  private count = 0;
  private keptName: string | undefined;
  private readonly largest = { value: 0, vertex: 0, edge: 0, line: 0 };

  constructor(
    private readonly table: Table,
    private readonly reading: Reading,
    private readonly options: ReadOptions,
  ) {}

  see(vertex: number, edge: number, value: number, line: number): void {
    if (Number.isNaN(value)) return;
    this.sum += value;
    if (++this.count === MANY_ROWS) this.names = FEW_NAMES;
    if (value > this.largest.value) Object.assign(this.largest, { value, vertex, edge, line });
    if (vertex < this.names || edge < this.names) this.kept.push(vertex, edge, value);
  }

  judge(instance: Instance): void {
    const { table, reading, options } = this;
    const [labels, edgeNames] = [instance.labels, instance.edgeNames ?? []] as string[][];
    this.judgeGrandTotal(labels, edgeNames);
    const [vertices, edges] = [this.sideOf(0, labels, edgeNames), this.sideOf(1, edgeNames, labels)];
    const cells = this.count > 0 && thresholdOf(options) ? "numbers" : "none";
    judgeLines(table, reading.header, { vertices, edges, cells, graph: instance }, options);
  }

  private judgeGrandTotal(labels: readonly string[], edgeNames: readonly string[]): void {
    const [{ table, reading, options }, { value, vertex, edge, line }] = [this, this.largest];
    const names = [labels[vertex], edgeNames[edge]];
    if (reading.rows.has(line)) this.keptName = names[0];
    if (this.count < 5 || value === 0 || Math.abs(this.sum - 2 * value) > 1e-9 * value || reading.rows.has(line))
      return;
    const isSure = names[0] === names[1] || names.some((name) => SUMMARY_WORD.test(columnKey(name)));
    const isApart =
      (this.kept.at(-1) === value || this.count > 20) && vertex === labels.length - 1 && edge === edgeNames.length - 1;
    if (isSure || isApart)
      raise(table, reading.header, options, [
        { ...rowDoubt(line, names[0], "holds the sum of all the others"), isSure },
      ]);
  }

  private sideOf(own: 0 | 1, names: readonly string[], others: readonly string[]): Side {
    const [{ kept }, { header, columns, rows }] = [this, this.reading];
    const length = this.count === 0 ? 0 : Math.min(this.names, others.length, Math.floor(1e6 / names.length));
    const series = Array.from({ length }, () => new Array<number>(names.length).fill(NaN));
    for (let at = 0; at < kept.length; at += 3)
      if (kept[at + 1 - own] < length) series[kept[at + 1 - own]][kept[at + own]] = kept[at + 2];
    const title = header.cells[columns.indexOf(own === 0 ? "vertex" : "edge")];
    return {
      names,
      hasNames: true,
      series,
      isKept: (place) => rows.get(columnKey(names[place])) === "cells" || names[place] === this.keptName,
      doubt: (place, cause) => ({
        line: Math.max(1, header.line),
        cause: `${JSON.stringify(names[place])}${title ? `, under ${JSON.stringify(title)},` : ""} ${cause}`,
        remedies: [
          remedy({ skipRow: rowReference(names[place]) }, "to leave out its rows"),
          remedy({ keepRow: rowReference(names[place]) }, "if it is a name like the others"),
        ],
      }),
    };
  }
}
