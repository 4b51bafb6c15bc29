import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from "node:worker_threads";
import type { PartQueue } from "../../../solve/portfolio/part-queue.js";
import type { Scheduler, WorkerContext } from "../../../solve/portfolio/scheduler.js";
import { addTallies } from "../../../solve/portfolio/tallies.js";
import { messageOf } from "../../../support/errors.js";
import { type FromWorker, Replica, type ToWorker, type Update, type WorkerTask } from "./messages.js";
import { WorkerPool } from "./worker-pool.js";

const pool = new WorkerPool("dist/host/node/threads/worker-main.js");

/** Sharing a part takes a copy and most of a megabyte, so the rest of a long list waits on the calling thread. */
const MAX_SHARED_PER_THREAD = 32;
/** A smaller part is solved sooner than it is sent. */
const MIN_SHARED_VERTICES = 24;

interface Peer {
  readonly handle: Worker;
  readonly port: MessagePort;
  /** By the id of each open part. */
  readonly parts: Map<number, Replica>;
  readonly onError: (error: unknown) => void;
}

/** All updates pass through the calling thread. */
export class Workers {
  private readonly peers: Peer[];
  /** Each open part's id. */
  private readonly shared = new Map<Scheduler, number>();
  private readonly unshared = new Set<Scheduler>();
  private nextId = 0;
  private readonly failed = new Set<number>();

  constructor(
    private readonly main: WorkerContext,
    private readonly queue: PartQueue,
  ) {
    this.peers = Array.from({ length: main.threads - 1 }, (_, at) => this.start(at + 1));
  }

  private start(thread: number): Peer {
    const { seed, threads, methods } = this.main;
    const [handle, { port1, port2 }] = [pool.take(), new MessageChannel()];
    const onError = (error: unknown): void => {
      this.main.onWarning(`a thread failed: ${messageOf(error)}`);
      this.failed.add(thread);
      for (const scheduler of this.shared.keys()) {
        const wasOwner = scheduler.crew.owner === thread;
        scheduler.crew.replace(thread);
        if (wasOwner) this.queue.add(scheduler);
      }
    };
    const task: WorkerTask = { port: port2, seed, thread, threads, methods: methods.map(({ name }) => name) };
    handle.on("error", onError).postMessage(task, [port2]);
    return { handle, port: port1, parts: new Map(), onError };
  }

  open(scheduler: Scheduler): void {
    if (scheduler.shape.vertices >= MIN_SHARED_VERTICES) this.unshared.add(scheduler);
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
    const loads = new Array<number>(this.main.threads).fill(0);
    if (this.unshared.size >= MAX_SHARED_PER_THREAD * this.main.threads) loads[0] = Infinity;
    for (const thread of this.failed) loads[thread] = Infinity;
    for (const { shape, crew } of this.shared.keys()) loads[crew.owner] += shape.incidences;
    const [id, owner] = [this.nextId++, loads.indexOf(Math.min(...loads))];
    this.shared.set(scheduler, id);
    scheduler.crew.owner = owner;
    this.queue.add(scheduler, owner === 0);
    const source = scheduler.part.portable;
    for (const peer of this.peers) {
      const replica = new Replica(scheduler);
      peer.parts.set(id, replica);
      send(peer, {
        id,
        source,
        crew: scheduler.crew.memory,
        update: replica.write() as Update,
      });
    }
  }

  close(scheduler: Scheduler): void {
    this.unshared.delete(scheduler);
    const id = this.shared.get(scheduler);
    if (id === undefined) return;
    this.shared.delete(scheduler);
    for (const peer of this.peers) {
      peer.parts.delete(id);
      send(peer, { id, isClosed: true });
    }
  }

  /** Returns the schedulers whose parts have moved. */
  exchangeUpdates(): Set<Scheduler> {
    this.shareMore();
    const moved = new Set<Scheduler>();
    for (const { port, parts } of this.peers) {
      for (let received = receiveMessageOnPort(port); received; received = receiveMessageOnPort(port)) {
        const { id, update, tallies, warning } = received.message as FromWorker;
        const replica = parts.get(id);
        addTallies(this.main.tallies, tallies);
        if (warning) this.main.onWarning(warning);
        if (update === undefined || replica === undefined) continue;
        replica.read(update);
        moved.add(replica.scheduler);
      }
    }
    for (const peer of this.peers) {
      for (const [id, replica] of peer.parts) {
        const update = replica.write();
        if (update) send(peer, { id, update });
      }
    }
    return moved;
  }

  stop(): void {
    for (const { handle, port, onError } of this.peers) {
      port.close();
      pool.giveBack(handle.off("error", onError));
    }
  }
}

function send({ port }: Peer, message: ToWorker): void {
  port.postMessage(message);
}
