import { fromEdgeLists, type Hypergraph, indicesOf, subgraph, transpose } from "../../../instance/hypergraph.js";
import {
  alternate,
  type DeletionPass,
  type DominationRules,
  keepAll,
  type Survivors,
} from "../../../reduce/deletion-pass.js";
import { countUpTo, hasDifferentValues, listLengths, sortedByKey } from "../../../support/arrays.js";
import { Deadline, secondsSince } from "../../../support/deadline.js";
import { listDevices, pickDevice } from "./devices.js";
import { buildProgram, type Program } from "./program.js";
import { type Comparison, compareAll } from "./slabs.js";

const programs = new Map<number, Program>();

/** Builds the program on first use, and says how long that took. */
export async function openDevice(wish?: number | string): Promise<{ program: Program; setupSeconds: number }> {
  const started = performance.now();
  const device = pickDevice(listDevices(), wish);
  const known = programs.get(device.index);
  if (known) return { program: known, setupSeconds: 0 };
  const program = buildProgram(device);
  programs.set(device.index, program);
  // Some drivers finish compiling a kernel only when it first runs.
  const context = { deadline: new Deadline(), tallies: {} };
  await openclPass(program, { edgeRule: "dp", md: true })(fromEdgeLists(2, [[0], [0, 1]]), context);
  return { program, setupSeconds: secondsSince(started) };
}

/** KernelGPU: the paper's Algorithms 1 to 3. The host compacts the hypergraph before each step. */
export function openclPass(program: Program, rules: DominationRules): DeletionPass {
  return async (graph, context): Promise<Survivors> => {
    const survivors = keepAll(graph);
    const step = async (kept: Uint8Array, compare: (current: Hypergraph) => Comparison): Promise<number> => {
      const comparison = compare(subgraph(graph, indicesOf(survivors.vertexKept), indicesOf(survivors.edgeKept)));
      await compareAll(program, comparison, context.deadline);
      const origin = indicesOf(kept);
      const removed = comparison.order.filter((_, place) => comparison.missing[place] === 0);
      for (const index of removed) kept[origin[index]] = 0;
      return removed.length;
    };
    await alternate(rules, context, {
      edges: () => step(survivors.edgeKept, (current) => compareEdges(program, current, rules.edgeRule === "dp")),
      vertices: () => step(survivors.vertexKept, (current) => compareVertices(program, current)),
    });
    return survivors;
  };
}

/** A superseding edge has the higher demand, or the same demand and no more vertices. */
function compareEdges(program: Program, graph: Hypergraph, pushing: boolean): Comparison {
  const { edgeStart, edgeVertices, demands, edgeCount, vertexCount } = graph;
  const bySize = sortedByKey(countUpTo(edgeCount), listLengths(edgeStart), "ascending");
  return {
    kernel: program.supersede,
    extraArguments: [pushing ? 1 : 0],
    family: { offsets: edgeStart, items: edgeVertices, universe: vertexCount, demands },
    order: sortedByKey(bySize, demands, "descending"),
    missing: new Int32Array(edgeCount).fill(1),
  };
}

/** A dominator is cheaper, or as cheap and in no fewer edges. So the device needs no weights, and no doubles. */
function compareVertices(program: Program, graph: Hypergraph): Comparison {
  const { weights, demands } = graph;
  const { vertexStart, vertexEdges } = transpose(graph);
  const order = sortedByKey(countUpTo(graph.vertexCount), listLengths(vertexStart), "descending");
  if (hasDifferentValues(weights)) order.sort((a, b) => weights[a] - weights[b]);
  const highestDemand = (vertex: number): number => {
    let highest = 0;
    for (let at = vertexStart[vertex]; at < vertexStart[vertex + 1]; at++)
      highest = Math.max(highest, demands[vertexEdges[at]]);
    return highest;
  };
  return {
    kernel: program.dominate,
    extraArguments: [],
    family: { offsets: vertexStart, items: vertexEdges, universe: graph.edgeCount },
    order,
    missing: order.map(highestDemand),
  };
}
