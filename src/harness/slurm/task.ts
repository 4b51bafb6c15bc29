// What one task of a Slurm job array executes.
import { readFileSync } from "node:fs";
import { interruptSignal } from "../../host/node/interrupt.js";
import { describeEnvironment } from "../environment.js";
import { runLocally } from "../local.js";
import { describeRun } from "../runs.js";
import type { SlurmPlan } from "./jobs.js";

const plan: SlurmPlan = JSON.parse(readFileSync(process.argv[2], "utf8"));
const groups = plan.groups.filter((_, at) => at % plan.tasks === Number(process.env.SLURM_ARRAY_TASK_ID));
const environment = describeEnvironment(
  groups.flat().map(({ config }) => config),
  plan.executor,
  plan.jobs,
);
await runLocally({ groups, settings: plan.settings }, environment, interruptSignal(), (record) => {
  process.stdout.write(`${describeRun(record)}: ${record.state}\n`);
});
