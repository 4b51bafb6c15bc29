// AssemblyScript: the vertices that the first LP prices, where they far outnumber the edges. The simplex finds the price
// of one edge at a time, and so cannot tell them early. A few rounds of the Lagrangian ascent can.

import { Core } from "../../relaxation/core.as";
import { Program } from "../../relaxation/program.as";
import { Proximal } from "../../relaxation/proximal.as";
import { Reals } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Variables } from "../../wasm/variables.as";
import { ASLEEP } from "./simplex.as";
import { State } from "./state.as";

const LEAST_VERTICES_PER_EDGE = 15;
const ROUNDS = 8;
const SWEEPS = 8;
const PACE: f64 = 0.5;

export function isWide(variables: Variables): bool {
  return !variables.hasLimit && task.graph.vertexCount > LEAST_VERTICES_PER_EDGE * task.graph.edgeCount;
}

@final
export class Shortlist {
  private readonly program: Program;
  private readonly core: Core;
  private readonly proximal: Proximal;
  private rounds: i32 = 0;

  constructor(variables: Variables) {
    const program = new Program(variables);
    const core = new Core(program);
    this.program = program;
    this.core = core;
    this.proximal = new Proximal(program, core);
    this.reprice();
  }

  get prices(): Reals {
    return this.program.prices.items;
  }

  get isSettled(): bool {
    return this.rounds === ROUNDS;
  }

  private reprice(): void {
    this.program.price();
    this.core.choose(0, Infinity);
  }

  improve(): void {
    this.proximal.load(PACE);
    for (let sweep = 0; sweep < SWEEPS; sweep++) this.proximal.sweep();
    this.proximal.save();
    this.reprice();
    this.rounds++;
  }

  /** Before the first pivot, puts all others to sleep. */
  applyTo(state: State): void {
    for (let vertex = 0; vertex < task.graph.vertexCount; vertex++)
      if (!this.core.has(vertex)) state.reduced[vertex] = ASLEEP;
  }
}
