// In a table of traits a foreign line shows by how seldom its values recur.
import { MISSING } from "../../../instance/traits/matrix.js";
import { median } from "../../../support/arrays.js";
import { isNumber, numberIn } from "../../records/cells.js";
import { SUMS_UP, summaryAnywhere } from "./summaries.js";
import { CHANCE, type Sign } from "./values.js";

const [SUMMED_ITEMS, SUMMED_TRAITS] = [200, 12];

/** For each trait, how many items have each of its codes. */
function frequenciesOf(codes: Int32Array, rowCount: number, columnCount: number): number[][] {
  const counts = Array.from({ length: columnCount }, () => [0]);
  for (let row = 0, at = 0; row < rowCount; row++)
    for (let column = 0; column < columnCount; column++, at++)
      if (codes[at] !== MISSING) counts[column][codes[at]] = (counts[column][codes[at]] ?? 0) + 1;
  return counts;
}

/** An item whose values no other has, in traits whose values otherwise recur. */
function* loneItems(codes: Int32Array, counts: number[][], cells: readonly (readonly string[])[]): Generator<Sign> {
  const [rowCount, columnCount] = [cells[0].length, cells.length];
  const lone = counts.map((each) => each.filter((count) => count === 1).length);
  const columns = [...counts.keys()].filter((column) => lone[column] <= Math.min(2, rowCount / 4));
  const telling = columns.filter((column) => lone[column] > 0);
  for (let row = 0; row < rowCount; row++) {
    const own = telling.filter((column) => counts[column][codes[row * columnCount + column]] === 1);
    if (own.length < Math.max(2, columns.length / 2)) continue;
    const isOtherKind = own.every((at) => isNumber(cells[at][row]) && !isNumber(cells[at][row === 0 ? 1 : 0]));
    if (isOtherKind || rowCount * (1 / rowCount) ** own.length < CHANCE) yield [row, "holds values that no other has"];
  }
}

/** `codes` is by item, and `cells` by trait. The traits' signs come first, and then the items'. */
export function traitSigns(codes: Int32Array, cells: readonly (readonly string[])[]): [Sign[], Sign[]] {
  const rowCount = cells[0].length;
  const counts = frequenciesOf(codes, rowCount, cells.length);
  const levels = counts.map(({ length }) => length - 1);
  const usual = median(levels);
  const ofTraits = levels.flatMap((count, column): Sign[] =>
    count === rowCount && rowCount > 3
      ? [[column, "alone would tell all apart, as a name or a raw measurement does"]]
      : count > Math.max(8, 4 * usual) && 4 * count > Math.min(rowCount, 200)
        ? [[column, "has far more values than the others, as a raw measurement does"]]
        : [],
  );
  const summaryIn = (series: readonly (readonly string[])[]): Sign[] => {
    if (!series[0].slice(0, SUMMED_ITEMS).some(isNumber)) return [];
    const place = summaryAnywhere(
      series.map((texts) => texts.map(numberIn)),
      Boolean,
    );
    // Among bits, one is often the least or greatest of the rest.
    return place !== undefined && series.some((texts) => numberIn(texts[place]) > 1 || numberIn(texts[place]) % 1 > 0)
      ? [[place, SUMS_UP]]
      : [];
  };
  const items = Array.from({ length: Math.min(rowCount, SUMMED_ITEMS) }, (_, row) => cells.map((trait) => trait[row]));
  return [
    [...ofTraits, ...summaryIn(items)],
    [...summaryIn(cells.slice(0, SUMMED_TRAITS)), ...loneItems(codes, counts, cells)],
  ];
}
