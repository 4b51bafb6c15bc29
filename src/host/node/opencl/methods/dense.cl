// The tree of the method `dense`, a level at a time, with one node to a work-item.
//
// A node is two rows of bits: the vertices that it has taken, and those that it may still take. Word w of node i stands at
// [w * capacity + i], so neighbouring work-items read neighbouring words. All of them read one vertex's edges at the same moment.

#define EACH(at, count) _Pragma("unroll") for (int at = 0; at < (count); at++)
#define FOR_BITS(index, word, first) \
  for (uint bits = (word), index; index = (first) + 31 - clz(bits & -bits), bits != 0; bits &= bits - 1)
#define WORD(nodes, word, node) (nodes)[(size_t)(word) * capacity + (node)]
#define ROW(rows, at) ((__global const uint4 *)(rows) + (at) * EDGE_QUADS)
#define VERTICES (32 * VERTEX_WORDS)

// What the edges still demand: bit e of plane p is digit p of edge e's demand. An edge is open while it demands anything.
typedef struct {
  uint4 planes[PLANES][EDGE_QUADS];
} Demands;

uint4 openIn(const Demands *left, int quad) {
  uint4 open = 0;
  EACH(plane, PLANES) open |= left->planes[plane][quad];
  return open;
}

void take(Demands *left, __global const uint4 *edges) {
  EACH(quad, EDGE_QUADS) {
    uint4 borrow = edges[quad] & openIn(left, quad);
    EACH(plane, PLANES) {
      left->planes[plane][quad] ^= borrow;
      borrow &= left->planes[plane][quad];
    }
  }
}

int totalOf(const Demands *left) {
  uint4 total = 0;
  EACH(plane, PLANES) EACH(quad, EDGE_QUADS) total += popcount(left->planes[plane][quad]) << plane;
  return total.x + total.y + total.z + total.w;
}

// Adds two words to `ones`, bit by bit, and counts the carries. That halves the calls of popcount, which is slow on a GPU.
int carriesOf(uint *ones, uint a, uint b) {
  const uint carries = (*ones & a) | (b & (*ones | a));
  *ones ^= a ^ b;
  return popcount(carries);
}

// The number of open edges that hold a vertex.
int gainOf(const uint4 *open, __global const uint4 *edges) {
  uint ones = 0;
  int twos = 0;
  EACH(quad, EDGE_QUADS) {
    const uint4 met = open[quad] & edges[quad];
    twos += carriesOf(&ones, met.x, met.y);
    twos += carriesOf(&ones, met.z, met.w);
  }
  return 2 * twos + popcount(ones);
}

// Keeps the candidates that lie in each of these edges. False as soon as none is left.
bool keepCommon(uint *candidates, uint edges, int first, __global const uint *columns) {
  FOR_BITS(edge, edges, first) {
    uint some = 0;
    EACH(word, VERTEX_WORDS) some |= candidates[word] &= columns[edge * VERTEX_WORDS + word];
    if (some == 0) return false;
  }
  return true;
}

// An allowed vertex that meets all that is left once `vertex` is taken too, or -1. Something must be left.
int partnerOf(int vertex, Demands left, const uint *allowed, __global const uint *rows, __global const uint *columns) {
  take(&left, ROW(rows, vertex));
  for (int plane = 1; plane < PLANES; plane++) EACH(quad, EDGE_QUADS) if (any(left.planes[plane][quad] != 0)) return -1;
  uint candidates[VERTEX_WORDS];
  EACH(word, VERTEX_WORDS) candidates[word] = allowed[word] & ~((uint)(word == vertex >> 5) << (vertex & 31));
  EACH(quad, EDGE_QUADS) {
    const uint4 open = left.planes[0][quad];
    const int first = 128 * quad;
    if (!(keepCommon(candidates, open.x, first, columns) && keepCommon(candidates, open.y, first + 32, columns) &&
          keepCommon(candidates, open.z, first + 64, columns) && keepCommon(candidates, open.w, first + 96, columns)))
      return -1;
  }
  EACH(word, VERTEX_WORDS) if (candidates[word] != 0) return 32 * word + 31 - clz(candidates[word]);
  return -1;
}

// The first work-item to find a solution writes it down: its node, and one or two more vertices.
void report(__global int *results, int node, int vertex, int partner) {
  if (atomic_inc(results + FOUND) == 0) vstore3((int3)(node, vertex, partner), 0, results + SOLUTION);
}

// Sorts the list, best first. A solution's first vertex in it gains at least all that is unmet together with the next room - 1
// vertices, and one that is not listed gains less than `share`. Returns how many can be first.
int countBranches(int *listed, int length, int room, int unmet, int share) {
  for (int at = 1; at < length; at++) {
    const int item = listed[at];
    int to = at;
    for (; to > 0 && listed[to - 1] < item; to--) listed[to] = listed[to - 1];
    listed[to] = item;
  }
#define GAIN_AT(at) ((at) < length ? listed[at] >> 16 : share - 1)
  int most = 0, count = 0;
  for (int at = 0; at < room; at++) most += GAIN_AT(at);
  for (; count < length && most >= unmet; count++) most += GAIN_AT(count + room) - GAIN_AT(count);
  return count;
}

// Looks at `count` nodes from `first` on, each of which may take `room` more vertices. With room for two, it looks at all of them.
// results[CHILDREN] counts the children, also those that `children` has no room for.
__kernel void expand(__global const uint *rows, __global const uint *columns, __global const uint *demands,
                     int vertexCount, int capacity, __global const uint *nodes, __global uint *children, int first,
                     int count, int room, __global int *results) {
  if (get_global_id(0) >= count) return;
  const int node = first + get_global_id(0);
  Demands left;
  uint4 open[EDGE_QUADS];
  uint allowed[VERTEX_WORDS];
  EACH(plane, PLANES) EACH(quad, EDGE_QUADS) left.planes[plane][quad] = ROW(demands, plane)[quad];
  for (int word = 0; word < VERTEX_WORDS; word++) FOR_BITS(vertex, WORD(nodes, word, node), 32 * word) take(&left, ROW(rows, vertex));
  EACH(quad, EDGE_QUADS) open[quad] = openIn(&left, quad);
  const int unmet = totalOf(&left);

  // The best of `room` vertices gains at least its share. Each is listed as gain * 2^16 + vertex.
  const int share = (unmet + room - 1) / room;
  int listed[VERTICES], length = 0;
  for (int word = 0; 32 * word < vertexCount; word++) {
    const uint isAllowed = WORD(nodes, VERTEX_WORDS + word, node);
    for (int vertex = 32 * word; vertex < min(vertexCount, 32 * word + 32); vertex++) {
      const int gain = gainOf(open, ROW(rows, vertex));
      if (gain < share || (isAllowed >> (vertex & 31) & 1) == 0) continue;
      if (gain == unmet) return report(results, node, vertex, vertex);
      listed[length++] = gain << 16 | vertex;
    }
  }
  if (length == 0) return;

  EACH(word, VERTEX_WORDS) allowed[word] = WORD(nodes, VERTEX_WORDS + word, node);
  if (room == 2) {
    for (int at = 0; at < length; at++) {
      const int partner = partnerOf(listed[at] & 0xffff, left, allowed, rows, columns);
      if (partner >= 0) return report(results, node, listed[at] & 0xffff, partner);
    }
    return;
  }

  const int branches = countBranches(listed, length, room, unmet, share);
  const int child = branches > 0 ? atomic_add(results + CHILDREN, branches) : 0;
  if (child + branches > capacity) return;
  // Later branches do without the vertices of earlier ones.
  for (int at = 0; at < branches; at++) {
    const int vertex = listed[at] & 0xffff;
    EACH(word, VERTEX_WORDS) {
      const uint bit = (uint)(word == vertex >> 5) << (vertex & 31);
      WORD(children, word, child + at) = WORD(nodes, word, node) | bit;
      WORD(children, VERTEX_WORDS + word, child + at) = allowed[word] &= ~bit;
    }
  }
}

// Makes the root the first node.
__kernel void plant(int capacity, __global uint *nodes) {
  const int word = get_global_id(0);
  if (word < 2 * VERTEX_WORDS) WORD(nodes, word, 0) = word < VERTEX_WORDS ? 0 : ~0u;
}

__kernel void copyTaken(int capacity, __global const uint *nodes, int node, __global uint *taken) {
  const int word = get_global_id(0);
  if (word < VERTEX_WORDS) taken[word] = WORD(nodes, word, node);
}
