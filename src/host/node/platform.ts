// "#platform" in Node: the few services that any part of the core may use. A browser's has the same types.
import { constants } from "node:buffer";
import { freemem, totalmem } from "node:os";

/** Lets the event loop turn. */
export function pause(): Promise<unknown> {
  return new Promise(setImmediate);
}

/** In bytes: what is free, and what one array can hold. */
export function memory(): { free: number; longest: number } {
  // On macOS only idle pages count as free, though the cache gives way as it does elsewhere.
  const free = process.platform === "darwin" ? Math.max(freemem(), totalmem() / 2) : freemem();
  return { free: Math.min(free, process.constrainedMemory() || Infinity), longest: constants.MAX_LENGTH };
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Buffer.from(text, "base64");
}

export function sha256(parts: readonly (string | Int32Array | Float64Array)[]): string {
  // Not imported, since loading it would slow the start of every command.
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex");
}
