// Whether a vertex lies in an edge, in constant time and without sorting any list. Each vertex has two words of `tables` for
// each of its edges. They hold a bit for every edge of the graph where that fits, and otherwise a hash table of edge + 1.
// A short list is simply read. The tables never change, so the caller must see to it that both are live.

#define SHORT_LIST 8

typedef struct {
  __global const int *vertexStart;
  __global const int *vertexEdges;
  __global const uint *tables;
  int edgeCount;
} Members;

bool hasBits(int degree, int edgeCount) { return (edgeCount - 1) / 64 < degree; }

int firstSlot(int edge, int degree) { return mul_hi((uint)edge * 2654435761u, 2u * degree); }

int nextSlot(int slot, int degree) { return slot + 1 == 2 * degree ? 0 : slot + 1; }

__kernel void fillTables(int vertexCount, int edgeCount, int vertexShift, __global const int *vertexStart,
                         __global const int *vertexEdges, __global uint *tables) {
  const Team team = teamOf(vertexShift);
  if (team.list >= vertexCount) return;
  const int degree = vertexStart[team.list + 1] - vertexStart[team.list];
  __global uint *table = tables + 2 * vertexStart[team.list];
  if (hasBits(degree, edgeCount)) {
    FOR_SHARE(at, vertexStart, team.list, team) atomic_or(table + vertexEdges[at] / 32, 1u << (vertexEdges[at] % 32));
  } else if (degree > SHORT_LIST) {
    FOR_SHARE(at, vertexStart, team.list, team) {
      int slot = firstSlot(vertexEdges[at], degree);
      while (atomic_cmpxchg(table + slot, 0u, vertexEdges[at] + 1u) != 0) slot = nextSlot(slot, degree);
    }
  }
}

// Runs over a list in a few wide strides, again and again. Neighbours in a list are often alike, so this meets a member
// that another list lacks much sooner.
#define FOR_SPREAD(at, start, end) \
  for (int stride = ((end) - (start)) / 16 + 1, first = (start); first < (start) + stride; first++) \
    for (int at = first; at < (end); at += stride)

bool liesIn(const Members *members, int vertex, int edge) {
  const int start = members->vertexStart[vertex], degree = members->vertexStart[vertex + 1] - start;
  __global const uint *table = members->tables + 2 * start;
  if (hasBits(degree, members->edgeCount)) return (table[edge >> 5] >> (edge & 31)) & 1;
  if (degree <= SHORT_LIST) {
    bool isFound = false;
    for (int at = start; at < start + degree; at++) isFound |= members->vertexEdges[at] == edge;
    return isFound;
  }
  int slot = firstSlot(edge, degree);
  while (table[slot] != 0 && table[slot] != edge + 1u) slot = nextSlot(slot, degree);
  return table[slot] != 0;
}
