// Coordinates as people write them. Each function gives NaN for a cell that is not of its form.
import { wktToGeoJSON } from "betterknown";
import Dms from "geodesy/dms.js";

export type Axis = "x" | "y";

const LETTERS = { x: "EW", y: "NS" };
const PART = String.raw`\d+(?:[.,]\d+)?`;
/** Degrees, and perhaps minutes and seconds below 60, with a sign or with a letter at either end. */
const ANGLE = new RegExp(
  String.raw`^(?:([NSEW])\s*|([-−]))?(${PART}(?:(?:\s*[°º˚d:'′’m]\s*|\s+)[0-5]?\d(?:[.,]\d+)?(?!\d)){0,2})\s*[°º˚'′’"″”]*\s*([NSEW])?$`,
  "i",
);
const PAIR =
  /^[([]?\s*(.+?)\s*(?:(?<=[\dNSEW°"″'′])\s*(?:;|,\s|,(?=-?\d+\.)|\/)\s*|(?<=.[NS]|\.\d+)\s+(?=[-−\dEW]))(.+?)\s*[)\]]?$/i;

export function degreesIn(cell: string, axis: Axis): number {
  const [, before = "", minus, parts, after = ""] = ANGLE.exec(cell) ?? [];
  const letter = (before + after).toUpperCase();
  // Only the last part may have a fraction, and one sign is enough.
  const isSound =
    parts &&
    !/[.,]\d+\D/.test(parts) &&
    LETTERS[axis].includes(letter) &&
    letter.length + Number(minus !== undefined) < 2;
  return isSound ? Dms.parse(`${minus ? "-" : ""}${parts.replace(",", ".")}°${letter}`) : NaN;
}

function wktPoint(cell: string): number[] {
  try {
    // An SRID that is not one of degrees shows in the range of the numbers.
    const geometry = wktToGeoJSON(cell.replace(/^SRID=\d+;/i, ""));
    const [point, other] =
      geometry?.type === "MultiPoint" ? geometry.coordinates : geometry?.type === "Point" ? [geometry.coordinates] : [];
    return point && !other ? point : [NaN, NaN];
  } catch {
    return [NaN, NaN];
  }
}

/** As x and y. A WKT point has x first, and so has a pair if `isXFirst`. */
export function pointIn(cell: string, isXFirst: boolean): number[] {
  if (/^(SRID=\d+;)?\s*(multi)?point\b/i.test(cell)) return wktPoint(cell);
  const [, first = "", second = ""] = PAIR.exec(cell) ?? [];
  return [degreesIn(isXFirst ? first : second, "x"), degreesIn(isXFirst ? second : first, "y")];
}
