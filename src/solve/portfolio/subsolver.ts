import { RunHistory } from "./history.js";
import { Journal } from "./journal.js";
import type { Method, Run, RunContext } from "./method.js";
import type { Shape } from "./shape.js";
import { SharedTree, WHOLE_TREE } from "./shared-tree.js";

const JOURNALS = 2;
const JOURNAL_WORDS_PER_INCIDENCE = 64;
const MOST_JOURNAL_WORDS = 2 ** 21;

/** A method on one part. */
export class Subsolver {
  run: Run | undefined = undefined;
  history = new RunHistory();
  /** As of the latest turn on the part. */
  opening = 0;
  grace = 0;
  isRetired = false;
  /** Where it shares its subtrees, once it has started beside other threads. */
  tree: SharedTree | undefined = undefined;
  /** Its work, each piece divided by its share at the time. The least is next. */
  clock = 0;

  /** `shared` comes from the thread that has shared the part. */
  constructor(
    readonly method: Method,
    private shared?: readonly SharedArrayBuffer[],
  ) {}

  /** What its runs on all threads have in common. It is made at first need, since most parts close before any other thread joins. */
  sharedMemory({ incidences }: Shape, threads: number): readonly SharedArrayBuffer[] {
    const teamwork = threads > 1 ? this.method.teamwork : undefined;
    const words = Math.min(MOST_JOURNAL_WORDS, JOURNAL_WORDS_PER_INCIDENCE * incidences);
    if (teamwork === "subtrees") this.shared ??= [SharedTree.memoryFor(threads)];
    if (teamwork === "journals") this.shared ??= Array.from({ length: JOURNALS }, () => Journal.memoryFor(words));
    return this.shared ?? [];
  }

  linksFor(shape: Shape, thread: number, threads: number): Pick<RunContext, "tree" | "journals"> {
    const shared = this.sharedMemory(shape, threads);
    if (this.method.teamwork === "journals")
      return { tree: WHOLE_TREE, journals: shared.map((each) => new Journal(each)) };
    if (shared.length > 0) this.tree ??= new SharedTree(shared[0], thread);
    return { tree: this.tree ?? WHOLE_TREE, journals: [] };
  }

  stop(): void {
    this.tree?.abandon();
    this.run?.release();
    this.run = undefined;
    this.history = new RunHistory();
  }
}
