import { remedy } from "../../support/notices.js";
import type { ReadOptions } from "../options.js";
import { columnKey } from "../records/cells.js";
import type { Table } from "../records/table.js";
import { thresholdOf } from "../threshold.js";
import { findSummaries, MOST_LEADING, MOST_TRAILING, oddness, SUMMARY_WORD } from "./evidence.js";
import { refusalOf } from "./proposal.js";
import type { Reading } from "./reading.js";

const WATCHED_COLUMNS = 8;
/** Of the rows at each end, the names are kept. */
const NAMED_ROWS = MOST_LEADING + MOST_TRAILING + 10;

/** A sample seldom holds the last rows. This watches a few whole columns for a row that sums them up, and never decides. */
export class SummaryRows {
  private readonly series: number[][];
  /** The first rows, and then a ring of the latest. */
  private readonly ends: { place: number; name: string; line: number; isKept: boolean }[] = [];
  private count = 0;

  constructor(
    private readonly table: Table,
    private readonly reading: Reading,
    private readonly options: ReadOptions,
  ) {
    this.series = reading.columns
      .filter((role) => role === "cells")
      .slice(0, WATCHED_COLUMNS)
      .map(() => []);
  }

  see(name: string, line: number, values: Float64Array, isKept: boolean): void {
    const place = this.count++;
    for (let at = 0; at < this.series.length; at++) this.series[at].push(values[at]);
    this.ends[place < NAMED_ROWS ? place : NAMED_ROWS + (place % NAMED_ROWS)] = { place, name, line, isKept };
  }

  refuseIfFound(): void {
    const { reading, series } = this;
    const threshold = thresholdOf(this.options);
    const isSquare =
      series.every((values, at) => values[at] === 0) &&
      this.count === reading.columns.filter((role) => role === "cells").length;
    const { places, isStrong } = findSummaries(isSquare ? [] : series, threshold?.covers ?? Boolean);
    const hasNames = reading.columns.includes("name");
    const names = this.ends.filter(({ place }) => !places.includes(place)).map(({ name }) => name);
    const isSuspect = (name: string): boolean =>
      !(hasNames && oddness(name, names) < 0) &&
      (SUMMARY_WORD.test(columnKey(name)) || (isStrong && (threshold !== undefined || reading.format === "screen")));
    const found = this.ends.filter(({ place, name, isKept }) => places.includes(place) && !isKept && isSuspect(name));
    const doubts = found.map(({ name, line }) => ({
      line,
      cause: `the row${hasNames ? ` ${JSON.stringify(name)}` : ""} on line ${line} holds the sum, mean, least, greatest or count of each column's other cells`,
      remedies: [
        remedy({ skipRow: line }, "to leave it out"),
        remedy({ keepRow: line }, "if it is a row like the others"),
      ],
    }));
    if (doubts.length > 0) throw refusalOf(this.table, reading.header, doubts);
  }
}
