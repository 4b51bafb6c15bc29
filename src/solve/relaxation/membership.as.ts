// AssemblyScript: which vertices belong in the core.
import { Bytes, bytes, List } from "../wasm/arrays.as";
import { task } from "../wasm/task.as";
import { Leaders } from "./leaders.as";
import { Program } from "./program.as";
import { Taken } from "./taken.as";

/** With up to so many vertices for each edge, every one that is nearly paid for has room. */
const VERTICES_PER_EDGE = 4;
/** With more, the leaders come in. Up to so many old members for each edge stay, and others if they are paid this share. */
const ROOM_PER_EDGE = 10;
const PROMISING_PAY: f64 = 0.9;
/** A vertex that has had to come back stays this many rounds longer each time, so that the core cannot swing for ever. */
const ROUNDS_PER_RETURN: u8 = 2;
const MOST_ROUNDS: u8 = 100;
/** Under a limit, a dive leaves out a vertex whose unmet edges have waivers for less than this share of its cost. */
const LEAST_SAVING: f64 = 0.7;

export function isWide(): bool {
  return task.graph.vertexCount > VERTICES_PER_EDGE * <f64>task.graph.edgeCount;
}

@final
export class Membership {
  private readonly leaders: Leaders | null;
  private readonly isMarked: Bytes = bytes(task.graph.vertexCount);
  /** By vertex: how many rounds it may stay unwanted, and how many of those are left. */
  private readonly patience: Bytes = bytes(task.graph.vertexCount);
  private readonly roundsLeft: Bytes = bytes(task.graph.vertexCount);

  constructor(
    private program: Program,
    private taken: Taken,
  ) {
    this.leaders = isWide() ? new Leaders(program, taken) : null;
  }

  /** After `price`, and before `admits` is asked once for each vertex. */
  beginRound(oldMembers: List<i32>): void {
    const leaders = this.leaders;
    if (leaders === null) return;
    this.markOldMembers(oldMembers);
    leaders.mark(this.isMarked);
  }

  /** Prices that were fitted to one core stray far on the next, unless that holds most of the old one. */
  private markOldMembers(members: List<i32>): void {
    const program = this.program;
    const unmet = this.taken.unmet;
    let room: f64 = 0;
    for (let edge = 0; edge < unmet.length; edge++) if (unmet[edge] > 0) room += unmet[edge] + ROOM_PER_EDGE;
    this.isMarked.fill(0);
    for (let at = 0; at < members.size; at++) {
      const vertex = members[at];
      if (members.size < room || program.paid[vertex] > PROMISING_PAY * program.costOf(vertex))
        this.isMarked[vertex] = 1;
    }
  }

  @inline
  admits(vertex: i32, leastPay: f64): bool {
    const program = this.program;
    const isInUse = program.values[vertex] > this.taken.counts[vertex] + 1e-4;
    const isWanted =
      this.leaders !== null
        ? isInUse || this.isMarked[vertex] === 1
        : this.lingers(vertex, isInUse || program.paid[vertex] >= leastPay * program.costOf(vertex));
    return isWanted && this.taken.roomOf(vertex) > 0 && (this.taken.size === 0 || this.isWorthTaking(vertex));
  }

  @inline
  private lingers(vertex: i32, isWanted: bool): bool {
    if (isWanted && this.roundsLeft[vertex] === 0 && this.patience[vertex] < MOST_ROUNDS)
      this.patience[vertex] += ROUNDS_PER_RETURN;
    this.roundsLeft[vertex] = <u8>(isWanted ? this.patience[vertex] + 1 : max(0, <i32>this.roundsLeft[vertex] - 1));
    return this.roundsLeft[vertex] > 0;
  }

  private isWorthTaking(vertex: i32): bool {
    const graph = task.graph;
    const firstWaiver = this.program.variables.firstWaiver;
    if (!this.program.variables.hasLimit || vertex >= firstWaiver) return this.taken.isUseful(vertex);
    let saved: f64 = 0;
    for (let at = graph.vertexStart[vertex]; at < graph.vertexStart[vertex + 1]; at++) {
      const edge = graph.vertexEdges[at];
      if (this.taken.unmet[edge] > 0) saved += this.program.costOf(firstWaiver + edge);
    }
    task.work += 2 * graph.degree(vertex);
    return saved > LEAST_SAVING * this.program.costOf(vertex);
  }
}
