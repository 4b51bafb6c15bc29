import { type Caller, connect } from "../model/calls.js";
import type { PageCalls, Reply, Task, WorkerCalls } from "../model/protocol.js";

/** The page's side of its worker. Only replies to the latest task are passed on. */
export class Client {
  private worker: Worker | undefined = undefined;
  /** Of the latest reading, by the keys that the worker knows. */
  files: Readonly<Record<string, File>> = {};
  call!: Caller<WorkerCalls>;
  private readonly url: string;
  private id = 0;
  private isReading = false;

  constructor(
    source: string,
    private readonly onReply: (reply: Reply) => void,
  ) {
    this.url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    // It compiles while the user looks for a file.
    this.worker = this.start();
  }

  send(task: Task): void {
    // Reading cannot be interrupted, so an outdated one ends with its worker.
    if (task.kind === "read" && this.isReading) this.dismiss();
    if (task.kind === "read") this.isReading = true;
    if (task.kind !== "stop") this.id++;
    this.worker ??= this.start();
    this.worker.postMessage({ id: this.id, task });
  }

  /** For when what it is doing is no longer wanted. */
  cancel(): void {
    this.send({ kind: "stop" });
    this.id++;
  }

  private dismiss(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private start(): Worker {
    const worker = new Worker(this.url);
    const own: PageCalls = { bytes: ({ key, from, to }) => this.files[key].slice(from, to).arrayBuffer() };
    this.call = connect<WorkerCalls>(worker, own);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data.id !== this.id) return;
      if (data.read?.understood ?? data.read?.queries ?? data.read?.fault) this.isReading = false;
      this.onReply(data);
    };
    worker.onerror = ({ message }) => {
      const fault = `The solver stopped (${message ?? "it could not start"}). Try a current browser, or the command for a very large file.`;
      this.dismiss();
      this.onReply({ id: this.id, read: { fault, understood: undefined } });
    };
    return worker;
  }
}
