import { type Cuts, Prices } from "../../../../solve/prices.js";
import type { Form } from "../../../../solve/twins.js";
import { sumOf } from "../../../../support/arrays.js";
import type { Workspace } from "../device.js";
import type { ResidentGraph } from "../graph/resident-graph.js";
import type { DeviceArray } from "../memory.js";
import { filesText, type Program, type ProgramSource } from "../program.js";

const GROUP = 128;
const SOURCE: ProgramSource = {
  text: filesText("graph/teams.cl", "methods/lp.cl"),
  constants: { GROUP },
  groupSize: GROUP,
};

type Floats = DeviceArray<"float">;

/** The values of the variables, or the prices of the rows. Its fields have the names by which kernels ask for them. */
class Side {
  readonly count: number;
  readonly current: Floats;
  readonly anchor: Floats;
  readonly stepped: Floats;
  /** The weights of the variables, or what the rows demand. */
  readonly sides: Floats;
  /** The sum of the sizes of each one's factors, which sets its step. */
  readonly reaches: Floats;

  /** `latest` is the side as of the last restart. */
  constructor(
    private readonly space: Workspace,
    public latest: Float32Array,
    sides: Float32Array,
    private readonly lengths: Float32Array,
  ) {
    this.count = latest.length;
    [this.current, this.anchor, this.stepped] = [0, 1, 2].map(() => space.upload("float", latest));
    this.sides = space.upload("float", sides);
    this.reaches = space.upload("float", lengths);
  }

  /** Goes on from the stepped point. Returns how far that is from the last restart. */
  restart(program: Program): number {
    const { latest: before, lengths } = this;
    const latest = this.space.device.read(this.stepped);
    program.launch("restart", this.count, this);
    this.latest = latest;
    let squares = 0;
    for (let at = 0; at < latest.length; at++) squares += lengths[at] * (latest[at] - before[at]) ** 2;
    return Math.sqrt(squares);
  }
}

/** For each variable, the rows of the cuts that it is in, and its factors there. */
function usesOf(
  { ends, members, factors }: Cuts,
  variables: number,
  firstCut: number,
): [Int32Array, Int32Array, Float32Array] {
  const start = new Int32Array(variables + 1);
  for (const member of members) start[member + 1]++;
  for (let variable = 0; variable < variables; variable++) start[variable + 1] += start[variable];
  const [next, rows, sorted] = [start.slice(), new Int32Array(members.length), new Float32Array(members.length)];
  for (let cut = 0, at = 0; cut < ends.length; cut++) {
    for (; at < ends[cut]; at++) {
      rows[next[members[at]]] = firstCut + cut;
      sorted[next[members[at]]++] = factors[at];
    }
  }
  return [start, rows, sorted];
}

/** Those of the variables and of the rows. None is below 1, so that an empty list has a step too. */
function reachesOf({ graph }: Form, { ends, members, factors }: Cuts): [Float32Array, Float32Array] {
  const [byVariable, byRow] = [
    new Float32Array(graph.vertexCount),
    new Float32Array(graph.edgeCount + 1 + ends.length),
  ];
  for (const vertex of graph.edgeVertices) byVariable[vertex]++;
  for (let edge = 0; edge < graph.edgeCount; edge++) byRow[edge] = graph.edgeStart[edge + 1] - graph.edgeStart[edge];
  for (let cut = 0, at = 0; cut < ends.length; cut++) {
    for (; at < ends[cut]; at++) {
      byVariable[members[at]] += Math.abs(factors[at]);
      byRow[graph.edgeCount + 1 + cut] += Math.abs(factors[at]);
    }
  }
  return [byVariable.map((reach) => Math.max(1, reach)), byRow.map((reach) => Math.max(1, reach))];
}

/** An LP with one set of cuts, and a point in it, on the device. All its arrays but the graph's are those of `space`. */
export class ResidentLp {
  readonly cuts: Cuts;
  private readonly values: Side;
  private readonly rows: Side;
  private readonly program: Program;
  /** Weights and prices count in this on the device, so that they are near 1. */
  private readonly unit: number;
  private readonly arguments: { vertexShift: number; edgeShift: number };
  /** How much longer the steps of the prices are than those of the values. */
  private balance = 1;

  constructor(
    readonly space: Workspace,
    private readonly lists: readonly [ResidentGraph, object],
    form: Form,
    { byRow, values, cuts }: Prices,
  ) {
    const { weights, demands, vertexCount, edgeCount } = form.graph;
    const unit = sumOf(weights) / vertexCount || 1;
    const inUnits = (amounts: Float64Array): Float32Array => new Float32Array(amounts.map((amount) => amount / unit));
    const [byVariable, ofRows] = reachesOf(form, cuts);
    const sides = new Float32Array(byRow.length);
    sides.set(demands);
    sides.set(cuts.sides, edgeCount + 1);
    // The part reuses the memory of its prices.
    this.cuts = Prices.blank(form.graph, cuts).cuts;
    this.unit = unit;
    this.program = space.device.program(SOURCE);
    this.values = new Side(space, new Float32Array(values), inUnits(weights), byVariable);
    this.rows = new Side(space, inUnits(byRow), sides, ofRows);
    const [useStart, useRows, useFactors] = usesOf(cuts, vertexCount, edgeCount + 1);
    const cutStart = new Int32Array(cuts.ends.length + 1);
    cutStart.set(cuts.ends, 1);
    const arrays = {
      ...{ useStart: space.upload("int", useStart), useRows: space.upload("int", useRows) },
      ...{ useFactors: space.upload("float", useFactors), cutStart: space.upload("int", cutStart) },
      ...{ members: space.upload("int", cuts.members), factors: space.upload("float", cuts.factors) },
      capacities: space.upload("float", new Float32Array(form.capacities)),
      ...{ reflected: space.array("float", vertexCount), prices: this.rows.current },
    };
    this.arguments = {
      ...arrays,
      vertexShift: Math.min(lists[0].vertexShift, this.program.widestTeam("stepValues")),
      edgeShift: Math.min(lists[0].edgeShift, this.program.widestTeam("stepPrices")),
    };
  }

  /** Queues an iteration. `age` counts those since the last restart. */
  iterate(age: number): void {
    const { program, values, rows, balance, arguments: own, lists } = this;
    const step = { balance, pull: 1 / (age + 2) };
    program.launch("stepValues", values.count * 2 ** own.vertexShift, step, values, own, ...lists);
    program.launch("stepPrices", rows.count * 2 ** own.edgeShift, step, rows, own, ...lists);
  }

  /** Writes the point and its prices into `found`. The side that has moved further takes longer steps from now on. */
  restart(found: Prices): void {
    const { program, values, rows, unit } = this;
    const [primal, dual] = [values.restart(program), rows.restart(program)];
    if (primal > 0 && dual > 0) this.balance = Math.sqrt((this.balance * dual) / primal);
    found.values.set(values.latest);
    for (let row = 0; row < rows.count; row++) found.byRow[row] = unit * rows.latest[row];
  }
}
