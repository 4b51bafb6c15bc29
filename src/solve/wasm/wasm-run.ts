// Drives a method that is written in AssemblyScript, and answers its calls.
import type { Hypergraph } from "../../instance/hypergraph.js";
import { lacksAddressSpace, moduleOf, NO_ADDRESS_SPACE } from "../../support/wasm.js";
import type { CountedPart } from "../counted/part.js";
import type { Run, RunContext } from "../portfolio/method.js";
import { SUBTREE_WORDS } from "../portfolio/shared-tree.js";
import { Prices } from "../prices.js";
import { LEFT_OUT, type Subproblem, TAKEN } from "../subproblem.js";
import type { Form } from "../twins.js";

/** As in exports.as.ts. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  open(vertices: number, edges: number, incidences: number, step: number, seed: number): void;
  start(): void;
  beginTurn(work: number, cutoff: number, bound: number): void;
  run(): void;
  workDone(): number;
  isDone(): number;
  progress(): number;
  /** Only of a local search. */
  steps?(): number;
  /** Only of a method that can be traced. */
  traceAddress?(): number;
  traceLength?(): number;
}

/** An instance of a module. Making one costs more than solving a small part, so each run leaves its own to the next. */
interface Machine {
  readonly exports: Exports;
  readonly host: Host;
}

const MAX_SPARE_BYTES = 2 ** 24;
const spares = new Map<string, Machine>();

interface Job {
  readonly part: Subproblem;
  readonly context: RunContext;
  /** What the method sees. It has the same solutions as the part. */
  readonly graph: Hypergraph;
  /** Unless that has the part's own vertices, each to be taken once. */
  readonly form: Form | undefined;
  highestBound: number;
}

/** The other side of host.as.ts. Its numbers are addresses in the method's memory. */
class Host {
  memory!: WebAssembly.Memory;
  job!: Job;

  private write(address: number, array: Uint8Array | Int32Array | Float64Array): void {
    new Uint8Array(this.memory.buffer, address, array.byteLength).set(
      new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
    );
  }

  /** AssemblyScript's strings are UTF-16, after their length in bytes. */
  private textAt(address: number): string {
    const length = address && new DataView(this.memory.buffer).getUint32(address - 4, true);
    return String.fromCharCode(...new Uint16Array(this.memory.buffer, address, length / 2));
  }

  readonly abort = (message: number, file: number, line: number): never => {
    throw new WebAssembly.RuntimeError(`${this.textAt(file)}:${line}: ${this.textAt(message)}`);
  };

  readonly calls = {
    loadGraph: (edgeStart: number, edgeVertices: number, demands: number, weights: number): void => {
      const { graph } = this.job;
      this.write(edgeStart, graph.edgeStart);
      this.write(edgeVertices, graph.edgeVertices);
      this.write(demands, graph.demands);
      this.write(weights, graph.weights);
    },
    loadIncidence: (vertexStart: number, vertexEdges: number): void => {
      const incidence = this.job.part.incidenceOf(this.job.graph);
      this.write(vertexStart, incidence.vertexStart);
      this.write(vertexEdges, incidence.vertexEdges);
    },
    /** It leaves what the form does not have. Returns the limit of the loads. */
    loadVariables: (capacities: number, strengths: number, loads: number): number => {
      const { form } = this.job;
      if (form) this.write(capacities, form.capacities);
      if (form?.strengths) this.write(strengths, form.strengths);
      if (form?.side) this.write(loads, form.side.loads);
      return form?.side?.limit ?? Infinity;
    },
    /** Of a counted part. `goal` takes the need and the budget. */
    loadGoal: (values: number, goal: number): void => {
      const { problem } = this.job.part as CountedPart;
      this.write(values, problem.values);
      this.write(goal, Float64Array.of(problem.goal.need, problem.goal.budget));
    },
    /** Returns its weight. */
    loadBest: (address: number): number => {
      this.write(address, this.job.part.incumbent);
      return this.job.part.objective;
    },
    /** Likewise, by the form's variables. */
    loadBestCounts: (address: number): number => {
      const [{ incumbent, objective }, form] = [this.job.part, this.job.form as Form];
      const counts = new Int32Array(this.memory.buffer, address, form.graph.vertexCount).fill(0);
      for (let vertex = 0; vertex < incumbent.length; vertex++) counts[form.variableOf[vertex]] += incumbent[vertex];
      return objective;
    },
    /** These three are explained in relaxation/sharing.as.ts. */
    share: (address: number, size: number, bound: number): void => {
      this.job.part.offerPrices(new Prices(bound, new Uint8Array(this.memory.buffer, address, size).slice()));
    },
    sharedBytesAbove: (bound: number): number => {
      const { prices } = this.job.part;
      return prices && prices.bound > bound ? prices.bytes.length : 0;
    },
    loadShared: (address: number): void => this.write(address, (this.job.part.prices as Prices).bytes),
    /** Both return the new cutoff. */
    offer: (address: number): number => {
      const { part } = this.job;
      part.offer(new Uint8Array(this.memory.buffer, address, part.graph.vertexCount));
      return part.cutoff;
    },
    offerCounts: (address: number): number => {
      const [part, form] = [this.job.part, this.job.form as Form];
      part.offer(form.selectionOf(new Int32Array(this.memory.buffer, address, form.graph.vertexCount)));
      return part.cutoff;
    },
    /** What it has read in a journal holds only below the writer's target. */
    raiseBound: (claimed: number): void => {
      const bound = Math.min(claimed, ...this.job.context.journals.map(({ target }) => target.value));
      this.job.highestBound = Math.max(this.job.highestBound, bound);
      this.job.part.raiseBound(bound);
    },
    /** Takes FREE, LEFT_OUT or TAKEN for each vertex. */
    fix: (address: number): void => {
      const { part, form } = this.job;
      const states = new Uint8Array(this.memory.buffer, address);
      for (let vertex = 0; vertex < part.graph.vertexCount; vertex++) {
        const state = states[form ? form.variableOf[vertex] : vertex];
        if (state === LEFT_OUT || state === TAKEN) part.fix(vertex, state);
      }
    },
    isHelper: (): boolean => this.job.context.isHelper,
    isTraced: (): boolean => Boolean(this.job.context.isTraced),
    hasJournals: (): boolean => this.job.context.journals.length > 0,
    writeJournal: (which: number, address: number, length: number): boolean =>
      this.job.context.journals[which].write(new Int32Array(this.memory.buffer, address, length), this.job.part.target),
    readJournal: (which: number, address: number, longest: number): number =>
      this.job.context.journals[which].read(new Int32Array(this.memory.buffer, address, longest)),
    /** These five are the calls of a `Tree`. */
    takeSubtree: (address: number): number =>
      this.job.context.tree.take(new Int32Array(this.memory.buffer, address, SUBTREE_WORDS)),
    isSubtreeWanted: (): boolean => this.job.context.tree.isWanted,
    giveSubtree: (address: number, length: number, position: number): void =>
      this.job.context.tree.give(new Int32Array(this.memory.buffer, address, length), position),
    finishSubtree: (bound: number): boolean => {
      const whole = this.job.context.tree.finish(Math.min(bound, this.job.part.target));
      if (whole !== undefined) this.calls.raiseBound(whole);
      return whole !== undefined;
    },
    advanceInTree: (position: number): number => this.job.context.tree.advance(position),
  };
}

/** Whether the address space had no room for a machine, and none has been given up since. Each try costs V8 several collections. */
let isFull = false;

/** Undefined if the address space has no room for it. */
function takeMachine(name: string): Machine | undefined {
  const spare = spares.get(name);
  spares.delete(name);
  if (spare) return spare;
  if (isFull && spares.size === 0) return undefined;
  if (isFull) spares.clear();
  const host = new Host();
  try {
    const imports = { "host.as": host.calls, env: { abort: host.abort } };
    const exports = new WebAssembly.Instance(moduleOf(`solve/methods/${name}/main`), imports)
      .exports as unknown as Exports;
    host.memory = exports.memory;
    isFull = false;
    return { exports, host };
  } catch (error) {
    if (!lacksAddressSpace(error)) throw error;
    isFull = true;
    return takeMachine(name);
  }
}

/** Runs `src/solve/methods/<name>/main.as.ts` on a part. */
export class WasmRun implements Run {
  private machine: Machine | undefined;
  private readonly job: Job;
  private isStarted = false;
  /** Why it gave up, unless for lack of memory. */
  warning: string | undefined = undefined;
  private hasTrapped = false;
  private work = 0;

  constructor(
    private readonly name: string,
    part: Subproblem,
    context: RunContext,
    seen: Hypergraph | Form = part.graph,
  ) {
    this.machine = takeMachine(name);
    const [graph, form] = "graph" in seen ? [seen.graph, seen] : [seen, undefined];
    this.job = { part, context, graph, form, highestBound: 0 };
    if (this.machine) this.machine.host.job = this.job;
    else this.warning = `some methods are left out, since ${NO_ADDRESS_SPACE}`;
  }

  get isDone(): boolean {
    return !this.machine || this.hasTrapped || (this.isStarted && this.machine.exports.isDone() !== 0);
  }

  get progress(): number {
    return this.machine && this.isStarted ? this.machine.exports.progress() : 0;
  }

  get bound(): number {
    return this.job.highestBound;
  }

  get steps(): number {
    return this.machine?.exports.steps?.() ?? 0;
  }

  /** It is valid until the next turn. */
  get trace(): Int32Array {
    const exports = this.isStarted ? this.machine?.exports : undefined;
    return exports
      ? new Int32Array(exports.memory.buffer, exports.traceAddress?.(), exports.traceLength?.())
      : new Int32Array();
  }

  get bytes(): number {
    return this.machine?.exports.memory.buffer.byteLength ?? 0;
  }

  turn(work: number): number {
    const before = this.work;
    try {
      if (this.machine) this.work = this.advance(this.machine.exports, work);
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
      this.hasTrapped = true;
      // Only the allocator traps so, when the memory is at its maximum. Every failed check calls `abort` first.
      if (!/^unreachable/i.test(error.message)) this.warning = `the method ${this.name} failed: ${error.message}`;
    }
    return this.work - before;
  }

  private advance(exports: Exports, work: number): number {
    const { part, context, graph } = this.job;
    const { vertexCount, edgeCount, edgeVertices } = graph;
    if (!this.isStarted) exports.open(vertexCount, edgeCount, edgeVertices.length, part.step, context.seed);
    exports.beginTurn(work, part.cutoff, part.lowerBound);
    if (!this.isStarted) exports.start();
    this.isStarted = true;
    exports.run();
    return exports.workDone();
  }

  release(): void {
    if (this.machine === undefined) return;
    // A spare must not keep the part alive.
    this.machine.host.job = undefined as never;
    if (this.bytes <= MAX_SPARE_BYTES && !this.hasTrapped) spares.set(this.name, this.machine);
    else isFull = false;
    this.machine = undefined;
  }
}
