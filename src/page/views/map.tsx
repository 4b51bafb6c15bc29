// The map. It carries its own colours, so that it also stands alone as an SVG file.

import type { JSX } from "preact";
import { MAP_WIDTH, type PlaceMap, type Point, type SiteKind } from "../model/map.js";
import { FONT_SIZE, labelsFor, MARK, widthOf } from "../model/map-labels.js";
import { counted, figure } from "../model/wording.js";

const [COVERED, UNCOVERED, INK] = ["#8a939e", "#d55e00", "#1d232b"];
const COLOURS = { new: "#0b62c4", existing: "#00795c", required: "#8a3ab9", forbidden: "#b3261e" };
const [LEGEND_MARGIN, LEGEND_LINE] = [16, 22];

const tenths = (value: number): number => Math.round(10 * value) / 10;
const dots = (points: readonly Point[]): string => points.map(([x, y]) => `M${x} ${y}h0`).join("");
const crosses = (points: readonly Point[], arm: number): string =>
  points
    .map(([x, y]) => `M${x} ${y}m${-arm} ${-arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`)
    .join("");
const triangles = (points: readonly Point[], arm: number): string =>
  points.map(([x, y]) => `M${x} ${y}m0 ${-arm}l${arm} ${1.7 * arm}h${-2 * arm}z`).join("");

/** XML cannot hold these at all. */
const writable = (name: string): string => name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");

/** The kinds differ in shape too, for print and for those who cannot tell the colours apart. */
function Mark({
  kind,
  at: [x, y],
  size = MARK,
  name,
}: {
  kind: SiteKind;
  at: Point;
  size?: number;
  name?: string;
}): JSX.Element {
  const [look, title] = [{ class: kind, fill: COLOURS[kind], stroke: "#fff" }, name && <title>{writable(name)}</title>];
  if (kind === "new")
    return (
      <circle {...look} cx={x} cy={y} r={size}>
        {title}
      </circle>
    );
  const shapes = {
    existing: `m${-size} ${-size}h${2 * size}v${2 * size}h${-2 * size}z`,
    required: `m0 ${-1.3 * size}l${1.3 * size} ${1.3 * size}l${-1.3 * size} ${1.3 * size}l${-1.3 * size} ${-1.3 * size}z`,
    forbidden: `m${-size} 0a${size} ${size} 0 0 0 ${2 * size} 0a${size} ${size} 0 0 0 ${-2 * size} 0h${2 * size}`,
  };
  const ring = kind === "forbidden" && { fill: "#fff", stroke: COLOURS.forbidden, "stroke-width": 1.8 };
  return (
    <path {...look} {...ring} d={`M${x} ${y}${shapes[kind]}`}>
      {title}
    </path>
  );
}

function keysOf({
  isBlank,
  isInfeasible,
  counts,
  sites,
  candidates,
  radius,
}: PlaceMap): [JSX.Element | undefined, string][] {
  const chosen = sites.filter(({ reach }) => reach !== undefined).length;
  const kinds = (["new", "existing", "required", "forbidden"] as const).flatMap((kind): [JSX.Element, string][] => {
    const { length } = sites.filter((site) => site.kind === kind);
    return length > 0 && (kind !== "new" || length < chosen)
      ? [[<Mark key={kind} kind={kind} at={[0, 0]} />, `${figure(length)} ${kind}`]]
      : [];
  });
  const isAllNew = sites.every(({ kind, reach }) => kind === "new" || reach === undefined);
  const keys: ([JSX.Element | undefined, string] | false)[] = [
    !isBlank &&
      !isInfeasible && [
        isAllNew ? <Mark kind="new" at={[0, 0]} /> : undefined,
        `${counted(chosen, "chosen site")}, reaching ${radius}`,
      ],
    ...kinds,
    candidates.length > 0 && [
      <path key="other" d={triangles([[0, 0]], 4)} fill="#fff" stroke={INK} />,
      "other candidates",
    ],
    [
      <circle key="place" r="2.5" fill={COVERED} />,
      `${counted(counts.covered, "place")}${isBlank ? "" : isInfeasible ? ` within ${radius} of a site` : " covered"}`,
    ],
    !isBlank && [
      <path key="uncovered" d={crosses([[0, 0]], 3)} stroke={UNCOVERED} stroke-width="1.6" />,
      `${figure(counts.uncovered)} ${isInfeasible ? "out of reach" : "uncovered"}`,
    ],
  ];
  return keys.filter((key) => key !== false);
}

/** The keys flow into lines of this width, below the line of the scale. */
export function legendOf(map: PlaceMap, width: number): { keys: JSX.Element[]; height: number } {
  let [x, y] = [LEGEND_MARGIN, 2 * LEGEND_LINE - 4];
  const keys = keysOf(map).map(([mark, text]) => {
    const [indent, length] = [mark ? 16 : 0, widthOf(text)];
    if (x > LEGEND_MARGIN && x + indent + length > width) [x, y] = [LEGEND_MARGIN, y + LEGEND_LINE];
    const left = x;
    x += indent + length + LEGEND_MARGIN;
    return (
      <g key={text} transform={`translate(${tenths(left + MARK)} ${y})`}>
        {mark}
        <text x={indent - MARK} y="4">
          {text}
        </text>
      </g>
    );
  });
  return { keys, height: y + LEGEND_MARGIN };
}

/** It is shown `zoom` times as wide as a frame of `width` pixels. Marks and names keep their size on the screen. */
export function MapView({
  map,
  width = MAP_WIDTH,
  zoom = 1,
}: {
  map: PlaceMap;
  width?: number;
  zoom?: number;
}): JSX.Element {
  const { height, covered, uncovered, sites, candidates } = map;
  const [scale, legend] = [(width * zoom) / MAP_WIDTH, legendOf(map, width)];
  const sizeFor = (count: number, most: number): number =>
    Math.max(most / 3, Math.min(most, (24 * most * scale) / Math.sqrt(count)));
  const [dot, mark] = [sizeFor(covered.length + uncovered.length, 5) / scale, sizeFor(sites.length, MARK)];
  const [whole, bar] = [height + legend.height / scale, map.scale.pixels * scale];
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
      font-size={FONT_SIZE}
      fill={INK}
    >
      <rect width={MAP_WIDTH} height={whole} fill="#fff" />
      <g fill-opacity="0.07" stroke-opacity="0.35" stroke-width={1 / scale}>
        {sites.map(({ name, kind, at: [x, y], reach }) =>
          typeof reach === "number" ? (
            <circle key={name} cx={x} cy={y} r={reach} fill={COLOURS[kind]} stroke={COLOURS[kind]} />
          ) : (
            reach && <polygon key={name} points={reach.join(" ")} fill={COLOURS[kind]} stroke={COLOURS[kind]} />
          ),
        )}
      </g>
      {covered.length > 0 && (
        <path class="covered" d={dots(covered)} stroke={COVERED} stroke-width={dot} stroke-linecap="round" />
      )}
      {uncovered.length > 0 && (
        <path
          class="uncovered"
          d={crosses(uncovered, tenths(0.7 * dot) || 0.1)}
          stroke={UNCOVERED}
          stroke-width={0.32 * dot}
        />
      )}
      <g
        transform={`scale(${1 / scale})`}
        text-anchor="middle"
        stroke="#fff"
        stroke-width="3"
        stroke-linejoin="round"
        paint-order="stroke"
      >
        {labelsFor(sites, scale, scale * MAP_WIDTH, scale * height).map(({ text, x, y }) => (
          <text key={`${x} ${y}`} class="label" x={tenths(x)} y={tenths(y + 4)}>
            {writable(text)}
          </text>
        ))}
      </g>
      {candidates.length > 0 && (
        <path
          class="candidates"
          d={triangles(candidates, sizeFor(candidates.length, 4) / scale)}
          fill="#fff"
          stroke={INK}
          stroke-width={0.8 / scale}
        />
      )}
      <g transform={`scale(${1 / scale})`}>
        {sites.toReversed().map(({ name, kind, at: [x, y] }) => (
          <Mark key={name} kind={kind} at={[tenths(scale * x), tenths(scale * y)]} size={tenths(mark)} name={name} />
        ))}
      </g>
      <g transform={`translate(0 ${height}) scale(${1 / scale})`}>
        <rect width={MAP_WIDTH * scale} height={legend.height} fill="#fff" />
        <path d={`M${LEGEND_MARGIN} 12v6h${tenths(bar)}v-6`} fill="none" stroke={INK} />
        <text x={tenths(LEGEND_MARGIN + 8 + bar)} y="20">
          {map.scale.text}
        </text>
        {legend.keys}
      </g>
    </svg>
  );
}
