import { SharedTree } from "./shared-tree.js";

const [OWNER, CALL] = [0, 1];
/** A call is one number, so that it is read whole: the number of helpers times this, plus the method's place. */
const PLACES = 256;

export interface CrewMemory {
  readonly board: SharedArrayBuffer;
  /** By the place of each of the part's methods, for those that divide their trees. */
  readonly trees: readonly (SharedArrayBuffer | undefined)[];
}

/**
 * The threads on one part, as one of them sees it. One owns the part: it runs every method, and calls on as many of the others as
 * its forecast warrants to do nothing but help one search. The rest look for solutions.
 */
export class Crew {
  private readonly board: Int32Array;
  readonly trees: readonly (SharedTree | undefined)[];

  /** Thread 0 is the owner at first. */
  static memoryFor(dividesTree: readonly boolean[], threads: number): CrewMemory {
    const trees = dividesTree.map((divides) => (divides ? SharedTree.memoryFor(threads) : undefined));
    return { board: new SharedArrayBuffer(8), trees };
  }

  constructor(
    readonly memory: CrewMemory,
    private readonly thread: number,
    private readonly threads: number,
  ) {
    this.board = new Int32Array(memory.board);
    this.trees = memory.trees.map((tree) => tree && new SharedTree(tree, thread));
  }

  get owner(): number {
    return Atomics.load(this.board, OWNER);
  }

  set owner(thread: number) {
    Atomics.store(this.board, OWNER, thread);
  }

  call(place: number, helpers: number): void {
    Atomics.store(this.board, CALL, helpers * PLACES + place);
  }

  /** The place of the method that this thread is called to, or -1. */
  get calledTo(): number {
    const [call, rank] = [Atomics.load(this.board, CALL), (this.thread - this.owner + this.threads) % this.threads];
    return rank > 0 && rank * PLACES <= call ? call % PLACES : -1;
  }

  /** Hands all that a failed thread had to the others. */
  replace(failed: number): void {
    for (const tree of this.trees) tree?.abandon(failed);
    if (this.owner === failed) this.owner = this.thread;
  }
}
