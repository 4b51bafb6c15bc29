// What `solve` writes about who serves whom: the assignment and the map.

import { extname } from "node:path";
import { writeFileAtomically } from "../host/node/files/write-file.js";
import { writeLines } from "../host/node/files/write-lines.js";
import type { Options } from "../options/table.js";
import { csvOf, geoJsonOf } from "../questions/assignment-files.js";
import type { Served, SolveResult } from "../questions/types.js";
import { InputError, inputErrorAt } from "../support/errors.js";
import { type Loaded, say } from "./terminal.js";

const kindOf = (path: string): string => extname(path).toLowerCase();

/** Before the solve, so that none is wasted. */
export function checkServingPaths(assignment: string | undefined, map: string | undefined, { instance }: Loaded): void {
  const hasPlaces = instance.distances?.places !== undefined;
  if (assignment !== undefined && ![".csv", ...(hasPlaces ? [".geojson"] : [])].includes(kindOf(assignment)))
    throw inputErrorAt(
      assignment,
      undefined,
      `the name must end in .csv${hasPlaces ? " or .geojson" : "; only places with coordinates can be written as .geojson"}`,
      { code: "bad-option" },
    );
  if (map !== undefined && !hasPlaces)
    throw new InputError(
      "-o draws the curve of a list of budgets, such as --budget 1,2,5, or the map of places with coordinates; a solution goes to standard output",
    );
  if (map !== undefined && ![".svg", ".png"].includes(kindOf(map)))
    throw inputErrorAt(map, undefined, "the name of a map must end in .svg or .png", { code: "bad-option" });
}

export async function writeAssignment(
  path: string,
  input: Loaded,
  result: SolveResult,
  assignment: readonly Served[],
): Promise<void> {
  await writeLines(
    path,
    kindOf(path) === ".csv" ? csvOf(assignment, input.leftOut) : await geoJsonOf(input, result, assignment),
  );
  say(`wrote ${path}`);
}

export async function writeMap(path: string, { instance }: Loaded, result: SolveResult, pins: Options): Promise<void> {
  const svg = (await import("../page/views/document.js")).mapFile(instance, result, pins);
  await writeFileAtomically(path, kindOf(path) === ".png" ? (await import("../report/charts.js")).toPng(svg) : svg);
  say(`wrote ${path}`);
}
