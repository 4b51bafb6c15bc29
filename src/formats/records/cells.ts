// What the text of a cell can be.
const MISSING = /^(|na|n\/a|#n\/a|nan|null|-|\.)$/i;
const NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;
/** What a spreadsheet would run as a formula, with any apostrophes that already guard it. */
const FORMULA = /^'*[=+\-@\t\r]/;

const WORDS = new Map([
  ["x", 1],
  ["true", 1],
  ["yes", 1],
  ["✓", 1],
  ["✔", 1],
  ["killed", 1],
  ["survived", 0],
  ["✗", 0],
  ["✘", 0],
  ["false", 0],
  ["no", 0],
]);

export const DEMAND = ["demand", "demands", "edgedemand", "mindemand"];
export const WEIGHT = ["weight", "weights", "cost", "costs", "vertexweight", "vertexcost"];

/** Most cells of a wide matrix are. */
const isDigit = (cell: string): boolean => cell.length === 1 && cell >= "0" && cell <= "9";

/** The value of a number, of "inf" or of a word such as "yes". NaN for anything else. */
export function numberIn(cell: string): number {
  if (isDigit(cell)) return cell.charCodeAt(0) - 48;
  if (isNumber(cell)) return Number(cell.replace(",", ".").replace("−", "-"));
  if (/^[-+]?inf(inity)?$/i.test(cell)) return cell.startsWith("-") ? -Infinity : Infinity;
  return WORDS.get(cell.toLowerCase()) ?? NaN;
}

export const isBit = (cell: string): boolean => cell === "0" || cell === "1" || [0, 1].includes(numberIn(cell));
/** What a matrix of bits cannot hold, and what no matrix can. */
export const isOther = (cell: string): boolean => !isBit(cell) && !isMissing(cell);
export const isText = (cell: string): boolean => !isMissing(cell) && Number.isNaN(numberIn(cell));

export function isMissing(cell: string): boolean {
  return cell.length <= 4 && !isDigit(cell) && MISSING.test(cell);
}

export function isNumber(cell: string): boolean {
  return isDigit(cell) || NUMBER.test(cell.replace("−", "-"));
}

/** Puts an apostrophe before text that a spreadsheet would run. `unguarded` undoes it. */
export function guarded(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** "NSC # b" and "Cell_Name" become "nscb" and "cellname". */
export function columnKey(title: string): string {
  return title.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}

/** Without the empty cells that a spreadsheet leaves at the end. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

export function filledCount(cells: readonly string[]): number {
  return cells.filter((cell) => cell !== "").length;
}

export function quotedList(names: readonly string[], most = 12): string {
  const shown = names.slice(0, most).map((name) => JSON.stringify(name.slice(0, 40)));
  return `${shown.join(", ")}${names.length > most ? ` and ${names.length - most} more` : ""}`;
}
