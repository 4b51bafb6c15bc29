// AssemblyScript: the best bound that a method has from prices for the whole part, and the vertices that it fixes.
import { Bytes, bytes, copy, Reals, reals } from "../wasm/arrays.as";
import { fixByCosts } from "../wasm/fixing.as";
import { raiseBound } from "../wasm/host.as";
import { task } from "../wasm/task.as";
import { Program } from "./program.as";

@final
export class Root {
  bound: f64 = 0;
  private readonly costs: Reals = reals(task.graph.vertexCount);
  private readonly states: Bytes = bytes(task.graph.vertexCount);
  private fixedAtGap: f64 = Infinity;

  constructor(private program: Program) {}

  get gap(): f64 {
    return task.cutoff - this.bound;
  }

  /** Prices all vertices, and returns the bound of the program's prices. It keeps and reports one that is the best. */
  evaluate(): f64 {
    this.program.price();
    const bound = this.program.bound();
    if (bound > this.bound) {
      this.bound = bound;
      copy(this.costs, this.program.reducedCosts, this.costs.length);
      raiseBound(bound);
    }
    return bound;
  }

  fixVertices(): void {
    if (this.bound === 0 || this.gap < 0 || this.gap >= this.fixedAtGap) return;
    this.fixedAtGap = this.gap;
    fixByCosts(this.costs, this.bound, this.states);
  }
}
