// KernelGPU: the paper's Algorithms 1 to 3. The lists stay on the device, and the host only sorts the sets before each step.
import type { Hypergraph } from "../../../../instance/hypergraph.js";
import { alternate, type DominationRules, keepAll, type PassContext } from "../../../../reduce/deletion-pass.js";
import { deletionStep, type Step } from "../../../../reduce/step.js";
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
  readonly kept: Uint8Array;
  /** The kept ones, in ascending order. */
  live: Int32Array;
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
  const survivors = keepAll(graph);
  const edges: Side = {
    kernel: "supersede",
    start: resident.edgeStart,
    items: resident.edgeVertices,
    kept: survivors.edgeKept,
    live: countUpTo(graph.edgeCount),
    // A superseding edge has the higher demand, or the same demand and no more vertices.
    sort: (live, sizes) => sortedByKey(sortedByKey(live, sizes, "ascending"), graph.demands, "descending"),
  };
  const ranks = rules.md && hasDifferentValues(graph.weights) ? ranksOf(graph.weights) : undefined;
  const vertices: Side = {
    kernel: "dominate",
    start: vertexStart,
    items: vertexEdges,
    kept: survivors.vertexKept,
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
  return deletionStep(graph, survivors);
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

  constructor(
    private readonly graph: ResidentGraph,
    private readonly rules: DominationRules,
    private readonly deadline: Deadline,
  ) {
    const array = (): Ints => graph.space.array("int", Math.max(graph.vertexCount, graph.edgeCount));
    this.slabs = new Slabs(graph.space);
    this.arrays = { bits: array(), sizes: array(), order: array(), missing: array() };
  }

  /** Algorithm 1 or 2. Returns how many sets it removed. */
  async remove(side: Side, members: Side): Promise<number> {
    const { graph, arrays } = this;
    const { device } = graph.space;
    const [program, { kernel, start, items, kept, live }] = [device.program(PAPER_KERNELS), side];
    const flags = { areEdges: Number(kernel === "supersede"), pushing: Number(this.rules.edgeRule === "dp") };
    const sets = { ...arrays, ...flags, start, items, demands: graph.demands };
    device.write(arrays.bits, placesOf(members));
    program.launch("measureSets", kept.length, { count: kept.length }, sets);
    const sizes = device.read(arrays.sizes, 0, kept.length);
    const order = side.sort(live, sizes);
    device.write(arrays.order, order);
    if (kernel === "supersede") device.fill(arrays.missing, 1);
    else program.launch("countNeeded", live.length, { length: live.length }, sets);
    const shape = { setCount: live.length, universe: members.live.length, meanSize: meanOf(sizes, live) };
    await this.slabs.compareAll({ kernel, sets, missing: arrays.missing, ...shape }, this.deadline);
    side.live = stillLive(side, order, device.read(arrays.missing, 0, live.length));
    return live.length - side.live.length;
  }
}

/** For each one its place among the live ones, or -1. */
function placesOf({ kept, live }: Side): Int32Array {
  const places = new Int32Array(kept.length).fill(-1);
  for (let place = 0; place < live.length; place++) places[live[place]] = place;
  return places;
}

function meanOf(sizes: Int32Array, live: Int32Array): number {
  let total = 0;
  for (let at = 0; at < live.length; at++) total += sizes[live[at]];
  return total / Math.max(1, live.length);
}

/** Removes the sets that miss nothing. Which those are is unpredictable, so neither loop branches on it. */
function stillLive({ kept, live }: Side, order: Int32Array, missing: Int32Array): Int32Array {
  for (let place = 0; place < order.length; place++) kept[order[place]] = -missing[place] >>> 31;
  let count = 0;
  for (let at = 0; at < live.length; at++) {
    live[count] = live[at];
    count += kept[live[at]];
  }
  return live.subarray(0, count);
}
