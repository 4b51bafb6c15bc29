// Who serves whom, as the lines of a file.
import type { Content } from "../formats/options.js";
import { csvLine } from "../formats/write/csv.js";
import { geoJsonLines } from "../formats/write/geojson.js";
import type { Geography } from "../instance/distances.js";
import { groupBy } from "../support/arrays.js";
import type { Served, SolveResult } from "./types.js";

/** A place's own properties, and its sites as `vertex`, `vertex_2` and so on, since a GIS cannot style by a list. */
export async function geoJsonOf(
  input: Content,
  { solution }: SolveResult,
  assignment: readonly Served[],
): Promise<Iterable<string>> {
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
    const keyFor = (key: string, isOwn = true): string =>
      Object.hasOwn(ours, key) || (!isOwn && Object.hasOwn(properties[place], key))
        ? keyFor(`input_${key}`, false)
        : key;
    const own = Object.entries(properties[place]).flatMap(([key, value]) =>
      "vertex_x" in properties[place] && /^(edge|covered|chosen|(vertex|distance)(_\w+)?)$/.test(key)
        ? []
        : [[keyFor(key), value]],
    );
    return { ...ours, ...Object.fromEntries(own) };
  });
}

export function* csvOf(assignment: readonly Served[]): Generator<string> {
  // Excel needs the mark to show accents, but not every program passes over it.
  const hasAccents = assignment.some(({ edge, vertex }) => /\P{ASCII}/u.test(`${edge}${vertex}`));
  yield `${hasAccents ? "\ufeff" : ""}edge,vertex,distance`;
  for (const { edge, vertex, distance } of assignment)
    yield csvLine([edge, vertex ?? undefined, distance ?? undefined]);
}
