// Who serves whom, as the lines of a file.
import type { Content } from "../formats/options.js";
import { csvLine } from "../formats/write/csv.js";
import { geoJsonLines } from "../formats/write/geojson.js";
import type { Geography } from "../instance/distances.js";
import type { Label } from "../instance/instance.js";
import { groupBy } from "../support/arrays.js";
import type { Served, SolveResult } from "./types.js";

/** A place's own properties, and its sites as `vertex`, `vertex_2` and so on, since a GIS cannot style by a list. Chosen sites that are no place follow. */
export async function geoJsonOf(
  input: Content,
  { solution }: SolveResult,
  assignment: readonly Served[],
): Promise<Iterable<string>> {
  const [places, properties] = [input.instance.distances?.places as Geography, (await input.properties?.()) ?? []];
  const [byEdge, chosen] = [groupBy(assignment, ({ edge }) => edge), new Set(solution)];
  const demands = new Map(input.instance.edgeNames?.map((name, edge) => [name, input.instance.demands[edge]]));
  const siteAt = new Map(places.sites.names.flatMap((name, at) => (chosen.has(name) ? [[name, at] as const] : [])));
  const { needs, sites, isSphere, areNeedsSites } = places;
  const { existing } = input.instance;
  const ofPlace = (place: number): object => {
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
      ...(areNeedsSites && { chosen: chosen.has(edge) }),
      ...(areNeedsSites && existing && { existing: existing.counts[place] > 0 }),
      vertex_x: places.sites.x[site] ?? null,
      vertex_y: places.sites.y[site] ?? null,
    };
    // A file that was written here gets the new answer in place of the old one. Any other keeps all that it had.
    const keyFor = (key: string, isOwn = true): string =>
      Object.hasOwn(ours, key) || (!isOwn && Object.hasOwn(properties[place], key))
        ? keyFor(`input_${key}`, false)
        : key;
    const own = Object.entries(properties[place]).flatMap(([key, value]) =>
      "vertex_x" in properties[place] && /^(edge|covered|chosen|existing|(vertex|distance)(_\w+)?)$/.test(key)
        ? []
        : [[keyFor(key), value]],
    );
    return { ...ours, ...Object.fromEntries(own) };
  };
  const served = groupBy(assignment, ({ vertex }) => vertex);
  const ofSite = (vertex: string, site: number): object => ({
    ...{ edge: null, vertex, chosen: true, existing: Boolean(existing?.counts[site]) },
    serves: served.get(vertex)?.length ?? 0,
  });
  const ownSites = [...siteAt].filter(([, site]) => !areNeedsSites || site >= needs.x.length);
  return geoJsonLines(isSphere, [
    ...Array.from(needs.x, (x, place) => ({ at: [x, needs.y[place]], properties: () => ofPlace(place) })),
    ...ownSites.map(([name, site]) => ({ at: [sites.x[site], sites.y[site]], properties: () => ofSite(name, site) })),
  ]);
}

/** What was left out comes last, unless it has its row. */
export function* csvOf(served: readonly Served[], leftOut: readonly Label[] = []): Generator<string> {
  const listed = new Set(leftOut.length > 0 ? served.map(({ edge }) => edge) : []);
  const assignment = [
    ...served,
    ...leftOut.flatMap((edge) => (listed.has(edge) ? [] : { edge, vertex: null, distance: null })),
  ];
  // Excel needs the mark to show accents, but not every program passes over it.
  const hasAccents = assignment.some(({ edge, vertex }) => /\P{ASCII}/u.test(`${edge}${vertex}`));
  yield `${hasAccents ? "\ufeff" : ""}edge,vertex,distance`;
  for (const { edge, vertex, distance } of assignment)
    yield csvLine([edge, vertex ?? undefined, distance ?? undefined]);
}
