// AssemblyScript: Lagrangian relaxation on a priced core. It settles prices for the whole part, which gives a bound and
// fixes vertices. Then it dives again and again: it takes the vertices that the prices favour, and settles them anew.
import { Bytes, bytes, copy, Reals, reals } from "../../wasm/arrays.as";
import { fixByCosts } from "../../wasm/fixing.as";
import { raiseBound } from "../../wasm/host.as";
import { task } from "../../wasm/task.as";
import { Ascent } from "./ascent.as";
import { DualBound } from "./bound.as";
import { Core } from "./core.as";
import { Diver } from "./dive.as";

export * from "../../wasm/exports.as";

/** Sweeps between two pricings at the root, and between two levels of a dive. */
const ROOT_SWEEPS = 20;
const DIVE_SWEEPS = 30;
/** The root is done after so many rounds in a row that raise its bound by less than this share. */
const IDLE_ROUNDS = 4;
const MAX_ROUNDS = 200;
const LEAST_GAIN: f64 = 2e-4;
/** A dive keeps up to this share of the best solution, and each level takes this share of what is still needed. */
const MAX_KEPT: f64 = 0.95;
const SHARE_PER_LEVEL: f64 = 0.04;
/** A dive prices all vertices again after this much work for each incidence. */
const PRICING_INTERVAL: i64 = 4;

@final
class Lagrangian {
  private readonly core: Core;
  private readonly ascent: Ascent;
  private readonly diver: Diver;
  private readonly dual: DualBound = new DualBound();
  private isDiving: bool = false;
  private sweepsLeft: i32 = 5;
  private rounds: i32 = 0;
  private idleRounds: i32 = 0;
  private pricedAt: i64 = 0;
  private dives: i32 = 0;
  /** The best bound for the whole part, with its prices, reduced costs and LP solution. */
  private rootBound: f64 = 0;
  private readonly rootPrices: Reals = reals(task.graph.edgeCount);
  private readonly rootCosts: Reals = reals(task.graph.vertexCount);
  private readonly rootUsage: Reals = reals(task.graph.vertexCount);
  private readonly states: Bytes = bytes(task.graph.vertexCount);
  private fixedAtGap: f64 = Infinity;

  constructor() {
    const core = new Core();
    this.core = core;
    this.ascent = new Ascent(core);
    this.diver = new Diver(core);
    core.reset();
    this.ascent.guessPrices();
    this.reprice();
  }

  run(): void {
    while (task.hasTime && this.rootBound <= task.cutoff) {
      if (this.sweepsLeft-- > 0) this.ascent.sweep();
      else if (this.isDiving) this.goDeeper();
      else this.endRootRound();
    }
    const gap = task.cutoff - this.rootBound;
    if (this.isDiving && gap < this.fixedAtGap && gap >= 0) {
      fixByCosts(this.rootCosts, this.rootBound, this.states);
      this.fixedAtGap = gap;
    }
  }

  private reprice(): void {
    this.core.price(this.ascent.prices);
    this.ascent.refresh();
    this.pricedAt = task.work;
  }

  private endRootRound(): void {
    const onCore = this.ascent.bound;
    this.reprice();
    const bound = this.dual.compute(this.core, this.ascent.prices);
    this.idleRounds = bound > this.rootBound * (1 + LEAST_GAIN) || bound < 0.995 * onCore ? 0 : this.idleRounds + 1;
    if (bound > this.rootBound) {
      this.rootBound = bound;
      raiseBound(bound);
      copy(this.rootPrices, this.ascent.prices, this.rootPrices.length);
      copy(this.rootCosts, this.dual.reducedCosts, this.rootCosts.length);
    }
    // The first cores are poor, and prices that are fitted to them for long go astray.
    this.sweepsLeft = min(ROOT_SWEEPS, 5 + ++this.rounds);
    if (this.idleRounds < IDLE_ROUNDS && this.rounds < MAX_ROUNDS) return;
    copy(this.rootUsage, this.ascent.usage, this.rootUsage.length);
    this.isDiving = true;
    this.beginDive();
  }

  private beginDive(): void {
    const ascent = this.ascent;
    this.core.reset();
    copy(ascent.prices, this.rootPrices, this.rootPrices.length);
    copy(ascent.usage, this.rootUsage, this.rootUsage.length);
    if (this.dives++ > 0) this.diver.takeFromBest(this.rootPrices, MAX_KEPT * task.uniform());
    this.reprice();
    this.sweepsLeft = DIVE_SWEEPS * 2;
    task.work += 4 * task.graph.vertexCount;
  }

  private goDeeper(): void {
    const core = this.core;
    const isHopeless = this.ascent.bound > task.cutoff + 0.001 * task.step;
    if (!isHopeless) this.diver.takeMostUsed(this.ascent.usage, SHARE_PER_LEVEL);
    core.compact();
    if (core.openEdges.size === 0) this.diver.finish();
    if (core.openEdges.size === 0 || isHopeless) {
      this.beginDive();
      return;
    }
    if (!core.isWhole && task.work - this.pricedAt > PRICING_INTERVAL * task.graph.incidences) this.reprice();
    else this.ascent.refresh();
    this.sweepsLeft = DIVE_SWEEPS;
  }
}

let search = changetype<Lagrangian>(0);

export function start(): void {
  search = new Lagrangian();
}

export function run(): void {
  search.run();
}
