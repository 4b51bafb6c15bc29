// Algorithm 1: DP, or SE where `pushing` is 0. missing[j] falls from 1 to 0 if edge j is superseded.
// Edge i supersedes j if |e_i \ e_j| <= f_i - f_j, or, which is the same, if |e_j \ e_i| <= slack_j - slack_i.
// The bits in which two summaries differ bound both sides from below.

int16 atLeastOutside(uint16 blocks, uint16 even, uint16 odd) {
  return as_int16(max(popcount(blocks), popcount(even) + popcount(odd)));
}

bool isSuperseded(__local const uint *tile, int length, __global const uint *edge, int ownStride,
                  __global const uint *candidates, int otherStride, int words, int pushing) {
  const uint blocks = edge[PLANE_BLOCKS * ownStride];
  const uint even = edge[PLANE_EVEN * ownStride];
  const uint odd = edge[PLANE_ODD * ownStride];
  const int demand = edge[PLANE_DEMAND * ownStride];
  const int slack = edge[PLANE_SLACK * ownStride];
  for (int at = 0; at < length; at += LANES) {
    const uint16 otherBlocks = lanesOf(tile, PLANE_BLOCKS, at);
    const uint16 otherEven = lanesOf(tile, PLANE_EVEN, at);
    const uint16 otherOdd = lanesOf(tile, PLANE_ODD, at);
    const int16 theirs = atLeastOutside(otherBlocks & ~blocks, otherEven & ~even, otherOdd & ~odd);
    const int16 ours = atLeastOutside(blocks & ~otherBlocks, even & ~otherEven, odd & ~otherOdd);
    const int16 possible = (theirs <= pushing * (as_int16(lanesOf(tile, PLANE_DEMAND, at)) - demand)) &
                           (ours <= slack - as_int16(lanesOf(tile, PLANE_SLACK, at)));
    for (uint lanes = laneMask(possible); lanes != 0;) {
      const int other = at + takeLane(&lanes);
      if (other >= length) break;
      const int allowed = pushing * ((int)tile[PLANE_DEMAND * TILE + other] - demand);
      if (missesAtMost(candidates + other, otherStride, edge, ownStride, words, allowed)) return true;
    }
  }
  return false;
}

__kernel void supersede(__global const uint *own, int ownStride, int ownFirst, int ownCount,
                        __global const uint *others, int otherStride, int otherFirst, int otherCount, int words,
                        __global const int *order, __global int *missing, int pushing) {
  __local uint tile[HEADER_PLANES * TILE];
  __local int busy;
  const int edge = get_global_id(0);
  const int earlier = min(otherCount, ownFirst - otherFirst + edge);
  bool stays = edge < ownCount && missing[order[ownFirst + edge]] > 0;
  for (int first = 0;; first += TILE) {
    const bool hasWork = stays && first < earlier;
    if (!loadTile(tile, &busy, hasWork, others, otherStride, first, HEADER_PLANES)) break;
    if (hasWork) {
      const int length = min(TILE, earlier - first);
      stays = !isSuperseded(tile, length, own + edge, ownStride, others + first, otherStride, words, pushing);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
  }
  if (edge < ownCount) missing[order[ownFirst + edge]] = stays;
}
