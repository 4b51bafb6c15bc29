// GeoJSON's points as a table, with a column for each property. A row's line is the number of its feature.
import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { wholeString } from "../input/text.js";
import { parseJson } from "../json.js";
import { cellsOfRecords } from "../records/structured.js";
import { type Row, tableOfRows } from "../records/table.js";
import type { PointSource } from "./points.js";

/** RFC 7946 knows only degrees. Points in a plane are written under this name, which GDAL takes for a system of their own. */
export const PLANE = 'LOCAL_CS["plane"]';
/** WGS 84, and what lies within metres of it: NAD83, ETRS89, and their like in Australia, New Zealand, South America and Japan. */
const DEGREES = /CRS:?8[34]$|EPSG[:/\d.]*[:/](4326|4979|4269|4617|6318|4258|4937|4283|7844|4167|4674|6668)$/i;

interface Feature {
  readonly id?: unknown;
  readonly type?: unknown;
  readonly geometry?: { readonly type?: unknown; readonly coordinates?: unknown } | null;
  readonly properties?: Record<string, unknown> | null;
}

type Collection = Feature & {
  readonly features?: unknown;
  readonly crs?: { readonly properties?: { readonly name?: unknown } } | null;
};

function coordinatesOf(file: string, feature: Feature | null, number: number): number[] {
  const { type, coordinates } = feature?.geometry ?? {};
  // GIS programs often wrap a point so.
  const isSingle = type === "MultiPoint" && Array.isArray(coordinates) && coordinates.length === 1;
  const point = isSingle ? coordinates[0] : coordinates;
  const refuse = (cause: string): never => {
    throw inputErrorAt(file, undefined, `feature ${number} ${cause}`);
  };
  if (type === undefined) refuse("has no geometry");
  if (type !== "Point" && !isSingle)
    refuse(`is a ${type}, not a Point; in QGIS, Vector > Geometry Tools > Centroids makes a point of each`);
  const isPair = Array.isArray(point) && typeof point[0] === "number" && typeof point[1] === "number";
  return isPair ? point : refuse("has no pair of numbers as its coordinates");
}

export async function geoJsonSource({ name, text }: Input): Promise<PointSource> {
  const data = ((await parseJson(name, await wholeString(text))) ?? {}) as Collection;
  const all = (data.type === "Feature" ? [data] : data.features) as Feature[];
  if (!Array.isArray(all))
    throw inputErrorAt(name, undefined, "expected GeoJSON with a list of features, each of them a point");
  // In a file that `--assignment` wrote, the chosen sites follow the places.
  const isOurs = all[0]?.properties?.vertex_x !== undefined;
  const features = isOurs ? all.filter((feature) => feature?.properties?.edge !== null) : all;
  const system = data.crs ? String(data.crs.properties?.name ?? JSON.stringify(data.crs)) : "CRS84";
  if (system !== PLANE && !DEGREES.test(system))
    throw inputErrorAt(
      name,
      undefined,
      `its CRS is ${system}, not degrees; export it in WGS 84 (EPSG:4326), or as a CSV table with x and y`,
    );
  const points = features.map((feature, at) => coordinatesOf(name, feature, at + 1));
  const properties = features.map(
    ({ id, properties }) => ({ ...(id !== undefined && { id }), ...properties }) as Record<string, unknown>,
  );
  const [keys, ...cells] = cellsOfRecords(properties);
  const rows = points.map(([x, y], at): Row => ({ cells: [...cells[at], `${x}`, `${y}`], line: at + 1 }));
  return {
    table: tableOfRows(name, rows),
    header: { cells: [...keys, "", ""], line: 0, hasTitles: true },
    axes: { x: keys.length, y: keys.length + 1, isSphere: system !== PLANE },
    companions: { x: { parts: [], sign: undefined }, y: { parts: [], sign: undefined } },
    properties,
  };
}
