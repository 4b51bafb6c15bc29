import { solve } from "../api.js";
import { paceSolution } from "../formats/solution.js";
import type { Label } from "../instance/instance.js";
import { optionsFor } from "../options/check.js";
import { defineCommand } from "./command.js";
import { FILE, flagsFor, JSON_OPTION, TEXT } from "./options.js";
import { EXIT_NEGATIVE, refuseSamePath } from "./run.js";
import { runSearch, summarise } from "./search.js";
import { checkCurvePath, curveLines, SolutionStream, writeCurve } from "./solutions.js";
import { printJson } from "./terminal.js";

export const solveCommand = defineCommand(
  "solve <file>",
  "Find a cheapest solution, and print it in PACE's format",
  {
    file: FILE,
    ...flagsFor("solve"),
    output: { ...TEXT, alias: "o", describe: "Write the curve of several budgets: .svg, .png or .csv" },
    ...JSON_OPTION,
  },
  async (flags) => {
    const { budget, solutions, then, unitWeights } = optionsFor("solve", flags);
    if (flags.output !== undefined) checkCurvePath(flags.output, budget);
    refuseSamePath(flags.file, flags.output);
    const stream = new SolutionStream(Boolean(flags.json));
    const onSolution = solutions === undefined ? undefined : (solution: Label[]) => stream.print(solution);
    // The second aim needs the weights that the first leaves aside.
    const reading = then === "cheapest" ? { ...flags, unitWeights: undefined } : flags;
    const { result, input } = await runSearch("solve", reading, (instance, options) =>
      solve(instance, { ...options, unitWeights, onSolution }),
    );
    summarise(result, input);
    if (result.status === "infeasible") process.exitCode = EXIT_NEGATIVE;
    const timed = { ...result, reading: input.reading, seconds: { read: input.seconds, ...result.seconds } };
    if (solutions !== undefined) stream.end(timed);
    else if (flags.json) printJson(timed);
    else if (result.curve) console.log((await curveLines(result.curve)).join("\n"));
    else if (result.objective < Infinity) process.stdout.write(paceSolution(result.solution));
    if (flags.output !== undefined) await writeCurve(flags.output, flags.file, result);
  },
);
