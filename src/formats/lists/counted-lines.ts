import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { COMMENT, contentLines } from "../input/lines.js";
import { forEachSpacedLine } from "../records/scanner.js";

/** With fewer lines, a first number matches their count by chance all the time. */
const LEAST_LINES = 3;

interface Tally {
  lines: number;
  /** The largest number after a line's first, and the largest first. */
  largest: number;
  largestFirst: number;
  /** How many lines start with the count of their other numbers, and how many have just two. */
  lengthLed: number;
  pairs: number;
}

async function tallyBelowHeader({ text }: Input): Promise<Tally & { headerLine: number }> {
  const tally = { headerLine: 0, lines: 0, largest: 0, largestFirst: 0, lengthLed: 0, pairs: 0 };
  await forEachSpacedLine(text, ([first, ...rest], line) => {
    if (COMMENT.test(first)) return;
    tally.headerLine ||= line;
    if (tally.headerLine === line) return;
    tally.lines++;
    tally.largest = rest.reduce((most, name) => Math.max(most, Number(name) || 0), tally.largest);
    tally.largestFirst = Math.max(tally.largestFirst, Number(first) || 0);
    tally.lengthLed += Number(Number(first) === rest.length);
    tally.pairs += Number(rest.length === 1);
  });
  return tally;
}

function adviceFor(
  { lines, lengthLed, pairs, largestFirst }: Tally,
  counts: readonly number[],
  universe: number,
): string {
  const byLines =
    "pass --format list if each line is a thing to cover, or --format list --transpose if it is a thing to choose";
  if (lengthLed === lines) return `Each line starts with its length. Remove those and the first line, then ${byLines}`;
  if (pairs === lines && largestFirst <= universe)
    return `For a graph pass --problem dominating-set or --problem vertex-cover. Otherwise remove the first line, then ${byLines}`;
  const sets =
    counts.length === 2 && counts[1] === lines
      ? "If each line is a set led by its cost, pass --format sets. Otherwise remove"
      : "Remove";
  return `${sets} the first line${largestFirst > universe ? " and any column of costs" : ""}, then ${byLines}`;
}

/** Whether the lines start with one or two numbers beyond the universe, such as a cost, and go on within it. */
function areLedByCosts(lines: readonly string[], universe: number): boolean {
  const rows = lines.map((line) => line.split(/\s+/).map(Number));
  const leads = rows.map((numbers) => numbers.findLastIndex((number) => !(number <= universe)) + 1);
  return (
    rows.length >= LEAST_LINES &&
    leads.every((lead, at) => lead === leads[0] && lead >= 1 && lead <= 2 && lead < rows[at].length)
  );
}

/** Refuses a file whose first line counts the rest. If only some of it fits, `onDoubt` hears of that. */
export async function refuseCountedLines(input: Input, onDoubt: (message: string) => void): Promise<void> {
  const [header = "", ...body] = contentLines(input.head);
  if (!/^\d+(\s+\d+){0,2}$/.test(header)) return;
  const counts = header.split(/\s+/).map(Number);
  const tally = await input.once(tallyBelowHeader);
  const { lines, largest, headerLine } = tally;
  const counted = counts.length === 2 ? counts.findIndex((count) => count === lines - 1) : -1;
  if (counted >= 0 && areLedByCosts(body.slice(0, lines - 1), counts[1 - counted]))
    throw inputErrorAt(
      input.name,
      headerLine,
      `this line counts the ${lines - 1} lines after it, which start with costs, and one more line follows them. Remove that line, and keep one cost a line for --format sets. If every line is an edge, pass --format list`,
      { code: "unknown-layout" },
    );
  if (!counts.slice(0, 2).includes(lines) || lines < 2) return;
  const universe = counts.length === 1 ? Infinity : counts[1 - counts.indexOf(lines)];
  if (lines < LEAST_LINES && (universe > largest + 1 || universe <= 2)) return;
  if (universe < largest)
    return onDoubt(`line ${headerLine} is read as an edge, though its ${lines} could count the lines after it`);
  throw inputErrorAt(
    input.name,
    headerLine,
    `this line counts the ${lines} lines after it, in no format that can be told for sure. ${adviceFor(tally, counts, universe)}. If this line is an edge too, pass --format list as it is`,
    { code: "unknown-layout" },
  );
}
