// The two engines that run on a device, as the pipeline sees them.
import { fromEdgeLists, type Hypergraph } from "../../../instance/hypergraph.js";
import type { DeviceEngineName, RuleName } from "../../../options/choices.js";
import { dominationRulesOf } from "../../../reduce/deletion-pass.js";
import type { DeviceEngine } from "../../../reduce/device-engine.js";
import { Deadline } from "../../../support/deadline.js";
import { Device } from "./device.js";
import { type DeviceDescription, findGpu, listDevices, pickDevice } from "./devices.js";
import { runPaperAlgorithms } from "./paper/engine.js";
import { PAPER_KERNELS } from "./paper/slabs.js";
import { runRounds } from "./sparse/engine.js";
import { SPARSE_KERNELS } from "./sparse/steps.js";

const SAMPLE_RULES: readonly RuleName[] = ["fe", "dp", "md"];

/** Each rule applies here, and with 600 vertices a scan has two levels. */
const sample = (): Hypergraph =>
  fromEdgeLists(600, [[0], [0, 1, 2], [3, 4, 5], [3, 4, 5, 6], [4, 5, 6, 7]], [1, 2, 1, 1, 1]);

/** Builds the kernels if this process has not, and runs each once, since some drivers finish compiling only then. */
async function openOn(name: DeviceEngineName, description: DeviceDescription): Promise<DeviceEngine> {
  const device = Device.of(description);
  const context = { deadline: new Deadline(), tallies: {} };
  const isNew = !device.has(name === "opencl" ? PAPER_KERNELS : SPARSE_KERNELS);
  const run: DeviceEngine["run"] = (graph, rules, context) =>
    device.run(async (space) =>
      name === "opencl"
        ? { step: await runPaperAlgorithms(space, graph, dominationRulesOf(rules), context), isSettled: true }
        : runRounds(space, graph, rules, context),
    );
  if (isNew) await run(sample(), SAMPLE_RULES, context);
  if (isNew && name === "sparse-opencl")
    await device.run((space) => runRounds(space, sample(), SAMPLE_RULES, context, { lightReads: 1 }));
  return { device: { name: description.name, kind: description.kind }, isNew, run };
}

export function openOnDevice(name: DeviceEngineName, wish: string | number | undefined): Promise<DeviceEngine> {
  return openOn(name, pickDevice(listDevices(), wish));
}

export async function openOnGpu(wish: string | number | undefined): Promise<DeviceEngine | undefined> {
  const description = findGpu(wish);
  return description && openOn("sparse-opencl", description);
}
