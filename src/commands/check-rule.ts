import type { Guard } from "../analysis/check-rule.js";
import { asRule } from "../host/node/rule-guard.js";
import type { Instance } from "../instance/instance.js";
import { isFeasible } from "../instance/problem.js";
import { checkValues, optionsFor } from "../options/check.js";
import { COUNT } from "../options/kinds.js";
import { InputError, inputErrorAt } from "../support/errors.js";
import { flagOf } from "../support/flag-words.js";
import { defineCommand } from "./command.js";
import { flagsFor, JSON_OPTION, NUMBER, TEXT } from "./options.js";
import { EXIT_NEGATIVE } from "./run.js";
import { loadInstance, printJson, say } from "./terminal.js";

const INSTANCES = 5000;
/** For one instance: a random one, and a large one of the user's. */
const [PATIENCE_MS, LONG_PATIENCE_MS] = [2000, 120_000];
const KINDS = {
  small: "of up to 9 vertices and demands up to 3, against brute force",
  twins: "with many twins, long edges and demands up to 60, against our solver",
  given: "of your own, against our solver",
};

/** Only V8 itself can end a loop that never yields, and it does so for a script with a timeout. */
async function timeGuard(): Promise<Guard> {
  const { createContext, Script } = await import("node:vm");
  const [script, context] = [new Script("work()"), createContext({})];
  return (work, isLarge) => {
    try {
      const timeout = isLarge ? LONG_PATIENCE_MS : PATIENCE_MS;
      // A script that is cut short never leaves the scope of its rule, so that is entered out here.
      asRule(() => script.runInContext(Object.assign(context, { work }), { timeout }));
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return false;
      throw error;
    }
  };
}

async function plainInstance(path: string, flags: object): Promise<Instance> {
  const { instance } = await loadInstance(path, flags);
  const cause = instance.copies
    ? "copies"
    : instance.existing
      ? "existing vertices"
      : !isFeasible({ graph: instance }) && "no solution";
  if (cause) throw inputErrorAt(path, undefined, `a rule cannot be tried on an instance that has ${cause}`);
  return instance;
}

export const checkRuleCommand = defineCommand(
  "check-rule <file>",
  "Test your own rule on many instances, and print the smallest instance on which it fails",
  {
    file: { type: "string", demandOption: true, describe: "A module whose default export is { name, apply(graph) }" },
    instances: { ...NUMBER, describe: `How many random instances to try (default: ${INSTANCES})` },
    seed: { ...NUMBER, describe: "Of those instances (default: 1)" },
    on: { ...TEXT, describe: "An instance of your own to try too, which the reading flags apply to; repeatable" },
    ...flagsFor("read"),
    ...JSON_OPTION,
  },
  async (flags) => {
    const { file, instances = INSTANCES, seed = 1, on, json } = flags;
    const [idle] = Object.keys(optionsFor("read", flags));
    if (idle && on === undefined) throw new InputError(`${flagOf(idle)} goes with --on`);
    checkValues({ seed });
    if (!COUNT.accepts(instances)) throw new InputError(`--instances must be ${COUNT.expects}; got ${instances}`);
    const rule = await (await import("../host/node/rule-files.js")).loadRule(file);
    const given = [];
    for (const path of [on ?? []].flat()) given.push(await plainInstance(path, flags));
    const { checkRule } = await import("../analysis/check-rule.js");
    const check = await checkRule(rule, instances, seed, given, await timeGuard());
    const { fault, counterexample, fired } = check;
    for (const { kind, instances, fired, undecided } of check.tried)
      say(
        `tried ${instances} ${KINDS[kind]}; the rule changed ${fired}${undecided > 0 ? `, of which ${undecided} took too long to decide` : ""}`,
      );
    const verdict = fault
      ? `${fault.message}, on this instance:`
      : fired === 0
        ? `the rule never changed any of ${check.instances} instances, so nothing was tested`
        : `no fault was found on ${check.instances} instances, of which the rule changed ${fired}`;
    if (fault) process.exitCode = EXIT_NEGATIVE;
    say(`${file}: ${verdict}`);
    if (json) printJson(check);
    else if (counterexample) printJson(counterexample);
  },
);
