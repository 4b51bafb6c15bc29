import { InputError } from "../../support/errors.js";
import type { SolvingHost } from "../contract.js";

/** A page cannot ask, and its arrays end about here. */
const MEMORY_BYTES = 2 ** 31;

export const host: SolvingHost = {
  place: "a browser",
  extras: () => undefined,
  // A timer would wait for 4 ms.
  pause: () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(undefined);
    }),
  memory: () => ({ free: MEMORY_BYTES, longest: MEMORY_BYTES }),
  fromBase64: (text) => Uint8Array.from(atob(text), (char) => char.charCodeAt(0)),
  sha256() {
    throw new InputError("a fingerprint is not available in a browser");
  },
};
