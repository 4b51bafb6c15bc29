import { dilworthStats } from "../analysis/stats.js";
import { lostInPace } from "../formats/write/plain.js";
import { fingerprint } from "../instance/fingerprint.js";
import type { Instance } from "../instance/instance.js";
import { InputError, inputErrorAt } from "../support/errors.js";
import { usesOpencl } from "./configs.js";
import { describeMachine } from "./environment.js";
import { atAlpha, listInstances } from "./instances.js";
import { type Environment, type InstanceInfo, MANIFEST_VERSION, type Manifest, type RunRecord } from "./records.js";
import type { Store } from "./store.js";
import type { Study } from "./study.js";

/** The OpenCL device that a study would use here, or why there is none. */
export type DeviceProbe = { readonly name: string } | { readonly missing: string } | undefined;

export async function probeDevice(study: Study): Promise<DeviceProbe> {
  if (!study.configs.some(usesOpencl)) return undefined;
  const { listDevices, pickDevice } = await import("../reduce/opencl/devices.js");
  try {
    return { name: pickDevice(listDevices(), study.device).name };
  } catch (error) {
    // A device that was asked for by name must be there.
    if (!(error instanceof InputError) || study.device !== undefined) throw error;
    return { missing: error.message };
  }
}

/** Reads every instance, so that a bad one stops the study before its first run. With a store, it leaves them there. */
export async function buildManifest(
  study: Study,
  code: string,
  device: DeviceProbe,
  store: Store | undefined,
  note: (line: string) => void,
): Promise<Manifest> {
  const reason = device && "missing" in device ? device.missing : undefined;
  const omitted =
    reason === undefined ? [] : study.configs.filter(usesOpencl).map(({ name }) => ({ config: name, reason }));
  const configs = study.configs.filter(({ name }) => !omitted.some(({ config }) => config === name));
  if (configs.length === 0) throw new InputError(`every config needs OpenCL, but ${reason}`);
  if (omitted.length > 0) note(`leaving out ${omitted.map(({ config }) => config).join(" and ")}: ${reason}`);
  const alphas = study.alphas ?? [null];
  const instances: InstanceInfo[] = [];
  for (const { load, ...source } of await listInstances(study)) {
    const instance = await load((message) => note(`warning: ${message}`));
    checkCommandsCanRead(study, source.name, instance, alphas);
    const sizes = {
      vertices: instance.vertexCount,
      edges: instance.edgeCount,
      incidences: instance.edgeVertices.length,
    };
    const dilworth = study.paper && store ? dilworthStats(instance).dilworth : undefined;
    const info = { ...source, fingerprint: fingerprint(instance), ...sizes, dilworth };
    await store?.writeInstance(info.fingerprint, instance);
    instances.push(info);
  }
  const { name, title, paper, repetitions } = study;
  return { version: MANIFEST_VERSION, name, title, paper, code, instances, alphas, configs, omitted, repetitions };
}

function checkCommandsCanRead(
  study: Study,
  name: string,
  instance: Instance,
  alphas: readonly (number | null)[],
): void {
  const command = study.configs.find((config) => "command" in config);
  const lost = command && alphas.map((alpha) => lostInPace(atAlpha(instance, alpha))).find(Boolean);
  if (lost)
    throw inputErrorAt(
      study.file,
      undefined,
      `${command.name} speaks PACE, which cannot hold ${lost}, as ${name} has here`,
    );
}

/** Why a record's time cannot stand beside those that would be measured now, if it cannot. */
export function machineMismatch(
  { environment: then, device }: RunRecord,
  now: Environment,
  probe: DeviceProbe,
): string | undefined {
  if (then.executor !== now.executor) return `they come from another executor (${then.executor})`;
  if (then.versions.cbc && now.versions.cbc && then.versions.cbc !== now.versions.cbc)
    return "CBC's version has changed";
  if (now.executor !== "local") return undefined;
  if (describeMachine(then) !== describeMachine(now))
    return `they come from another kind of machine (${describeMachine(then)})`;
  return device && probe && "name" in probe && probe.name !== device.name
    ? `they come from another device (${device.name})`
    : undefined;
}
