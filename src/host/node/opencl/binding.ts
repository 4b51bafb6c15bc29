import { InputError } from "../../../support/errors.js";
import { koffi, type Library, withLoader } from "./loader.js";

/** An opaque OpenCL object. */
export type Handle = { readonly opaque: unique symbol };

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
  clReleaseMemObject: "int (void *)",
  clReleaseKernel: "int (void *)",
  clReleaseProgram: "int (void *)",
  clReleaseCommandQueue: "int (void *)",
  clReleaseContext: "int (void *)",
} as const;

export type CallName = keyof typeof PROTOTYPES;
export type ReleaseName = Extract<CallName, `clRelease${string}`>;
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
/** CL_DEVICE_NOT_FOUND and CL_PLATFORM_NOT_FOUND_KHR: an empty list rather than a fault. */
const NONE_FOUND = [-1, -1001];

let calls: Record<CallName, Call> | undefined;

function declareAll(library: Library): Record<CallName, Call> {
  const declare = ([call, type]: [string, string]): [string, Call] => [
    call,
    library.func(type.replace("(", `__stdcall ${call}(`)),
  ];
  return Object.fromEntries(Object.entries(PROTOTYPES).map(declare)) as Record<CallName, Call>;
}

function invoke(name: CallName, args: readonly unknown[]): unknown {
  calls ??= withLoader(declareAll);
  return calls[name](...args);
}

function check(name: CallName, status: unknown): void {
  if (status === 0) return;
  const meaning = STATUS_NAMES[Number(status)];
  throw new InputError(`OpenCL's ${name} failed with status ${status}${meaning ? `: ${meaning}` : ""}`, {
    code: "unavailable",
  });
}

export function call(name: CallName, ...args: unknown[]): void {
  check(name, invoke(name, args));
}

export function create(name: Extract<CallName, `clCreate${string}`>, ...args: unknown[]): Handle {
  const status = [0];
  const handle = invoke(name, [...args, status]);
  check(name, status[0]);
  return handle as Handle;
}

export function listHandles(name: Extract<CallName, `${string}IDs`>, ...args: unknown[]): Handle[] {
  const count = [0];
  const status = invoke(name, [...args, 0, null, count]);
  if (NONE_FOUND.includes(Number(status))) return [];
  check(name, status);
  const handles = new Array(count[0]).fill(null);
  if (handles.length > 0) call(name, ...args, handles.length, handles, null);
  return handles;
}

function infoBytes(name: InfoName, args: readonly unknown[]): Buffer {
  const size = [0];
  call(name, ...args, 0, null, size);
  const bytes = Buffer.alloc(Number(size[0]));
  call(name, ...args, bytes.length, bytes, null);
  return bytes;
}

export function infoText(name: InfoName, ...args: unknown[]): string {
  return infoBytes(name, args).toString().replaceAll("\0", "").trim();
}

/** The first number of an answer that holds one or more integers of pointer size, or one of 32 or 64 bits. */
export function infoNumber(name: InfoName, ...args: unknown[]): number {
  const bytes = infoBytes(name, args);
  return bytes.length % 8 === 0 ? Number(bytes.readBigUInt64LE()) : bytes.readUInt32LE();
}

export function setKernelArguments(kernel: Handle, values: readonly (Handle | number)[]): void {
  for (const [index, value] of values.entries()) {
    if (typeof value === "number") call("clSetKernelArg", kernel, index, 4, Int32Array.of(value));
    else call("clSetKernelArg", kernel, index, koffi.sizeof("void *"), koffi.as([value], "void **"));
  }
}

/** Handles that are released together, last one first. */
export class HandleScope {
  private readonly owned: [ReleaseName, Handle][] = [];

  own(release: ReleaseName, handle: Handle): Handle {
    this.owned.push([release, handle]);
    return handle;
  }

  release(): void {
    for (const [release, handle] of this.owned.splice(0).reverse()) call(release, handle);
  }
}
