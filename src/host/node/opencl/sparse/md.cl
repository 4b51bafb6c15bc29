// MD. A vertex needs as many dominators as its edges demand at most, and they all lie in its smallest edge, its home.
// Of two twins of equal weight, only the one of lower index counts as a dominator. That makes it a strict order, so all
// vertices with enough dominators may go at once.

typedef struct {
  Members members;
  __global const int *edgeStart;
  __global const int *edgeVertices;
  __global const int *demands;
  __global const int *degrees;
  // Each of a vertex's edges sets one bit. A vertex that is gone has none.
  __global const ulong *signatures;
  __global const int *homes;
  __global const int *vertexOrigins;
  // The bits of doubles. Those of numbers from 0 up are in the order of the numbers.
  __global const ulong *weights;
  int isWeighted;
  // How many more dominators each vertex needs.
  __global int *missing;
  __global int *vertexStamps;
  __global uint *counters;
  int step;
} VertexTests;

__kernel void describeVertices(int vertexCount, int longestList, __global const int *vertexStart,
                               __global const int *vertexEdges, __global const int *demands, __global const int *sizes,
                               __global const int *degrees, __global const int *testedDegrees,
                               __global ulong *signatures, __global int *homes, __global int *missing) {
  const size_t vertex = get_global_id(0);
  if (vertex >= vertexCount || degrees[vertex] < 0 || degrees[vertex] == testedDegrees[vertex]) return;
  const int start = vertexStart[vertex], end = vertexStart[vertex + 1];
  if (end - start > longestList) {
    signatures[vertex] = ULONG_MAX;
    return;
  }
  ulong signature = 0, smallest = ULONG_MAX;
  int highest = 0;
  for (int at = start; at < end; at++) {
    const int edge = vertexEdges[at];
    if (demands[edge] <= 0) continue;
    highest = max(highest, demands[edge]);
    signature |= 1ul << (((uint)edge * 2654435761u) >> 26);
    smallest = min(smallest, upsample((uint)sizes[edge], (uint)edge));
  }
  signatures[vertex] = signature;
  homes[vertex] = (uint)smallest;
  missing[vertex] = highest;
}

// Without the sign, which -0 has.
ulong weightOf(const VertexTests *tests, int vertex) {
  return tests->isWeighted ? tests->weights[tests->vertexOrigins[vertex]] << 1 : 0;
}

bool liesInAllEdges(const VertexTests *tests, int other, int vertex) {
  const Members *members = &tests->members;
  const int start = members->vertexStart[vertex], end = members->vertexStart[vertex + 1];
  FOR_SPREAD(at, start, end) {
    const int edge = members->vertexEdges[at];
    if (tests->demands[edge] > 0 && !liesIn(members, other, edge)) return false;
  }
  return true;
}

void countDominators(const VertexTests *tests, int vertex, Team team) {
  const int degree = tests->degrees[vertex];
  const ulong signature = tests->signatures[vertex], weight = weightOf(tests, vertex);
  FOR_SHARE(at, tests->edgeStart, tests->homes[vertex], team) {
    const int other = tests->edgeVertices[at];
    if ((signature & ~tests->signatures[other]) != 0 || tests->degrees[other] < degree) continue;
    const ulong otherWeight = weightOf(tests, other);
    if (otherWeight > weight || (otherWeight == weight && tests->degrees[other] == degree && other >= vertex)) continue;
    if (degree > 1 && !liesInAllEdges(tests, other, vertex)) continue;
    const int wanted = atomic_dec(tests->missing + vertex);
    if (wanted == 1) stamp(tests->vertexStamps, vertex, tests->step, tests->counters);
    if (wanted <= 1) return;
  }
}

#define VERTEX_TESTS                                                                                            \
  {{vertexStart, vertexEdges, tables, edgeCount}, edgeStart, edgeVertices, demands, degrees, signatures, homes, \
   vertexOrigins, weights, isWeighted, missing, vertexStamps, counters, step}

__kernel void testVertices(int step, int first, int end, int lightReads, int longestList, __global int *testedDegrees,
                           __global int *queue, __global const int *sizes, int edgeCount,
                           __global const int *vertexStart, __global const int *vertexEdges,
                           __global const uint *tables, __global const int *edgeStart,
                           __global const int *edgeVertices, __global const int *demands, __global const int *degrees,
                           __global const ulong *signatures, __global const int *homes,
                           __global const int *vertexOrigins, __global const ulong *weights, int isWeighted,
                           __global int *missing, __global int *vertexStamps, __global uint *counters) {
  const int vertex = first + get_global_id(0);
  if (vertex >= end || degrees[vertex] < 0 || degrees[vertex] == testedDegrees[vertex]) return;
  testedDegrees[vertex] = degrees[vertex];
  const int length = vertexStart[vertex + 1] - vertexStart[vertex];
  if (degrees[vertex] == 0) {
    stamp(vertexStamps, vertex, step, counters);
  } else if (length > longestList) {
    count(counters, LEFT_OVER, 1);
  } else if (sizes[homes[vertex]] > missing[vertex]) {
    const VertexTests tests = VERTEX_TESTS;
    const int candidates = edgeStart[homes[vertex] + 1] - edgeStart[homes[vertex]];
    if (admit(vertex, candidates, length, lightReads, longestList, queue, counters))
      countDominators(&tests, vertex, alone());
  }
}

__kernel void testHeavyVertices(int step, int heavyShift, __global const int *queue, int queued, int slice, int slices,
                                int edgeCount, __global const int *vertexStart, __global const int *vertexEdges,
                                __global const uint *tables, __global const int *edgeStart,
                                __global const int *edgeVertices, __global const int *demands,
                                __global const int *degrees, __global const ulong *signatures,
                                __global const int *homes, __global const int *vertexOrigins,
                                __global const ulong *weights, int isWeighted, __global int *missing,
                                __global int *vertexStamps, __global uint *counters) {
  const Team team = teamOf(heavyShift);
  const int vertex = queuedFor(team, queue, queued, slice, slices);
  const VertexTests tests = VERTEX_TESTS;
  if (vertex >= 0) countDominators(&tests, vertex, team);
}
