// A known instance, saved as people save a matrix.
import { Random } from "../../src/support/random.js";

const WORDS = "North East South West Harbour Mill Abbey Ford Quarry Heath Marsh Castle Bridge Market".split(" ");
const OTHER_WORDS = "Ely Rye Hay Bath York Deal Ware Looe Wick Oban Diss Leek Bude Mold".split(" ");
const sum = (values) => values.reduce((a, b) => a + b, 0);
const SUMMARIES = [
  [["Total", "sum", "Summe", "all"], sum],
  [["mean", "Average", "Mittel", "avg km"], (values) => Number((sum(values) / values.length).toFixed(2))],
  [["min", "nearest", "Best", "closest_km"], (values) => Math.min(...values)],
  [["max", "worst"], (values) => Math.max(...values)],
];

/** `covers[row][column]` is what the file means. `flags` are the least that a user would give, and `told` settle everything. */
export function randomLayout(seed) {
  const random = new Random(seed);
  const pick = (choices) => choices[random.below(choices.length)];
  const some = (count, make) => Array.from({ length: count }, (_, at) => make(at));
  const [height, width, isValued] = [4 + random.below(10), 4 + random.below(8), random.below(3) > 0];
  const [transpose, delimiter, decimals] = [random.below(2) === 0, pick([",", ",", ";", "\t"]), pick([1, 1, 10])];
  const covers = some(height, (row) => some(width, (column) => (row + column) % 4 === 0 || random.below(4) === 0));
  const distance = (isNear) => (decimals * (isNear ? 1 : 16) + random.below(decimals * (isNear ? 14 : 45))) / decimals;
  const grid = covers.map((row) => row.map((isNear) => (isValued ? distance(isNear) : Number(isNear))));
  const namesOf = (letter, words) => {
    const [start, step] = [pick([0, 1, 1, 101, 10_115]), pick([1, 1, 1, 10])];
    const uneven = (at) => 2000 + 37 * at + random.below(30);
    return pick([undefined, (at) => `${letter}${at + 1}`, (at) => words[at], (at) => start + step * at, uneven]);
  };
  const [rowName, title] = [namesOf("z", OTHER_WORDS), namesOf("S", WORDS)];
  const [rowNames, titles] = [rowName && some(height, rowName).map(String), title && some(width, title).map(String)];
  const summaries = () => some(pick([0, 0, 1, 1, 2]), () => pick(isValued ? SUMMARIES : SUMMARIES.slice(0, 2)));
  const [right, below] = [summaries(), summaries()].map((list) => [...new Set(list)]);
  const wide = grid.map((row) => [...row, ...right.map(([, of]) => of(row))]);
  const last = below.map(([, of]) => wide[0].map((_, column) => of(wide.map((row) => row[column]))));
  const body = [...wide, ...last].map((row, at) => [
    ...(rowNames ? [rowNames[at] ?? pick(below[at - height][0])] : []),
    ...row,
  ]);
  const corner = pick(["", "zone", "Bezirk", "id", "from/to", "Postcode"]);
  const header = titles ? [[...(rowNames ? [corner] : []), ...titles, ...right.map(([words]) => pick(words))]] : [];
  const padded = (cells) => [...cells, ...(random.below(2) ? some(body[0].length - cells.length, () => "") : [])];
  const above = pick([[], [], [["Travel times"]], [["Survey of May"], ["Source:", "the county"], []]]).map(padded);
  const cell = (value) => (delimiter === ";" && typeof value === "number" ? `${value}`.replace(".", ",") : value);
  const lines = [...above, ...header, ...body];
  const flags = { ...(isValued && { atMost: 15 }), ...(transpose && { transpose }) };
  return {
    name: delimiter === "\t" ? "x.tsv" : "x.csv",
    text: `${lines.map((cells) => cells.map(cell).join(delimiter)).join("\n")}\n`,
    covers,
    rowNames: rowNames ?? some(height, (at) => `${at + 1}`),
    titles: titles ?? some(width, (at) => `${at + 1}`),
    isOrdinary: right.length + below.length === 0 && [titles, rowNames].every((names) => /^\D/.test(names?.[0] ?? "")),
    flags,
    told: {
      ...flags,
      header: titles ? above.length + 1 : "none",
      nameColumn: rowNames ? "#1" : "none",
      skipColumn: right.map((_, at) => `#${body[0].length - at}`),
      skipRow: below.map((_, at) => lines.length - at),
    },
  };
}

export function isRightReading(instance, { covers, rowNames, titles, flags }) {
  const { vertices, edges, edgeNames } = instance.toJSON();
  const [chosen, covered] = flags.transpose ? [rowNames, titles] : [titles, rowNames];
  const lists = covered.map((_, edge) =>
    chosen.filter((_, vertex) => (flags.transpose ? covers[vertex][edge] : covers[edge][vertex])),
  );
  return JSON.stringify([vertices, edges, edgeNames]) === JSON.stringify([chosen, lists, covered]);
}
