import { solve } from "../api.js";
import { paceSolution } from "../formats/solution.js";
import type { SolveOptions } from "../questions/types.js";
import { SECOND_AIMS, SOLVER_NAMES } from "../solve/types.js";
import { defineCommand } from "./command.js";
import { FILE, INPUT_OPTIONS, JSON_OPTION, PIN_OPTIONS, REDUCE_OPTIONS, SEARCH_OPTIONS, TEXT } from "./options.js";
import { EXIT_NEGATIVE, refuseSamePath } from "./run.js";
import { runSearch, summarise } from "./search.js";
import { checkCurvePath, curveLines, parseBudget, SolutionStream, writeCurve } from "./solutions.js";
import { printJson } from "./terminal.js";

export const solveCommand = defineCommand(
  "solve <file>",
  "Find a cheapest solution, and print it in PACE's format",
  {
    file: FILE,
    ...INPUT_OPTIONS,
    ...REDUCE_OPTIONS,
    ...SEARCH_OPTIONS,
    methods: { ...TEXT, describe: "Only these methods, such as lp,local; or all but some, such as no-highs" },
    solver: { choices: SOLVER_NAMES, describe: "highs and cbc get the whole kernel in one call (default: auto)" },
    gap: { ...TEXT, describe: "Stop once the bound is this close to the best value, such as 1%" },
    ...PIN_OPTIONS,
    solutions: { ...TEXT, describe: "List this many optima, or all (which stops at 10,000)" },
    // biome-ignore lint/suspicious/noThenProperty: only a function there would make a thenable
    then: {
      choices: SECOND_AIMS,
      describe: "Among the optima, the fewest vertices; or with --unit-weights the cheapest",
    },
    cover: { ...TEXT, describe: "Meet only this many edges, or a share such as 95%" },
    budget: { ...TEXT, describe: "Meet the most edges within this weight; several, as 1,2,5, give a curve" },
    output: { ...TEXT, alias: "o", describe: "Write that curve: .svg, .png or .csv" },
    ...JSON_OPTION,
  },
  async (flags) => {
    const budget = flags.budget === undefined ? undefined : parseBudget(flags.budget);
    if (flags.output !== undefined) checkCurvePath(flags.output, budget);
    refuseSamePath(flags.file, flags.output);
    const stream = new SolutionStream(Boolean(flags.json));
    const solutions = (
      /^\d+$/.test(flags.solutions ?? "") ? Number(flags.solutions) : flags.solutions
    ) as SolveOptions["solutions"];
    const question: SolveOptions = {
      budget,
      solutions,
      unitWeights: flags.unitWeights,
      onSolution: (solution) => stream.print(solution),
    };
    // The second aim needs the weights that the first leaves aside.
    const reading = flags.then === "cheapest" ? { ...flags, unitWeights: undefined } : flags;
    const { result, input } = await runSearch(reading, (instance, options) =>
      solve(instance, { ...options, ...question }),
    );
    summarise(result, input);
    if (result.status === "infeasible") process.exitCode = EXIT_NEGATIVE;
    const timed = { ...result, reading: input.reading, seconds: { read: input.seconds, ...result.seconds } };
    if (solutions !== undefined) stream.end(timed);
    else if (flags.json) printJson(timed);
    else if (result.curve) console.log((await curveLines(result.curve)).join("\n"));
    else if (result.status !== "infeasible") process.stdout.write(paceSolution(result.solution));
    if (flags.output !== undefined) await writeCurve(flags.output, flags.file, result);
  },
);
