import type { Arena } from "./arena.js";

/** A first-in, first-out queue of indices that holds each at most once. */
export class WorkList {
  length = 0;
  private head = 0;
  private tail = 0;
  private readonly ring: Int32Array;
  private readonly queued: Uint8Array;

  constructor(capacity: number, arena: Arena) {
    this.ring = arena.ints(capacity);
    this.queued = arena.bytes(capacity);
  }

  /** A list that ignores every push, for a rule that is switched off. */
  static closed(capacity: number, arena: Arena): WorkList {
    const list = new WorkList(capacity, arena);
    list.queued.fill(1);
    return list;
  }

  /** Makes a new list hold every index. The caller writes them, in their order, into the array that this returns. */
  fill(): Int32Array {
    this.queued.fill(1);
    this.length = this.ring.length;
    return this.ring;
  }

  push(item: number): void {
    if (this.queued[item] === 1) return;
    this.queued[item] = 1;
    this.ring[this.tail] = item;
    this.tail = this.tail + 1 === this.ring.length ? 0 : this.tail + 1;
    this.length++;
  }

  pop(): number {
    const item = this.ring[this.head];
    this.head = this.head + 1 === this.ring.length ? 0 : this.head + 1;
    this.length--;
    this.queued[item] = 0;
    return item;
  }
}
