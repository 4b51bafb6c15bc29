import type { Hypergraph } from "../../../../instance/hypergraph.js";
import { keeping, type Step } from "../../../../reduce/step.js";
import { InputError } from "../../../../support/errors.js";
import type { Workspace } from "../device.js";
import type { DeviceArray } from "../memory.js";
import { filesText, type Program, type ProgramSource } from "../program.js";

/** What has become of a vertex. */
export const STATES = { LIVE: 0, DISCARDED: 1, TAKEN: 2 } as const;

const CHUNK = 192;
/** With this many vertices, edges and entries together, twice any count still fits a kernel's `int`. */
const MOST_ITEMS = 2 ** 29;
const ENTRIES_PER_LANE = 4;
/** The longest list that the graph could have leaves about this many entries to each lane. */
const LONGEST_SHARE = 2 ** 20;
const MOST_LANES = 32;

const SOURCE: ProgramSource = {
  text: filesText("graph/teams.cl", "graph/scan.cl", "graph/graph.cl"),
  constants: { ...STATES, CHUNK },
  groupSize: 64,
};

export type Ints = DeviceArray<"int">;

/** As in `Hypergraph`. The origins say which vertex and edge of the uploaded graph each one is. */
type GraphArrays = Record<"edgeStart" | "edgeVertices" | "demands" | "vertexOrigins" | "edgeOrigins", Ints>;

/** As in `Incidence`, but a vertex's edges are in no fixed order. */
export type ResidentIncidence = Record<"vertexStart" | "vertexEdges" | "degrees", Ints>;

/** A hypergraph in a device's memory. Its fields have the names by which kernels ask for them. Only `demands` may be written to. */
export class ResidentGraph implements GraphArrays {
  declare readonly edgeStart: Ints;
  declare readonly edgeVertices: Ints;
  declare readonly demands: Ints;
  declare readonly vertexOrigins: Ints;
  declare readonly edgeOrigins: Ints;
  readonly vertexCount: number;
  readonly edgeCount: number;
  /** A team of 2^shift work-items suits the list of an edge, or of a vertex. */
  readonly edgeShift: number;
  readonly vertexShift: number;
  private readonly program: Program;

  /** `taken` lists the vertices of the uploaded graph that each compaction on the way here found taken. */
  private constructor(
    readonly space: Workspace,
    private readonly uploaded: Hypergraph,
    arrays: GraphArrays,
    private readonly taken: readonly Int32Array[],
  ) {
    Object.assign(this, arrays);
    this.program = space.device.program(SOURCE);
    this.vertexCount = arrays.vertexOrigins.length;
    this.edgeCount = arrays.edgeOrigins.length;
    this.edgeShift = this.shiftFor(this.edgeCount, this.vertexCount);
    this.vertexShift = this.shiftFor(this.vertexCount, this.edgeCount);
  }

  static upload(space: Workspace, graph: Hypergraph): ResidentGraph {
    if (graph.vertexCount + graph.edgeCount + graph.edgeVertices.length > MOST_ITEMS) {
      const reason = `the instance does not fit a device: it has over ${MOST_ITEMS} vertices, edges and incidences`;
      throw new InputError(reason, { code: "too-large" });
    }
    const countUp = (length: number): Ints => {
      const numbers = space.array("int", length);
      space.device.program(SOURCE).launch("countUp", length, { length, numbers });
      return numbers;
    };
    const arrays = {
      edgeStart: space.upload("int", graph.edgeStart),
      edgeVertices: space.upload("int", graph.edgeVertices),
      demands: space.upload("int", graph.demands),
      vertexOrigins: countUp(graph.vertexCount),
      edgeOrigins: countUp(graph.edgeCount),
    };
    return new ResidentGraph(space, graph, arrays, []);
  }

  get entryCount(): number {
    return this.edgeVertices.length;
  }

  get edgeTeams(): number {
    return this.edgeCount * 2 ** this.edgeShift;
  }

  get vertexTeams(): number {
    return this.vertexCount * 2 ** this.vertexShift;
  }

  transpose(): ResidentIncidence {
    const { space, program, vertexCount } = this;
    const incidence = {
      vertexStart: space.array("int", vertexCount + 1, 0),
      vertexEdges: space.array("int", this.entryCount),
      degrees: space.array("int", vertexCount, 0),
    };
    program.launch("countDegrees", this.edgeTeams, incidence, this);
    this.scan(incidence.vertexStart);
    program.launch("fillLists", this.edgeTeams, incidence, this);
    return incidence;
  }

  /** The live vertices, and the edges that still demand something, all in their old order. */
  compact(states: DeviceArray<"uchar">): ResidentGraph {
    const { space, program, vertexCount, edgeCount, edgeTeams } = this;
    const [takenSection, edgeSection, entrySection] = [vertexCount, 2 * vertexCount, 2 * vertexCount + edgeCount];
    const end = entrySection + edgeTeams;
    const counts = { states, places: space.array("int", end + 1, 0), takenSection, edgeSection, entrySection };
    program.launch("countVertices", vertexCount, counts, this);
    program.launch("countEntries", edgeTeams, counts, this);
    this.scan(counts.places);
    const totals = space.array("int", 4);
    program.launch("gatherTotals", 1, { totals, end }, counts);
    const [vertices, taken, edges, entries] = space.device.read(totals);
    const copy = {
      newEdgeStart: space.array("int", edges + 1, 0),
      newEdgeVertices: space.array("int", entries),
      newDemands: space.array("int", edges),
      newVertexOrigins: space.array("int", vertices),
      newEdgeOrigins: space.array("int", edges),
      taken: space.array("int", taken),
    };
    program.launch("copyVertices", vertexCount, copy, counts, this);
    program.launch("copyEdges", edgeTeams, copy, counts, this);
    const arrays = {
      edgeStart: copy.newEdgeStart,
      edgeVertices: copy.newEdgeVertices,
      demands: copy.newDemands,
      vertexOrigins: copy.newVertexOrigins,
      edgeOrigins: copy.newEdgeOrigins,
    };
    return new ResidentGraph(space, this.uploaded, arrays, [...this.taken, space.device.read(copy.taken)]);
  }

  /** The step from the uploaded graph to this one. */
  download(): Step {
    const { space, uploaded, vertexCount, edgeCount } = this;
    const [edgeStart, edgeVertices, demands, vertices, edges] = [
      this.edgeStart,
      this.edgeVertices,
      this.demands,
      this.vertexOrigins,
      this.edgeOrigins,
    ].map((array) => space.device.read(array));
    const kernel = { vertexCount, edgeCount, edgeStart, edgeVertices, demands, weights: weightsOf(uploaded, vertices) };
    const taken = concatenated(this.taken);
    return { ...keeping(uploaded, kernel, vertices, edges), taken, offset: totalWeight(uploaded, taken) };
  }

  /** Turns each value into the total of those before it. */
  private scan(values: Ints): void {
    const { length } = values;
    const chunks = Math.ceil(length / CHUNK);
    const sums = chunks > 1 ? this.space.array("int", chunks) : values;
    if (chunks > 1) {
      this.program.launch("sumChunks", chunks, { length, values, sums });
      this.scan(sums);
    }
    this.program.launch("spreadSums", chunks, { length, values, sums });
  }

  /** A processor runs a group's work-items one after another, so there a team would gain nothing. */
  private shiftFor(lists: number, members: number): number {
    if (this.space.device.description.kind === "cpu" || lists === 0) return 0;
    const lanes = Math.max(1, this.entryCount / lists / ENTRIES_PER_LANE, members / LONGEST_SHARE);
    return Math.round(Math.log2(Math.min(lanes, MOST_LANES, MOST_ITEMS / lists)));
  }
}

function weightsOf({ weights }: Hypergraph, vertices: Int32Array): Float64Array {
  const picked = new Float64Array(vertices.length);
  for (let at = 0; at < vertices.length; at++) picked[at] = weights[vertices[at]];
  return picked;
}

function totalWeight({ weights }: Hypergraph, vertices: Int32Array): number {
  let total = 0;
  for (let at = 0; at < vertices.length; at++) total += weights[vertices[at]];
  return total;
}

function concatenated(lists: readonly Int32Array[]): Int32Array {
  const all = new Int32Array(lists.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const list of lists) {
    all.set(list, filled);
    filled += list.length;
  }
  return all;
}
