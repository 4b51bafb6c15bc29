import { oneOf } from "../support/errors.js";
import { runTask } from "../tasks/task.js";
import { batch } from "./batch.js";
import { largeBudgets, smallBudgets } from "./budgets.js";
import { cold } from "./cold-start.js";
import { coverage } from "./coverage.js";
import { onDevice } from "./device.js";
import { deviceMethods } from "./device-methods.js";
import { localSearch } from "./local-search.js";
import { lpSolvers } from "./lp-solvers.js";
import { page } from "./page.js";
import { places } from "./places.js";
import { explaining, scenarios } from "./questions.js";
import { reading } from "./reading.js";
import { engines, peers } from "./reducers.js";
import { BENCH_OPTIONS, dataFolder, runBenchmark } from "./run.js";
import { scale, shapes } from "./scaling.js";
import { tables } from "./tables.js";
import { gapsOnThreads, proofsOnThreads } from "./threads.js";

const SECTIONS = {
  engines,
  device: onDevice,
  "device-methods": deviceMethods,
  threads: proofsOnThreads,
  gaps: gapsOnThreads,
  peers,
  cold,
  batch,
  scale,
  shapes,
  reading,
  tables,
  coverage,
  local: localSearch,
  explain: explaining,
  partial: smallBudgets,
  budgets: largeBudgets,
  places,
  scenarios,
  page,
  lp: lpSolvers,
};
const SECTION_NAMES = Object.keys(SECTIONS) as (keyof typeof SECTIONS)[];

await runTask(
  "bench",
  ["[data]", "Measure speed and memory, and print the tables behind docs/performance.md"],
  { ...BENCH_OPTIONS, only: { type: "string", describe: `Some of ${SECTION_NAMES.join(",")}` } },
  async ({ data, only, quick }) => {
    const names = only?.split(",").map((name) => oneOf("section", name, SECTION_NAMES)) ?? SECTION_NAMES;
    await runBenchmark(
      names.map((name) => SECTIONS[name]),
      { data: dataFolder(data), quick },
    );
  },
);
