// What the three rules share, and the kernels that change the graph.
//
// No list is ever rewritten. An edge is live while its demand is above 0, and `sizes` counts its live vertices. A vertex is
// live while its entry in `degrees`, which counts its live edges, is 0 or more.
//
// A rule's tests only read that state. They stamp an item with the number of the step, and a later kernel applies those
// verdicts. So the result cannot depend on the order of the work-items. An item is tested again once its size or degree differs
// from the one that it was last tested at, or that was reset to UNTESTED.

#define GONE (-1)
#define UNTESTED (-1)

// The counters come in stripes, each on a cache line of its own, so that few work-groups wait for the same one.
void count(__global uint *counters, int counter, uint amount) {
  atomic_add(counters + (get_group_id(0) % STRIPES) * STRIPE_WORDS + counter, amount);
}

void stamp(__global int *stamps, int item, int step, __global uint *counters) {
  if (atomic_xchg(stamps + item, step) != step) count(counters, VERDICTS, 1);
}

// A test tries some candidates, each against a list. One work-item does a light test at once: then this returns true. A
// heavy one waits in the queue for a team, and one that is too long even for that is left to the host.
bool admit(int item, long candidates, int length, int lightReads, int longestList, __global int *queue,
           __global uint *counters) {
  const long reads = candidates * length;
  if (reads <= lightReads) return true;
  if (candidates > longestList || reads > (long)longestList * lightReads) {
    count(counters, LEFT_OVER, 1);
  } else {
    queue[atomic_inc(counters + QUEUED)] = item;
    count(counters, HEAVY_WORK, reads / lightReads + 1);
  }
  return false;
}

// The queue is dealt out to several launches like cards, since neighbours in it are often alike. -1 beyond its end.
int queuedFor(Team team, __global const int *queue, int queued, int slice, int slices) {
  const size_t place = team.list * slices + slice;
  return place < queued ? queue[place] : -1;
}

__kernel void beginRounds(int vertexCount, int edgeCount, __global const int *edgeStart, __global int *sizes,
                          __global int *testedSizes, __global int *edgeStamps, __global uchar *states,
                          __global int *testedDegrees, __global int *vertexStamps) {
  const size_t at = get_global_id(0);
  if (at < edgeCount) sizes[at] = edgeStart[at + 1] - edgeStart[at], testedSizes[at] = UNTESTED, edgeStamps[at] = 0;
  if (at < vertexCount) states[at] = LIVE, testedDegrees[at] = UNTESTED, vertexStamps[at] = 0;
}

__kernel void dropEdges(int step, int edgeCount, int edgeShift, __global const int *edgeStart,
                        __global const int *edgeVertices, __global const int *edgeStamps, __global int *demands,
                        __global int *degrees) {
  const Team team = teamOf(edgeShift);
  if (team.list >= edgeCount || edgeStamps[team.list] != step) return;
  if (team.lane == 0) demands[team.list] = 0;
  FOR_SHARE(at, edgeStart, team.list, team) atomic_dec(degrees + edgeVertices[at]);
}

__kernel void discardVertices(int step, int vertexCount, int vertexShift, __global const int *vertexStart,
                              __global const int *vertexEdges, __global const int *vertexStamps,
                              __global uchar *states, __global int *degrees, __global ulong *signatures,
                              __global int *sizes) {
  const Team team = teamOf(vertexShift);
  if (team.list >= vertexCount || vertexStamps[team.list] != step) return;
  if (team.lane == 0) states[team.list] = DISCARDED, degrees[team.list] = GONE, signatures[team.list] = 0;
  FOR_SHARE(at, vertexStart, team.list, team) atomic_dec(sizes + vertexEdges[at]);
}
