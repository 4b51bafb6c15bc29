import { priced } from "../instance/existing.js";
import { wholeProblemOf } from "../instance/goal.js";
import { Warnings } from "../support/warnings.js";
import { defineCommand } from "./command.js";
import { optionsOf, readPins } from "./library-options.js";
import { FILE, flagsFor } from "./options.js";
import { refuseSamePath } from "./run.js";
import { loadInstance, say, sayWarning } from "./terminal.js";

export const convertCommand = defineCommand(
  "convert <file>",
  "Write an instance in another format",
  {
    file: FILE,
    output: {
      alias: "o",
      type: "string",
      demandOption: true,
      requiresArg: true,
      describe: ".json, .hgr, .lp, .mps, .wcnf, .opb, .csv or .tsv",
    },
    ...flagsFor("verify"),
  },
  async (flags) => {
    const { outputFormatOf, writeInstance } = await import("../host/node/files/write-instance.js");
    refuseSamePath(flags.file, flags.output);
    // A wrong extension should not wait for a long read.
    outputFormatOf(flags.output);
    const [options, warnings] = [await optionsOf("verify", flags), new Warnings(sayWarning)];
    const instance = priced((await loadInstance(flags.file, flags)).instance);
    const problem = wholeProblemOf(instance, { ...options, ...(await readPins(flags, instance)) }, warnings);
    await writeInstance(flags.output, instance, problem);
    say(`wrote ${flags.output}`);
  },
);
