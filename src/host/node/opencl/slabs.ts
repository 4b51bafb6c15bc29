import type { Deadline } from "../../../support/deadline.js";
import { InputError } from "../../../support/errors.js";
import { call, create, type Handle, HandleScope, setKernelArguments } from "./binding.js";
import type { Kernel, Program } from "./program.js";

// The layout that tiles.cl describes.
const PLANE = { blocks: 0, even: 1, demand: 3, slack: 4 } as const;
const HEADER_PLANES = 5;
const LANES = 16;

/** Keeps one launch short: a display driver ends long ones, and the deadline is read between them. */
const MAX_SLAB_SETS = 32_768;
const MAX_WORDS_PER_LAUNCH = 2 ** 30;
const MAX_SLAB_BYTES = 2 ** 28;
const MEM = { readWrite: 1, readOnly: 4, copyHostPointer: 32 } as const;

/** Sets over `universe` elements: set i is `items[offsets[i] .. offsets[i + 1])`. */
export interface SetFamily {
  readonly offsets: Int32Array;
  readonly items: Int32Array;
  readonly universe: number;
  readonly demands?: Int32Array;
}

export interface Comparison {
  readonly kernel: Kernel;
  /** The kernel's arguments after SLAB_ARGUMENTS. */
  readonly extraArguments: readonly number[];
  readonly family: SetFamily;
  /** The sets, in an order where only an earlier one can remove a later one. */
  readonly order: Int32Array;
  /** By place in `order`: how many such sets it takes. The kernel counts these down. */
  readonly missing: Int32Array;
}

function strideOf(count: number): number {
  // An odd number of cache lines keeps the planes of one set from falling into the same cache set.
  return LANES * (Math.ceil(count / LANES) | 1);
}

function packSlab({ offsets, items, demands }: SetFamily, sets: Int32Array, words: number): Int32Array {
  const stride = strideOf(sets.length);
  const slab = new Int32Array((HEADER_PLANES + words) * stride);
  const blockWords = Math.ceil(words / 32);
  for (let column = 0; column < sets.length; column++) {
    const set = sets[column];
    for (let at = offsets[set]; at < offsets[set + 1]; at++) {
      const word = items[at] >> 5;
      const bit = 1 << items[at];
      slab[(HEADER_PLANES + word) * stride + column] |= bit;
      slab[(PLANE.even + (word & 1)) * stride + column] |= bit;
      slab[PLANE.blocks * stride + column] |= 1 << (word / blockWords);
    }
    if (demands === undefined) continue;
    slab[PLANE.demand * stride + column] = demands[set];
    slab[PLANE.slack * stride + column] = offsets[set + 1] - offsets[set] - demands[set];
  }
  return slab;
}

/** At worst each pair of sets is compared in full, which reads the blocks where one of them has members. */
function setsPerLaunch({ offsets, items }: SetFamily, words: number): number {
  const wordsPerPair = Math.min(words, (items.length / Math.max(1, offsets.length - 1)) * Math.ceil(words / 32));
  return Math.min(MAX_SLAB_SETS, LANES * Math.ceil(Math.sqrt(MAX_WORDS_PER_LAUNCH / wordsPerPair) / LANES));
}

/** How many sets fit one buffer, with two such buffers on the device at a time. */
function slabCapacity({ device }: Program, words: number): number {
  const bytes = Math.min(MAX_SLAB_BYTES, device.maxAllocationBytes, device.memoryBytes / 4);
  const lines = Math.floor(bytes / (4 * LANES * (HEADER_PLANES + words)));
  if (lines < 1)
    throw new InputError(`one row of the incidence matrix does not fit ${device.name}; use the sparse engine`, {
      code: "too-large",
    });
  return LANES * ((lines - 1) | 1);
}

function upload(program: Program, scope: HandleScope, access: number, data: Int32Array): Handle {
  const buffer = create("clCreateBuffer", program.context, access | MEM.copyHostPointer, data.byteLength, data);
  return scope.own("clReleaseMemObject", buffer);
}

/** Compares each slab with itself and with every earlier one. If the deadline cuts it short, some counts stay too high. */
export async function compareAll(program: Program, comparison: Comparison, deadline: Deadline): Promise<void> {
  const { kernel, family, order, missing } = comparison;
  const words = Math.ceil(family.universe / 32);
  const capacity = Math.min(slabCapacity(program, words), setsPerLaunch(family, words));
  const [ownScope, otherScope] = [new HandleScope(), new HandleScope()];
  const slabArguments = (scope: HandleScope, first: number): [Handle, number, number] => {
    const sets = order.subarray(first, first + capacity);
    return [upload(program, scope, MEM.readOnly, packSlab(family, sets, words)), strideOf(sets.length), sets.length];
  };
  try {
    for (let first = 0; first < order.length; first += capacity) {
      const own = slabArguments(ownScope, first);
      const counts = missing.subarray(first, first + capacity);
      const countBuffer = upload(program, ownScope, MEM.readWrite, counts);
      const workItems = Math.ceil(counts.length / kernel.groupSize) * kernel.groupSize;
      for (let otherFirst = 0; otherFirst <= first; otherFirst += capacity) {
        if (await deadline.shouldStop()) return;
        const others = otherFirst === first ? own : slabArguments(otherScope, otherFirst);
        setKernelArguments(kernel.handle, [
          ...own,
          ...others,
          first - otherFirst,
          words,
          countBuffer,
          ...comparison.extraArguments,
        ]);
        call(
          "clEnqueueNDRangeKernel",
          program.queue,
          kernel.handle,
          1,
          null,
          [workItems],
          [kernel.groupSize],
          0,
          null,
          null,
        );
        call("clEnqueueReadBuffer", program.queue, countBuffer, 1, 0, counts.byteLength, counts, 0, null, null);
        otherScope.release();
      }
      ownScope.release();
    }
  } finally {
    otherScope.release();
    ownScope.release();
  }
}
