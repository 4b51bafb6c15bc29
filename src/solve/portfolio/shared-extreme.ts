/** Doubles that are not negative have the order of their bits, so those can stand for them in an atomic maximum. */
const bits = new BigInt64Array(1);
const double = new Float64Array(bits.buffer);
const INFINITY_BITS = 0x7ffn << 52n;

/** The highest or the least of the numbers that threads have put in. None may be negative. Zeroed memory means that none has. */
export class SharedExtreme {
  private readonly cell: BigInt64Array;

  constructor(
    memory: SharedArrayBuffer,
    byteOffset: number,
    private readonly keeps: "highest" | "least",
  ) {
    this.cell = new BigInt64Array(memory, byteOffset, 1);
  }

  get value(): number {
    return this.decode(Atomics.load(this.cell, 0));
  }

  /** Returns whether it is the new extreme. */
  put(value: number): boolean {
    double[0] = Math.max(0, value);
    const own = this.keeps === "least" ? INFINITY_BITS - bits[0] : bits[0];
    for (let seen = Atomics.load(this.cell, 0); seen < own; seen = Atomics.load(this.cell, 0))
      if (Atomics.compareExchange(this.cell, 0, seen, own) === seen) return true;
    return false;
  }

  /** Returns the value, and forgets it. */
  take(): number {
    return this.decode(Atomics.exchange(this.cell, 0, 0n));
  }

  private decode(stored: bigint): number {
    bits[0] = this.keeps === "least" ? INFINITY_BITS - stored : stored;
    return double[0];
  }
}
