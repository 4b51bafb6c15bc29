// AssemblyScript: a search's side of portfolio/shared-tree.ts. The search takes a subtree, gives away the untried branches that
// lie nearest to its root whenever they are wanted, and finishes it. A thread that is alone always gets the root.
import { address, Ints, ints } from "./arrays.as";
import { advanceInTree, finishSubtree, giveSubtree, isSubtreeWanted, takeSubtree } from "./host.as";
import { task } from "./task.as";

const SUBTREE_WORDS = 4096;
/** The four numbers of a subtree come first. */
const HEADER_WORDS = 8;
/** How many words a search has to describe a subtree. */
export const MOST_WORDS = SUBTREE_WORDS - HEADER_WORDS;
/** Within a turn, it asks after this much work whether a subtree is wanted. */
const WORK_PER_LOOK: i64 = 50_000;

export enum Taken {
  Nothing,
  /** The search begins a new tree, and sets `horizon` and `stride`. */
  Root,
  /** `words[0 .. length)` describe it. */
  Subtree,
}

@final
export class Subtrees {
  readonly words: Ints = ints(MOST_WORDS);
  length: i32 = 0;
  /** The subtree in hand starts at this position, and makes up this share of its tree. */
  base: f64 = 0;
  scale: f64 = 1;
  /** The weight up to which the tree is searched, and by how much that grows from tree to tree. */
  horizon: f64 = -1;
  stride: f64 = 0;
  isHeld: bool = false;
  private readonly message: Ints = ints(SUBTREE_WORDS);
  private nextLook: i64 = 0;

  /** If there is nothing, the turn ends. */
  take(): Taken {
    const message = address(this.message);
    const length = takeSubtree(message);
    this.isHeld = length >= 0;
    if (length < 0) task.turnEnd = task.work;
    this.base = length > 0 ? load<f64>(message) : 0;
    this.scale = length > 0 ? load<f64>(message, 8) : 1;
    if (length <= 0) return length < 0 ? Taken.Nothing : Taken.Root;
    this.horizon = load<f64>(message, 16);
    this.stride = load<f64>(message, 24);
    this.length = length - HEADER_WORDS;
    memory.copy(address(this.words), address(this.message, HEADER_WORDS), 4 * this.length);
    return Taken.Subtree;
  }

  @inline
  get isWanted(): bool {
    if (task.work < this.nextLook) return false;
    this.nextLook = min(task.turnEnd, task.work + WORK_PER_LOOK);
    return this.isHeld && isSubtreeWanted();
  }

  /** Gives away what `words[0 .. length)` describe. */
  give(length: i32, base: f64, scale: f64): void {
    const message = address(this.message);
    store<f64>(message, base);
    store<f64>(message, scale, 8);
    store<f64>(message, this.horizon, 16);
    store<f64>(message, this.stride, 24);
    memory.copy(address(this.message, HEADER_WORDS), address(this.words), 4 * length);
    giveSubtree(message, HEADER_WORDS + length, base);
  }

  /** It has no solution below `bound` that beats the target. Returns whether that ends the whole tree. */
  finish(bound: f64): bool {
    this.isHeld = false;
    return finishSubtree(bound);
  }

  /** The share of the whole tree that is done, if this thread has come to this position. */
  doneAt(position: f64): f64 {
    return advanceInTree(position);
  }
}
