// GeoJSON's points as a table, with a column for each property. A row's line is the number of its feature.
import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { wholeString } from "../input/text.js";
import { parseJson } from "../json.js";
import { type Row, tableOfRows } from "../records/table.js";
import type { PointSource } from "./points.js";

/** RFC 7946 knows only degrees. Points in a plane are written under this name, which GDAL takes for a system of their own. */
export const PLANE = 'LOCAL_CS["plane"]';
const DEGREES = /CRS:?84$|EPSG:{1,2}4326$/i;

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

const cellOf = (value: unknown): string =>
  typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "").trim();

export async function geoJsonSource({ name, text }: Input): Promise<PointSource> {
  const data = ((await parseJson(name, await wholeString(text))) ?? {}) as Collection;
  const features = (data.type === "Feature" ? [data] : data.features) as Feature[];
  if (!Array.isArray(features))
    throw inputErrorAt(name, undefined, "expected GeoJSON with a list of features, each of them a point");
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
  const keys = [...new Set(properties.flatMap(Object.keys))];
  const cellsOf = (own: Record<string, unknown>): string[] =>
    keys.map((key) => (Object.hasOwn(own, key) ? cellOf(own[key]) : ""));
  const rows = points.map(([x, y], at): Row => ({ cells: [...cellsOf(properties[at]), `${x}`, `${y}`], line: at + 1 }));
  return {
    table: tableOfRows(name, rows),
    header: { cells: [...keys, "", ""], line: 0, hasTitles: true },
    axes: { x: keys.length, y: keys.length + 1, isSphere: system !== PLANE },
    properties,
  };
}
