import { verify } from "../api.js";
import { readText } from "../formats/input/text.js";
import { parseSolution } from "../formats/solution.js";
import { describeShortfall } from "../instance/check.js";
import { InputError } from "../support/errors.js";
import { plural, tidy } from "../support/words.js";
import { defineCommand } from "./command.js";
import { optionsOf } from "./library-options.js";
import { FILE, flagsFor, JSON_OPTION } from "./options.js";
import { EXIT_NEGATIVE } from "./run.js";
import { loadInstance, printJson, say } from "./terminal.js";

const SHORTFALLS_SHOWN = 50;

export const verifyCommand = defineCommand(
  "verify <file> <solution>",
  "Check that a solution meets every demand",
  {
    file: FILE,
    solution: { type: "string", demandOption: true, describe: 'A solution file, or "-"' },
    ...flagsFor("verify"),
    ...JSON_OPTION,
  },
  async (flags) => {
    if (flags.file === "-" && flags.solution === "-")
      throw new InputError("only one of the two can come on standard input");
    const { instance, reading } = await loadInstance(flags.file, flags);
    const { name, text } = await readText(flags.solution);
    const vertices = await parseSolution(name, text, {
      graph: instance,
      labels: instance.labels,
      description: flags.file,
    });
    const result = verify(
      instance,
      vertices.map((vertex) => instance.labels[vertex]),
      await optionsOf("verify", flags),
    );
    const { valid, objective, shortfalls, missing = [], forbidden = [], overused = [] } = result;
    for (const label of overused) say(`${JSON.stringify(label)} is chosen more often than it may be`);
    for (const label of missing) say(`${JSON.stringify(label)} is required, but not chosen`);
    for (const label of forbidden) say(`${JSON.stringify(label)} is forbidden, but chosen`);
    const broken = missing.length + forbidden.length;
    for (const shortfall of shortfalls.slice(0, SHORTFALLS_SHOWN)) say(describeShortfall(shortfall));
    if (shortfalls.length > SHORTFALLS_SHOWN) say(`and ${shortfalls.length - SHORTFALLS_SHOWN} more; --json lists all`);
    if (flags.json) printJson({ ...result, reading });
    else
      console.log(
        valid
          ? `valid: objective ${tidy(objective)}`
          : `not valid: ${plural(shortfalls.length, "edge falls", "edges fall")} short${broken > 0 ? `, and ${broken} of --require and --forbid are broken` : ""}${overused.length > 0 ? `, and ${overused.length} chosen too often` : ""}`,
      );
    if (!valid) process.exitCode = EXIT_NEGATIVE;
  },
);
