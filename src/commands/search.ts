// What `solve` and `explain` share: read the input, show progress, and sum up.

import { interruptSignal } from "../host/node/interrupt.js";
import { unitOf } from "../instance/distances.js";
import { type Instance, namer } from "../instance/instance.js";
import type { Progress } from "../options/progress.js";
import type { ExplainOptions, OptionsFor } from "../options/table.js";
import type { SolveResult } from "../questions/types.js";
import { gapOf } from "../solve/progress.js";
import type { StartSummary } from "../solve/types.js";
import { Deadline } from "../support/deadline.js";
import { remedy } from "../support/notices.js";
import { Warnings } from "../support/warnings.js";
import { plural, someOf, tidy } from "../support/words.js";
import { optionsOf, readPins, readStart } from "./library-options.js";
import { delayOptimiser } from "./optimiser.js";
import { ProgressDisplay, percent } from "./progress.js";
import { describeSuite } from "./runner.js";
import { describeReduction, type Loaded, loadInstance, say, sayInfeasible, sayWarning } from "./terminal.js";

/** An interrupt that comes while the file is being read waits this long for an answer to become possible. */
const READING_GRACE_MS = 700;
const EXIT_INTERRUPTED = 130;
/** Reading that takes longer than this, and over half of the time limit, gets a warning. */
const NOTABLE_SECONDS = 0.1;
const NAMES_IN_SUMMARY = 200;

/** `search` gets the options of its use. The result's warnings include the command's own. */
export async function runSearch<Wanted extends "solve" | "explain", Result extends SolveResult>(
  use: Wanted,
  flags: { readonly file: string },
  search: (instance: Instance, options: OptionsFor<Wanted>, input: Loaded) => Promise<Result>,
): Promise<{ result: Result; input: Loaded; pins: Pick<ExplainOptions, "require" | "forbid"> }> {
  const options = (await optionsOf(use, flags)) as ExplainOptions;
  const deadline = new Deadline(options.timeLimit);
  const signal = interruptSignal();
  delayOptimiser(flags.file);
  const input = await giveUpOnInterrupt(loadInstance(flags.file, flags, use === "solve"), signal);
  const [left, warnings] = [deadline.secondsLeft, new Warnings(sayWarning)];
  if (options.timeLimit && input.seconds > Math.max(left, NOTABLE_SECONDS)) {
    const took = `reading took ${input.seconds.toFixed(1)} s of the time limit`;
    warnings.add("time-limit", `${took}, which leaves ${left.toFixed(1)} s to solve; raise --time-limit`);
  }
  warnOfThousands(process.argv, warnings);
  const [start, pins] = [await readStart(flags, input.instance), await readPins(flags, input.instance, warnings)];
  const display = new ProgressDisplay(options.timeLimit === undefined);
  const onProgress = (progress: Progress): void => display.show(progress);
  const all = { ...options, ...pins, start, timeLimit: deadline.secondsLeft, signal, onProgress } as OptionsFor<Wanted>;
  const result = await (async () => search(input.instance, all, input))().finally(() => display.end());
  return { result: { ...result, warnings: [...warnings.list, ...result.warnings] }, input, pins };
}

/** By now the flag is a list of numbers, so only its text tells 1,000 from 1,0. */
function warnOfThousands(words: readonly string[], warnings: Warnings): void {
  const text = /--budget[= ](\d{1,3}(,\d{3})+(\.\d+)?)( |$)/.exec(words.join(" "))?.[1];
  const budgets = text?.split(",").map(Number) ?? [];
  if (text === undefined || (budgets[0] >= 100 && budgets.every((each, at) => at === 0 || each > budgets[at - 1])))
    return;
  const remedies = [remedy({ budget: Number(text.replaceAll(",", "")) }, "if the comma marks thousands")];
  warnings.add("assumed", `--budget ${text} is taken as the list of budgets ${budgets.join(" and ")}`, { remedies });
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

export function summarise(result: SolveResult, input: Loaded): void {
  const { instance, meaning } = input;
  const { status, objective, lowerBound, solution, names, kernel, seconds } = result;
  if (result.infeasibleEdge) {
    sayInfeasible(result, instance);
    return;
  }
  if (result.radius !== undefined) {
    say(describeRadius(result, unitOf(instance)));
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
  for (const [at, name] of (names ?? []).slice(0, NAMES_IN_SUMMARY).entries()) say(`  ${solution[at]}\t${name}`);
  if (names && names.length > NAMES_IN_SUMMARY)
    say(`  and ${names.length - NAMES_IN_SUMMARY} more; --json has all names`);
  if (meaning.chosen === "tests" && objective < Infinity) say(describeSuite(input, solution));
  if (result.added)
    say(`added to what exists: ${someOf(result.added.map(namer(instance)), NAMES_IN_SUMMARY) || "nothing"}`);
  if (result.secondObjective !== undefined) say(`second aim: ${tidy(result.secondObjective)}`);
  if (result.covered !== undefined) say(describeCovered(result));
  say(
    `${status}: objective ${tidy(objective)}, lower bound ${tidy(lowerBound)}${status === "optimal" ? "" : `, gap ${percent(gapOf(result))}`} (${(seconds.reduce + seconds.solve).toFixed(3)} s${result.provedBy ? `, proved by ${result.provedBy}` : ""})`,
  );
}

function describeRadius(
  { status, radius = 0, radiusBound = 0, objective, seconds }: SolveResult,
  unit: string,
): string {
  if (status === "infeasible")
    return "infeasible: at no radius does the budget meet every demand and pay for the required vertices";
  const took = `(${(seconds.reduce + seconds.solve).toFixed(3)} s)`;
  if (radius === Infinity) return `${status}: no answer within the budget was found ${took}`;
  return `${status}: radius ${radius}${unit}, lower bound ${radiusBound}${unit}, at an objective of ${tidy(objective)} ${took}`;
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
