import { extrasFor } from "#extras";
import { Deadline } from "../../../support/deadline.js";
import { messageOf } from "../../../support/errors.js";
import { handOver } from "../../mip/hand-over.js";
import type { MipSolver } from "../../mip/protocol.js";
import type { Method, Run } from "../../portfolio/method.js";
import { type Shape, shapeOf } from "../../portfolio/shape.js";
import type { Subproblem } from "../../subproblem.js";

/** Its WebAssembly build has 2 GB. */
const MAX_INCIDENCES = 3e6;
/** Larger parts with a wider gap are beyond it. */
const SMALL_INCIDENCES = 20_000;
const MAX_GAP = 0.02;
/** What has stalled our own methods takes it at least this many times its opening. */
const LEAST_OPENINGS = 20;
/** It can pause only between its LPs. Under a time limit, it is ended if a turn takes this share of what was left. */
const MAX_SHARE_OF_TIME = 0.1;

/** On a large weighted part, a gap this small means an LP that is all but integral. HiGHS is at its best there. */
const HAIRLINE_GAP = 2e-4;

function isAllButClosed({ incidences, hasUnitWeights }: Shape, { target, lowerBound }: Subproblem): boolean {
  return !hasUnitWeights && incidences > SMALL_INCIDENCES && target - lowerBound <= HAIRLINE_GAP * target;
}

/** Loading, presolve and the first LP, during which it cannot pause. */
function openingWork(shape: Shape, part: Subproblem): number {
  const { incidences, edges, vertices } = shape;
  return 3e8 + 3000 * incidences + (isAllButClosed(shape, part) ? 2.5 : 50) * edges * Math.min(edges, vertices);
}

/** On a counted part it starts once the others have had so many times its opening, and if as much time is left. */
const COUNTED_OPENINGS = { sparse: 2, other: 10 };
/** On many edges of few entries, its sparse simplex is far ahead of our dense one. */
const SPARSE = { leastEdges: 300, mostIncidences: 20_000 };

function workBeforeStart(shape: Shape, part: Subproblem): number {
  const isSparse = shape.edges >= SPARSE.leastEdges && shape.incidences <= SPARSE.mostIncidences;
  const onPlain = isAllButClosed(shape, part) ? 1 : 20;
  return (part.kind === "plain" ? onPlain : COUNTED_OPENINGS[isSparse ? "sparse" : "other"]) * openingWork(shape, part);
}

/** HiGHS in a thread of its own, which works only while the scheduler waits for it. */
class HighsRun implements Run {
  isDone = false;
  bound = 0;
  readonly progress = 0;
  readonly bytes = 2 ** 27;
  warning: string | undefined = undefined;
  private readonly allowance = new BigInt64Array(new SharedArrayBuffer(8));
  private job: Promise<void> | undefined = undefined;
  private work = 0;
  private onPause = (): void => {};

  constructor(
    private readonly part: Subproblem,
    /** Its own, which ends with the run. */
    private readonly deadline: Deadline,
  ) {}

  async turn(work: number): Promise<number> {
    const before = this.work;
    const paused = new Promise<void>((resolve) => {
      this.onPause = resolve;
    });
    Atomics.store(this.allowance, 0, BigInt(Math.ceil(before + work)));
    Atomics.notify(this.allowance, 0);
    const opening = this.job ? 0 : openingWork(shapeOf(this.part.graph), this.part);
    this.job ??= this.solve();
    const cancel = new Deadline(1 + MAX_SHARE_OF_TIME * this.deadline.secondsLeft).onStop(() => this.release());
    await Promise.race([paused, this.job]).finally(cancel);
    return opening + this.work - before;
  }

  private async solve(): Promise<void> {
    const { part, allowance } = this;
    const solveWithHighs = await extrasFor("HiGHS").mipSolver("highs");
    const inTurns: MipSolver = (job, deadline, onUpdate) =>
      solveWithHighs({ ...job, allowance }, deadline, (update) => {
        if (update.pausedAt === undefined) return onUpdate(update);
        this.work = update.pausedAt;
        this.onPause();
      });
    try {
      await handOver(part, false, inTurns, this.deadline, (bound) => {
        this.bound = Math.max(this.bound, bound);
      });
    } catch (error) {
      this.warning = `HiGHS failed: ${messageOf(error)}`;
    }
    this.isDone = true;
  }

  release(): void {
    this.deadline.stop();
  }
}

/** For what none of our own methods suits: its presolve, cuts and sparse LP are more general. */
export const highs: Method = {
  name: "highs",
  role: "search",
  takes: "any",
  canRun(shape, part, { secondsLeft }) {
    const [{ incidences }, { target, lowerBound }] = [shape, part];
    if (part.kind === "counted") return 1e9 * secondsLeft >= workBeforeStart(shape, part);
    if (1e9 * secondsLeft < LEAST_OPENINGS * openingWork(shape, part)) return false;
    return incidences <= SMALL_INCIDENCES || (incidences <= MAX_INCIDENCES && target - lowerBound <= MAX_GAP * target);
  },
  opening: workBeforeStart,
  grace: (_, { kind }) => (kind === "counted" ? 5e8 : 0),
  teamwork: "owner",
  needsExtras: true,
  start: (part, { deadline }) => new HighsRun(part, deadline.within()),
};
