// A row for each pair.

import { inputErrorAt } from "../../support/errors.js";
import { AMOUNTS } from "../amounts.js";
import { looksLikeTitle } from "../names.js";
import type { ReadOptions } from "../options.js";
import { warn } from "../options.js";
import { DEMAND, filledCount, isNumber, isText, quotedList, WEIGHT } from "../records/cells.js";
import { findColumn, isRemark, refuseRepeated, rowsBelow, sampledColumn, withRowNumbers } from "../records/rows.js";
import { type Row, type Table, usualWidth } from "../records/table.js";
import { isTyped } from "../records/typed.js";
import { thresholdOf } from "../threshold.js";
import { shapeOf } from "./evidence.js";
import { columnsByFlags, givenHeader, headerDoubt, noHeader, type Proposal, rowsByFlags } from "./proposal.js";
import { columnOf, type Header, type Role } from "./reading.js";

const EDGE = ["edge", "edges", "hyperedge", "edgeid", "edgename", "element", "elements", "elementid", "elementname"];
const VERTEX = ["vertex", "vertices", "node", "vertexid", "vertexname", "set", "sets", "subset", "setid", "setname"];
const SOUGHT = ["vertex", "edge", "value", "weight", "demand"] as const;

/** The usual titles of the columns that a layout needs. */
type Needs = Partial<Record<"vertex" | "edge" | "value", readonly string[]>>;

export function namesColumns(options: ReadOptions): boolean {
  return SOUGHT.some((role) => options[`${role}Column`] !== undefined);
}

/** Whether the row holds titles, as far as these columns tell. Undefined if they do not, or disagree. */
export function holdsTitles(table: Table, row: Row, columns: readonly number[]): boolean | undefined {
  const body = rowsBelow(table, row).filter(({ cells }) => cells.join() !== row.cells.join());
  const signs = columns.map((column) => {
    const [cell = "", below] = [row.cells[column], sampledColumn({ ...table, sample: body }, row, column)];
    return {
      differs: below.length > 0 && below.every((other) => isNumber(other) !== isNumber(cell)),
      recurs: below.includes(cell),
      isAlike: /\d/.test(cell) && below.some((other) => shapeOf(other) === shapeOf(cell)),
    };
  });
  const isTitled =
    signs.some(({ differs }) => differs) ||
    2 * columns.filter((at) => looksLikeTitle(row.cells[at] ?? "")).length >= columns.length;
  const isData = signs.some(({ recurs }) => recurs) || signs.every(({ isAlike }) => isAlike);
  return isTitled === isData ? undefined : isTitled;
}

/** The first row that is no title above the table. */
export function topOf({ sample }: Table): Row {
  const least = Math.min(usualWidth(sample), ...sample.slice(-3).map(({ cells }) => cells.length));
  const isTitle = ({ cells }: Row): boolean =>
    cells.length < least ||
    cells.length < 2 ||
    isRemark(cells) ||
    (filledCount(cells) < 2 && /\s/.test(cells.join("")));
  return sample.find((row) => !isTitle(row)) ?? sample[0];
}

function findHeader(table: Table, options: ReadOptions, needs: Needs): { header: Header; isSure: boolean } | undefined {
  const [top, given] = [topOf(table), SOUGHT.flatMap((role) => options[`${role}Column`] ?? [])];
  const untitled = noHeader(table, top);
  const titles = given.filter((word) => columnOf(untitled, word) < 0);
  const usual = SOUGHT.flatMap((role) =>
    role in needs && options[`${role}Column`] === undefined ? [needs[role as keyof Needs] ?? []] : [],
  );
  const fits = (row: Row): boolean =>
    titles.every((title) => columnOf(row, title) >= 0) && usual.every((keys) => findColumn(row, keys) >= 0);
  const titled = (row: Row): Header => ({ ...withRowNumbers(table, row), hasTitles: true });
  if (options.header !== undefined) {
    const row = givenHeader(table, options);
    return fits(row ?? untitled) ? { header: row ? titled(row) : untitled, isSure: true } : undefined;
  }
  const row = titles.length + usual.length > 0 ? table.sample.find(fits) : top;
  if (row === undefined) return undefined;
  if (usual.length > 0) return { header: titled(row), isSure: true };
  const header = titled(row);
  const verdict = holdsTitles(
    table,
    header,
    given.map((word) => columnOf(header, word)),
  );
  if (titles.length > 0) return { header, isSure: verdict !== false || row !== top };
  return { header: verdict === false ? untitled : header, isSure: verdict !== undefined };
}

/** The columns that flags name, and by their usual titles the others that are needed. The rest have no role yet. */
export function findLongColumns(table: Table, options: ReadOptions, needs: Needs) {
  const { header, isSure } = findHeader(table, options, needs) ?? {};
  if (header === undefined) return undefined;
  const columns: (Role | undefined)[] = columnsByFlags(table, header, options, [
    "vertex",
    "edge",
    "value",
    ...AMOUNTS,
    "skip",
  ]);
  const guess = (role: Role, keys: readonly string[]): void => {
    const free = { ...header, cells: header.cells.map((title, at) => (columns[at] ? "" : title)) };
    if (columns.includes(role) || findColumn(free, keys) < 0) return;
    refuseRepeated(table, free, findColumn(free, keys));
    columns[findColumn(free, keys)] = role;
  };
  for (const [role, keys] of Object.entries(needs)) {
    guess(role as Role, keys);
    if (!columns.includes(role as Role))
      throw inputErrorAt(
        table.name,
        header.line,
        `say with --${role}-column which it is; the columns are ${quotedList(header.cells)}`,
      );
    const word = options[`${role as keyof Needs}Column`];
    if (word !== undefined && !/^#?\d+$/.test(String(word)))
      refuseRepeated(table, header, columns.indexOf(role as Role));
  }
  const doubts = isSure ? [] : [headerDoubt(header)];
  return { header, columns, guess, doubts };
}

/** Pairs of one kind need no flags: PLINK's, and those in a table of two names and perhaps a value. */
function withPairColumns(table: Table, options: ReadOptions): ReadOptions {
  if (options.problem === undefined || (options.vertexColumn ?? options.edgeColumn ?? options.nameColumn) !== undefined)
    return options;
  const top = topOf(table);
  const valueColumn = options.valueColumn ?? (thresholdOf(options) && top.cells.includes("R2") ? "R2" : undefined);
  if (top.cells.includes("SNP_B")) return { ...options, vertexColumn: "SNP_A", edgeColumn: "SNP_B", valueColumn };
  const isNoMatrix = rowsBelow(table, top).length > 3 || sampledColumn(table, top, 1).some(isText);
  const isUsual = [EDGE, VERTEX].every((keys) => findColumn(top, keys) >= 0);
  return usualWidth(table.sample) <= 3 && isNoMatrix && !isUsual
    ? { ...options, vertexColumn: "#1", edgeColumn: "#2" }
    : options;
}

export function proposeLong(table: Table, flags: ReadOptions): Proposal | undefined {
  const options = withPairColumns(table, flags);
  const isTurned = options.transpose && (options.vertexColumn ?? options.edgeColumn) === undefined;
  const found = findLongColumns(
    table,
    options,
    isTurned ? { vertex: EDGE, edge: VERTEX } : { vertex: VERTEX, edge: EDGE },
  );
  if (found === undefined) return undefined;
  const { header, columns, guess, doubts } = found;
  if (options.transpose && !isTurned)
    throw inputErrorAt(
      table.name,
      undefined,
      "--transpose does not go with named columns; --vertex-column is what to choose",
    );
  if (!namesColumns(options)) {
    guess("demand", DEMAND);
    guess("weight", WEIGHT);
  }
  const unused = (): number[] =>
    [...columns.keys()].filter((at) => !columns[at] && (header.cells[at] !== "" || !header.hasTitles));
  if (!columns.includes("value") && thresholdOf(options)) {
    const numeric = unused().filter((column) =>
      sampledColumn(table, header, column).every((cell) => !isText(cell) || isTyped(cell)),
    );
    if (numeric.length !== 1)
      throw inputErrorAt(
        table.name,
        header.line,
        `say with --value-column where the threshold applies; the columns are ${quotedList(header.cells)}`,
      );
    columns[numeric[0]] = "value";
  }
  const ignored = unused().map((column) => header.cells[column]);
  const cost = columns.includes("weight") ? undefined : ignored[findColumn({ cells: ignored, line: 0 }, WEIGHT)];
  const warning = namesColumns(options)
    ? cost && `column ${quotedList([cost])} is ignored; --weight-column makes it the cost`
    : ignored.length > 0 && `only "edge", "vertex", "demand" and "weight" are read; ignored: ${ignored.join(", ")}`;
  const reading = {
    format: "long",
    header,
    columns: columns.map((role) => role ?? "skip"),
    rows: rowsByFlags(options),
  } as const;
  if (warning) warn(options, table.name, "left-out", warning);
  return { table, reading, doubts };
}
