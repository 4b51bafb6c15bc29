import { hasPins } from "../api.js";
import { reduceWithLog } from "../reduce/reduce.js";
import { sizeOf } from "../solve/solve.js";
import { Deadline } from "../support/deadline.js";
import { defineCommand } from "./command.js";
import { FILE, INPUT_OPTIONS, JSON_OPTION, PIN_OPTIONS, REDUCE_OPTIONS } from "./options.js";
import { readPins } from "./pins.js";
import { EXIT_NEGATIVE, refuseSamePath } from "./run.js";
import { describeReduction, loadInstance, printJson, say, sayInfeasible } from "./terminal.js";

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
    ...INPUT_OPTIONS,
    ...REDUCE_OPTIONS,
    ...PIN_OPTIONS,
    ...JSON_OPTION,
  },
  async (flags) => {
    refuseSamePath(flags.file, flags.output, flags.postsolve);
    const writer = flags.output === undefined ? undefined : await import("../host/node/files/write-instance.js");
    const format = writer?.outputFormatOf(flags.output as string);
    const deadline = new Deadline(flags.timeLimit);
    const { instance: input, reading, seconds } = await loadInstance(flags.file, flags);
    const pins = await readPins(flags);
    const pinned = hasPins(pins) ? new (await import("../questions/pinned.js")).Pinned(input, pins) : undefined;
    const instance = pinned?.instance ?? input;
    const reduction = await reduceWithLog(instance, flags, deadline);
    const { kernel, postsolve, lift: _, ...summary } = pinned?.withCauses(reduction) ?? reduction;
    if (summary.infeasibleEdge) {
      sayInfeasible(summary);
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
      if (summary.stopped)
        say("warning: the time limit stopped the rules; the kernel is right, but may not be the smallest");
      if (!flags.json) console.log(describeReduction(kernel, summary, summary.seconds));
    }
    const times = { read: seconds, ...summary.seconds, solve: 0 };
    if (flags.json) printJson({ input: sizeOf(input), kernel: sizeOf(kernel), ...summary, reading, seconds: times });
  },
);
