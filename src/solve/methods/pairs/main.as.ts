// AssemblyScript: branch and reduce, for the heaviest set of vertices that a solution can leave out.
import { address, Bytes, bytes, Ints, ints, List } from "../../wasm/arrays.as";
import { bitRows, clearBit, copyRow, firstBit, lowest, setBit, setWord, wordOf } from "../../wasm/bits.as";
import { Subtrees, Taken } from "../../wasm/subtrees.as";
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
  private readonly subtrees: Subtrees = new Subtrees();
  private depth: i32 = -1;
  private share: f64 = 1;

  constructor() {
    const graph = new ConflictGraph();
    this.graph = graph;
    this.cover = new CliqueCover(graph);
    for (let depth = 0; depth < this.frames.length; depth++) this.frames[depth] = new Frame(graph.words);
    for (let vertex = 0; vertex < graph.size; vertex++) this.totalWeight += graph.weights[vertex];
    for (let edge = 0; edge < task.graph.edgeCount; edge++)
      this.slack[edge] = task.graph.edgeSize(edge) - task.graph.demands[edge];
  }

  /** The weight to leave out for a better solution, lowered by what the sums may be off by. */
  @inline
  private get goal(): f64 {
    return this.totalWeight * (1 - 4e-16 * this.graph.size) - task.cutoff;
  }

  run(): void {
    while (task.hasTime) {
      if (this.depth < 0) this.takeSubtree();
      else if (this.subtrees.isWanted) this.giveSubtree();
      else this.step();
    }
    task.progress = this.subtrees.doneAt(this.positionAt(this.depth));
  }

  @inline
  private step(): void {
    const vertex = this.nextBranch(this.frames[this.depth]);
    if (vertex >= 0) this.branch(vertex);
    else if (--this.depth < 0) task.isDone = this.subtrees.finish(Infinity);
  }

  /** Where the node at this depth starts. It sets `share` to that node's share of the tree. */
  private positionAt(last: i32): f64 {
    let position = this.subtrees.base;
    this.share = this.subtrees.scale;
    for (let depth = 0; depth < last; depth++) {
      const rest = (1 - BRANCH_SHARE) ** (this.frames[depth].visited - 1);
      position += this.share * (1 - rest);
      this.share = this.share * rest * BRANCH_SHARE;
    }
    return position;
  }

  private takeSubtree(): void {
    const taken = this.subtrees.take();
    if (taken === Taken.Nothing) return;
    const root = this.frames[0];
    while (this.leftOut.size > 0) this.putBack(this.leftOut.pop());
    root.weight = 0;
    root.visited = 0;
    if (taken === Taken.Root) this.plant(root);
    else this.restore(root);
    root.count = this.leftOut.size;
    this.depth = 0;
  }

  private plant(root: Frame): void {
    for (let vertex = 0; vertex < this.graph.size; vertex++) setBit(root.candidates, vertex);
    for (let edge = 0; edge < task.graph.edgeCount; edge++) if (this.slack[edge] === 0) this.closeEdge(edge, root);
    copyRow(root.branches, root.candidates, this.graph.words);
  }

  /** A subtree is three rows of bits: its candidates, its branches, and the vertices that are left out above it. */
  private row(which: i32): usize {
    return address(this.subtrees.words, 2 * which * this.graph.words);
  }

  private restore(root: Frame): void {
    const words = this.graph.words;
    for (let word = 0; word < words; word++)
      for (let bits = wordOf(this.row(2), word); bits !== 0; bits &= bits - 1) this.leaveOut(lowest(word, bits), root);
    copyRow(root.candidates, this.row(0), words);
    copyRow(root.branches, this.row(1), words);
  }

  private giveSubtree(): void {
    const words = this.graph.words;
    let depth = 0;
    while (depth < this.depth && firstBit(this.frames[depth].branches, words) < 0) depth++;
    if (depth === this.depth) return;
    const frame = this.frames[depth];
    copyRow(this.row(0), frame.candidates, words);
    copyRow(this.row(1), frame.branches, words);
    memory.fill(this.row(2), 0, 8 * words);
    for (let at = 0; at < frame.count; at++) setBit(this.row(2), this.leftOut[at]);
    memory.fill(frame.branches, 0, 8 * words);
    const start = this.positionAt(depth);
    const rest = this.share * (1 - BRANCH_SHARE) ** frame.visited;
    this.subtrees.give(6 * words, start + this.share - rest, rest);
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
