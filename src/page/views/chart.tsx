import type { JSX } from "preact";
import type { Progress } from "../../options/progress.js";
import { tidy } from "../../support/words.js";
import { standingOf } from "../model/verdict.js";
import { figure } from "../model/wording.js";

const [WIDTH, HEIGHT, TOP, BOTTOM] = [420, 220, 10, 40];
/** The room that a character of a tick takes, and that of the title beside the ticks. */
const [CHARACTER, TITLE] = [7, 30];

export interface Series {
  readonly name: string;
  /** The second series of a chart is dashed. */
  readonly points: readonly (readonly [x: number, y: number])[];
}

interface Axis {
  readonly ticks: readonly number[];
  /** From 0 to 1. */
  readonly place: (value: number) => number;
}

function axisOf(values: readonly number[], isWhole: boolean): Axis {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const rough = (most - least || Math.abs(most) || 1) / 5;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(Number(isWhole), unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10));
  const first = Math.floor(least / step);
  const count = Math.max(1, Math.ceil(most / step) - first);
  return {
    ticks: Array.from({ length: count + 1 }, (_, at) => tidy((first + at) * step)),
    place: (value) => (value / step - first) / count,
  };
}

const tickText = (tick: number): string => figure(tick);

/** Each value holds until the next, unless they are samples, which get dots and straight lines. */
export function Chart({
  series,
  xTitle,
  yTitle,
  areSamples,
}: {
  series: readonly Series[];
  xTitle: string;
  yTitle: string;
  areSamples?: boolean;
}): JSX.Element {
  const all = series.flatMap(({ points }) => points);
  const [xs, ys] = [0, 1].map((side) => all.map((point) => point[side]));
  const [xAxis, yAxis] = [axisOf([0, ...xs], xs.every(Number.isInteger)), axisOf(ys, ys.every(Number.isInteger))];
  const roomFor = ({ ticks }: Axis): number => CHARACTER * Math.max(...ticks.map((tick) => tickText(tick).length));
  const [left, right] = [TITLE + roomFor(yAxis), 4 + roomFor(xAxis) / 2];
  const everyNth = Math.ceil((xAxis.ticks.length * (roomFor(xAxis) + 4)) / (WIDTH - left));
  const x = (value: number): string => (left + xAxis.place(value) * (WIDTH - left - right)).toFixed(1);
  const y = (value: number): string => (HEIGHT - BOTTOM - yAxis.place(value) * (HEIGHT - TOP - BOTTOM)).toFixed(1);
  return (
    <figure class="chart">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={`${yTitle} by ${xTitle}`}>
        {yAxis.ticks.map((tick) => (
          <g key={tick}>
            <path class="grid" d={`M${left} ${y(tick)}H${WIDTH - right}`} />
            <text x={left - 6} y={y(tick)} dy="4" text-anchor="end">
              {tickText(tick)}
            </text>
          </g>
        ))}
        {xAxis.ticks
          .filter((_, at) => at % everyNth === 0)
          .map((tick) => (
            <text key={tick} x={x(tick)} y={HEIGHT - BOTTOM + 16} text-anchor="middle">
              {tickText(tick)}
            </text>
          ))}
        <text x={(left + WIDTH) / 2} y={HEIGHT - 6} text-anchor="middle">
          {xTitle}
        </text>
        <text transform={`translate(14 ${(HEIGHT - BOTTOM + TOP) / 2}) rotate(-90)`} text-anchor="middle">
          {yTitle}
        </text>
        {series.map(({ name, points }, at) => (
          <path
            key={name}
            class={`line series-${at % 4}`}
            d={points
              .map(([a, b], index) =>
                index === 0 ? `M${x(a)} ${y(b)}` : areSamples ? `L${x(a)} ${y(b)}` : `H${x(a)}V${y(b)}`,
              )
              .join("")}
          />
        ))}
        {areSamples && all.map(([a, b]) => <circle key={`${a} ${b}`} class="dot" cx={x(a)} cy={y(b)} r="3" />)}
      </svg>
      <figcaption>
        {series.length > 1 &&
          series.map(({ name }, at) => (
            <span key={name} class={`key series-${at % 4}`}>
              {name}
            </span>
          ))}
      </figcaption>
    </figure>
  );
}

/** Whether a search took long enough, and moved enough, to be worth a chart. */
export function isEventful(trace: readonly Progress[]): boolean {
  const states = new Set(trace.map(standingOf).map(({ value, bound }) => `${value} ${bound}`));
  return states.size > 1 && trace[trace.length - 1].seconds > 0.2;
}

export function SearchChart({ trace }: { trace: readonly Progress[] }): JSX.Element {
  const { what, bound: lastBound } = standingOf(trace[trace.length - 1]);
  const points = trace
    .map((progress) => ({ ...standingOf(progress), seconds: progress.seconds }))
    .filter((point) => point.what === what && point.value < Infinity);
  // The first bounds are often far off, and would squeeze all the rest.
  const reach = 2 * Math.max(1, Math.abs((points[0]?.value ?? 0) - lastBound));
  const bounds = points.filter(({ bound }) => Math.abs(bound - lastBound) <= reach);
  const series: Series[] = [
    { name: "best answer", points: points.map(({ seconds, value }) => [seconds, value]) },
    {
      name: `none can be ${what === "covered" ? "above" : "below"}`,
      points: bounds.map(({ seconds, bound }) => [seconds, bound]),
    },
  ];
  return <Chart series={series} xTitle="seconds" yTitle={what} />;
}
