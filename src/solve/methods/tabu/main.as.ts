// AssemblyScript: tabu search for the most vertices that a solution can leave out of a graph.
import { Bytes, bytes, Ints, ints } from "../../wasm/arrays.as";
import { hasBit, lowest, wordOf } from "../../wasm/bits.as";
import { task } from "../../wasm/task.as";
import { Conflicts } from "./conflicts.as";

export * from "../../wasm/exports.as";

/** A vertex that was pushed out stays out for this many steps, and up to one more for each that could have entered. */
const TENURE = 2;
/** Once in so many steps, any vertex pushes its way in. */
const STEPS_PER_KICK = 500;
/** Chance finds the sets among vertices of low degree. To find the others, the first steps of each round favour the rarest. */
const ROUND_STEPS: i64 = 1 << 18;
const FAIR_STEPS: i64 = 1 << 16;

@final
class TabuSearch {
  private readonly set: Conflicts = new Conflicts();
  private readonly tabuUntil: StaticArray<i64> = new StaticArray<i64>(task.graph.vertexCount);
  private readonly visits: StaticArray<i64> = new StaticArray<i64>(task.graph.vertexCount);
  private readonly candidates: Ints = ints(task.graph.vertexCount + 1);
  private candidateCount: i32 = 0;
  private readonly selection: Bytes = bytes(task.graph.vertexCount);
  private step: i64 = 0;

  run(): void {
    while (task.hasTime && task.cutoff >= task.bound) {
      this.step++;
      const hasMove = this.gather(false) || (this.gather(true) && task.below(STEPS_PER_KICK) > 0);
      this.pushIn(hasMove ? this.choose() : task.below(task.graph.vertexCount));
      if (task.graph.vertexCount - this.set.size <= task.cutoff) this.offer();
    }
  }

  /** Lists the vertices that are not tabu, and have one neighbour in the set or none. False if there is no such vertex. */
  @inline
  private gather(hasNeighbour: bool): bool {
    const set = this.set;
    let count = 0;
    for (let word = 0; word < set.words; word++) {
      const odd = wordOf(set.odd, word);
      for (let bits = wordOf(set.near, word) & (hasNeighbour ? odd : ~odd); bits !== 0; bits &= bits - 1) {
        this.candidates[count] = lowest(word, bits);
        count += <i32>(this.tabuUntil[lowest(word, bits)] < this.step);
      }
    }
    task.work += 20 + 2 * set.words + 6 * count;
    this.candidateCount = count;
    return count > 0;
  }

  private choose(): i32 {
    let best = this.candidates[task.below(this.candidateCount)];
    if (this.step % ROUND_STEPS >= FAIR_STEPS) return best;
    for (let at = 0; at < this.candidateCount; at++)
      if (this.visits[this.candidates[at]] < this.visits[best]) best = this.candidates[at];
    this.visits[best]++;
    return best;
  }

  private pushIn(vertex: i32): void {
    const set = this.set;
    if (hasBit(set.members, vertex)) return;
    for (let entering = vertex, blocker = set.blockerOf(vertex); entering >= 0 || blocker >= 0; entering = -1) {
      set.exchange(entering, blocker);
      if (blocker >= 0) this.tabuUntil[blocker] = this.step + TENURE + task.below(this.candidateCount + 1);
      blocker = set.blockerOf(vertex);
    }
  }

  private offer(): void {
    for (let vertex = 0; vertex < this.selection.length; vertex++)
      this.selection[vertex] = <u8>!hasBit(this.set.members, vertex);
    task.offer(this.selection);
  }
}

let search = changetype<TabuSearch>(0);

export function start(): void {
  search = new TabuSearch();
}

export function run(): void {
  search.run();
}
