// AssemblyScript: dynamic programming by bucket elimination, with conditioning where the tables are too large (Dechter).
import { task } from "../../wasm/task.as";
import { Forest } from "./forest.as";
import { MAX_WIDTH, Order } from "./order.as";
import { Sweep } from "./sweep.as";

export * from "../../wasm/exports.as";

/** Each entry keeps a bit to the end of its pass, and eight bytes while it is on the stack. */
const MAX_ENTRIES: f64 = 2 ** 30;
const MAX_PEAK: f64 = 2 ** 23;
const MAX_PINNED = 12;
const WORK_PER_ENTRY: f64 = 10;
/** Other orders are tried for this share of the work that the best one's tables would take, and so many times at most. */
const ORDERING_SHARE: f64 = 0.1;
const MAX_ORDERS = 200;

@final
class Elimination {
  private best: Order = new Order();
  private trial: Order = new Order();
  private orders: i32 = 0;
  private sweep: Sweep | null = null;

  constructor() {
    this.best.entries = Infinity;
    for (let edge = 0; edge < task.graph.edgeCount; edge++)
      if (task.graph.edgeSize(edge) > MAX_WIDTH) task.isDone = true;
    if (!task.isDone) this.trial.begin(false);
  }

  run(): void {
    while (task.hasTime) {
      if (this.sweep !== null) (this.sweep as Sweep).step();
      else if (this.trial.isOver) this.judgeOrder();
      else this.trial.eliminateNext();
    }
    const entries = this.sweep !== null ? (this.sweep as Sweep).entriesLeft : this.best.entries;
    task.progress = <f64>task.work / (<f64>task.work + WORK_PER_ENTRY * entries);
  }

  private judgeOrder(): void {
    const trial = this.trial;
    if (trial.entries < this.best.entries) {
      this.trial = this.best;
      this.best = trial;
    }
    const entries = this.best.entries;
    if (entries === Infinity) task.isDone = true;
    else if (<f64>task.work < ORDERING_SHARE * WORK_PER_ENTRY * entries && ++this.orders < MAX_ORDERS)
      this.trial.begin(this.orders % 2 === 1);
    else this.plan();
  }

  private plan(): void {
    const forest = new Forest(this.best);
    while (!task.isDone && (forest.entries > MAX_ENTRIES || forest.peak > MAX_PEAK)) {
      forest.pinBusiest();
      task.isDone = forest.pinned.size > MAX_PINNED;
    }
    if (!task.isDone) this.sweep = new Sweep(forest);
  }
}

let search = changetype<Elimination>(0);

export function start(): void {
  search = new Elimination();
}

export function run(): void {
  search.run();
}
