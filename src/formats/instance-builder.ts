import type { Distances } from "../instance/distances.js";
import type { Hypergraph } from "../instance/hypergraph.js";
import type { Instance } from "../instance/instance.js";
import { accumulate } from "../support/arrays.js";
import { Amounts } from "./amounts.js";
import { NameTable } from "./name-table.js";
import { type ReadOptions, warn } from "./options.js";
import { quotedList } from "./records/cells.js";

const FIRST_BLOCK = 2 ** 8;
const LARGEST_BLOCK = 2 ** 20;

/** Incidences that come in any order, repeats included. */
export class Pairs {
  /** Each holds an edge and a vertex in turn. All but the last are full. */
  private readonly blocks = [new Int32Array(FIRST_BLOCK)];
  private block = this.blocks[0];
  private used = 0;

  add(edge: number, vertex: number): void {
    if (this.used === this.block.length) {
      this.block = new Int32Array(Math.min(LARGEST_BLOCK, 2 * this.used));
      this.blocks.push(this.block);
      this.used = 0;
    }
    this.block[this.used++] = edge;
    this.block[this.used++] = vertex;
  }

  /** Each holds an edge and a vertex in turn, in the order in which they came. */
  get filledBlocks(): Int32Array[] {
    return this.blocks.with(-1, this.block.subarray(0, this.used));
  }

  /** Each edge has its vertices once, in the order in which they came. Demands and weights are 1. */
  toGraph(vertexCount: number, edgeCount: number): Hypergraph {
    const blocks = this.filledBlocks;
    const edgeStart = new Int32Array(edgeCount + 1);
    for (const block of blocks) countEdges(block, edgeStart);
    accumulate(edgeStart);
    const [members, next] = [new Int32Array(edgeStart[edgeCount]), edgeStart.slice()];
    for (const block of blocks) placeVertices(block, next, members);
    return {
      vertexCount,
      edgeCount,
      edgeStart,
      edgeVertices: members.subarray(0, dropRepeats(edgeStart, members, vertexCount)),
      demands: new Int32Array(edgeCount).fill(1),
      weights: new Float64Array(vertexCount).fill(1),
    };
  }
}

function countEdges(block: Int32Array, edgeStart: Int32Array): void {
  for (let at = 0; at < block.length; at += 2) edgeStart[block[at] + 1]++;
}

function placeVertices(block: Int32Array, next: Int32Array, members: Int32Array): void {
  for (let at = 0; at < block.length; at += 2) members[next[block[at]]++] = block[at + 1];
}

/** In place. Returns how many members are left. */
function dropRepeats(edgeStart: Int32Array, members: Int32Array, vertexCount: number): number {
  const lastEdge = new Int32Array(vertexCount);
  let kept = 0;
  for (let edge = 1, at = 0; edge < edgeStart.length; edge++) {
    for (; at < edgeStart[edge]; at++) {
      if (lastEdge[members[at]] === edge) continue;
      lastEdge[members[at]] = edge;
      members[kept++] = members[at];
    }
    edgeStart[edge] = kept;
  }
  return kept;
}

/** Gathers an instance from named incidences. */
export class InstanceBuilder extends Pairs {
  readonly vertices: NameTable;
  readonly edges: NameTable;
  readonly amounts = new Amounts();

  constructor(private readonly file: string) {
    super();
    this.vertices = new NameTable(file, "vertices");
    this.edges = new NameTable(file, "edges");
  }

  finish(options: ReadOptions = {}, distances?: Distances): Instance {
    const [labels, edgeNames, { weight }] = [this.vertices.names, this.edges.names, this.amounts];
    const unweighted = weight.size > 0 ? labels.filter((_, vertex) => !weight.has(vertex)) : [];
    if (unweighted.length > 0)
      warn(options, this.file, "assumed", `these have no weight, and so count 1: ${quotedList(unweighted)}`);
    return this.amounts.applyTo(this.file, {
      ...this.toGraph(labels.length, edgeNames.length),
      labels,
      edgeNames,
      distances,
    });
  }
}
