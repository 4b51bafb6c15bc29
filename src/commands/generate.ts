import { adjustInstance } from "../instance/adjust.js";
import type { Instance } from "../instance/instance.js";
import { checkValues, optionsFor } from "../options/check.js";
import { type Command, defineCommand } from "./command.js";
import { flagsNamed, NUMBER } from "./options.js";
import { describeSize, say } from "./terminal.js";

const COMMON = {
  output: { alias: "o", type: "string", requiresArg: true, describe: "The file to write (default: standard output)" },
  seed: { ...NUMBER, describe: "Default: 1" },
  ...flagsNamed(["alpha"]),
} as const;

const girgCommand = defineCommand(
  "girg",
  "A random transport network, in a reconstruction of the paper's model",
  {
    ...COMMON,
    stations: { ...NUMBER, describe: "Vertices before isolated ones are dropped (default: 20000)" },
    connections: { ...NUMBER, describe: "Edges before empty ones are dropped (default: stations / 10)" },
    a: { ...NUMBER, describe: "Density (default: 0.8 / stations)" },
    beta: { ...NUMBER, describe: "Power-law exponent of the station weights (default: 3.5)" },
    temperature: { ...NUMBER, describe: "From 0 to 1; lower is more local (default: 0.5)" },
    "connection-weights": {
      choices: ["fitted", "constant"] as const,
      describe: "fitted: to the paper's counts (default)",
    },
  },
  async (flags) => {
    const { generateGirg } = await import("../generators/girg.js");
    await emit(generateGirg(flags), `GIRG with ${flags.connectionWeights ?? "fitted"} connection weights`, flags);
  },
);

const screenCommand = defineCommand(
  "screen",
  "A synthetic drug screen: its measurements to .csv, its hypergraph to any other format",
  { ...COMMON, compounds: { ...NUMBER, describe: "Default: 48500" }, ...flagsNamed(["z", "scope"]) },
  async (flags) => {
    const { generateScreen, screenLines } = await import("../generators/screen.js");
    const screen = generateScreen(flags);
    if (!flags.output || !/\.csv(\.gz)?$/i.test(flags.output))
      return emit(screen.toInstance(optionsFor("read", flags)), "synthetic drug screen", flags);
    await (await import("../host/node/files/write-lines.js")).writeLines(flags.output, screenLines(screen));
    say(
      `wrote the measurements of a synthetic drug screen to ${flags.output}; --alpha, --z and --scope apply when it is read`,
    );
  },
);

async function emit(generated: Instance, what: string, flags: { output?: string }): Promise<void> {
  const options = optionsFor("read", flags);
  checkValues(options);
  const instance = adjustInstance(generated, options);
  say(`${what}: ${describeSize(instance)}`);
  if (flags.output !== undefined)
    return (await import("../host/node/files/write-instance.js")).writeInstance(flags.output, instance);
  const { jsonLines, lostInPace, paceLines } = await import("../formats/write/plain.js");
  const { batched } = await import("../host/node/files/write-lines.js");
  for (const batch of batched(lostInPace(instance) ? jsonLines(instance) : paceLines(instance)))
    process.stdout.write(batch);
}

export const generateCommand: Command = {
  addTo: (parser) =>
    parser.command("generate", "Generate a seeded instance: girg or screen", (inner) =>
      screenCommand.addTo(girgCommand.addTo(inner)).demandCommand(1, "Name a generator: girg or screen."),
    ),
};
