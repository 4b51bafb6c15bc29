import { memory } from "#platform";

/** Of the memory that is free when the threads start. */
const SHARE = 0.5;

/** What the runs of all threads may hold together. Where that is too little, the threads with the highest numbers give way. */
export class MemoryBudget {
  /** The limit, and then what each thread holds. A stale figure only delays a decision, so they need no atomic access. */
  private readonly bytes: Float64Array;

  static memoryFor(threads: number, limit = SHARE * memory().free): SharedArrayBuffer {
    const shared = new SharedArrayBuffer(8 * (1 + threads));
    new Float64Array(shared)[0] = limit;
    return shared;
  }

  constructor(
    readonly memory: SharedArrayBuffer,
    private readonly thread: number,
  ) {
    this.bytes = new Float64Array(memory);
  }

  /** Notes what this thread holds, and returns whether that fits beside what those before it hold. */
  allows(held: number): boolean {
    const { bytes, thread } = this;
    bytes[1 + thread] = held;
    let total = 0;
    for (let other = 0; other <= thread; other++) total += bytes[1 + other];
    return total <= bytes[0];
  }
}
