import { expect, it } from "vitest";
import { listDevices, pickDevice } from "../../src/host/node/opencl/devices.js";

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
