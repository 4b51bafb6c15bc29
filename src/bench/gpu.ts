// Every measurement that needs a GPU, in one go. It needs only the built package and CBC, so it also runs on a borrowed machine.
import { appendFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { conductStudy, openStudy, shortPath } from "../commands/study-session.js";
import { Store } from "../harness/store.js";
import { listDevices, pickDevice } from "../host/node/opencl/devices.js";
import { packageFile } from "../host/node/paths.js";
import { oneOf } from "../support/errors.js";
import { runTask } from "../tasks/task.js";
import { onDevice } from "./device.js";
import { deviceMethods } from "./device-methods.js";
import { BENCH_OPTIONS, dataFolder, runBenchmark } from "./run.js";

/** Each study's experiment, and its file in the data folder if it needs one. */
const STUDIES: Readonly<Record<string, readonly [experiment: string, file?: string]>> = {
  girg: ["girg"],
  "cancer-synthetic": ["cancer"],
  "cancer-pooled": ["cancer", "nci60/pooled-2637-long.csv.gz"],
};
const SECTIONS = { rules: onDevice, search: deviceMethods };
const PARTS = [...Object.keys(SECTIONS), ...Object.keys(STUDIES)];
const STUDY_FLAGS = {
  solver: "cbc",
  repetitions: 1,
  configs: "none,kernel-cpu,kernel-gpu,kernel-gpu-fe,sparse-gpu-fe",
  "tables-only": true,
} as const;

await runTask(
  "bench:gpu",
  [
    "[data]",
    "Measure the rules and the search on the default OpenCL device, and run the paper's experiments there with CBC",
  ],
  {
    ...BENCH_OPTIONS,
    only: { type: "string", describe: `Some of ${PARTS.join(",")}` },
    out: { type: "string", default: packageFile("results/gpu"), defaultDescription: "results/gpu" },
  },
  async ({ data: given, quick, only, out }) => {
    const [data, parts] = [dataFolder(given), only?.split(",").map((name) => oneOf("part", name, PARTS)) ?? PARTS];
    const { name, kind } = pickDevice(listDevices());
    if (kind !== "gpu") console.error(`warning: ${name} is no GPU, so these figures say nothing about one`);
    mkdirSync(out, { recursive: true });
    for (const [part, section] of Object.entries(SECTIONS).filter(([part]) => parts.includes(part))) {
      writeFileSync(join(out, `${part}.md`), "");
      await runBenchmark([section], { data, quick }, (text) => {
        console.log(text);
        appendFileSync(join(out, `${part}.md`), `${text}\n`);
      });
    }
    for (const [part, [experiment, file]] of Object.entries(STUDIES).filter(([part]) => parts.includes(part))) {
      const screen = file && data && [join(data, file)].find(existsSync);
      if (file && !screen) {
        console.error(`leaving out ${part}: it needs a data folder with ${file}`);
        continue;
      }
      const flags = { ...STUDY_FLAGS, quick, data: screen, out: join(packageFile("results/gpu-runs"), part) };
      if (!(await conductStudy(await openStudy(packageFile(`experiments/${experiment}.json`), flags), flags))) return;
      await new Store(join(out, `${part}-gpu`)).writePacked(await new Store(flags.out).readResults());
    }
    console.log(`The tables and the packed records are in ${shortPath(out)}.`);
  },
);
