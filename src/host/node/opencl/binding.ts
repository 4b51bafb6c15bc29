import { InputError } from "../../../support/errors.js";
import { koffi, type Library, withLoader } from "./loader.js";

/** The address of an OpenCL object. */
export type Handle = bigint;

/** The OpenCL 1.2 calls in use. Those that return an object report their status through the last argument. */
const PROTOTYPES = {
  clGetPlatformIDs: "int (uint32_t, _Out_ void **, _Out_ uint32_t *)",
  clGetDeviceIDs: "int (void *, uint64_t, uint32_t, _Out_ void **, _Out_ uint32_t *)",
  clGetDeviceInfo: "int (void *, uint32_t, size_t, void *, _Out_ size_t *)",
  clCreateContext: "void * (void *, uint32_t, void **, void *, void *, _Out_ int *)",
  clCreateCommandQueue: "void * (void *, void *, uint64_t, _Out_ int *)",
  clCreateProgramWithSource: "void * (void *, uint32_t, const char **, void *, _Out_ int *)",
  clBuildProgram: "int (void *, uint32_t, void **, const char *, void *, void *)",
  clGetProgramBuildInfo: "int (void *, void *, uint32_t, size_t, void *, _Out_ size_t *)",
  clCreateKernel: "void * (void *, const char *, _Out_ int *)",
  clGetKernelWorkGroupInfo: "int (void *, void *, uint32_t, size_t, void *, _Out_ size_t *)",
  clCreateBuffer: "void * (void *, uint64_t, size_t, void *, _Out_ int *)",
  clSetKernelArg: "int (void *, uint32_t, size_t, void *)",
  clEnqueueNDRangeKernel: "int (void *, void *, uint32_t, void *, size_t *, size_t *, uint32_t, void *, void *)",
  clEnqueueReadBuffer: "int (void *, void *, uint32_t, size_t, size_t, void *, uint32_t, void *, void *)",
  clEnqueueWriteBuffer: "int (void *, void *, uint32_t, size_t, size_t, void *, uint32_t, void *, void *)",
  clEnqueueFillBuffer: "int (void *, void *, void *, size_t, size_t, size_t, uint32_t, void *, void *)",
  clFinish: "int (void *)",
  clReleaseMemObject: "int (void *)",
  clReleaseProgram: "int (void *)",
} as const;

export type CallName = keyof typeof PROTOTYPES;
type InfoName = Extract<CallName, `${string}Info`>;
type Call = (...args: unknown[]) => unknown;

const STATUS_NAMES: Readonly<Record<number, string>> = {
  [-2]: "the device is not available",
  [-3]: "the device has no compiler",
  [-4]: "the device is out of memory",
  [-5]: "the device is out of resources",
  [-6]: "the host is out of memory",
  [-11]: "the program does not build",
};
const OUT_OF_MEMORY = [-4, -6];
/** CL_DEVICE_NOT_FOUND and CL_PLATFORM_NOT_FOUND_KHR: an empty list rather than a fault. */
const NONE_FOUND = [-1, -1001];

const POINTER_BYTES = koffi.sizeof("void *");

let calls: Record<CallName, Call> | undefined;

function declareAll(library: Library): Record<CallName, Call> {
  const declare = ([call, type]: [string, string]): [string, Call] => [
    call,
    library.func(type.replace("(", `__stdcall ${call}(`)),
  ];
  return Object.fromEntries(Object.entries(PROTOTYPES).map(declare)) as Record<CallName, Call>;
}

/** The loader's functions as they are, each of which returns its status. */
export function rawCalls(): Record<CallName, Call> {
  calls ??= withLoader(declareAll);
  return calls;
}

export class CallFailure extends InputError {
  constructor(call: CallName, status: number) {
    const meaning = STATUS_NAMES[status];
    super(`OpenCL's ${call} failed with status ${status}${meaning ? `: ${meaning}` : ""}`, {
      code: OUT_OF_MEMORY.includes(status) ? "too-large" : "unavailable",
    });
  }
}

function check(name: CallName, status: unknown): void {
  if (status !== 0) throw new CallFailure(name, Number(status));
}

export function call(name: CallName, ...args: unknown[]): void {
  check(name, rawCalls()[name](...args));
}

export function create(name: Extract<CallName, `clCreate${string}`>, ...args: unknown[]): Handle {
  const status = [0];
  const handle = rawCalls()[name](...args, status);
  check(name, status[0]);
  return handle as Handle;
}

export function listHandles(name: Extract<CallName, `${string}IDs`>, ...args: unknown[]): Handle[] {
  const count = [0];
  const status = rawCalls()[name](...args, 0, null, count);
  if (NONE_FOUND.includes(Number(status))) return [];
  check(name, status);
  const handles = new Array(count[0]).fill(null);
  if (handles.length > 0) call(name, ...args, handles.length, handles, null);
  return handles;
}

export function infoText(name: InfoName, ...args: unknown[]): string {
  const size = [0];
  call(name, ...args, 0, null, size);
  const bytes = Buffer.alloc(Number(size[0]));
  call(name, ...args, bytes.length, bytes, null);
  return bytes.toString().replaceAll("\0", "").trim();
}

const NUMBERS = Buffer.alloc(128);

/** The first number of an answer that holds one integer of 32 or 64 bits, or several of 64. */
export function infoNumber(name: InfoName, ...args: unknown[]): number {
  call(name, ...args, NUMBERS.fill(0).length, NUMBERS, null);
  return Number(NUMBERS.readBigUInt64LE());
}

export function setBufferArgument(kernel: Handle, index: number, buffer: Handle): void {
  call("clSetKernelArg", kernel, index, POINTER_BYTES, BigUint64Array.of(buffer));
}

/** A release that fails leaves nothing to do, and must not hide the fault that led to it. */
export function release(name: Extract<CallName, `clRelease${string}`>, handle: Handle): void {
  rawCalls()[name](handle);
}
