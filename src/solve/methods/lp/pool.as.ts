// AssemblyScript: the cuts that `cuts` has found and given a price. They are far shorter than Gomory's.
import { Program } from "../../relaxation/program.as";
import { Sharing } from "../../relaxation/sharing.as";
import { grown, Ints, ints, List, Reals, reals, sortByKey } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Variables } from "../../wasm/variables.as";
import { Cut } from "./model.as";
import { State } from "./state.as";

const LEAST_VIOLATION: f64 = 0.01;

@final
export class CutPool {
  private readonly program: Program;
  private order: Ints = ints(0);
  private keys: Reals = reals(0);

  constructor(variables: Variables) {
    this.program = new Program(variables);
    new Sharing(this.program).adopt(0);
  }

  /** Adds those that the state's values break, by their price times that violation, until `found` has `most`. */
  addBroken(state: State, most: i32, found: List<Cut>): void {
    const program = this.program;
    const cuts = program.cuts;
    let count = 0;
    this.order = grown(this.order, cuts.count);
    this.keys = grown(this.keys, cuts.count);
    for (let cut = 0; cut < cuts.count; cut++) {
      const surplus = cuts.surplusOf(cut, state.values);
      this.keys[cut] = surplus * program.prices[program.firstCut + cut];
      if (surplus < -LEAST_VIOLATION && this.keys[cut] < 0) this.order[count++] = cut;
    }
    sortByKey(this.order, count, this.keys);
    for (let at = 0; at < count && found.size < most; at++) found.push(this.asCut(this.order[at]));
    task.work += 2 * cuts.entries + 100 * count;
  }

  /** No factor exceeds the side, so a power of two above that brings all to at most 1, and keeps them exact. */
  private asCut(index: i32): Cut {
    const cuts = this.program.cuts;
    const length = cuts.lengthOf(index);
    const scale = 1.0 / <f64>((<i64>1) << (32 - clz(<i32>cuts.sides[index])));
    const cut = new Cut(ints(length), reals(length), cuts.sides[index] * scale);
    for (let at = 0; at < length; at++) {
      cut.vertices[at] = cuts.members[cuts.start[index] + at];
      cut.values[at] = cuts.factors[cuts.start[index] + at] * scale;
    }
    return cut;
  }
}
