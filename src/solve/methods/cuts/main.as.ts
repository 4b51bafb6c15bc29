// AssemblyScript: a bound from the LP and its cuts, at any size. Each round sweeps a core, and then drops the cuts that have
// no price and adds those that the point breaks.
import { Core } from "../../relaxation/core.as";
import { Program } from "../../relaxation/program.as";
import { Proximal } from "../../relaxation/proximal.as";
import { Root } from "../../relaxation/root.as";
import { MOST_FACTOR } from "../../relaxation/rows.as";
import { Sharing } from "../../relaxation/sharing.as";
import { List } from "../../wasm/arrays.as";
import { hasJournals, isHelper } from "../../wasm/host.as";
import { task } from "../../wasm/task.as";
import { Variables } from "../../wasm/variables.as";
import { separateWaiver } from "../../wasm/waiver-cuts.as";
import { Separator } from "./separator.as";
import { Supply } from "./supply.as";
import { Support } from "./support.as";

export * from "../../wasm/exports.as";

/** A round has this many sweeps at first, and more each time that one has closed less than this share of the gap. */
const FIRST_SWEEPS: f64 = 40;
const SWEEP_GROWTH: f64 = 1.08;
const MOST_SWEEPS: f64 = 20_000;
const LEAST_GAIN: f64 = 1e-3;
/** Its point is the mean of every so many sweeps, in this last share of them. */
const SWEEPS_PER_SAMPLE = 4;
const SAMPLED_SHARE: f64 = 0.8;
const PACE: f64 = 3;
/** The core has the vertices that are paid this share of their cost, and the edges with less surplus than this. */
const LEAST_PAY: f64 = 0.9;
const MOST_SURPLUS: f64 = 0.2;
/** Cuts wait until the core's rows are met this closely, on average. A round adds at most this many for each row. */
const MOST_SHORTFALL: f64 = 0.01;
const CUTS_PER_ROW: f64 = 0.2;
/** The prices are shared whenever the work has grown by this factor. */
const SHARING_INTERVAL: f64 = 1.2;
/** An owner that gets so many from its helpers does not look for any itself. */
const ENOUGH = 10;
/** A helper looks for cuts in spells of this much work for each entry of the core, and so many times at one point. */
const SPELL_PER_ENTRY = 50;
const MOST_SPELLS = 40;

function mostCuts(core: Core): i32 {
  return 20 + <i32>(CUTS_PER_ROW * core.rows.count);
}

/** The LP and the search for its cuts, which the owner and each helper have alike. */
class Separation {
  protected readonly program: Program;
  protected readonly core: Core;
  protected readonly sharing: Sharing;
  protected readonly support: Support;
  protected readonly separator: Separator;

  constructor(program: Program, core: Core) {
    const support = new Support(program, core);
    this.program = program;
    this.core = core;
    this.support = support;
    this.sharing = new Sharing(program);
    this.separator = new Separator(program, support);
  }
}

@final
class CuttingPlanes extends Separation {
  private readonly proximal: Proximal;
  private readonly root: Root;
  private readonly supply: Supply | null;
  private readonly members: List<i32> = new List<i32>();
  private roundSweeps: f64 = FIRST_SWEEPS;
  private sweepsLeft: i32 = 0;
  private workAtRound: i64 = 0;
  private workAtSharing: f64 = 0;

  constructor(program: Program, core: Core) {
    super(program, core);
    this.proximal = new Proximal(program, core);
    this.root = new Root(program);
    this.supply = hasJournals() ? new Supply(program) : null;
    const isWarm = this.sharing.adopt(0);
    program.price();
    this.beginRound(isWarm ? LEAST_PAY : 0);
  }

  run(): void {
    while (task.hasTime && this.root.gap >= 0) {
      if (this.sweepsLeft-- > 0) this.sweep();
      else this.endRound();
    }
    this.root.fixVertices();
  }

  private beginRound(leastPay: f64): void {
    this.core.choose(leastPay, MOST_SURPLUS);
    this.proximal.load(PACE);
    this.sweepsLeft = <i32>this.roundSweeps;
    this.workAtRound = task.work;
  }

  private sweep(): void {
    this.proximal.sweep();
    if (this.sweepsLeft % SWEEPS_PER_SAMPLE === 0 && this.sweepsLeft < SAMPLED_SHARE * this.roundSweeps)
      this.proximal.sample();
  }

  private endRound(): void {
    const sweeping = task.work - this.workAtRound;
    const before = this.root.bound;
    this.proximal.save();
    const bound = this.root.evaluate();
    if (!(bound > before + LEAST_GAIN * (task.cutoff - before))) this.roundSweeps *= SWEEP_GROWTH;
    task.isDone = this.roundSweeps > MOST_SWEEPS;
    if (bound > before && (this.supply !== null || <f64>task.work > SHARING_INTERVAL * this.workAtSharing)) {
      this.sharing.publish(bound);
      this.workAtSharing = <f64>task.work;
    }
    const firstNew = this.program.cuts.count;
    if (this.support.measure() < MOST_SHORTFALL) this.addCuts(sweeping);
    this.program.dropIdleCuts(firstNew);
    this.beginRound(LEAST_PAY);
  }

  private addCuts(work: i64): void {
    const most = mostCuts(this.core);
    const supply = this.supply;
    if (supply === null || supply.receive(2 * most) < ENOUGH) {
      this.separator.separate(2, work / 2, most);
      this.separator.separate(3, work / 2, most);
    }
    if (this.program.variables.hasLimit)
      for (let edge = 0; edge < task.graph.edgeCount; edge++) this.addWaiverCut(edge);
  }

  private addWaiverCut(edge: i32): void {
    const program = this.program;
    const members = this.members;
    const waiver = program.variables.firstWaiver + edge;
    members.size = 0;
    const demand = separateWaiver(
      edge,
      1 - program.values[waiver],
      program.values,
      program.variables.capacities,
      members,
    );
    if (demand === 0 || demand > MOST_FACTOR) return;
    program.cuts.reserve(members.size + 1);
    for (let at = 0; at < members.size; at++) program.cuts.put(members[at], 1);
    program.cuts.put(waiver, <f32>demand);
    program.closeCut(demand);
  }
}

/** Looks for cuts at the owner's latest point, in regions of its own choice. */
@final
class CutFinder extends Separation {
  private readonly supply: Supply;
  private bound: f64 = 0;
  private spellsLeft: i32 = 0;

  constructor(program: Program, core: Core) {
    super(program, core);
    this.supply = new Supply(program);
  }

  /** It does no work while it has no new point. */
  run(): void {
    if (this.sharing.adopt(this.bound)) this.readPoint();
    for (; task.hasTime && this.spellsLeft > 0; this.spellsLeft--) {
      const first = this.program.cuts.count;
      this.separator.separate(2 + task.below(2), <i64>SPELL_PER_ENTRY * this.core.rows.entries, mostCuts(this.core));
      this.supply.send(first);
    }
  }

  private readPoint(): void {
    this.program.price();
    this.bound = this.program.bound();
    this.core.choose(LEAST_PAY, MOST_SURPLUS);
    this.spellsLeft = this.support.measure() < MOST_SHORTFALL ? MOST_SPELLS : 0;
  }
}

/** One of these two is 0. */
let owner = changetype<CuttingPlanes>(0);
let helper = changetype<CutFinder>(0);

export function start(): void {
  const program = new Program(new Variables());
  const core = new Core(program);
  owner = isHelper() ? changetype<CuttingPlanes>(0) : new CuttingPlanes(program, core);
  helper = isHelper() ? new CutFinder(program, core) : changetype<CutFinder>(0);
}

export function run(): void {
  if (changetype<usize>(owner) !== 0) owner.run();
  else helper.run();
}
