import { readText } from "../formats/input/text.js";
import { inFile } from "../formats/json.js";
import { paceSolution, parseSolution } from "../formats/solution.js";
import { numberedLabels } from "../instance/instance.js";
import { liftLabels } from "../reduce/reduce.js";
import { sumOf } from "../support/arrays.js";
import { tidy } from "../support/words.js";
import { defineCommand } from "./command.js";
import { JSON_OPTION } from "./options.js";
import { printJson, say } from "./terminal.js";

export const liftCommand = defineCommand(
  "lift <solution>",
  "Turn another solver's solution of a kernel into a solution of the input",
  {
    solution: {
      type: "string",
      demandOption: true,
      describe: "From a PACE solver, CBC, HiGHS or Gurobi",
    },
    postsolve: {
      type: "string",
      demandOption: true,
      requiresArg: true,
      describe: "The log from `reduce --postsolve`",
    },
    ...JSON_OPTION,
  },
  async (flags) => {
    const { readPostsolveLog } = await import("../host/node/files/postsolve-file.js");
    const { kernel, postsolve, inputLabels, offset, renumbered } = await readPostsolveLog(flags.postsolve);
    const { name, text } = await readText(flags.solution);
    const labels = renumbered ? numberedLabels(kernel.vertexCount) : kernel.labels;
    const vertices = await parseSolution(name, text, {
      graph: kernel,
      labels,
      description: `the kernel in ${flags.postsolve}`,
    });
    const solution = inFile(name, () =>
      liftLabels(
        kernel,
        postsolve,
        inputLabels,
        vertices.map((vertex) => kernel.labels[vertex]),
      ),
    );
    const objective = offset + sumOf(vertices.map((vertex) => kernel.weights[vertex]));
    say(`lifted: ${solution.length} vertices, objective ${tidy(objective)}`);
    if (flags.json) printJson({ objective, solution });
    else process.stdout.write(paceSolution(solution));
  },
);
