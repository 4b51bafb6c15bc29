import type { DeviceInfo } from "../../../reduce/types.js";
import { InputError, messageOf } from "../../../support/errors.js";
import { type Handle, infoNumber, infoText, listHandles } from "./binding.js";
import { adviceWithoutDevices } from "./loader.js";

const DEVICE_TYPE_ALL = 0xffffffff;
const KIND_BITS = [
  ["gpu", 4],
  ["cpu", 2],
  ["accelerator", 8],
] as const;
const INFO = {
  type: 0x1000,
  computeUnits: 0x1002,
  maxWorkItemSizes: 0x1005,
  maxAllocation: 0x1010,
  memory: 0x101f,
  name: 0x102b,
  version: 0x102f,
} as const;

export interface DeviceDescription extends DeviceInfo {
  readonly index: number;
  readonly version: string;
  readonly computeUnits: number;
  readonly memoryBytes: number;
  readonly maxAllocationBytes: number;
  readonly maxGroupSize: number;
  readonly handle: Handle;
}

const SYSTEM_QUERIES = { listHandles, infoNumber, infoText };
type Queries = typeof SYSTEM_QUERIES;

/** Every device of every driver that works. Throws, saying what to install, if there is none. */
export function listDevices(
  onWarning: (message: string) => void = () => {},
  queries = SYSTEM_QUERIES,
): DeviceDescription[] {
  const failures: string[] = [];
  const devices = queries.listHandles("clGetPlatformIDs").flatMap((platform) => {
    try {
      return queries
        .listHandles("clGetDeviceIDs", platform, DEVICE_TYPE_ALL)
        .map((handle) => describe(handle, queries));
    } catch (error) {
      failures.push(`an OpenCL driver is skipped: ${messageOf(error)}`);
      return [];
    }
  });
  if (devices.length === 0)
    throw new InputError([...failures, `no OpenCL device was found. ${adviceWithoutDevices()}`].join("; "), {
      code: "unavailable",
    });
  for (const failure of failures) onWarning(failure);
  return devices.map((device, index) => ({ index, ...device }));
}

function describe(handle: Handle, { infoNumber, infoText }: Queries): Omit<DeviceDescription, "index"> {
  const number = (key: number): number => infoNumber("clGetDeviceInfo", handle, key);
  const type = number(INFO.type);
  const kinds = KIND_BITS.filter(([, bit]) => type & bit);
  return {
    name: infoText("clGetDeviceInfo", handle, INFO.name),
    // A simulator claims every kind, and must not pass for a GPU.
    kind: kinds.length === 1 ? kinds[0][0] : "other",
    version: infoText("clGetDeviceInfo", handle, INFO.version),
    computeUnits: number(INFO.computeUnits),
    memoryBytes: number(INFO.memory),
    maxAllocationBytes: number(INFO.maxAllocation),
    maxGroupSize: number(INFO.maxWorkItemSizes),
    handle,
  };
}

/** The first GPU, or else the first device, of those with OpenCL 1.2 or later. */
export function defaultDevice<Choice extends DeviceInfo & { version?: string }>(
  devices: readonly Choice[],
): Choice | undefined {
  const usable = devices.filter(({ version = "" }) => !/^OpenCL 1\.[01]\b/.test(version));
  return usable.find(({ kind }) => kind === "gpu") ?? usable[0];
}

/** By index, kind or part of the name, or else the default. */
export function pickDevice<Choice extends DeviceInfo>(devices: readonly Choice[], wish?: number | string): Choice {
  if (wish === undefined) {
    const device = defaultDevice(devices);
    if (device === undefined)
      throw new InputError("no device has OpenCL 1.2; --device tries one all the same", { code: "unavailable" });
    return device;
  }
  const text = String(wish).toLowerCase();
  const device = /^\d+$/.test(text)
    ? devices[Number(text)]
    : (devices.find(({ kind }) => kind === text) ?? devices.find(({ name }) => name.toLowerCase().includes(text)));
  if (device !== undefined) return device;
  const known = devices.map(({ name, kind }, index) => `${index}: ${name} (${kind})`).join(", ");
  throw new InputError(`no OpenCL device matches ${JSON.stringify(wish)}; there is ${known}`, { code: "unavailable" });
}

/** Undefined if that device is no GPU or there is none, which is no fault where nobody has asked for one. */
export function findGpu(wish?: number | string): DeviceDescription | undefined {
  try {
    const description = pickDevice(listDevices(), wish);
    return description.kind === "gpu" ? description : undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return undefined;
  }
}
