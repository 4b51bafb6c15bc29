// A further thread of the solver, with the fault that its `workerData` names. The real driver answers all other calls.
import { workerData } from "node:worker_threads";
import { SharedTree } from "../../dist/solve/portfolio/shared-tree.js";

const { failsInSubtree, call, status, passing = 0, isGpu } = workerData;
const [DEVICE_TYPE, GPU] = [0x1000, 4n];

function replace(object, name, act) {
  const real = object[name];
  object[name] = function (...args) {
    return act(() => real.apply(this, args), args, this);
  };
}

if (failsInSubtree)
  replace(SharedTree.prototype, "advance", (real, _, tree) => {
    if (tree.held >= 0) throw new Error("lost with its subtree");
    return real();
  });

if (call || isGpu) {
  const calls = (await import("../../dist/host/node/opencl/binding.js")).rawCalls();
  let left = passing;
  if (call) replace(calls, call, (real) => (left-- > 0 ? real() : status));
  replace(calls, "clGetDeviceInfo", (real, [, key, , bytes]) => {
    const result = real();
    if (isGpu && key === DEVICE_TYPE) bytes?.writeBigUInt64LE(GPU);
    return result;
  });
}

await import("../../dist/host/node/threads/worker-main.js");
