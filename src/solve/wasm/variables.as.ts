// AssemblyScript: the vertices as the whole variables of a `Form`, which twins.ts explains.
import { address, Ints, ints, Reals, reals } from "./arrays.as";
import { loadVariables } from "./host.as";
import { task } from "./task.as";

@final
export class Variables {
  readonly capacities: Ints = ints(task.graph.vertexCount, 1);
  readonly strengths: Reals = reals(task.graph.vertexCount, 1);
  readonly loads: Reals = reals(task.graph.vertexCount);
  readonly limit: f64;

  constructor() {
    this.limit = loadVariables(address(this.capacities), address(this.strengths), address(this.loads));
  }

  get hasLimit(): bool {
    return this.limit < Infinity;
  }

  /** Under a limit, the last variables are the edges' waivers. */
  get firstWaiver(): i32 {
    return task.graph.vertexCount - (this.hasLimit ? task.graph.edgeCount : 0);
  }
}
