/** Beyond this the work dwarfs the allocation, and the memory is too large to hold on to. */
const MAX_BYTES = 2 ** 25;

/**
 * The zeroed arrays of one run, cut from a buffer that the next run uses again.
 * Fresh arrays cost a page fault for every 4 KB, which on a small instance can be half of the run.
 */
export class Arena {
  private static spare: Arena | undefined;
  private buffer = new ArrayBuffer(0);
  /** The bytes that this run has asked for. What does not fit is allocated as usual, and the next run gets more room. */
  private wanted = 0;

  static acquire(): Arena {
    const arena = Arena.spare ?? new Arena();
    Arena.spare = undefined;
    if (arena.wanted > arena.buffer.byteLength) arena.buffer = new ArrayBuffer(2 ** Math.ceil(Math.log2(arena.wanted)));
    arena.wanted = 0;
    return arena;
  }

  /** None of its arrays may be used afterwards. */
  release(): void {
    if (this.wanted <= MAX_BYTES) Arena.spare = this;
  }

  ints(length: number): Int32Array {
    const at = this.reserve(4 * length);
    return at < 0 ? new Int32Array(length) : new Int32Array(this.buffer, at, length).fill(0);
  }

  reals(length: number): Float64Array {
    const at = this.reserve(8 * length);
    return at < 0 ? new Float64Array(length) : new Float64Array(this.buffer, at, length).fill(0);
  }

  bytes(length: number): Uint8Array {
    const at = this.reserve(length);
    return at < 0 ? new Uint8Array(length) : new Uint8Array(this.buffer, at, length).fill(0);
  }

  copyOf(values: Int32Array): Int32Array {
    const copy = this.ints(values.length);
    copy.set(values);
    return copy;
  }

  /** Returns the offset in the buffer, or -1 if there is no room. */
  private reserve(bytes: number): number {
    const at = this.wanted;
    this.wanted += 16 * Math.ceil(bytes / 16);
    return this.wanted <= this.buffer.byteLength ? at : -1;
  }
}
