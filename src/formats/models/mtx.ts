import { fromEdgeLists } from "../../instance/hypergraph.js";
import { Instance, numberedLabels } from "../../instance/instance.js";
import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { LIMITS, tooLarge } from "../limits.js";
import { type Content, warn } from "../options.js";
import { forEachSpacedLine } from "../records/scanner.js";
import { thresholdOf, thresholdRemedy } from "../threshold.js";
import { oriented } from "../transposed.js";
import { graphProblem } from "./graph-problem.js";

const BANNER =
  /^\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(pattern|(?:unsigned-)?integer|real|double)\s+(general|symmetric)\s*$/im;

/** Rows are edges and columns vertices. With `problem`, it is a graph's adjacency matrix. */
export async function readMatrixMarket(input: Input): Promise<Content> {
  const { name, head, options } = input;
  const [, layout, field, symmetry] = BANNER.exec(head)?.map((word) => word.toLowerCase()) ?? [];
  const [isDense, isSymmetric] = [layout === "array", symmetry === "symmetric"];
  if (layout === undefined || (isDense && field === "pattern"))
    throw inputErrorAt(
      name,
      1,
      'expected "%%MatrixMarket matrix coordinate pattern|integer|real general|symmetric", or an array of numbers',
    );
  const threshold = thresholdOf(options);
  if (threshold && field === "pattern") throw inputErrorAt(name, 1, "a pattern has no values for a threshold");
  const { rows, columns, links } = await readEntries(input, isDense, isSymmetric, field === "pattern");
  if ((isSymmetric || options.problem) && rows !== columns)
    throw inputErrorAt(name, undefined, `the matrix must be square, but is ${rows} by ${columns}`);
  if (options.problem) return graphProblem({ labels: numberedLabels(rows), links: links.flat() }, options.problem);
  if (isSymmetric) warn(options, name, "doubt", "the matrix is symmetric; if it is a graph's, pass --problem");
  if (!isDense && threshold?.covers(0))
    warn(options, name, "assumed", "the entries that are not listed do not cover, although 0 would");
  const edges = Array.from({ length: rows }, (): number[] => []);
  for (const [row, column] of links) {
    edges[row].push(column);
    if (isSymmetric) edges[column].push(row);
  }
  const instance = new Instance({
    ...fromEdgeLists(
      columns,
      edges.map((members) => [...new Set(members)]),
    ),
    labels: numberedLabels(columns),
  });
  return oriented(
    {
      instance,
      meaning: { chosen: "columns", covered: "rows", rule: threshold && `a value of ${threshold.text} covers` },
    },
    options,
  );
}

/** The links are the entries that cover. */
async function readEntries(
  { name, text, options }: Input,
  isDense: boolean,
  isSymmetric: boolean,
  isPattern: boolean,
): Promise<{ rows: number; columns: number; links: [number, number][] }> {
  const threshold = thresholdOf(options);
  const links: [number, number][] = [];
  let [rows, columns, declared, count, lastLine] = [-1, -1, -1, 0, 1];
  let place = [1, 1];
  await forEachSpacedLine(text, (words, line) => {
    const fail = (cause: string): never => {
      throw inputErrorAt(name, line, cause);
    };
    if (words[0].startsWith("%")) return;
    lastLine = line;
    if (declared < 0) {
      if (words.length !== (isDense ? 2 : 3) || !words.every((word) => /^\d+$/.test(word)))
        fail(`expected the counts of rows and columns${isDense ? "" : " and entries"}`);
      [rows, columns, declared = isSymmetric ? (rows * (rows + 1)) / 2 : rows * columns] = words.map(Number);
      if (Math.max(rows, columns) > LIMITS.edges)
        fail(`the file claims ${tooLarge("rows or columns", Math.max(rows, columns), LIMITS.edges)}`);
      return;
    }
    const [row, column, value = 1] = [...(isDense ? place : []), ...words.map(Number)];
    // A symmetric array has only the lower half of each column.
    place = place[0] < rows ? [place[0] + 1, place[1]] : [isSymmetric ? place[1] + 1 : 1, place[1] + 1];
    if (++count > declared) fail(`the file goes on after the ${declared} entries that its header declares`);
    if (words.length !== (isDense ? 1 : isPattern ? 2 : 3) || Number.isNaN(value))
      fail(`expected ${isDense ? "a number" : `a row and a column${isPattern ? "" : " and a number"}`}`);
    if (
      !(
        Number.isInteger(row) &&
        Number.isInteger(column) &&
        row >= 1 &&
        row <= rows &&
        column >= 1 &&
        column <= columns
      )
    )
      fail(`the entry lies outside the ${rows} by ${columns} matrix`);
    if (!threshold && value !== 0 && value !== 1)
      throw inputErrorAt(name, line, `the value ${value} is not 0 or 1`, {
        code: "needs-threshold",
        remedies: [thresholdRemedy()],
      });
    if (threshold ? threshold.covers(value) : value === 1) links.push([row - 1, column - 1]);
  });
  if (count !== declared)
    throw inputErrorAt(
      name,
      lastLine,
      declared < 0
        ? "the counts are missing"
        : `the file ends after ${count} of the ${declared} entries that its header declares`,
    );
  return { rows, columns, links };
}
