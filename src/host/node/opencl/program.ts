import { InputError, messageOf } from "../../../support/errors.js";
import { packageText } from "../paths.js";
import { call, create, type Handle, infoNumber, infoText, release, setBufferArgument } from "./binding.js";
import type { DeviceDescription } from "./devices.js";
import { type DeviceArray, type DeviceBuffer, ELEMENT_TYPES, type ElementType } from "./memory.js";

const PROGRAM_BUILD_LOG = 0x1183;
const KERNEL_WORK_GROUP_SIZE = 0x11b0;

export interface ProgramSource {
  readonly text: () => string;
  /** The numbers that the host and the kernels share, as macros. */
  readonly constants?: Readonly<Record<string, number>>;
  /** The size of a work-group, where the device allows it. */
  readonly groupSize: number;
}

/** The text of some files in and below this folder. */
export function filesText(...paths: string[]): () => string {
  return () => paths.map((path) => packageText(`dist/host/node/opencl/${path}`)).join("\n");
}

interface Parameter {
  readonly name: string;
  readonly type: ElementType;
  readonly isArray: boolean;
  /** What the kernel has now. Setting an argument costs a call, so it is set only when it changes. */
  value?: number | DeviceBuffer;
}

interface Kernel {
  readonly handle: Handle;
  readonly groupSize: number;
  readonly parameters: readonly Parameter[];
}

const KERNEL = /^__kernel void (\w+)\(([^)]*)\)/gm;
const PARAMETER = /^(__global )?(?:const )?(uchar|int|uint|ulong|float) \*?(\w+)$/;

/** Not every driver keeps what clGetKernelArgInfo would tell, so the parameters are read from the source. */
function parametersOf(list: string): Parameter[] {
  return list.split(",").map((text) => {
    const [, space, type, name] = PARAMETER.exec(text.trim()) ?? [];
    if (name === undefined) throw new Error(`a kernel cannot take "${text.trim()}"`);
    return { name, type: type as ElementType, isArray: space !== undefined, value: undefined };
  });
}

function setArgument({ handle }: Kernel, index: number, parameter: Parameter, given: unknown): void {
  const { name, type, isArray } = parameter;
  if (isArray ? (given as DeviceArray | undefined)?.type !== type : typeof given !== "number")
    throw new Error(`the argument ${name} is no ${type}${isArray ? " array" : ""}`);
  const value = isArray ? (given as DeviceArray).buffer : (given as number);
  if (value === parameter.value) return;
  if (typeof value === "number") {
    const cell = type === "ulong" ? BigUint64Array.of(BigInt(value)) : ELEMENT_TYPES[type].of(value);
    if (type !== "float" && Number(cell[0]) !== value) throw new Error(`the argument ${name} is no ${type}: ${value}`);
    call("clSetKernelArg", handle, index, cell.byteLength, cell);
  } else {
    setBufferArgument(handle, index, value.handle);
  }
  parameter.value = value;
}

function argumentNamed(name: string, sources: readonly object[]): unknown {
  for (const source of sources) if (name in source) return Reflect.get(source, name);
  return undefined;
}

/** Some kernels, built for one device. */
export class Program {
  private readonly kernels = new Map<string, Kernel>();

  constructor(
    context: Handle,
    private readonly queue: Handle,
    device: DeviceDescription,
    source: ProgramSource,
  ) {
    const text = source.text();
    const program = create("clCreateProgramWithSource", context, 1, [text], null);
    try {
      compile(program, device, source);
      for (const [, name, list] of text.matchAll(KERNEL)) {
        const handle = create("clCreateKernel", program, name);
        const limit = infoNumber("clGetKernelWorkGroupInfo", handle, device.handle, KERNEL_WORK_GROUP_SIZE);
        const groupSize = Math.min(source.groupSize, limit, device.maxGroupSize);
        this.kernels.set(name, { handle, groupSize, parameters: parametersOf(list) });
      }
    } finally {
      // Its kernels keep it alive.
      release("clReleaseProgram", program);
    }
  }

  /** The highest shift whose teams each lie within one of the kernel's groups. */
  widestTeam(name: string): number {
    const { groupSize } = this.kernelNamed(name);
    return Math.log2(groupSize & -groupSize);
  }

  /**
   * Queues at least so many work-items, and does not wait for them. Each parameter of the kernel gets the field of its
   * name, from the first of the `sources` that has one.
   */
  launch(name: string, workItems: number, ...sources: object[]): void {
    const kernel = this.kernelNamed(name);
    if (workItems === 0) return;
    const { handle, groupSize, parameters } = kernel;
    for (let index = 0; index < parameters.length; index++)
      setArgument(kernel, index, parameters[index], argumentNamed(parameters[index].name, sources));
    const padded = Math.ceil(workItems / groupSize) * groupSize;
    call("clEnqueueNDRangeKernel", this.queue, handle, 1, null, [padded], [groupSize], 0, null, null);
  }

  private kernelNamed(name: string): Kernel {
    const kernel = this.kernels.get(name);
    if (kernel === undefined) throw new Error(`there is no kernel ${name}`);
    return kernel;
  }
}

function compile(program: Handle, device: DeviceDescription, { constants = {} }: ProgramSource): void {
  const macros = Object.entries(constants).map(([name, value]) => ` -D${name}=${value}`);
  try {
    call("clBuildProgram", program, 1, [device.handle], `-cl-std=CL1.2 -w${macros.join("")}`, null, null);
  } catch (error) {
    throw new InputError(`${device.name} cannot build multihit's kernels: ${messageOf(error)}`, {
      code: "unavailable",
      postscript: buildLog(program, device),
    });
  }
}

function buildLog(program: Handle, device: DeviceDescription): string {
  try {
    return infoText("clGetProgramBuildInfo", program, device.handle, PROGRAM_BUILD_LOG);
  } catch {
    // A build that never started has no log.
    return "";
  }
}
