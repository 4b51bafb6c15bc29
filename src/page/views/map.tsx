// The map. It carries its own colours, so that it also stands alone as an SVG file.

import type { JSX } from "preact";
import { MAP_WIDTH, type MapSite, type PlaceMap } from "../model/map.js";
import { counted, figure } from "../model/wording.js";

const [SITE, COVERED, UNCOVERED, INK] = ["#0b62c4", "#6b7480", "#d55e00", "#1d232b"];
export const LEGEND_HEIGHT = 64;
const [MOST_NAMES, NAME_LENGTH] = [60, 28];

type Points = PlaceMap["covered"];

const dots = (points: Points): string => points.map(([x, y]) => `M${x} ${y}h0`).join("");
const crosses = (points: Points, arm: number): string =>
  points
    .map(([x, y]) => `M${x} ${y}m${-arm} ${-arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`)
    .join("");

/** XML cannot hold these at all. */
const writable = (name: string): string => name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");

/** The sites whose names fit without covering each other. */
function named(sites: readonly MapSite[]): MapSite[] {
  const kept: MapSite[] = [];
  const widthOf = ({ name }: MapSite): number => 7 * Math.min(NAME_LENGTH, name.length);
  const overlap = (a: MapSite, b: MapSite): boolean =>
    Math.abs(a.at[1] - b.at[1]) < 14 && 2 * Math.abs(a.at[0] - b.at[0]) < widthOf(a) + widthOf(b);
  for (const site of sites.length > MOST_NAMES ? [] : sites)
    if (!kept.some((other) => overlap(site, other))) kept.push(site);
  return kept;
}

function Legend({ map: { height, isBlank, counts, sites, radius, scale } }: { map: PlaceMap }): JSX.Element {
  return (
    <g transform={`translate(0 ${height})`}>
      <rect width={MAP_WIDTH} height={LEGEND_HEIGHT} fill="#fff" />
      <path d={`M24 12v6h${scale.pixels}v-6`} fill="none" stroke={INK} />
      <text x={32 + scale.pixels} y="20">
        {scale.text}
      </text>
      {isBlank ? (
        <text x="24" y="48">{`${counted(counts.covered, "place")}. The chosen sites come with the answer.`}</text>
      ) : (
        <>
          <circle cx="28" cy="44" r="4.5" fill={SITE} />
          <text x="40" y="48">{`${counted(sites.length, "chosen site")}, reaching ${radius}`}</text>
          <circle cx="368" cy="44" r="2.5" fill={COVERED} />
          <text x="380" y="48">{`${counted(counts.covered, "place")} covered`}</text>
          <path d={crosses([[588, 44]], 3)} stroke={UNCOVERED} stroke-width="1.6" />
          <text x="600" y="48">{`${figure(counts.uncovered)} uncovered`}</text>
        </>
      )}
    </g>
  );
}

/** `zoom` says how much the page enlarges it, so that the marks can shrink and come apart. */
export function MapView({ map, zoom = 1 }: { map: PlaceMap; zoom?: number }): JSX.Element {
  const { height, covered, uncovered, sites } = map;
  const size = Math.max(1.5, Math.min(5, 120 / Math.sqrt(covered.length + uncovered.length)));
  const shrink = (length: number): number => length / Math.sqrt(zoom);
  const whole = height + LEGEND_HEIGHT;
  return (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      class="map"
      viewBox={`0 0 ${MAP_WIDTH} ${whole}`}
      width={MAP_WIDTH}
      height={whole}
      role="img"
      aria-label="Map of the places and the chosen sites"
      font-family="DejaVu Sans, sans-serif"
      font-size="12"
      fill={INK}
    >
      <rect width={MAP_WIDTH} height={whole} fill="#fff" />
      <g fill={SITE} fill-opacity="0.07" stroke={SITE} stroke-opacity="0.35" stroke-width={1 / zoom}>
        {sites.map(({ name, at: [x, y], reach }) =>
          typeof reach === "number" ? (
            <circle key={name} cx={x} cy={y} r={reach} />
          ) : (
            <polygon key={name} points={reach.join(" ")} />
          ),
        )}
      </g>
      {covered.length > 0 && (
        <path class="covered" d={dots(covered)} stroke={COVERED} stroke-width={shrink(size)} stroke-linecap="round" />
      )}
      {uncovered.length > 0 && (
        <path
          class="uncovered"
          d={crosses(uncovered, shrink(Math.max(2, 0.7 * size)))}
          stroke={UNCOVERED}
          stroke-width={shrink(1.6)}
        />
      )}
      <g fill={SITE} stroke="#fff" stroke-width={1 / zoom}>
        {sites.map(({ name, at: [x, y] }) => (
          <circle key={name} cx={x} cy={y} r={shrink(Math.max(2.5, size))}>
            <title>{writable(name)}</title>
          </circle>
        ))}
      </g>
      <g text-anchor="middle" stroke="#fff" stroke-width="3" paint-order="stroke">
        {named(sites).map(({ name, at: [x, y] }) => (
          <text key={name} x={x} y={y - 9}>
            {writable(name.slice(0, NAME_LENGTH))}
          </text>
        ))}
      </g>
      <Legend map={map} />
    </svg>
  );
}
