import { readFileSync } from "node:fs";
import { InputError, messageOf } from "../../../support/errors.js";
import { packageFile } from "../paths.js";
import { call, create, type Handle, HandleScope, infoNumber, infoText } from "./binding.js";
import type { Device } from "./devices.js";

const SOURCES = ["tiles.cl", "supersede.cl", "dominate.cl"];
const PROGRAM_BUILD_LOG = 0x1183;
const KERNEL_WORK_GROUP_SIZE = 0x11b0;
const PREFERRED_GROUP_SIZE = 128;

export interface Kernel {
  readonly handle: Handle;
  readonly groupSize: number;
}

export interface Program {
  readonly device: Device;
  readonly context: Handle;
  readonly queue: Handle;
  readonly supersede: Kernel;
  readonly dominate: Kernel;
}

/** Builds the kernels for a device. Its handles are released when the process ends. */
export function buildProgram(device: Device): Program {
  const scope = new HandleScope();
  try {
    const context = scope.own("clReleaseContext", create("clCreateContext", null, 1, [device.handle], null, null));
    const queue = scope.own("clReleaseCommandQueue", create("clCreateCommandQueue", context, device.handle, 0));
    const source = SOURCES.map((name) => readFileSync(packageFile(`dist/host/node/opencl/${name}`), "utf8")).join("\n");
    const program = scope.own("clReleaseProgram", create("clCreateProgramWithSource", context, 1, [source], null));
    compile(program, device);
    const kernel = (name: string): Kernel => {
      const handle = scope.own("clReleaseKernel", create("clCreateKernel", program, name));
      const limit = infoNumber("clGetKernelWorkGroupInfo", handle, device.handle, KERNEL_WORK_GROUP_SIZE);
      return { handle, groupSize: Math.min(PREFERRED_GROUP_SIZE, limit, device.maxGroupSize) };
    };
    const built = { device, context, queue, supersede: kernel("supersede"), dominate: kernel("dominate") };
    process.once("exit", () => scope.release());
    return built;
  } catch (error) {
    scope.release();
    throw error;
  }
}

function compile(program: Handle, device: Device): void {
  try {
    call("clBuildProgram", program, 1, [device.handle], "-cl-std=CL1.2 -w", null, null);
  } catch (error) {
    const log = infoText("clGetProgramBuildInfo", program, device.handle, PROGRAM_BUILD_LOG);
    throw new InputError(`${messageOf(error)} on ${device.name}\n${log}`, { code: "unavailable" });
  }
}
