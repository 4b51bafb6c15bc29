// The page's worker. It holds the instance, so that the page itself only ever gets what it shows.
import type { ReadResult } from "../../formats/options.js";
import { messageOf } from "../../support/errors.js";
import { connect } from "../model/calls.js";
import type { PageCalls, Reply, SearchState, Task, WorkerCalls } from "../model/protocol.js";
import { asSentence } from "../model/wording.js";
import { readFile } from "./reading.js";
import { Search } from "./searching.js";

let read: ReadResult | undefined;
let search: Search | undefined;
let running = new AbortController();

const calls: WorkerCalls = {
  find: async (lookup) => search?.find(lookup) ?? { matches: [] },
  assignment: async (format) => (search as Search).assignment(format),
};
const callPage = connect<PageCalls>(self as never, calls);

function reply(message: Reply): void {
  postMessage(message);
}

async function serve(id: number, task: Task): Promise<void> {
  running.abort();
  running = new AbortController();
  const tell = (state: SearchState): void => reply({ id, search: state });
  try {
    if (task.kind === "read") {
      [read, search] = [undefined, undefined];
      read = await readFile(task, callPage, (state) => reply({ id, read: state }));
    } else if (task.kind === "solve" && read) search = new Search(read, task.pins, task.aim, search);
    if (task.kind === "solve" || task.kind === "resume") await search?.answer(running.signal, tell);
    if (task.kind === "curve") await search?.curve(running.signal, tell);
  } catch (error) {
    tell({ fault: asSentence(messageOf(error)), busy: undefined });
  }
}

addEventListener(
  "message",
  ({ data }: MessageEvent<{ id: number; task?: Task }>) => data.task && serve(data.id, data.task),
);
