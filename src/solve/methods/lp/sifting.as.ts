// AssemblyScript: sifting. Where free vertices far outnumber the basis, pricing is most of a pivot, so those of a high reduced
// cost sleep. The bound is computed over all vertices, so a sleeper that should have been priced can only weaken it.
import { Ints, ints, Reals, reals, sortByKey } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { NOWHERE } from "./basis.as";
import { ASLEEP, DualSimplex } from "./simplex.as";

/** So many stay awake for each line of the basis: more after a sleeper was missed, which makes the simplex end. */
const LEAST_WIDTH: f64 = 1.5;
const WIDENING: f64 = 1.06;
const NARROWING: f64 = 0.98;
const SPARE_LINES = 60;
const SAMPLE = 128;

@final
export class Sifter {
  private width: f64 = 2 * LEAST_WIDTH;
  private readonly sample: Ints = ints(SAMPLE);
  /** By vertex: what its rows pay it, in the simplex's units. To be filled before `sift`. */
  readonly paid: Reals = reals(task.graph.vertexCount);
  private readonly reduced: Reals = reals(task.graph.vertexCount);

  constructor(private lp: DualSimplex) {}

  /** Chooses anew who sleeps. True if a sleeper belonged in the solution, so that the LP must be solved again. */
  sift(): bool {
    const lp = this.lp;
    const state = lp.state;
    if (lp.hasLackedSleeper) this.width *= 2;
    lp.hasLackedSleeper = false;
    const wanted = this.width * (state.basis.order + SPARE_LINES);
    if (lp.awakeCount === lp.freeCount && lp.freeCount < 2 * wanted) return false;
    for (let at = 0; at < lp.freeCount; at++) {
      const vertex = lp.free[at];
      this.reduced[vertex] = lp.costs[vertex] - this.paid[vertex];
    }
    const bar = max(1e-6, this.quantile(wanted / lp.freeCount));
    let wasMissed = false;
    for (let at = 0; at < lp.freeCount; at++) {
      const vertex = lp.free[at];
      if (state.basis.places[vertex] !== NOWHERE) continue;
      if (this.reduced[vertex] > bar && state.values[vertex] === state.lower[vertex]) state.reduced[vertex] = ASLEEP;
      else if (state.reduced[vertex] === ASLEEP && lp.wake(vertex)) wasMissed = true;
    }
    this.width = max(LEAST_WIDTH, this.width * (wasMissed ? WIDENING : NARROWING));
    task.work += 6 * lp.freeCount + 30 * SAMPLE;
    return wasMissed;
  }

  private quantile(share: f64): f64 {
    if (share >= 1) return Infinity;
    for (let at = 0; at < SAMPLE; at++) this.sample[at] = this.lp.free[task.below(this.lp.freeCount)];
    sortByKey(this.sample, SAMPLE, this.reduced);
    return this.reduced[this.sample[<i32>(share * SAMPLE)]];
  }
}
