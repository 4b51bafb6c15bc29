import { reduceWithLog } from "../api.js";
import { sizeOf } from "../instance/hypergraph.js";
import { Deadline } from "../support/deadline.js";
import { defineCommand } from "./command.js";
import { optionsOf, readPins } from "./library-options.js";
import { FILE, flagsFor, JSON_OPTION } from "./options.js";
import { EXIT_NEGATIVE, refuseSamePath } from "./run.js";
import { describeReduction, loadInstance, printJson, sayInfeasible } from "./terminal.js";

export const reduceCommand = defineCommand(
  "reduce <file>",
  "Report the kernel, and write it for another solver",
  {
    file: FILE,
    output: {
      alias: "o",
      type: "string",
      requiresArg: true,
      describe: "Write the kernel: .json, .hgr, .lp, .mps or .csv",
    },
    postsolve: { type: "string", requiresArg: true, describe: "Write the log that `lift` needs" },
    ...flagsFor("reduce"),
    ...JSON_OPTION,
  },
  async (flags) => {
    refuseSamePath(flags.file, flags.output, flags.postsolve);
    const writer = flags.output === undefined ? undefined : await import("../host/node/files/write-instance.js");
    const format = writer?.outputFormatOf(flags.output as string);
    const options = await optionsOf("reduce", flags);
    const deadline = new Deadline(options.timeLimit);
    const { instance, reading, seconds } = await loadInstance(flags.file, flags);
    const {
      kernel,
      postsolve,
      lift: _,
      ...summary
    } = await reduceWithLog(instance, {
      ...options,
      ...(await readPins(flags, instance)),
      timeLimit: deadline.secondsLeft,
    });
    if (summary.infeasibleEdge) {
      sayInfeasible(summary, instance);
      process.exitCode = EXIT_NEGATIVE;
    } else {
      await writer?.writeInstance(flags.output as string, kernel);
      if (flags.postsolve !== undefined) {
        const log = {
          kernel,
          postsolve,
          inputLabels: instance.labels,
          offset: summary.offset,
          renumbered: format === "hgr",
        };
        await (await import("../host/node/files/postsolve-file.js")).writePostsolveLog(flags.postsolve, log);
      }
      if (!flags.json) console.log(describeReduction(kernel, summary, summary.seconds));
    }
    const times = { read: seconds, ...summary.seconds, solve: 0 };
    if (flags.json) printJson({ input: sizeOf(instance), kernel: sizeOf(kernel), ...summary, reading, seconds: times });
  },
);
