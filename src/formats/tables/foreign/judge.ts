// Whether a table holds a line that is no part of it, such as populations beside distances. The values decide, and a title can
// only add a doubt. This runs after the whole table is read, so it can warn or refuse but not change the reading.
import type { Hypergraph } from "../../../instance/hypergraph.js";
import { countUpTo, groupBy, listLengths, minOf } from "../../../support/arrays.js";
import type { ReadOptions } from "../../options.js";
import { columnKey, DEMAND, WEIGHT } from "../../records/cells.js";
import type { Row, Table } from "../../records/table.js";
import { thresholdOf } from "../../threshold.js";
import { oddness, SUMMARY_WORD, shapeOf, TOTALS } from "../evidence.js";
import { type Doubt, refusalOf } from "../proposal.js";
import { SUMS_UP, summariesAtEnds, summaryAnywhere } from "./summaries.js";
import { isConvincing, type Triangles, trianglesOf } from "./triangles.js";
import { fewOf, isNarrow, type Line, valueSigns } from "./values.js";

/** So much of each side is judged by its values: the lines at both ends, and as many of their cells as that leaves. */
const [MOST_LINES, MOST_CELLS] = [8000, 20_000];
const MOST_DOUBTS = 4;
export const ALONE_COVERS = "alone covers everything";

/** The rows or the columns of a matrix, or the names in one column of a long table. */
export interface Side {
  readonly names: readonly string[];
  readonly hasNames: boolean;
  /** Some lines of the other side, each with a value for every line of this one. */
  readonly series: readonly Line[];
  /** Whether the user has said that it belongs. */
  readonly isKept: (place: number) => boolean;
  readonly doubt: (place: number, cause: string) => Doubt;
}

export interface Sides {
  readonly vertices: Side;
  readonly edges: Side;
  /** Which cells are compared: any numbers, a matrix's bits, or none. */
  readonly cells: "numbers" | "bits" | "none";
  /** The side whose summaries at either end are yet to be looked for. */
  readonly rows?: Side;
  /** What was read, if it numbers its vertices and edges as the sides do. */
  readonly graph?: Hypergraph;
}

interface Finding {
  readonly place: number;
  readonly cause: string;
  /** Whether it is too plain to go on with a warning. */
  readonly isSure: boolean;
}

/** One side, cut down to what is judged. */
class Judged {
  readonly places: number[];
  readonly lines: Line[];
  private triangleCache: Triangles | undefined;

  constructor(readonly side: Side) {
    const { names, series } = side;
    const [count, half] = [Math.min(names.length, MOST_LINES), MOST_LINES / 2];
    this.places = Array.from(countUpTo(count), (at) => (at < half ? at : names.length - count + at));
    const some = series.slice(0, Math.min(200, Math.max(8, MOST_CELLS / count)));
    this.lines = some.length === 0 ? [] : this.places.map((place) => some.map((values) => values[place]));
  }

  get triangles(): Triangles {
    this.triangleCache ??= trianglesOf(this.lines);
    return this.triangleCache;
  }

  /** As `oddness`, and 1 too for the title of a summary. */
  oddnessAt(place: number): number {
    const { names, hasNames } = this.side;
    if (!hasNames) return 0;
    const odd = oddness(
      names[place],
      this.places.slice(0, 50).flatMap((other) => (other === place ? [] : names[other])),
    );
    return odd === 0 ? Number(SUMMARY_WORD.test(columnKey(names[place]))) : odd;
  }

  isAtEnd(place: number): boolean {
    return place === 0 || place === this.side.names.length - 1;
  }
}

function* endSummaries(
  { side, places: judged }: Judged,
  covers: (value: number) => boolean,
  isValued: boolean,
): Generator<Finding> {
  const { places, isStrong } = summariesAtEnds(side.series, covers);
  const others = judged.slice(0, 30).flatMap((place) => (places.includes(place) ? [] : side.names[place]));
  for (const place of places) {
    const name = side.hasNames ? side.names[place] : "";
    if (oddness(name, others) >= 0 && (SUMMARY_WORD.test(columnKey(name)) || (isStrong && isValued)))
      yield { place, cause: SUMS_UP, isSure: true };
  }
}

/** The few lines without which the table pairs the same things, by their names or else by a diagonal of zeros. */
function beyondSquare(side: Side, other: Side): number[] {
  const [count, across] = [side.names.length, other.names.length];
  if (Math.min(count, across) < 3 || Math.abs(count - across) > 2) return [];
  if (side.hasNames && other.hasNames && !other.names.every((name) => /^\d+$/.test(name))) {
    const [own, theirs] = [new Set(side.names), new Set(other.names)];
    const extra = [...side.names.keys()].filter((place) => !theirs.has(side.names[place]));
    const lacking = other.names.filter((name) => !own.has(name));
    // As many on each side are rather one name in two spellings.
    return extra.length !== lacking.length && Math.max(extra.length, lacking.length) <= Math.min(2, count - 3)
      ? extra
      : [];
  }
  const zeros = side.series.map((values) => (values.indexOf(0) === values.lastIndexOf(0) ? values.indexOf(0) : -1));
  if (count !== across + 1 || zeros.length < 3) return [];
  const gap = zeros.findIndex((zero, at) => zero !== at);
  if (gap < 0) return zeros.length === across ? [across] : [];
  return zeros.every((zero, at) => at < gap || zero === at + 1) ? [gap] : [];
}

function* squareFindings(judged: Judged, other: Side, isValued: boolean): Generator<Finding> {
  for (const place of beyondSquare(judged.side, other)) {
    const triangles = isValued ? judged.triangles : undefined;
    const isOdd = judged.oddnessAt(place) > 0;
    // One more town or site keeps the triangle inequality.
    if (triangles?.broken === 0 && !isOdd) continue;
    const isSure = isValued && judged.places[triangles?.suspect ?? -1] === place;
    yield { place, cause: "is all that keeps the table from being square", isSure };
  }
}

function* valueFindings(judged: Judged, covers: (value: number) => boolean): Generator<Finding> {
  const { side, lines, places } = judged;
  if (lines.length < 3) return;
  const summary = summaryAnywhere(side.series, covers);
  if (summary !== undefined) yield { place: summary, cause: SUMS_UP, isSure: judged.oddnessAt(summary) > 0 };
  for (const [at, cause] of valueSigns(lines)) yield { place: places[at], cause, isSure: false };
  const { suspect } = judged.triangles;
  if (suspect !== undefined && isConvincing(judged.triangles))
    yield { place: places[suspect], cause: "does not fit the others as distances would", isSure: false };
}

/** One choice, or a few, that cover everything while no other comes near. The answer would then be that choice alone. */
function* answerFindings(
  judged: Judged,
  degrees: Int32Array,
  { edgeCount, edgeStart }: Hypergraph,
  isValued: boolean,
): Generator<Finding> {
  const full: number[] = [];
  let second = 0;
  for (let vertex = 0; vertex < degrees.length && full.length <= 3; vertex++)
    if (degrees[vertex] === edgeCount) full.push(vertex);
    else second = Math.max(second, degrees[vertex]);
  if (edgeCount < 4 || full.length > Math.max(fewOf(degrees.length), Number(degrees.length > 1))) return;
  for (const place of full) {
    const isOdd = judged.oddnessAt(place) > 0;
    const at = judged.places.indexOf(place);
    const isApart = isOdd || (isValued && judged.lines.length > 2 && at >= 0 && isNarrow(judged.lines, at));
    // Among a few needs, it may well happen.
    const near = edgeCount >= 8 ? (2 * edgeCount) / 3 : judged.oddnessAt(place) < 0 ? 1 : edgeCount / 2;
    if (second > near && !isApart) continue;
    const cause = `${ALONE_COVERS}, while no other covers more than ${second} of ${edgeCount}`;
    // Under a title of its own at the margin of bits, it says whether any other covers.
    const isMargin = !isValued && isOdd && judged.lines.length > 3 && place === degrees.length - 1;
    yield { place, cause, isSure: isMargin && minOf(listLengths(edgeStart)) > 1 };
  }
}

function* titleFindings(judged: Judged, isValued: boolean): Generator<Finding> {
  const [{ names, hasNames }, { places }] = [judged.side, judged];
  if (!hasNames || places.length < (isValued ? 4 : 6)) return;
  const shapes = [...groupBy(places, (place) => shapeOf(names[place])).values()].sort((a, b) => b.length - a.length);
  const odd = shapes.length <= 3 ? shapes.slice(1).flat() : [];
  for (const place of odd.length <= Math.min(2, places.length / 4) ? odd : [])
    if (isValued || judged.isAtEnd(place)) yield { place, cause: "is named unlike the others", isSure: false };
  const namesAmount = (place: number): boolean =>
    names[place].split(" ").some((word) => [WEIGHT, DEMAND, TOTALS].flat().includes(columnKey(word)));
  for (const place of isValued && !namesAmount(1) ? [0, names.length - 1].filter(namesAmount) : [])
    yield { place, cause: "is named like an amount", isSure: false };
}

/** In a matrix such a line is left out before it is read. */
function* totalFindings({ side, places }: Judged): Generator<Finding> {
  for (const place of places)
    if (/^(grand ?)?totals?$/i.test(side.names[place]))
      yield { place, cause: "is named like a summary", isSure: false };
}

function degreesOf({ vertexCount, edgeVertices }: Hypergraph): Int32Array {
  const degrees = new Int32Array(vertexCount);
  for (let at = 0; at < edgeVertices.length; at++) degrees[edgeVertices[at]]++;
  return degrees;
}

function findingsOn(side: Side, sides: Sides, options: ReadOptions): Finding[] {
  const { vertices, edges, cells, rows, graph } = sides;
  const [judged, isValued, covers] = [new Judged(side), cells === "numbers", thresholdOf(options)?.covers ?? Boolean];
  const isSquare = vertices.names.length === edges.names.length && side.series.every((values, at) => values[at] === 0);
  const atEnds = side === rows && !isSquare ? [...endSummaries(judged, covers, isValued)] : [];
  const degrees = side === vertices && graph && !options.problem ? degreesOf(graph) : undefined;
  const others = [
    ...(isValued ? valueFindings(judged, covers) : []),
    ...(graph && cells !== "none" ? squareFindings(judged, side === edges ? vertices : edges, isValued) : []),
    ...(rows ? [] : totalFindings(judged)),
    ...(degrees && graph ? answerFindings(judged, degrees, graph, isValued) : []),
    ...(graph && cells !== "none" ? titleFindings(judged, isValued) : []),
  ];
  // A choice that covers nothing cannot change the answer.
  return [...atEnds, ...others.filter(({ place }) => degrees?.[place] !== 0)].filter(
    ({ place }) => !side.isKept(place),
  );
}

export function raise(
  table: Table,
  header: Row,
  options: ReadOptions,
  doubts: readonly (Doubt & { isSure: boolean })[],
): void {
  const sure = doubts.filter(({ isSure }) => isSure);
  if (sure.length > 0) throw refusalOf(table, header, sure);
  for (const { line, cause, remedies } of doubts.slice(0, MOST_DOUBTS))
    options.warnings?.add("doubt", `${cause}. It is read like the others`, { file: table.name, line, remedies });
}

export function judgeLines(table: Table, header: Row, sides: Sides, options: ReadOptions): void {
  const doubts = [sides.vertices, sides.edges].flatMap((side) =>
    Array.from(
      groupBy(findingsOn(side, sides, options), ({ place }) => place),
      ([place, findings]) => {
        const sure = findings.find(({ isSure }) => isSure);
        return { ...side.doubt(place, (sure ?? findings[0]).cause), isSure: sure !== undefined };
      },
    ),
  );
  raise(table, header, options, doubts);
}
