import { InputError } from "../../../support/errors.js";
import { CallFailure, type CallName, call, create, type Handle } from "./binding.js";
import type { DeviceDescription } from "./devices.js";
import {
  type DeviceArray,
  type DeviceBuffer,
  ELEMENT_TYPES,
  type ElementType,
  type HostArray,
  Memory,
} from "./memory.js";
import { Program, type ProgramSource } from "./program.js";

const BLOCKING = 1;
/** Of reads from scattered places, one compute unit gets at most so many in a launch. A display's driver ends a launch after about 2 s. */
const READS_PER_UNIT = 2 ** 24;
/** The units of a processor, and of some small GPUs, are few but large. */
const LEAST_UNITS = 16;

const opened = new Map<number, Device>();

/**
 * One OpenCL device with one queue, whose commands run in order. Only `read`, `write` and `finish` wait for them.
 * It lives as long as the process, unless it fails.
 */
export class Device {
  /** How long the host has waited for it. */
  waitedMilliseconds = 0;
  /** How many reads one launch may need at worst. */
  readonly readsPerLaunch: number;
  readonly memory: Memory;
  private readonly context: Handle;
  private readonly queue: Handle;
  private readonly programs = new Map<ProgramSource, Program>();

  constructor(readonly description: DeviceDescription) {
    this.context = create("clCreateContext", null, 1, [description.handle], null, null);
    this.queue = create("clCreateCommandQueue", this.context, description.handle, 0);
    this.memory = new Memory(this.context, description);
    this.readsPerLaunch = READS_PER_UNIT * Math.max(LEAST_UNITS, description.computeUnits);
  }

  /** The one that all calls of this process share. */
  static of(description: DeviceDescription): Device {
    try {
      if (!opened.has(description.index)) opened.set(description.index, new Device(description));
    } catch (error) {
      throw explained(error, description);
    }
    return opened.get(description.index) as Device;
  }

  has(source: ProgramSource): boolean {
    return this.programs.has(source);
  }

  /** Builds it on first use. */
  program(source: ProgramSource): Program {
    if (!this.has(source)) this.programs.set(source, new Program(this.context, this.queue, this.description, source));
    return this.programs.get(source) as Program;
  }

  /** Runs some work, and then takes back the arrays that it made. */
  async run<Result>(work: (space: Workspace) => Promise<Result>): Promise<Result> {
    const space = new Workspace(this);
    try {
      return await work(space);
    } catch (error) {
      throw this.failed(error);
    } finally {
      space.release();
    }
  }

  /** Gives the error as a user should see it. If the driver has failed, the next `Device.of` starts afresh. */
  failed(error: unknown): unknown {
    if (error instanceof CallFailure && this.isShared) opened.delete(this.description.index);
    return explained(error, this.description);
  }

  /** Whether later calls will use it too. */
  get isShared(): boolean {
    return opened.get(this.description.index) === this;
  }

  /** Overwrites the start of the array. */
  write<Type extends ElementType>({ buffer }: DeviceArray<Type>, values: HostArray<Type>): void {
    if (values.length > 0)
      this.wait("clEnqueueWriteBuffer", buffer.handle, BLOCKING, 0, values.byteLength, values, 0, null, null);
  }

  /** Reads the start of the array, as much as `values` holds. */
  read<Type extends ElementType>(
    { type, length, buffer }: DeviceArray<Type>,
    values: HostArray<Type> = new ELEMENT_TYPES[type](length),
  ): HostArray<Type> {
    if (values.length > 0)
      this.wait("clEnqueueReadBuffer", buffer.handle, BLOCKING, 0, values.byteLength, values, 0, null, null);
    return values;
  }

  fill({ type, length, buffer }: DeviceArray, value: number): void {
    const cell = type === "ulong" ? BigUint64Array.of(BigInt(value)) : ELEMENT_TYPES[type].of(value);
    const bytes = length * cell.byteLength;
    if (bytes > 0)
      call("clEnqueueFillBuffer", this.queue, buffer.handle, cell, cell.byteLength, 0, bytes, 0, null, null);
  }

  finish(): void {
    this.wait("clFinish");
  }

  private wait(name: CallName, ...args: unknown[]): void {
    const started = performance.now();
    call(name, this.queue, ...args);
    this.waitedMilliseconds += performance.now() - started;
  }
}

/** A driver reports a fault at whichever call comes next, so only its status tells what happened. */
function explained(error: unknown, { name }: DeviceDescription): unknown {
  if (!(error instanceof CallFailure)) return error;
  const what = error.code === "too-large" ? `the instance does not fit ${name}` : `${name} has stopped working`;
  return new InputError(`${what} (${error.reason})`, { code: error.code });
}

/** The arrays of one piece of work. */
export class Workspace {
  private readonly buffers = new Set<DeviceBuffer>();
  private readonly inner = new Set<Workspace>();

  /** It is released with `outer`, at the latest. */
  constructor(
    readonly device: Device,
    private readonly outer?: Workspace,
  ) {
    outer?.inner.add(this);
  }

  /** Without a `value` to fill it with, its content is undefined. */
  array<Type extends ElementType>(type: Type, length: number, value?: number): DeviceArray<Type> {
    const array = { type, length, buffer: this.device.memory.take(length * ELEMENT_TYPES[type].BYTES_PER_ELEMENT) };
    this.buffers.add(array.buffer);
    if (value !== undefined) this.device.fill(array, value);
    return array;
  }

  upload<Type extends ElementType>(type: Type, values: HostArray<Type>): DeviceArray<Type> {
    const array = this.array(type, values.length);
    this.device.write(array, values);
    return array;
  }

  /** Commands that are queued already may still use it, since any later use waits for them. */
  free({ buffer }: Pick<DeviceArray, "buffer">): void {
    if (this.buffers.delete(buffer)) this.device.memory.giveBack(buffer);
  }

  release(): void {
    for (const space of this.inner) space.release();
    for (const buffer of this.buffers) this.free({ buffer });
    this.outer?.inner.delete(this);
    if (!this.device.isShared) this.device.memory.trim(0);
  }
}
