const FREE = -1;

/**
 * The size of a maximum matching between two copies of the nodes 0..n-1, where left node u may be matched to the
 * right nodes `arcs[u]`. Hopcroft and Karp's algorithm, with an explicit stack since paths can be long.
 */
export function maximumMatching(arcs: readonly ArrayLike<number>[]): number {
  const rightMate = new Int32Array(arcs.length).fill(FREE);
  let free = arcs.map((_, node) => node);
  for (;;) {
    const depth = layers(arcs, rightMate, free);
    const nextArc = new Int32Array(arcs.length);
    const stillFree = free.filter((root) => !augment(arcs, rightMate, depth, nextArc, root));
    if (stillFree.length === free.length) return arcs.length - free.length;
    free = stillFree;
  }
}

/** For each left node, its distance along alternating paths from a free one. */
function layers(arcs: readonly ArrayLike<number>[], rightMate: Int32Array, free: readonly number[]): Int32Array {
  const depth = new Int32Array(arcs.length).fill(-1);
  const queue = [...free];
  for (const node of free) depth[node] = 0;
  for (const node of queue) {
    for (let at = 0; at < arcs[node].length; at++) {
      const mate = rightMate[arcs[node][at]];
      if (mate === FREE || depth[mate] >= 0) continue;
      depth[mate] = depth[node] + 1;
      queue.push(mate);
    }
  }
  return depth;
}

function augment(
  arcs: readonly ArrayLike<number>[],
  rightMate: Int32Array,
  depth: Int32Array,
  nextArc: Int32Array,
  root: number,
): boolean {
  const path = [root];
  while (path.length > 0) {
    const node = path[path.length - 1];
    if (nextArc[node] === arcs[node].length) {
      path.pop();
      continue;
    }
    const mate = rightMate[arcs[node][nextArc[node]++]];
    if (mate === FREE) {
      for (const onPath of path) rightMate[arcs[onPath][nextArc[onPath] - 1]] = onPath;
      return true;
    }
    if (depth[mate] === depth[node] + 1) path.push(mate);
  }
  return false;
}
