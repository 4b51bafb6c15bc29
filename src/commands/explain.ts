import { basename, extname } from "node:path";
import { explain } from "../api.js";
import { type Instance, namer } from "../instance/instance.js";
import type { ExplainOptions } from "../options/table.js";
import type { ChosenVertex, Explanation } from "../questions/types.js";
import { inputErrorAt } from "../support/errors.js";
import { someOf, tidy } from "../support/words.js";
import { defineCommand } from "./command.js";
import { FILE, flagsFor, JSON_OPTION } from "./options.js";
import { EXIT_NEGATIVE, refuseSamePath } from "./run.js";
import { runSearch, summarise } from "./search.js";
import { printable, printJson, say } from "./terminal.js";

const ROWS_SHOWN = 30;

export const explainCommand = defineCommand(
  "explain <file>",
  "Say which vertices lie in all, some or none of the optima, and what each chosen one does",
  {
    file: FILE,
    output: {
      alias: "o",
      type: "string",
      requiresArg: true,
      describe: "Write a page (.html) or a table of all vertices (.csv)",
    },
    ...flagsFor("explain"),
    ...JSON_OPTION,
  },
  async (flags) => {
    const { output } = flags;
    const kind = output === undefined ? undefined : extname(output).toLowerCase();
    refuseSamePath(flags.file, output);
    if (output !== undefined && kind !== ".html" && kind !== ".csv")
      throw inputErrorAt(output, undefined, "the name must end in .html or .csv", { code: "bad-option" });
    let asked: ExplainOptions = {};
    const { result, input } = await runSearch("explain", flags, (instance, options) => {
      asked = options;
      return explain(instance, options);
    });
    const { rolesTable } = await import("../report/explanation/tables.js");
    summarise({ ...result, names: undefined }, input);
    if (flags.json)
      printJson({ ...result, reading: input.reading, seconds: { read: input.seconds, ...result.seconds } });
    if (result.status === "infeasible") {
      process.exitCode = EXIT_NEGATIVE;
      return;
    }
    if (!flags.json) console.log(printable(shortTable(result, input.instance)));
    if (output === undefined) return;
    if (kind === ".csv")
      await (await import("../report/write-table.js")).writeTable(output, rolesTable(input.instance, result));
    else {
      const { writeFileAtomically } = await import("../host/node/files/write-file.js");
      const { explanationPage } = await import("../page/views/document.js");
      const style = (await import("../host/node/paths.js")).packageText("dist/page/page.css");
      await writeFileAtomically(output, explanationPage(basename(flags.file), input, result, asked, style));
    }
    say(`wrote ${output}`);
  },
);

function shortTable(result: Explanation, instance: Instance): string {
  const nameOf = namer(instance);
  const all: [title: string, isOfUse: unknown, cell: (vertex: ChosenVertex) => string | number][] = [
    ["chosen", true, ({ label, times = 1 }) => `${times > 1 ? `${times} × ` : ""}${nameOf(label)}`],
    ["in optima", true, ({ role, existing }) => (existing ? "exists" : role)],
    ["covers", true, ({ covers }) => covers.length],
    ["worth", instance.edgeValues, ({ coversValue }) => tidy(coversValue)],
    ["alone", true, ({ alone }) => alone.length],
    ["worth", instance.edgeValues, ({ aloneValue }) => tidy(aloneValue)],
    ["could be replaced by", result.covered === undefined, ({ replacements }) => someOf(replacements.map(nameOf), 3)],
    ["best substitute", result.covered !== undefined, ({ substitute }) => (substitute ? nameOf(substitute.label) : "")],
    ["loss", result.covered !== undefined, ({ substitute }) => (substitute ? tidy(substitute.loss) : "")],
  ];
  const columns = all.filter(([, isOfUse]) => isOfUse);
  const rows = [
    columns.map(([title]) => title),
    ...result.chosen.slice(0, ROWS_SHOWN).map((vertex) => columns.map(([, , cell]) => `${cell(vertex)}`)),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const more = result.chosen.length - ROWS_SHOWN;
  const counts = (["always", "sometimes", "never", "undecided"] as const).map(
    (role) => `${result[role].length} ${role}`,
  );
  return [
    ...rows.map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    ),
    ...(more > 0 ? [`and ${more} more; -o TABLE.csv has all`] : []),
    counts.join(", "),
  ].join("\n");
}
