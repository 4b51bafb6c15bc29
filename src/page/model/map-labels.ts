// Where the sites' names stand, in the pixels of the screen.
import type { MapSite } from "./map.js";

export const FONT_SIZE = 12;
/** The radius of a site's mark. */
export const MARK = 5.5;
const [MOST_TRIED, NAME_LENGTH] = [300, 28];

export interface Label {
  readonly text: string;
  /** Its middle. */
  readonly x: number;
  readonly y: number;
}

interface Box extends Omit<Label, "text"> {
  readonly halfWidth: number;
  readonly halfHeight: number;
}

/** Rather too wide than too narrow. */
export const widthOf = (text: string): number =>
  [...text].reduce(
    (sum, letter) => sum + FONT_SIZE * (/[\u2e80-\uffffMWmw]/.test(letter) ? 1 : /[A-Z]/.test(letter) ? 0.72 : 0.6),
    0,
  );

const overlap = (a: Box, b: Box): boolean =>
  Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;

/** Above, below, right, left, and then the corners. */
const SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

/** Each site in turn takes the first side on which its name hides no site and no other name, and stays on the map. */
export function labelsFor(sites: readonly MapSite[], scale: number, width: number, height: number): Label[] {
  const marks = sites.map(({ at: [x, y] }): Box => ({ x: scale * x, y: scale * y, halfWidth: MARK, halfHeight: MARK }));
  const taken = [...marks];
  const fits = (box: Box): boolean =>
    Math.abs(box.x - width / 2) + box.halfWidth <= width / 2 &&
    Math.abs(box.y - height / 2) + box.halfHeight <= height / 2 &&
    !taken.some((other) => overlap(box, other));
  return sites.slice(0, MOST_TRIED).flatMap(({ name }, at) => {
    const text = name.length > NAME_LENGTH ? `${name.slice(0, NAME_LENGTH - 1)}…` : name;
    const [{ x, y }, halfWidth, halfHeight] = [marks[at], widthOf(text) / 2, FONT_SIZE / 2 + 1];
    const box = SIDES.map(([across, down]) => ({
      ...{ x: x + across * (MARK + 2 + halfWidth), y: y + down * (MARK + 1 + halfHeight) },
      ...{ halfWidth, halfHeight },
    })).find(fits);
    if (box) taken.push(box);
    return box ? { text, x: box.x, y: box.y } : [];
  });
}
