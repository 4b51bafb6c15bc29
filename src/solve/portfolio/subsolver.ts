import { RunHistory } from "./history.js";
import { Journal } from "./journal.js";
import type { Method, Run, RunContext } from "./method.js";
import type { Shape } from "./shape.js";
import { SharedTree, WHOLE_TREE } from "./shared-tree.js";

const JOURNALS_PER_TEAM = 2;
const JOURNAL_WORDS_PER_INCIDENCE = 64;
const MOST_JOURNAL_WORDS = 2 ** 21;

/** A team shares its luck with all that it learns, so many threads do better as several teams. */
const teamsOf = (threads: number): number => Math.round(Math.sqrt(threads / 2));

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
    if (teamwork === "journals")
      this.shared ??= Array.from({ length: JOURNALS_PER_TEAM * teamsOf(threads) }, () => Journal.memoryFor(words));
    if (teamwork === "supplies") this.shared ??= [Journal.memoryFor(words)];
    return this.shared ?? [];
  }

  linksFor(shape: Shape, thread: number, threads: number): Pick<RunContext, "tree" | "journals"> {
    const shared = this.sharedMemory(shape, threads);
    const { teamwork } = this.method;
    if (teamwork === "subtrees" && shared.length > 0) {
      this.tree ??= new SharedTree(shared[0], thread);
      return { tree: this.tree, journals: [] };
    }
    const first = teamwork === "journals" ? JOURNALS_PER_TEAM * Math.floor((teamsOf(threads) * thread) / threads) : 0;
    return {
      tree: WHOLE_TREE,
      journals: shared.slice(first, first + JOURNALS_PER_TEAM).map((each) => new Journal(each)),
    };
  }

  stop(): void {
    this.tree?.abandon();
    this.run?.release();
    this.run = undefined;
    this.history = new RunHistory();
  }
}
