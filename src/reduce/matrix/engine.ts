import { type Hypergraph, indicesOf, transpose } from "../../instance/hypergraph.js";
import type { Deadline } from "../../support/deadline.js";
import { alternate, type DeletionPass, type DominationRules, keepAll, type Survivors } from "../deletion-pass.js";
import { CountMatrix, checkMatricesFit, type Side } from "./count-matrix.js";

/** The vertices or the edges, with the paper's R (kept), P (pending) and I (counts) for them. */
interface SideState extends Side {
  readonly kept: Uint8Array;
  readonly pending: Uint8Array;
  /** Undefined if no rule reads it. */
  readonly counts: CountMatrix | undefined;
}

/** KernelCPU: the paper's Algorithms 4 to 6. */
export function matrixPass(rules: DominationRules): DeletionPass {
  return async (graph, context): Promise<Survivors> => {
    const { deadline } = context;
    const { vertexStart, vertexEdges } = transpose(graph);
    const edgeSide = { offsets: graph.edgeStart, items: graph.edgeVertices };
    const vertexSide = { offsets: vertexStart, items: vertexEdges };
    checkMatricesFit([...(rules.edgeRule ? [edgeSide] : []), ...(rules.md ? [vertexSide] : [])]);
    const survivors = keepAll(graph);
    const edges = startSide(edgeSide, survivors.edgeKept, rules.edgeRule !== undefined);
    const vertices = startSide(vertexSide, survivors.vertexKept, rules.md);
    for (const { counts } of [edges, vertices]) await counts?.clear(deadline);
    await updateCounts(edges, indicesOf(edges.kept), vertices, 1, deadline);
    await updateCounts(vertices, indicesOf(vertices.kept), edges, 1, deadline);
    await alternate(rules, context, {
      edges: () => {
        const pending = takePending(edges);
        const test = (edge: number): boolean => isSuperseded(graph, edges, edge, pending, rules.edgeRule === "dp");
        return removeWhere(edges, indicesOf(edges.kept), test, vertices, deadline);
      },
      vertices: () => {
        const test = (vertex: number): boolean => isDominated(graph, vertices, edges.kept, vertex);
        return removeWhere(vertices, takePending(vertices), test, edges, deadline);
      },
    });
    return survivors;
  };
}

function startSide(side: Side, kept: Uint8Array, counted: boolean): SideState {
  return { ...side, kept, pending: kept.slice(), counts: counted ? new CountMatrix(side) : undefined };
}

function takePending({ pending, kept }: SideState): Int32Array {
  const list = indicesOf(pending).filter((index) => kept[index] === 1);
  pending.fill(0);
  return list;
}

/** Counts these lists into, or out of, the other side's matrix. If the deadline cuts it short, nothing reads that again. */
async function updateCounts(
  side: Side,
  lists: Iterable<number>,
  other: SideState,
  change: 1 | -1,
  deadline: Deadline,
): Promise<void> {
  for (const list of lists) {
    if (await deadline.shouldStop()) return;
    other.counts?.addPairs(side, list, other.kept, change);
    for (let at = side.offsets[list]; at < side.offsets[list + 1]; at++) other.pending[side.items[at]] = 1;
  }
}

/** Tests all candidates against the same state, as the parallel algorithm does, and only then removes. */
async function removeWhere(
  side: SideState,
  candidates: Int32Array,
  test: (index: number) => boolean,
  other: SideState,
  deadline: Deadline,
): Promise<number> {
  const removed: number[] = [];
  for (const candidate of candidates) {
    if (await deadline.shouldStop()) break;
    if (test(candidate)) removed.push(candidate);
  }
  for (const index of removed) side.kept[index] = 0;
  await updateCounts(side, removed, other, -1, deadline);
  return removed.length;
}

/** The inner loop of Algorithm 4. Without `pushing` it is SE. */
function isSuperseded(
  { demands }: Hypergraph,
  edges: SideState,
  j: number,
  pending: Int32Array,
  pushing: boolean,
): boolean {
  const { cells, diagonal, order } = edges.counts as CountMatrix;
  const row = cells.subarray(j * order, (j + 1) * order);
  for (let at = 0; at < pending.length; at++) {
    const i = pending[at];
    const outside = diagonal[i] - row[i];
    if (demands[i] - outside < demands[j] || i === j || (outside > 0 && !pushing)) continue;
    const mutual = demands[j] - (diagonal[j] - row[i]) >= demands[i];
    if (!mutual || i < j) return true;
  }
  return false;
}

/** The inner loop of Algorithm 5, with ties broken by weight and then by index. It also removes a vertex in no edge. */
function isDominated({ demands, weights }: Hypergraph, vertices: SideState, edgeKept: Uint8Array, j: number): boolean {
  const { cells, diagonal, order } = vertices.counts as CountMatrix;
  const { offsets, items, kept } = vertices;
  let needed = 0;
  for (let at = offsets[j]; at < offsets[j + 1]; at++)
    needed = Math.max(needed, edgeKept[items[at]] * demands[items[at]]);
  const row = cells.subarray(j * order, (j + 1) * order);
  const degree = diagonal[j];
  for (let i = row.indexOf(degree); i >= 0 && needed > 0; i = row.indexOf(degree, i + 1)) {
    if (kept[i] === 0 || weights[i] > weights[j]) continue;
    if (diagonal[i] !== degree || weights[i] < weights[j] || i < j) needed--;
  }
  return needed === 0;
}
