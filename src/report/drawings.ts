import { type Drawing, sweepDrawing } from "./charts.js";
import { contestFigures } from "./contest/figures.js";
import { isContest } from "./contest/standings.js";
import { figuresOf } from "./figures.js";
import { profileFigures } from "./profile-figure.js";
import { isSweep, type Summary } from "./summary.js";
import { threadsFigures } from "./threads.js";

/** Every figure that suits the study. */
export function drawingsOf(summary: Summary): Drawing[] {
  return [
    ...(isSweep(summary.manifest) ? figuresOf(summary).map(sweepDrawing) : []),
    ...(isContest(summary) ? contestFigures(summary) : []),
    ...profileFigures(summary),
    ...threadsFigures(summary),
  ];
}
