import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { explain, solve } from "../api.js";
import { readInstance } from "../formats/read.js";
import { generateScreen } from "../generators/screen.js";
import type { Instance } from "../instance/instance.js";
import { InputError } from "../support/errors.js";
import { paperSizeGirg, type Section, type Setting, shown } from "./section.js";
import { race } from "./timing.js";

const ALPHA = 3;

/** The data folder's files of these kinds that read without flags, or else the synthetic screen. */
export async function instancesOf(
  { data }: Setting,
  folders: readonly string[],
  alpha: number,
): Promise<[string, Instance][]> {
  const found: [string, Instance][] = [];
  for (const folder of folders) {
    if (data === undefined || !existsSync(join(data, folder))) continue;
    for (const name of readdirSync(join(data, folder))) {
      try {
        found.push([name.split(".")[0], await readInstance(join(data, folder, name), { alpha })]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
  }
  return found.length > 0 ? found : [["synthetic screen", generateScreen().toInstance()]];
}

export const explaining: Section = {
  title: "Explaining",
  method: `Milliseconds for \`solve\` and for \`explain\` at alpha ${ALPHA}, on one thread.`,
  async run(setting) {
    const girg = await paperSizeGirg(setting);
    const cases = [...(await instancesOf(setting, ["nci60"], ALPHA)), [girg.name, girg.instance] as const];
    const options = { alpha: ALPHA, threads: 1, timeLimit: 60 };
    const rows = [];
    let mostUndecided = 0;
    for (const [name, instance] of cases) {
      const { always, sometimes, undecided } = await explain(instance, options);
      const times = await race({ solve: () => solve(instance, options), explain: () => explain(instance, options) }, 3);
      rows.push([name, shown(times.solve), shown(times.explain), always.length, sometimes.length, undecided.length]);
      mostUndecided = Math.max(mostUndecided, undecided.length);
    }
    return {
      header: ["instance", "solve", "explain", "always", "sometimes", "undecided"],
      rows,
      targets: [{ what: "vertices that explain leaves undecided, worst row", value: mostUndecided, atMost: 0 }],
    };
  },
};
