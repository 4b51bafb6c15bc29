import { type Hypergraph, subgraph, transpose } from "../../instance/hypergraph.js";
import { countUpTo } from "../../support/arrays.js";
import { keeping, type Step } from "../step.js";

/** With fewer vertices, their state fits in the cache in any order. */
const LEAST_VERTICES = 2 ** 19;
const SAMPLED_EDGES = 1000;
/** Vertices this far apart share no part of the cache. */
const FAR = 2 ** 15;

/** Whether the hypergraph is large, and most of its edges jump about in its numbering. */
export function isScattered({ vertexCount, edgeCount, edgeStart, edgeVertices }: Hypergraph): boolean {
  if (vertexCount < LEAST_VERTICES || edgeCount < SAMPLED_EDGES) return false;
  let far = 0;
  for (let sample = 0; sample < SAMPLED_EDGES; sample++) {
    const edge = Math.floor((sample * edgeCount) / SAMPLED_EDGES);
    if (Math.abs(edgeVertices[edgeStart[edge + 1] - 1] - edgeVertices[edgeStart[edge]]) > FAR) far++;
  }
  return far > SAMPLED_EDGES / 2;
}

/**
 * Numbers vertices and edges in the order of a breadth-first search, so that what a rule reads lies close together.
 * No edge may be empty.
 */
export function inSearchOrder(graph: Hypergraph): Step {
  const { vertexCount, edgeCount, edgeStart, edgeVertices } = graph;
  const { vertexStart, vertexEdges } = transpose(graph);
  const [vertexQueue, edgeQueue] = [emptyQueue(vertexCount), emptyQueue(edgeCount)];
  for (let root = 0; root < vertexCount; root++) {
    meet(vertexQueue, root);
    while (vertexQueue.head < vertexQueue.tail) {
      expand(vertexQueue, vertexStart, vertexEdges, edgeQueue);
      expand(edgeQueue, edgeStart, edgeVertices, vertexQueue);
    }
  }
  const [vertices, edges] = [vertexQueue.order, edgeQueue.order];
  return keeping(graph, subgraph(graph, vertices, edges), vertices, edges);
}

interface Queue {
  readonly order: Int32Array;
  readonly isMet: Uint8Array;
  head: number;
  tail: number;
}

function emptyQueue(count: number): Queue {
  return { order: new Int32Array(count), isMet: new Uint8Array(count), head: 0, tail: 0 };
}

function meet(queue: Queue, item: number): void {
  if (queue.isMet[item] === 1) return;
  queue.isMet[item] = 1;
  queue.order[queue.tail++] = item;
}

/** Empties one side's queue into the other's. */
function expand(from: Queue, starts: Int32Array, members: Int32Array, to: Queue): void {
  for (; from.head < from.tail; from.head++) {
    const item = from.order[from.head];
    for (let at = starts[item], end = starts[item + 1]; at < end; at++) meet(to, members[at]);
  }
}

/** Puts the kernel's vertices and edges back into the order that they have in the input. */
export function inInputOrder(step: Step): Step {
  const ranking = (origins: Int32Array): Int32Array =>
    countUpTo(origins.length).sort((a, b) => origins[a] - origins[b]);
  const kernel = subgraph(step.kernel, ranking(step.kernelVertices), ranking(step.kernelEdges));
  return { ...step, kernel, kernelVertices: step.kernelVertices.toSorted(), kernelEdges: step.kernelEdges.toSorted() };
}
