import { type Remedy, remedy } from "../../support/notices.js";
import { looksLikeTitle } from "../names.js";
import { type ReadOptions, warn } from "../options.js";
import { judgeCoordinates } from "../places/mistaken.js";
import {
  columnKey,
  DEMAND,
  isBit,
  isMissing,
  isNumber,
  isOther,
  isText,
  numberIn,
  quotedList,
  WEIGHT,
} from "../records/cells.js";
import { keysOf } from "../records/rows.js";
import type { Row } from "../records/table.js";
import { SAMPLE_ROWS, type Table } from "../records/table.js";
import { thresholdOf } from "../threshold.js";
import { Draft } from "./draft.js";
import { idScore, numbersIn, oddness, SUMMARY_WORD, shapeOf, standsApart, TOTALS } from "./evidence.js";
import { columnDoubt, type Proposal, rowDoubt } from "./proposal.js";
import { topOf } from "./propose-long.js";
import { describeColumn, referenceTo } from "./reading.js";
import { CORNER, findWideStart, hasDiagonalOf, isTextColumn, isZero } from "./wide-header.js";

const SIDE = /^(edges?|vertex|vertices)$/i;
const ROW_NUMBER = /^(id|index|unnamed0|)$/;
/** Numbers that are about the rows, and that a threshold would take for cells. */
const DESCRIPTIVE = /^(id|index|unnamed0|lat|latitude|lon|lng|longitude|population|entrezgeneid|entrezid)$/;
const ID_TITLE = /[a-z_ ]ID$|[_ ]id$|^id$/;
/** A few stray cells still make it a matrix, so that the error can name them. */
const MIN_BINARY_SHARE = 0.75;
const JUDGED_CELLS = 50_000;

/** Lines called "weight", "demand" or "total" are that, unless a flag says otherwise. */
function findAmounts({ columns, rows, header, options }: Draft): void {
  for (const [role, keys] of [
    ["weight", WEIGHT],
    ["demand", DEMAND],
    ["total", TOTALS],
  ] as const) {
    if (role !== "total" && options[`${role}Column`] !== undefined) continue;
    for (const key of keys) if (!rows.has(key)) rows.set(key, role);
    for (const [column, key] of keysOf(header).entries())
      if (role !== "total" && keys.includes(key)) columns[column] ??= role;
  }
}

/** How much the column looks like ids, from -1 to 3. Undefined if its values rule that out. */
function idPoints(draft: Draft, column: number): number | undefined {
  const [{ inner, titles }, ids, { cells, body }] = [draft.beside(column), draft.valuesOf(column), draft];
  const score = 4 * ids.length >= 3 * body.length ? idScore(ids, inner) : undefined;
  if (score === undefined) return undefined;
  if (ids.length > 1 && ids.every((id, at) => id === draft.header.cells[cells[at + 1]])) return 3;
  return hasDiagonalOf(body, cells, isZero) ? 0 : score + oddness(draft.header.cells[column], titles);
}

function findNames(draft: Draft, isValued: boolean): number | undefined {
  const { table, header, open, body } = draft;
  const isDistinct = (column: number): boolean => new Set(draft.valuesOf(column, body)).size === body.length;
  const texts = open.filter((column) => isTextColumn(table, header, column));
  const named = open.find((column) => SIDE.test(header.cells[column])) ?? texts.find(isDistinct);
  const [first] = open;
  if (named !== undefined || first === undefined || draft.cells[0] !== first) return named ?? texts[0];
  const [corner, names] = [header.cells[first], draft.valuesOf(first)];
  if (names.some(isText) || (header.hasTitles && corner === "")) return first;
  if (!isValued) {
    const areIds = isDistinct(first) && names.filter(isOther).length > Number(!header.hasTitles);
    return CORNER.test(corner) || areIds ? first : texts[0];
  }
  const saysSo = CORNER.test(corner) || looksLikeTitle(corner) || /id$|^unnamed: ?0$/i.test(corner);
  const isAmongNumbers = isText(corner) && !open.slice(1).some((column) => isText(header.cells[column]));
  const points = idPoints(draft, first);
  if (
    ((saysSo || isAmongNumbers) && isDistinct(first) && !names.some((name) => /[.,]/.test(name))) ||
    (points ?? 0) > 1
  )
    return first;
  const [reference, column] = [referenceTo(header, first), describeColumn(header, first)];
  const remedies = [
    remedy({ nameColumn: reference }, "if they name the rows"),
    remedy({ nameColumn: "none" }, "if they are values like the others"),
  ];
  if (points === 1)
    draft.doubts.push({ line: Math.max(1, header.line), cause: `${column} holds distinct whole numbers`, remedies });
  else if (
    points === 0 &&
    header.hasTitles &&
    !hasDiagonalOf(body, draft.cells, isZero) &&
    oddness(corner, draft.beside(first).titles) === 0
  )
    draft.warn("doubt", `${column} is read as values`, ...remedies);
  return points === 1 ? first : texts[0];
}

/** Text, and numbers that describe a row. */
function findAsides(draft: Draft, isValued: boolean): void {
  const { table, header, body } = draft;
  for (const column of draft.open) {
    const key = keysOf(header)[column];
    const isListed =
      (TOTALS.includes(key) || DESCRIPTIVE.test(key)) && (isValued || draft.valuesOf(column, body).some(isOther));
    const isNumbering = column === 0 && header.hasTitles && ROW_NUMBER.test(key) && draft.columns.includes("name");
    if (isListed || isNumbering || (!draft.options.filled && isTextColumn(table, header, column)))
      draft.leaveOut(column);
  }
  const [first, nameAt] = [draft.cells[0], draft.columns.indexOf("name")];
  if (nameAt < 0 || draft.open[0] !== first || first === undefined || draft.cells.length < 3) return;
  const points = (idPoints(draft, first) ?? -1) + Number(nameAt === first + 1);
  if (points > 1 && (isValued || draft.valuesOf(first).some(isOther)))
    draft.doubt(first, "holds distinct whole numbers, like ids");
}

/** A title of another kind, at either end, over values that may be anything. */
function judgeOddColumns(draft: Draft): void {
  for (const column of new Set([draft.cells[0], draft.cells.at(-1) as number])) {
    const [{ inner, titles }, values] = [draft.beside(column), numbersIn(draft.valuesOf(column))];
    const odd = oddness(draft.header.cells[column], titles);
    if (!draft.open.includes(column)) continue;
    if (column !== draft.cells[0] && !draft.columns.includes("name") && (idPoints(draft, column) ?? 0) > 1)
      draft.doubt(column, "holds distinct whole numbers, like ids");
    if (!draft.open.includes(column) || odd <= 0) continue;
    if (SUMMARY_WORD.test(keysOf(draft.header)[column]) || standsApart(values, inner))
      draft.doubt(column, "is unlike the others");
    else if (draft.cells.length < 4 || titles.some((title) => shapeOf(title) !== shapeOf(titles[0]))) {
      const { cause, remedies } = columnDoubt(draft.header, column, "is read like the others");
      draft.warn("doubt", cause, ...remedies);
    }
  }
}

/** Two columns of numbers that recur, and a value: a long table, unless the user says that it has no names. */
function judgeLong(draft: Draft): void {
  const { header, cells, body, options } = draft;
  const idTitle = cells.map((column) => header.cells[column]).find((title) => ID_TITLE.test(title));
  if (
    (options.nameColumn ?? options.keepColumn) !== undefined ||
    options.format === "matrix" ||
    (draft.columns.includes("name") && !idTitle)
  )
    return;
  const [firsts, seconds] = cells.slice(0, 2).map((column) => draft.valuesOf(column));
  const arePairs =
    cells.length >= 3 &&
    cells.length <= 4 &&
    body.length > 2 &&
    [...firsts, ...seconds].every((cell) => /^\d+$/.test(cell)) &&
    new Set(firsts.map((cell, at) => `${cell} ${seconds[at]}`)).size === body.length &&
    (new Set(firsts).size === 1 || [firsts, seconds].every((ids) => new Set(ids).size < ids.length)) &&
    [firsts, seconds].some((ids) => ids.every((id, at) => at === 0 || +id >= +ids[at - 1])) &&
    oddness(header.cells[cells[0]], draft.beside(cells[0]).titles) >= 0;
  const [vertexColumn, edgeColumn, valueColumn] = cells.slice(0, 3).map((column) => referenceTo(header, column));
  const remedies = [
    remedy(
      { vertexColumn, edgeColumn, valueColumn },
      "to choose among the first, so as to cover the second; or the other way round",
    ),
    remedy({ nameColumn: "none" }, "if it is a matrix"),
  ];
  if (arePairs && !draft.columns.includes("name"))
    draft.doubts.push({
      line: Math.max(1, header.line),
      cause: "the first two columns look like the ids of pairs",
      remedies,
    });
  else if (idTitle)
    draft.warn(
      "doubt",
      `column ${quotedList([idTitle])} is read as values of a matrix; if a row links two things, name their columns with --vertex-column and --edge-column`,
    );
}

/** A column of names that recur, and another that makes each row a different pair with it. The second may look like numbers. */
function judgePairs(draft: Draft): void {
  const { table, header, columns, cells, body, options } = draft;
  if (cells.length > 4 || body.length < 4 || options.format === "matrix" || options.keepColumn !== undefined) return;
  const kinds = (...some: number[]): number =>
    new Set(body.map((row) => some.map((at) => row.cells[at]).join("\n"))).size;
  const recurring = [...columns.keys()].filter((at) => kinds(at) > 1 && kinds(at) < body.length);
  const arePairs = (one: number, other: number): boolean =>
    other !== one &&
    isTextColumn(table, header, one) &&
    kinds(one, other) === body.length &&
    (columns[one] === "name" ||
      (cells.includes(other) && body.length >= 6 && kinds(one) * kinds(other) === body.length));
  const [pair] = recurring.flatMap((one) =>
    recurring.filter((other) => arePairs(one, other)).map((other) => [one, other]),
  );
  // What varies with both belongs to the pair.
  const value = cells.find((at) => pair && !pair.includes(at) && pair.every((side) => kinds(side, at) > kinds(side)));
  if (value === undefined) return;
  const [one, other, valueColumn] = [...pair, value].map((column) => referenceTo(header, column));
  const linking = (vertexColumn: string, edgeColumn: string): Remedy =>
    remedy(
      { vertexColumn, edgeColumn, valueColumn },
      `to choose among ${JSON.stringify(vertexColumn)}, so as to cover ${JSON.stringify(edgeColumn)}`,
    );
  const remedies = [linking(one, other), linking(other, one), remedy({ format: "matrix" }, "if it is a matrix")];
  draft.doubts.splice(0, Infinity, {
    line: Math.max(1, header.line),
    cause: `each row seems to pair ${quotedList([one])} with ${quotedList([other])}`,
    remedies,
  });
}

/** Whether the cells are bits, and could not just as well be a list of edges, whose names never repeat within a line. */
function holdsBits(draft: Draft, mayBeScreen: boolean): boolean {
  const { table, header, cells, body } = draft;
  const some = cells.filter((_, at) => at % Math.ceil((cells.length * body.length) / JUDGED_CELLS) === 0);
  const rows = body.map((row) => some.map((column) => row.cells[column] ?? "").filter((cell) => !isMissing(cell)));
  // One row may hold costs or totals.
  const strays = rows.map((row) => row.filter(isOther).length);
  const all = rows
    .filter(
      (_, at) =>
        rows.length < 4 || mayBeScreen || Math.max(...strays) < 2 || at !== strays.indexOf(Math.max(...strays)),
    )
    .flat();
  const bits = all.filter(isBit).map(numberIn);
  // Of a large table, those may all be 0.
  const isLong = table.sample.length > SAMPLE_ROWS / 2 || some.length < cells.length;
  if (bits.length < (mayBeScreen ? 1 : MIN_BINARY_SHARE) * all.length || !bits.includes(isLong ? bits[0] : 1))
    return false;
  if (table.delimiter !== " " && (table.delimiter !== "\t" || /\.(tsv|csv)\b/i.test(table.name))) return true;
  const followsCounts = table.sample.some(
    ({ cells, line }) => line < header.line + Number(!header.hasTitles) && isNumber(cells[0]),
  );
  const corner = header.cells[draft.columns.indexOf("name")];
  const repeats = rows.some((row) => new Set(row).size < row.length);
  const hasCorner = header.hasTitles && (corner === "" || CORNER.test(corner ?? ""));
  return !followsCounts && (bits.includes(0) ? hasCorner || repeats : repeats && header.hasTitles);
}

/** pandas puts the name of its index on a row of its own. */
function judgeIndexRow(draft: Draft): void {
  const [[first, ...rest], { cells, header, columns, rows }] = [draft.body, draft];
  const filled = (row: Row): number => cells.filter((column) => row.cells[column]).length;
  const name = first?.cells[columns.indexOf("name")];
  if (!name || !header.hasTitles || filled(first) > 0 || rows.has(first.line) || rows.has(columnKey(name))) return;
  if (
    rest.length > 1 &&
    cells.length > 1 &&
    rest.every((row) => filled(row) === cells.length) &&
    !/^\d/.test(name) &&
    oddness(
      name,
      rest.map((row) => row.cells[columns.indexOf("name")]),
    ) >= 0
  )
    draft.doubts.push(rowDoubt(first.line, name, "is empty, as if it only named the rows below"));
}

/** Under two rows of titles, each name may have several measures. */
function judgeMeasures(draft: Draft, measures: readonly string[]): void {
  const { header, open, cells } = draft;
  const kinds = [...new Set(open.map((column) => measures[column]))];
  const remedies = kinds.map((kind) => {
    const skipColumn = cells.flatMap((column) => (measures[column] === kind ? [] : referenceTo(header, column)));
    return remedy({ skipColumn }, `if ${kind} decides`);
  });
  const cause = `there are two rows of titles, and each name has the measures ${quotedList(kinds)}`;
  if (kinds.length > 1)
    draft.doubts.push({
      line: header.line,
      cause,
      remedies: remedies.filter((_, at) => measures.indexOf(kinds[at]) < measures.lastIndexOf(kinds[at])),
    });
}

/** Undefined if the table is no matrix. If the user said that it is one, less will do. */
export function proposeMatrix(
  table: Table,
  options: ReadOptions,
  isNamed: boolean,
  mayBeScreen: boolean,
): Proposal | undefined {
  const isValued = thresholdOf(options) !== undefined;
  if (options.filled && thresholdOf({ ...options, filled: false }))
    warn(options, table.name, "unused-option", "the threshold is not used with --filled");
  const start = findWideStart(table, options.filled ? { header: topOf(table).line, ...options } : options, isValued);
  if (start === undefined || (isValued && mayBeScreen && !isNamed)) return undefined;
  const draft = new Draft(table, start.header, options, options.transpose ? "vertices" : "edges");
  const { header, columns } = draft;
  for (let column = 0; column < start.margin; column++) columns[column] ??= "skip";
  findAmounts(draft);
  const nameAt = options.nameColumn === undefined ? findNames(draft, isValued) : undefined;
  if (nameAt !== undefined) columns[nameAt] = "name";
  findAsides(draft, isValued);
  // Names in the middle, or other text, beside hardly any cells are rather a long table's.
  const isMoved =
    nameAt !== undefined &&
    !SIDE.test(header.cells[nameAt]) &&
    (nameAt > start.margin || draft.leftOut.some((column) => isTextColumn(table, header, column)));
  const isFew = draft.cells.length < (isMoved && !isNamed ? Math.max(2, draft.leftOut.length) : 1);
  if (isFew) return undefined;
  if (start.measures) judgeMeasures(draft, start.measures);
  draft.judgeSummaries(isValued);
  if (!isNamed && !isValued && !table.isBits && !holdsBits(draft, mayBeScreen)) return undefined;
  judgeIndexRow(draft);
  if (isValued) {
    judgeLong(draft);
    judgeOddColumns(draft);
    judgePairs(draft);
    judgeCoordinates(draft);
    if (!header.hasTitles && options.header === undefined)
      draft.warn("doubt", "no row holds titles, so the first is read as values too");
  }
  const proposal = draft.propose({ format: "matrix" });
  // The columns were judged under a header that may be none.
  return start.doubts.length > 0 ? { ...proposal, doubts: start.doubts } : proposal;
}
