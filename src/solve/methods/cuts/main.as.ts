// AssemblyScript: a bound from the LP and its cuts, at any size. Each round takes some steps, drops the rows that have been
// idle, and adds the edges and cuts that the values break.
import { Bytes, bytes, copy, Ints, ints, Reals, reals, sortByKey } from "../../wasm/arrays.as";
import { fixByCosts } from "../../wasm/fixing.as";
import { raiseBound } from "../../wasm/host.as";
import { task } from "../../wasm/task.as";
import { Variables } from "../../wasm/variables.as";
import { separateWaiver } from "../../wasm/waiver-cuts.as";
import { Halves } from "./halves.as";
import { NO_EDGE, Rows } from "./rows.as";
import { Saddle } from "./saddle.as";

export * from "../../wasm/exports.as";

/** A round has this many steps at first, and more each time that one has not raised the bound. */
const FIRST_STEPS: f64 = 90;
const STEP_GROWTH: f64 = 1.25;
const MOST_STEPS: f64 = 20_000;
/** A row without a price and with this surplus is idle, and goes after so many rounds. */
const IDLE_SURPLUS: f64 = 0.05;
const IDLE_ROUNDS = 2;
/** Only of more edges than this are some left out. */
const EDGES_PER_VERTEX = 3;
/** Cuts wait until the edges are met this closely, on average over those that are in. */
const MOST_SHORTFALL: f64 = 0.01;

@final
class CuttingPlanes {
  private readonly rows: Rows;
  private readonly saddle: Saddle;
  private readonly halves: Halves;
  private readonly isIn: Bytes = bytes(task.graph.edgeCount);
  private readonly states: Bytes = bytes(task.graph.vertexCount);
  private readonly order: Ints = ints(task.graph.vertexCount);
  private readonly surplus: Ints = ints(task.graph.edgeCount);
  private readonly bestCosts: Reals = reals(task.graph.vertexCount);
  /** The cuts and the rounding are for variables of 0 or 1, and the rounding knows no limit. */
  private readonly isBinary: bool;
  private readonly isPlain: bool;
  private readonly variables: Variables;
  private bound: f64 = 0;
  private roundSteps: f64 = FIRST_STEPS;
  private stepsLeft: i32 = 0;
  private workAtRound: i64 = 0;

  constructor() {
    const rows = new Rows();
    const variables = new Variables();
    const saddle = new Saddle(rows, variables);
    this.variables = variables;
    this.isBinary = variables.isBinary;
    this.isPlain = variables.isBinary && !variables.hasLimit;
    this.rows = rows;
    this.saddle = saddle;
    this.halves = new Halves(rows, saddle);
    for (let vertex = 0; vertex < this.order.length; vertex++) this.order[vertex] = vertex;
    this.addBrokenEdges();
    this.beginRound();
  }

  run(): void {
    while (task.hasTime && this.bound <= task.cutoff) {
      if (this.stepsLeft-- > 0) this.saddle.step();
      else this.endRound();
    }
  }

  private beginRound(): void {
    this.rows.index();
    this.saddle.restart();
    this.stepsLeft = <i32>this.roundSteps;
    this.workAtRound = task.work;
  }

  private endRound(): void {
    const rows = this.rows;
    const stepping = task.work - this.workAtRound;
    const bound = this.saddle.bound();
    if (!(bound > this.bound + 1e-3 * (task.cutoff - this.bound))) this.roundSteps *= STEP_GROWTH;
    if (bound > this.bound) {
      this.bound = bound;
      raiseBound(bound);
      copy(this.bestCosts, this.saddle.reducedCosts, this.bestCosts.length);
    }
    task.isDone = this.roundSteps > MOST_STEPS;
    if (this.isPlain) this.roundOff();
    if (this.bound > 0 && this.bound <= task.cutoff) fixByCosts(this.bestCosts, this.bound, this.states);
    const count = rows.count;
    const hasManyEdges = task.graph.edgeCount > EDGES_PER_VERTEX * task.graph.vertexCount;
    let shortfall: f64 = 0;
    for (let row = 0; row < count; row++) {
      const surplus = this.saddle.surplusOf(row);
      const isIdle =
        rows.prices[row] === 0 && (rows.edges[row] === NO_EDGE || (surplus > IDLE_SURPLUS && hasManyEdges));
      rows.ages[row] = isIdle ? rows.ages[row] + 1 : 0;
      if (rows.ages[row] === IDLE_ROUNDS && rows.edges[row] !== NO_EDGE) this.isIn[rows.edges[row]] = 0;
      shortfall += max(0, -surplus);
    }
    if (this.isBinary && shortfall < MOST_SHORTFALL * count)
      this.halves.separate(stepping, 100 + rows.members.size / 4);
    if (this.variables.hasLimit && shortfall < MOST_SHORTFALL * count) this.addWaiverCuts();
    rows.dropAged(IDLE_ROUNDS);
    this.addBrokenEdges();
    this.beginRound();
  }

  private addWaiverCuts(): void {
    const graph = task.graph;
    const values = this.saddle.values;
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      const waiver = graph.vertexCount - graph.edgeCount + edge;
      const whole = <f64>graph.demands[edge];
      const demand = separateWaiver(
        edge,
        1 - values[waiver] / whole,
        values,
        this.variables.capacities,
        this.rows.members,
      );
      if (demand > 0) this.rows.close(demand, NO_EDGE, waiver, demand / whole);
    }
  }

  /** Where edges far outnumber the vertices, a random share of them. */
  private addBrokenEdges(): void {
    const graph = task.graph;
    let broken = 0;
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      this.surplus[edge] = <i32>(!this.isIn[edge] && this.saddle.surplusOfEdge(edge) < 0);
      broken += this.surplus[edge];
    }
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      if (!this.surplus[edge] || task.below(broken) >= EDGES_PER_VERTEX * graph.vertexCount) continue;
      for (let at = graph.edgeStart[edge]; at < graph.edgeStart[edge + 1]; at++)
        this.rows.members.push(graph.edgeVertices[at]);
      this.rows.close(graph.demands[edge], edge);
      this.isIn[edge] = 1;
    }
    task.work += 2 * graph.incidences + 10 * graph.edgeCount;
  }

  /** From all vertices, it drops those that it can, the least wanted first. */
  private roundOff(): void {
    const graph = task.graph;
    const keys = this.saddle.reducedCosts;
    let weight: f64 = 0;
    for (let vertex = 0; vertex < keys.length; vertex++)
      keys[vertex] = this.saddle.values[vertex] > 1e-6 ? this.saddle.values[vertex] : -abs(keys[vertex]);
    sortByKey(this.order, keys.length, keys);
    for (let edge = 0; edge < graph.edgeCount; edge++) this.surplus[edge] = graph.edgeSize(edge) - graph.demands[edge];
    for (let index = 0; index < keys.length; index++) {
      const vertex = this.order[index];
      const end = graph.vertexStart[vertex + 1];
      let at = graph.vertexStart[vertex];
      while (at < end && this.surplus[graph.vertexEdges[at]] > 0) at++;
      this.states[vertex] = <u8>(at < end);
      if (at < end) weight += graph.weights[vertex];
      else for (at = graph.vertexStart[vertex]; at < end; at++) this.surplus[graph.vertexEdges[at]]--;
    }
    task.work += 3 * graph.incidences + 150 * keys.length;
    if (weight <= task.cutoff) task.offer(this.states);
  }
}

let search = changetype<CuttingPlanes>(0);

export function start(): void {
  search = new CuttingPlanes();
}

export function run(): void {
  search.run();
}
