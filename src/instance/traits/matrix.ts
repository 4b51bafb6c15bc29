import { countUpTo } from "../../support/arrays.js";

export const MISSING = 0;

/** Rows of values, each a code from 1 within its column. Two rows differ in a column if both have a value there, and not the same. */
export class TraitMatrix {
  /** By column: how many values it has. */
  readonly valueCounts: Int32Array;

  constructor(
    readonly rowCount: number,
    readonly columnCount: number,
    /** Row after row. */
    private readonly codes: Int32Array,
  ) {
    this.valueCounts = new Int32Array(columnCount);
    for (let row = 0, at = 0; row < rowCount; row++)
      for (let column = 0; column < columnCount; column++, at++)
        if (codes[at] > this.valueCounts[column]) this.valueCounts[column] = codes[at];
  }

  /** Writes those of `columns` in which the rows differ to `target`, from `at` on. Returns where they end. */
  differences(first: number, second: number, columns: Int32Array, target: Int32Array, at = 0): number {
    const { codes } = this;
    const [one, other] = [first * this.columnCount, second * this.columnCount];
    let end = at;
    for (let index = 0; index < columns.length; index++) {
      const [a, b] = [codes[one + columns[index]], codes[other + columns[index]]];
      target[end] = columns[index];
      end += Number(a !== b) & Number(a !== MISSING) & Number(b !== MISSING);
    }
    return end;
  }

  get allColumns(): Int32Array {
    return countUpTo(this.columnCount);
  }

  /**
   * Visits the pairs that differ in fewer than `least` of these columns, a row against 32 others at a time. If `visit` returns
   * false, the rest of that first row's pairs are passed over.
   */
  forEachClosePair(columns: Int32Array, least: number, visit: (first: number, second: number) => unknown): void {
    const { rowCount } = this;
    const { planes, depths, stride } = this.bitPlanes(columns);
    const reached = new Int32Array(Math.min(least, columns.length + 1));
    const own = new Int32Array(columns.length);
    for (let first = 0; first < rowCount; first++) {
      for (let index = 0; index < own.length; index++)
        own[index] = this.codes[first * this.columnCount + columns[index]];
      for (let word = first >> 5, goesOn = true; goesOn && 32 * word < rowCount; word++) {
        const later = word === first >> 5 ? -2 << (first & 31) : -1;
        const real = 32 * word + 32 > rowCount ? (1 << (rowCount & 31)) - 1 : -1;
        let close = closeRows(own, depths, planes, word * stride, later & real, reached);
        for (; goesOn && close !== 0; close &= close - 1)
          goesOn = visit(first, 32 * word + 31 - Math.clz32(close & -close)) !== false;
      }
    }
  }

  /** For each 32 rows and each column: a word for who has a value, and then one for each bit of the codes less 1. */
  private bitPlanes(columns: Int32Array): { planes: Int32Array; depths: Int32Array; stride: number } {
    const depths = columns.map((column) => 32 - Math.clz32(Math.max(0, this.valueCounts[column] - 1)));
    const stride = depths.reduce((sum, depth) => sum + 1 + depth, 0);
    const planes = new Int32Array(Math.ceil(this.rowCount / 32) * stride);
    for (let row = 0; row < this.rowCount; row++) {
      for (let index = 0, at = (row >> 5) * stride; index < columns.length; at += 1 + depths[index++]) {
        const code = this.codes[row * this.columnCount + columns[index]];
        if (code === MISSING) continue;
        planes[at] |= 1 << row;
        for (let bit = 0; bit < depths[index]; bit++) planes[at + 1 + bit] |= (((code - 1) >> bit) & 1) << row;
      }
    }
    return { planes, depths, stride };
  }
}

/** Those of `rows` that differ from the codes `own` in fewer columns than `reached` is long. `reached[k]` marks more than k. */
function closeRows(
  own: Int32Array,
  depths: Int32Array,
  planes: Int32Array,
  start: number,
  rows: number,
  reached: Int32Array,
): number {
  const last = reached.length - 1;
  for (let level = 0; level <= last; level++) reached[level] = ~rows;
  for (let index = 0, at = start; index < own.length && reached[last] !== -1; at += 1 + depths[index++]) {
    if (own[index] === MISSING) continue;
    let differs = 0;
    for (let bit = 0; bit < depths[index]; bit++) differs |= planes[at + 1 + bit] ^ -(((own[index] - 1) >> bit) & 1);
    differs &= planes[at];
    for (let level = last; level > 0; level--) reached[level] |= reached[level - 1] & differs;
    reached[0] |= differs;
  }
  return ~reached[last];
}
