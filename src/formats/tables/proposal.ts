// What the proposers share: the user's flags, which always win, and the doubts that they leave.

import { InputError, inputErrorAt } from "../../support/errors.js";
import { flagOf } from "../../support/flag-words.js";
import { type Remedy, remedy, withRemedies } from "../../support/notices.js";
import type { Warning } from "../../support/warnings.js";
import { type ReadOptions, warn } from "../options.js";
import { quotedList } from "../records/cells.js";
import { type Row, type Table, usualWidth } from "../records/table.js";
import { columnOf, describeColumn, type Header, type Reading, type Role, referenceTo, rowKeyOf } from "./reading.js";

const [SHOWN_ROWS, SHOWN_COLUMNS, SHOWN_LENGTH] = [4, 8, 16];

/** Something that would change the instance, and that the table does not tell. */
export interface Doubt {
  readonly line: number;
  readonly cause: string;
  readonly remedies: readonly Remedy[];
}

export interface Proposal {
  readonly table: Table;
  readonly reading: Reading;
  readonly doubts: readonly Doubt[];
  readonly warnings?: readonly Warning[];
}

/** The first rows from this line on, with their lines. Of a wide table, the columns at both ends. */
export function firstRows({ sample }: Table, from: number): string {
  const ends = (cells: readonly string[]): readonly string[] =>
    cells.length > SHOWN_COLUMNS
      ? [...cells.slice(0, SHOWN_COLUMNS / 2), "...", ...cells.slice(-SHOWN_COLUMNS / 2)]
      : cells;
  const rows = sample
    .filter(({ line }) => line >= from)
    .slice(0, SHOWN_ROWS)
    .map(({ cells, line }) => [
      `${line}:`,
      ...ends(cells).map((cell) => cell.replace(/\s+/g, " ").slice(0, SHOWN_LENGTH)),
    ]);
  const padded = (cell: string, at: number): string =>
    cell.padEnd(Math.max(...rows.map((row) => row[at]?.length ?? 0)));
  return rows.map((row) => `\n  ${row.map(padded).join("  ").trimEnd()}`).join("");
}

/** It is about the first doubt. Its message has the others too, so that one more try can settle them all. */
export function refusalOf(
  table: Table,
  header: Row,
  [{ line, cause, remedies }, ...others]: readonly Doubt[],
): InputError {
  const lines = others.map((other) => withRemedies(other.cause, other.remedies));
  const postscript = [...lines, `The table starts:${firstRows(table, header.line)}`].join("\n");
  return inputErrorAt(table.name, line, cause, { code: "doubt", remedies, postscript });
}

export function headerDoubt({ line }: Row): Doubt {
  const remedies = [
    remedy({ header: line }, "if it holds the titles"),
    remedy({ header: "none" }, "if it is a row like the others"),
  ];
  return { line, cause: `line ${line} may or may not be a header`, remedies };
}

/** `others` are further things that the line could be. */
export function columnDoubt(header: Row, column: number, cause: string, others: readonly Remedy[] = []): Doubt {
  const reference = referenceTo(header, column);
  const remedies = [
    remedy({ skipColumn: reference }, "to leave it out"),
    ...others,
    remedy({ keepColumn: reference }, "if it is a column like the others"),
  ];
  return { line: Math.max(1, header.line), cause: `${describeColumn(header, column)} ${cause}`, remedies };
}

export function rowDoubt(line: number, name: string | undefined, cause: string, others: readonly Remedy[] = []): Doubt {
  const remedies = [
    remedy({ skipRow: line }, "to leave it out"),
    ...others,
    remedy({ keepRow: line }, "if it is a row like the others"),
  ];
  return {
    line,
    cause: `the row ${name === undefined ? "" : `${quotedList([name])} `}on line ${line} ${cause}`,
    remedies,
  };
}

export const listOf = (given: ReadOptions["skipRow"]): string[] => [given ?? []].flat().map(String);

export function rowsByFlags({ skipRow, keepRow }: ReadOptions): Map<number | string, Role> {
  const roles = (given: typeof skipRow, role: Role) => listOf(given).map((row) => [rowKeyOf(row), role] as const);
  return new Map([...roles(skipRow, "skip"), ...roles(keepRow, "cells")]);
}

export function noHeader(table: Table, { line }: Row): Header {
  return { cells: new Array<string>(usualWidth(table.sample)).fill(""), line: line - 1, hasTitles: false };
}

/** The row that `--header N` names. */
export function givenHeader({ name, sample }: Table, { header }: ReadOptions): Row | undefined {
  if (header === undefined || header === "none") return undefined;
  if (!/^[1-9]\d*$/.test(String(header))) throw new InputError(`--header takes a line from 1, or none; got ${header}`);
  const row = sample.find(({ line }) => line === Number(header));
  if (row) return row;
  throw inputErrorAt(name, Number(header), "--header names this line, but it is blank, or not among the first rows");
}

/** The role of each column that a flag names. `roles` are those whose flags name columns here. */
export function columnsByFlags(
  table: Table,
  header: Row,
  options: ReadOptions,
  roles: readonly ("vertex" | "edge" | "value" | "name" | "weight" | "demand" | "edgeValue" | "skip" | "keep")[],
): (Role | undefined)[] {
  const flags = new Array<(typeof roles)[number] | undefined>(header.cells.length).fill(undefined);
  const refuse = (cause: string): never => {
    throw inputErrorAt(table.name, header.line || (header.cells.some(Boolean) ? undefined : 1), cause);
  };
  for (const role of roles) {
    for (const given of listOf(options[`${role}Column`])) {
      const column = columnOf(header, given);
      if (column < 0 && role === "name" && given === "none") continue;
      const found = header.cells.some(Boolean) ? quotedList(header.cells) : `1 to ${header.cells.length}`;
      if (column < 0) refuse(`there is no column ${quotedList([given])}; the columns are ${found}`);
      // A remedy can only add flags.
      if (role === "skip" && (flags[column] === "vertex" || flags[column] === "edge")) {
        warn(options, table.name, "unused-option", `${quotedList([given])} is not left out, since it has a role`);
        continue;
      }
      if ((flags[column] ?? role) !== role)
        refuse(`${flagOf(`${flags[column]}Column`)} and ${flagOf(`${role}Column`)} must be two columns`);
      if (/^\d+$/.test(given) && header.cells[column] === given && column + 1 !== +given && +given <= flags.length)
        warn(
          options,
          table.name,
          "assumed",
          `${given} is read as the title of column ${column + 1}; for the position, write #${given}`,
        );
      flags[column] = role;
    }
  }
  return flags.map((role) => (role === "keep" ? "cells" : role));
}
