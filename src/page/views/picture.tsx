import type { JSX } from "preact";
import type { Band, Picture } from "../model/picture.js";

const ROW = 18;
/** The room that a character of a name takes, and the most of them that are shown. */
const [CHARACTER, LONGEST] = [6.6, 24];

/** Long names often differ only at one end, or after a start that they share. So that start goes first, and then the middle. */
function shortNames(bands: readonly Band[]): string[] {
  const long = bands.map(({ name }) => name).filter((name) => name.length > LONGEST);
  let shared = 0;
  while (
    long.length > 1 &&
    long.every((name) => shared < name.length - LONGEST + 1 && name[shared] === long[0][shared])
  )
    shared++;
  const shorten = (name: string): string => {
    const rest = shared > 0 ? `…${name.slice(shared)}` : name;
    return rest.length > LONGEST ? `${rest.slice(0, LONGEST / 2 - 1)}…${rest.slice(-LONGEST / 2)}` : rest;
  };
  return bands.map((band) => withMore({ ...band, name: band.name.length > LONGEST ? shorten(band.name) : band.name }));
}

function withMore({ name, more }: Band): string {
  return more > 0 ? `${name} +${more}` : name;
}

function roomFor(names: readonly string[]): number {
  return Math.ceil(12 + CHARACTER * Math.max(0, ...names.map(({ length }) => length)));
}

export function PictureView({ picture: { rows, columns, cells, caption } }: { picture: Picture }): JSX.Element {
  const [rowNames, columnNames] = [shortNames(rows), shortNames(columns)];
  const [left, height, width] = [roomFor(rowNames), rows.length * ROW, columns.length > 30 ? 13 : 24];
  return (
    <figure>
      <figcaption>{caption}</figcaption>
      <div class="scroll">
        <svg
          class="picture"
          role="img"
          aria-label="What each choice covers"
          width={left + columns.length * width}
          height={height + roomFor(columnNames)}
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
              <title>{`${withMore(rows[row])} covers ${withMore(columns[column])}`}</title>
            </rect>
          ))}
          {rowNames.map((name, row) => (
            <text key={row} x={left - 6} y={row * ROW + 12} text-anchor="end">
              {name}
            </text>
          ))}
          {columnNames.map((name, column) => (
            <text
              key={column}
              transform={`translate(${left + (column + 0.5) * width + 3} ${height + 4}) rotate(-90)`}
              text-anchor="end"
            >
              {name}
            </text>
          ))}
        </svg>
      </div>
    </figure>
  );
}
