// Each readable format and orientation, written here without the product's writers where it has none.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { writeInstance } from "../../src/host/node/files/write-instance.js";
import { createInstance } from "../../src/index.js";
import { scratchFolder } from "../helpers/command.js";
import { checkProperty, instanceData } from "../helpers/small-instances.js";
import { readAs } from "./samples.js";

const text = (rows, joint = " ") => `${rows.map((row) => [row].flat().join(joint)).join("\n")}\n`;
const [v, e] = [(vertex) => `v${vertex + 1}`, (edge) => `e${edge + 1}`];
const plusOne = (list) => list.map((index) => index + 1);
const pairs = ({ edges }) => edges.flatMap((members, edge) => members.map((vertex) => [edge, vertex]));
const grid = (lists, count, cell, [row, column]) => [
  ["name", ...Array.from({ length: count }, (_, at) => column(at))],
  ...lists.map((list, at) => [row(at), ...Array.from({ length: count }, (_, other) => cell(list.includes(other)))]),
];
const T = { transpose: true };

/** name, what it holds beyond the edges, the options, and the text. `sets` are the edges of each vertex. */
const LAYOUTS = [
  ["list.txt", "", { format: "list" }, ({ edges }) => text(edges.map((list) => list.map(v)))],
  ["list.txt", "", { format: "list", ...T }, ({ sets }) => text(sets.map((list) => list.map(e)))],
  ["named.txt", "", {}, ({ edges }) => text(edges.map((list, at) => [`${e(at)}:`, ...list.map(v)]))],
  ["named.txt", "", T, ({ sets }) => text(sets.map((list, at) => `${v(at)} = {${list.map(e).join(", ")}}`))],
  ["bracketed.txt", "", {}, ({ edges }) => text(edges.map((list) => `[${plusOne(list)}]`))],
  ["arrays.json", "", {}, ({ edges }) => JSON.stringify(edges.map(plusOne))],
  ["arrays.json", "", T, ({ sets }) => JSON.stringify(sets.map(plusOne))],
  ["object.json", "", T, ({ sets }) => JSON.stringify(Object.fromEntries(sets.map((list, at) => [v(at), list])))],
  ["x.hgr", "w", {}, ({ edges, costs }) => text([[edges.length, costs.length, 10], ...edges.map(plusOne), ...costs])],
  [
    "scp.txt",
    "w",
    { format: "scp" },
    ({ edges, costs }) =>
      text([[edges.length, costs.length], costs, ...edges.map((list) => [list.length, ...plusOne(list)])]),
  ],
  [
    "rail.txt",
    "w",
    { format: "rail" },
    ({ edges, sets, costs }) =>
      text([[edges.length, sets.length], ...sets.map((list, at) => [costs[at], list.length, ...plusOne(list)])]),
  ],
  [
    "sets.txt",
    "w",
    { format: "sets" },
    ({ edges, sets, costs }) => text([[edges.length, sets.length], ...sets.map((list, at) => [costs[at], ...list])]),
  ],
  [
    "pairs.csv",
    "",
    {},
    (data) => text([["set", "element"], ...pairs(data).map(([edge, vertex]) => [v(vertex), e(edge)])], ","),
  ],
  [
    "split.tsv",
    "d",
    { edgeColumn: "p", vertexColumn: "q", demandColumn: "n", split: ";" },
    ({ edges, demands }) =>
      text([["p", "q", "n"], ...edges.map((list, at) => [e(at), list.map(v).join(";"), demands[at]])], "\t"),
  ],
  [
    "all.csv",
    "w",
    { edgeColumn: "p", vertexColumn: "q", valueColumn: "km", weightColumn: "eur", below: 5 },
    ({ edges, costs }) =>
      text(
        [
          ["p", "q", "km", "eur"],
          ...edges.flatMap((list, edge) =>
            costs.map((cost, at) => [e(edge), v(at), list.includes(at) ? 4.5 : 5, cost]),
          ),
        ],
        ",",
      ),
  ],
  ["bits.csv", "", {}, ({ edges, sets }) => text(grid(edges, sets.length, Number, [e, v]), ",")],
  ["bits.csv", "", T, ({ edges, sets }) => text(grid(sets, edges.length, Number, [v, e]), ",")],
  [
    "values.csv",
    "",
    { atLeast: 2 },
    ({ edges, sets }) =>
      text(
        grid(edges, sets.length, (is) => (is ? 2 : 1.5), [e, v]),
        ",",
      ),
  ],
  [
    "values.csv",
    "",
    { atMost: 2, ...T },
    ({ edges, sets }) =>
      text(
        grid(sets, edges.length, (is) => (is ? 0 : 7), [v, e]),
        ";",
      ),
  ],
  [
    "screen.csv",
    "",
    { format: "screen", below: 0 },
    ({ edges, sets }) =>
      text(
        grid(sets, edges.length, (is) => (is ? -1 : 1), [v, e]),
        ",",
      ),
  ],
  [
    "screen.csv",
    "",
    { format: "screen", below: 0, ...T },
    ({ edges, sets }) =>
      text(
        grid(edges, sets.length, (is) => (is ? -1 : 1), [e, v]),
        ",",
      ),
  ],
  [
    "x.mtx",
    "",
    {},
    (data) =>
      text([
        "%%MatrixMarket matrix coordinate pattern general",
        [data.edges.length, data.sets.length, pairs(data).length],
        ...pairs(data).map(plusOne),
      ]),
  ],
  [
    "x.mtx",
    "",
    T,
    ({ edges, sets }) =>
      text([
        "%%MatrixMarket matrix array integer general",
        [sets.length, edges.length],
        ...edges.flatMap((list) => sets.map((_, at) => Number(list.includes(at)))),
      ]),
  ],
  [
    "x.wcnf",
    "i",
    {},
    ({ edges, costs }) =>
      text([...edges.map((list) => ["h", ...plusOne(list), 0]), ...costs.map((cost, at) => [cost, -at - 1, 0])]),
  ],
  [
    "x.info",
    "",
    {},
    ({ sets }) =>
      text(
        sets.flatMap((list, at) => [
          `TN:${v(at)}`,
          "SF:a.c",
          ...list.map((edge) => `DA:${edge + 1},2`),
          "end_of_record",
        ]),
      ),
  ],
];

/** In which every vertex lies in an edge, since many layouts cannot say otherwise. */
function problems(holds) {
  const weights = holds.includes("w") ? [1, 2.5, 7] : holds.includes("i") ? [1, 2, 7] : [1];
  return instanceData({ weights, maxDemand: holds.includes("d") ? 3 : 1 }).map((data) => {
    const [edges, demands] = [
      [...data.edges, data.vertices],
      [...data.demands, 1],
    ];
    const sets = data.vertices.map((vertex) => [...edges.keys()].filter((edge) => edges[edge].includes(vertex)));
    return { edges, demands, sets, costs: Object.values(data.weights) };
  });
}

const essence = (edges, demands, weightOf) =>
  edges.map((list, at) => `${list.map((name) => `${name}@${weightOf(name)}`).sort()}:${demands[at]}`).sort();

function expectSame(instance, { edges, demands, costs }) {
  const read = instance.toJSON();
  const number = (label) => Number(String(label).replace("v", ""));
  const weights = new Map(instance.labels.map((label, at) => [number(label), instance.weights[at]]));
  expect(
    essence(
      read.edges.map((list) => list.map(number)),
      read.demands,
      (name) => weights.get(name),
    ),
  ).toEqual(essence(edges.map(plusOne), demands, (name) => costs[name - 1]));
}

it.each(LAYOUTS)("%s, holding %j, with %j", (name, holds, options, write) =>
  checkProperty(
    problems(holds),
    async (problem) => expectSame((await readAs(name, write(problem), options)).instance, problem),
    40,
  ),
);

it.each([
  ["lp", "wd", 12],
  ["mps", "wd", 12],
  ["wcnf", "w", 40],
  ["hgr", "", 40],
])("our own .%s", (format, holds, runs) => {
  const path = join(scratchFolder(), `x.${format}`);
  return checkProperty(
    problems(holds),
    async (problem) => {
      const { edges, demands, costs } = problem;
      const weights = Object.fromEntries(costs.map((cost, at) => [v(at), cost]));
      await writeInstance(
        path,
        createInstance({ vertices: Object.keys(weights), edges: edges.map((list) => list.map(v)), demands, weights }),
      );
      expectSame((await readAs("unnamed", readFileSync(path))).instance, problem);
    },
    runs,
  );
});

it.each(["dominating-set", "vertex-cover"])("a graph, for %s", (problem) =>
  checkProperty(
    fc.uniqueArray(fc.subarray([0, 1, 2, 3, 4, 5], { minLength: 2, maxLength: 2 }), { minLength: 1, selector: String }),
    async (links) => {
      const nodes = [...new Set(links.flat())];
      const around = (node) => [...new Set([node, ...links.filter((link) => link.includes(node)).flat()])];
      for (const [all, content] of [
        [
          nodes,
          text(
            links.map((link) => link.map(v)),
            ",",
          ),
        ],
        [[0, 1, 2, 3, 4, 5], text([`p edge 6 ${links.length}`, ...links.map((link) => ["e", ...plusOne(link)])])],
      ]) {
        const edges = problem === "vertex-cover" ? links : all.map(around);
        expectSame((await readAs("x.txt", content, { problem })).instance, {
          edges,
          demands: edges.map(() => 1),
          costs: Array(6).fill(1),
        });
      }
    },
    40,
  ),
);
