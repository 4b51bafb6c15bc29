import type { CurvePoint } from "../../questions/types.js";
import { groupBy } from "../../support/arrays.js";
import { tidy } from "../../support/words.js";
import { figureSvg, seriesStyle } from "../charts.js";

/** What each budget covers, as a share of `total`, with a line for each radius. `unit` is that of the radii. */
export function curveSvg(
  file: string,
  curve: readonly CurvePoint[],
  total: number | undefined,
  unit: string,
): Promise<string> {
  const byRadius = groupBy(
    curve.filter(({ reason }) => reason === undefined),
    ({ radius }) => radius,
  );
  const lines = [...byRadius].flatMap(([radius, own]) => {
    const label = curve[0].radius === curve.at(-1)?.radius ? "covered" : `within ${radius}${unit}`;
    const isOpen = own.some(({ status, covered, coveredBound }) => status !== "optimal" && coveredBound > covered);
    const bounds = own.map((point) => ({
      ...point,
      covered: point.coveredBound,
      share: point.covered > 0 ? (point.share * point.coveredBound) / point.covered : point.coveredBound / (total || 1),
    }));
    return [
      { label, own },
      ...(isOpen ? [{ label: byRadius.size > 1 ? `bound ${label}` : "bound", own: bounds }] : []),
    ];
  });
  const series = lines.map(({ label }, at) => ({ config: at === 0 ? "multihit" : label, label }));
  const values = lines.flatMap(({ label, own }) =>
    own.map(({ budget, covered, share }) => ({
      series: label,
      budget,
      percent: 100 * share,
      hover: `${label} at ${budget}: ${covered}`,
    })),
  );
  const { color, points } = seriesStyle(series, 3);
  const y = {
    field: "percent",
    type: "quantitative",
    title: total === undefined ? "% covered" : `% covered, of ${tidy(total)}`,
    scale: { domain: [0, 100] },
  };
  const panel = {
    width: 420,
    height: 270,
    data: { values },
    encoding: {
      x: {
        field: "budget",
        type: "quantitative",
        axis: { tickMinStep: Number(curve.every(({ budget }) => Number.isInteger(budget))) },
      },
      y,
      color,
    },
    layer: [{ mark: { type: "line", interpolate: "step-after", aria: false } }, points],
  };
  return figureSvg({ name: "curve", title: "What each budget covers", notes: [file], panels: () => [panel] });
}
