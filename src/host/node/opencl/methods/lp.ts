import { Prices } from "../../../../solve/prices.js";
import type { Subproblem } from "../../../../solve/subproblem.js";
import { Workspace } from "../device.js";
import { ResidentGraph } from "../graph/resident-graph.js";
import { ResidentLp } from "./lp-matrix.js";
import { type DeviceSearch, Pace } from "./pace.js";

/** A restart comes after this share of the iterations so far, but not before the least. */
const EPOCH_SHARE = 0.5;
const LEAST_EPOCH = 40;
const MOST_EPOCH = 20_000;
/** The bound has settled once so many epochs in a row have each moved it by less than this share. */
const QUIET_EPOCHS = 3;
const LEAST_MOVE = 1e-6;

/** Gives the part prices after each epoch. Whenever another method has better ones, it goes on from those, with their cuts. */
export class PrimalDual implements DeviceSearch {
  readonly progress = 0;
  bound = 0;
  private readonly lists: readonly [ResidentGraph, object];
  private readonly pace = new Pace(4);
  private readonly started = performance.now();
  private lp: ResidentLp;
  /** The highest bound of any prices that it has had. */
  private known = 0;
  private epoch = { age: 0, length: LEAST_EPOCH, before: 0, bound: 0, quiet: 0 };
  private settledAt = Infinity;

  constructor(
    private readonly space: Workspace,
    private readonly part: Subproblem,
  ) {
    const graph = ResidentGraph.upload(space, part.form.graph);
    this.lists = [graph, graph.transpose()];
    this.lp = this.load(part.prices ?? Prices.blank(part.form.graph));
  }

  /** Once its bound has settled, it waits for new cuts as long again as it has run. */
  get isDone(): boolean {
    return performance.now() - this.settledAt > this.settledAt - this.started;
  }

  step(): boolean {
    const { prices } = this.part;
    if (this.epoch.age === 0 && prices && prices.bound > this.known) {
      this.lp.space.release();
      this.lp = this.load(prices);
    }
    if (this.settledAt < Infinity) return false;
    const { epoch, pace, lp } = this;
    const count = Math.min(pace.pieces, epoch.length - epoch.age);
    pace.timed(count, () => {
      for (let left = count; left > 0; left--) lp.iterate(epoch.age++);
      this.space.device.finish();
    });
    if (epoch.age === epoch.length) this.endEpoch();
    return true;
  }

  private load(prices: Prices): ResidentLp {
    this.known = prices.bound;
    this.settledAt = Infinity;
    this.epoch = { age: 0, length: LEAST_EPOCH, before: 0, bound: 0, quiet: 0 };
    return new ResidentLp(new Workspace(this.space.device, this.space), this.lists, this.part.form, prices);
  }

  private endEpoch(): void {
    const { part, lp, epoch } = this;
    const found = Prices.blank(part.form.graph, lp.cuts);
    lp.restart(found);
    const bound = found.checkedBound(part.form);
    this.bound = Math.max(this.bound, bound);
    this.known = Math.max(this.known, bound);
    part.raiseBound(bound);
    part.offerPrices(new Prices(bound, found.bytes));
    const before = epoch.before + epoch.length;
    const length = Math.max(LEAST_EPOCH, Math.round(EPOCH_SHARE * before));
    const quiet = Math.abs(bound - epoch.bound) <= LEAST_MOVE * bound ? epoch.quiet + 1 : 0;
    this.epoch = { age: 0, length, before, bound, quiet };
    if (quiet === QUIET_EPOCHS || length > MOST_EPOCH) this.settledAt = performance.now();
  }
}
