// AssemblyScript: takes or leaves out the vertex in most short open edges. It searches below a rising limit.
// In the second branch, all vertices that are symmetric to that one go the same way.
// It asks only one vertex of each edge, and gives up at the first set for which that is too little.
import { address, Bytes, bytes, Ints, ints, orderBy } from "../../wasm/arrays.as";
import { bitRows, hasBit, lowest, setBit, wordOf } from "../../wasm/bits.as";
import { Subtrees, Taken } from "../../wasm/subtrees.as";
import { task } from "../../wasm/task.as";
import { PackingBound } from "./bound.as";
import { bytesOf, clear, meet, sizeOf, subtract, unite } from "./sets.as";
import { Symmetry } from "./symmetry.as";

/** Each pass is meant to take this many times as long as the one before. */
const GROWTH: f64 = 6;
/** A sum of up to 256 weights is off by less than this share. */
const SUM_ERROR: f64 = 1e-13;
/** An edge of size s counts 2^(SIZE_CAP - s) for its vertices, and a longer one 1. */
const SIZE_CAP = 12;
/** A search for symmetry gets a quarter of the work of a first branch, if that is this much for each byte of the edges. */
const LEAST_SYMMETRY_WORK: i64 = 40;
/** The first nodes may spend this much on it in any case. */
const FREE_WORK: i64 = 300_000;
/** The threads together have done about this many times the work of one. */
const STAND_IN: f64 = 16;

@final
class Frame {
  /** The open edges, without the vertices that are left out. Each has two vertices or more. */
  readonly edges: usize;
  end: usize = 0;
  readonly taken: usize;
  weight: f64 = 0;
  /** The first branch takes this vertex, and the second leaves out its orbit. With `takesOrbit` it is the reverse. */
  vertex: i32 = 0;
  takesOrbit: bool = false;
  /** Until its own is known, that of the last node at this depth. */
  orbitSize: i32 = 1;
  workAtStart: i64 = 0;
  /** How many of its two branches have been entered. */
  visited: i32 = 0;
  /** Whether another thread has the second. */
  isGiven: bool = false;

  constructor(words: i32) {
    this.edges = bitRows(task.graph.edgeCount + 1, words);
    this.taken = bitRows(1, words);
  }
}

@final
export class ShortSearch<Width> {
  private readonly frames: StaticArray<Frame | null> = new StaticArray<Frame | null>(task.graph.vertexCount + 3);
  private readonly packing: PackingBound<Width> = new PackingBound<Width>();
  private readonly symmetry: Symmetry<Width> = new Symmetry<Width>();
  /** What the next call of `narrow` takes and leaves out, and the vertices that it finds alone in an edge. */
  private readonly entering: usize = bitRows(1, <i32>sizeof<Width>());
  private readonly leaving: usize = bitRows(1, <i32>sizeof<Width>());
  private readonly forced: usize = bitRows(1, <i32>sizeof<Width>());
  /** The vertices that are in some open edge. */
  private readonly present: usize = bitRows(1, <i32>sizeof<Width>());
  private readonly scores: Ints = ints(task.graph.vertexCount);
  private readonly selection: Bytes = bytes(task.graph.vertexCount);
  private readonly subtrees: Subtrees = new Subtrees();
  /** Frame 0 is the whole part, and frame 1 the root. A subtree that was taken is the second branch of frame 1. */
  private depth: i32 = 0;
  private topDepth: i32 = 1;
  private share: f64 = 1;
  private workAtStart: f64 = 0;
  private lastWork: f64 = 0;

  constructor() {
    const graph = task.graph;
    const whole = this.frameAt(0);
    const sizes = ints(graph.edgeCount);
    for (let edge = 0; edge < graph.edgeCount; edge++) sizes[edge] = graph.edgeSize(edge);
    const order = orderBy(sizes, graph.edgeCount);
    whole.end = whole.edges;
    for (let index = 0; index < graph.edgeCount; index++) {
      const edge = order[index];
      if (graph.demands[edge] === 0) continue;
      for (let at = graph.edgeStart[edge]; at < graph.edgeStart[edge + 1]; at++)
        setBit(whole.end, graph.edgeVertices[at]);
      whole.end += bytesOf<Width>();
    }
    task.work += 100 * graph.edgeCount + 2 * graph.incidences;
  }

  @inline
  private frameAt(depth: i32): Frame {
    if (this.frames[depth] === null) this.frames[depth] = new Frame(<i32>sizeof<Width>());
    return changetype<Frame>(this.frames[depth]);
  }

  /** Only a solution that weighs this or less is sought. */
  @inline
  private get limit(): f64 {
    return min(this.subtrees.horizon, task.cutoff);
  }

  run(): void {
    const subtrees = this.subtrees;
    while (task.hasTime) {
      const frame = this.frameAt(this.depth);
      if (!subtrees.isHeld) this.takeSubtree();
      else if (this.depth === 0) this.finish();
      else if (subtrees.isWanted) this.giveSubtree();
      else if (frame.visited === 2 || frame.isGiven) this.depth--;
      else this.enterBranch(frame);
    }
    const passesLeft = max(0, task.cutoff - subtrees.horizon) / subtrees.stride;
    task.progress = subtrees.stride > 0 ? subtrees.doneAt(this.positionAt(this.depth)) / GROWTH ** passesLeft : 0;
  }

  private finish(): void {
    const horizon = this.subtrees.horizon;
    const isLastPass = horizon >= task.cutoff;
    const bound = isLastPass ? Infinity : task.step > 0 ? Math.floor(horizon) + 1 : horizon;
    task.isDone = this.subtrees.finish(bound) && isLastPass;
  }

  private takeSubtree(): void {
    const taken = this.subtrees.take();
    this.topDepth = taken === Taken.Root ? 1 : 2;
    if (taken === Taken.Root) this.beginPass();
    else if (taken === Taken.Subtree) this.restore(this.frameAt(1));
  }

  /** A subtree is the second branch of a frame: its taken vertices and those in its open edges, then its vertex and `takesOrbit`. */
  private giveSubtree(): void {
    let depth = 1;
    while (depth < this.depth && (this.frameAt(depth).visited === 2 || this.frameAt(depth).isGiven)) depth++;
    if (depth === this.depth) return;
    const frame = this.frameAt(depth);
    const words = this.subtrees.words;
    const present = address(words, 2 * <i32>sizeof<Width>());
    const last = 4 * <i32>sizeof<Width>();
    unite<Width>(address(words), frame.taken, frame.taken);
    clear<Width>(present);
    for (let edge = frame.edges; edge < frame.end; edge += bytesOf<Width>()) unite<Width>(present, present, edge);
    words[last] = 2 * frame.vertex + <i32>frame.takesOrbit;
    frame.isGiven = true;
    const start = this.positionAt(depth - 1);
    const second = this.share / (1 + frame.orbitSize);
    this.subtrees.give(last + 1, start + this.share - second, second);
  }

  private restore(frame: Frame): void {
    const words = this.subtrees.words;
    const choice = words[4 * <i32>sizeof<Width>()];
    const present = address(words, 2 * <i32>sizeof<Width>());
    unite<Width>(this.entering, address(words), address(words));
    for (let vertex = 0; vertex < task.graph.vertexCount; vertex++)
      if (!hasBit(present, vertex)) setBit(this.leaving, vertex);
    this.narrow(this.frameAt(0), frame);
    clear<Width>(frame.taken);
    frame.weight = 0;
    this.take(frame);
    clear<Width>(this.entering);
    clear<Width>(this.leaving);
    frame.vertex = choice >> 1;
    frame.takesOrbit = (choice & 1) !== 0;
    frame.visited = 1;
    frame.isGiven = false;
    // The first branch's work is not known here, so the subtree's share of this thread's work stands in for it.
    frame.workAtStart = task.work - <i64>(min(1, STAND_IN * this.subtrees.scale) * <f64>task.work);
    this.depth = 1;
    this.enterBranch(frame);
  }

  private enterBranch(frame: Frame): void {
    if (frame.visited++ === 0) setBit(frame.takesOrbit ? this.leaving : this.entering, frame.vertex);
    else this.markOrbit(frame, frame.takesOrbit ? this.entering : this.leaving);
    this.descend(frame);
  }

  private markOrbit(frame: Frame, orbit: usize): void {
    const allowed = max((task.work - frame.workAtStart) / 4, FREE_WORK - task.work);
    setBit(orbit, frame.vertex);
    if (allowed > LEAST_SYMMETRY_WORK * <i64>(frame.end - frame.edges))
      this.symmetry.addOrbit(orbit, frame.vertex, frame.edges, frame.end, allowed);
    frame.orbitSize = sizeOf<Width>(orbit);
  }

  /** Where the branch at this depth starts. It sets `share` to that branch's share of the tree, which a large orbit makes small. */
  private positionAt(last: i32): f64 {
    let done = this.subtrees.base;
    this.share = this.subtrees.scale;
    for (let depth = this.topDepth; depth <= last; depth++) {
      const frame = this.frameAt(depth);
      const second = this.share / (1 + frame.orbitSize);
      if (frame.visited === 2) done += this.share - second;
      this.share = frame.visited === 2 ? second : this.share - second;
    }
    return done;
  }

  private beginPass(): void {
    const pass = this.subtrees;
    const work = <f64>task.work - this.workAtStart;
    if (pass.horizon < 0) pass.stride = task.cutoff / 16;
    else if (this.lastWork > 0)
      pass.stride *= max(0.3, min(1.5, Math.log(GROWTH) / Math.log(max(1.01, work / this.lastWork))));
    this.lastWork = pass.horizon < 0 ? 0 : work;
    this.workAtStart = <f64>task.work;
    pass.stride = max(pass.stride, max(task.step, 1e-3 * task.cutoff));
    pass.horizon = max(pass.horizon + pass.stride, task.bound - pass.stride);
    // The last pass is most of the work, and one just short of it would double that.
    if (pass.horizon + 0.7 * pass.stride >= task.cutoff) pass.horizon = Infinity;
    this.descend(this.frameAt(0));
  }

  private descend(parent: Frame): void {
    const frame = this.frameAt(this.depth + 1);
    const isOpen = this.settle(parent, frame);
    clear<Width>(this.entering);
    clear<Width>(this.leaving);
    if (!isOpen) return;
    frame.vertex = this.busiest(frame);
    frame.visited = 0;
    frame.isGiven = false;
    // An orbit goes the way that a solution has less room for, which closes its branch sooner.
    frame.takesOrbit = 2 * (this.limit - frame.weight) > this.weightOf(this.present);
    frame.workAtStart = task.work;
    this.depth++;
  }

  /** Draws all conclusions from `entering` and `leaving`. False if the node needs no branching. */
  private settle(parent: Frame, frame: Frame): bool {
    const limit = this.limit * (1 + SUM_ERROR);
    unite<Width>(frame.taken, parent.taken, parent.taken);
    frame.weight = parent.weight;
    for (let source = parent; ; source = frame) {
      this.take(frame);
      if (frame.weight > limit || !this.narrow(source, frame)) return false;
      unite<Width>(this.entering, this.forced, this.forced);
      clear<Width>(this.leaving);
      if (sizeOf<Width>(this.forced) > 0) continue;
      if (frame.end === frame.edges) break;
      const slack = limit - frame.weight - this.packing.compute(frame.edges, frame.end, limit - frame.weight);
      task.work += 40 + <i64>(frame.end - frame.edges) / 2;
      if (slack < 0) return false;
      if (!this.leaveOutCostly(slack)) return true;
    }
    this.offer(frame.taken);
    return false;
  }

  private offer(taken: usize): void {
    const graph = task.graph;
    for (let vertex = 0; vertex < this.selection.length; vertex++) this.selection[vertex] = <u8>hasBit(taken, vertex);
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      let lack = graph.demands[edge];
      for (let at = graph.edgeStart[edge]; at < graph.edgeStart[edge + 1]; at++)
        lack -= this.selection[graph.edgeVertices[at]];
      if (lack > 0) task.isDone = true;
    }
    task.offer(this.selection);
  }

  @inline
  private take(frame: Frame): void {
    unite<Width>(frame.taken, frame.taken, this.entering);
    frame.weight += this.weightOf(this.entering);
  }

  @inline
  private weightOf(set: usize): f64 {
    let weight: f64 = 0;
    for (let word = 0; word < <i32>sizeof<Width>(); word++)
      for (let bits = wordOf(set, word); bits !== 0; bits &= bits - 1) weight += task.graph.weights[lowest(word, bits)];
    return weight;
  }

  /** Copies the edges that stay open. False if one has no vertex left. */
  @inline
  private narrow(source: Frame, frame: Frame): bool {
    const entering = this.entering;
    const leaving = this.leaving;
    const forced = this.forced;
    const present = this.present;
    const end = source.end;
    let next = frame.edges;
    clear<Width>(forced);
    clear<Width>(present);
    task.work += 20 + <i64>(end - source.edges) / 3;
    for (let edge = source.edges; edge < end; edge += bytesOf<Width>()) {
      const isMet = meet<Width>(edge, entering);
      subtract<Width>(next, edge, leaving);
      if (<i32>!isMet & <i32>(sizeOf<Width>(next) < 2)) {
        if (sizeOf<Width>(next) === 0) return false;
        unite<Width>(forced, forced, next);
      }
      next += select<usize>(0, bytesOf<Width>(), isMet);
    }
    frame.end = next;
    for (let edge = frame.edges; edge < next; edge += bytesOf<Width>()) unite<Width>(present, present, edge);
    return true;
  }

  /** A vertex outside the packing adds its whole weight to that. Returns whether any costs more than the slack. */
  @inline
  private leaveOutCostly(slack: f64): bool {
    for (let word = 0; word < <i32>sizeof<Width>(); word++) {
      for (let bits = wordOf(this.present, word) & ~wordOf(this.packing.used, word); bits !== 0; bits &= bits - 1)
        if (task.graph.weights[lowest(word, bits)] > slack) setBit(this.leaving, lowest(word, bits));
    }
    return sizeOf<Width>(this.leaving) > 0;
  }

  private busiest(frame: Frame): i32 {
    const scores = this.scores;
    let entries = 0;
    scores.fill(0);
    for (let edge = frame.edges; edge < frame.end; edge += bytesOf<Width>()) {
      const size = sizeOf<Width>(edge);
      const score = 1 << max(0, SIZE_CAP - size);
      entries += size;
      for (let word = 0; word < <i32>sizeof<Width>(); word++)
        for (let bits = wordOf(edge, word); bits !== 0; bits &= bits - 1) scores[lowest(word, bits)] += score;
    }
    let best = 0;
    for (let vertex = 1; vertex < scores.length; vertex++) if (scores[vertex] > scores[best]) best = vertex;
    task.work += 2 * entries + scores.length;
    return best;
  }
}
