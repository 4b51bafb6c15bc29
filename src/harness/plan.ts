import { sha256 } from "#platform";
import { dilworthStats } from "../analysis/stats.js";
import { inFile } from "../formats/json.js";
import { refuseOpenRadius } from "../instance/adjust.js";
import { fingerprint } from "../instance/fingerprint.js";
import type { Instance } from "../instance/instance.js";
import { pinsOf } from "../instance/pins.js";
import { NO_DEVICE } from "../options/choices.js";
import { groupBy, maxOf } from "../support/arrays.js";
import { InputError } from "../support/errors.js";
import { planCases } from "./cases.js";
import { type Config, peerOf, usesOpencl, usesSparseOpencl } from "./configs.js";
import { describeMachine } from "./environment.js";
import type { Pins } from "./instances.js";
import type { Environment, InstanceInfo, Manifest, RunRecord } from "./records.js";
import { hasGoal } from "./records.js";
import type { Store } from "./store.js";
import type { Study } from "./study.js";

/** The OpenCL device that a study would use here, or why there is none. */
export type DeviceProbe = { readonly name: string } | { readonly missing: string } | undefined;

export async function probeDevice(study: Study): Promise<DeviceProbe> {
  if (!study.configs.some(usesOpencl)) return undefined;
  if (study.device === NO_DEVICE) return { missing: "the device is none" };
  const { listDevices, pickDevice } = await import("../host/node/opencl/devices.js");
  try {
    return { name: pickDevice(listDevices(), study.device).name };
  } catch (error) {
    // A device that was asked for by name must be there.
    if (!(error instanceof InputError) || study.device !== undefined) throw error;
    return { missing: error.message };
  }
}

/** Why a config cannot run on this machine, if it cannot. */
function obstacle(config: Config, { executor, versions }: Environment, device: DeviceProbe): string | undefined {
  if (usesOpencl(config) && device && "missing" in device) return device.missing;
  const peer = executor === "local" ? peerOf(config) : undefined;
  return peer && !versions[config.name] ? `${config.name} is not on the PATH (${peer.source})` : undefined;
}

/** The fingerprint, unless copies, the edges' values, what exists or pins count too. */
function contentKey(instance: Instance, pins: Pins): string {
  const { copies, edgeValues, existing } = instance;
  const key =
    (copies ?? edgeValues)
      ? sha256([fingerprint(instance), copies ?? "", " ", edgeValues ?? ""])
      : fingerprint(instance);
  return (existing ?? pins.require) ? sha256([key, existing?.counts ?? "", JSON.stringify(pins)]) : key;
}

/** By the labels that an instance has in the store. */
function numberedPins(instance: Instance, given: Pins = {}): Pins {
  if ((given.require ?? given.forbid) === undefined) return {};
  const { required, forbidden } = pinsOf(instance, given);
  return { require: required.map((vertex) => vertex + 1), forbid: forbidden.map((vertex) => vertex + 1) };
}

function boundFactors(instance: Instance): Pick<InstanceInfo, "dilworth" | "highestDemand"> {
  return { dilworth: dilworthStats(instance).dilworth, highestDemand: maxOf(instance.demands) };
}

/** Reads every instance, so that a bad one stops the study before its first run. With a store, it leaves them there. */
export async function buildManifest(
  study: Study,
  environment: Environment,
  device: DeviceProbe,
  store: Store | undefined,
  note: (line: string) => void,
): Promise<Manifest> {
  const omitted = study.configs.flatMap((config) => {
    const reason = obstacle(config, environment, device);
    return reason === undefined ? [] : [{ config: config.name, reason }];
  });
  const configs = study.configs.filter(({ name }) => !omitted.some(({ config }) => config === name));
  if (configs.length === 0)
    throw new InputError(`no config can run here: ${omitted[0].reason}`, { code: "unavailable" });
  for (const [reason, some] of groupBy(omitted, ({ reason }) => reason))
    note(`leaving out ${some.map(({ config }) => config).join(" and ")}: ${reason}`);
  const planned = await planCases(study, note);
  const instances: InstanceInfo[] = [];
  for (const { source } of planned) {
    const { name, origin, seed, budget, cover } = source;
    const instance = await source.load((message) => note(`warning: ${message}`));
    const pins = inFile(study.file, () => {
      refuseOpenRadius(instance);
      return numberedPins(instance, source.pins);
    });
    const sizes = {
      vertices: instance.vertexCount,
      edges: instance.edgeCount,
      incidences: instance.edgeVertices.length,
    };
    const measures = (study.dilworth ?? study.paper) && store ? boundFactors(instance) : undefined;
    const info = { name, origin, seed, budget, cover, fingerprint: contentKey(instance, pins), ...sizes, ...measures };
    await store?.writeInstance(info.fingerprint, instance, pins, study.store && instance.labels);
    instances.push(info);
  }
  const cases = planned.flatMap(({ cases }) => cases);
  const alphas = [...new Set(cases.map(({ alpha }) => alpha))];
  const { name, title, paper, repetitions, baseline } = study;
  const about = { name, title, note: study.note, paper };
  const sweep = { ...about, code: environment.code, instances, alphas, configs, omitted, repetitions };
  const hasGoals = instances.some(hasGoal);
  const isPlainSweep = !hasGoals && !study.reference && !baseline && cases.every(({ group }) => group === undefined);
  const version = configs.some(usesSparseOpencl) ? 4 : hasGoals ? 3 : isPlainSweep ? 1 : 2;
  return isPlainSweep ? { version, ...sweep } : { version, ...sweep, cases, baseline };
}

/** Why a record's time cannot stand beside those that would be measured now, if it cannot. */
export function machineMismatch(
  { environment: then, device, config }: RunRecord,
  now: Environment,
  probe: DeviceProbe,
): string | undefined {
  if (then.executor !== now.executor) return `they come from another executor (${then.executor})`;
  if (then.versions.cbc && now.versions.cbc && then.versions.cbc !== now.versions.cbc)
    return "CBC's version has changed";
  if (now.executor !== "local") return undefined;
  if (peerOf(config) && then.versions[config.name] !== now.versions[config.name])
    return `${config.name}'s version has changed`;
  if (describeMachine(then) !== describeMachine(now))
    return `they come from another kind of machine (${describeMachine(then)})`;
  return device && probe && "name" in probe && probe.name !== device.name
    ? `they come from another device (${device.name})`
    : undefined;
}
