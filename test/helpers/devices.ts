import { spawnSync } from "node:child_process";
import { Device } from "../../src/host/node/opencl/device.js";
import { listDevices, pickDevice } from "../../src/host/node/opencl/devices.js";

/** The default device, taken for one of another kind or with other limits. */
export const deviceWith = (changes) => new Device({ ...pickDevice(listDevices()), ...changes });

/** Runs Node with Oclgrind's simulator as its only device. That reports each race and each bad access on standard error. */
export function underOclgrind(args, { flags = [], input } = {}) {
  // Oclgrind's preloading does not reach a library that is opened by name.
  const [library] = String(spawnSync("oclgrind", ["sh", "-c", 'printf %s "$LD_PRELOAD"']).stdout).split(":");
  const checks = ["--data-races", "--uniform-writes", "--check-api"];
  return spawnSync("oclgrind", [...checks, ...flags, process.execPath, ...args], {
    encoding: "utf8",
    env: { ...process.env, MULTIHIT_OPENCL_LIBRARY: library },
    input,
  });
}
