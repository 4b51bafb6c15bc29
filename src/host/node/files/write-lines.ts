import { pipeline } from "node:stream";
import { createGzip } from "node:zlib";
import { writeFileAtomically } from "./write-file.js";

const BATCH_LENGTH = 2 ** 16;

/** Writes by rename, and compresses if the name ends in .gz. */
export function writeLines(path: string, lines: Iterable<string>): Promise<void> {
  const text = batched(lines);
  // Faults reach the writer through the last stream.
  return writeFileAtomically(path, /\.gz$/i.test(path) ? pipeline(text, createGzip(), () => {}) : text);
}

export function* batched(lines: Iterable<string>): Generator<string> {
  let batch = "";
  for (const line of lines) {
    batch += `${line}\n`;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = "";
  }
  yield batch;
}
