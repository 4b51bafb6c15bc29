// DP, or SE where `pushing` is 0. Edge i supersedes j if j lacks at most f(i) - f(j) of its vertices, and of two equal edges
// the lower index stays. So j holds one of any f(i) vertices of i, the pivots, and only their edges are candidates.
// Superseding is a strict order, so all superseded edges may go at once.

// The first RARE pivots are the rarest vertices. Any further ones are taken as they stand in the edge.
#define RARE 4
#define NO_KEY ULONG_MAX
// A test that has lasted for this many entries looks whether another has settled its matter.
#define GLANCE 32

typedef struct {
  Members members;
  __global const int *edgeStart;
  __global const int *edgeVertices;
  __global const int *demands;
  __global const int *sizes;
  __global const int *degrees;
  __global int *edgeStamps;
  __global uint *counters;
  int pushing;
  int step;
} EdgeTests;

typedef struct {
  ulong rarest[RARE];
  int passed;
  int at;
} Pivots;

ulong rarityOf(const EdgeTests *tests, int vertex) {
  const int degree = tests->degrees[vertex];
  return degree < 0 ? NO_KEY : upsample((uint)degree, (uint)vertex);
}

Pivots pivotsOf(const EdgeTests *tests, int edge) {
  Pivots pivots = {{NO_KEY, NO_KEY, NO_KEY, NO_KEY}, 0, tests->edgeStart[edge]};
  for (int at = pivots.at, end = tests->edgeStart[edge + 1]; at < end; at++) {
    ulong key = rarityOf(tests, tests->edgeVertices[at]);
    if (key >= pivots.rarest[RARE - 1]) continue;
    for (int place = 0; place < RARE; place++) {
      const ulong lower = min(key, pivots.rarest[place]);
      key = max(key, pivots.rarest[place]);
      pivots.rarest[place] = lower;
    }
  }
  return pivots;
}

int pivotCount(const EdgeTests *tests, int edge) { return tests->pushing ? tests->demands[edge] : 1; }

// An edge has at least as many live vertices as it demands, so there is always one more.
int nextPivot(const EdgeTests *tests, Pivots *pivots) {
  if (pivots->passed < RARE) return (uint)pivots->rarest[pivots->passed++];
  for (pivots->passed++;;) {
    const ulong key = rarityOf(tests, tests->edgeVertices[pivots->at++]);
    if (key != NO_KEY && key > pivots->rarest[RARE - 1]) return (uint)key;
  }
}

bool isSuperseded(const EdgeTests *tests, int edge) { return atomic_or(tests->edgeStamps + edge, 0) == tests->step; }

// Whether `other` lacks at most `spare` vertices of `edge`. It may say no if `other` is superseded already.
bool lacksAtMost(const EdgeTests *tests, int edge, int other, int spare) {
  const int start = tests->edgeStart[edge], end = tests->edgeStart[edge + 1];
  int read = 0;
  FOR_SPREAD(at, start, end) {
    if (++read == GLANCE && isSuperseded(tests, other)) return false;
    const int vertex = tests->edgeVertices[at];
    if (tests->degrees[vertex] >= 0 && !liesIn(&tests->members, vertex, other) && --spare < 0) return false;
  }
  return true;
}

void findSuperseded(const EdgeTests *tests, int edge, Pivots pivots, Team team) {
  const int demand = tests->demands[edge], size = tests->sizes[edge];
  for (int passed = 0; passed < pivotCount(tests, edge); passed++) {
    const int pivot = nextPivot(tests, &pivots);
    FOR_SHARE(at, tests->members.vertexStart, pivot, team) {
      const int other = tests->members.vertexEdges[at], otherDemand = tests->demands[other];
      // One that is first met here lacks the pivots that were passed.
      if (otherDemand <= 0 || otherDemand > demand - passed) continue;
      const int spare = tests->pushing * (demand - otherDemand), otherSize = tests->sizes[other];
      if (otherSize < size - spare || (otherSize == size && otherDemand == demand && other <= edge)) continue;
      if (lacksAtMost(tests, edge, other, spare)) stamp(tests->edgeStamps, other, tests->step, tests->counters);
    }
  }
}

long candidatesOf(const EdgeTests *tests, int edge, Pivots pivots) {
  long candidates = 0;
  for (int passed = 0; passed < pivotCount(tests, edge); passed++) {
    const int pivot = nextPivot(tests, &pivots);
    candidates += tests->members.vertexStart[pivot + 1] - tests->members.vertexStart[pivot];
  }
  return candidates;
}

#define EDGE_TESTS                                                                                                   \
  {{vertexStart, vertexEdges, tables, edgeCount}, edgeStart, edgeVertices, demands, sizes, degrees, edgeStamps, counters, \
   pushing, step}

__kernel void testEdges(int step, int first, int end, int lightReads, int longestList, __global int *testedSizes,
                        __global int *queue, int pushing, int edgeCount, __global const int *vertexStart,
                        __global const int *vertexEdges, __global const uint *tables, __global const int *edgeStart,
                        __global const int *edgeVertices, __global const int *demands, __global const int *sizes,
                        __global const int *degrees, __global int *edgeStamps, __global uint *counters) {
  const int edge = first + get_global_id(0);
  if (edge >= end || demands[edge] <= 0 || sizes[edge] == testedSizes[edge]) return;
  testedSizes[edge] = sizes[edge];
  const int length = edgeStart[edge + 1] - edgeStart[edge];
  if (length > longestList) {
    count(counters, LEFT_OVER, 1);
    return;
  }
  const EdgeTests tests = EDGE_TESTS;
  const Pivots pivots = pivotsOf(&tests, edge);
  if (admit(edge, candidatesOf(&tests, edge, pivots), length, lightReads, longestList, queue, counters))
    findSuperseded(&tests, edge, pivots, alone());
}

__kernel void testHeavyEdges(int step, int heavyShift, __global const int *queue, int queued, int slice, int slices,
                             int pushing, int edgeCount, __global const int *vertexStart,
                             __global const int *vertexEdges, __global const uint *tables,
                             __global const int *edgeStart, __global const int *edgeVertices,
                             __global const int *demands, __global const int *sizes, __global const int *degrees,
                             __global int *edgeStamps, __global uint *counters) {
  const Team team = teamOf(heavyShift);
  const int edge = queuedFor(team, queue, queued, slice, slices);
  const EdgeTests tests = EDGE_TESTS;
  // Whatever supersedes this edge finds all that this one would.
  if (edge >= 0 && !isSuperseded(&tests, edge)) findSuperseded(&tests, edge, pivotsOf(&tests, edge), team);
}
