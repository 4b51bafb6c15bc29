import { SharedExtreme } from "./shared-extreme.js";

/** How many 32-bit words describe a subtree at most. subtrees.as.ts has the same number. */
export const SUBTREE_WORDS = 4096;
/** What `take` gives in place of a length. */
export const NO_SUBTREE = -1;

// The header's counts. PLANTER and a slot's holder are a thread's number plus 1.
const [IS_GROWING, UNFINISHED, OFFERED, PLANTER, HAS_COMPANY] = [0, 1, 2, 3, 4];
const HEADER_WORDS = 8;
// A slot is FREE, on offer, or has a holder.
const [FREE, ON_OFFER] = [0, -1];

/** One method's search trees, one after another, as one thread sees them. A position is a share of the whole tree, in its order. */
export interface Tree {
  /** Copies a subtree into `words`, and gives its length. The length 0 stands for the root of a new tree, of the caller's choice. */
  take(words: Int32Array): number;
  /** Whether another thread would take a part of this one's subtree. */
  readonly isWanted: boolean;
  /** Hands over the end of this thread's subtree, from this position on. */
  give(words: Int32Array, position: number): void;
  /** Says that this thread's subtree has no solution below `bound`. After the last one, gives such a bound for the whole tree. */
  finish(bound: number): number | undefined;
  /** The share of the whole tree that is done, if this thread has come so far. */
  advance(position: number): number;
}

/** For a thread that is alone. */
export const WHOLE_TREE: Tree = {
  take: () => 0,
  isWanted: false,
  give() {},
  finish: (bound) => bound,
  advance: (position) => position,
};

/**
 * Lets threads steal subtrees, without a lock. Each holds at most one, and offers a part of it whenever none is on offer.
 * Invariant: the subtrees in the slots cover all of the tree that is not finished. A slot still describes the parts that its
 * holder has given away, so if the holder is lost, another can search it again.
 */
export class SharedTree implements Tree {
  private readonly counts: Int32Array;
  /** The least bound of the finished subtrees. Each was searched only for solutions that beat its holder's target. */
  private readonly least: SharedExtreme;
  /** By slot. The positions say what is left to do, and serve only forecasts. */
  private readonly holders: Int32Array;
  private readonly lengths: Int32Array;
  private readonly positions: Float64Array;
  private readonly ends: Float64Array;
  private readonly words: Int32Array;
  private held = -1;

  /** Every thread may hold one subtree and offer one at the same moment. */
  static memoryFor(threads: number): SharedArrayBuffer {
    return new SharedArrayBuffer(4 * HEADER_WORDS + 8 + 2 * threads * (24 + 4 * SUBTREE_WORDS));
  }

  constructor(
    memory: SharedArrayBuffer,
    private readonly thread: number,
  ) {
    const first = 4 * HEADER_WORDS + 8;
    const slots = (memory.byteLength - first) / (24 + 4 * SUBTREE_WORDS);
    this.counts = new Int32Array(memory, 0, HEADER_WORDS);
    this.least = new SharedExtreme(memory, 4 * HEADER_WORDS, "least");
    this.positions = new Float64Array(memory, first, slots);
    this.ends = new Float64Array(memory, first + 8 * slots, slots);
    this.holders = new Int32Array(memory, first + 16 * slots, slots);
    this.lengths = new Int32Array(memory, first + 20 * slots, slots);
    this.words = new Int32Array(memory, first + 24 * slots);
  }

  get isWanted(): boolean {
    return Atomics.load(this.counts, OFFERED) <= 0 && Atomics.load(this.counts, HAS_COMPANY) === 1;
  }

  /** Whether other threads may be waiting for this one, to offer them a subtree or to begin the next tree. */
  get isAwaited(): boolean {
    const { counts } = this;
    const mustPlant = Atomics.load(counts, IS_GROWING) === 0 && Atomics.load(counts, PLANTER) === this.thread + 1;
    return this.isWanted && (this.held >= 0 || mustPlant);
  }

  take(words: Int32Array): number {
    const { counts, lengths } = this;
    this.held = this.claim(ON_OFFER);
    if (this.held < 0) return this.plant();
    Atomics.sub(counts, OFFERED, 1);
    words.set(this.words.subarray(this.held * SUBTREE_WORDS, this.held * SUBTREE_WORDS + lengths[this.held]));
    return lengths[this.held];
  }

  give(words: Int32Array, position: number): void {
    const { ends, held } = this;
    const slot = this.claim(FREE);
    if (slot < 0) throw new Error("no slot is free for a subtree");
    this.words.set(words, slot * SUBTREE_WORDS);
    this.describe(slot, words.length, Math.min(position, ends[held]), ends[held]);
    ends[held] = this.positions[slot];
    Atomics.add(this.counts, UNFINISHED, 1);
    this.offer(slot);
  }

  finish(bound: number): number | undefined {
    const { counts, least } = this;
    least.put(bound);
    Atomics.store(this.holders, this.held, FREE);
    this.held = -1;
    if (Atomics.sub(counts, UNFINISHED, 1) > 1) return undefined;
    const whole = least.take();
    Atomics.store(counts, IS_GROWING, 0);
    return whole;
  }

  advance(position: number): number {
    const { holders, positions, ends, held } = this;
    if (held >= 0) positions[held] = position;
    let left = 0;
    for (let slot = 0; slot < holders.length; slot++)
      if (holders[slot] !== FREE) left += Math.max(0, ends[slot] - positions[slot]);
    return Math.max(0, 1 - left);
  }

  /** Offers to the others what a thread holds. That is this one once it has stopped, or one that has failed. */
  abandon(thread = this.thread): void {
    if (thread === this.thread) this.held = -1;
    for (let slot = 0; slot < this.holders.length; slot++)
      if (Atomics.load(this.holders, slot) === thread + 1) this.offer(slot);
    Atomics.compareExchange(this.counts, PLANTER, thread + 1, 0);
  }

  /** One thread begins all trees, since it chooses each by what the one before has cost. */
  private plant(): number {
    const { counts, thread } = this;
    const planter = Atomics.compareExchange(counts, PLANTER, 0, thread + 1) || thread + 1;
    if (planter !== thread + 1 || Atomics.compareExchange(counts, IS_GROWING, 0, 1) !== 0) {
      Atomics.store(counts, HAS_COMPANY, 1);
      return NO_SUBTREE;
    }
    Atomics.store(counts, UNFINISHED, 1);
    this.held = this.claim(FREE);
    this.describe(this.held, 0, 0, 1);
    return 0;
  }

  /** A slot in this state, which this thread now holds, or -1. */
  private claim(state: number): number {
    for (let slot = 0; slot < this.holders.length; slot++)
      if (Atomics.compareExchange(this.holders, slot, state, this.thread + 1) === state) return slot;
    return -1;
  }

  private describe(slot: number, length: number, position: number, end: number): void {
    this.lengths[slot] = length;
    this.positions[slot] = position;
    this.ends[slot] = end;
  }

  private offer(slot: number): void {
    Atomics.add(this.counts, OFFERED, 1);
    Atomics.store(this.holders, slot, ON_OFFER);
  }
}
