import type { Hypergraph } from "../../../../instance/hypergraph.js";
import type { Subproblem } from "../../../../solve/subproblem.js";
import type { Workspace } from "../device.js";
import type { DeviceArray } from "../memory.js";
import { filesText, type Program, type ProgramSource } from "../program.js";
import { type DeviceSearch, Pace } from "./pace.js";

/** The places of a launch's results. SOLUTION has three: a node, and two more vertices. */
const RESULTS = { CHILDREN: 0, FOUND: 1, SOLUTION: 2 } as const;
/** A level holds so many nodes for each compute unit. With at most 2^20, the count of their children fits an `int`. */
const NODES_PER_UNIT = 2 ** 14;
const MOST_NODES = 2 ** 20;
/** Of the device's memory, for all levels. */
const MEMORY_SHARE = 0.25;
const FIRST_SLICE = 256;
/** A slice is meant to fill this share of the next level. */
const FILL = 0.7;

type Sizes = Record<"EDGE_QUADS" | "VERTEX_WORDS" | "PLANES", number>;
const sources = new Map<string, ProgramSource>();

/** The sizes are constants of the kernel, so that its rows can stay in registers. */
function sourceFor(sizes: Sizes): ProgramSource {
  const key = JSON.stringify(sizes);
  if (!sources.has(key))
    sources.set(key, { text: filesText("methods/dense.cl"), constants: { ...sizes, ...RESULTS }, groupSize: 128 });
  return sources.get(key) as ProgramSource;
}

/** Each vertex's edges, each edge's vertices, and each digit of the demands. */
function bitRowsOf(graph: Hypergraph, sizes: Sizes): Record<"rows" | "columns" | "demands", Uint32Array> {
  const edgeWords = 4 * sizes.EDGE_QUADS;
  const rows = new Uint32Array(graph.vertexCount * edgeWords);
  const columns = new Uint32Array(graph.edgeCount * sizes.VERTEX_WORDS);
  const demands = new Uint32Array(sizes.PLANES * edgeWords);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    for (const vertex of graph.edgeVertices.subarray(graph.edgeStart[edge], graph.edgeStart[edge + 1])) {
      rows[vertex * edgeWords + (edge >> 5)] |= 1 << edge;
      columns[edge * sizes.VERTEX_WORDS + (vertex >> 5)] |= 1 << vertex;
    }
    for (let plane = 0; plane < sizes.PLANES; plane++)
      demands[plane * edgeWords + (edge >> 5)] |= ((graph.demands[edge] >> plane) & 1) << edge;
  }
  return { rows, columns, demands };
}

/** Nodes at one depth. Those before `next` are done, but for the last `slice` of them, whose children are on the level below. */
class Level {
  count = 0;
  next = 0;
  slice = 0;
  /** Children for each node, lately. */
  fanOut = 1;
  readonly pace = new Pace(FIRST_SLICE);

  constructor(readonly nodes: DeviceArray<"uint">) {}
}

/** Decides whether k vertices suffice, from the part's bound upwards. It goes depth first over slices of the levels. */
export class LevelSearch implements DeviceSearch {
  bound = 0;
  private readonly sizes: Sizes;
  private readonly program: Program;
  private readonly fixed: { vertexCount: number; capacity: number; results: DeviceArray<"int"> };
  private readonly levels: Level[] = [];
  private size = 0;
  private depth = -1;

  /** All weights must be 1, and some edge must demand something. */
  constructor(
    private readonly space: Workspace,
    private readonly part: Subproblem,
  ) {
    const { vertexCount, edgeCount, demands } = part.graph;
    const { computeUnits, memoryBytes } = space.device.description;
    part.raiseBound(1);
    this.sizes = {
      EDGE_QUADS: Math.ceil(edgeCount / 128),
      VERTEX_WORDS: Math.ceil(vertexCount / 32),
      PLANES: 32 - Math.clz32(Math.max(...demands)),
    };
    this.program = space.device.program(sourceFor(this.sizes));
    const affordable = Math.floor((MEMORY_SHARE * memoryBytes) / (8 * this.sizes.VERTEX_WORDS * part.target));
    // One node's children must fit.
    const capacity = Math.max(vertexCount, Math.min(MOST_NODES, NODES_PER_UNIT * computeUnits, affordable));
    const rows = Object.entries(bitRowsOf(part.graph, this.sizes)).map(([name, bits]) => [
      name,
      space.upload("uint", bits),
    ]);
    this.fixed = {
      ...Object.fromEntries(rows),
      vertexCount,
      capacity,
      results: space.array("int", RESULTS.SOLUTION + 3),
    };
  }

  get isDone(): boolean {
    return this.part.isSolved;
  }

  /** Each further size takes many times as long. */
  get progress(): number {
    let done = 0;
    for (let depth = this.depth; depth >= 0; depth--) {
      const { count, next, slice } = this.levels[depth];
      done = (next - (depth < this.depth ? slice * (1 - done) : 0)) / count;
    }
    return done / 10 ** (Math.floor(this.part.cutoff) - this.size);
  }

  step(): boolean {
    if (this.isDone) return false;
    if (this.depth < 0 || this.size < this.part.lowerBound) this.plant();
    this.expand(this.levels[this.depth]);
    while (this.depth >= 0 && this.levels[this.depth].next === this.levels[this.depth].count) this.depth--;
    if (this.depth < 0) this.bound = this.size + 1;
    this.part.raiseBound(this.bound);
    return true;
  }

  private levelAt(depth: number): Level {
    this.levels[depth] ??= new Level(this.space.array("uint", 2 * this.sizes.VERTEX_WORDS * this.fixed.capacity));
    return this.levels[depth];
  }

  private plant(): void {
    const root = this.levelAt(0);
    this.size = this.part.lowerBound;
    this.enter(0, 1);
    this.program.launch("plant", 2 * this.sizes.VERTEX_WORDS, root, this.fixed);
    // A level's nodes now have more room, and so another cost.
    for (const { pace } of this.levels) pace.pieces = FIRST_SLICE;
  }

  private enter(depth: number, count: number): void {
    this.depth = depth;
    Object.assign(this.levels[depth], { count, next: 0 });
  }

  /** A slice whose children do not fit is tried again, since its `fanOut` then makes it shorter. */
  private expand(level: Level): void {
    const { device } = this.space;
    const { capacity, results } = this.fixed;
    const room = this.size - this.depth;
    const fitting = Math.max(1, Math.floor((FILL * capacity) / level.fanOut));
    const count = Math.min(level.count - level.next, level.pace.pieces, fitting);
    const children = room > 2 ? this.levelAt(this.depth + 1).nodes : level.nodes;
    const seen = level.pace.timed(count, () => {
      device.fill(results, 0);
      this.program.launch("expand", count, { children, first: level.next, count, room }, level, this.fixed);
      return device.read(results);
    });
    if (seen[RESULTS.FOUND] > 0) {
      this.offer(level, seen.subarray(RESULTS.SOLUTION));
      return;
    }
    const born = seen[RESULTS.CHILDREN];
    level.fanOut = Math.max(born / count, level.fanOut / 2, FILL);
    if (born > capacity) return;
    level.next += count;
    level.slice = count;
    if (born > 0) this.enter(this.depth + 1, born);
  }

  /** No smaller solution is of use, so this one closes the part. */
  private offer(level: Level, [node, vertex, partner]: Int32Array): void {
    const { space, part } = this;
    const taken = space.array("uint", this.sizes.VERTEX_WORDS);
    this.program.launch("copyTaken", taken.length, { node, taken }, level, this.fixed);
    const bits = space.device.read(taken);
    const selection = Uint8Array.from({ length: part.graph.vertexCount }, (_, at) => (bits[at >> 5] >> at) & 1);
    selection[vertex] = selection[partner] = 1;
    if (!part.offer(selection)) throw new Error("the device gave a selection that is no better solution");
    this.bound = this.size;
  }
}
