// The kernels of resident-graph.ts. An edge is gone once its demand is 0 or less, and a vertex once its state is not LIVE.

__kernel void countUp(int length, __global int *numbers) {
  if (get_global_id(0) < length) numbers[get_global_id(0)] = get_global_id(0);
}

// The transposition: count each vertex's edges, scan the counts, and fill the lists.

__kernel void countDegrees(int edgeCount, int edgeShift, __global const int *edgeStart,
                           __global const int *edgeVertices, __global int *vertexStart) {
  const Team team = teamOf(edgeShift);
  if (team.list >= edgeCount) return;
  FOR_SHARE(at, edgeStart, team.list, team) atomic_inc(vertexStart + edgeVertices[at]);
}

__kernel void fillLists(int edgeCount, int edgeShift, __global const int *edgeStart, __global const int *edgeVertices,
                        __global const int *vertexStart, __global int *degrees, __global int *vertexEdges) {
  const Team team = teamOf(edgeShift);
  if (team.list >= edgeCount) return;
  FOR_SHARE(at, edgeStart, team.list, team) {
    const int vertex = edgeVertices[at];
    vertexEdges[vertexStart[vertex] + atomic_inc(degrees + vertex)] = team.list;
  }
}

// The compaction: count what stays, scan the counts, and copy. One array, `places`, holds four sections of counts, so that
// one scan serves all: the live vertices from 0, then the taken ones, the edges, and the entries of each lane's run.

// Each lane has a run of neighbouring places in its edge, so that the copy keeps their order.
int2 runOf(__global const int *edgeStart, Team team) {
  const int start = edgeStart[team.list], end = edgeStart[team.list + 1];
  const int length = (end - start + team.lanes - 1) / team.lanes;
  return (int2)(start + team.lane * length, min(end, start + (team.lane + 1) * length));
}

__kernel void countVertices(int vertexCount, __global const uchar *states, int takenSection, __global int *places) {
  const size_t vertex = get_global_id(0);
  if (vertex >= vertexCount) return;
  places[vertex] = states[vertex] == LIVE;
  places[takenSection + vertex] = states[vertex] == TAKEN;
}

__kernel void countEntries(int edgeCount, int edgeShift, __global const int *edgeStart,
                           __global const int *edgeVertices, __global const int *demands,
                           __global const uchar *states, int edgeSection, int entrySection, __global int *places) {
  const Team team = teamOf(edgeShift);
  if (team.list >= edgeCount) return;
  const bool stays = demands[team.list] > 0;
  const int2 run = stays ? runOf(edgeStart, team) : (int2)(0);
  int count = 0;
  for (int at = run.x; at < run.y; at++) count += states[edgeVertices[at]] == LIVE;
  places[entrySection + get_global_id(0)] = count;
  if (team.lane == 0) places[edgeSection + team.list] = stays;
}

// The total of each section, so that one read tells the sizes of the copy.
__kernel void gatherTotals(int takenSection, int edgeSection, int entrySection, int end, __global const int *places,
                           __global int *totals) {
  if (get_global_id(0) > 0) return;
  const int4 ends = (int4)(places[takenSection], places[edgeSection], places[entrySection], places[end]);
  vstore4(ends - (int4)(0, ends.xyz), 0, totals);
}

__kernel void copyVertices(int vertexCount, __global const uchar *states, __global const int *vertexOrigins,
                           int takenSection, __global const int *places, __global int *newVertexOrigins,
                           __global int *taken) {
  const size_t vertex = get_global_id(0);
  if (vertex >= vertexCount) return;
  if (states[vertex] == LIVE) newVertexOrigins[places[vertex]] = vertexOrigins[vertex];
  if (states[vertex] == TAKEN) taken[places[takenSection + vertex] - places[takenSection]] = vertexOrigins[vertex];
}

// newEdgeStart[0] is left as it is.
__kernel void copyEdges(int edgeCount, int edgeShift, __global const int *edgeStart, __global const int *edgeVertices,
                        __global const int *demands, __global const int *edgeOrigins, __global const uchar *states,
                        int edgeSection, int entrySection, __global const int *places, __global int *newEdgeStart,
                        __global int *newEdgeVertices, __global int *newDemands, __global int *newEdgeOrigins) {
  const Team team = teamOf(edgeShift);
  if (team.list >= edgeCount || demands[team.list] <= 0) return;
  const int2 run = runOf(edgeStart, team);
  int filled = places[entrySection + get_global_id(0)] - places[entrySection];
  for (int at = run.x; at < run.y; at++) {
    if (states[edgeVertices[at]] == LIVE) newEdgeVertices[filled++] = places[edgeVertices[at]];
  }
  if (team.lane < team.lanes - 1) return;
  const int edge = places[edgeSection + team.list] - places[edgeSection];
  newEdgeStart[edge + 1] = filled;
  newDemands[edge] = demands[team.list];
  newEdgeOrigins[edge] = edgeOrigins[team.list];
}
