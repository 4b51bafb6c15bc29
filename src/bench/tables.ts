import { rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeLines } from "../host/node/files/write-lines.js";
import { packageFile } from "../host/node/paths.js";
import { median } from "../support/arrays.js";
import { secondsSince } from "../support/deadline.js";
import { Random } from "../support/random.js";
import { figure, type Section } from "./section.js";
import { peakMemory } from "./timing.js";

const EDGE_SIZE = 10;
const [ROWS_PER_VERTEX, MATRIX_COLUMNS] = [30, 2000];

/** The same edges at each call. */
function* edgesOf(rows: number): Generator<number[]> {
  const random = new Random(1);
  for (let edge = 0; edge < rows / EDGE_SIZE; edge++)
    yield Array.from({ length: EDGE_SIZE }, () => 1 + random.below(rows / ROWS_PER_VERTEX));
}

function* paceLines(rows: number): Generator<string> {
  yield `p hs ${rows / ROWS_PER_VERTEX} ${rows / EDGE_SIZE}`;
  for (const members of edgesOf(rows)) yield members.join(" ");
}

export function* longLines(rows: number, line: (edge: number, vertex: number) => string): Generator<string> {
  yield "edge,vertex";
  let edge = 0;
  for (const members of edgesOf(rows)) {
    for (const vertex of members) yield line(edge, vertex);
    edge++;
  }
}

function* matrixLines(cells: number, cell: (random: Random) => number): Generator<string> {
  const random = new Random(1);
  yield `id,${Array.from({ length: MATRIX_COLUMNS }, (_, column) => `s${column}`)}`;
  for (let row = 0; row < cells / MATRIX_COLUMNS; row++)
    yield `r${row},${Array.from({ length: MATRIX_COLUMNS }, () => cell(random))}`;
}

const plain = (edge: number, vertex: number): string => `e${edge},v${vertex}`;
const worded = (edge: number, vertex: number): string => `${edge.toString(36)} road,${vertex.toString(36)}-st`;

export const tables: Section = {
  title: "Reading tables",
  method:
    "A fresh `multihit stats` on each file, the median of the rounds. The long tables hold the instance of the PACE file, at 10 rows an edge.",
  async run({ scratch, quick, rounds }) {
    const rows = quick ? 300_000 : 3_000_000;
    const write = (lines: Iterable<string>) => (path: string) => writeLines(path, lines);
    const files: [name: string, write: (path: string) => unknown, ...flags: string[]][] = [
      ["PACE", write(paceLines(rows))],
      ["long", write(longLines(rows, plain))],
      ["long, ten times the rows", write(longLines(10 * rows, plain))],
      ["long, quoted, with CRLF", write(longLines(rows, (edge, vertex) => `"e${edge}","v${vertex}"\r`))],
      ["long, in UTF-16", (path) => writeFileSync(path, `\ufeff${[...longLines(rows, plain)].join("\n")}`, "utf16le")],
      ["long, names that do not count up", write(longLines(rows, worded))],
      ["matrix of bits", write(matrixLines(7 * rows, (random) => Number(random.below(7) === 0)))],
      ["matrix of distances", write(matrixLines(2 * rows, (random) => random.below(1000) / 10)), "--below", "50"],
    ];
    const measured = [];
    for (const [name, writeTo, ...flags] of files) {
      const path = join(scratch, name === "PACE" ? "table.hgr" : "table.csv");
      await writeTo(path);
      const runs = Array.from({ length: Math.min(3, rounds) }, () => {
        const started = performance.now();
        const { megabytes } = peakMemory([packageFile("dist/cli/main.js"), "stats", path, ...flags]);
        return { seconds: secondsSince(started), megabytes };
      });
      measured.push({
        name,
        size: statSync(path).size / 1e6,
        seconds: median(runs.map(({ seconds }) => seconds)),
        peak: runs[0].megabytes,
      });
      rmSync(path);
    }
    const [pace, long, large] = measured;
    return {
      header: ["file", "MB", "seconds", "times PACE's", "peak MB"],
      rows: measured.map(({ name, size, seconds, peak }) => [
        name,
        ...[size, seconds, seconds / pace.seconds, peak].map(figure),
      ]),
      targets: [
        { what: "seconds for a long table / for PACE's format", value: long.seconds / pace.seconds, atMost: 4 },
        { what: "seconds for ten times the rows / for those", value: large.seconds / long.seconds, atMost: 12 },
        { what: "peak memory likewise", value: large.peak / long.peak, atMost: 10 },
      ],
    };
  },
};
