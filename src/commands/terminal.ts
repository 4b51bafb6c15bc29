import type { ReadResult } from "../formats/options.js";
import { describeMeaning, readInput, titleOf } from "../formats/read.js";
import { refuseOpenRadius } from "../instance/adjust.js";
import { describeEdges, describeShortfall, wouldCopiesHelp } from "../instance/check.js";
import type { Hypergraph } from "../instance/hypergraph.js";
import type { Instance } from "../instance/instance.js";
import { optionsFor } from "../options/check.js";
import type { ReductionSummary } from "../reduce/types.js";
import { secondsSince } from "../support/deadline.js";
import { wordsOf } from "../support/flag-words.js";
import { plural, tidy } from "../support/words.js";

export const LOG_INTERVAL_MS = 2000;
const QUIET_READING_MS = 1000;

/** Control characters in users' text must not reach the terminal as commands. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, "\ufffd");
}

/** A line on stderr. */
export function say(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function describeSize({ vertexCount, edgeCount }: Pick<Hypergraph, "vertexCount" | "edgeCount">): string {
  return `${plural(vertexCount, "vertex", "vertices")}, ${plural(edgeCount, "edge")}`;
}

export function describeReduction(
  kernel: Pick<Hypergraph, "vertexCount" | "edgeCount">,
  { offset, rules, engine, device }: ReductionSummary,
  seconds: { reduce: number; setup: number },
): string {
  const where = device
    ? `${engine} on ${device.name} (${device.kind}), after ${seconds.setup.toFixed(3)} s to build its program`
    : engine;
  const counts = Object.entries(rules).map(
    ([rule, tally]) => `${rule} ${tally.count} in ${(1000 * tally.seconds).toFixed(1)} ms`,
  );
  return `kernel: ${describeSize(kernel)}, offset ${tidy(offset)} (${seconds.reduce.toFixed(3)} s, ${where})\nrules: ${counts.join(", ") || "none"}`;
}

export function sayInfeasible({ infeasibleEdge, uncoverable = [] }: ReductionSummary, instance: Instance): void {
  if (instance.traits) {
    const other = uncoverable.some(({ forbidden }) => forbidden)
      ? "forbid less"
      : "--skip-uncoverable tells the others apart";
    say(`infeasible: no choice of columns tells apart ${describeEdges(uncoverable, "pair")}; ${other}`);
    return;
  }
  if (infeasibleEdge) say(`infeasible: ${describeShortfall(infeasibleEdge)}`);
  const advice = uncoverable.some(({ forbidden }) => forbidden)
    ? "forbid less, or ask for part of the edges with --cover"
    : "--skip-uncoverable leaves them out";
  say(`no choice can cover ${describeEdges(uncoverable)}; ${advice}`);
  if (wouldCopiesHelp(instance, uncoverable)) say("if a vertex may be taken several times, pass --copies any");
}

export interface Loaded extends ReadResult {
  /** The flags that give this reading with no guess. */
  readonly reading: string[];
  readonly seconds: number;
}

export function sayWarning(message: string): void {
  StatusLine.erase();
  say(`warning: ${message}`);
}

/** Reads the input, and says what it was read as. */
export async function loadInstance(file: string, flags: object, mayFindRadius = false): Promise<Loaded> {
  const [started, status] = [performance.now(), new StatusLine(LOG_INTERVAL_MS, QUIET_READING_MS)];
  const onBytes = (bytes: number): void => status.update(`reading: ${Math.round(bytes / 1e6)} MB of text so far`);
  const options = { ...optionsFor("read", flags), onWarning: sayWarning };
  const read = await readInput(file, options, {
    onBytes,
    dropsDistances: optionsFor("solve", flags).assignment === undefined,
  }).finally(() => status.clear());
  const { instance, format, settled = {} } = read;
  if (!mayFindRadius) refuseOpenRadius(instance);
  const place = `${file === "-" ? "standard input" : file}${read.sheet === undefined ? "" : `, sheet ${JSON.stringify(read.sheet)},`}`;
  say(`read ${place} as ${titleOf(format)}: ${describeSize(instance)}`);
  say(describeMeaning(read));
  return { ...read, reading: wordsOf(settled), seconds: secondsSince(started) };
}

/** One line that is rewritten on a terminal, and repeated now and then in a log. */
export class StatusLine {
  private shownAt: number;
  private timer: NodeJS.Timeout | undefined;
  private text = "";
  private readonly interval: number;

  constructor(logIntervalMs: number, quietMs = 200) {
    this.interval = process.stderr.isTTY ? 100 : logIntervalMs;
    this.shownAt = performance.now() - this.interval + quietMs;
  }

  update(text: string): void {
    this.text = text;
    this.timer ??= setTimeout(() => this.show(), Math.max(0, this.shownAt + this.interval - performance.now())).unref();
  }

  clear(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    StatusLine.erase();
  }

  static erase(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  }

  private show(): void {
    this.clear();
    this.shownAt = performance.now();
    if (process.stderr.isTTY) process.stderr.write(this.text.slice(0, (process.stderr.columns || 80) - 1));
    else say(this.text);
  }
}
