import { MODULES } from "#modules";
import { fromBase64 } from "#platform";
import { messageOf } from "./errors.js";

const PAGE_BYTES = 65_536;
/** Larger memory is not worth holding on to: the work in it dwarfs the start. */
const MAX_SPARE_BYTES = 2 ** 25;

/** Why WebAssembly gets no memory under a limit such as `ulimit -v`, and the cure. */
export const NO_ADDRESS_SPACE =
  "the process's address space is limited, and each WebAssembly instance reserves 10 GB of it without using them. " +
  "Lift the limit (ulimit -v), or set NODE_OPTIONS=--disable-wasm-trap-handler";

/** V8 has no error of its own for that. */
export function lacksAddressSpace(error: unknown): boolean {
  return /Cannot allocate Wasm memory|WebAssembly\.Memory\(\): could not allocate/.test(messageOf(error));
}

const compiled = new Map<string, WebAssembly.Module>();

/** The module that was built from `src/<name>.as.ts`. */
export function moduleOf(name: string): WebAssembly.Module {
  if (!compiled.has(name)) compiled.set(name, new WebAssembly.Module(fromBase64(MODULES[name])));
  return compiled.get(name) as WebAssembly.Module;
}

export interface Kernels<Exports> {
  readonly exports: Exports;
  readonly buffer: ArrayBuffer;
}

/**
 * Starting a module costs more than a small job does, so each job leaves its instance to the next.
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
