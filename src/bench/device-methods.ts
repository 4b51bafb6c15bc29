import { basename, join } from "node:path";
import { solve } from "../api.js";
import { readInstance } from "../formats/read.js";
import { generateShape } from "../generators/shapes.js";
import type { Instance } from "../instance/instance.js";
import type { Progress } from "../options/progress.js";
import { readPoints } from "./places.js";
import { figure, type Section, type Setting } from "./section.js";
import { besideFiles } from "./threads.js";

/** The dense files that one thread leaves open after 60 s. */
const OPEN = ["003", "006", "025", "038", "039", "053", "072", "097"];
const NEAR = 0.999;
const LIMIT_SECONDS = 60;

const paceFiles = (setting: Setting, numbers: readonly string[]): string[] =>
  besideFiles(
    setting,
    numbers.map((number) => `pace-private/private_exact_${number}.hgr`),
  );

/** Each starts from an optimum, so all its time goes into refuting the sizes below. The device's first run builds its kernel. */
async function secondsToRefute(instance: Instance): Promise<number[]> {
  const { solution: start } = await solve(instance, { methods: "device-dense,local" });
  const seconds = [];
  for (const methods of ["dense", "device-dense"])
    seconds.push((await solve(instance, { methods, start, threads: 1 })).seconds.solve);
  return seconds;
}

/** From the end of the rules. The LP's bound is the highest that either reaches. Infinity if the method never comes near it. */
async function secondsToNearLp(instance: Instance, timeLimit: number): Promise<number[]> {
  await solve(generateShape("road", { vertices: 2000 }), { methods: "device-lp", threads: 1, timeLimit });
  const traces: [seconds: number, bound: number][][] = [];
  for (const methods of ["lagrange", "device-lp"]) {
    const seen: Progress[] = [];
    const { seconds } = await solve(instance, {
      methods,
      threads: 1,
      timeLimit,
      onProgress: (each) => seen.push(each),
    });
    traces.push(seen.map((each) => [each.seconds - seconds.reduce, each.lowerBound]));
  }
  const best = Math.max(...traces.flat().map(([, bound]) => bound));
  return traces.map((trace) => trace.find(([, bound]) => bound >= NEAR * best)?.[0] ?? Infinity);
}

export const deviceMethods: Section = {
  title: "The search on a device",
  method:
    "Warm seconds of a method alone on one thread, and of its counterpart alone on the device. A device that is no GPU gets small instances.",
  async run(setting) {
    if (setting.device === undefined) return "it needs OpenCL";
    const isFull = setting.device.kind === "gpu" && !setting.quick;
    const [file] = isFull ? paceFiles(setting, ["093"]) : [];
    const dense = await secondsToRefute(file ? await readInstance(file) : generateShape("dense", { vertices: 230 }));
    const [count, timeLimit] = isFull ? [1e6, LIMIT_SECONDS] : [2e4, 5];
    const lp = await secondsToNearLp(await readPoints(join(setting.scratch, "points.csv"), count), timeLimit);
    const open = isFull ? paceFiles(setting, OPEN) : [];
    const fallen = [];
    for (const path of open)
      if ((await solve(await readInstance(path), { timeLimit: LIMIT_SECONDS })).provedBy) fallen.push(basename(path));
    // A method that never comes near has taken at least the limit.
    const gain = ([host, device]: number[]): number => (host < Infinity ? host : timeLimit) / device;
    return {
      header: ["task", "on the processor", "on the device", "times sooner"],
      rows: [
        [
          `refuting the sizes below the optimum of ${file ? basename(file) : "a generated instance"}`,
          ...[...dense, gain(dense)].map(figure),
        ],
        [`a bound within 0.1 % of the LP's on ${count} points`, ...[...lp, gain(lp)].map(figure)],
      ],
      targets: [
        { what: "on a GPU, dense / device-dense", value: isFull ? gain(dense) : NaN, atLeast: 50 },
        { what: "on a GPU, lagrange / device-lp", value: isFull ? gain(lp) : NaN, atLeast: 20 },
      ],
      note:
        open.length > 0
          ? `A plain solve proves ${fallen.length} of the ${open.length} open dense files in ${LIMIT_SECONDS} s: ${fallen.join(", ")}`
          : undefined,
    };
  },
};
