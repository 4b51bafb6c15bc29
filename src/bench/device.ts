import { existsSync } from "node:fs";
import { join } from "node:path";
import { generate, reduce } from "../api.js";
import { readInstance } from "../formats/read.js";
import { Device } from "../host/node/opencl/device.js";
import type { Instance } from "../instance/instance.js";
import type { EngineName } from "../options/choices.js";
import { median } from "../support/arrays.js";
import { secondsSince } from "../support/deadline.js";
import { numbered, pathOf } from "./scaling.js";
import { besideData, figure, ratio, type Section, type Setting, shown, type Target } from "./section.js";
import { type Contender, race, type Timing } from "./timing.js";

const [WITHOUT_FE, WITH_FE] = ["dp,md", "dp,md,fe"];

interface Case {
  readonly name: string;
  readonly make: () => Promise<Instance> | Instance;
  /** The least ratio of sparse's time to sparse-opencl's on a GPU, with FE. */
  readonly gpuGain?: number;
  /** The most that the host's part of sparse-opencl may be of sparse's time. */
  readonly hostShare?: number;
  /** The host's part of opencl over sparse's time, while the host packed each step. Only such a case runs that engine. */
  readonly packingHost?: number;
}

const girg = (factor: number) => (): Promise<Instance> => generate("girg", { stations: 20_000 * factor, alpha: 3 });

function casesOf(setting: Setting): Case[] {
  const towns = join(besideData(setting, "work").data ?? "", "places", "towns-US.csv");
  const large: Case[] = [{ name: "GIRG, 100 times", make: girg(100), gpuGain: 20 }];
  if (existsSync(towns))
    large.push({
      name: "towns-US, 200 km",
      make: () => readInstance(towns, { radius: "200km", alpha: 3 }),
      gpuGain: 10,
    });
  return [
    { name: "GIRG", make: girg(1), gpuGain: 1, packingHost: 3.3 },
    { name: "GIRG, 10 times", make: girg(10), hostShare: 1 / 5, packingHost: 39 },
    { name: "synthetic screen, alpha 30", make: () => generate("screen", { alpha: 30 }), packingHost: 1.15 },
    ...(setting.quick ? [] : large),
  ];
}

type Times = Partial<Record<EngineName, Timing & { readonly host: number }>>;

/** Throws if the kernels differ in size. */
async function raceEngines(
  instance: Instance,
  rules: string,
  engines: readonly EngineName[],
  device: Device,
  rounds: number,
): Promise<Times> {
  const [sizes, hostTimes] = [new Set<string>(), engines.map((): number[] => [])];
  const contender =
    (engine: EngineName, at: number): Contender =>
    async () => {
      const [started, waited] = [performance.now(), device.waitedMilliseconds];
      const { kernel, offset } = await reduce(instance, { engine, rules });
      hostTimes[at].push(1000 * secondsSince(started) - (device.waitedMilliseconds - waited));
      sizes.add([kernel.vertexCount, kernel.edgeCount, offset].join());
    };
  const times = await race(Object.fromEntries(engines.map((engine, at) => [engine, contender(engine, at)])), rounds);
  if (sizes.size > 1) throw new Error(`the engines leave different kernels: ${[...sizes].join(" and ")}`);
  return Object.fromEntries(engines.map((engine, at) => [engine, { ...times[engine], host: median(hostTimes[at]) }]));
}

function targetsOf(
  { name, gpuGain, hostShare, packingHost }: Case,
  rules: string,
  times: Times,
  isGpu: boolean,
): Target[] {
  const hostPart = (engine: EngineName): Omit<Target, "atMost"> => ({
    what: `the host's part of ${engine} / sparse, ${name}, ${rules}`,
    value: (times[engine]?.host ?? NaN) / (times.sparse?.median ?? NaN),
  });
  const gain = isGpu ? ratio(times.sparse, times["sparse-opencl"]) : NaN;
  return [
    ...(hostShare ? [{ ...hostPart("sparse-opencl"), atMost: hostShare }] : []),
    ...(packingHost && times.opencl ? [{ ...hostPart("opencl"), atMost: Number(figure(packingHost / 3)) }] : []),
    ...(gpuGain && rules === WITH_FE
      ? [{ what: `on a GPU, sparse / sparse-opencl, ${name}`, value: gain, atLeast: gpuGain }]
      : []),
  ];
}

export const onDevice: Section = {
  title: "The rules on a device",
  method:
    "Warm milliseconds of `reduce` at alpha 3, with all transfers. The host's part is all but its waiting for the device to read, write or finish.",
  async run(setting) {
    if (setting.device === undefined) return "it needs OpenCL";
    const [device, rows, targets] = [Device.of(setting.device), [] as string[][], [] as Target[]];
    const measure = async (name: string, instance: Instance, rules: string, hasPaper = false): Promise<Times> => {
      const engines: EngineName[] = ["sparse", "sparse-opencl", ...(hasPaper ? ["opencl" as const] : [])];
      const times = await raceEngines(instance, rules, engines, device, setting.rounds);
      const [ours, paper] = [times["sparse-opencl"], times.opencl];
      const cells = [ours, paper].flatMap((timing) => [shown(timing), figure(timing?.host ?? NaN)]);
      rows.push([name, rules, shown(times.sparse), ...cells, figure(ratio(times.sparse, ours))]);
      return times;
    };
    const setups = [];
    for (const engine of ["sparse-opencl", "opencl"] as const)
      setups.push(figure((await reduce(numbered(pathOf(2)), { engine })).seconds.setup));
    for (const each of casesOf(setting)) {
      const instance = await each.make();
      for (const rules of each.packingHost ? [WITHOUT_FE, WITH_FE] : [WITH_FE]) {
        const times = await measure(each.name, instance, rules, rules === WITHOUT_FE);
        targets.push(...targetsOf(each, rules, times, setting.device.kind === "gpu"));
      }
    }
    const paths = [];
    for (const size of [1e5, 1e6])
      paths.push((await measure(`a path of ${size}`, numbered(pathOf(size)), WITH_FE))["sparse-opencl"]);
    targets.push({ what: "sparse-opencl on ten times a path", value: ratio(paths[1], paths[0]), atMost: 25 });
    return {
      header: [
        "instance",
        "rules",
        "sparse",
        "sparse-opencl",
        "its host",
        "opencl",
        "its host",
        "sparse / sparse-opencl",
      ],
      rows,
      targets,
      note: `The set-up took ${setups[0]} s for sparse-opencl and then ${setups[1]} s for opencl. It is 0 if an earlier section has paid for it.`,
    };
  },
};
