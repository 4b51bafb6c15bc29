import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { explain, solve } from "../api.js";
import { readInstance } from "../formats/read.js";
import { generateScreen } from "../generators/screen.js";
import { loadHighs } from "../instance/highs-model.js";
import type { Instance } from "../instance/instance.js";
import type { Goal } from "../solve/counted/kernel.js";
import { partialModel } from "../solve/counted/model.js";
import { geometricMean } from "../support/arrays.js";
import { InputError } from "../support/errors.js";
import { figure, paperSizeGirg, ratio, type Section, type Setting, shown } from "./section.js";
import { race } from "./timing.js";

const ALPHA = 3;
const COVER_SHARE = 0.9;
const LIMIT_SECONDS = 10;

/** The data folder's files of these kinds that read without flags, or else the synthetic screen. */
async function instancesOf(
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

/** The best weight or value, or undefined at the time limit. */
async function byPlainHighs(graph: Instance, goal: Goal): Promise<number | undefined> {
  const [values, capacities] = [new Float64Array(graph.edgeCount).fill(1), new Int32Array(graph.vertexCount).fill(1)];
  const { model: data, unit } = partialModel({ graph, values, capacities }, goal);
  const highs = await loadHighs();
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: LIMIT_SECONDS });
    model.passModel({ ...data, integrality: new Int32Array(data.numCols).fill(1) });
    model.run();
    return model.getModelStatus() === highs.constants.modelStatus.optimal
      ? Math.abs(model.getObjectiveValue()) * unit
      : undefined;
  });
}

async function racePartial(instance: Instance, goal: Goal): Promise<{ cells: string[]; times: number }> {
  const isCover = goal.need < Infinity;
  const answers: { ours?: number; highs?: number } = {};
  const { ours, highs } = await race(
    {
      ours: async () => {
        const result = await solve(instance, {
          threads: 1,
          timeLimit: LIMIT_SECONDS,
          ...(isCover ? { cover: goal.need } : { budget: goal.budget }),
        });
        if (result.status === "optimal") answers.ours = isCover ? result.objective : result.covered;
      },
      highs: async () => {
        answers.highs = await byPlainHighs(instance, goal);
      },
    },
    2,
  );
  if (Math.abs((answers.highs ?? NaN) - (answers.ours ?? NaN)) > 1e-6)
    throw new Error(`the answer is ${answers.ours}, but HiGHS's is ${answers.highs}`);
  const times = (answers.ours ?? answers.highs) === undefined ? NaN : ratio(highs, ours);
  return {
    cells: [
      answers.ours === undefined ? "unfinished" : shown(ours),
      answers.highs === undefined ? "unfinished" : shown(highs),
      figure(times),
    ],
    times,
  };
}

export const partialCover: Section = {
  title: "Budgets and partial covers",
  method: `Milliseconds to a proof, beside plain HiGHS on the whole model, each with a limit of ${LIMIT_SECONDS} s. The cover is ${100 * COVER_SHARE} % of the edges, and the budget half the optimum, rounded up.`,
  async run(setting) {
    const rows = [];
    const ratios = [];
    for (const alpha of setting.quick ? [1] : [1, ALPHA]) {
      for (const [name, instance] of await instancesOf(setting, ["nci60", "gtfs"], alpha)) {
        const budget = Math.ceil((await solve(instance)).objective / 2);
        const byCover = await racePartial(instance, {
          need: Math.ceil(COVER_SHARE * instance.edgeCount),
          budget: Infinity,
        });
        const byBudget = await racePartial(instance, { need: Infinity, budget });
        rows.push([name, alpha, ...byCover.cells, ...byBudget.cells]);
        ratios.push(...[byCover.times, byBudget.times].filter(Number.isFinite));
      }
    }
    return {
      header: ["instance", "alpha", "cover", "HiGHS", "HiGHS / cover", "budget", "HiGHS", "HiGHS / budget"],
      rows,
      targets: [
        { what: "HiGHS / cover and budget, geometric mean", value: geometricMean(ratios), atLeast: 1 },
        { what: "HiGHS / cover and budget, worst row", value: Math.min(...ratios), atLeast: 1 },
      ],
    };
  },
};
