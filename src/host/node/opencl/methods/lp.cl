// The LP of a part, by the primal-dual hybrid gradient method with diagonal steps, reflection and Halpern's anchor.
// No bound rests on these floats: the host works it out again from the prices.
//
// Each side, the values of the variables and the prices of the rows, has `current`, its `anchor`, and `stepped`, which is
// the plain step from it. The rows are the edges, then one that is empty, and then the cuts.

// The total of a team's sums, for its first lane. Every work-item of the group must call it. Teams of one need no
// barrier, but PoCL gives wrong sums if it is under a condition.
float teamTotal(float sum, Team team, __local float *sums) {
  const int own = get_local_id(0);
  sums[own] = sum;
  barrier(CLK_LOCAL_MEM_FENCE);
  if (team.lane == 0) for (int lane = 1; lane < team.lanes; lane++) sum += sums[own + lane];
  return sum;
}

// Returns the reflection of the current number in the stepped one.
float advance(size_t at, float next, float pull, __global float *current, __global const float *anchor,
              __global float *stepped) {
  const float reflected = 2 * next - current[at];
  stepped[at] = next;
  current[at] = mix(reflected, anchor[at], pull);
  return reflected;
}

__kernel void stepValues(int count, int vertexShift, __global const int *vertexStart, __global const int *vertexEdges,
                         __global const int *useStart, __global const int *useRows, __global const float *useFactors,
                         __global const float *prices, __global const float *sides, __global const float *capacities,
                         __global const float *reaches, float balance, float pull, __global float *current,
                         __global const float *anchor, __global float *stepped, __global float *reflected) {
  __local float sums[GROUP];
  const Team team = teamOf(vertexShift);
  const size_t vertex = team.list;
  float paid = 0;
  if (vertex < count) {
    FOR_SHARE(at, vertexStart, vertex, team) paid += prices[vertexEdges[at]];
    FOR_SHARE(at, useStart, vertex, team) paid += useFactors[at] * prices[useRows[at]];
  }
  paid = teamTotal(paid, team, sums);
  if (vertex >= count || team.lane > 0) return;
  const float next = current[vertex] + (paid - sides[vertex]) / (balance * reaches[vertex]);
  reflected[vertex] = advance(vertex, clamp(next, 0.0f, capacities[vertex]), pull, current, anchor, stepped);
}

__kernel void stepPrices(int count, int edgeCount, int edgeShift, __global const int *edgeStart,
                         __global const int *edgeVertices, __global const int *cutStart, __global const int *members,
                         __global const float *factors, __global const float *reflected, __global const float *sides,
                         __global const float *reaches, float balance, float pull, __global float *current,
                         __global const float *anchor, __global float *stepped) {
  __local float sums[GROUP];
  const Team team = teamOf(edgeShift);
  const size_t row = team.list;
  float held = 0;
  if (row < edgeCount) FOR_SHARE(at, edgeStart, row, team) held += reflected[edgeVertices[at]];
  if (row > edgeCount && row < count)
    FOR_SHARE(at, cutStart, row - edgeCount - 1, team) held += factors[at] * reflected[members[at]];
  held = teamTotal(held, team, sums);
  if (row >= count || team.lane > 0) return;
  // The two steps together must stay a little short of the longest that converge.
  const float next = current[row] + 0.998f * balance * (sides[row] - held) / reaches[row];
  advance(row, max(0.0f, next), pull, current, anchor, stepped);
}

__kernel void restart(int count, __global float *current, __global float *anchor, __global const float *stepped) {
  const size_t at = get_global_id(0);
  if (at < count) current[at] = anchor[at] = stepped[at];
}
