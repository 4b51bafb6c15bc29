// Distances keep the triangle inequality. A line at distances a and b from two places puts those between |a − b| and a + b apart.
import { median } from "../../../support/arrays.js";
import type { Line } from "./values.js";

/** Of the lines that cross these, the pairs among so many are tried. */
const CROSSING = 16;
/** Travel times are not quite distances. They may be off by the first share of a usual cell, and a foreign line is by the second. */
const [SLACK, GROSS] = [0.25, 0.5];

/** Fewer lines agree by chance. */
const LEAST_LINES = 7;

export interface Triangles {
  readonly pairs: number;
  /** The pairs on whose distance the lines disagree widely, and those that they pin down without the suspect. */
  readonly broken: number;
  readonly tight: number;
  /** The line without which all agree, if there is just one. */
  readonly suspect: number | undefined;
}

/** The two greatest of some numbers, and the place of the first. */
class TopTwo {
  first = -Infinity;
  second = -Infinity;
  place = -1;
  count = 0;

  see(value: number, place: number): void {
    this.count++;
    if (value > this.first) [this.second, this.first, this.place] = [this.first, value, place];
    else if (value > this.second) this.second = value;
  }

  without(place: number | undefined): number {
    return place === this.place ? this.second : this.first;
  }
}

export function trianglesOf(lines: readonly Line[]): Triangles {
  const usual = median(lines.slice(0, 30).flatMap((line) => line.slice(0, CROSSING).filter(Number.isFinite)));
  const ranges: { least: TopTwo; most: TopTwo }[] = [];
  const agree = ({ least, most }: (typeof ranges)[number], without?: number, slack = SLACK): boolean =>
    least.without(without) + most.without(without) <= slack * usual;
  let [suspects, broken] = [undefined as number[] | undefined, 0];
  for (let one = 1; one < Math.min(CROSSING, lines[0].length) && suspects?.length !== 0; one++) {
    for (let other = 0; other < one; other++) {
      const range = { least: new TopTwo(), most: new TopTwo() };
      for (let at = 0; at < lines.length; at++) {
        const [a, b] = [lines[at][one], lines[at][other]];
        if (!Number.isFinite(a + b)) continue;
        range.least.see(Math.abs(a - b), at);
        range.most.see(-a - b, at);
      }
      ranges.push(range);
      if (agree(range)) continue;
      broken += Number(!agree(range, undefined, GROSS));
      suspects = (suspects ?? [range.least.place, range.most.place]).filter((place) => agree(range, place));
    }
  }
  const suspect = suspects?.length === 1 ? suspects[0] : undefined;
  const tight = ranges.filter(
    ({ least, most }) => least.count >= LEAST_LINES && least.without(suspect) >= -0.7 * most.without(suspect),
  ).length;
  return { pairs: ranges.length, broken, tight, suspect };
}

/** Whether the others are plainly distances. Any few numbers of one size keep the inequality, but only loosely. */
export function isConvincing({ pairs, broken, tight }: Triangles): boolean {
  return broken >= 2 && tight >= 12 && 3 * tight >= pairs;
}
