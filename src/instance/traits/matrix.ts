import { countUpTo, sumOf } from "../../support/arrays.js";
import type { Steps } from "../../support/deadline.js";

export const MISSING = 0;
/** Comparing two rows takes as long as so many pairs do in bits. */
const ROWS_PER_COMPARISON = 40;

/** A scan yields after about this many pairs, or words of pairs. */
const PAIRS_PER_STEP = 100_000;
/** Up to this many values in a column, a table finds each row's class, and otherwise a hash. */
const FEW_VALUES = 30;

type PairVisitor = (first: number, second: number) => unknown;

/** By row: the first row with the same values, and the next one or -1. `pairs` counts those within a class. */
interface Classes {
  readonly classOf: Int32Array;
  readonly next: Int32Array;
  readonly pairs: number;
}

/** Rows of values, each a code from 1 within its column. Two rows differ in a column if both have a value there, and not the same. */
export class TraitMatrix {
  /** By column: how many values it has. */
  readonly valueCounts: Int32Array;
  private readonly hasGaps: Uint8Array;

  constructor(
    readonly rowCount: number,
    readonly columnCount: number,
    /** Row after row. */
    private readonly codes: Int32Array,
  ) {
    this.valueCounts = new Int32Array(columnCount);
    this.hasGaps = new Uint8Array(columnCount);
    for (let row = 0, at = 0; row < rowCount; row++)
      for (let column = 0; column < columnCount; column++, at++) {
        if (codes[at] > this.valueCounts[column]) this.valueCounts[column] = codes[at];
        if (codes[at] === MISSING) this.hasGaps[column] = 1;
      }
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

  /** The first of each set of equal rows, and the matrix of those. */
  withoutRepeats(): { rows: Int32Array; matrix: TraitMatrix } {
    const { columnCount } = this;
    const rows = this.classesBy(this.allColumns).classOf.filter((first, row) => first === row);
    const codes = new Int32Array(rows.length * columnCount);
    for (const [at, row] of rows.entries())
      codes.set(this.codes.subarray(row * columnCount, (row + 1) * columnCount), at * columnCount);
    return { rows, matrix: new TraitMatrix(rows.length, columnCount, codes) };
  }

  get allColumns(): Int32Array {
    return countUpTo(this.columnCount);
  }

  /**
   * Visits the pairs that differ in fewer than `least` of these columns. If `visit` returns false, some or all of that first row's
   * further pairs are passed over.
   */
  *forEachClosePair(columns: Int32Array, least: number, visit: PairVisitor): Steps<void> {
    // Such a pair agrees on all of one of that many groups of columns, unless a value is missing.
    const canGroup = least <= columns.length && columns.every((column) => !this.hasGaps[column]);
    const groups = Array.from({ length: canGroup ? least : 0 }, (_, group) =>
      this.classesBy(columns.filter((_, at) => at % least === group)),
    );
    const comparisons = sumOf(groups.map(({ pairs }) => pairs));
    if (canGroup && ROWS_PER_COMPARISON * comparisons < this.rowCount ** 2 / 2)
      yield* this.compareInClasses(groups, columns, visit);
    else yield* this.compareAll(columns, least, visit);
  }

  private classesBy(columns: Int32Array): Classes {
    const { rowCount, columnCount, codes } = this;
    const classOf = new Int32Array(rowCount);
    for (let index = 0, count = 1; index < columns.length && count < rowCount; index++) {
      const [column, width] = [columns[index], this.valueCounts[columns[index]] + 1];
      // Each holds 1 more than a class's first row.
      const firsts: Record<number, number> = width <= FEW_VALUES ? new Int32Array(rowCount * width) : {};
      count = 0;
      for (let row = 0; row < rowCount; row++) {
        const key = classOf[row] * width + codes[row * columnCount + column];
        firsts[key] ||= row + 1;
        classOf[row] = firsts[key] - 1;
        count += Number(classOf[row] === row);
      }
    }
    const [next, latest, sizes] = [-1, -1, 0].map((value) => new Int32Array(rowCount).fill(value));
    let pairs = 0;
    for (let row = rowCount - 1; row >= 0; row--) {
      next[row] = latest[classOf[row]];
      latest[classOf[row]] = row;
      pairs += sizes[classOf[row]]++;
    }
    return { classOf, next, pairs };
  }

  private *compareInClasses(groups: readonly Classes[], columns: Int32Array, visit: PairVisitor): Steps<void> {
    const scratch = new Int32Array(columns.length + 1);
    for (let first = 0, work = 0; first < this.rowCount; first++) {
      if (work > PAIRS_PER_STEP) {
        work = 0;
        yield;
      }
      for (const [group, { next }] of groups.entries()) {
        for (let second = next[first]; second >= 0; second = next[second], work++) {
          if (this.differences(first, second, columns, scratch) >= groups.length) continue;
          const isNew = groups.findIndex(({ classOf }) => classOf[first] === classOf[second]) === group;
          if (isNew && visit(first, second) === false) break;
        }
      }
    }
  }

  /** A row against 32 others at a time. */
  private *compareAll(columns: Int32Array, least: number, visit: PairVisitor): Steps<void> {
    const { rowCount } = this;
    const { planes, depths, stride } = this.bitPlanes(columns);
    const reached = new Int32Array(Math.min(least, columns.length + 1));
    const own = new Int32Array(columns.length);
    const rowsPerStep = Math.ceil((32 * PAIRS_PER_STEP) / rowCount);
    for (let first = 0; first < rowCount; first++) {
      if (first % rowsPerStep === rowsPerStep - 1) yield;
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
