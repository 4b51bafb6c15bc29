import { moduleOf } from "./hosted.js";

const PAGE_BYTES = 65_536;
/** Larger memory is not worth holding on to: the work in it dwarfs the start. */
const MAX_SPARE_BYTES = 2 ** 25;

export interface Kernels<Exports> {
  readonly exports: Exports;
  readonly buffer: ArrayBuffer;
}

/**
 * The module that was built from `src/<name>.as.ts`.
 * Starting it costs more than a small job does, so each job leaves its instance to the next.
 */
export class KernelModule<Exports> {
  private spare: Kernels<Exports> | undefined;

  constructor(private readonly name: string) {}

  /** An instance for the caller alone, whose first `bytes` of memory are zero. */
  acquire(bytes: number): Kernels<Exports> {
    const { spare } = this;
    this.spare = undefined;
    if (spare === undefined || spare.buffer.byteLength < bytes) return this.start(bytes);
    new Uint8Array(spare.buffer, 0, bytes).fill(0);
    return spare;
  }

  /** The caller must not use `kernels` afterwards. */
  release(kernels: Kernels<Exports>): void {
    if (kernels.buffer.byteLength <= MAX_SPARE_BYTES) this.spare = kernels;
  }

  private start(bytes: number): Kernels<Exports> {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    const { exports } = new WebAssembly.Instance(moduleOf(this.name), { env: { memory } });
    return { exports: exports as Exports, buffer: memory.buffer };
  }
}
