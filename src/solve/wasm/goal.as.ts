// AssemblyScript: the goal of a counted part, as the most weight and the least value that a better solution has.
import { address, Ints, Reals, reals } from "./arrays.as";
import { loadGoal, offerCounts } from "./host.as";
import { task } from "./task.as";
import { Variables } from "./variables.as";

@final
export class Goal {
  readonly capacities: Ints = new Variables().capacities;
  readonly values: Reals = reals(task.graph.edgeCount);
  total: f64 = 0;
  /** The need and the budget, of which one is infinite. */
  private readonly given: Reals = reals(2);

  constructor() {
    loadGoal(address(this.values), address(this.given));
    for (let edge = 0; edge < this.values.length; edge++) this.total += this.values[edge];
  }

  @inline
  get isCover(): bool {
    return this.given[0] < Infinity;
  }

  @inline
  get room(): f64 {
    return this.isCover ? Math.floor(task.cutoff) : this.given[1];
  }

  @inline
  get need(): f64 {
    return this.isCover ? this.given[0] : this.total - Math.floor(task.cutoff);
  }

  offer(counts: Ints): void {
    task.cutoff = offerCounts(address(counts));
    task.work += 2 * task.graph.incidences + 4 * task.graph.vertexCount;
  }
}
