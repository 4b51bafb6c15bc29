// The figures of a study under a time limit: a panel for each group.
import { basename } from "node:path";
import { describeCase } from "../../harness/runs.js";
import type { Results } from "../../harness/store.js";
import { sumOf } from "../../support/arrays.js";
import { type Drawing, seriesStyle, timeAxis } from "../charts.js";
import { describeData, distinct, timingNotes } from "../summary.js";
import { rounded } from "../tables.js";
import {
  contendersIn,
  gapPercent,
  type Heat,
  heatsByGroup,
  heatsByPeer,
  labelOf,
  PEER,
  standingIn,
  timesSooner,
} from "./standings.js";

const WIDTH = 340;
const HEIGHT = 200;
const MAX_TITLE = 30;
const TIME_SAMPLES = 48;
const EARLIEST_SECONDS = 1e-3;
/** Linear near 0 and logarithmic beyond, since gaps run from a hundredth of a percent to hundreds. */
const GAP_SCALE = { type: "symlog", constant: 0.2 };
const GAP_TICKS = [-100, -10, -1, 0, 1, 10, 100, 1000, 10_000];

type Style = ReturnType<typeof seriesStyle>;
interface Group {
  readonly title: string;
  readonly heats: readonly Heat[];
  readonly limit: number;
}

function gapAxis(gaps: readonly number[], title: string): object {
  const domain = [Math.min(-0.1, ...gaps.map((gap) => 1.3 * gap)), Math.max(1, ...gaps.map((gap) => 1.3 * gap))];
  const values = GAP_TICKS.filter((tick) => tick >= domain[0] && tick <= domain[1]);
  return { type: "quantitative", title, scale: { ...GAP_SCALE, domain, nice: false }, axis: { values, format: "d" } };
}

function cactus({ title, heats, limit }: Group, style: Style): object {
  const proofs = contendersIn(heats).map((series) => ({
    series,
    times: heats
      .map((heat) => standingIn(heat, series)?.proofSeconds ?? Infinity)
      .filter(Number.isFinite)
      .sort((a, b) => a - b),
  }));
  const all = proofs.flatMap(({ times }) => times);
  const [first, last] = [Math.min(limit / 10, ...all) / 2, Math.max(limit, ...all)];
  const values = proofs.flatMap(({ series, times }) =>
    [first, ...times, last].map((seconds, at) => ({
      series,
      seconds,
      count: Math.min(at, times.length),
      hover:
        at > 0 && at <= times.length ? `${labelOf(series, heats)}: ${at} proved after ${rounded(seconds, 3)} s` : null,
    })),
  );
  const y = {
    field: "count",
    type: "quantitative",
    title: all.length > 0 ? `cases proved, of ${heats.length}` : "no case is proved",
    scale: { domain: [0, heats.length] },
    axis: { tickMinStep: 1, format: "d" },
  };
  return {
    title,
    width: WIDTH,
    height: HEIGHT,
    data: { values },
    encoding: { x: { field: "seconds", ...timeAxis("seconds", first, last) }, y, color: style.color },
    layer: [
      { mark: { type: "line", interpolate: "step-after", strokeWidth: 1.6, aria: false } },
      { transform: [{ filter: "datum.hover" }], ...style.points },
    ],
  };
}

/** A row for each case, and in it a point for each contender that has a value. */
function dotPlot(
  { title, heats }: Group,
  style: Style,
  measure: (heat: Heat, contender: string) => number | undefined,
  axis: (values: number[]) => object,
  neutral: number,
): object | undefined {
  const hasAlphas = distinct(heats.map(({ alpha }) => alpha)).length > 1;
  const short = heats.map(
    ({ instance, alpha }) =>
      `${basename(instance).replace(/(\.[a-z]\w*){1,2}$/i, "")}${hasAlphas ? `, α ${alpha}` : ""}`,
  );
  const names = distinct(short).length === heats.length ? short : heats.map(describeCase);
  const values = heats.flatMap((heat, at) =>
    heat.standings.flatMap(({ contender }) => {
      const value = measure(heat, contender);
      return value === undefined
        ? []
        : [
            {
              row: names[at],
              series: contender,
              value,
              hover: `${labelOf(contender, [heat])} on ${names[at]}: ${rounded(value, 3)}`,
            },
          ];
    }),
  );
  if (values.length === 0) return undefined;
  const x = { field: "value", ...axis(values.map(({ value }) => value)) };
  const y = {
    field: "row",
    type: "nominal",
    title: null,
    scale: { domain: names },
    axis: { grid: true, labelLimit: 190 },
  };
  const yOffset = { field: "series", type: "nominal", sort: null };
  return {
    title,
    width: WIDTH - 90,
    height: 20 * heats.length,
    layer: [
      {
        data: { values: [{ value: neutral }] },
        mark: { type: "rule", color: "#777777", aria: false },
        encoding: { x },
      },
      {
        data: { values },
        mark: style.points.mark,
        encoding: { x, y, yOffset, color: style.color, ...style.points.encoding },
      },
    ],
  };
}

/** The mean over the group's cases, from when the contender has a figure for each of them. */
function progress({ title, heats, limit }: Group, style: Style): object | undefined {
  const first = Math.min(EARLIEST_SECONDS, limit / 10);
  const times = Array.from({ length: TIME_SAMPLES + 1 }, (_, at) => first * (limit / first) ** (at / TIME_SAMPLES));
  const meanGap = (series: string, side: 1 | 2, until: number): number => {
    const gaps = heats.map(
      (heat) => gapPercent(standingIn(heat, series)?.trace.findLast(([then]) => then <= until)?.[side], heat) ?? NaN,
    );
    return sumOf(gaps) / gaps.length;
  };
  const values = contendersIn(heats).flatMap((series) =>
    ([1, 2] as const).flatMap((side) =>
      // What came in the grace after the limit is drawn at the limit.
      times
        .map((seconds, at) => ({
          series,
          side: side === 1 ? "value" : "bound",
          seconds,
          gap: meanGap(series, side, at < TIME_SAMPLES ? seconds : Infinity),
        }))
        .filter(({ gap }) => !Number.isNaN(gap))
        .map((point, at, all) => ({
          ...point,
          hover: at === all.length - 1 ? `${series}, ${point.side}: ${rounded(point.gap, 3)} %` : null,
        })),
    ),
  );
  if (values.length === 0) return undefined;
  const dash = {
    field: "side",
    type: "nominal",
    scale: {
      domain: ["value", "bound"],
      range: [
        [1, 0],
        [4, 3],
      ],
    },
    legend: null,
  };
  return {
    title,
    width: WIDTH,
    height: HEIGHT,
    data: { values },
    encoding: {
      x: {
        field: "seconds",
        ...timeAxis("seconds", Math.min(limit / 10, ...values.map(({ seconds }) => seconds)), limit),
      },
      y: {
        field: "gap",
        ...gapAxis(
          values.map(({ gap }) => gap),
          "% worse than the best known",
        ),
      },
      color: style.color,
    },
    layer: [
      {
        mark: { type: "line", interpolate: "step-after", strokeWidth: 1.6, aria: false },
        encoding: { strokeDash: dash },
      },
      { transform: [{ filter: "datum.hover" }], ...style.points },
    ],
  };
}

function groupOf(heats: readonly Heat[]): Group {
  const name = distinct(heats.map(({ group }) => group)).join(", ");
  const limits = distinct(heats.map(({ limitSeconds }) => limitSeconds)).sort((a, b) => a - b);
  const peer = contendersIn(heats).includes(PEER) ? `; peer: ${labelOf(PEER, heats).replace(" (table)", "")}` : "";
  return {
    title: `${name.length > MAX_TITLE ? `${heats.length} cases` : name} (${limits.length > 1 ? "up to " : ""}${limits.at(-1)} s${peer})`,
    heats,
    limit: Math.max(...limits),
  };
}

export function contestFigures(results: Results): Drawing[] {
  const { manifest } = results;
  const groups = Array.from(heatsByGroup(results).values(), groupOf);
  const heats = groups.flatMap((group) => group.heats);
  const contenders = contendersIn(heats);
  const baseline =
    manifest.baseline ?? [PEER, "none"].find((name) => contenders.includes(name)) ?? contenders.at(-1) ?? "";
  const peerNotes = [
    ...(contenders.includes(PEER) ? ["The peer's figures come from the reference table, not from this run."] : []),
    ...(heats.some(({ peerLimitSeconds, limitSeconds }) => (peerLimitSeconds ?? limitSeconds) !== limitSeconds)
      ? ["Its values are those at the table's limit, which is not this study's."]
      : []),
  ];
  const timeNotes = [...peerNotes.slice(0, 1), ...timingNotes(manifest)];
  const figure = (
    name: string,
    title: string,
    notes: string[],
    panel: (group: Group, style: Style) => object | undefined,
    shown = groups,
  ): Drawing => {
    const panels = (columns: number): object[] => {
      const style = seriesStyle(
        contenders.map((config) => ({ config, label: config })),
        columns,
      );
      return shown
        .flatMap((group) => panel(group, style) ?? [])
        .map((spec) => ({ ...spec, title: { text: (spec as Group).title, fontSize: 12, offset: 6 } }));
    };
    return { name, title: `${manifest.title}: ${title}`, notes: [`Data: ${describeData(manifest)}`, ...notes], panels };
  };
  const gap = (heat: Heat, contender: string): number | undefined =>
    gapPercent(standingIn(heat, contender)?.value, heat);
  const ratio = (heat: Heat, contender: string): number | undefined =>
    contender === baseline ? undefined : timesSooner(standingIn(heat, contender), standingIn(heat, baseline));
  const ratioAxis = (ratios: number[]): object =>
    timeAxis("times sooner", Math.min(0.5, ...ratios) / 1.3, Math.max(2, ...ratios) * 1.3);
  // The groups together, as far as they have one peer.
  const main = groups.length > 1 ? [groupOf(heatsByPeer(heats)[0] ?? heats)] : [];
  return [
    figure("proofs", "proofs over time", timeNotes, cactus, main),
    figure("cactus", `proofs over time${main.length > 0 ? ", by group" : ""}`, timeNotes, cactus),
    figure("gap", "the value at the limit", ["A run without a solution has no point.", ...peerNotes], (group, style) =>
      dotPlot(group, style, gap, (gaps) => gapAxis(gaps, "% worse than the best known"), 0),
    ),
    figure(
      "progress",
      "value (solid) and bound (dashed) over time",
      ["A line is a group's mean, and starts when each of its cases has a figure."],
      progress,
    ),
    figure(
      "ratio",
      `time to the proof, against ${baseline === PEER ? "the peer" : baseline}`,
      ["A case has a point only where both have a proof.", ...timeNotes],
      (group, style) => dotPlot(group, style, ratio, ratioAxis, 1),
    ),
  ].filter(({ panels }) => panels(1).length > 0);
}
