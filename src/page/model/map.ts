// A map of an answer, as plain data in pixels.

import { countsOf } from "../../instance/check.js";
import type { Distances, Geography, Points } from "../../instance/distances.js";
import type { Counts } from "../../instance/hypergraph.js";
import type { Instance } from "../../instance/instance.js";
import { EARTH_RADIUS, RADIANS } from "../../instance/places.js";
import { boundsOf, problemOf } from "../../instance/problem.js";
import type { Options } from "../../options/table.js";
import { serversOf } from "../../questions/assignment.js";
import type { SolveResult } from "../../questions/types.js";
import { tidy } from "../../support/words.js";
import { radiusText } from "./wording.js";

export const MAP_WIDTH = 800;
const [MOST_HEIGHT, MARGIN, RING_CORNERS] = [800, 24, 36];
/** A site can be picked from so far off, and a chosen one counts as so much nearer. */
const [PICKING_PIXELS, CHOSEN_PIXELS] = [20, 4];

export type Point = readonly [x: number, y: number];

export type SiteKind = "new" | "existing" | "required" | "forbidden";

export interface MapSite {
  readonly name: string;
  readonly kind: SiteKind;
  readonly at: Point;
  /** The outline of what it reaches: a circle's radius, or else corners. A site that is not chosen has none. */
  readonly reach?: number | readonly Point[];
}

export interface PlaceMap {
  readonly height: number;
  /** Before there is an answer, all places stand among the covered ones, and the map says nothing of that. */
  readonly isBlank: boolean;
  /** Places that fall on one pixel stand once. */
  readonly covered: readonly Point[];
  readonly uncovered: readonly Point[];
  readonly counts: { readonly covered: number; readonly uncovered: number };
  /** The chosen and the pinned ones. Those that serve most come first. */
  readonly sites: readonly MapSite[];
  /** The others, unless they are the places themselves. */
  readonly candidates: readonly Point[];
  /** Where there is no answer, the places are those that some site could reach, and those that none could. */
  readonly isInfeasible: boolean;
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
  /** The site at a point of the map, if there is one, when the map is shown at this scale. A marked site wins over others close by. */
  readonly siteAt: (point: Point, scale: number) => number | undefined;
}

/** By place whether it is covered, and by site the value that it serves. A place that was left out counts as uncovered. */
function serviceOf(
  instance: Instance,
  counts: Counts,
  radius: number,
): { isCovered: Uint8Array; served: Float64Array } {
  const [{ places, edges }, servers] = [instance.distances as Distances, serversOf(instance, counts, radius)];
  const [isCovered, served] = [new Uint8Array((places as Geography).needs.x.length), new Float64Array(counts.length)];
  for (const [edge, demand] of instance.demands.entries()) {
    const own = servers(edge);
    isCovered[edges?.[edge] ?? edge] = Number(demand > 0 ? own.length === demand : !instance.omitsEmptyEdges);
    for (const { vertex } of own) served[vertex] += instance.edgeValues?.[edge] ?? 1;
  }
  return { isCovered, served };
}

/** Undefined unless the instance has coordinates. */
export function drawingOf(
  instance: Instance,
  answer: Pick<SolveResult, "status" | "solution" | "radius"> | undefined,
  pins: Pick<Options, "require" | "forbid"> = {},
): Drawing | undefined {
  if (instance.distances?.places === undefined) return undefined;
  const [{ needs, sites, isSphere, areNeedsSites }, { existing }] = [instance.distances.places, instance];
  const radius = answer?.radius === undefined || answer.radius === Infinity ? instance.distances.radius : answer.radius;
  const [counts, { least, most }] = [
    countsOf(instance.labels, answer?.solution ?? []),
    boundsOf(problemOf(instance, pins)),
  ];
  const kindOf = (site: number): SiteKind =>
    existing?.counts[site] ? "existing" : least[site] ? "required" : most[site] ? "new" : "forbidden";
  const project = isSphere ? azimuthal(needs) : (x: number, y: number): Point => [x, y];
  const [points, centres] = [needs, sites].map(({ x, y }) => Array.from(x, (each, at) => project(each, y[at])));
  const { span } = frameOf([...points, ...centres], 0);
  const { zoom, toPixels, height } = frameOf([...points, ...centres], Math.min(radius, span / 8 || radius));
  const isInfeasible = answer?.status === "infeasible";
  const isBlank = answer === undefined || (isInfeasible && instance.distances.isOpen);
  const { isCovered, served } = serviceOf(instance, isInfeasible ? most : counts, radius);
  if (isBlank) isCovered.fill(1);
  const [uncovered, covered] = [0, 1].map((state) => points.filter((_, at) => isCovered[at] === state).map(toPixels));
  const isMarked = (site: number): boolean => counts[site] > 0 || kindOf(site) !== "new";
  const marked = [...counts.keys()].filter(isMarked).sort((a, b) => served[b] - served[a]);
  // Within some hundred km the projection keeps circles round.
  const reachOf = (site: number): MapSite["reach"] =>
    isSphere && span + radius > 1500
      ? ringAround(sites.x[site], sites.y[site], radius).map((point) => toPixels(project(...point)))
      : Math.round(10 * zoom * radius) / 10;
  const [rough, unit] = [MAP_WIDTH / 4 / zoom, isSphere ? " km" : ""];
  const power = 10 ** Math.floor(Math.log10(rough));
  const length = tidy(power * ([5, 2].find((factor) => factor * power <= rough) ?? 1));
  const siteAt = (point: Point, scale: number): number | undefined => {
    const distanceOf = (site: number): number => {
      const [x, y] = toPixels(centres[site]);
      return Math.hypot(x - point[0], y - point[1]) - (isMarked(site) ? CHOSEN_PIXELS / scale : 0);
    };
    const distances = Float64Array.from(sites.x, (_, site) => distanceOf(site));
    const nearest = distances.reduce((a, b) => Math.min(a, b));
    return nearest < PICKING_PIXELS / scale ? distances.indexOf(nearest) : undefined;
  };
  const map = {
    height,
    isBlank,
    isInfeasible,
    covered: distinct(covered),
    uncovered: distinct(uncovered),
    counts: { covered: covered.length, uncovered: uncovered.length },
    sites: marked.map((site) => ({
      ...{ name: sites.names[site], kind: kindOf(site), at: toPixels(centres[site]) },
      ...(counts[site] > 0 && { reach: reachOf(site) }),
    })),
    candidates: areNeedsSites ? [] : distinct(centres.filter((_, site) => !isMarked(site)).map(toPixels)),
    radius: `${radiusText(radius)}${unit}`,
    scale: { pixels: Math.round(zoom * length), text: `${length}${unit}` },
  };
  return { map, siteAt };
}
