import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { wholeWeightsOf } from "../../formats/write/sat.js";
import { lostIn, writeInstance } from "../../host/node/files/write-instance.js";
import { describeShortfall, exactWeightOf, findShortfalls, labelsOf } from "../../instance/check.js";
import { Instance } from "../../instance/instance.js";
import { isSolution, type Problem, valueMet } from "../../instance/problem.js";
import { positiveRange, sumOf } from "../../support/arrays.js";
import { messageOf } from "../../support/errors.js";
import { type CommandConfig, peerOf } from "../configs.js";
import { failure } from "../failure.js";
import type { Keep } from "../measure.js";
import type { Outcome } from "../records.js";
import type { Study } from "../study.js";
import { Trace } from "../trace.js";
import { type Answer, type Dialect, dialectOf } from "./dialects.js";
import { type Ending, runProcess } from "./process.js";
import { scaledUp } from "./scaling.js";

export interface CommandRun extends Pick<Study, "directory" | "limits"> {
  readonly config: CommandConfig;
  readonly instance: Instance;
  readonly problem: Problem;
  readonly seed: number;
  readonly scratch: string;
  readonly keep: Keep;
}

/** The seconds that an outside program has for its answer once the limit is reached. */
export function graceOf({ grace = 2 }: Study["limits"]): number {
  return grace;
}

/** clasp reads a weight into 32 bits. */
const MOST_CLASP_WEIGHT = 2 ** 31 - 1;

function whyUnsupported({ config: { format, command }, instance, problem }: CommandRun): string | undefined {
  if (problem.goal && format !== "lp") return 'a budget or a share is written only in the format "lp"';
  if (problem.paid) return "no format says that some copies of a vertex exist, and that more can be had";
  const lost = lostIn(format ?? "hgr", instance, problem);
  if (lost) return `it reads ${format ? `.${format}` : "PACE"}, which cannot hold ${lost}`;
  if (basename(command[0]) !== "clasp") return undefined;
  const largest = Math.round(positiveRange(instance.weights).most * (wholeWeightsOf(instance)?.scale ?? 1));
  return largest > MOST_CLASP_WEIGHT
    ? `clasp takes whole weights below 2^31, and one here comes to ${largest}`
    : undefined;
}

/** Runs an outside solver, without a shell, and checks its answer. The parent process enforces the memory limit. */
export async function runOutsideCommand(run: CommandRun, onStart: () => void): Promise<Outcome> {
  const [{ config, instance, problem, limits }, { goal }] = [run, run.problem];
  const [message, peer] = [whyUnsupported(run), peerOf(config)];
  if (message) return { state: "unsupported", message };
  const folder = await mkdtemp(join(run.scratch, "run-"));
  const names = [`instance.${config.format ?? "hgr"}`, "stdout", "stderr", "solution.sol", "settings"];
  const [file, output, errors, solution, settings] = names.map((name) => join(folder, name));
  const placeholders = new Map(
    Object.entries({ file, solution, seconds: limits.seconds, seed: run.seed, ...(peer?.settings && { settings }) }),
  );
  const written =
    config.format === "lp" || config.format === "mps" ? scaledUp(instance, problem) : { instance, problem, factor: 1 };
  const dialect = dialectOf(config, written.instance, written.problem.goal, written.factor);
  const trace = new Trace(goal?.budget !== undefined);
  let lastBound: number | undefined;
  try {
    await writeInstance(file, new Instance({ ...written.instance, edgeValues: undefined }), written.problem);
    if (peer?.settings) await writeFile(settings, peer.settings);
    onStart();
    const ending = await runProcess({
      command: config.command.map((word) =>
        word.replace(/\{(\w+)\}/g, (text, key) => String(placeholders.get(key) ?? text)),
      ),
      // HiGHS leaves a log where it runs.
      cwd: peer ? folder : run.directory,
      stdio: [file, output, errors],
      limitSeconds: limits.seconds,
      graceSeconds: graceOf(limits),
      signal: peer?.keepsTime ? undefined : (config.signal ?? "SIGTERM"),
      onLine(line, seen) {
        // Output to a file comes in blocks, so a line may be older than it looks.
        const { value, bound, seconds = seen, lastBound: closing = lastBound } = dialect.readLine(line);
        lastBound = closing;
        trace.add(Math.min(seconds, seen), value, bound);
      },
    });
    const { exit, reachedLimit } = ending;
    const answerFile = config.command.some((word) => word.includes("{solution}")) ? solution : output;
    const text = await readFile(answerFile, "utf8").catch(() => "");
    if (!reachedLimit && !dialect.isOrderly(exit, text))
      return failure(typeof exit === "number" ? `ended with exit code ${exit}` : exit, await readFile(errors, "utf8"));
    const outcome = await judge(run, dialect, text, ending, trace.bound, lastBound);
    const { objective, lowerBound, covered, coveredBound } = outcome;
    trace.add(ending.seconds, covered ?? objective ?? undefined, coveredBound ?? lowerBound ?? undefined);
    return { ...outcome, trace: trace.points, seconds: { reduce: 0, solve: ending.seconds } };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** A solver that keeps its own clock stops a little before ours does. */
const NEARLY = 0.9;

async function judge(
  run: CommandRun,
  dialect: Dialect,
  text: string,
  ending: Ending,
  bound?: number,
  lastBound?: number,
): Promise<Outcome> {
  const [{ instance, config, limits }, { goal }] = [run, run.problem];
  const boundField = goal?.budget ? "coveredBound" : "lowerBound";
  const noAnswer = (why: string): Outcome => ({
    state: "timed-out",
    message: `${ending.wasKilled ? `killed ${graceOf(limits)} s after` : "ended at"} the limit of ${limits.seconds} s; ${why}`,
    [boundField]: bound,
  });
  let answer: Answer;
  try {
    answer = await dialect.readAnswer(text);
  } catch (error) {
    if (!ending.reachedLimit) return { state: "wrong-answer", message: messageOf(error) };
    return noAnswer(text.trim() === "" ? "no answer" : messageOf(error));
  }
  // CBC calls a model infeasible if its time runs out during presolve.
  const isLate = answer.proves !== "optimal" && ending.seconds > NEARLY * limits.seconds;
  const isOutOfTime = ending.reachedLimit || answer.isOutOfTime || isLate;
  if (answer.proves === "infeasible" && !isOutOfTime) return { state: "finished", objective: null, lowerBound: null };
  if (answer.vertices === undefined)
    return isOutOfTime ? noAnswer("no solution") : { state: "wrong-answer", message: "it reports no solution" };
  const selection = new Int32Array(instance.vertexCount);
  for (const vertex of answer.vertices)
    selection[vertex] = Math.min(selection[vertex] + 1, instance.copies?.[vertex] ?? 1);
  const fault = faultOf(run, selection);
  if (fault && ending.wasKilled) return noAnswer("its answer is not whole");
  if (fault) return { state: "wrong-answer", message: fault };
  await run.keep(labelsOf(instance.labels, selection));
  const objective = exactWeightOf(instance, selection).toNumber();
  const covered = goal && valueMet(instance, goal, selection).toNumber();
  const found = { objective, ...(goal && { covered }), [boundField]: bound };
  if (isOutOfTime) return { state: "timed-out", ...found };
  if (config.exact === false) return { state: "finished", ...found };
  const value = goal?.budget ? (covered as number) : objective;
  const claimed =
    answer.proves !== "optimal" ? undefined : answer.allowsGap ? boundWithinGap(run, value, lastBound) : value;
  return {
    state: "finished",
    ...found,
    [boundField]: goal?.budget
      ? Math.min(bound ?? Infinity, claimed ?? sumOf(goal.values))
      : Math.max(bound ?? 0, claimed ?? 0),
  };
}

const [DEFAULT_GAP, NO_GAP] = [1e-4, 1e-9];

/** What HiGHS's "optimal" shows. Its closing report has the real bound. Without one, it is taken to have had its default gap. */
function boundWithinGap(
  { config, problem: { goal } }: CommandRun,
  value: number,
  lastBound: number | undefined,
): number | undefined {
  if (peerOf(config)) return value;
  if (lastBound === undefined) return value * (1 + (goal?.budget ? DEFAULT_GAP : -DEFAULT_GAP));
  return Math.abs(lastBound - value) <= NO_GAP * value ? value : undefined;
}

function faultOf({ instance, problem: { goal, least, most } }: CommandRun, counts: Int32Array): string | undefined {
  if (least?.some((count, vertex) => counts[vertex] < count || (counts[vertex] > 0 && most?.[vertex] === 0)))
    return "its answer lacks a required vertex, or has a forbidden one";
  if (goal === undefined) return findShortfalls(instance, counts).map(describeShortfall)[0];
  if (isSolution({ graph: instance, most: counts, goal }, counts)) return undefined;
  return goal.budget ? "its answer is over the budget" : "its answer covers too little";
}
