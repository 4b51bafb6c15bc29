// AssemblyScript: decides whether k vertices suffice, for k = 1, 2, 3, ... All weights are 1.
import { address, Bytes, bytes, Ints, ints } from "../../wasm/arrays.as";
import { bitRows, clearBit, copyRow, firstBit, lowest, setBit, setWord, wordOf } from "../../wasm/bits.as";
import { raiseBound } from "../../wasm/host.as";
import { Subtrees, Taken } from "../../wasm/subtrees.as";
import { task } from "../../wasm/task.as";
import { listAtLeast, subtractRows } from "./gains.as";
import { Rows } from "./rows.as";

const MAX_SIZE = 63;
/** Branching by gain rules out the best vertices first, which is worth this many times the branches. */
const EDGE_ADVANTAGE = 6;

/** A node of the search. A vertex's gain is the number of open edges that hold it, or 0 once a branch has taken it. */
@final
class Frame {
  readonly gains: usize;
  /** A bit for each edge whose demand is not met. */
  readonly open: usize;
  /** The vertices to branch on, as gain * 2^16 + vertex, best first. Every solution below holds one of them. */
  readonly branches: Ints = ints(task.graph.vertexCount + MAX_SIZE);
  branchCount: i32 = 0;
  /** This thread still has to try those from `next` to `end`. */
  next: i32 = 0;
  end: i32 = 0;
  /** The sum of what the edges still demand. */
  unmet: i32 = 0;

  constructor(rows: Rows) {
    this.gains = address(bytes(<i32>rows.gainBytes));
    this.open = bitRows(1, rows.edgeWords);
  }

  @inline
  get taken(): i32 {
    return this.branches[this.next - 1] & 0xffff;
  }
}

@final
export class DenseSearch<Gain> {
  private readonly rows: Rows = new Rows(<i32>sizeof<Gain>());
  private readonly frames: StaticArray<Frame> = new StaticArray<Frame>(MAX_SIZE + 1);
  /** The addresses of the counters of the edges that the latest vertex closed. */
  private readonly closed: Ints = ints(task.graph.edgeCount);
  /** By edge: what it demands once the vertices of the frames above `depth` are taken. Only with `hasDemands`. */
  private readonly left: Ints = ints(task.graph.edgeCount);
  private readonly selection: Bytes = bytes(task.graph.vertexCount);
  private everyVertex: usize = 0;
  private candidates: usize = 0;
  private hasDemands: bool = false;
  private size: i32 = 0;
  private depth: i32 = -1;
  /** The size of the last tree that this thread began. */
  private plantedSize: i32 = 0;
  private readonly subtrees: Subtrees = new Subtrees();

  constructor() {
    this.everyVertex = bitRows(1, this.rows.vertexWords);
    this.candidates = bitRows(1, this.rows.vertexWords);
    for (let vertex = 0; vertex < task.graph.vertexCount; vertex++) setBit(this.everyVertex, vertex);
    for (let edge = 0; edge < task.graph.edgeCount; edge++) if (task.graph.demands[edge] > 1) this.hasDemands = true;
    for (let depth = 0; depth <= MAX_SIZE; depth++) this.frames[depth] = new Frame(this.rows);
    raiseBound(1);
  }

  run(): void {
    while (task.hasTime) {
      if (this.size > task.cutoff) task.isDone = true;
      else if (this.depth < 0) this.takeSubtree();
      else if (this.size < task.bound) this.finish(0);
      else if (this.subtrees.isWanted) this.giveSubtree();
      else if (this.frames[this.depth].next < this.frames[this.depth].end) this.branch();
      else this.backtrack();
    }
    // Each further size takes many times as long.
    const done = this.subtrees.doneAt(this.positionAt(this.depth, 1));
    task.progress = done / 10 ** (Math.floor(task.cutoff) - this.size);
  }

  /** Where the search is at this depth, `back` branches before its next one. The first branches are the largest. */
  private positionAt(last: i32, back: i32): f64 {
    let done: f64 = 0;
    for (let depth = 0, share = 1.0; depth <= last; depth++) {
      share /= this.frames[depth].branchCount + 1;
      done += share * max(0, this.frames[depth].next - (depth < last ? 1 : back));
    }
    return 1 - (1 - done) ** 3;
  }

  private takeSubtree(): void {
    const subtrees = this.subtrees;
    const taken = subtrees.take();
    if (taken === Taken.Nothing) return;
    if (taken === Taken.Root) subtrees.horizon = this.plantedSize = <i32>max(task.bound, this.plantedSize + 1);
    this.size = <i32>subtrees.horizon;
    task.isDone = this.size > MAX_SIZE || this.size > task.cutoff;
    if (task.isDone) return;
    this.startTree();
    if (taken === Taken.Subtree) this.follow(subtrees.words, subtrees.length);
  }

  /** A tree is the same on every thread, so a subtree is the branch to take at each depth. At the last, all later ones follow. */
  private giveSubtree(): void {
    for (let depth = 0; depth < this.depth; depth++) {
      const frame = this.frames[depth];
      this.subtrees.words[depth] = frame.next - <i32>(frame.next === frame.end);
      if (frame.next === frame.end) continue;
      this.subtrees.give(depth + 1, this.positionAt(depth, 0), 0);
      frame.end = frame.next;
      return;
    }
  }

  private follow(path: Ints, length: i32): void {
    for (let depth = 0; depth < length; depth++) {
      const frame = this.frames[depth];
      while (frame.next < path[depth]) this.passBranch(frame);
      if (depth === length - 1) return;
      frame.end = frame.next + 1;
      this.branch();
    }
  }

  private finish(bound: f64): void {
    this.depth = -1;
    this.subtrees.finish(bound);
  }

  private startTree(): void {
    const graph = task.graph;
    const root = this.frames[0];
    root.unmet = 0;
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      this.left[edge] = graph.demands[this.rows.edges[edge]];
      root.unmet += this.left[edge];
      setBit(root.open, edge);
    }
    for (let vertex = 0; vertex < graph.vertexCount; vertex++)
      store<Gain>(root.gains + vertex * sizeof<Gain>(), graph.degree(vertex));
    this.depth = 0;
    task.work += 5 * (graph.vertexCount + graph.edgeCount);
    this.listBranches(root, this.size);
  }

  private backtrack(): void {
    if (--this.depth < 0) this.finish(this.size + 1);
    else if (this.hasDemands) this.changeDemands(this.frames[this.depth], 1);
  }

  /** Later branches do without this one's vertex. */
  @inline
  private passBranch(frame: Frame): void {
    frame.next++;
    store<Gain>(frame.gains + frame.taken * sizeof<Gain>(), 0);
  }

  private branch(): void {
    const frame = this.frames[this.depth];
    const child = this.frames[this.depth + 1];
    const room = this.size - this.depth - 1;
    child.unmet = frame.unmet - (frame.branches[frame.next] >> 16);
    this.passBranch(frame);
    task.work += 15;
    if (child.unmet === 0) {
      this.offer(frame.taken);
      return;
    }
    if (room === 0 || !this.findOpenEdges(frame, child, room)) return;
    if (room === 1) {
      this.findLastVertex(child);
      return;
    }
    if (this.findGains(frame, child) * room < child.unmet) return;
    if (this.hasDemands) this.changeDemands(frame, -1);
    this.depth++;
    this.listBranches(child, room);
  }

  /** False if an edge demands more than there is room for. */
  @inline
  private findOpenEdges(frame: Frame, child: Frame, room: i32): bool {
    const edges = this.rows.edgesOf(frame.taken);
    for (let word = 0; word < this.rows.edgeWords; word++)
      setWord(child.open, word, wordOf(frame.open, word) & ~wordOf(edges, word));
    if (!this.hasDemands) return true;
    for (let word = 0; word < this.rows.edgeWords; word++) {
      for (let bits = wordOf(frame.open, word); bits !== 0; bits &= bits - 1) {
        const edge = lowest(word, bits);
        const left = this.left[edge] - <i32>((wordOf(edges, word) >> ctz(bits)) & 1);
        if (left > room) return false;
        if (left > 0) setBit(child.open, edge);
        task.work += 2;
      }
    }
    return true;
  }

  private changeDemands(frame: Frame, change: i32): void {
    const edges = this.rows.edgesOf(frame.taken);
    for (let word = 0; word < this.rows.edgeWords; word++) {
      for (let bits = wordOf(frame.open, word) & wordOf(edges, word); bits !== 0; bits &= bits - 1)
        this.left[lowest(word, bits)] += change;
    }
  }

  /** Returns the largest. */
  @inline
  private findGains(frame: Frame, child: Frame): i32 {
    const rows = this.rows;
    const closed = this.closed;
    let count = 0;
    for (let word = 0; word < rows.edgeWords; word++) {
      for (let bits = wordOf(frame.open, word) ^ wordOf(child.open, word); bits !== 0; bits &= bits - 1)
        closed[count++] = <i32>rows.countersOf(lowest(word, bits));
    }
    task.work += 30 + (((count + 2) * <i32>rows.gainBytes) >> 6);
    return subtractRows<Gain>(child.gains, frame.gains, rows.gainBytes, address(closed), count);
  }

  private findLastVertex(child: Frame): void {
    const candidates = this.candidates;
    copyRow(candidates, this.everyVertex, this.rows.vertexWords);
    if (this.hasDemands)
      for (let depth = 0; depth <= this.depth; depth++) clearBit(candidates, this.frames[depth].taken);
    if (this.rows.keepCommon(candidates, child.open)) this.offer(firstBit(candidates, this.rows.vertexWords));
  }

  private offer(last: i32): void {
    this.selection.fill(0);
    this.selection[last] = 1;
    for (let depth = 0; depth <= this.depth; depth++) this.selection[this.frames[depth].taken] = 1;
    task.offer(this.selection);
  }

  /** The best of `room` vertices gains at least its share of what is unmet, and with the next best all of it. */
  private listBranches(frame: Frame, room: i32): void {
    const branches = frame.branches;
    const share = (frame.unmet + room - 1) / room;
    const count =
      share >= 1 << (8 * <i32>sizeof<Gain>())
        ? 0
        : listAtLeast<Gain>(frame.gains, this.rows.gainBytes, share, address(branches));
    for (let at = 1; at < count; at++) insertDescending(branches, at, branches[at]);
    // The vertices that are not listed gain this at most.
    for (let at = 0; at < room; at++) branches[count + at] = (share - 1) << 16;
    let sum = 0;
    for (let at = 0; at < room; at++) sum += branches[at] >> 16;
    const leastGain = max(1, frame.unmet - sum + (branches[room - 1] >> 16));
    let kept = 0;
    for (; kept < count && sum >= frame.unmet; kept++) sum += (branches[kept + room] >> 16) - (branches[kept] >> 16);
    frame.next = 0;
    frame.branchCount = kept;
    task.work += 40 + count * (10 + (count >> 3));
    if (kept > 2) this.preferEdge(frame, leastGain);
    frame.end = frame.branchCount;
  }

  /** Branches on the vertices of the tightest open edge instead, if those are far fewer. */
  private preferEdge(frame: Frame, leastGain: i32): void {
    const graph = task.graph;
    const first = firstBit(frame.open, this.rows.edgeWords);
    const edge = this.rows.edges[first];
    const spare = this.hasDemands ? this.left[first] - 1 : 0;
    if (EDGE_ADVANTAGE * (graph.edgeSize(edge) - spare) > frame.branchCount) return;
    let count = 0;
    for (let at = graph.edgeStart[edge]; at < graph.edgeStart[edge + 1]; at++) {
      const gain = <i32>load<Gain>(frame.gains + graph.edgeVertices[at] * sizeof<Gain>());
      if (gain >= leastGain) insertDescending(frame.branches, count++, (gain << 16) | graph.edgeVertices[at]);
    }
    frame.branchCount = max(0, count - spare);
    task.work += 10 * graph.edgeSize(edge);
  }
}

function insertDescending(items: Ints, count: i32, item: i32): void {
  let at = count;
  for (; at > 0 && items[at - 1] < item; at--) items[at] = items[at - 1];
  items[at] = item;
}
