// The best bound that can be proved for one piece, by the two searches that leave a proof. They take turns.

import { CoreRace } from "../solve/methods/cores/race.js";
import { Part } from "../solve/part.js";
import { WHOLE_TREE } from "../solve/portfolio/shared-tree.js";
import { countUpTo, hasDifferentValues } from "../support/arrays.js";
import { type Deadline, secondsSince } from "../support/deadline.js";
import { coreClaim } from "./cores.js";
import { priceClaim, type SolveLp, Tree } from "./lp.js";
import type { Claim, Piece } from "./piece.js";
import type { Proof } from "./proof.js";

/** The first turn of `cores` gets this much work, and each later one that. */
const [FIRST_WORK, TURN_WORK] = [3e6, 1e7];
/** On a piece of more vertices, with short edges and equal weights, the LP is slow and weak. `cores` then has this many times its time. */
const [SMALL_PIECE, SHORT_EDGES, LEAD_OF_CORES] = [300, 10, 20];
const MOST_INCIDENCES_FOR_CORES = 5e6;
/** A word of the trace becomes at most about so many bytes of the proof. */
const BYTES_PER_WORD = 8;

export interface Means {
  readonly proof: Proof;
  readonly solveLp: SolveLp;
  readonly deadline: Deadline;
  readonly seed: number;
  /** No search goes on once the proof would be longer. */
  readonly mostBytes: number;
}

export interface Proved {
  readonly bound: number;
  readonly constraint: number;
}

class TracedCores {
  seconds = 0;
  private readonly race: CoreRace;
  private readonly part: Part;

  constructor(
    private readonly piece: Piece,
    private readonly means: Means,
  ) {
    this.part = new Part({ graph: piece.graph, vertices: countUpTo(piece.graph.vertexCount) }, true);
    this.part.ceiling = piece.target;
    const { seed, deadline } = means;
    this.race = new CoreRace(this.part, {
      seed,
      deadline,
      isHelper: false,
      tree: WHOLE_TREE,
      journals: [],
      isTraced: true,
    });
  }

  get hasReached(): boolean {
    return this.race.bound > this.piece.target - 1 + 1e-6;
  }

  /** Returns whether it has taken one. */
  turn(work: number): boolean {
    const [{ race, piece }, { proof, mostBytes }, started] = [this, this.means, performance.now()];
    const isFull = proof.file.length + BYTES_PER_WORD * race.trace.length > mostBytes;
    if (this.hasReached || race.isDone || isFull || piece.graph.edgeVertices.length > MOST_INCIDENCES_FOR_CORES)
      return false;
    race.turn(work);
    this.seconds += secondsSince(started);
    return true;
  }

  claim(): Claim {
    return coreClaim(this.means.proof, this.piece, this.race.trace);
  }

  release(): void {
    this.race.release();
  }
}

function leadOfCores({ graph }: Piece): number {
  const isSparse = graph.edgeVertices.length <= SHORT_EDGES * graph.edgeCount;
  return isSparse && graph.vertexCount > SMALL_PIECE && !hasDifferentValues(graph.weights) ? LEAD_OF_CORES : 0.5;
}

async function race(piece: Piece, cores: TracedCores, means: Means): Promise<Proved> {
  const { proof, solveLp, deadline, mostBytes } = means;
  const [started, lead, back] = [performance.now(), leadOfCores(piece), proof.mark()];
  const written = ({ bound, write }: Claim): Proved => ({ bound, constraint: write() });
  const shouldStop = async (): Promise<boolean> => {
    const isBehind = (): boolean => cores.seconds < lead * (secondsSince(started) - cores.seconds + 0.01);
    while (!(await deadline.shouldStop()) && isBehind() && cores.turn(TURN_WORK));
    return cores.hasReached || deadline.reason !== undefined || proof.file.length > mostBytes;
  };
  cores.turn(FIRST_WORK);
  if (cores.hasReached || (await shouldStop())) return written(cores.claim());
  const root = await priceClaim(proof, piece, solveLp);
  if (root.bound >= piece.target) return written(root);
  const constraint = await new Tree(proof, piece, solveLp, shouldStop).prove();
  if (constraint !== undefined) return { bound: piece.target, constraint };
  back();
  const byCores = cores.claim();
  return written(byCores.bound > root.bound ? byCores : root);
}

export async function proveBound(piece: Piece, means: Means): Promise<Proved> {
  const cores = new TracedCores(piece, means);
  return race(piece, cores, means).finally(() => cores.release());
}
