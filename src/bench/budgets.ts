import { join } from "node:path";
import type { ModelData } from "highs";
import { solve } from "../api.js";
import { readInstance } from "../formats/read.js";
import { loadHighs } from "../host/node/mip/highs-model.js";
import type { Instance } from "../instance/instance.js";
import { partialModel } from "../solve/counted/model.js";
import type { WholeGoal } from "../solve/counted/problem.js";
import { geometricMean } from "../support/arrays.js";
import { secondsSince } from "../support/deadline.js";
import { dataTable } from "./data-table.js";
import { instancesOf } from "./questions.js";
import { besideData, figure, type Section, type SectionResult } from "./section.js";

const COVER_SHARE = 0.9;
const LIMIT_SECONDS = 15;
const CLOSE = 1e-9;

interface Outcome {
  /** The weight for a cover, and the number of edges for a budget. */
  readonly value: number;
  readonly bound: number;
  /** Undefined without a proof. */
  readonly seconds: number | undefined;
}

type Case = readonly [name: string, instance: Instance, optimum: number];

async function byUs(instance: Instance, { need, budget }: WholeGoal): Promise<Outcome> {
  const started = performance.now();
  const question = need < Infinity ? { cover: need } : { budget };
  const result = await solve(instance, { threads: 1, timeLimit: LIMIT_SECONDS, ...question });
  const seconds = result.status === "optimal" ? secondsSince(started) : undefined;
  return need < Infinity
    ? { value: result.objective, bound: result.lowerBound, seconds }
    : { value: result.covered as number, bound: result.coveredBound as number, seconds };
}

/** The model as a user would write it: the budget or the need is one row, of the weights as they are. */
function plainModel(graph: Instance, goal: WholeGoal): { model: ModelData; unit: number } {
  const ones = {
    values: new Float64Array(graph.edgeCount).fill(1),
    capacities: new Int32Array(graph.vertexCount).fill(1),
  };
  if (goal.need < Infinity) return partialModel({ graph, ...ones }, goal);
  const { model, unit } = partialModel(
    { graph: { ...graph, weights: graph.weights.map(() => 1) }, ...ones },
    { ...goal, budget: 0 },
  );
  const values = [
    ...Array.from(model.matrix.values).slice(0, -graph.vertexCount),
    ...graph.weights.map((weight) => -weight),
  ];
  const rowLower = [...Array.from(model.rowLower).slice(0, -1), -goal.budget];
  return { model: { ...model, rowLower, matrix: { ...model.matrix, values } }, unit };
}

async function byPlainHighs(graph: Instance, goal: WholeGoal): Promise<Outcome> {
  const { model: data, unit } = plainModel(graph, goal);
  const highs = await loadHighs();
  const started = performance.now();
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: LIMIT_SECONDS });
    model.passModel({ ...data, integrality: new Int32Array(data.numCols).fill(1) });
    model.run();
    const [value, bound] = [model.getObjectiveValue(), Number(model.info.get("mip_dual_bound"))].map(
      (objective) => Math.abs(objective) * unit,
    );
    const isProved = model.getModelStatus() === highs.constants.modelStatus.optimal;
    return { value, bound, seconds: isProved ? secondsSince(started) : undefined };
  });
}

async function compare(cases: readonly Case[]): Promise<SectionResult> {
  const rows = [];
  const [ratios, weakness] = [[] as number[], [0]];
  let [worse, unproved] = [0, 0];
  for (const [name, instance, optimum] of cases) {
    const cover = { need: Math.ceil(COVER_SHARE * instance.edgeCount), budget: Infinity };
    for (const goal of [cover, { need: Infinity, budget: Math.floor(optimum / 2) }]) {
      const [ours, highs] = [await byUs(instance, goal), await byPlainHighs(instance, goal)];
      const sign = goal === cover ? 1 : -1;
      if (ours.seconds && highs.seconds && Math.abs(ours.value - highs.value) > 1e-6 * ours.value)
        throw new Error(`${name}: the answer is ${ours.value}, but HiGHS's is ${highs.value}`);
      worse += Number(sign * (ours.value - highs.value) > CLOSE * ours.value);
      unproved += Number(highs.seconds !== undefined && ours.seconds === undefined);
      weakness.push((100 * sign * (highs.bound - ours.bound)) / highs.bound || 0);
      if (ours.seconds && highs.seconds) ratios.push(highs.seconds / ours.seconds);
      const cells = ({ value, bound, seconds }: Outcome): (string | number)[] => [
        ...[value, bound].map((number) => Number(number.toPrecision(8))),
        figure(seconds ?? NaN),
      ];
      rows.push([name, goal === cover ? "cover" : `budget ${goal.budget}`, ...cells(ours), ...cells(highs)]);
    }
  }
  return {
    header: ["instance", "question", "value", "bound", "proof", "HiGHS's value", "bound", "proof"],
    rows,
    targets: [
      { what: "budgets and covers with a worse value than HiGHS", value: worse, atMost: 0 },
      { what: "their bound behind HiGHS's, worst row, in %", value: Math.max(...weakness), atMost: 1 },
      { what: "those that only HiGHS proves", value: unproved, atMost: 0 },
      { what: "HiGHS / ours where both prove, geometric mean", value: geometricMean(ratios), atLeast: 5 },
    ],
    note: `Both prove ${ratios.length}; the least ratio is ${figure(Math.min(...ratios))}.`,
  };
}

const METHOD = `Beside plain HiGHS on the whole model, each on one thread for up to ${LIMIT_SECONDS} s. The cover is ${100 * COVER_SHARE} % of the edges, and the budget half the optimum. A proof is in seconds; under a budget, ours also shows that no cheaper set covers as much.`;

export const smallBudgets: Section = {
  title: "Budgets and partial covers of screens and timetables",
  method: METHOD,
  async run(setting) {
    const cases: Case[] = [];
    for (const alpha of setting.quick ? [1] : [1, 3])
      for (const [name, instance] of await instancesOf(setting, ["nci60", "gtfs"], alpha))
        cases.push([`${name}, alpha ${alpha}`, instance, 1 + (await solve(instance)).objective]);
    return compare(cases);
  },
};

export const largeBudgets: Section = {
  title: "Budgets and partial covers of sites and multicovers",
  method: METHOD,
  async run(setting) {
    const families = besideData(setting, "families");
    const rows = dataTable(families, "reference.tsv").filter(({ group }) => ["sites", "multicover"].includes(group));
    const cases: Case[] = [];
    for (const { file, best_known } of setting.quick ? rows.slice(2, 3) : rows)
      cases.push([file.split(".")[0], await readInstance(join(families.data as string, file)), Number(best_known)]);
    return cases.length > 0 ? compare(cases) : "no reference.tsv with the groups sites and multicover";
  },
};
