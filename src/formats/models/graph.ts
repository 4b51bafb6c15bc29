// Graphs: PACE's and DIMACS's with a "p" line, METIS's, or a plain list of pairs.
import { Buffer } from "#buffer";
import { isWeight } from "../../instance/create.js";
import { numberedLabels } from "../../instance/instance.js";
import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { LIMITS, tooLarge } from "../limits.js";
import { hasHeader } from "../lists/evidence.js";
import { forEachList } from "../lists/list.js";
import { NameTable } from "../name-table.js";
import { looksLikeTitle } from "../names.js";
import { type Content, warn } from "../options.js";
import { isNumber } from "../records/cells.js";
import { forEachSpacedLine } from "../records/scanner.js";
import type { Row } from "../records/table.js";
import { distinctLinks, type Graph, graphProblem } from "./graph-problem.js";
import { findMetis } from "./metis.js";

const MAX_TITLE_ROWS = 6;
const PROBLEM_LINE = /^\s*p\s+(\w+)\s+\d+\s+\d+\s*$/im;

export async function readGraph(input: Input): Promise<Content> {
  const kind = PROBLEM_LINE.exec(input.head)?.[1].toLowerCase();
  if (kind === "hs")
    throw inputErrorAt(
      input.name,
      undefined,
      "this is a hitting set instance already, not a graph; leave out --problem",
    );
  const problem = input.options.problem ?? (kind === "ds" ? "dominating-set" : undefined);
  if (problem === undefined)
    throw inputErrorAt(
      input.name,
      undefined,
      `this is a graph${(await input.once(findMetis)) ? " in METIS's format" : ""}; say what to solve on it with --problem dominating-set or --problem vertex-cover`,
    );
  return graphProblem(
    kind ? await readNumbered(input) : ((await input.once(findMetis)) ?? (await readPairs(input))),
    problem,
  );
}

/** "p KIND NODES LINKS", then "A B" or "e A B" for a link, and "n NODE WEIGHT" for a weight. */
async function readNumbered({ name, text }: Input): Promise<Graph> {
  const links: number[] = [];
  let [weights, declared, lastLine] = [undefined as Float64Array | undefined, 0, 0];
  await forEachSpacedLine(text, (words, line) => {
    const fail = (cause: string): never => {
      throw inputErrorAt(name, line, cause);
    };
    const mark = words[0].toLowerCase();
    lastLine = line;
    if (/^[c%#]/.test(mark) || (weights === undefined && mark !== "p" && !/^(e|\d+)$/.test(mark))) return;
    if (mark === "p" && weights === undefined) {
      if (!PROBLEM_LINE.test(words.join(" "))) fail('the header must be "p KIND NODES LINKS"');
      if (Number(words[2]) > LIMITS.vertices)
        fail(`the file claims ${tooLarge("nodes", Number(words[2]), LIMITS.vertices)}`);
      [weights, declared] = [new Float64Array(Number(words[2])).fill(1), Number(words[3])];
      return;
    }
    const count = weights?.length ?? fail('expected the header "p KIND NODES LINKS" first');
    const node = (word: string): number =>
      /^\d+$/.test(word) && +word >= 1 && +word <= count
        ? +word - 1
        : fail(`node ${word.slice(0, 40)} is out of range 1..${count}`);
    const [a, b, ...rest] = /^[envw]$/.test(mark) ? words.slice(1) : words;
    if (b === undefined || rest.length > 0) fail("expected two nodes, or n, a node and its weight");
    if (!/^[nvw]$/.test(mark)) links.push(node(a), node(b));
    else
      (weights as Float64Array)[node(a)] = isWeight(Number(b))
        ? Number(b)
        : fail(`a weight must be a number from 0 to 1e15, found ${b.slice(0, 40)}`);
  });
  if (weights === undefined) throw inputErrorAt(name, lastLine, 'expected the header "p KIND NODES LINKS"');
  // DIMACS files differ in whether they list, and count, both directions.
  const [graph, count] = [{ labels: numberedLabels(weights.length), links, weights }, links.length / 2];
  if (count !== declared && 2 * count !== declared && distinctLinks(graph).length !== declared)
    throw inputErrorAt(name, lastLine, `the header declares ${declared} links, but the file has ${count}`);
  return graph;
}

/** networkx ends each line with a dictionary of the link's attributes. */
function withoutAttributes({ text, head, name, options }: Input): Pick<Input, "text" | "head"> {
  const attributes = /[ \t,;]+\{.*\}[ \t]*$/gm;
  if (head.search(attributes) < 0) return { text, head };
  if (/\{.+\}/.test(head)) warn(options, name, "left-out", "the attributes of the links are ignored");
  async function* chunks(): AsyncGenerator<Buffer> {
    for await (const chunk of text.chunks()) yield Buffer.from(chunk.toString().replace(attributes, ""));
  }
  return { text: { name, chunks }, head: head.replace(attributes, "") };
}

async function readPairs(input: Input): Promise<Graph> {
  const [{ name, options }, { text, head }] = [input, withoutAttributes(input)];
  const rows: Row[] = [];
  await forEachList(text, head, (cells, line) => rows.push({ cells: cells.filter((cell) => cell !== ""), line }));
  const header = rows.splice(0, headerLength(rows)).at(-1);
  if (header) warn(options, name, "doubt", `line ${header.line} is read as a header, and the links start below it`);
  const fence = rows.find(({ cells }) => cells[0]?.startsWith("```"));
  if (fence) throw inputErrorAt(name, fence.line, "this is a Markdown fence; remove it");
  const nodes = new NameTable(name, "vertices");
  for (const label of takeCounts(rows, (message) => warn(options, name, "doubt", message))) nodes.indexOf(label);
  const lone = rows[0]?.cells.length === 1 && rows.slice(1).every(({ cells }) => cells.length > 1) && rows[0];
  if (lone)
    warn(
      options,
      name,
      "doubt",
      `line ${lone.line} is read as a node without links; if it is a title, start it with #`,
    );
  const odd = rows.find(
    ({ cells }) =>
      cells.length > 3 || (cells.length === 3 && (!isNumber(cells[2]) || rows.some((row) => row.cells.length === 2))),
  );
  if (odd || rows.length === 0)
    throw inputErrorAt(
      name,
      odd?.line,
      "expected the two nodes of one link on each line; for a table with more columns, name the two with --vertex-column and --edge-column",
    );
  if (rows.some(({ cells }) => cells.length === 3))
    warn(options, name, "left-out", "the third number of each line is ignored");
  const ends = rows.map(({ cells }) => cells.slice(0, 2).map((label) => nodes.indexOf(label)));
  return { labels: nodes.names, links: ends.filter((pair) => pair.length === 2).flat() };
}

/** How many rows the header and the titles above it take. */
function headerLength(rows: readonly Row[]): number {
  const titled = rows
    .slice(0, MAX_TITLE_ROWS)
    .findIndex(({ cells }) => cells.length >= 2 && cells.every(looksLikeTitle));
  const isHeader = titled >= 0 && !rows.some(({ cells }, at) => at !== titled && cells.includes(rows[titled].cells[0]));
  return isHeader ? titled + 1 : Number(hasHeader(rows.slice(0, 200)));
}

/** Removes a first line "NODES LINKS" that fits the rest, and returns the nodes that it declares. */
function takeCounts(rows: Row[], note: (message: string) => void): string[] {
  const [count, links] = rows[0]?.cells.map(Number) ?? [];
  const rest = rows.slice(1).flatMap(({ cells }) => cells.slice(0, 2));
  const first = rest.includes("0") ? 0 : 1;
  if (
    links !== rows.length - 1 ||
    links < 3 ||
    count > LIMITS.vertices ||
    !rest.every((label) => /^\d+$/.test(label) && +label < count + first)
  )
    return [];
  note(`line ${rows.shift()?.line} is read as the counts of the nodes and the links`);
  return Array.from({ length: count }, (_, node) => String(node + first));
}
