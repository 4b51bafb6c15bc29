// What `solve` and `explain` share: read the input, show progress, and sum up.
import { readText } from "../formats/input/text.js";
import type { ReadOptions } from "../formats/options.js";
import { parseSolution } from "../formats/solution.js";
import { interruptSignal } from "../host/node/interrupt.js";
import type { Instance, Label } from "../instance/instance.js";
import type { ExplainOptions, SolveResult } from "../questions/types.js";
import { gapOf, parseGap } from "../solve/progress.js";
import type { StartSummary } from "../solve/types.js";
import { Deadline } from "../support/deadline.js";
import { InputError, inputErrorAt } from "../support/errors.js";
import { plural, tidy } from "../support/words.js";
import { delayOptimiser } from "./optimiser.js";
import { readPins } from "./pins.js";
import { ProgressDisplay, percent } from "./progress.js";
import { describeReduction, type Loaded, loadInstance, say, sayInfeasible } from "./terminal.js";

/** An interrupt that comes while the file is being read waits this long for an answer to become possible. */
const READING_GRACE_MS = 700;
const EXIT_INTERRUPTED = 130;
/** Reading that takes longer than this, and over half of the time limit, gets a warning. */
const NOTABLE_SECONDS = 0.1;
const NAMES_IN_SUMMARY = 200;

interface SearchFlags extends ReadOptions, Omit<ExplainOptions, "start" | "require" | "forbid"> {
  readonly file: string;
  readonly start?: string;
  readonly require?: string | readonly string[];
  readonly forbid?: string | readonly string[];
}

export async function runSearch<Result>(
  flags: SearchFlags,
  search: (instance: Instance, options: ExplainOptions) => Promise<Result>,
): Promise<{ result: Result; input: Loaded }> {
  const deadline = new Deadline(flags.timeLimit);
  if (flags.gap !== undefined) parseGap(flags.gap);
  if (flags.file === "-" && flags.start === "-") throw new InputError("only one of the two can come on standard input");
  const signal = interruptSignal();
  delayOptimiser(flags.file);
  const input = await giveUpOnInterrupt(loadInstance(flags.file, flags), signal);
  const left = deadline.secondsLeft;
  if (flags.timeLimit && input.seconds > Math.max(left, NOTABLE_SECONDS))
    say(
      `warning: reading took ${input.seconds.toFixed(1)} s of the time limit, which leaves ${left.toFixed(1)} s to solve; raise --time-limit`,
    );
  const start = flags.start === undefined ? undefined : await readStart(flags.start, input.instance, flags.file);
  const pins = await readPins(flags);
  const display = new ProgressDisplay(flags.timeLimit === undefined);
  const options: ExplainOptions = {
    ...flags,
    ...pins,
    start,
    timeLimit: deadline.secondsLeft,
    signal,
    onProgress: (progress) => display.show(progress),
  };
  return { result: await search(input.instance, options).finally(() => display.end()), input };
}

/** The labels in a solution file, also those that the instance no longer has. */
async function readStart(path: string, instance: Instance, description: string): Promise<Label[]> {
  const { name, text } = await readText(path);
  const unknown: string[] = [];
  const { labels } = instance;
  const vertices = await parseSolution(name, text, {
    graph: instance,
    labels,
    description,
    onUnknown: (label) => unknown.push(label),
  });
  if (vertices.length === 0 && unknown.length > 0)
    throw inputErrorAt(
      name,
      undefined,
      `none of its labels, such as ${JSON.stringify(unknown[0])}, is a vertex of ${description}`,
    );
  return [...vertices.map((vertex) => labels[vertex]), ...unknown];
}

function describeStart({ objective, added, dropped, unknown }: StartSummary): string {
  const changes = [
    unknown.length > 0 && `${plural(unknown.length, "unknown label")} left out, such as ${JSON.stringify(unknown[0])}`,
    added > 0 && `${added} added`,
    dropped > 0 && `${dropped} dropped as spare`,
  ].filter(Boolean);
  return `start: objective ${tidy(objective)}${changes.length > 0 ? `, after mending (${changes.join("; ")})` : ""}`;
}

function giveUpOnInterrupt<Value>(reading: Promise<Value>, signal: AbortSignal): Promise<Value> {
  let timer: NodeJS.Timeout | undefined;
  const cancel = new Deadline(Infinity, signal).onStop(() => {
    timer = setTimeout(() => {
      say("interrupted before the input was read");
      process.exit(EXIT_INTERRUPTED);
    }, READING_GRACE_MS);
  });
  return reading.finally(() => {
    cancel();
    clearTimeout(timer);
  });
}

export function summarise(result: SolveResult, { instance }: Loaded): void {
  const { status, objective, lowerBound, solution, names, kernel, seconds } = result;
  if (result.infeasibleEdge) {
    sayInfeasible(result, instance.traits !== undefined);
    return;
  }
  if (status === "infeasible") {
    say(
      `infeasible: ${result.coveredBound ? `at most ${tidy(result.coveredBound)} of ${tidy(result.total ?? 0)} can be covered` : "the budget does not pay for the required vertices, or nothing can be covered"}`,
    );
    return;
  }
  if (result.start) say(describeStart(result.start));
  say(describeReduction({ vertexCount: kernel.vertices, edgeCount: kernel.edges }, result, seconds));
  if (Object.keys(result.methods).length > 0) say(describeMethods(result));
  if (result.warning) say(`warning: ${result.warning}`);
  for (const [at, name] of (names ?? []).slice(0, NAMES_IN_SUMMARY).entries()) say(`  ${solution[at]}\t${name}`);
  if (names && names.length > NAMES_IN_SUMMARY)
    say(`  and ${names.length - NAMES_IN_SUMMARY} more; --json has all names`);
  if (result.secondObjective !== undefined) say(`second aim: ${tidy(result.secondObjective)}`);
  if (result.covered !== undefined) say(describeCovered(result));
  say(
    `${status}: objective ${tidy(objective)}, lower bound ${tidy(lowerBound)}${status === "optimal" ? "" : `, gap ${percent(gapOf(result))}`} (${(seconds.reduce + seconds.solve).toFixed(3)} s${result.provedBy ? `, proved by ${result.provedBy}` : ""})`,
  );
}

function describeCovered({ covered = 0, coveredBound = covered, total = 0 }: SolveResult): string {
  return `covered: ${tidy(covered)} of ${tidy(total)}${coveredBound > covered ? `; no more than ${tidy(coveredBound)} is possible` : ""}`;
}

function describeMethods({ methods }: SolveResult): string {
  const lines = Object.entries(methods).map(([name, { seconds, ...counts }]) => {
    const done = Object.entries(counts).flatMap(([what, count]) =>
      count > 0 ? `, ${count} ${count > 1 ? what : what.slice(0, -1)}` : [],
    );
    return `  ${name.padEnd(16)}${seconds.toFixed(3)} s${done.join("")}`;
  });
  return ["methods:", ...lines].join("\n");
}
