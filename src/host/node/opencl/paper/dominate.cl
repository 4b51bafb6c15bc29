// Algorithm 2 (MD). missing[j] is how many more dominators vertex j needs; at 0 it is deleted.

int countDominators(__local const uint *tile, int length, __global const uint *vertex, int ownStride,
                    __global const uint *candidates, int otherStride, int words, int wanted) {
  const uint blocks = vertex[PLANE_BLOCKS * ownStride];
  const uint even = vertex[PLANE_EVEN * ownStride];
  const uint odd = vertex[PLANE_ODD * ownStride];
  int found = 0;
  for (int at = 0; at < length; at += LANES) {
    const uint16 outside = (blocks & ~lanesOf(tile, PLANE_BLOCKS, at)) | (even & ~lanesOf(tile, PLANE_EVEN, at)) |
                           (odd & ~lanesOf(tile, PLANE_ODD, at));
    for (uint lanes = laneMask(outside == 0); lanes != 0;) {
      const int other = at + takeLane(&lanes);
      if (other >= length || !missesAtMost(vertex, ownStride, candidates + other, otherStride, words, 0)) continue;
      if (++found == wanted) return found;
    }
  }
  return found;
}

__kernel void dominate(__global const uint *own, int ownStride, int ownFirst, int ownCount, __global const uint *others,
                       int otherStride, int otherFirst, int otherCount, int words, __global const int *order,
                       __global int *missing) {
  __local uint tile[(PLANE_ODD + 1) * TILE];
  __local int busy;
  const int vertex = get_global_id(0);
  const int earlier = min(otherCount, ownFirst - otherFirst + vertex);
  int wanted = vertex < ownCount ? missing[order[ownFirst + vertex]] : 0;
  for (int first = 0;; first += TILE) {
    const bool hasWork = wanted > 0 && first < earlier;
    if (!loadTile(tile, &busy, hasWork, others, otherStride, first, PLANE_ODD + 1)) break;
    if (hasWork) {
      const int length = min(TILE, earlier - first);
      wanted -= countDominators(tile, length, own + vertex, ownStride, others + first, otherStride, words, wanted);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
  }
  if (vertex < ownCount) missing[order[ownFirst + vertex]] = wanted;
}
