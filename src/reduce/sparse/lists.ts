import type { Arena } from "./arena.js";

/** The `size` of a deleted vertex or edge. */
export const DELETED = -1;

/** One of 32 bits, spread by Fibonacci hashing so that runs of indices do not collide. */
export function signatureBit(index: number): number {
  return 1 << (Math.imul(index, 0x9e3779b1) >>> 27);
}

// The fields of one list stand together, so that on a large instance they cost one cache miss and not four.
const START = 0;
const END = 1;
const SIZE = 2;
const SIGNATURE = 3;

/**
 * One side of the incidence structure: the vertices of each edge, or the edges of each vertex.
 *
 * List i is `items[start(i) .. end(i))`. Deletion is lazy: a list may still name deleted members, and `size(i)`
 * counts the live ones. `signature(i)` has the bit of every live member, and perhaps stale bits too, so it can
 * rule out that i contains something. It is 0 once i is deleted.
 */
export class Lists {
  readonly count: number;
  private readonly fields: Int32Array;
  /** Lists that grow move to the free space from here on. */
  private used: number;

  constructor(
    offsets: Int32Array,
    public items: Int32Array,
    arena: Arena,
  ) {
    this.count = offsets.length - 1;
    this.fields = describeLists(offsets, items, arena.ints(4 * this.count));
    this.used = items.length;
  }

  start(list: number): number {
    return this.fields[(list << 2) | START];
  }

  end(list: number): number {
    return this.fields[(list << 2) | END];
  }

  size(list: number): number {
    return this.fields[(list << 2) | SIZE];
  }

  signature(list: number): number {
    return this.fields[(list << 2) | SIGNATURE];
  }

  /** Counts one member out, and returns the new size. */
  shrink(list: number): number {
    return --this.fields[(list << 2) | SIZE];
  }

  /** Drops the deleted members of a live list, in order, and makes its signature exact. Returns its new end. */
  compact(list: number, members: Lists): number {
    const end = this.end(list);
    return end - this.start(list) === this.size(list) ? end : this.dropDeleted(list, members);
  }

  private dropDeleted(list: number, members: Lists): number {
    const { items } = this;
    let kept = this.start(list);
    let bits = 0;
    for (let at = kept, end = this.end(list); at < end; at++) {
      const member = items[at];
      if (members.size(member) === DELETED) continue;
      items[kept++] = member;
      bits |= signatureBit(member);
    }
    this.fields[(list << 2) | END] = kept;
    this.fields[(list << 2) | SIGNATURE] = bits;
    return kept;
  }

  /** A copy of the live members, for rules off the hot path. */
  liveMembers(list: number, members: Lists): number[] {
    const live: number[] = [];
    for (let at = this.start(list), end = this.compact(list, members); at < end; at++) live.push(this.items[at]);
    return live;
  }

  /** Needs the list in ascending order. */
  contains(list: number, member: number): boolean {
    const { items } = this;
    let low = this.start(list);
    let high = this.end(list);
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (items[middle] === member) return true;
      if (items[middle] < member) low = middle + 1;
      else high = middle;
    }
    return false;
  }

  /** Whether `outer` names every member of the compacted list `inner`. Needs both in ascending order. */
  containsAll(outer: number, inner: number): boolean {
    const { items } = this;
    const innerEnd = this.end(inner);
    const outerEnd = this.end(outer);
    let outerAt = this.start(outer);
    const searchPays = outerEnd - outerAt > 16 * this.size(inner);
    for (let at = this.start(inner); at < innerEnd; at++) {
      const member = items[at];
      if (searchPays) {
        if (!this.contains(outer, member)) return false;
        continue;
      }
      while (outerAt < outerEnd && items[outerAt] < member) outerAt++;
      if (outerAt === outerEnd || items[outerAt++] !== member) return false;
    }
    return true;
  }

  /** Adds a member, keeping an ascending list ascending. This may replace `items`. */
  insert(list: number, member: number): void {
    const length = this.end(list) - this.start(list);
    if (this.used + length + 1 > this.items.length) {
      const larger = new Int32Array(Math.ceil(1.5 * (this.used + length + 1)));
      larger.set(this.items);
      this.items = larger;
    }
    const { items } = this;
    if (this.end(list) !== this.used) {
      items.copyWithin(this.used, this.start(list), this.end(list));
      this.fields[(list << 2) | START] = this.used;
      this.used += length;
    }
    let at = this.used++;
    for (; at > this.start(list) && items[at - 1] > member; at--) items[at] = items[at - 1];
    items[at] = member;
    this.fields[(list << 2) | END] = this.used;
    this.fields[(list << 2) | SIZE]++;
    this.fields[(list << 2) | SIGNATURE] |= signatureBit(member);
  }

  markDeleted(list: number): void {
    this.fields[(list << 2) | SIZE] = DELETED;
    this.fields[(list << 2) | SIGNATURE] = 0;
  }

  sizes(): Int32Array {
    const sizes = new Int32Array(this.count);
    for (let list = 0; list < sizes.length; list++) sizes[list] = this.size(list);
    return sizes;
  }

  liveLists(arena: Arena): Int32Array {
    const live = arena.ints(this.count);
    let count = 0;
    for (let list = 0; list < live.length; list++) {
      live[count] = list;
      count += 1 + (this.size(list) >> 31);
    }
    return live.slice(0, count);
  }
}

function describeLists(offsets: Int32Array, items: Int32Array, fields: Int32Array): Int32Array {
  for (let list = 0; list < offsets.length - 1; list++) {
    const start = offsets[list];
    const end = offsets[list + 1];
    let bits = 0;
    for (let at = start; at < end; at++) bits |= signatureBit(items[at]);
    fields[(list << 2) | START] = start;
    fields[(list << 2) | END] = end;
    fields[(list << 2) | SIZE] = end - start;
    fields[(list << 2) | SIGNATURE] = bits;
  }
  return fields;
}
