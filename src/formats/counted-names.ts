const ZERO = 48;

const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

/** Names such as "v1" and "v2" that count up to less than this are found by their number, in far less memory than slots take. */
const MOST_COUNTED = 2 ** 24;

/** The names that are one prefix and a number, as those of large tables mostly are. The first such name sets the prefix. */
export class CountedNames {
  /** By number: 1 + the name's index, or 0. */
  indices = new Int32Array(64);
  private prefix: Uint8Array | undefined = undefined;

  /** -1 for a name of another form. */
  numberOf(bytes: Uint8Array, start: number, end: number): number {
    const prefix = this.prefix ?? this.adopt(bytes, start, end);
    if (prefix === undefined) return -1;
    let at = start + prefix.length;
    if (at >= end || end - at > 8 || (bytes[at] === ZERO && end - at > 1)) return -1;
    for (let place = 0; place < prefix.length; place++) if (bytes[start + place] !== prefix[place]) return -1;
    let number = 0;
    for (; at < end; at++) {
      if (!isDigit(bytes[at])) return -1;
      number = 10 * number + bytes[at] - ZERO;
    }
    if (number >= this.indices.length && number < MOST_COUNTED) this.reach(number);
    return number < MOST_COUNTED ? number : -1;
  }

  private adopt(bytes: Uint8Array, start: number, end: number): Uint8Array | undefined {
    let cut = end;
    while (cut > start && isDigit(bytes[cut - 1])) cut--;
    if (cut < end) this.prefix = Uint8Array.from(bytes.subarray(start, cut));
    return this.prefix;
  }

  private reach(number: number): void {
    const { indices } = this;
    this.indices = new Int32Array(Math.min(MOST_COUNTED, 2 * number));
    this.indices.set(indices);
  }
}
