// The methods of the device's thread. Their kernels are in host/node/opencl/methods.
import type { DeviceRuns, Method } from "../../portfolio/method.js";
import { dense } from "../dense/method.js";

/** A work-item keeps a bit for each edge in its registers, and has room to list every vertex. */
const MOST_DENSE_VERTICES = 1024;
const MOST_DENSE_EDGES = 4096;

/** The tree of `dense`, with many nodes at a time. */
export const deviceDense: Method = {
  name: "device-dense",
  role: "search",
  teamwork: "device",
  needsExtras: true,
  canRun: (shape, part, deadline) =>
    shape.vertices <= MOST_DENSE_VERTICES &&
    shape.edges <= MOST_DENSE_EDGES &&
    dense.canRun?.(shape, part, deadline) === true,
  opening: () => 0,
  start: (part, { device }) => (device as DeviceRuns).dense(part),
};

/** Prices for the LP, and for the cuts that other methods have found. */
export const deviceLp: Method = {
  name: "device-lp",
  role: "relaxation",
  takes: "any",
  teamwork: "device",
  needsExtras: true,
  canRun: (_, { form }) => form.side === undefined && form.strengths === undefined,
  opening: () => 0,
  start: (part, { device }) => (device as DeviceRuns).lp(part),
};
