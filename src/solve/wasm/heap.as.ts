// AssemblyScript: vertices, in the order of keys that change.
import { Ints, ints } from "./arrays.as";

const ABSENT = -1;

/** A binary heap with the least key on top. Most changes of a key are small, and move it by a place or none. */
@final
export class Heap {
  size: i32 = 0;
  /** From index 1. */
  private readonly vertices: Ints;
  private readonly keys: StaticArray<u64>;
  private readonly place: Ints;

  constructor(capacity: i32) {
    this.vertices = ints(capacity + 2);
    this.keys = new StaticArray<u64>(capacity + 2);
    this.place = ints(capacity, ABSENT);
  }

  /** The first vertex other than `spared`, or -1. */
  @inline
  firstExcept(spared: i32): i32 {
    if (this.size > 0 && this.vertices[1] !== spared) return this.vertices[1];
    return this.size < 2 ? -1 : this.vertices[2 + <i32>(this.size > 2 && this.keys[3] < this.keys[2])];
  }

  /** In no particular order, from 0. */
  at(index: i32): i32 {
    return this.vertices[index + 1];
  }

  /** Adds the vertex, or changes its key. */
  set(vertex: i32, key: u64): void {
    this.settle(vertex, key, this.place[vertex] === ABSENT ? ++this.size : this.place[vertex]);
  }

  delete(vertex: i32): void {
    const at = this.place[vertex];
    if (at === ABSENT) return;
    const last = this.size--;
    if (at < last) this.settle(this.vertices[last], this.keys[last], at);
    this.place[vertex] = ABSENT;
  }

  private settle(vertex: i32, key: u64, from: i32): void {
    const keys = this.keys;
    let at = from;
    for (; at > 1 && keys[at >> 1] > key; at >>= 1) this.put(this.vertices[at >> 1], keys[at >> 1], at);
    for (let child = 2 * at; at >= from && child <= this.size; child = 2 * at) {
      child += <i32>(keys[child + 1] < keys[child]) & <i32>(child < this.size);
      if (keys[child] >= key) break;
      this.put(this.vertices[child], keys[child], at);
      at = child;
    }
    this.put(vertex, key, at);
  }

  @inline
  private put(vertex: i32, key: u64, at: i32): void {
    this.vertices[at] = vertex;
    this.keys[at] = key;
    this.place[vertex] = at;
  }
}
