import { existsSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { listDevices, pickDevice } from "../../src/host/node/opencl/devices.js";
import { lacksOpencl, multihit, scratchFolder, WITHOUT_OPENCL } from "../helpers/command.js";

const drivers = {
  listHandles(_, platform) {
    if (platform === "broken") throw new Error("status -6");
    return platform === undefined ? ["broken", "working"] : ["OpenCL 1.1 old", "OpenCL 3.0 new"];
  },
  infoText: (_, handle) => handle,
  infoNumber: () => 4,
};

it("skips a driver that fails, and does not default to a device below OpenCL 1.2", () => {
  const warnings = [];
  const devices = listDevices((message) => warnings.push(message), drivers);
  expect(warnings).toEqual(["an OpenCL driver is skipped: status -6"]);
  expect([pickDevice(devices).index, pickDevice(devices, "old").index]).toEqual([1, 0]);
  expect(() => pickDevice(devices.slice(0, 1))).toThrow("no device has OpenCL 1.2");
});

// Both cures are those of the loader ocl-icd, and PoCL stands in for the driver.
const POCL = [`/usr/lib/${process.arch === "x64" ? "x86_64" : "aarch64"}-linux-gnu/libpocl.so.2`].find(existsSync);

describe.skipIf(lacksOpencl || (!process.env.CI && !POCL))("a message names a cure that works", () => {
  const reduceIn = (env) =>
    multihit(["reduce", "-", "--engine", "opencl"], { input: "p hs 1 1\n1\n", env: { ...process.env, ...env } });
  const cureIn = ({ stderr }) => ({ OCL_ICD_VENDORS: /set OCL_ICD_VENDORS=([^\s,]+)/.exec(stderr)[1] });

  it("for NVIDIA's driver without its nvidia.icd", async () => {
    const folder = scratchFolder();
    symlinkSync(POCL, join(folder, "libnvidia-opencl.so.1"));
    symlinkSync(join(dirname(POCL), "pocl"), join(folder, "pocl"));
    const container = { LD_LIBRARY_PATH: folder, OCL_ICD_VENDORS: scratchFolder() };
    const refusal = await reduceIn(container);
    expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining("/etc/OpenCL/vendors/nvidia.icd") });
    expect(refusal.stderr).not.toContain("Install your GPU's driver");
    const cured = await multihit(["devices"], { env: { ...process.env, ...container, ...cureIn(refusal) } });
    // The stand-in is no GPU, so the advice stays.
    expect(cured).toMatchObject({ stdout: expect.stringContaining("(cpu"), stderr: expect.stringContaining(".icd") });
    expect((await reduceIn({ ...WITHOUT_OPENCL, ...container })).stderr).toContain("add OpenCL's loader");
  });

  it("for a driver that is named in place of the loader", async () => {
    const refusal = await reduceIn({ MULTIHIT_OPENCL_LIBRARY: "libpocl.so.2" });
    expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining("must name a loader") });
    expect(await reduceIn(cureIn(refusal))).toMatchObject({ status: 0 });
  });
});
