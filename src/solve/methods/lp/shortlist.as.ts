// AssemblyScript: the vertices that the first LP prices, where they far outnumber the edges. The simplex finds the price
// of one edge at a time, and so cannot tell them early. A few rounds of the Lagrangian ascent can.
import { Reals } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Variables } from "../../wasm/variables.as";
import { Ascent } from "../lagrange/ascent.as";
import { Core } from "../lagrange/core.as";
import { ASLEEP } from "./simplex.as";
import { State } from "./state.as";

const LEAST_VERTICES_PER_EDGE = 15;
const ROUNDS = 8;
const SWEEPS = 8;

export function isWide(variables: Variables): bool {
  return !variables.hasLimit && task.graph.vertexCount > LEAST_VERTICES_PER_EDGE * task.graph.edgeCount;
}

@final
export class Shortlist {
  private readonly core: Core;
  private readonly ascent: Ascent;
  private rounds: i32 = 0;

  constructor() {
    const core = new Core();
    this.core = core;
    this.ascent = new Ascent(core);
    core.reset();
    this.ascent.guessPrices();
    core.price(this.ascent.prices);
  }

  get prices(): Reals {
    return this.ascent.prices;
  }

  get isSettled(): bool {
    return this.rounds === ROUNDS;
  }

  improve(): void {
    this.ascent.refresh();
    for (let sweep = 0; sweep < SWEEPS; sweep++) this.ascent.sweep();
    this.core.price(this.ascent.prices);
    this.rounds++;
  }

  /** Before the first pivot, puts all others to sleep. */
  applyTo(state: State): void {
    const core = this.core;
    for (let vertex = 0, member = 0; vertex < task.graph.vertexCount; vertex++) {
      if (member < core.size && core.vertices[member] === vertex) member++;
      else if (!core.taken[vertex]) state.reduced[vertex] = ASLEEP;
    }
  }
}
