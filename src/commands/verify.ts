import { verify } from "../api.js";
import { readText } from "../formats/input/text.js";
import { parseSolution } from "../formats/solution.js";
import { describeShortfall } from "../instance/check.js";
import { priced } from "../instance/existing.js";
import type { Verification } from "../instance/verify.js";
import { InputError } from "../support/errors.js";
import { plural, tidy } from "../support/words.js";
import { defineCommand } from "./command.js";
import { optionsOf, readPins } from "./library-options.js";
import { FILE, flagsFor, JSON_OPTION } from "./options.js";
import { EXIT_NEGATIVE } from "./run.js";
import { loadInstance, printJson, say } from "./terminal.js";

const SHORTFALLS_SHOWN = 50;

export const verifyCommand = defineCommand(
  "verify <file> <solution>",
  "Check that a solution meets every demand, or a budget or a share",
  {
    file: FILE,
    solution: { type: "string", demandOption: true, describe: 'A solution file, or "-"' },
    ...flagsFor("verify"),
    ...JSON_OPTION,
  },
  async (flags) => {
    if (flags.file === "-" && flags.solution === "-")
      throw new InputError("only one of the two can come on standard input");
    const options = await optionsOf("verify", flags);
    const { instance, reading } = await loadInstance(flags.file, flags);
    const { name, text } = await readText(flags.solution);
    const vertices = await parseSolution(name, text, {
      graph: priced(instance),
      labels: instance.labels,
      description: flags.file,
    });
    const result = verify(
      instance,
      vertices.map((vertex) => instance.labels[vertex]),
      { ...options, ...(await readPins(flags, instance)) },
    );
    const { valid, missing = [], forbidden = [], overused = [] } = result;
    const shortfalls = result.meetsGoal === undefined ? result.shortfalls : [];
    for (const label of overused) say(`${JSON.stringify(label)} is chosen more often than it may be`);
    for (const label of missing) say(`${JSON.stringify(label)} is required, but not chosen`);
    for (const label of forbidden) say(`${JSON.stringify(label)} is forbidden, but chosen`);
    for (const shortfall of shortfalls.slice(0, SHORTFALLS_SHOWN)) say(describeShortfall(shortfall));
    if (shortfalls.length > SHORTFALLS_SHOWN) say(`and ${shortfalls.length - SHORTFALLS_SHOWN} more; --json lists all`);
    if (flags.json) printJson({ ...result, reading });
    else console.log(verdictOf(result, options.budget !== undefined));
    if (!valid) process.exitCode = EXIT_NEGATIVE;
  },
);

function verdictOf(result: Verification, hasBudget: boolean): string {
  const {
    valid,
    objective,
    shortfalls,
    covered,
    total = 0,
    meetsGoal,
    missing = [],
    forbidden = [],
    overused = [],
  } = result;
  const measures = `objective ${tidy(objective)}${covered === undefined ? "" : `, covered ${tidy(covered)} of ${tidy(total)}`}`;
  if (valid) return `valid: ${measures}`;
  const broken = missing.length + forbidden.length;
  const faults = [
    meetsGoal === undefined && `${plural(shortfalls.length, "edge falls", "edges fall")} short`,
    meetsGoal === false && `${hasBudget ? "it is over the budget" : "it covers too little"} (${measures})`,
    broken > 0 && `${broken} of --require and --forbid are broken`,
    overused.length > 0 && `${overused.length} chosen too often`,
  ];
  return `not valid: ${faults.filter(Boolean).join(", and ")}`;
}
