import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { explain, solve } from "../api.js";
import { readInstance } from "../formats/read.js";
import { generateScreen } from "../generators/screen.js";
import type { Instance } from "../instance/instance.js";
import { InputError } from "../support/errors.js";
import { Random } from "../support/random.js";
import { besideData, paperSizeGirg, ratio, type Section, type Setting, shown } from "./section.js";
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

const [RADII, BUDGETS] = [
  [10, 20, 30],
  [0, 1, 2, 3, 4, 5, 6],
];

function townLines(count: number, seed: number): string {
  const random = new Random(seed);
  const town = (at: number): string =>
    `T${seed}-${at},${46 + random.below(2e4) / 1e4},${6 + random.below(4e4) / 1e4},${500 + random.below(200) ** 2}`;
  return ["name,latitude,longitude,population", ...Array.from({ length: count }, (_, at) => town(at))].join("\n");
}

export const scenarios: Section = {
  title: "Scenarios",
  method:
    "Milliseconds to read towns with four existing sites, and to solve three radii by seven budgets, in one warm process.",
  async run(setting) {
    const [real, made, existing] = [
      join(besideData(setting, "work").data ?? "", "places/towns-CH.csv"),
      join(setting.scratch, "towns.csv"),
      join(setting.scratch, "existing.csv"),
    ];
    writeFileSync(made, townLines(800, 1));
    writeFileSync(existing, townLines(4, 2));
    const path = existsSync(real) ? real : made;
    const ask = async (radius: number | number[], budget: number | number[]): Promise<unknown> =>
      solve(await readInstance(path, { radius, existing, edgeValueColumn: "population" }), { budget, threads: 1 });
    const oneByOne = async (): Promise<void> => {
      for (const radius of RADII) for (const budget of BUDGETS) await ask(radius, budget);
    };
    const times = await race({ table: () => ask(RADII, BUDGETS), oneByOne }, setting.rounds);
    return {
      header: ["towns", "as one table", "one by one"],
      rows: [[basename(path), shown(times.table), shown(times.oneByOne)]],
      targets: [
        {
          what: "time for the table / for its solves one by one",
          value: ratio(times.table, times.oneByOne),
          atMost: 1,
        },
      ],
    };
  },
};
