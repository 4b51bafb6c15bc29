// The host's side of the kernels in this folder: one step of a rule is a few launches and a look at the counters.
import type { Deadline } from "../../../../support/deadline.js";
import type { Device } from "../device.js";
import { type ResidentGraph, STATES } from "../graph/resident-graph.js";
import type { DeviceArray } from "../memory.js";
import { filesText, type Program, type ProgramSource } from "../program.js";

/** Their places in a stripe. HEAVY_WORK counts in units of `lightReads`. */
const COUNTERS = { VERDICTS: 0, FULL_EDGES: 1, QUEUED: 2, HEAVY_WORK: 3, LEFT_OVER: 4 } as const;
const STRIPES = 32;
const STRIPE_WORDS = 32;

export const SPARSE_KERNELS: ProgramSource = {
  text: filesText("graph/teams.cl", ...["members", "state", "fe", "dp", "md"].map((name) => `sparse/${name}.cl`)),
  constants: { ...STATES, ...COUNTERS, STRIPES, STRIPE_WORDS },
  groupSize: 64,
};

/** How the tests are shared out. Each counts the reads that a test needs at worst. */
export interface TestLimits {
  /** Up to this, one work-item does a test. */
  readonly lightReads: number;
  /** A test on a longer list, or of more than this many times `lightReads`, is left to the host. */
  readonly longestList: number;
  /** Any other test gets 2^heavyShift work-items. */
  readonly heavyShift: number;
  readonly readsPerLaunch: number;
}

export function testLimitsOf({ description, readsPerLaunch }: Device): TestLimits {
  return { lightReads: 2 ** 11, longestList: 2 ** 15, heavyShift: description.kind === "cpu" ? 0 : 6, readsPerLaunch };
}

export interface RuleInputs {
  readonly weights: DeviceArray<"ulong">;
  /** 0 or 1. */
  readonly isWeighted: number;
  readonly pushing: number;
}

type Counts = Record<keyof typeof COUNTERS, number>;

/** The rules at work on one resident graph. Each step applies its rule wherever it applies now, and returns how often. */
export class Steps {
  /** Whether some test was left to the host. */
  hasLeftOver = false;
  removedVertices = 0;
  droppedEdges = 0;
  readonly states: DeviceArray<"uchar">;
  private readonly device: Device;
  private readonly program: Program;
  private readonly counters: DeviceArray<"uint">;
  private readonly arguments: { step: number };

  constructor(
    readonly graph: ResidentGraph,
    inputs: RuleInputs,
    private readonly limits: TestLimits,
    private readonly deadline: Deadline,
  ) {
    const { space, vertexCount, edgeCount } = graph;
    this.device = space.device;
    this.program = space.device.program(SPARSE_KERNELS);
    this.states = space.array("uchar", vertexCount);
    this.counters = space.array("uint", STRIPES * STRIPE_WORDS, 0);
    const arrays = {
      ...graph.transpose(),
      states: this.states,
      counters: this.counters,
      tables: space.array("uint", 2 * graph.entryCount, 0),
      queue: space.array("int", Math.max(vertexCount, edgeCount)),
      sizes: space.array("int", edgeCount),
      testedSizes: space.array("int", edgeCount),
      edgeStamps: space.array("int", edgeCount),
      testedDegrees: space.array("int", vertexCount),
      vertexStamps: space.array("int", vertexCount),
      signatures: space.array("ulong", vertexCount),
      homes: space.array("int", vertexCount),
      missing: space.array("int", vertexCount),
    };
    this.arguments = { step: 0, ...arrays, ...inputs, ...limits };
    this.launch("beginRounds", Math.max(vertexCount, edgeCount));
    this.launch("fillTables", graph.vertexTeams);
  }

  takeFullEdges(): number {
    const { edgeTeams, vertexTeams } = this.graph;
    this.beginStep();
    this.launch("findFullEdges", edgeTeams);
    const { FULL_EDGES, VERDICTS } = this.readCounters();
    if (FULL_EDGES === 0) return 0;
    this.launch("takeVertices", vertexTeams);
    this.launch("settleEdges", edgeTeams);
    this.launch("exposeNeighbours", vertexTeams);
    this.removedVertices += VERDICTS;
    return FULL_EDGES;
  }

  async dropSuperseded(): Promise<number> {
    this.beginStep();
    const count = await this.test("testEdges", "testHeavyEdges", this.graph.edgeCount);
    if (count > 0) this.launch("dropEdges", this.graph.edgeTeams);
    this.droppedEdges += count;
    return count;
  }

  async discardDominated(): Promise<number> {
    this.beginStep();
    this.launch("describeVertices", this.graph.vertexCount);
    const count = await this.test("testVertices", "testHeavyVertices", this.graph.vertexCount);
    if (count > 0) this.launch("discardVertices", this.graph.vertexTeams);
    this.removedVertices += count;
    return count;
  }

  /** Returns the number of verdicts. If the deadline cuts it short, those that there are still hold. */
  private async test(light: string, heavy: string, items: number): Promise<number> {
    const { lightReads, readsPerLaunch, heavyShift } = this.limits;
    const testsPerLaunch = Math.ceil(readsPerLaunch / lightReads);
    for (let first = 0; first < items; first += testsPerLaunch) {
      const end = Math.min(items, first + testsPerLaunch);
      this.launch(light, end - first, { first, end });
    }
    const { VERDICTS, QUEUED: queued, HEAVY_WORK, LEFT_OVER } = this.readCounters();
    this.hasLeftOver ||= LEFT_OVER > 0;
    if (queued === 0) return VERDICTS;
    const slices = Math.min(queued, Math.ceil(HEAVY_WORK / testsPerLaunch));
    for (let slice = 0; slice < slices && !(await this.deadline.shouldStop()); slice++) {
      this.launch(heavy, Math.ceil(queued / slices) * 2 ** heavyShift, { queued, slice, slices });
      if (slice < slices - 1) this.device.finish();
    }
    return this.readCounters().VERDICTS;
  }

  private beginStep(): void {
    this.arguments.step++;
    this.device.fill(this.counters, 0);
  }

  private launch(kernel: string, workItems: number, more: object = {}): void {
    this.program.launch(kernel, workItems, this.arguments, this.graph, more);
  }

  private readCounters(): Counts {
    const words = this.device.read(this.counters);
    const total = (place: number): number => {
      let sum = 0;
      for (let at = place; at < words.length; at += STRIPE_WORDS) sum += words[at];
      return sum;
    };
    return Object.fromEntries(Object.entries(COUNTERS).map(([name, place]) => [name, total(place)])) as Counts;
  }
}
