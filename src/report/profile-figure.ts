import type { Results } from "../harness/store.js";
import { type Drawing, seriesStyle, timeAxis } from "./charts.js";
import { seriesLabel, timedConfigs } from "./figures.js";
import { profileOf, type Step } from "./profile.js";
import { describeData, timingNotes } from "./summary.js";
import { rounded } from "./tables.js";

/** Steps that are closer than this factor are less than a pixel or two apart, and are drawn as one. */
const RESOLUTION = 1.03;

function curveOf(steps: readonly Step[], series: string, end: number): object[] {
  const slot = (step: Step | undefined): number => Math.ceil(Math.log(step?.factor ?? Infinity) / Math.log(RESOLUTION));
  const shown = steps.filter((step, at) => slot(step) !== slot(steps[at + 1]));
  const [first, last] = [steps[0], steps[steps.length - 1]].map(({ share }) => rounded(100 * share, 3));
  const hover = `${series}: the fastest on ${first} % of the cases, with a proof on ${last} %`;
  return [
    ...shown.map(({ factor, share }) => ({ series, factor, percent: 100 * share, hover: null })),
    { series, factor: end, percent: 100 * steps[steps.length - 1].share, hover },
  ];
}

export function profileFigures(results: Results): Drawing[] {
  const { manifest } = results;
  const all = profileOf(results);
  if (all.length === 0) return [];
  const series = timedConfigs(manifest).map((config) => ({ config, label: seriesLabel(results, config) }));
  const stepsOf = (config: string): Step[] => all.filter((step) => step.config === config);
  const end = 1.3 * Math.max(2, ...series.map(({ config }) => stepsOf(config).at(-1)?.factor ?? 1));
  const values = series.flatMap(({ config, label }) => curveOf(stepsOf(config), label, end));
  const panels = (legendColumns: number, width = 560): object[] => {
    const { color, strokeDash, points } = seriesStyle(series, legendColumns);
    const x = { field: "factor", ...timeAxis("within this factor of the fastest", 1, end) };
    const y = { field: "percent", type: "quantitative", title: "% of the cases proved", scale: { domain: [0, 100] } };
    const line = { type: "line", interpolate: "step-after", strokeWidth: 1.6, aria: false };
    return [
      {
        width,
        height: 270,
        data: { values },
        encoding: { x, y, color },
        resolve: { legend: { strokeDash: "independent" } },
        layer: [
          { mark: line, encoding: { strokeDash } },
          { transform: [{ filter: "datum.hover" }], ...points },
        ],
      },
    ];
  };
  const notes = [
    `Data: ${describeData(manifest)}`,
    "After Dolan and Moré. A case is one instance at one alpha, and higher is better.",
    ...timingNotes(manifest),
  ];
  return [{ name: "profile", title: `${manifest.title}: performance profile`, notes, panels }];
}
