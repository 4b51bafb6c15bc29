import { Worker } from "node:worker_threads";
import { packageFile } from "../paths.js";

/** A thread that has had no job for this long ends, and gives its memory back. */
const IDLE_MS = 3000;
/** The work is in WebAssembly, and V8 would let each thread's garbage grow to 48 MB. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 3 };

/** Threads that run one of this package's scripts. Those that wait for another job do not keep the process alive. */
export class WorkerPool {
  private readonly idle = new Map<Worker, NodeJS.Timeout | undefined>();

  constructor(
    private readonly script: string,
    private readonly idleMs = IDLE_MS,
  ) {}

  take(): Worker {
    const [waiting] = this.idle.keys();
    if (waiting) {
      this.forget(waiting);
      waiting.ref();
      return waiting;
    }
    // The host's own flags, such as --input-type, may not suit a worker.
    const worker = new Worker(packageFile(this.script), { execArgv: [], resourceLimits: RESOURCE_LIMITS });
    // A fault after the job has been given up must not end the process.
    return worker.on("error", () => {}).on("exit", () => this.forget(worker));
  }

  giveBack(worker: Worker): void {
    worker.unref();
    // One that has ended has the id -1.
    if (worker.threadId < 0) return;
    const retire = (): void => {
      this.forget(worker);
      void worker.terminate();
    };
    this.idle.set(worker, this.idleMs < Infinity ? setTimeout(retire, this.idleMs).unref() : undefined);
  }

  private forget(worker: Worker): void {
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
  }
}
