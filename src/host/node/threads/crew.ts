import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from "node:worker_threads";
import type { Contest, Venue } from "../../../solve/portfolio/contest.js";
import type { Lane } from "../../../solve/portfolio/lane.js";
import { addTallies } from "../../../solve/portfolio/tallies.js";
import { messageOf } from "../../../support/errors.js";
import type { Helpers } from "../../contract.js";
import type { HelperTask } from "./helper.js";
import { Correspondence, type FromHelper, type News, type ToHelper } from "./news.js";
import { WorkerPool } from "./worker-pool.js";

const pool = new WorkerPool("dist/host/node/threads/helper.js");

/** Sharing a part takes a copy and most of a megabyte, so the rest of a long list waits on the calling thread. */
const MAX_SHARED_PER_LANE = 32;
/** A smaller part is solved sooner than it is sent. */
const MIN_SHARED_VERTICES = 24;

interface Helper {
  readonly worker: Worker;
  readonly port: MessagePort;
  /** By the id of each open part. */
  readonly parts: Map<number, Correspondence>;
  readonly onError: (error: unknown) => void;
}

/** All news passes through the calling thread. */
export class Crew implements Helpers {
  private readonly helpers: Helper[];
  /** Each open part's id, and the lane that works on it first. */
  private readonly shared = new Map<Contest, { id: number; owner: number }>();
  private readonly unshared = new Set<Contest>();
  private nextId = 0;
  private hasFailed = false;

  constructor(
    private readonly venue: Venue,
    private readonly lane: Lane,
  ) {
    this.helpers = Array.from({ length: venue.lanes - 1 }, (_, at) => this.hire(at + 1));
  }

  private hire(lane: number): Helper {
    const { seed, lanes, methods } = this.venue;
    const [worker, { port1, port2 }] = [pool.take(), new MessageChannel()];
    const onError = (error: unknown): void => {
      this.venue.onWarning(`a thread failed: ${messageOf(error)}`);
      this.hasFailed = true;
      for (const contest of this.shared.keys()) {
        contest.goOnAlone();
        this.lane.add(contest);
      }
    };
    const task: HelperTask = { port: port2, seed, lane, lanes, methods: methods.map(({ name }) => name) };
    worker.on("error", onError).postMessage(task, [port2]);
    return { worker, port: port1, parts: new Map(), onError };
  }

  open(contest: Contest): void {
    if (contest.shape.vertices >= MIN_SHARED_VERTICES) this.unshared.add(contest);
  }

  private shareMore(): void {
    for (const contest of this.unshared) {
      if (this.hasFailed || this.shared.size >= MAX_SHARED_PER_LANE * this.venue.lanes) return;
      this.unshared.delete(contest);
      this.share(contest);
    }
  }

  /** The part goes to the lane with the least to do. The others join in when they have nothing of their own. */
  private share(contest: Contest): void {
    const loads = new Array<number>(this.venue.lanes).fill(0);
    if (this.unshared.size >= MAX_SHARED_PER_LANE * this.venue.lanes) loads[0] = Infinity;
    for (const [{ shape }, { owner }] of this.shared) loads[owner] += shape.incidences;
    const [id, owner] = [this.nextId++, loads.indexOf(Math.min(...loads))];
    this.shared.set(contest, { id, owner });
    this.lane.add(contest, owner === 0);
    const source = contest.part.portable;
    for (const [at, helper] of this.helpers.entries()) {
      const correspondence = new Correspondence(contest);
      helper.parts.set(id, correspondence);
      send(helper, {
        id,
        source,
        trees: contest.sharedTrees,
        isOwn: owner === at + 1,
        news: correspondence.write() as News,
      });
    }
  }

  close(contest: Contest): void {
    this.unshared.delete(contest);
    const { id } = this.shared.get(contest) ?? {};
    if (id === undefined) return;
    this.shared.delete(contest);
    for (const helper of this.helpers) {
      helper.parts.delete(id);
      send(helper, { id, isClosed: true });
    }
  }

  exchangeNews(): Set<Contest> {
    this.shareMore();
    const moved = new Set<Contest>();
    for (const { port, parts } of this.helpers) {
      for (let received = receiveMessageOnPort(port); received; received = receiveMessageOnPort(port)) {
        const { id, news, tallies, warning } = received.message as FromHelper;
        const correspondence = parts.get(id);
        addTallies(this.venue.tallies, tallies);
        if (warning) this.venue.onWarning(warning);
        if (news === undefined || correspondence === undefined) continue;
        correspondence.read(news);
        moved.add(correspondence.contest);
      }
    }
    for (const helper of this.helpers) {
      for (const [id, correspondence] of helper.parts) {
        const news = correspondence.write();
        if (news) send(helper, { id, news });
      }
    }
    return moved;
  }

  dismiss(): void {
    for (const { worker, port, onError } of this.helpers) {
      port.close();
      pool.giveBack(worker.off("error", onError));
    }
  }
}

function send({ port }: Helper, message: ToHelper): void {
  port.postMessage(message);
}
