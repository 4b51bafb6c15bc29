import { SharedExtreme } from "./shared-extreme.js";

/** What `read` gives in place of a length. journal.as.ts has the same numbers. */
export const NO_ENTRY = -1;
export const ENTRIES_LOST = -2;

const HEADER_BYTES = 16;
/** An entry starts with a mark, which is negative and says where it is, and then its length. No other word is negative. */
const [MARK, LENGTH, WORDS] = [0, 1, 2];
/** Positions must fit a word, so a journal that has come this far takes no more. */
const LAST_POSITION = 2 ** 30;

/**
 * What the runs of one method on one part tell each other: lists of numbers that are not negative, which all read in the same order.
 * It is a ring without a lock, so a reader that falls a whole round behind loses entries. This is one reader's view.
 */
export class Journal {
  /** The least target of any writer. An entry may hold only for solutions that beat it. */
  readonly target: SharedExtreme;
  private readonly top: Int32Array;
  private readonly ring: Int32Array;
  private next = 0;

  static memoryFor(words: number): SharedArrayBuffer {
    return new SharedArrayBuffer(HEADER_BYTES + 4 * words);
  }

  constructor(memory: SharedArrayBuffer) {
    this.target = new SharedExtreme(memory, 0, "least");
    this.top = new Int32Array(memory, 8, 1);
    this.ring = new Int32Array(memory, HEADER_BYTES);
  }

  /** False if it has no room. */
  write(words: Int32Array, target: number): boolean {
    const { ring, top } = this;
    if (WORDS + words.length > ring.length || Atomics.load(top, 0) > LAST_POSITION) return false;
    this.target.put(target);
    const start = Atomics.add(top, 0, WORDS + words.length);
    ring[(start + LENGTH) % ring.length] = words.length;
    for (let at = 0; at < words.length; at++) ring[(start + WORDS + at) % ring.length] = words[at];
    Atomics.store(ring, (start + MARK) % ring.length, ~start);
    return true;
  }

  /** Copies the next entry into `words`, and gives its length. One that is too long for them counts as lost. */
  read(words: Int32Array): number {
    const { ring, top, next } = this;
    const isWritten = Atomics.load(ring, (next + MARK) % ring.length) === ~next;
    const length = isWritten ? ring[(next + LENGTH) % ring.length] : NO_ENTRY;
    for (let at = 0; at < Math.min(length, words.length); at++) words[at] = ring[(next + WORDS + at) % ring.length];
    const end = Atomics.load(top, 0);
    const isOverwritten = end - next > ring.length;
    if (isOverwritten) this.next = end;
    else if (isWritten) this.next += WORDS + length;
    return isOverwritten || length > words.length ? ENTRIES_LOST : length;
  }
}
