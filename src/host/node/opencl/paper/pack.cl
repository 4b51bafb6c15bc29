// From the resident lists to slabs. Set i is items[start[i] .. start[i + 1]), and `bits` has each member's place among
// the live ones, or -1 for one that is deleted. `order` lists the live sets.

// `missing` says how many others it takes to remove a set. That is one for an edge, and for a vertex its edges' highest demand.
__kernel void measureSets(int count, __global const int *start, __global const int *items, __global const int *bits,
                          __global const int *demands, int areEdges, __global int *sizes, __global int *missing) {
  const int set = get_global_id(0);
  if (set >= count) return;
  int size = 0, highest = 0;
  for (int at = start[set]; at < start[set + 1]; at++) {
    if (bits[items[at]] < 0) continue;
    size++;
    highest = areEdges ? 1 : max(highest, demands[items[at]]);
  }
  sizes[set] = size;
  missing[set] = highest;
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
