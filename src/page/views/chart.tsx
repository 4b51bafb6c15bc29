import type { JSX } from "preact";
import type { Progress } from "../../options/progress.js";
import { tidy } from "../../support/words.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [420, 220, 62, 14, 10, 40];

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

const tickText = (tick: number): string => (tick < 1e7 ? String(tick) : tick.toExponential(2));

/** Each value holds until the next. */
export function StepChart({
  series,
  xTitle,
  yTitle,
}: {
  series: readonly Series[];
  xTitle: string;
  yTitle: string;
}): JSX.Element {
  const all = series.flatMap(({ points }) => points);
  const [xs, ys] = [0, 1].map((side) => all.map((point) => point[side]));
  const [xAxis, yAxis] = [axisOf([0, ...xs], xs.every(Number.isInteger)), axisOf(ys, ys.every(Number.isInteger))];
  const x = (value: number): string => (LEFT + xAxis.place(value) * (WIDTH - LEFT - RIGHT)).toFixed(1);
  const y = (value: number): string => (HEIGHT - BOTTOM - yAxis.place(value) * (HEIGHT - TOP - BOTTOM)).toFixed(1);
  return (
    <figure class="chart">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={`${yTitle} by ${xTitle}`}>
        {yAxis.ticks.map((tick) => (
          <g key={tick}>
            <path class="grid" d={`M${LEFT} ${y(tick)}H${WIDTH - RIGHT}`} />
            <text x={LEFT - 6} y={y(tick)} dy="4" text-anchor="end">
              {tickText(tick)}
            </text>
          </g>
        ))}
        {xAxis.ticks.map((tick) => (
          <text key={tick} x={x(tick)} y={HEIGHT - BOTTOM + 16} text-anchor="middle">
            {tickText(tick)}
          </text>
        ))}
        <text x={(LEFT + WIDTH) / 2} y={HEIGHT - 4} text-anchor="middle">
          {xTitle}
        </text>
        <text transform={`translate(11 ${(HEIGHT - BOTTOM + TOP) / 2}) rotate(-90)`} text-anchor="middle">
          {yTitle}
        </text>
        {series.map(({ name, points }, at) => (
          <path
            key={name}
            class={`line series-${at}`}
            d={points.map(([a, b], index) => (index === 0 ? `M${x(a)} ${y(b)}` : `H${x(a)}V${y(b)}`)).join("")}
          />
        ))}
      </svg>
      <figcaption>
        {series.length > 1 &&
          series.map(({ name }, at) => (
            <span key={name} class={`key series-${at}`}>
              {name}
            </span>
          ))}
      </figcaption>
    </figure>
  );
}

/** Whether a search took long enough, and moved enough, to be worth a chart. */
export function isEventful(trace: readonly Progress[]): boolean {
  const states = new Set(trace.map(({ objective, lowerBound }) => `${objective} ${lowerBound}`));
  return states.size > 1 && trace[trace.length - 1].seconds > 0.2;
}

export function SearchChart({ trace }: { trace: readonly Progress[] }): JSX.Element {
  const last = trace[trace.length - 1];
  // The first bounds are often near 0, and would squeeze all the rest.
  const floor = last.lowerBound - 2 * Math.max(1, trace[0].objective - last.lowerBound);
  const bounds = trace.filter(({ lowerBound }) => lowerBound >= floor);
  const series: Series[] = [
    { name: "best answer", points: trace.map(({ seconds, objective }) => [seconds, objective]) },
    { name: "none can be below", points: bounds.map(({ seconds, lowerBound }) => [seconds, lowerBound]) },
  ];
  return <StepChart series={series} xTitle="seconds" yTitle="cost" />;
}
