import type { Guard } from "../analysis/check-rule.js";
import { checkValues } from "../options/check.js";
import { COUNT } from "../options/kinds.js";
import { InputError } from "../support/errors.js";
import { defineCommand } from "./command.js";
import { JSON_OPTION, NUMBER } from "./options.js";
import { EXIT_NEGATIVE } from "./run.js";
import { printJson, say } from "./terminal.js";

const INSTANCES = 5000;
/** For one instance of at most nine vertices. */
const PATIENCE_MS = 2000;

/** Only V8 itself can end a loop that never yields, and it does so for a script with a timeout. */
async function timeGuard(): Promise<Guard> {
  const { createContext, Script } = await import("node:vm");
  const [script, context] = [new Script("work()"), createContext({})];
  return (work) => {
    try {
      script.runInContext(Object.assign(context, { work }), { timeout: PATIENCE_MS });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return false;
      throw error;
    }
  };
}

export const checkRuleCommand = defineCommand(
  "check-rule <file>",
  "Test your own rule against brute force, and print the smallest instance on which it fails",
  {
    file: { type: "string", demandOption: true, describe: "A module whose default export is { name, apply(graph) }" },
    instances: { ...NUMBER, describe: `How many random instances to try (default: ${INSTANCES})` },
    seed: { ...NUMBER, describe: "Of those instances (default: 1)" },
    ...JSON_OPTION,
  },
  async ({ file, instances = INSTANCES, seed = 1, json }) => {
    checkValues({ seed });
    if (!COUNT.accepts(instances)) throw new InputError(`--instances must be ${COUNT.expects}; got ${instances}`);
    const rule = await (await import("../host/node/rule-files.js")).loadRule(file);
    const check = (await import("../analysis/check-rule.js")).checkRule(rule, instances, seed, await timeGuard());
    const { fault, counterexample, fired } = check;
    const verdict = fault
      ? `${fault.message}, on this instance:`
      : fired === 0
        ? `the rule never changed any of ${instances} instances, so nothing was tested`
        : `no fault was found on ${instances} instances, of which the rule changed ${fired}`;
    if (fault) process.exitCode = EXIT_NEGATIVE;
    say(`${file}: ${verdict}`);
    if (json) printJson(check);
    else if (counterexample) printJson(counterexample);
  },
);
