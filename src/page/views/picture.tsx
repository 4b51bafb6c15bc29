import type { JSX } from "preact";
import type { Band, Picture } from "../model/picture.js";

const ROW = 18;
/** The room that a character of a name takes, and the most of them that are shown. */
const [CHARACTER, LONGEST] = [6.6, 24];

function nameOf({ name, more }: Band): string {
  return `${name.length > LONGEST ? `${name.slice(0, LONGEST - 1)}…` : name}${more > 0 ? ` +${more}` : ""}`;
}

function roomFor(bands: readonly Band[]): number {
  return Math.ceil(12 + CHARACTER * Math.max(0, ...bands.map((band) => nameOf(band).length)));
}

export function PictureView({ picture: { rows, columns, cells, caption } }: { picture: Picture }): JSX.Element {
  const [left, height, width] = [roomFor(rows), rows.length * ROW, columns.length > 30 ? 13 : 24];
  return (
    <figure>
      <figcaption>{caption}</figcaption>
      <div class="scroll">
        <svg
          class="picture"
          role="img"
          aria-label="What each choice covers"
          width={left + columns.length * width}
          height={height + roomFor(columns)}
        >
          {cells.map(({ row, column, isTight, density }) => (
            <rect
              key={`${row} ${column}`}
              class={isTight ? "tight" : "spare"}
              x={left + column * width}
              y={row * ROW}
              width={width - 2}
              height={ROW - 2}
              rx="2"
              opacity={(0.15 + 0.85 * Math.sqrt(density)).toFixed(2)}
            >
              <title>{`${nameOf(rows[row])} covers ${nameOf(columns[column])}`}</title>
            </rect>
          ))}
          {rows.map((band, row) => (
            <text key={row} x={left - 6} y={row * ROW + 12} text-anchor="end">
              {nameOf(band)}
            </text>
          ))}
          {columns.map((band, column) => (
            <text
              key={column}
              transform={`translate(${left + (column + 0.5) * width + 3} ${height + 4}) rotate(-90)`}
              text-anchor="end"
            >
              {nameOf(band)}
            </text>
          ))}
        </svg>
      </div>
    </figure>
  );
}
