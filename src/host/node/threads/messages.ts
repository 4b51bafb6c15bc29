// What the calling thread and the others tell each other. All news about a part goes by its `Board` instead.
import type { MessagePort } from "node:worker_threads";
import type { Incidence } from "../../../instance/hypergraph.js";
import type { CrewMemory } from "../../../solve/portfolio/crew.js";
import type { DeviceWish } from "../../../solve/portfolio/method.js";
import type { WorkerContext } from "../../../solve/portfolio/scheduler.js";
import type { Source } from "../../../solve/subproblem.js";
import type { MethodTallies } from "../../../solve/types.js";

export interface WorkerTask extends Pick<WorkerContext, "seed" | "thread" | "threads"> {
  /** The work ends when this is closed. */
  readonly port: MessagePort;
  readonly methods: readonly string[];
  readonly budget: SharedArrayBuffer;
  /** For the device's thread. */
  readonly wish: DeviceWish | undefined;
}

export interface OpenPart {
  readonly id: number;
  readonly source: Source;
  readonly incidence: Incidence;
  readonly crew: CrewMemory;
}

export type ToWorker = OpenPart | { readonly id: number; readonly isClosed: true };

export interface FromWorker {
  /** Since its last message. */
  readonly tallies: MethodTallies;
  readonly warning?: string | undefined;
  /** Whether it does nothing more, since it has found no device. */
  readonly hasEnded?: boolean;
}

/** A copy whose arrays no message has to copy again. */
export function inSharedMemory<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (!(value instanceof Int32Array || value instanceof Float64Array))
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, inSharedMemory(field)])) as Value;
  const memory = new SharedArrayBuffer(value.byteLength);
  const copy = value instanceof Int32Array ? new Int32Array(memory) : new Float64Array(memory);
  copy.set(value);
  return copy as Value;
}
