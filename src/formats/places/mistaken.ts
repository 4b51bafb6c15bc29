// A table of places that is about to be read as a matrix.
import { remedy } from "../../support/notices.js";
import { isNumber, numberIn, quotedList } from "../records/cells.js";
import type { Draft } from "../tables/draft.js";
import { referenceTo } from "../tables/reading.js";
import { axesOf, axesOptions, mayBeSites, radiusRemedy } from "./columns.js";

/** Two neighbouring columns of degrees within one region. Distances from two sites would overlap. */
function untitledDegrees(draft: Draft): { x: number; y: number } | undefined {
  const { cells, body } = draft;
  const ranges = (cells.length <= 4 && body.length >= 4 ? cells : []).map((column) => {
    const texts = draft.valuesOf(column, body);
    const values = texts.map(numberIn);
    const isFine = 2 * texts.filter((text) => /[.,]\d{2}/.test(text)).length > texts.length;
    return { column, isFine, least: Math.min(...values), most: Math.max(...values) };
  });
  const at = ranges.findIndex((one, place) => {
    const other = ranges[place + 1];
    const [size, otherSize] = [one, other ?? one].map(({ least, most }) => Math.max(-least, most));
    const areApart = other && Math.max(one.least - other.most, other.least - one.most) > 0;
    return (
      areApart && one.isFine && other.isFine && Math.min(size, otherSize) <= 90 && Math.max(size, otherSize) <= 180
    );
  });
  if (at < 0) return undefined;
  const isLatFirst = Math.max(-ranges[at].least, ranges[at].most) <= 90;
  return { y: ranges[at + Number(!isLatFirst)].column, x: ranges[at + Number(isLatFirst)].column };
}

export function judgeCoordinates(draft: Draft): void {
  const { table, header, options, cells, open, body } = draft;
  if (options.format === "matrix" && options.nameColumn !== undefined) return;
  const line = Math.max(1, header.line);
  const counts = table.sample.find(
    (row) => row.line === header.line && row.cells.every(isNumber) && Number(row.cells[0]) >= body.length,
  );
  if (!header.hasTitles && header.cells.length === 2 && counts && options.header === undefined) {
    const asPlaces = radiusRemedy(options, { xColumn: 1, yColumn: 2, skipRow: counts.line });
    const remedies = [asPlaces, remedy({ header: "none" }, "if they are the values of a matrix")];
    return void draft.doubts.push({
      line,
      cause: "the pairs of numbers below this count look like coordinates",
      remedies,
    });
  }
  const [axes, ...more] = axesOf(table, header);
  const { x, y } = axes ?? untitledDegrees(draft) ?? {};
  if (x === undefined || y === undefined) return;
  const [own, others] = [
    [x, y].filter((column) => open.includes(column)),
    cells.filter((column) => column !== x && column !== y),
  ];
  const areSites = axes && more.length === 0 && mayBeSites(header, axes);
  const wasLeftOut = draft.leftOut.includes(x) && draft.leftOut.includes(y);
  if (areSites || (own.length === 0 && !(wasLeftOut && others.length < 2))) return;
  const references = own.map((column) => referenceTo(header, column));
  const remedies = [
    ...(axes ? [axes, ...more] : [{ x, y, isSphere: true }]).map((each) =>
      radiusRemedy(options, axes && more.length === 0 ? {} : axesOptions(header, each)),
    ),
    ...(others.length > 1 && more.length === 0
      ? [remedy({ skipColumn: references }, "if the other columns are a matrix")]
      : []),
    ...(own.length > 0 ? [remedy({ keepColumn: references }, "if they are columns of a matrix")] : []),
  ];
  const cause = `the columns ${quotedList([y, x].sort((a, b) => a - b).map((column) => header.cells[column] || `${column + 1}`))} look like coordinates`;
  // A title alone adds only a doubt, where the other columns make a matrix.
  if (axes && (axes.isSphere || more.length > 0 || others.length < 2))
    draft.doubts.splice(0, Infinity, { line, cause, remedies });
  else draft.warn("doubt", `${cause}, but are read as things to choose or to cover`, ...remedies);
}
