import { setTimeout as sleep } from "node:timers/promises";
import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from "node:worker_threads";
import { MemoryBudget } from "../../../solve/portfolio/memory-budget.js";
import type { DeviceWish } from "../../../solve/portfolio/method.js";
import type { PartQueue } from "../../../solve/portfolio/part-queue.js";
import type { Scheduler, WorkerContext } from "../../../solve/portfolio/scheduler.js";
import { addTallies } from "../../../solve/portfolio/tallies.js";
import { messageOf } from "../../../support/errors.js";
import { mayHaveGpu } from "../gpu-files.js";
import { type FromWorker, inSharedMemory, type OpenPart, type ToWorker, type WorkerTask } from "./messages.js";
import { WorkerPool } from "./worker-pool.js";

const SCRIPT = "dist/host/node/helper-bundle.js";
/** The device's thread never retires, since it keeps the driver and the built kernels. */
const pools = { processor: new WorkerPool(SCRIPT), device: new WorkerPool(SCRIPT, Infinity) };

/** Sharing a part takes a copy and most of a megabyte, so the rest of a long list waits on the calling thread. */
const MAX_SHARED_PER_THREAD = 32;
/** A smaller part is solved sooner than it is sent. */
const MIN_SHARED_VERTICES = 24;
/** A GPU that nobody has asked for joins after as long as its set-up may take, if as much time is left. */
const GPU_SECONDS = 1;
const IDLE_MS = 2;

interface Peer {
  readonly thread: number;
  readonly pool: WorkerPool;
  readonly handle: Worker;
  readonly port: MessagePort;
  readonly onError: (error: unknown) => void;
}

/** The other threads of one solve, as the calling thread sees them. It hands them the parts, and takes the place of one that fails. */
export class Workers {
  private readonly peers: Peer[] = [];
  private readonly shared = new Map<Scheduler, OpenPart>();
  private readonly unshared = new Set<Scheduler>();
  private readonly ended = new Set<number>();
  private readonly budget: SharedArrayBuffer;
  private readonly started = performance.now();
  /** Of the device, until its thread starts. */
  private wish: DeviceWish | undefined;
  /** How many threads there may be, with the device's. */
  private readonly size: number;
  private nextId = 0;

  constructor(
    private readonly main: WorkerContext,
    private readonly queue: PartQueue,
    wish: DeviceWish | undefined,
  ) {
    this.wish = wish && (wish.isAsked || mayHaveGpu()) ? wish : undefined;
    this.size = main.threads + Number(this.wish !== undefined);
    this.budget = MemoryBudget.memoryFor(this.size);
    queue.budget = new MemoryBudget(this.budget, 0);
    for (let thread = 1; thread < main.threads; thread++) this.start(thread);
  }

  private start(thread: number, wish?: DeviceWish): void {
    const { seed, threads, methods } = this.main;
    const pool = wish ? pools.device : pools.processor;
    const [handle, { port1, port2 }] = [pool.take(), new MessageChannel()];
    const onError = (error: unknown): void => {
      this.main.onWarning(`a thread failed: ${messageOf(error)}`);
      this.replace(thread);
    };
    const names = methods.map(({ name }) => name);
    const task: WorkerTask = { port: port2, seed, thread, threads, methods: names, budget: this.budget, wish };
    handle.on("error", onError).postMessage(task, [port2]);
    this.peers.push({ thread, pool, handle, port: port1, onError });
    for (const part of this.shared.values()) port1.postMessage(part);
  }

  private startDeviceIfDue(): void {
    const { wish, main } = this;
    const isDue = performance.now() - this.started > 1000 * GPU_SECONDS && main.deadline.secondsLeft > GPU_SECONDS;
    if (wish === undefined || !(wish.isAsked || isDue || this.queue.schedulers.length === 0)) return;
    this.wish = undefined;
    this.start(main.threads, wish);
  }

  private replace(thread: number): void {
    this.ended.add(thread);
    for (const scheduler of this.shared.keys()) {
      const wasOwner = scheduler.crew?.owner === thread;
      scheduler.replace(thread);
      if (wasOwner) this.queue.add(scheduler);
    }
  }

  open(scheduler: Scheduler): void {
    const isWorthIt = scheduler.shape.vertices >= MIN_SHARED_VERTICES || scheduler.hasLeft;
    if (isWorthIt && !this.shared.has(scheduler)) this.unshared.add(scheduler);
  }

  private shareMore(): void {
    for (const scheduler of this.unshared) {
      if (this.shared.size >= MAX_SHARED_PER_THREAD * this.main.threads) return;
      this.unshared.delete(scheduler);
      this.share(scheduler);
    }
  }

  /** The part goes to the thread with the least to do. The others join in when they have nothing of their own. */
  private share(scheduler: Scheduler): void {
    const { threads } = this.main;
    const loads = new Array<number>(threads).fill(0);
    if (this.unshared.size >= MAX_SHARED_PER_THREAD * threads) loads[0] = Number.MAX_VALUE;
    for (const thread of this.ended) if (thread < threads) loads[thread] = Infinity;
    for (const { shape, crew } of this.shared.keys()) loads[crew?.owner ?? 0] += shape.incidences;
    const owner = scheduler.hasLeft ? 0 : loads.indexOf(Math.min(...loads));
    const { portable: source, incidence } = scheduler.part;
    const part = {
      id: this.nextId++,
      ...inSharedMemory({ source, incidence }),
      crew: scheduler.share(owner, this.size),
    };
    for (const thread of this.ended) scheduler.crew?.leave(thread);
    this.shared.set(scheduler, part);
    if (!scheduler.hasLeft) this.queue.add(scheduler, owner === 0);
    this.sendAll(part);
  }

  close(scheduler: Scheduler): void {
    this.unshared.delete(scheduler);
    const part = this.shared.get(scheduler);
    this.shared.delete(scheduler);
    if (part) this.sendAll({ id: part.id, isClosed: true });
  }

  private sendAll(message: ToWorker): void {
    for (const { port } of this.peers) port.postMessage(message);
  }

  /** Returns the schedulers whose parts have moved. */
  exchangeNews(): Scheduler[] {
    this.shareMore();
    this.startDeviceIfDue();
    this.queue.hasRoom();
    const moved = [...this.shared.keys()].filter((scheduler) => scheduler.exchangeNews());
    for (const { thread, port } of this.peers) {
      for (let received = receiveMessageOnPort(port); received; received = receiveMessageOnPort(port)) {
        const { tallies, warning, hasEnded } = received.message as FromWorker;
        addTallies(this.main.tallies, tallies);
        if (warning) this.main.onWarning(warning);
        if (hasEnded) this.replace(thread);
      }
    }
    return moved;
  }

  /** For when the calling thread has nothing to do. Waits a moment, and returns whether more news may come. */
  async wait(): Promise<boolean> {
    await sleep(IDLE_MS);
    const mayMove = ({ crew }: Scheduler): boolean => crew !== undefined && (crew.isAtWork || crew.board.isUnread);
    return [...this.shared.keys()].some(mayMove) || (this.unshared.size > 0 && this.shared.size === 0);
  }

  stop(): void {
    for (const { pool, handle, port, onError } of this.peers) {
      port.close();
      pool.giveBack(handle.off("error", onError));
    }
  }
}
