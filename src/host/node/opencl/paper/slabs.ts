import type { Deadline } from "../../../../support/deadline.js";
import { InputError } from "../../../../support/errors.js";
import type { Workspace } from "../device.js";
import type { DeviceArray } from "../memory.js";
import { filesText, type ProgramSource } from "../program.js";

// The layout that tiles.cl describes.
const HEADER_PLANES = 5;
const LANES = 16;

/** Keeps one launch short: a display driver ends long ones, and the deadline is read between them. */
const MAX_SLAB_SETS = 32_768;
const MAX_WORDS_PER_LAUNCH = 2 ** 30;
const MAX_SLAB_BYTES = 2 ** 28;

export const PAPER_KERNELS: ProgramSource = {
  text: filesText("paper/tiles.cl", "paper/pack.cl", "paper/supersede.cl", "paper/dominate.cl"),
  constants: { HEADER_PLANES, LANES },
  groupSize: 128,
};

/** One step's work. The kernels find their further arguments in `sets`. */
export interface Comparison {
  readonly kernel: "supersede" | "dominate";
  readonly sets: object;
  /** How many sets are live, how many elements, and how many of those a set has on average. */
  readonly setCount: number;
  readonly universe: number;
  readonly meanSize: number;
}

interface Slab {
  readonly slab: DeviceArray<"uint">;
  readonly stride: number;
  /** The places of its sets in their order. */
  readonly first: number;
  readonly length: number;
}

function strideOf(count: number): number {
  // An odd number of cache lines keeps the planes of one set from falling into the same cache set.
  return LANES * (Math.ceil(count / LANES) | 1);
}

/** At worst each pair of sets is compared in full, which reads the blocks where one of them has members. */
function setsPerLaunch(meanSize: number, words: number): number {
  const wordsPerPair = Math.min(words, meanSize * Math.ceil(words / 32));
  return Math.min(MAX_SLAB_SETS, LANES * Math.ceil(Math.sqrt(MAX_WORDS_PER_LAUNCH / wordsPerPair) / LANES));
}

/** Two slabs of the incidence matrix, which the device packs from its lists. */
export class Slabs {
  private readonly arrays: DeviceArray<"uint">[] = [];

  constructor(private readonly space: Workspace) {}

  /** Compares each slab with itself and with every earlier one. If the deadline cuts it short, some counts in `missing` stay too high. */
  async compareAll(comparison: Comparison, deadline: Deadline): Promise<void> {
    const { device } = this.space;
    const { kernel, sets, setCount } = comparison;
    const words = Math.ceil(comparison.universe / 32);
    const capacity = Math.min(this.capacity(words), setsPerLaunch(comparison.meanSize, words));
    const pack = (which: number, first: number): Slab =>
      this.pack(which, sets, words, first, Math.min(capacity, setCount - first));
    for (let ownFirst = 0; ownFirst < setCount; ownFirst += capacity) {
      const own = pack(0, ownFirst);
      for (let otherFirst = 0; otherFirst <= ownFirst; otherFirst += capacity) {
        // Only a step of several launches is long enough for the clock to matter.
        if (ownFirst > 0) device.finish();
        if (await deadline.shouldStop()) return;
        const others = otherFirst === ownFirst ? own : pack(1, otherFirst);
        const ours = { own: own.slab, ownStride: own.stride, ownFirst, ownCount: own.length };
        const theirs = { others: others.slab, otherStride: others.stride, otherFirst, otherCount: others.length };
        device.program(PAPER_KERNELS).launch(kernel, own.length, ours, theirs, { words }, sets);
      }
    }
  }

  /** How many sets fit one slab. */
  private capacity(words: number): number {
    const { name, maxAllocationBytes, memoryBytes } = this.space.device.description;
    const bytes = Math.min(MAX_SLAB_BYTES, maxAllocationBytes, memoryBytes / 8);
    const lines = Math.floor(bytes / (4 * LANES * (HEADER_PLANES + words)));
    if (lines < 1) throw new InputError(`one row of the incidence matrix does not fit ${name}`, { code: "too-large" });
    return LANES * ((lines - 1) | 1);
  }

  private pack(which: number, sets: object, words: number, first: number, length: number): Slab {
    const { arrays, space } = this;
    const stride = strideOf(length);
    const size = (HEADER_PLANES + words) * stride;
    if ((arrays[which]?.length ?? 0) < size) {
      if (arrays[which]) space.free(arrays[which]);
      arrays[which] = space.array("uint", size);
    }
    const slab = { slab: { ...arrays[which], length: size }, stride, first, length };
    space.device.fill(slab.slab, 0);
    space.device.program(PAPER_KERNELS).launch("packSlab", length, slab, { words }, sets);
    return slab;
  }
}
