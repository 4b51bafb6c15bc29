// AssemblyScript: local search. It stays just below the best weight, and raises the penalties of the edges that remain
// short, until some swap meets them all.
import { address, Bytes, bytes } from "../../wasm/arrays.as";
import { loadBest } from "../../wasm/host.as";
import { task } from "../../wasm/task.as";
import { Scores } from "./scores.as";
import { Swaps } from "./swaps.as";

export * from "../../wasm/exports.as";

/** A vertex that has moved stays for 1 to this many steps. */
const MAX_TENURE = 3;
/** With weights no one tenure suits all parts, so it doubles from phase to phase, and after the last starts over. */
const PHASES: u32 = 4;
const STEPS_PER_PHASE: u32 = 1 << 13;
const STEPS_PER_WALK = 150;
/** From this mean edge size on, one penalty a step is too little to change the scores. */
const LONG_EDGES = 15;

@final
class LocalSearch {
  private readonly best: Bytes;
  private readonly scores: Scores;
  private readonly swaps: Swaps;
  private hasNewBest: bool = false;
  /** Its own cutoff, since `best` is offered only at the end of a turn. */
  private limit: f64 = task.cutoff;
  private readonly hasUnitWeights: bool = task.graph.hasUnitWeights();
  private added: i32 = -1;

  constructor() {
    const best = bytes(task.graph.vertexCount);
    loadBest(address(best));
    const scores = new Scores(best);
    this.best = best;
    this.scores = scores;
    this.swaps = new Swaps(scores);
  }

  run(): void {
    const scores = this.scores;
    // Another method has done better.
    if (task.cutoff < this.limit) this.adoptBest();
    scores.beginTurn();
    this.limit = task.cutoff;
    while (task.hasTime && this.limit >= task.bound) {
      scores.step++;
      task.work += 40;
      if (scores.weight > this.limit) this.drop(-1);
      else if (scores.shortEdges.size === 0) this.keep();
      else if (this.hasUnitWeights && scores.weight + 1 > this.limit) this.swapOneForOne();
      else this.dropAndAdd();
    }
    if (this.hasNewBest) task.offer(this.best);
    this.hasNewBest = false;
    this.limit = task.cutoff;
  }

  get steps(): u32 {
    return this.scores.step;
  }

  private adoptBest(): void {
    const scores = this.scores;
    loadBest(address(this.best));
    for (let vertex = 0; vertex < this.best.length; vertex++)
      if (scores.vertex(vertex).isChosen !== this.best[vertex]) scores.flip(vertex);
    task.work += 2 * this.best.length;
  }

  private keep(): void {
    const weight = this.scores.weight;
    this.scores.copyTo(this.best);
    this.hasNewBest = true;
    this.limit = weight - max(task.step / 2, weight * (task.step > 0 ? 1e-12 : 1e-9) + 1e-300);
  }

  private drop(spared: i32): void {
    const vertex = this.scores.cheapestLoss(spared);
    if (vertex >= 0) this.scores.flip(vertex);
    else if (spared >= 0) this.scores.flip(spared);
    else this.scores.weight = 0;
  }

  private anyShortEdge(): i32 {
    return this.scores.shortEdges.items[task.below(this.scores.shortEdges.size)];
  }

  private tabuFrom(): u32 {
    const phase = this.hasUnitWeights ? 0 : (this.scores.step / STEPS_PER_PHASE) % PHASES;
    return this.scores.step - 1 - task.below(MAX_TENURE << phase);
  }

  private swapOneForOne(): void {
    const scores = this.scores;
    const swaps = this.swaps;
    const before = scores.shortEdges.size;
    if (swaps.findBest(this.anyShortEdge(), this.added, this.tabuFrom())) {
      scores.flip(swaps.entering);
      scores.flip(swaps.leaving);
      this.added = swaps.entering;
    } else if (scores.weight < 2) this.dropAndAdd();
    if (scores.shortEdges.size < before) return;
    if (task.graph.incidences >= LONG_EDGES * <f64>task.graph.edgeCount) this.raiseAllPenalties();
    else scores.raisePenalty(this.anyShortEdge());
  }

  /** With weights, one vertex may have to make room for several, or several for one. */
  private dropAndAdd(): void {
    const scores = this.scores;
    // Ratios alone never drop a cheap vertex that is of some use, so now and then chance does.
    const victim = task.below(STEPS_PER_WALK) === 0 ? scores.anyChosen() : -1;
    if (victim >= 0) scores.flip(victim);
    const entering = this.swaps.bestGain(this.anyShortEdge(), this.tabuFrom());
    while (scores.weight + task.graph.weights[entering] > this.limit && scores.cheapestLoss(this.added) >= 0)
      this.drop(this.added);
    scores.flip(entering);
    this.added = entering;
    while (scores.weight > this.limit) this.drop(entering);
    this.raiseAllPenalties();
  }

  private raiseAllPenalties(): void {
    const shortEdges = this.scores.shortEdges;
    for (let at = 0; at < shortEdges.size; at++) this.scores.raisePenalty(shortEdges.items[at]);
  }
}

let search = changetype<LocalSearch>(0);

export function start(): void {
  search = new LocalSearch();
}

export function run(): void {
  search.run();
}

export function steps(): f64 {
  return <f64>search.steps;
}
