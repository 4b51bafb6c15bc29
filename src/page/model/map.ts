// A map of an answer, as plain data in pixels.

import type { Distances, Geography, Points } from "../../instance/distances.js";
import type { Counts } from "../../instance/hypergraph.js";
import { indicesOf } from "../../instance/hypergraph.js";
import type { Instance } from "../../instance/instance.js";
import { EARTH_RADIUS, RADIANS } from "../../instance/places.js";
import { serversOf } from "../../questions/assignment.js";
import { tidy } from "../../support/words.js";

export const MAP_WIDTH = 800;
const [MOST_HEIGHT, MARGIN, RING_CORNERS] = [800, 24, 36];
/** A site can be picked from so far off, and a chosen one counts as so much nearer. */
const [PICKING_PIXELS, CHOSEN_PIXELS] = [20, 4];

export type Point = readonly [x: number, y: number];

export interface MapSite {
  readonly name: string;
  readonly at: Point;
  /** The outline of what it reaches: a circle's radius, or else corners. */
  readonly reach: number | readonly Point[];
}

export interface PlaceMap {
  readonly height: number;
  /** Before there is an answer, all places stand among the covered ones, and the map says nothing of that. */
  readonly isBlank: boolean;
  /** Places that fall on one pixel stand once. */
  readonly covered: readonly Point[];
  readonly uncovered: readonly Point[];
  readonly counts: { readonly covered: number; readonly uncovered: number };
  readonly sites: readonly MapSite[];
  readonly radius: string;
  readonly scale: { readonly pixels: number; readonly text: string };
}

/** The azimuthal equidistant projection about the places' middle, in km. It has no seam at the date line or at a pole. */
function azimuthal({ x, y }: Points): (lon: number, lat: number) => Point {
  const sum = (of: (lon: number, lat: number) => number): number =>
    x.reduce((all, lon, at) => all + of(lon * RADIANS, y[at] * RADIANS), 0);
  const [u, v] = [sum((lon, lat) => Math.cos(lat) * Math.cos(lon)), sum((lon, lat) => Math.cos(lat) * Math.sin(lon))];
  const [lon0, lat0] = [
    Math.atan2(v, u),
    Math.atan2(
      sum((_, lat) => Math.sin(lat)),
      Math.hypot(u, v),
    ),
  ];
  return (lon, lat) => {
    const [turn, sin, cos] = [lon * RADIANS - lon0, Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
    const [east, north] = [cos * Math.sin(turn), Math.cos(lat0) * sin - Math.sin(lat0) * cos * Math.cos(turn)];
    const angle = Math.atan2(Math.hypot(east, north), Math.sin(lat0) * sin + Math.cos(lat0) * cos * Math.cos(turn));
    const stretch = (EARTH_RADIUS * angle) / (Math.hypot(east, north) || 1);
    return [stretch * east, stretch * north];
  };
}

/** Points at this distance from a place on the sphere, in degrees. */
function ringAround(lon: number, lat: number, radius: number): Point[] {
  const [angle, sin, cos] = [Math.min(3, radius / EARTH_RADIUS), Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
  return Array.from({ length: RING_CORNERS }, (_, at) => {
    const bearing = (2 * Math.PI * at) / RING_CORNERS;
    const [east, north] = [Math.sin(angle) * Math.sin(bearing), Math.sin(angle) * Math.cos(bearing)];
    return [
      lon + Math.atan2(east, cos * Math.cos(angle) - sin * north) / RADIANS,
      Math.asin(sin * Math.cos(angle) + cos * north) / RADIANS,
    ];
  });
}

function frameOf(points: readonly Point[], reach: number) {
  const [[left, right], [bottom, top]] = [0, 1].map((side) =>
    points.reduce(
      ([least, most], point) => [Math.min(least, point[side] - reach), Math.max(most, point[side] + reach)],
      [Infinity, -Infinity],
    ),
  );
  const zoom = Math.min(
    (MAP_WIDTH - 2 * MARGIN) / (right - left || 1),
    (MOST_HEIGHT - 2 * MARGIN) / (top - bottom || right - left || 1),
  );
  const tenths = (value: number): number => Math.round(10 * value) / 10;
  const toPixels = ([x, y]: Point): Point => [
    tenths(MAP_WIDTH / 2 + zoom * (x - (left + right) / 2)),
    tenths(MARGIN + zoom * (top - y)),
  ];
  return {
    zoom,
    toPixels,
    height: Math.ceil(zoom * (top - bottom) + 2 * MARGIN),
    span: Math.max(right - left, top - bottom),
  };
}

function distinct(points: readonly Point[]): Point[] {
  return [
    ...new Map(points.map((point) => [Math.round(point[0]) * MOST_HEIGHT + Math.round(point[1]), point])).values(),
  ];
}

export interface Drawing {
  readonly map: PlaceMap;
  /** The site at a point of the map, if there is one. A chosen site wins over others close by. */
  readonly siteAt: (point: Point) => number | undefined;
}

/** Undefined unless the instance has coordinates. A place that was left out of it counts as uncovered. */
export function drawingOf(
  instance: Instance,
  answer: Counts | undefined,
  radius = instance.distances?.radius ?? 0,
): Drawing | undefined {
  if (instance.distances?.places === undefined) return undefined;
  const { places, edges } = instance.distances as Distances & { places: Geography };
  const { needs, sites, isSphere } = places;
  const counts = answer ?? new Uint8Array(instance.vertexCount);
  const project = isSphere ? azimuthal(needs) : (x: number, y: number): Point => [x, y];
  const [points, chosen] = [Array.from(needs.x, (x, at) => project(x, needs.y[at])), Array.from(indicesOf(counts))];
  const centres = chosen.map((site) => project(sites.x[site], sites.y[site]));
  const { span } = frameOf([...points, ...centres], 0);
  const { zoom, toPixels, height } = frameOf([...points, ...centres], Math.min(radius, span / 4 || radius));
  const [servers, isCovered] = [serversOf(instance, counts, radius), new Uint8Array(points.length)];
  if (answer === undefined) isCovered.fill(1);
  for (const [edge, demand] of answer ? instance.demands.entries() : [])
    isCovered[edges?.[edge] ?? edge] = Number(demand > 0 ? servers(edge).length === demand : !instance.omitsEmptyEdges);
  const [uncovered, covered] = [0, 1].map((state) => points.filter((_, at) => isCovered[at] === state).map(toPixels));
  // Within some hundred km the projection keeps circles round.
  const reachOf = (site: number): MapSite["reach"] =>
    isSphere && span + radius > 1500
      ? ringAround(sites.x[site], sites.y[site], radius).map((point) => toPixels(project(...point)))
      : Math.round(10 * zoom * radius) / 10;
  const [rough, unit] = [MAP_WIDTH / 4 / zoom, isSphere ? " km" : ""];
  const power = 10 ** Math.floor(Math.log10(rough));
  const length = tidy(power * ([5, 2].find((factor) => factor * power <= rough) ?? 1));
  const siteAt = (point: Point): number | undefined => {
    const distanceOf = (site: number): number => {
      const [x, y] = toPixels(project(sites.x[site], sites.y[site]));
      return Math.hypot(x - point[0], y - point[1]) - (counts[site] > 0 ? CHOSEN_PIXELS : 0);
    };
    const distances = Float64Array.from(sites.x, (_, site) => distanceOf(site));
    const least = distances.reduce((a, b) => Math.min(a, b), PICKING_PIXELS);
    return least < PICKING_PIXELS ? distances.indexOf(least) : undefined;
  };
  const map = {
    height,
    isBlank: answer === undefined,
    covered: distinct(covered),
    uncovered: distinct(uncovered),
    counts: { covered: covered.length, uncovered: uncovered.length },
    sites: chosen.map((site, at) => ({ name: sites.names[site], at: toPixels(centres[at]), reach: reachOf(site) })),
    radius: `${Number(radius.toPrecision(6))}${unit}`,
    scale: { pixels: Math.round(zoom * length), text: `${length}${unit}` },
  };
  return { map, siteAt };
}
