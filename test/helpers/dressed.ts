// True tables of several kinds, and the same with one line that is no part of them, under a made-up title.
import { median } from "../../src/support/arrays.js";
import { Random } from "../../src/support/random.js";

const sum = (values) => values.reduce((a, b) => a + b, 0);
const rounded = (value, decimals) => Number(value.toFixed(decimals));

/** Each gives a function from a row and a column to a cell, and the threshold. */
const KINDS = {
  distances(random, height, width) {
    const [rows, columns] = [height, width].map((count) =>
      Array.from({ length: count }, () => [random.uniform(), random.uniform()]),
    );
    const [decimals, detour] = [random.below(3), random.below(2) * 0.1];
    const between = ([x, y], [u, v]) => 80 * Math.hypot(x - u, y - v) * (1 + detour * random.uniform());
    return (row, column) => rounded(between(rows[row], columns[column]), decimals);
  },
  minutes: (random) => () => 3 + random.below(90),
  doses(random, _, width) {
    const potency = Array.from({ length: width }, () => 0.4 * random.normal());
    return (_, column) => Number((60 * Math.exp(potency[column] + 1.2 * random.normal())).toPrecision(3));
  },
  bits: (random) => () => Number(random.below(4) === 0),
};

/** From the values of the line that crosses it, and its place along that side. */
const FOREIGN = {
  population: (random) => () => 200 + random.below(90_000),
  thousands: (random) => () => rounded(0.2 + 5 * random.uniform(), 1),
  latitude: (random) => () => rounded(52 + random.uniform(), 4),
  longitude: (random) => () => rounded(4 + random.uniform(), 4),
  cost: (random) => () => 10 * (1 + random.below(25)),
  year: (random) => () => 1960 + random.below(60),
  rating: (random) => () => 1 + random.below(5),
  rank: (_, count) => (_, at) => 1 + ((at + 3) % count),
  sum: () => (values) => rounded(sum(values), 3),
  mean: () => (values) => rounded(sum(values) / values.length, 2),
  beds: (random) => () => 5 + random.below(500),
  median: () => (values) => median(values),
  least: () => (values) => Math.min(...values),
  greatest: () => (values) => Math.max(...values),
};

export function dressedTable(seed) {
  const random = new Random(seed);
  const pick = (choices) => choices[random.below(choices.length)];
  const some = (count, make) => Array.from({ length: count }, (_, at) => make(at));
  const word = () => some(6, (at) => pick([...(at ? "bdfgklmnprstv" : "BDFGKLMNPRSTV")]) + pick([..."aeiou"])).join("");
  const [kind, foreign, layout] = [
    pick(Object.keys(KINDS)),
    pick(Object.keys(FOREIGN)),
    pick(["wide", "turned", "long"]),
  ];
  const [height, width] = [pick([10, 14, 20, 30, 40, 450]), 8 + random.below(10)];
  const cell = KINDS[kind](random, height, width);
  const covers = (value) => (kind === "bits" ? value === 1 : value <= 30);
  const grid = some(height, (row) => {
    // Each row can be covered.
    const values = some(width, (column) => cell(row, column));
    return values.some(covers) || kind === "distances"
      ? values
      : values.with(random.below(width), kind === "bits" ? 1 : 21 + random.below(9));
  }).filter((values) => values.some(covers));
  const [needs, choices] = [
    ["z", grid.length],
    ["S", width],
  ].map(([letter, count]) => some(count, pick([word, word, (at) => `${letter}${at + 1}`])));
  const turned = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
  const textOf = (rows, rowNames, titles) =>
    (layout === "long"
      ? [
          ["need", "choice", "value"],
          ...rows.flatMap((values, row) => values.map((value, at) => [rowNames[row], titles[at], value])),
        ]
      : (layout === "turned" ? turned : (all) => all)([
          ["name", ...titles],
          ...rows.map((values, row) => [rowNames[row], ...values]),
        ])
    ).join("\n");
  const isChoice = random.below(2) === 0;
  const crossing = isChoice ? grid : turned(grid);
  const [place, make] = [
    pick([0, crossing[0].length, random.below(crossing[0].length)]),
    FOREIGN[foreign](random, crossing.length),
  ];
  // Doses reach into the hundreds, where they are whole too, so a count of beds among them cannot always be told.
  const shift = kind === "doses" && foreign === "beds" ? 5000 : 0;
  const dressed = crossing.map((values, at) => values.toSpliced(place, 0, shift + make(values, at)));
  const title = word();
  return {
    about: { kind, foreign, layout, isChoice, title, height: grid.length, width },
    clean: textOf(grid, needs, choices),
    dressed: isChoice
      ? textOf(dressed, needs, choices.toSpliced(place, 0, title))
      : textOf(turned(dressed), needs.toSpliced(place, 0, title), choices),
    /** Whether a choice of the true table covers it all, which is a doubt of its own. */
    hasFullChoice: turned(grid).some((values) => values.every(covers)),
    options: {
      name: "t.csv",
      ...(kind !== "bits" && { atMost: 30 }),
      ...{
        wide: {},
        turned: { transpose: true },
        long: { edgeColumn: "need", vertexColumn: "choice", valueColumn: "value" },
      }[layout],
    },
  };
}
