// A thread that works on the calling thread's parts. See crew.ts for the other side.
import { once } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { type MessagePort, parentPort } from "node:worker_threads";
import { COUNTED_METHODS } from "../../../solve/counted/methods.js";
import { CountedPart } from "../../../solve/counted/part.js";
import { METHODS } from "../../../solve/methods/index.js";
import { Part } from "../../../solve/part.js";
import { Contest, type Venue } from "../../../solve/portfolio/contest.js";
import { Lane } from "../../../solve/portfolio/lane.js";
import type { Method } from "../../../solve/portfolio/method.js";
import { Deadline } from "../../../support/deadline.js";
import { Correspondence, type FromHelper, type ToHelper } from "./news.js";

export interface HelperTask extends Pick<Venue, "seed" | "lane" | "lanes"> {
  /** The work ends when this is closed. */
  readonly port: MessagePort;
  readonly methods: readonly string[];
}

async function help({ port, methods: names, ...seat }: HelperTask): Promise<void> {
  const named = (all: readonly Method[]): Method[] => names.flatMap((name) => all.filter((each) => each.name === name));
  const closed = new AbortController();
  let warning: string | undefined;
  const venue: Venue = {
    ...seat,
    methods: named(METHODS),
    deadline: new Deadline(Infinity, closed.signal),
    tallies: {},
    onWarning: (message) => {
      warning = message;
    },
  };
  const lane = new Lane();
  const parts = new Map<number, Correspondence>();
  const ids = new WeakMap<Contest, number>();
  const tell = (contest: Contest): void => {
    const id = ids.get(contest) as number;
    port.postMessage({ id, news: parts.get(id)?.write(), tallies: venue.tallies, warning } satisfies FromHelper);
    for (const name of Object.keys(venue.tallies)) delete venue.tallies[name];
    if (contest.part.isSolved) lane.remove(contest);
  };
  port.on("close", () => closed.abort());
  port.on("message", (message: ToHelper) => {
    if ("source" in message) {
      const { source, trees } = message;
      const contest =
        "goal" in source
          ? new Contest(new CountedPart(source), { ...venue, methods: named(COUNTED_METHODS) }, trees)
          : new Contest(new Part(source), venue, trees);
      parts.set(message.id, new Correspondence(contest));
      ids.set(contest, message.id);
      lane.add(contest, message.isOwn);
    }
    const correspondence = parts.get(message.id) as Correspondence;
    if ("isClosed" in message) {
      lane.remove(correspondence.contest);
      parts.delete(message.id);
    } else correspondence.read(message.news);
  });
  while (!closed.signal.aborted) {
    const contest = lane.next();
    if (contest === undefined) await once(port, "message", { signal: closed.signal }).catch(() => {});
    else {
      if (contest.part.isSolved || !(await contest.takeTurn())) lane.remove(contest);
      tell(contest);
      await nextTurn();
    }
  }
  for (const contest of lane.contests) contest.stop();
}

parentPort?.on("message", help);
