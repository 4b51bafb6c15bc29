// AssemblyScript: depth-first branch and bound on the LP relaxation. It can pause at any node.
import { address, List } from "../../wasm/arrays.as";
import { offerCounts } from "../../wasm/host.as";
import { MOST_WORDS, Subtrees } from "../../wasm/subtrees.as";
import { task } from "../../wasm/task.as";
import { Branching, UP } from "./branching.as";
import { Relaxation } from "./relaxation.as";
import { Rounding } from "./rounding.as";
import { State } from "./state.as";

/** One step pivots no more than this, so that the search can pause. */
export const MAX_PIVOTS = 60;
const MAX_SAVED_BYTES: f64 = 1e8;

/** A node whose split has been chosen. */
@final
class Fork {
  /** The size of the trail at this node, and its state if there was room to keep that. */
  mark: i32 = 0;
  pathSize: i32 = 0;
  saved: State | null = null;
  bound: f64 = 0;
  vertex: i32 = 0;
  floor: i32 = 0;
  value: f64 = 0;
  /** Whether another thread has its second branch. */
  isGiven: bool = false;
  /** How many of its branches have been entered. The upper one, which leads to a solution sooner, is first. */
  visited: i32 = 0;
}

@final
export class Tree {
  private nodes: i32 = 0;
  /** Whether it may spend pivots on choosing well. */
  isThorough: bool = false;
  private readonly branching: Branching;
  private readonly forks: List<Fork> = new List<Fork>();
  private depth: i32 = 0;
  /** The splits that lead to the node in hand, two words each: the vertex, and twice the floor plus the direction. */
  private readonly path: List<i32> = new List<i32>();
  private savedBytes: f64 = 0;
  /** The node in hand, if there is one: its bound, and whether its gain is still to be learnt. */
  private isInNode: bool = false;
  private bound: f64 = 0;
  private isFresh: bool = false;

  constructor(
    private relaxation: Relaxation,
    private rounding: Rounding,
    private subtrees: Subtrees,
  ) {
    this.branching = new Branching(relaxation);
  }

  /** Starts again, from the relaxation's present bounds. */
  plant(bound: f64): void {
    this.path.size = 0;
    this.depth = 0;
    this.isInNode = true;
    this.isFresh = false;
    this.bound = bound;
  }

  /** Narrows a planted tree to the subtree that was taken. Its words are the size of its path, the path, and its giver's gains. */
  follow(): void {
    const words = this.subtrees.words;
    for (let at = 1; at < 1 + words[0] && this.isInNode; at += 2)
      this.isInNode = this.split(words[at], words[at + 1] >> 1, words[at + 1] & 1);
    this.branching.readGains(words, 1 + words[0], this.subtrees.length);
  }

  /** Gives away the second branch of the highest fork that still has one. Its thread has to solve the LP there afresh. */
  giveSubtree(): void {
    const words = this.subtrees.words;
    for (let depth = 0; depth < this.depth; depth++) {
      const fork = this.forks[depth];
      if (fork.visited === 0 || fork.pathSize + 3 > MOST_WORDS) return;
      if (fork.visited === 2 || fork.isGiven || fork.bound > this.relaxation.cutoff) continue;
      words[0] = fork.pathSize + 2;
      for (let at = 0; at < words[0]; at++) words[1 + at] = this.path[at];
      // The path goes on into the first branch.
      words[words[0]] ^= 1;
      const share = this.subtrees.scale * 0.5 ** (depth + 1);
      this.subtrees.give(this.branching.writeGains(words, 1 + words[0]), this.positionAt(depth) + share, share);
      fork.isGiven = true;
      return;
    }
  }

  private split(vertex: i32, floor: i32, direction: i32): bool {
    this.path.push(vertex);
    this.path.push(2 * floor + direction);
    return this.branching.split(vertex, floor, direction);
  }

  get isFinished(): bool {
    return !this.isInNode && this.depth === 0;
  }

  /** Bounds rise with depth, so the least is that of the first fork with a branch to come. */
  get leastBound(): f64 {
    for (let depth = 0; depth < this.depth; depth++) if (this.forks[depth].visited < 2) return this.forks[depth].bound;
    return this.isInNode ? this.bound : Infinity;
  }

  get position(): f64 {
    return this.positionAt(this.depth);
  }

  /** Where the node at this depth starts. */
  private positionAt(last: i32): f64 {
    let done = this.subtrees.base;
    for (let depth = 0, share = this.subtrees.scale / 2; depth < last; depth++, share /= 2)
      if (this.forks[depth].visited === 2) done += share;
    return done;
  }

  step(): void {
    if (this.isInNode) this.isInNode = this.work();
    else this.enterNextNode();
  }

  private enterNextNode(): void {
    const fork = this.forks[this.depth - 1];
    if (fork.visited === 2 || fork.isGiven || fork.bound > this.relaxation.cutoff) {
      this.depth--;
      return;
    }
    const direction = UP ^ fork.visited;
    if (fork.visited++ === 1) this.relaxation.undoTo(fork.mark, fork.saved);
    this.path.size = fork.pathSize;
    this.isInNode = this.split(fork.vertex, fork.floor, direction);
    this.isFresh = true;
    this.bound = fork.bound;
    this.nodes++;
  }

  /** False once the node is closed or split. */
  private work(): bool {
    const relaxation = this.relaxation;
    // A node that comes back may have been stopped by a cutoff that its checked bound did not confirm.
    const estimate = relaxation.solve(this.isFresh ? this.relaxation.cutoff : Infinity, MAX_PIVOTS);
    const own = estimate === Infinity ? estimate : relaxation.checkedBound();
    if (this.isFresh) {
      const fork = this.forks[this.depth - 1];
      this.branching.learn(
        fork.vertex,
        fork.value,
        UP ^ (fork.visited - 1),
        min(own, this.relaxation.cutoff) - fork.bound,
      );
    }
    this.isFresh = false;
    if (own > this.bound) this.bound = own;
    if (this.bound > this.relaxation.cutoff) return false;
    relaxation.sift();
    if (!relaxation.isOptimal) return true;
    if (this.branching.listFractional() === 0 || this.nodes % 8 === 0) this.rounding.round(relaxation.state.values);
    if (this.bound > this.relaxation.cutoff) return false;
    relaxation.fixByReducedCost(own);
    return this.fork();
  }

  /** True if it has narrowed the node instead, which must then be solved again. */
  private fork(): bool {
    const relaxation = this.relaxation;
    const fork = this.nextFork();
    const saved = fork.saved;
    if (saved !== null) relaxation.saveTo(saved);
    let vertex = -1;
    if (this.branching.listFractional() > 0) {
      vertex = this.branching.choose(this.bound, this.isThorough ? saved : null);
      const closed = this.branching.closedDirection;
      if (closed >= 0) return this.split(vertex, <i32>relaxation.state.values[vertex], closed ^ 1);
    }
    if (vertex < 0) vertex = this.anyFreeVertex();
    if (vertex < 0) {
      task.cutoff = offerCounts(address(relaxation.state.lower));
      return false;
    }
    this.describe(fork, vertex);
    this.depth++;
    return false;
  }

  private describe(fork: Fork, vertex: i32): void {
    const state = this.relaxation.state;
    fork.vertex = vertex;
    fork.value = state.values[vertex];
    fork.floor = max(state.lower[vertex], min(<i32>state.values[vertex], state.upper[vertex] - 1));
    fork.mark = this.relaxation.trail.size;
    fork.pathSize = this.path.size;
    fork.bound = this.bound;
    fork.isGiven = false;
    fork.visited = 0;
  }

  private nextFork(): Fork {
    if (this.depth === this.forks.size) this.forks.push(new Fork());
    const fork = this.forks[this.depth];
    if (fork.saved !== null || !this.isThorough || this.savedBytes > MAX_SAVED_BYTES) return fork;
    const model = this.relaxation.model;
    const order = <f64>this.relaxation.state.basis.order;
    this.savedBytes += 20 * order * order + 40 * (model.vertexCount + model.maxRows);
    fork.saved = new State(model);
    return fork;
  }

  /** For a node that the LP neither closes nor shows how to split. -1 if every vertex is fixed. */
  private anyFreeVertex(): i32 {
    const state = this.relaxation.state;
    for (let vertex = 0; vertex < state.lower.length; vertex++)
      if (state.lower[vertex] < state.upper[vertex]) return vertex;
    return -1;
  }
}
