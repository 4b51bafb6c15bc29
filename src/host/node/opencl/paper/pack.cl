// From the resident lists to slabs. Set i is items[start[i] .. start[i + 1]), and `bits` has each member's place among
// the live ones, or -1 for one that is deleted. `order` lists the live sets.

__kernel void measureSets(int count, __global const int *start, __global const int *items, __global const int *bits,
                          __global int *sizes) {
  const int set = get_global_id(0);
  if (set >= count) return;
  int size = 0;
  for (int at = start[set]; at < start[set + 1]; at++) size += bits[items[at]] >= 0;
  sizes[set] = size;
}

// A vertex needs as many dominators as its edges demand at most.
__kernel void countNeeded(int length, __global const int *order, __global const int *start, __global const int *items,
                          __global const int *bits, __global const int *demands, __global int *missing) {
  const int place = get_global_id(0);
  if (place >= length) return;
  int highest = 0;
  for (int at = start[order[place]]; at < start[order[place] + 1]; at++) {
    if (bits[items[at]] >= 0) highest = max(highest, demands[items[at]]);
  }
  missing[place] = highest;
}

// The slab is all 0 at first.
__kernel void packSlab(__global uint *slab, int stride, int first, int length, int words, __global const int *order,
                       __global const int *start, __global const int *items, __global const int *bits,
                       __global const int *sizes, __global const int *demands, int areEdges) {
  if (get_global_id(0) >= length) return;
  __global uint *column = slab + get_global_id(0);
  const int set = order[first + get_global_id(0)], blockWords = (words + 31) / 32;
  uint blocks = 0, even = 0, odd = 0;
  for (int at = start[set]; at < start[set + 1]; at++) {
    const int bit = bits[items[at]];
    if (bit < 0) continue;
    const uint word = bit / 32, mask = 1u << (bit % 32);
    column[(HEADER_PLANES + word) * stride] |= mask;
    blocks |= 1u << (word / blockWords);
    even |= word % 2 ? 0 : mask;
    odd |= word % 2 ? mask : 0;
  }
  column[PLANE_BLOCKS * stride] = blocks;
  column[PLANE_EVEN * stride] = even;
  column[PLANE_ODD * stride] = odd;
  if (!areEdges) return;
  column[PLANE_DEMAND * stride] = demands[set];
  column[PLANE_SLACK * stride] = sizes[set] - demands[set];
}
