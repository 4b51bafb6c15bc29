import { createRequire } from "node:module";
import { Resvg } from "@resvg/resvg-js";
import * as vega from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import { PAPER_CONFIG_NAMES } from "../harness/configs.js";
import type { Figure, Panel } from "./figures.js";
import { distinct } from "./summary.js";
import { rounded } from "./tables.js";

const FONT = "DejaVu Sans, Verdana, sans-serif";
/**
 * From Okabe and Ito's palette and Paul Tol's. Series that share a figure differ in lightness too, which is all that
 * is left of green against pink in red-green blindness. Dashes and shapes repeat what colour says.
 */
const COLOURS = [
  "#000000",
  "#E69F00",
  "#56B4E9",
  "#332288",
  "#CC79A7",
  "#6B4C00",
  "#33BBEE",
  "#882255",
  "#117733",
  "#D55E00",
];
const DASHES = [
  [1, 0],
  [2, 2],
  [7, 3],
  [7, 3, 2, 3],
  [4, 2],
  [9, 2],
  [7, 3],
  [10, 3, 2, 3],
  [12, 3],
  [1, 0],
];
const SHAPES = [
  "circle",
  "triangle-up",
  "square",
  "diamond",
  "cross",
  "triangle-down",
  "triangle-left",
  "triangle-right",
  "diamond",
  "square",
];
/** A built-in config looks the same in every figure. The outside solvers share their looks with two of the paper's. */
const BUILT_IN_STYLES = new Map([
  ...PAPER_CONFIG_NAMES.map((name, at) => [name, at] as const),
  ["multihit", 9],
  ["clasp", 6],
  ["cbc", 3],
]);
/** The order in which other configs take the looks that are left. */
const FREE_STYLES = [0, 7, 1, 4, 3, 2, 5, 6, 9, 8];
const CONFIG = {
  font: FONT,
  background: "white",
  padding: 10,
  axis: { labelFontSize: 11, titleFontSize: 12, titleFontWeight: "normal", gridColor: "#e4e4e4" },
  legend: { orient: "bottom", title: null, labelFontSize: 11, labelLimit: 220, columnPadding: 18 },
  title: { anchor: "start", fontSize: 14, subtitleFontSize: 11, subtitleColor: "#444444", offset: 12 },
};

// Vega would measure text with whatever canvas is installed, or else guess far too wide. A fixed guess draws the same bytes anywhere.
(vega as unknown as { textMetrics: { width: unknown } }).textMetrics.width = (
  item: { fontSize?: number },
  text: unknown,
): number => 0.62 * (item.fontSize ?? 11) * String(text ?? "").length;

/** A figure as Vega-Lite panels, whose legend has so many columns. */
export interface Drawing extends Pick<Figure, "name" | "title" | "notes"> {
  readonly panels: (legendColumns: number, width?: number) => object[];
}

function yScale({ isLog, range, points }: Panel): { type: "log" | "linear"; domain: [number, number] } {
  const values = points.flatMap(({ value, spread = [] }) => [value, ...spread]).filter((value) => !isLog || value > 0);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const low = Math.min(range?.[0] ?? Infinity, isLog ? 0.8 * least : 0);
  const high = range && most <= range[1] ? range[1] : most * (isLog ? 1.25 : 1.05);
  return { type: isLog ? "log" : "linear", domain: high > low ? [low, high] : [0.1, 1] };
}

/** 1, 2 and 5 times the powers of ten, or those alone on a long axis. */
function logTicks([low, high]: [number, number], longFrom = 2000): number[] {
  const steps = high / low > longFrom ? [1] : [1, 2, 5];
  const powers = Array.from({ length: 20 }, (_, at) => at - 10);
  return powers
    .flatMap((power) => steps.map((step) => Number(`${step}e${power}`)))
    .filter((tick) => tick >= low && tick <= high);
}

/** A logarithmic x axis. */
export function timeAxis(title: string, low: number, high: number): object {
  const values = logTicks([low, high], 200);
  return {
    type: "quantitative",
    title,
    scale: { type: "log", domain: [low, high], nice: false },
    axis: { values, format: "~g" },
  };
}

/** The encodings that tell the series apart. A point's `hover` field is its tooltip. */
export function seriesStyle(
  series: Figure["series"],
  legendColumns: number,
): { color: object; strokeDash: object; points: { mark: object; encoding: object } } {
  const own = series.map(({ config }) => BUILT_IN_STYLES.get(config));
  const free = FREE_STYLES.filter((style) => !own.includes(style));
  const styles = own.map((style, at) =>
    style !== undefined && own.indexOf(style) === at ? style : (free.shift() ?? at % COLOURS.length),
  );
  const styled = (range: readonly unknown[]): object => ({
    field: "series",
    type: "nominal",
    scale: { domain: series.map(({ label }) => label), range: styles.map((style) => range[style]) },
  });
  const legend = { columns: legendColumns, symbolSize: 70, symbolOpacity: 1 };
  return {
    color: { ...styled(COLOURS), legend },
    strokeDash: { ...styled(DASHES), legend: null },
    points: {
      mark: { type: "point", filled: true, size: 34, opacity: 1 },
      encoding: { shape: { ...styled(SHAPES), legend }, description: { field: "hover" } },
    },
  };
}

function panelSpec(panel: Panel, { series }: Figure, width: number, legendColumns: number): object {
  const scale = yScale(panel);
  const { color, strokeDash, points } = seriesStyle(series, legendColumns);
  const hasAlphas = panel.points.every(({ alpha }) => alpha !== null);
  const values = panel.points.map(({ alpha, series, value, spread }) => ({
    alpha,
    series,
    y: Math.max(value, scale.domain[0]),
    low: spread && Math.max(spread[0], scale.domain[0]),
    high: spread && Math.max(spread[1], scale.domain[0]),
    hover: `${series}${alpha === null ? "" : `, α = ${alpha}`}: ${rounded(value, 4)}`,
  }));
  const x = hasAlphas
    ? {
        field: "alpha",
        type: "quantitative",
        title: panel.alphaTitle,
        scale: { zero: true, nice: false },
        axis: { tickMinStep: 1, format: "d" },
      }
    : { field: "series", type: "nominal", title: null, sort: null };
  const ticks = panel.isLog ? { values: logTicks(scale.domain), format: "~g" } : {};
  const y = { field: "y", type: "quantitative", title: panel.title, scale: { ...scale, nice: false }, axis: ticks };
  // One alpha alone has no width to fill, so its band is a bar.
  const isWide = hasAlphas && distinct(panel.points.map(({ alpha }) => alpha)).length > 1;
  const band = {
    mark: { type: isWide ? "area" : "rule", opacity: 0.18, strokeWidth: 8, aria: false },
    encoding: { y: { ...y, field: "low" }, y2: { field: "high" } },
  };
  return {
    width,
    height: 270,
    data: { values },
    encoding: { x, y, color },
    resolve: { legend: { strokeDash: "independent" } },
    layer: [
      ...(panel.points.some(({ spread }) => spread) ? [band] : []),
      { mark: { type: "line", strokeWidth: 1.6, aria: false }, encoding: { strokeDash } },
      points,
    ],
  };
}

/** A figure over the alphas of a sweep. */
export function sweepDrawing(figure: Figure): Drawing {
  return {
    ...figure,
    panels: (columns, width = 380) => figure.panels.map((panel) => panelSpec(panel, figure, width, columns)),
  };
}

/** A figure has up to a thousand points, so each drops what changes nothing on the screen. */
function shortened(attributes: string): string {
  return attributes
    .replace(/ (aria-roledescription="\w+"|role="graphics-symbol"|opacity="1"|stroke-width="2")/g, "")
    .replace(/\d+\.\d{2,}/g, (number) => String(Number(Number(number).toFixed(1))));
}

async function render(spec: object): Promise<string> {
  const view = new vega.View(vega.parse(compile({ ...spec, config: CONFIG } as TopLevelSpec).spec), {
    renderer: "none",
    logLevel: vega.Error,
  });
  const svg = await view.toSVG();
  view.finalize();
  // Browsers show a <title> on hover, with no script, and read it aloud. Vega has escaped the label already.
  return svg
    .replace(
      /<path aria-label="([^"]*)"([^>]*)\/>/g,
      (_, label, rest) => `<path${shortened(rest)}><title>${label}</title></path>`,
    )
    .replace(/<path [^>]*?\bd="[^"]*"/g, shortened);
}

/** The panels in rows of two, under a title that says what the data are. */
export function figureSvg({ title, notes, panels }: Drawing): Promise<string> {
  const all = panels(4);
  const layout = all.length > 2 ? { concat: all, columns: 2 } : { hconcat: all };
  return render({ title: { text: title, subtitle: notes }, ...layout, spacing: 30 });
}

/** Each panel with its own legend, so that a narrow page can stack them. */
export function panelSvgs({ panels }: Drawing): Promise<string[]> {
  return Promise.all(panels(2, 360).map(render));
}

/** A small bar chart for each config, since their times differ by orders of magnitude. */
export function timeByRuleSvgs(
  times: readonly { config: string; step: string; milliseconds: number }[],
): Promise<string[]> {
  const chart = (config: string): object => ({
    title: { text: config, fontSize: 12, offset: 4 },
    width: 150,
    data: {
      values: times
        .filter((time) => time.config === config)
        .map((time) => ({ ...time, hover: `${config}, ${time.step}: ${rounded(time.milliseconds, 3)} ms` })),
    },
    mark: { type: "bar", color: "#0072B2" },
    encoding: {
      y: { field: "step", type: "nominal", title: null, sort: null, axis: { minExtent: 115 } },
      x: { field: "milliseconds", type: "quantitative", title: "ms a run", axis: { tickCount: 3 } },
      description: { field: "hover" },
    },
  });
  return Promise.all(distinct(times.map(({ config }) => config)).map((config) => render(chart(config))));
}

/** With a font of our own, so that the picture is the same on a machine that has none. */
export function toPng(svg: string): Buffer {
  const fontFiles = ["DejaVuSans", "DejaVuSans-Bold"].map((name) =>
    createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`),
  );
  return new Resvg(svg, { fitTo: { mode: "zoom", value: 1.5 }, font: { fontFiles, loadSystemFonts: false } })
    .render()
    .asPng();
}
