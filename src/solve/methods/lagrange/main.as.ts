// AssemblyScript: Lagrangian relaxation on a priced core. It settles prices for the whole part, which gives a bound and
// fixes vertices. Then it dives again and again: it keeps most of the best solution, takes the vertices that the prices favour
// for the rest, and settles them anew. It takes over the prices and cuts of `cuts` as those get better.
import { Core } from "../../relaxation/core.as";
import { isWide } from "../../relaxation/membership.as";
import { Program } from "../../relaxation/program.as";
import { Proximal } from "../../relaxation/proximal.as";
import { Root } from "../../relaxation/root.as";
import { Sharing } from "../../relaxation/sharing.as";
import { address, copy, grown, Ints, ints, Reals, reals } from "../../wasm/arrays.as";
import { isHelper, loadBestCounts, offerCounts } from "../../wasm/host.as";
import { task } from "../../wasm/task.as";
import { Variables } from "../../wasm/variables.as";
import { Diver } from "./dive.as";
import { Freeing } from "./freeing.as";

export * from "../../wasm/exports.as";

/** Sweeps between two pricings at the root, and their pace. */
const ROOT_SWEEPS = 20;
const ROOT_PACE: f64 = 0.5;
/** The root is done after so many rounds in a row that raise its bound by less than this share. */
const IDLE_ROUNDS = 4;
const MAX_ROUNDS = 200;
const LEAST_GAIN: f64 = 2e-4;
/** Shared prices must close this share of the gap. */
const LEAST_SHARED_GAIN: f64 = 0.05;
/** A dive's core has the vertices that are paid this share at the root. It prices again after this much work for each incidence. */
const LEAST_PAY: f64 = 0.8;
const PRICING_INTERVAL: i64 = 4;
/** Rosters gain from many hasty dives, and small gaps from careful ones. So each draws its settings from between those two. */
const HASTY_SHARE: f64 = 0.25;
const CAREFUL_SHARE: f64 = 0.07;
const HASTY_SWEEPS: f64 = 10;
const CAREFUL_SWEEPS: f64 = 40;
const HASTY_NOISE: f64 = 0.4;
const CAREFUL_NOISE: f64 = 0.1;
const HASTY_PACE: f64 = 0.3;
const CAREFUL_PACE: f64 = 1;
/** By this chance a dive frees a region, and otherwise what wastes most. */
const REGION_CHANCE: f64 = 0.8;
/** A pool, such as one of routes, has so many vertices for each edge. It has no regions to speak of, and repays more care. */
const POOL_WIDTH: f64 = 20;
const POOL_REGION_CHANCE: f64 = 0.3;
const POOL_CARE: f64 = 0.6;

@final
class Lagrangian {
  private readonly program: Program;
  private readonly core: Core;
  private readonly proximal: Proximal;
  private readonly root: Root;
  private readonly sharing: Sharing;
  private readonly diver: Diver;
  private readonly freeing: Freeing;
  private isDiving: bool = false;
  private sweepsLeft: i32 = 5;
  private rounds: i32 = 0;
  private idleRounds: i32 = 0;
  private pricedAt: i64 = 0;
  /** Where each dive starts: prices for the whole part, with their bound, their point and what they pay. */
  private startBound: f64 = -Infinity;
  private startPrices: Reals = reals(0);
  private readonly startValues: Reals = reals(task.graph.vertexCount);
  private readonly startPaid: Reals = reals(task.graph.vertexCount);
  /** The best solution, or one that is just as good, so that the dives drift where they cannot descend. */
  private readonly best: Ints = ints(task.graph.vertexCount);
  private bestWeight: f64 = Infinity;
  private cutoffAtBest: f64 = Infinity;
  /** Of the present dive, from 0 for hasty to 1 for careful. */
  private care: f64 = 0;
  /** When a dive last began with nothing. New prices earn another once the work has doubled. */
  private wholeDiveAt: i64 = 0;

  constructor() {
    const program = new Program(new Variables());
    const core = new Core(program);
    this.program = program;
    this.core = core;
    this.proximal = new Proximal(program, core);
    this.root = new Root(program);
    this.sharing = new Sharing(program);
    this.diver = new Diver(program, core);
    this.freeing = new Freeing(program, core.taken);
    this.isDiving = isHelper() && this.adoptShared();
    if (this.isDiving) this.beginDive(task.below(2) === 0);
    else {
      program.price();
      this.chooseCore(0, ROOT_PACE);
    }
  }

  run(): void {
    while (task.hasTime && this.root.gap >= 0) {
      if (this.sweepsLeft-- > 0) this.proximal.sweep();
      else if (this.isDiving) this.goDeeper();
      else this.endRootRound();
    }
    if (this.isDiving) this.root.fixVertices();
  }

  private chooseCore(leastPay: f64, pace: f64): void {
    this.core.choose(leastPay, Infinity);
    this.proximal.load(pace);
    this.pricedAt = task.work;
  }

  private noteStart(bound: f64): void {
    const program = this.program;
    this.startBound = bound;
    this.startPrices = grown(this.startPrices, program.prices.size);
    copy(this.startPrices, program.prices.items, program.prices.size);
    copy(this.startValues, program.values, program.values.length);
    copy(this.startPaid, program.paid, program.paid.length);
  }

  private endRootRound(): void {
    const before = this.root.bound;
    const onCore = this.proximal.save();
    const bound = this.root.evaluate();
    this.idleRounds = bound > before * (1 + LEAST_GAIN) || bound < 0.995 * onCore ? 0 : this.idleRounds + 1;
    if (!(bound <= this.startBound) || this.rounds === 0) this.noteStart(bound);
    // The first cores are poor, and prices that are fitted to them for long go astray.
    this.sweepsLeft = min(ROOT_SWEEPS, 5 + ++this.rounds);
    const isSettled = this.idleRounds >= IDLE_ROUNDS || this.rounds >= MAX_ROUNDS;
    if (isSettled) this.sharing.publish(bound);
    this.isDiving = this.adoptShared() || isSettled;
    if (this.isDiving) this.beginDive(true);
    else this.chooseCore(0, ROOT_PACE);
  }

  /** Their bound is the other method's merit, and is not reported here. */
  private adoptShared(): bool {
    const known = max(0, this.startBound);
    if (!this.sharing.adopt(known + LEAST_SHARED_GAIN * (task.cutoff - known))) return false;
    this.program.price();
    this.noteStart(this.program.bound());
    return true;
  }

  private between(hasty: f64, careful: f64): f64 {
    return hasty * (careful / hasty) ** this.care;
  }

  private beginDive(isWhole: bool): void {
    const program = this.program;
    const isPool = task.graph.vertexCount > POOL_WIDTH * task.graph.edgeCount;
    this.core.taken.clear();
    copy(program.prices.items, this.startPrices, program.prices.size);
    copy(program.values, this.startValues, program.values.length);
    copy(program.paid, this.startPaid, program.paid.length);
    if (task.cutoff < this.cutoffAtBest) this.bestWeight = loadBestCounts(address(this.best));
    this.cutoffAtBest = task.cutoff;
    if (isWhole) this.wholeDiveAt = task.work;
    else this.freeing.takeMostOf(this.best, isPool ? POOL_REGION_CHANCE : REGION_CHANCE);
    this.care = (isWhole ? 0.7 : task.uniform()) + (isPool ? POOL_CARE : 0);
    if (isWide()) this.priceUnmetEdges();
    this.chooseCore(LEAST_PAY, this.between(HASTY_PACE, CAREFUL_PACE));
    this.sweepsLeft = <i32>(2 * this.between(HASTY_SWEEPS, CAREFUL_SWEEPS));
    task.work += 4 * task.graph.vertexCount;
  }

  private priceUnmetEdges(): void {
    for (let edge = 0; edge < task.graph.edgeCount; edge++)
      if (this.core.taken.unmet[edge] <= 0) this.program.prices[edge] = 0;
    this.program.price();
  }

  private goDeeper(): void {
    const size = this.core.taken.size;
    const isHopeless = this.proximal.save() > this.bestWeight * (1 + 1e-7);
    if (!isHopeless)
      this.diver.takeMostUsed(this.between(HASTY_SHARE, CAREFUL_SHARE), this.between(HASTY_NOISE, CAREFUL_NOISE));
    const rest = isHopeless ? Infinity : this.diver.weightToFinish();
    if (rest > 0 && this.core.taken.size > size) this.beginLevel();
    else {
      if (rest < Infinity) this.finish(rest);
      this.beginDive(this.adoptShared() && task.work > 2 * this.wholeDiveAt);
    }
  }

  private beginLevel(): void {
    const pace = this.between(HASTY_PACE, CAREFUL_PACE);
    this.core.narrow();
    if (isWide() && task.work - this.pricedAt > PRICING_INTERVAL * task.graph.incidences) {
      this.priceUnmetEdges();
      this.chooseCore(0, pace);
    } else this.proximal.load(pace);
    this.sweepsLeft = <i32>this.between(HASTY_SWEEPS, CAREFUL_SWEEPS);
  }

  private finish(waiversWeight: f64): void {
    const taken = this.core.taken;
    this.diver.trim();
    const weight = taken.weight + waiversWeight;
    if (weight > this.bestWeight * (1 + 1e-12)) return;
    copy(this.best, taken.counts, this.best.length);
    this.bestWeight = weight;
    if (weight * (1 - 1e-9) > task.cutoff) return;
    this.cutoffAtBest = task.cutoff = offerCounts(address(taken.counts));
    task.work += 2 * task.graph.incidences + 4 * task.graph.vertexCount;
  }
}

let search = changetype<Lagrangian>(0);

export function start(): void {
  search = new Lagrangian();
}

export function run(): void {
  search.run();
}
