// AssemblyScript: fixing by reduced cost.
import { address, Bytes, Reals } from "./arrays.as";
import { fix } from "./host.as";
import { task } from "./task.as";

/** As in subproblem.ts. */
const FREE: u8 = 0;
const LEFT_OUT: u8 = 1;
const TAKEN: u8 = 2;

/** A solution weighs at least `bound`, plus each positive cost that it takes and each negative one that it leaves out. */
export function fixByCosts(costs: Reals, bound: f64, states: Bytes): void {
  for (let vertex = 0; vertex < costs.length; vertex++) {
    const isFixed = bound + abs(costs[vertex]) > task.cutoff;
    states[vertex] = isFixed ? (costs[vertex] > 0 ? LEFT_OUT : TAKEN) : FREE;
  }
  fix(address(states));
  task.work += 5 * costs.length;
}
