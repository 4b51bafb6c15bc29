import { solve } from "../api.js";
import { paceSolution } from "../formats/solution.js";
import { unitOf } from "../instance/distances.js";
import type { Label } from "../instance/instance.js";
import { optionsFor } from "../options/check.js";
import { FILE_OPTIONS } from "../options/second-files.js";
import type { SolveResult } from "../questions/types.js";
import { InputError } from "../support/errors.js";
import { wordsOf } from "../support/flag-words.js";
import { tidy } from "../support/words.js";
import { defineCommand } from "./command.js";
import { FILE, flagsFor, JSON_OPTION, TEXT } from "./options.js";
import { EXIT_BAD_INPUT, EXIT_NEGATIVE, refuseSamePath } from "./run.js";
import { PRINT_KINDS, printed } from "./runner.js";
import { runSearch, summarise } from "./search.js";
import { checkCurvePath, curveLines, SolutionStream, writeCurve } from "./solutions.js";
import { type Loaded, printJson, say } from "./terminal.js";

export const solveCommand = defineCommand(
  "solve <file>",
  "Find a cheapest solution, and print it in PACE's format",
  {
    file: FILE,
    ...flagsFor("solve"),
    output: {
      ...TEXT,
      alias: "o",
      describe: "Write the map of places, or the curve of several budgets or radii: .svg, .png or for the curve .csv",
    },
    print: {
      choices: PRINT_KINDS,
      describe: "Print the names alone, one a line, or one pattern for vitest -t, jest -t and go test -run",
    },
    ...JSON_OPTION,
  },
  async (flags) => {
    const { budget, solutions, then, unitWeights, assignment: given, certificate } = optionsFor("solve", flags);
    const reads = optionsFor("read", flags);
    const isTable = Array.isArray(budget) || new Set(String(reads.radius).split(",")).size > 1;
    if (flags.print && (flags.json || isTable || solutions !== undefined))
      throw new InputError(
        "--print gives one answer, and so does not go with --json, --solutions, or several budgets or radii",
      );
    const [path, map] = [given as string | undefined, isTable ? undefined : flags.output];
    if (flags.output !== undefined && map === undefined) checkCurvePath(flags.output);
    for (const file of [flags.file, ...FILE_OPTIONS.map((which) => reads[which] as string | undefined)])
      refuseSamePath(file, flags.output, path, certificate && `${certificate.slice(0, -4)}.opb`);
    const serving = (path ?? map) === undefined ? undefined : await import("./serving.js");
    const stream = new SolutionStream(Boolean(flags.json));
    const onSolution = solutions === undefined ? undefined : (solution: Label[]) => stream.print(solution);
    // The second aim needs the weights that the first leaves aside.
    const reading = then === "cheapest" ? { ...flags, unitWeights: undefined } : flags;
    const {
      result: whole,
      input,
      pins,
    } = await runSearch("solve", reading, (instance, options, loaded) => {
      serving?.checkServingPaths(path, map, loaded);
      return solve(instance, {
        ...options,
        unitWeights,
        onSolution,
        assignment: path === undefined ? undefined : true,
      });
    });
    const { assignment, ...result } = whole;
    summarise(result, input);
    if (result.status === "infeasible") process.exitCode = EXIT_NEGATIVE;
    if (result.certifiedBound !== undefined)
      say(
        `wrote ${certificate} and its model, which prove ${result.status === "infeasible" ? "that there is no solution" : `the bound ${tidy(result.certifiedBound)}`}`,
      );
    else if (certificate !== undefined) process.exitCode = EXIT_BAD_INPUT;
    const timed = { ...result, reading: readingOf(input, result), seconds: { read: input.seconds, ...result.seconds } };
    if (solutions !== undefined) stream.end(timed);
    else if (flags.json) printJson(timed);
    else if (result.curve) console.log((await curveLines(result.curve)).join("\n"));
    else if (result.objective < Infinity)
      process.stdout.write(flags.print ? printed(flags.print, result.solution, input) : paceSolution(result.solution));
    if (flags.output !== undefined && map === undefined)
      await writeCurve(flags.output, flags.file, result, unitOf(input.instance));
    if (serving && result.objective === Infinity)
      say(`there is no answer, so ${[path, map].filter(Boolean).join(" and ")} is not written`);
    if (path !== undefined && assignment) await serving?.writeAssignment(path, input, result, assignment);
    if (map !== undefined && result.objective < Infinity) await serving?.writeMap(map, input, result, pins);
  },
);

/** With the radius that was found, so that `verify` can check the answer. */
function readingOf({ reading, settled, instance }: Loaded, { radius = Infinity }: SolveResult): string[] {
  if (radius === Infinity) return reading;
  const found = instance.distances?.places ? { radius, atMost: undefined } : { atMost: radius };
  return wordsOf({ ...settled, smallestRadius: undefined, ...found });
}
