// KernelGPU: the paper's Algorithms 1 to 3. The lists stay on the device, and the host only sorts the sets before each step.
import { type Hypergraph, subgraph } from "../../../../instance/hypergraph.js";
import { alternate, type DominationRules, type PassContext } from "../../../../reduce/deletion-pass.js";
import { keeping, type Step } from "../../../../reduce/step.js";
import { countUpTo, hasDifferentValues, sortedByKey } from "../../../../support/arrays.js";
import type { Deadline } from "../../../../support/deadline.js";
import type { Workspace } from "../device.js";
import { type Ints, ResidentGraph } from "../graph/resident-graph.js";
import { PAPER_KERNELS, Slabs } from "./slabs.js";

/** The edges, or the vertices as their sets of edges. */
interface Side {
  readonly kernel: "supersede" | "dominate";
  readonly start: Ints;
  readonly items: Ints;
  /** The live ones in ascending order, and for each one its place among those, or -1. */
  live: Int32Array;
  readonly places: Int32Array;
  /** Sorts them so that only an earlier one can remove a later one. */
  readonly sort: (live: Int32Array, sizes: Int32Array) => Int32Array;
}

export async function runPaperAlgorithms(
  space: Workspace,
  graph: Hypergraph,
  rules: DominationRules,
  context: PassContext,
): Promise<Step> {
  const resident = ResidentGraph.upload(space, graph);
  const { vertexStart, vertexEdges } = resident.transpose();
  const edges: Side = {
    kernel: "supersede",
    start: resident.edgeStart,
    items: resident.edgeVertices,
    places: countUpTo(graph.edgeCount),
    live: countUpTo(graph.edgeCount),
    // A superseding edge has the higher demand, or the same demand and no more vertices.
    sort: (live, sizes) => sortedByKey(sortedByKey(live, sizes, "ascending"), graph.demands, "descending"),
  };
  const ranks = rules.md && hasDifferentValues(graph.weights) ? ranksOf(graph.weights) : undefined;
  const vertices: Side = {
    kernel: "dominate",
    start: vertexStart,
    items: vertexEdges,
    places: countUpTo(graph.vertexCount),
    live: countUpTo(graph.vertexCount),
    // A dominator is cheaper, or as cheap and in no fewer edges. So the device needs no weights.
    sort(live, sizes) {
      const byDegree = sortedByKey(live, sizes, "descending");
      return ranks ? sortedByKey(byDegree, ranks, "ascending") : byDegree;
    },
  };
  const steps = new Steps(resident, rules, context.deadline);
  await alternate(rules, context, {
    edges: () => steps.remove(edges, vertices),
    vertices: () => steps.remove(vertices, edges),
  });
  const [kernelVertices, kernelEdges] = [vertices.live.slice(), edges.live.slice()];
  return keeping(graph, subgraph(graph, kernelVertices, kernelEdges), kernelVertices, kernelEdges);
}

function ranksOf(weights: Float64Array): Int32Array {
  const distinct = Float64Array.from(new Set(weights)).sort();
  const rankOf = new Map(Array.from(distinct, (weight, rank) => [weight, rank]));
  return Int32Array.from(weights, (weight) => rankOf.get(weight) as number);
}

class Steps {
  private readonly slabs: Slabs;
  /** Each has room for either side. pack.cl says what they hold. */
  private readonly arrays: Record<"bits" | "sizes" | "order" | "missing", Ints>;
  /** What the host reads from one of those. */
  private readonly answers: Int32Array;

  constructor(
    private readonly graph: ResidentGraph,
    private readonly rules: DominationRules,
    private readonly deadline: Deadline,
  ) {
    this.answers = new Int32Array(Math.max(graph.vertexCount, graph.edgeCount));
    const array = (): Ints => graph.space.array("int", this.answers.length);
    this.slabs = new Slabs(graph.space);
    this.arrays = { bits: array(), sizes: array(), order: array(), missing: array() };
  }

  /** Algorithm 1 or 2. Returns how many sets it removed. */
  async remove(side: Side, members: Side): Promise<number> {
    const { graph, arrays } = this;
    const { kernel, start, items, places, live } = side;
    const { device } = graph.space;
    const flags = { areEdges: Number(kernel === "supersede"), pushing: Number(this.rules.edgeRule === "dp") };
    const sets = { ...arrays, ...flags, start, items, demands: graph.demands };
    const answers = this.answers.subarray(0, places.length);
    device.write(arrays.bits, members.places);
    device.program(PAPER_KERNELS).launch("measureSets", places.length, { count: places.length }, sets);
    const sizes = device.read(arrays.sizes, answers);
    device.write(arrays.order, side.sort(live, sizes));
    const shape = { setCount: live.length, universe: members.live.length, meanSize: meanOf(sizes, live) };
    await this.slabs.compareAll({ kernel, sets, ...shape }, this.deadline);
    removeSettled(side, device.read(arrays.missing, answers));
    return live.length - side.live.length;
  }
}

function meanOf(sizes: Int32Array, live: Int32Array): number {
  let total = 0;
  for (let at = 0; at < live.length; at++) total += sizes[live[at]];
  return total / Math.max(1, live.length);
}

/** Removes the sets that miss nothing. Which those are is unpredictable, so the loop does not branch on it. */
function removeSettled(side: Side, missing: Int32Array): void {
  const { live, places } = side;
  let count = 0;
  for (let at = 0; at < live.length; at++) {
    const set = live[at];
    const stays = -missing[set] >>> 31;
    live[count] = set;
    places[set] = count | (stays - 1);
    count += stays;
  }
  side.live = live.subarray(0, count);
}
