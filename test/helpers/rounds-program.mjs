// For Oclgrind, which needs a process of its own: runs the cases on standard input through the rounds of sparse-opencl.
import { readFileSync } from "node:fs";
import { Device } from "../../dist/host/node/opencl/device.js";
import { listDevices } from "../../dist/host/node/opencl/devices.js";
import { runRounds } from "../../dist/host/node/opencl/sparse/engine.js";
import { createInstance } from "../../dist/index.js";
import { Deadline } from "../../dist/support/deadline.js";
import { outlineOf } from "./outline.mjs";

const [description] = listDevices();
// A device that is not the shared one keeps no buffer from run to run, which helps the check of bounds.
const device = new Device(description);
const outlines = [];
for (const { instance, rules, limits } of JSON.parse(readFileSync(0, "utf8"))) {
  const context = { deadline: new Deadline(), tallies: {} };
  const { step } = await device.run((space) =>
    runRounds(space, createInstance(instance), rules, context, { ...limits, roundsFor: () => Infinity }),
  );
  outlines.push(outlineOf(step));
}
console.log(JSON.stringify({ device: description.name, outlines }));
