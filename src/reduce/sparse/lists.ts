/** The `size` of a deleted vertex or edge. */
export const DELETED = -1;

/** One of 32 bits, spread by Fibonacci hashing so that runs of indices do not collide. */
export function signatureBit(index: number): number {
  return 1 << (Math.imul(index, 0x9e3779b1) >>> 27);
}

/**
 * One side of the incidence structure: the vertices of each edge, or the edges of each vertex.
 *
 * List i is `items[start[i] .. end[i])`. Deletion is lazy: a list may still name deleted members, and `size[i]`
 * counts the live ones. `signature[i]` has the bit of every live member, and perhaps stale bits too, so it can
 * rule out that i contains something. It is 0 once i is deleted.
 */
export class Lists {
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly size: Int32Array;
  readonly signature: Int32Array;
  /** Lists that grow move to the free space from here on. */
  private used: number;

  constructor(
    offsets: Int32Array,
    public items: Int32Array,
  ) {
    const count = offsets.length - 1;
    const size = new Int32Array(count);
    const signature = new Int32Array(count);
    for (let list = 0; list < count; list++) {
      const end = offsets[list + 1];
      let bits = 0;
      for (let at = offsets[list]; at < end; at++) bits |= signatureBit(items[at]);
      size[list] = end - offsets[list];
      signature[list] = bits;
    }
    this.start = offsets.slice(0, count);
    this.end = offsets.slice(1);
    this.size = size;
    this.signature = signature;
    this.used = items.length;
  }

  /** Drops the deleted members of a live list, in order, and makes its signature exact. Returns its new end. */
  compact(list: number, members: Lists): number {
    const { items } = this;
    const end = this.end[list];
    let kept = this.start[list];
    if (end - kept === this.size[list]) return end;
    const memberSize = members.size;
    let bits = 0;
    for (let at = kept; at < end; at++) {
      const member = items[at];
      if (memberSize[member] === DELETED) continue;
      items[kept++] = member;
      bits |= signatureBit(member);
    }
    this.end[list] = kept;
    this.signature[list] = bits;
    return kept;
  }

  /** A copy of the live members, for rules off the hot path. */
  liveMembers(list: number, members: Lists): number[] {
    const live: number[] = [];
    for (let at = this.start[list], end = this.compact(list, members); at < end; at++) live.push(this.items[at]);
    return live;
  }

  /** Needs the list in ascending order. */
  contains(list: number, member: number): boolean {
    const { items } = this;
    let low = this.start[list];
    let high = this.end[list];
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
    const innerEnd = this.end[inner];
    const outerEnd = this.end[outer];
    let outerAt = this.start[outer];
    const searchPays = outerEnd - outerAt > 16 * this.size[inner];
    for (let at = this.start[inner]; at < innerEnd; at++) {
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
    const length = this.end[list] - this.start[list];
    if (this.used + length + 1 > this.items.length) {
      const larger = new Int32Array(Math.ceil(1.5 * (this.used + length + 1)));
      larger.set(this.items);
      this.items = larger;
    }
    const { items } = this;
    if (this.end[list] !== this.used) {
      items.copyWithin(this.used, this.start[list], this.end[list]);
      this.start[list] = this.used;
      this.used += length;
    }
    let at = this.used++;
    for (; at > this.start[list] && items[at - 1] > member; at--) items[at] = items[at - 1];
    items[at] = member;
    this.end[list] = this.used;
    this.size[list]++;
    this.signature[list] |= signatureBit(member);
  }

  markDeleted(list: number): void {
    this.size[list] = DELETED;
    this.signature[list] = 0;
  }

  liveLists(): Int32Array {
    const { size } = this;
    const live = new Int32Array(size.length);
    let count = 0;
    for (let list = 0; list < size.length; list++) {
      live[count] = list;
      count += 1 + (size[list] >> 31);
    }
    return live.slice(0, count);
  }
}
