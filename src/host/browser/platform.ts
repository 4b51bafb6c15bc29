import { InputError } from "../../support/errors.js";
import type * as InNode from "../node/platform.js";

/** A page cannot ask, and its arrays end about here. */
const MEMORY_BYTES = 2 ** 31;

/** A timer would wait for 4 ms. */
export const pause: typeof InNode.pause = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });

export const memory: typeof InNode.memory = () => ({ free: MEMORY_BYTES, longest: MEMORY_BYTES });

export const fromBase64: typeof InNode.fromBase64 = (text) => Uint8Array.from(atob(text), (char) => char.charCodeAt(0));

export const sha256: typeof InNode.sha256 = () => {
  throw new InputError("a fingerprint is not available in a browser", { code: "unavailable" });
};
