import { messageOf } from "../../../support/errors.js";

/** WebAssembly's memory ends at 2 GB. A vector that doubles can fail from half of that on. */
const NEARLY_FULL_BYTES = 2 ** 30;

export const OUT_OF_MEMORY = "it ran out of memory; its WebAssembly build has 2 GB at most";

/** When an allocation fails, HiGHS only aborts, so the size of its memory must tell why. */
export function explainFailure(error: unknown, memoryBytes: number): string {
  const message = messageOf(error);
  const isFull =
    /allocat|out of memory/i.test(message) || (/^Aborted/.test(message) && memoryBytes >= NEARLY_FULL_BYTES);
  return isFull ? OUT_OF_MEMORY : message;
}
