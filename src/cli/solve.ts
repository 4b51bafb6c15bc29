import { paceSolution } from "../formats/solution.js";
import { describeShortfall } from "../instance/check.js";
import { solve } from "../solve/solve.js";
import { type Progress, SOLVER_NAMES, type SolveResult } from "../solve/types.js";
import { Deadline } from "../support/deadline.js";
import { interruptSignal } from "../support/interrupt.js";
import { defineCommand } from "./command.js";
import { FILE, INPUT_OPTIONS, JSON_OPTION, REDUCE_OPTIONS } from "./options.js";
import { EXIT_NEGATIVE } from "./run.js";
import { describeReduction, loadInstance, printJson, StatusLine, say, tidy } from "./terminal.js";

/** An interrupt that comes while the file is being read waits this long for an answer to become possible. */
const READING_GRACE_MS = 700;
const EXIT_INTERRUPTED = 130;
const NAMES_IN_SUMMARY = 200;

export const solveCommand = defineCommand(
  "solve <file>",
  "Find a cheapest solution, and print it in PACE's format",
  (parser) =>
    parser.positional("file", FILE).options({
      ...INPUT_OPTIONS,
      ...REDUCE_OPTIONS,
      solver: { choices: SOLVER_NAMES, describe: "highs and cbc get the whole kernel in one call (default: auto)" },
      threads: { type: "number", requiresArg: true, describe: "Threads for hard parts (default: all cores)" },
      ...JSON_OPTION,
    }),
  async (flags) => {
    const deadline = new Deadline(flags.timeLimit);
    const signal = interruptSignal();
    const { instance, seconds } = await giveUpOnInterrupt(loadInstance(flags.file, flags), signal);
    const status = new StatusLine(1000);
    const onProgress = ({ objective, lowerBound, seconds }: Progress): void =>
      status.update(`${seconds.toFixed(1)} s: best ${tidy(objective)}, lower bound ${tidy(lowerBound)}`);
    const result = await solve(instance, { ...flags, timeLimit: deadline.secondsLeft, signal, onProgress }).finally(
      () => status.clear(),
    );
    summarise(result);
    if (result.status === "infeasible") process.exitCode = EXIT_NEGATIVE;
    if (flags.json) printJson({ ...result, seconds: { read: seconds, ...result.seconds } });
    else if (result.status !== "infeasible") process.stdout.write(paceSolution(result.solution));
  },
);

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

function summarise(result: SolveResult): void {
  const { status, objective, lowerBound, solution, names, kernel, seconds } = result;
  if (result.infeasibleEdge) {
    say(`infeasible: ${describeShortfall(result.infeasibleEdge)}`);
    return;
  }
  say(describeReduction({ vertexCount: kernel.vertices, edgeCount: kernel.edges }, result, seconds));
  if (result.warning) say(`warning: ${result.warning}`);
  for (const [at, name] of (names ?? []).slice(0, NAMES_IN_SUMMARY).entries()) say(`  ${solution[at]}\t${name}`);
  if (names && names.length > NAMES_IN_SUMMARY)
    say(`  and ${names.length - NAMES_IN_SUMMARY} more; --json has all names`);
  say(
    `${status}: objective ${tidy(objective)}, lower bound ${tidy(lowerBound)} (${(seconds.reduce + seconds.solve).toFixed(3)} s)`,
  );
}
