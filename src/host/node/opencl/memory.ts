import { InputError } from "../../../support/errors.js";
import { create, type Handle, release } from "./binding.js";
import type { DeviceDescription } from "./devices.js";

/** The types of OpenCL C that an array or an argument may have. */
export const ELEMENT_TYPES = {
  uchar: Uint8Array,
  int: Int32Array,
  uint: Uint32Array,
  ulong: BigUint64Array,
  float: Float32Array,
} as const;

export type ElementType = keyof typeof ELEMENT_TYPES;
export type HostArray<Type extends ElementType> = (typeof ELEMENT_TYPES)[Type]["prototype"];

export interface DeviceBuffer {
  readonly handle: Handle;
  readonly bytes: number;
}

/** An array in the device's memory. Its buffer may be longer. */
export interface DeviceArray<Type extends ElementType = ElementType> {
  readonly type: Type;
  readonly length: number;
  readonly buffer: DeviceBuffer;
}

const MEM_READ_WRITE = 1;
/** OpenCL has no empty buffer. */
const LEAST_BYTES = 8;
const MOST_IDLE_BYTES = 2 ** 30;
const MOST_IDLE_BUFFERS = 128;

const megabytes = (bytes: number): string => `${Number((bytes / 1e6).toPrecision(3))} MB`;

/** The buffers of one device. Those that are given back are kept for the next run, since a driver is slow to make and free them. */
export class Memory {
  /** Of all buffers, the idle ones too. */
  private bytes = 0;
  private idleBytes = 0;
  /** Oldest first. */
  private readonly idle: DeviceBuffer[] = [];

  constructor(
    private readonly context: Handle,
    private readonly device: DeviceDescription,
  ) {}

  /** Its content is undefined. */
  take(wanted: number): DeviceBuffer {
    const bytes = Math.max(LEAST_BYTES, wanted);
    return this.reuse(bytes) ?? this.create(bytes);
  }

  giveBack(buffer: DeviceBuffer): void {
    this.idle.push(buffer);
    this.idleBytes += buffer.bytes;
    this.trim(Math.min(MOST_IDLE_BYTES, this.device.memoryBytes / 8));
  }

  /** Frees idle buffers until they hold at most so many bytes. */
  trim(most: number): void {
    while (this.idleBytes > most || this.idle.length > MOST_IDLE_BUFFERS) {
      const { handle, bytes } = this.takeIdle(0);
      release("clReleaseMemObject", handle);
      this.bytes -= bytes;
    }
  }

  private takeIdle(at: number): DeviceBuffer {
    const [buffer] = this.idle.splice(at, 1);
    this.idleBytes -= buffer.bytes;
    return buffer;
  }

  /** The smallest idle buffer that is large enough, unless it would stay half empty. */
  private reuse(bytes: number): DeviceBuffer | undefined {
    let [best, bestBytes] = [-1, 2 * bytes];
    for (let at = 0; at < this.idle.length && bestBytes > bytes; at++) {
      const size = this.idle[at].bytes;
      if (size >= bytes && size < bestBytes) [best, bestBytes] = [at, size];
    }
    return best < 0 ? undefined : this.takeIdle(best);
  }

  private create(bytes: number): DeviceBuffer {
    const { name, memoryBytes, maxAllocationBytes } = this.device;
    const needed = this.bytes - this.idleBytes + bytes;
    if (bytes > maxAllocationBytes || needed > memoryBytes) {
      const excess =
        needed > memoryBytes
          ? `at least ${megabytes(needed)}, and the device has ${megabytes(memoryBytes)}`
          : `a buffer of ${megabytes(bytes)}, and the largest has ${megabytes(maxAllocationBytes)}`;
      throw new InputError(`the instance does not fit ${name}: it needs ${excess}`, { code: "too-large" });
    }
    this.trim(memoryBytes - needed);
    const handle = create("clCreateBuffer", this.context, MEM_READ_WRITE, bytes, null);
    this.bytes += bytes;
    return { handle, bytes };
  }
}
