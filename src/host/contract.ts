// All that the core needs of Node or of a browser. package.json's `imports` pick the side for "#solving" and for "#reading".
import type { Bundle, Source } from "../formats/input/source.js";
import type { Hypergraph } from "../instance/hypergraph.js";
import type { DeletionPass, DominationRules } from "../reduce/deletion-pass.js";
import type { DeviceInfo } from "../reduce/types.js";
import type { MipSolver } from "../solve/mip/protocol.js";
import type { PartQueue } from "../solve/portfolio/part-queue.js";
import type { Scheduler, WorkerContext } from "../solve/portfolio/scheduler.js";

/** The other threads, as the calling thread sees them. */
export interface WorkerThreads {
  open(scheduler: Scheduler): void;
  close(scheduler: Scheduler): void;
  /** Returns the schedulers that had news. */
  exchangeUpdates(): Iterable<Scheduler>;
  stop(): void;
}

/** Finds a price for each edge of small LPs. */
export interface Pricer {
  prices(graph: Hypergraph): Promise<ArrayLike<number>>;
  dispose(): void;
}

/** What needs threads, programs or files of the package's own. */
export interface Extras {
  cores(): number;
  startWorkers(worker: WorkerContext, queue: PartQueue): Promise<WorkerThreads>;
  /** Throws if it is not installed. */
  mipSolver(name: "highs" | "cbc"): Promise<MipSolver>;
  pricer(): Promise<Pricer>;
  opencl(
    device: string | number | undefined,
    rules: DominationRules,
  ): Promise<{ pass: DeletionPass; device: DeviceInfo; setupSeconds: number }>;
}

export interface SolvingHost {
  /** For "... is not available in ...", where it has no extras. */
  readonly place: string;
  extras(): Extras | undefined;
  /** Lets the event loop turn. */
  pause(): Promise<unknown>;
  /** In bytes: what is free, and what one array can hold. */
  memory(): { free: number; longest: number };
  fromBase64(text: string): Uint8Array<ArrayBuffer>;
  sha256(parts: readonly (string | Int32Array | Float64Array)[]): string;
}

export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

export interface ReadingHost {
  isAscii(bytes: Buffer): boolean;
  isUtf8(bytes: Buffer): boolean;
  /** What makes a decoder for this encoding, if it is known. */
  decoders(encoding: string): Promise<(() => Decoder) | undefined>;
  /** A file, a folder or, for "-", standard input. */
  open(path: string): Promise<Source | Bundle>;
  gunzipped(source: Source): Promise<Source>;
  /** From the archive's directory alone. Reading an entry checks it. */
  zipEntries(bytes: Buffer): Promise<ZipEntry[]>;
  sheets(workbook: Buffer): Promise<{ sheet: string; data: unknown[][] }[]>;
}

export interface ZipEntry {
  readonly path: string;
  readonly size: number;
  chunks(): AsyncIterable<Buffer>;
}
