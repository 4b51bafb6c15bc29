import { crossover } from "../crossover.js";
import { Prices } from "../prices.js";
import { LEFT_OUT, type Subproblem, TAKEN } from "../subproblem.js";
import { SharedExtreme } from "./shared-extreme.js";

// The header's counts. LOCK is its holder's number plus 1, and VERSION counts the changes to all that the lock guards.
const [LOCK, VERSION, PROVER, SOLUTIONS, FIXINGS, PRICE_BYTES] = [0, 1, 2, 3, 4, 5];
const HEADER_BYTES = 64;
/** Room for prices with their cuts, by the part's size. Pages that nothing writes to take no memory. */
const PRICE_BYTES_PER_ITEM = 512;
const MOST_PRICE_BYTES = 2 ** 30;

/**
 * The best that any thread knows of a part, as one of them sees it. Each has its own copy of the part, which checks a solution
 * like any other. No thread relays for another, and none waits: one that finds the lock taken tries again after its next turn.
 *
 * A bound holds whoever reads it, since it never exceeds its writer's target. A fixed vertex holds only below that target, so it is
 * written and read together with the solution.
 */
export class Board {
  private readonly header: Int32Array;
  private readonly bound: SharedExtreme;
  private readonly ceiling: SharedExtreme;
  private readonly objective: SharedExtreme;
  private readonly priceBound: SharedExtreme;
  private readonly incumbent: Int32Array;
  /** By vertex: the states that it was fixed to, as bits. */
  private readonly fixed: Uint8Array;
  private readonly prices: Uint8Array;
  private ownPrices = new Uint8Array(0);
  /** The header's counts as of this thread's last reading, and how many of its own fixed vertices are on the board. */
  private seen = { version: 0, solutions: 0, fixings: 0, fixedCount: 0 };

  static memoryFor({ graph }: Subproblem): SharedArrayBuffer {
    const items = graph.vertexCount + graph.edgeCount + graph.edgeVertices.length;
    const priceBytes = Math.min(MOST_PRICE_BYTES, PRICE_BYTES_PER_ITEM * items);
    return new SharedArrayBuffer(HEADER_BYTES + 5 * graph.vertexCount + priceBytes);
  }

  constructor(
    memory: SharedArrayBuffer,
    private readonly part: Subproblem,
    private readonly thread: number,
  ) {
    const { vertexCount } = part.graph;
    this.header = new Int32Array(memory, 0, 8);
    this.bound = new SharedExtreme(memory, 32, "highest");
    this.ceiling = new SharedExtreme(memory, 40, "least");
    this.objective = new SharedExtreme(memory, 48, "least");
    this.priceBound = new SharedExtreme(memory, 56, "highest");
    this.incumbent = new Int32Array(memory, HEADER_BYTES, vertexCount);
    this.fixed = new Uint8Array(memory, HEADER_BYTES + 4 * vertexCount, vertexCount);
    this.prices = new Uint8Array(memory, HEADER_BYTES + 5 * vertexCount);
  }

  /** Whether the part has something that the others have yet to see. */
  get hasNews(): boolean {
    const { objective, fixedCount } = this.part;
    return objective < this.objective.value || fixedCount > this.seen.fixedCount || this.newPrices !== undefined;
  }

  /** Whether the others have something that the part has yet to see. */
  get isUnread(): boolean {
    return Atomics.load(this.header, VERSION) !== this.seen.version;
  }

  /** Brings the part and the board in step. `prover` stands for the method behind the part's bound, and so does the result. */
  exchange(prover: number): number {
    const { part, header } = this;
    if (this.isUnread) this.read();
    this.ceiling.put(part.ceiling);
    if (this.hasNews) this.locked(() => this.write());
    // The prover comes first, so that whoever sees the bound finds it.
    if (part.lowerBound > this.bound.value) Atomics.store(header, PROVER, prover);
    this.bound.put(part.lowerBound);
    const before = part.lowerBound;
    part.lowerCeiling(this.ceiling.value);
    part.raiseBound(this.bound.value);
    return part.lowerBound > before ? Atomics.load(header, PROVER) : prover;
  }

  /** For a thread that has failed. All that it may have left half written is checked by its readers, or lacks its mark. */
  unlockFor(thread: number): void {
    Atomics.compareExchange(this.header, LOCK, thread + 1, 0);
  }

  private get newPrices(): Prices | undefined {
    const { prices } = this.part;
    const isNew = prices && prices.bound > this.priceBound.value && prices.bytes.length <= this.prices.length;
    return isNew ? prices : undefined;
  }

  private locked<Result>(work: () => Result): Result | undefined {
    if (Atomics.compareExchange(this.header, LOCK, 0, this.thread + 1) !== 0) return undefined;
    try {
      return work();
    } finally {
      Atomics.store(this.header, LOCK, 0);
    }
  }

  private write(): void {
    const { part, header, seen, newPrices } = this;
    const isUpToDate = header[VERSION] === seen.version;
    if (part.objective < this.objective.value) {
      this.incumbent.set(part.incumbent);
      this.objective.put(part.objective);
      seen.solutions = ++header[SOLUTIONS];
    }
    if (part.fixed && part.fixedCount > seen.fixedCount) {
      for (let vertex = 0; vertex < part.fixed.length; vertex++) this.fixed[vertex] |= part.fixed[vertex];
      seen.fixedCount = part.fixedCount;
      header[FIXINGS]++;
    }
    if (newPrices) {
      header[PRICE_BYTES] = 0;
      this.prices.set(newPrices.bytes);
      this.priceBound.put(newPrices.bound);
      header[PRICE_BYTES] = newPrices.bytes.length;
    }
    const version = Atomics.add(header, VERSION, 1) + 1;
    if (isUpToDate && header[FIXINGS] === seen.fixings) seen.version = version;
  }

  /** Only the copying holds the lock. */
  private read(): void {
    const { part, seen } = this;
    const { incumbent, fixed, prices } = this.locked(() => this.copyNews()) ?? {};
    if (incumbent) {
      const merged = part.objective < Infinity && crossover(part, incumbent);
      if (merged) part.offer(merged);
      part.offer(incumbent);
    }
    if (prices) part.offerPrices(prices);
    if (fixed === undefined) return;
    const hadNews = part.fixedCount > seen.fixedCount;
    part.lowerCeiling(this.ceiling.value);
    for (let vertex = 0; vertex < fixed.length; vertex++) {
      if (fixed[vertex] & LEFT_OUT) part.fix(vertex, LEFT_OUT);
      if (fixed[vertex] & TAKEN) part.fix(vertex, TAKEN);
    }
    if (!hadNews) seen.fixedCount = part.fixedCount;
  }

  private copyNews(): { incumbent?: Int32Array; fixed?: Uint8Array; prices?: Prices } {
    const { header, seen, part } = this;
    const hasPrices = header[PRICE_BYTES] > 0 && this.priceBound.value > (part.prices?.bound ?? 0);
    const news = {
      incumbent: header[SOLUTIONS] !== seen.solutions ? this.incumbent.slice() : undefined,
      fixed: header[FIXINGS] !== seen.fixings ? this.fixed.slice() : undefined,
      prices: hasPrices ? this.copyPrices(header[PRICE_BYTES]) : undefined,
    };
    Object.assign(seen, { version: header[VERSION], solutions: header[SOLUTIONS], fixings: header[FIXINGS] });
    return news;
  }

  /** They come many times a second, and replace the last ones. Left to the collector, those would pile up on every thread. */
  private copyPrices(length: number): Prices {
    if (this.ownPrices.length < length) this.ownPrices = new Uint8Array(2 * length);
    this.ownPrices.set(this.prices.subarray(0, length));
    return new Prices(this.priceBound.value, this.ownPrices.subarray(0, length));
  }
}
