import { defineCommand } from "./command.js";
import { FILE, flagsFor } from "./options.js";
import { refuseSamePath } from "./run.js";
import { loadInstance, say } from "./terminal.js";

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
    ...flagsFor("read"),
  },
  async (flags) => {
    const { outputFormatOf, writeInstance } = await import("../host/node/files/write-instance.js");
    refuseSamePath(flags.file, flags.output);
    // A wrong extension should not wait for a long read.
    outputFormatOf(flags.output);
    await writeInstance(flags.output, (await loadInstance(flags.file, flags)).instance);
    say(`wrote ${flags.output}`);
  },
);
