import { Buffer } from "#buffer";
import { inputErrorAt } from "../support/errors.js";
import { CountedNames } from "./counted-names.js";
import { LIMITS, tooLarge } from "./limits.js";
import { type Fields, textOf } from "./records/fields.js";

/** A slot is a key of three words, and then 1 + the name's index, or 0 if it is empty. */
const SLOT = 4;
/** A name of up to this many bytes is its own key, with its length. A longer one has a hash, its length and `LONG`. */
const SHORT_NAME = 11;
const LONG = -1;

function slotHash(a: number, b: number, c: number): number {
  const mixed =
    Math.imul(a ^ (a >>> 15), 0x9e3779b1) +
    Math.imul(b ^ (b >>> 15), 0x85ebca6b) +
    Math.imul(c ^ (c >>> 15), 0xc2b2ae35);
  const twice = Math.imul(mixed ^ (mixed >>> 16), 0x27d4eb2f);
  return twice ^ (twice >>> 15);
}

/** Up to four bytes. */
function wordOf(bytes: Uint8Array, start: number, end: number): number {
  if (end - start >= 4)
    return bytes[start] | (bytes[start + 1] << 8) | (bytes[start + 2] << 16) | (bytes[start + 3] << 24);
  let word = 0;
  for (let at = end - 1; at >= start; at--) word = (word << 8) | bytes[at];
  return word;
}

/**
 * Numbers names as they appear. It looks them up by their bytes, so only a new name becomes a string, and a short one costs one
 * miss of the cache. The slots are at most half full.
 */
export class NameTable {
  readonly names: string[] = [];
  private slots = new Int32Array(64 * SLOT);
  /** Of the name that was last looked up. Rows are often sorted, so the next one tends to be the same. */
  private readonly key = new Int32Array(3);
  private slot = 0;
  private slotsUsed = 0;
  private readonly counted = new CountedNames();
  /** Of that name, or -1 if it is not a counted one. */
  private number = -1;
  /** The bytes of the long names, and for each name where its own start. */
  private spelled = new Uint8Array(1024);
  private spelledLength = 0;
  private readonly starts: number[] = [];
  private scratch = Buffer.alloc(256);

  constructor(
    private readonly file: string,
    private readonly what: "vertices" | "edges",
  ) {}

  indexOf(name: string): number {
    const known = this.find(name);
    return known >= 0 ? known : this.add(name, this.scratch, 0, this.encode(name));
  }

  /** The row must have that column. */
  indexOfCell({ bytes, starts, ends }: Fields, column: number): number {
    const start = starts[column];
    const end = ends[column];
    const known = this.seek(bytes, start, end);
    return known >= 0 ? known : this.add(textOf(bytes, start, end), bytes, start, end);
  }

  /** -1 for a name that has not appeared. */
  find(name: string): number {
    const length = this.encode(name);
    return this.seek(this.scratch, 0, length);
  }

  private encode(name: string): number {
    if (3 * name.length > this.scratch.length) this.scratch = Buffer.alloc(6 * name.length);
    const { scratch } = this;
    for (let at = 0; at < name.length; at++) {
      if (name.charCodeAt(at) >= 0x80) return scratch.write(name);
      scratch[at] = name.charCodeAt(at);
    }
    return name.length;
  }

  private seek(bytes: Uint8Array, start: number, end: number): number {
    this.number = this.counted.numberOf(bytes, start, end);
    return this.number < 0 ? this.seekSlot(bytes, start, end) : this.counted.indices[this.number] - 1;
  }

  /** Leaves `slot` at the name's own, or at the empty one where it belongs. */
  private seekSlot(bytes: Uint8Array, start: number, end: number): number {
    const { key, slots } = this;
    let a = wordOf(bytes, start, end);
    let b = end - start;
    let c = LONG;
    if (end - start > SHORT_NAME) {
      for (let at = start + 4; at < end; at += 4) {
        a = Math.imul(a ^ (a >>> 15), 0x9e3779b1) ^ wordOf(bytes, at, end);
      }
    } else {
      b = wordOf(bytes, start + 4, end);
      c = wordOf(bytes, start + 8, end) | ((end - start) << 24);
    }
    const mask = slots.length - SLOT;
    const isAgain = a === key[0] && b === key[1] && c === key[2] && c !== LONG && slots[this.slot + 3] !== 0;
    if (isAgain) return slots[this.slot + 3] - 1;
    key[0] = a;
    key[1] = b;
    key[2] = c;
    for (let slot = (slotHash(a, b, c) << 2) & mask; ; slot = (slot + SLOT) & mask) {
      const index = slots[slot + 3] - 1;
      const isMatch = slots[slot] === a && slots[slot + 1] === b && slots[slot + 2] === c;
      if (index >= 0 && !(isMatch && (c !== LONG || this.spells(index, bytes, start, end)))) continue;
      this.slot = slot;
      return index;
    }
  }

  /** The lengths are known to agree. */
  private spells(index: number, bytes: Uint8Array, start: number, end: number): boolean {
    const { spelled } = this;
    const shift = this.starts[index] - start;
    for (let at = start; at < end; at++) if (spelled[at + shift] !== bytes[at]) return false;
    return true;
  }

  /** After `seek` has not found it. */
  private add(name: string, bytes: Uint8Array, start: number, end: number): number {
    const { names, slots, slot, key } = this;
    if (names.length === LIMITS[this.what])
      throw inputErrorAt(this.file, undefined, tooLarge(this.what, undefined, LIMITS[this.what]), {
        code: "too-large",
      });
    if (this.number >= 0) {
      this.counted.indices[this.number] = names.push(name);
      return names.length - 1;
    }
    if (end - start > SHORT_NAME) this.store(bytes, start, end);
    for (let word = 0; word < 3; word++) slots[slot + word] = key[word];
    slots[slot + 3] = names.push(name);
    if (2 * SLOT * ++this.slotsUsed > slots.length) this.grow();
    return names.length - 1;
  }

  private store(bytes: Uint8Array, start: number, end: number): void {
    while (this.starts.length <= this.names.length) this.starts.push(this.spelledLength);
    if (this.spelledLength + end - start > this.spelled.length) {
      const larger = new Uint8Array(Math.min(2 ** 32, 2 * (this.spelledLength + end - start)));
      larger.set(this.spelled);
      this.spelled = larger;
    }
    for (let at = start; at < end; at++) this.spelled[this.spelledLength++] = bytes[at];
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - SLOT;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 3] === 0) continue;
      let slot = (slotHash(old[from], old[from + 1], old[from + 2]) << 2) & mask;
      while (slots[slot + 3] !== 0) slot = (slot + SLOT) & mask;
      for (let word = 0; word < SLOT; word++) slots[slot + word] = old[from + word];
    }
    this.slots = slots;
    // `slot` is now another's.
    this.key[2] = LONG;
  }
}
