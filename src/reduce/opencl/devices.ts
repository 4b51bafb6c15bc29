import { InputError } from "../../support/errors.js";
import type { DeviceInfo } from "../types.js";
import { type Handle, INSTALL_ADVICE, infoNumber, infoText, listHandles } from "./binding.js";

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

export interface Device extends DeviceInfo {
  readonly index: number;
  readonly version: string;
  readonly computeUnits: number;
  readonly memoryBytes: number;
  readonly maxAllocationBytes: number;
  readonly maxGroupSize: number;
  readonly handle: Handle;
}

/** Every device of every platform. Throws, saying what to install, if there is none. */
export function listDevices(): Device[] {
  const handles = listHandles("clGetPlatformIDs").flatMap((platform) =>
    listHandles("clGetDeviceIDs", platform, DEVICE_TYPE_ALL),
  );
  if (handles.length === 0) throw new InputError(`no OpenCL device was found. ${INSTALL_ADVICE}`);
  return handles.map((handle, index) => {
    const number = (key: number): number => infoNumber("clGetDeviceInfo", handle, key);
    const kinds = KIND_BITS.filter(([, bit]) => number(INFO.type) & bit);
    return {
      index,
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
  });
}

/** By index, kind or part of the name. With no wish, the first GPU, or else the first device. */
export function pickDevice<Choice extends DeviceInfo>(devices: readonly Choice[], wish?: number | string): Choice {
  if (wish === undefined) return devices.find(({ kind }) => kind === "gpu") ?? devices[0];
  const text = String(wish).toLowerCase();
  const device = /^\d+$/.test(text)
    ? devices[Number(text)]
    : (devices.find(({ kind }) => kind === text) ?? devices.find(({ name }) => name.toLowerCase().includes(text)));
  if (device !== undefined) return device;
  const known = devices.map(({ name, kind }, index) => `${index}: ${name} (${kind})`).join(", ");
  throw new InputError(`no OpenCL device matches ${JSON.stringify(wish)}; there is ${known}`);
}
