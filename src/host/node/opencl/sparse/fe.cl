// FE. Taking a vertex lowers the size and the demand of its edges alike, so no further edge becomes full.

__kernel void findFullEdges(int step, int edgeCount, int edgeShift, __global const int *edgeStart,
                            __global const int *edgeVertices, __global const int *demands, __global const int *sizes,
                            __global const int *degrees, __global int *vertexStamps, __global uint *counters) {
  const Team team = teamOf(edgeShift);
  if (team.list >= edgeCount || demands[team.list] <= 0 || sizes[team.list] != demands[team.list]) return;
  if (team.lane == 0) count(counters, FULL_EDGES, 1);
  FOR_SHARE(at, edgeStart, team.list, team) {
    if (degrees[edgeVertices[at]] >= 0) stamp(vertexStamps, edgeVertices[at], step, counters);
  }
}

// Stamps the edges whose demand falls.
__kernel void takeVertices(int step, int vertexCount, int vertexShift, __global const int *vertexStart,
                           __global const int *vertexEdges, __global const int *vertexStamps, __global uchar *states,
                           __global int *degrees, __global ulong *signatures, __global int *sizes,
                           __global int *demands, __global int *edgeStamps) {
  const Team team = teamOf(vertexShift);
  if (team.list >= vertexCount || vertexStamps[team.list] != step) return;
  if (team.lane == 0) states[team.list] = TAKEN, degrees[team.list] = GONE, signatures[team.list] = 0;
  FOR_SHARE(at, vertexStart, team.list, team) {
    const int edge = vertexEdges[at];
    atomic_dec(sizes + edge);
    if (atomic_dec(demands + edge) > 0) atomic_xchg(edgeStamps + edge, step);
  }
}

// Such an edge is now met, or else it is eased: then it stamps its vertices, which may need fewer dominators.
__kernel void settleEdges(int step, int edgeCount, int edgeShift, __global const int *edgeStart,
                          __global const int *edgeVertices, __global const int *demands,
                          __global const int *edgeStamps, __global int *degrees, __global int *vertexStamps) {
  const Team team = teamOf(edgeShift);
  if (team.list >= edgeCount || edgeStamps[team.list] != step) return;
  const bool isMet = demands[team.list] <= 0;
  FOR_SHARE(at, edgeStart, team.list, team) {
    if (isMet) atomic_dec(degrees + edgeVertices[at]);
    else atomic_xchg(vertexStamps + edgeVertices[at], step);
  }
}

// An unchanged edge may have come to supersede an eased one, and then they share a vertex.
__kernel void exposeNeighbours(int step, int vertexCount, int vertexShift, __global const int *vertexStart,
                               __global const int *vertexEdges, __global const int *vertexStamps,
                               __global const int *degrees, __global int *testedDegrees, __global int *testedSizes) {
  const Team team = teamOf(vertexShift);
  if (team.list >= vertexCount || vertexStamps[team.list] != step || degrees[team.list] < 0) return;
  if (team.lane == 0) testedDegrees[team.list] = UNTESTED;
  FOR_SHARE(at, vertexStart, team.list, team) atomic_xchg(testedSizes + vertexEdges[at], UNTESTED);
}
