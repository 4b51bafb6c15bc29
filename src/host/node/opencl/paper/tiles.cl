// What Algorithms 1 and 2 share. Each work-item owns one set (an edge, or a vertex as its set of edges) and counts
// the candidates that remove it. The host has sorted the sets so that only earlier ones can: that is the tie-break.
//
// A slab is a run of sets, stored plane by plane: slab[plane * stride + set]. Neighbouring work-items therefore read
// neighbouring words. The first HEADER_PLANES summarise each set; the rest are its bits. pack.cl writes this layout.
// A stride is a multiple of LANES, the number of candidates that pass the summary test together.

#define PLANE_BLOCKS 0 // Bit b: the set has a member in the b-th 32nd of its words.
#define PLANE_EVEN 1   // The OR of its even words.
#define PLANE_ODD 2    // The OR of its odd words.
#define PLANE_DEMAND 3
#define PLANE_SLACK 4  // Size minus demand.

#define TILE 512 // Candidates in local memory at a time: 10 KB, where OpenCL 1.2 promises 32.

// Whether at most `allowed` members of `inner` lie outside `outer`. It reads only the blocks where `inner` has any.
bool missesAtMost(__global const uint *inner, int innerStride, __global const uint *outer, int outerStride, int words,
                  int allowed) {
  const int blockWords = (words + 31) / 32;
  for (uint blocks = inner[PLANE_BLOCKS * innerStride]; blocks != 0;) {
    const int block = 31 - clz(blocks);
    blocks ^= 1u << block;
    const int end = HEADER_PLANES + min(words, (block + 1) * blockWords);
    for (int plane = HEADER_PLANES + block * blockWords; plane < end; plane++) {
      allowed -= popcount(inner[plane * innerStride] & ~outer[plane * outerStride]);
      if (allowed < 0) return false;
    }
  }
  return true;
}

// The whole group copies the first `planes` planes of a tile. Returns false, for all alike, once none has work left.
bool loadTile(__local uint *tile, __local int *busy, bool hasWork, __global const uint *slab, int stride, int first,
              int planes) {
  if (get_local_id(0) == 0) *busy = 0;
  barrier(CLK_LOCAL_MEM_FENCE);
  if (hasWork) atomic_or(busy, 1);
  for (int at = get_local_id(0); at < min(TILE, stride - first); at += get_local_size(0)) {
    for (int plane = 0; plane < planes; plane++) tile[plane * TILE + at] = slab[plane * stride + first + at];
  }
  barrier(CLK_LOCAL_MEM_FENCE);
  return *busy != 0;
}

uint16 lanesOf(__local const uint *tile, int plane, int at) { return vload16(0, tile + plane * TILE + at); }

// One bit for each lane where a vector comparison came out true.
uint laneMask(int16 passed) {
  const int16 bits = passed & (int16)(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
  const int8 eight = bits.lo | bits.hi;
  const int4 four = eight.lo | eight.hi;
  return four.x | four.y | four.z | four.w;
}

// Removes the lowest bit of a lane mask and returns its place.
int takeLane(uint *lanes) {
  const uint lowest = *lanes & -*lanes;
  *lanes ^= lowest;
  return 31 - clz(lowest);
}
