// The page's worker. It holds the instance, so that the page itself only ever gets what it shows.
import type { Instance } from "../../instance/instance.js";
import { messageOf } from "../../support/errors.js";
import type { Reply, Request, SearchState } from "../model/protocol.js";
import { asSentence } from "../model/wording.js";
import { readFile } from "./reading.js";
import { Search } from "./searching.js";

let instance: Instance | undefined;
let search: Search | undefined;
let running = new AbortController();

function reply(message: Reply): void {
  postMessage(message);
}

async function serve(id: number, request: Request): Promise<void> {
  running.abort();
  running = new AbortController();
  const tell = (state: SearchState): void => reply({ id, search: state });
  try {
    if (request.kind === "read") {
      [instance, search] = [undefined, undefined];
      instance = (await readFile(request, (read) => reply({ id, read })))?.instance;
    } else if (request.kind === "solve" && instance) {
      search = new Search(instance, request.pins);
      await search.answer(running.signal, tell);
    } else if (request.kind === "curve") await search?.curve(running.signal, tell);
  } catch (error) {
    tell({ fault: asSentence(messageOf(error)), busy: undefined });
  }
}

addEventListener("message", ({ data }: MessageEvent<{ id: number; request: Request }>) => serve(data.id, data.request));
