// For Oclgrind, which needs a process of its own: runs the methods of the device on the cases on standard input.
import { readFileSync } from "node:fs";
import { Device } from "../../dist/host/node/opencl/device.js";
import { listDevices } from "../../dist/host/node/opencl/devices.js";
import { runsOn } from "../../dist/host/node/opencl/methods/runs.js";
import { createInstance } from "../../dist/index.js";
import { cuts } from "../../dist/solve/methods/cuts/method.js";
import { Part } from "../../dist/solve/part.js";
import { countUpTo } from "../../dist/support/arrays.js";

const [description] = listDevices();
const runs = runsOn(new Device(description));
const results = JSON.parse(readFileSync(0, "utf8")).map(({ instance, method, turns }) => {
  const graph = createInstance(instance);
  const part = new Part({ graph, vertices: countUpTo(graph.vertexCount) });
  if (method === "lp") {
    cuts.start(part, { seed: 1, journals: [] }).turn(2e5);
    part.prices?.byRow.fill(0);
  }
  const run = runs[method](part);
  for (let turn = 0; turn < turns && !run.isDone; turn++) run.turn();
  run.release();
  return { objective: part.objective, bound: run.bound, warning: run.warning, cuts: part.prices?.cuts.sides.length };
});
console.log(JSON.stringify({ device: description.name, results }));
