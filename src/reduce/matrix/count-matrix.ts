import { memory } from "#platform";
import { listLengths, maxOf } from "../../support/arrays.js";
import type { Deadline } from "../../support/deadline.js";
import { InputError } from "../../support/errors.js";

const CLEAR_STEP = 2 ** 22;

/** One side of the hypergraph: list i is `items[offsets[i] .. offsets[i + 1])`. */
export interface Side {
  readonly offsets: Int32Array;
  readonly items: Int32Array;
}

/** The narrowest cell that holds the longest list: the matrices are bound by memory traffic. */
function cellType(side: Side): Uint8ArrayConstructor | Uint16ArrayConstructor | Uint32ArrayConstructor {
  const longest = maxOf(listLengths(side.offsets));
  return longest < 2 ** 8 ? Uint8Array : longest < 2 ** 16 ? Uint16Array : Uint32Array;
}

/** Refuses, before anything is allocated, matrices that this machine cannot hold. */
export function checkMatricesFit(sides: readonly Side[]): void {
  const sizes = sides.map((side) => (side.offsets.length - 1) ** 2 * cellType(side).BYTES_PER_ELEMENT);
  const needed = sizes.reduce((a, b) => a + b, 0);
  const { free: available, longest } = memory();
  const gigabytes = (bytes: number): string => `${(bytes / 1e9).toFixed(1)} GB`;
  if (needed <= available && sizes.every((bytes) => bytes <= longest)) return;
  const limit = needed > available ? `${gigabytes(available)} is free` : `one array holds ${gigabytes(longest)}`;
  throw new InputError(
    `the matrix engine would need ${gigabytes(needed)} of memory, but ${limit}; use the sparse engine`,
    { code: "too-large" },
  );
}

/** The paper's I^E or I^V: cell (i, j) is the size of the intersection of lists i and j. */
export class CountMatrix {
  readonly order: number;
  readonly cells: Uint8Array | Uint16Array | Uint32Array;
  /** The diagonal again, since reading it from `cells` would miss the cache every time. */
  readonly diagonal: Int32Array;
  private readonly members: Int32Array;

  constructor(side: Side) {
    this.order = side.offsets.length - 1;
    this.cells = new (cellType(side))(this.order ** 2);
    this.diagonal = new Int32Array(this.order);
    this.members = new Int32Array(this.order);
  }

  /** The cells are 0 already, but pages that are first written in order cost far less than those first read at random. */
  async clear(deadline: Deadline): Promise<void> {
    for (let at = 0; at < this.cells.length && !(await deadline.shouldStop()); at += CLEAR_STEP)
      this.cells.fill(0, at, at + CLEAR_STEP);
  }

  /** Adds `change` to the cell of each pair in one list of the other side. Removed rows are never read again. */
  addPairs({ offsets, items }: Side, list: number, kept: Uint8Array, change: 1 | -1): void {
    const { cells, order, members } = this;
    let count = 0;
    for (let at = offsets[list]; at < offsets[list + 1]; at++) if (kept[items[at]] === 1) members[count++] = items[at];
    for (let first = 0; first < count; first++) {
      const row = members[first] * order;
      this.diagonal[members[first]] += change;
      for (let second = 0; second < count; second++) cells[row + members[second]] += change;
    }
  }
}
