// What `solve` writes about who serves whom: the assignment and the map.
import { extname } from "node:path";
import { csvLine } from "../formats/write/csv.js";
import { writeFileAtomically } from "../host/node/files/write-file.js";
import { writeLines } from "../host/node/files/write-lines.js";
import { countsOf } from "../instance/check.js";
import type { Geography } from "../instance/distances.js";
import type { Served, SolveResult } from "../questions/types.js";
import { groupBy } from "../support/arrays.js";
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

/** A place's own properties, and its sites as `vertex`, `vertex_2` and so on, since a GIS cannot style by a list. */
async function geoJsonOf(
  input: Loaded,
  { solution }: SolveResult,
  assignment: readonly Served[],
): Promise<Iterable<string>> {
  const { geoJsonLines } = await import("../formats/write/geojson.js");
  const [places, properties] = [input.instance.distances?.places as Geography, (await input.properties?.()) ?? []];
  const [byEdge, chosen] = [groupBy(assignment, ({ edge }) => edge), new Set(solution)];
  const demands = new Map(input.instance.edgeNames?.map((name, edge) => [name, input.instance.demands[edge]]));
  const siteAt = new Map(places.sites.names.flatMap((name, at) => (chosen.has(name) ? [[name, at] as const] : [])));
  return geoJsonLines(places, (place) => {
    const edge = places.needs.names[place];
    const rows = byEdge.get(edge) ?? [{ edge, vertex: null, distance: null }];
    const site = siteAt.get(rows[0].vertex as string) ?? -1;
    const ours: Record<string, unknown> = {
      edge,
      ...Object.fromEntries(
        rows.flatMap(({ vertex, distance }, at) =>
          Object.entries({ vertex, distance }).map(([key, value]) => [at ? `${key}_${at + 1}` : key, value]),
        ),
      ),
      covered: rows[0].vertex !== null && rows.length === demands.get(edge),
      ...(places.sites === places.needs && { chosen: chosen.has(edge) }),
      vertex_x: places.sites.x[site] ?? null,
      vertex_y: places.sites.y[site] ?? null,
    };
    // A file that was written here gets the new answer in place of the old one. Any other keeps all that it had.
    const own = Object.entries(properties[place]).flatMap(([key, value]) =>
      "vertex_x" in properties[place] && /^(edge|covered|chosen|(vertex|distance)(_\w+)?)$/.test(key)
        ? []
        : [[Object.hasOwn(ours, key) ? `input_${key}` : key, value]],
    );
    return { ...ours, ...Object.fromEntries(own) };
  });
}

function* csvOf(assignment: readonly Served[]): Generator<string> {
  yield "edge,vertex,distance";
  for (const { edge, vertex, distance } of assignment)
    yield csvLine([edge, vertex ?? undefined, distance ?? undefined]);
}

export async function writeAssignment(
  path: string,
  input: Loaded,
  result: SolveResult,
  assignment: readonly Served[],
): Promise<void> {
  await writeLines(path, kindOf(path) === ".csv" ? csvOf(assignment) : await geoJsonOf(input, result, assignment));
  say(`wrote ${path}`);
}

export async function writeMap(path: string, { instance }: Loaded, { solution, radius }: SolveResult): Promise<void> {
  const svg = (await import("../page/views/document.js")).mapFile(
    instance,
    countsOf(instance.labels, solution),
    radius,
  );
  await writeFileAtomically(path, kindOf(path) === ".png" ? (await import("../report/charts.js")).toPng(svg) : svg);
  say(`wrote ${path}`);
}
