// AssemblyScript: branch and reduce, for the heaviest set of vertices that a solution can leave out.
import { Bytes, bytes, Ints, ints, List } from "../../wasm/arrays.as";
import { bitRows, clearBit, copyRow, lowest, setBit, setWord, wordOf } from "../../wasm/bits.as";
import { enterTree, leaveTree } from "../../wasm/host.as";
import { task } from "../../wasm/task.as";
import { CliqueCover } from "./clique-cover.as";
import { ConflictGraph } from "./conflicts.as";

export * from "../../wasm/exports.as";

/** A branch takes about this share of the work that its node has left. */
const BRANCH_SHARE = 0.12;

@final
class Frame {
  /** The vertices that may still be left out. Every better solution below leaves out one of `branches`. */
  readonly candidates: usize;
  readonly branches: usize;
  /** How many vertices are left out so far, and their weight. */
  count: i32 = 0;
  weight: f64 = 0;
  /** How many of its branches were entered. */
  visited: i32 = 0;

  constructor(words: i32) {
    this.candidates = bitRows(1, words);
    this.branches = bitRows(1, words);
  }
}

@final
class PairSearch {
  private readonly graph: ConflictGraph;
  private readonly cover: CliqueCover;
  private readonly frames: StaticArray<Frame> = new StaticArray<Frame>(task.graph.vertexCount + 2);
  private readonly leftOut: List<i32> = new List<i32>();
  /** By edge that is no pair: how many more of its vertices may be left out. */
  private readonly slack: Ints = ints(task.graph.edgeCount);
  private readonly selection: Bytes = bytes(task.graph.vertexCount);
  private readonly hasUnitWeights: bool = task.graph.hasUnitWeights();
  private totalWeight: f64 = 0;
  private depth: i32 = 0;

  constructor() {
    const graph = new ConflictGraph();
    this.graph = graph;
    this.cover = new CliqueCover(graph);
    for (let depth = 0; depth < this.frames.length; depth++) this.frames[depth] = new Frame(graph.words);
    const root = this.frames[0];
    for (let vertex = 0; vertex < graph.size; vertex++) {
      setBit(root.candidates, vertex);
      this.totalWeight += graph.weights[vertex];
    }
    for (let edge = 0; edge < task.graph.edgeCount; edge++) {
      this.slack[edge] = task.graph.edgeSize(edge) - task.graph.demands[edge];
      if (this.slack[edge] === 0) this.closeEdge(edge, root);
    }
    // Every vertex gets a branch here, so that all threads see the same ones whatever their best solution is.
    copyRow(root.branches, root.candidates, graph.words);
    enterTree(0);
  }

  /** The weight to leave out for a better solution, lowered by what the sums may be off by. */
  @inline
  private get goal(): f64 {
    return this.totalWeight * (1 - 4e-16 * this.graph.size) - task.cutoff;
  }

  run(): void {
    while (task.hasTime) {
      const vertex = this.nextBranch(this.frames[this.depth]);
      if (vertex >= 0) this.branch(vertex);
      else if (--this.depth < 0) {
        leaveTree(0, Infinity);
        task.isDone = true;
      }
    }
    task.progress = 0;
    for (let depth = 0, share = 1.0; depth < this.depth; depth++, share *= BRANCH_SHARE) {
      const rest = (1 - BRANCH_SHARE) ** (this.frames[depth].visited - 1);
      task.progress += share * (1 - rest);
      share *= rest;
    }
  }

  private nextBranch(frame: Frame): i32 {
    for (let word = this.graph.words - 1; word >= 0; word--) {
      if (wordOf(frame.branches, word) === 0) continue;
      const vertex = 64 * word + 63 - <i32>clz(wordOf(frame.branches, word));
      clearBit(frame.branches, vertex);
      clearBit(frame.candidates, vertex);
      return vertex;
    }
    return -1;
  }

  private branch(vertex: i32): void {
    const words = this.graph.words;
    const frame = this.frames[this.depth];
    const child = this.frames[this.depth + 1];
    frame.visited++;
    child.visited = 0;
    if (this.depth === 0 && !task.claim(vertex)) return;
    while (this.leftOut.size > frame.count) this.putBack(this.leftOut.pop());
    copyRow(child.candidates, frame.candidates, words);
    child.weight = frame.weight;
    this.leaveOut(vertex, child);
    this.reduce(child);
    child.count = this.leftOut.size;
    if (child.weight >= this.goal) this.offer();
    copyRow(child.branches, child.candidates, words);
    if (this.hasUnitWeights) this.cover.removeByCount(child.branches, <i32>Math.ceil(this.goal - child.weight) - 1);
    else this.cover.removeByWeight(child.branches, this.goal - child.weight);
    this.depth++;
    task.work += 40;
  }

  /** Some best set holds a vertex that has no neighbour left, or a single one that is no heavier. */
  private reduce(frame: Frame): void {
    const graph = this.graph;
    for (let word = 0; word < graph.words; word++) {
      for (let bits = wordOf(frame.candidates, word); bits !== 0; bits &= (bits - 1) & wordOf(frame.candidates, word)) {
        const vertex = lowest(word, bits);
        const neighbours = graph.neighbours(vertex);
        let degree = 0;
        for (let at = 0; at < graph.words; at++)
          degree += <i32>popcnt(wordOf(neighbours, at) & wordOf(frame.candidates, at));
        task.work += 1 + graph.words;
        if (degree > 1 || graph.isEntangled[vertex]) continue;
        if (
          degree === 0 ||
          this.hasUnitWeights ||
          graph.weights[this.onlyNeighbour(vertex, frame)] <= graph.weights[vertex]
        )
          this.leaveOut(vertex, frame);
      }
    }
  }

  private onlyNeighbour(vertex: i32, frame: Frame): i32 {
    const neighbours = this.graph.neighbours(vertex);
    let word = 0;
    while ((wordOf(neighbours, word) & wordOf(frame.candidates, word)) === 0) word++;
    return lowest(word, wordOf(neighbours, word) & wordOf(frame.candidates, word));
  }

  private leaveOut(vertex: i32, frame: Frame): void {
    const graph = this.graph;
    this.leftOut.push(vertex);
    frame.weight += graph.weights[vertex];
    clearBit(frame.candidates, vertex);
    for (let word = 0; word < graph.words; word++)
      setWord(frame.candidates, word, wordOf(frame.candidates, word) & ~wordOf(graph.neighbours(vertex), word));
    if (!graph.isEntangled[vertex]) return;
    const part = task.graph;
    for (let at = part.vertexStart[graph.original[vertex]]; at < part.vertexStart[graph.original[vertex] + 1]; at++)
      if (--this.slack[part.vertexEdges[at]] === 0) this.closeEdge(part.vertexEdges[at], frame);
  }

  private putBack(vertex: i32): void {
    if (!this.graph.isEntangled[vertex]) return;
    const part = task.graph;
    const original = this.graph.original[vertex];
    for (let at = part.vertexStart[original]; at < part.vertexStart[original + 1]; at++)
      this.slack[part.vertexEdges[at]]++;
  }

  private closeEdge(edge: i32, frame: Frame): void {
    const part = task.graph;
    for (let at = part.edgeStart[edge]; at < part.edgeStart[edge + 1]; at++)
      clearBit(frame.candidates, this.graph.numberOf[part.edgeVertices[at]]);
    task.work += 2 * part.edgeSize(edge);
  }

  private offer(): void {
    this.selection.fill(1);
    for (let at = 0; at < this.leftOut.size; at++) this.selection[this.graph.original[this.leftOut[at]]] = 0;
    task.offer(this.selection);
  }
}

let search = changetype<PairSearch>(0);

export function start(): void {
  search = new PairSearch();
}

export function run(): void {
  search.run();
}
