import { Buffer } from "#buffer";
import { InputError, inputErrorAt, messageOf } from "../../support/errors.js";
import { LIMITS, tooLarge } from "../limits.js";

/** Bytes that can be read from the start any number of times. */
export interface Source {
  /** What messages call it. */
  readonly name: string;
  readonly chunks: () => AsyncIterable<Buffer>;
}

/** A folder, a zip archive or a database. */
export interface Bundle {
  readonly name: string;
  /** By path inside the bundle. */
  readonly files: ReadonlyMap<string, Source>;
  /** Set if it is an xlsx workbook. */
  readonly workbook?: Buffer;
  /** Set if it is an SQLite database, which has no files. */
  readonly database?: Source;
}

export const CHUNK_BYTES = 2 ** 20;
export const GZIP_FAULT = "the gzip data is truncated or damaged";

export function bufferSource(name: string, bytes: Buffer): Source {
  async function* chunks(): AsyncGenerator<Buffer> {
    yield bytes;
  }
  return { name, chunks };
}

/** A source whose faults name the file, and that refuses to grow past the limit. */
export function streamSource(name: string, fault: string, open: () => AsyncIterable<Buffer>): Source {
  async function* chunks(): AsyncGenerator<Buffer> {
    let total = 0;
    try {
      for await (const chunk of open()) {
        total += chunk.length;
        if (total > LIMITS.streamedBytes)
          throw inputErrorAt(name, undefined, tooLarge("bytes", undefined, LIMITS.streamedBytes), {
            code: "too-large",
          });
        yield chunk;
      }
    } catch (error) {
      throw error instanceof InputError ? error : inputErrorAt(name, undefined, `${fault} (${messageOf(error)})`);
    }
  }
  return { name, chunks };
}

/** A file of a page, which need not be held whole. */
export function blobSource(name: string, blob: Blob): Source {
  async function* chunks(): AsyncGenerator<Buffer> {
    for (let at = 0; at < blob.size; at += CHUNK_BYTES)
      yield Buffer.from(await blob.slice(at, at + CHUNK_BYTES).arrayBuffer());
  }
  return streamSource(name, "cannot read the file", chunks);
}

export async function readWhole(source: Source, limit: number = LIMITS.wholeBytes): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of source.chunks()) {
    total += chunk.length;
    if (total > limit)
      throw inputErrorAt(source.name, undefined, tooLarge("bytes", undefined, limit), { code: "too-large" });
    if (chunk.length > 0) chunks.push(chunk);
  }
  return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
}

/** Whole chunks from the start, until they make `length` bytes or the source ends. */
export async function readHead(source: Source, length: number): Promise<Buffer> {
  let head: Buffer = Buffer.alloc(0);
  for await (const chunk of source.chunks()) {
    head = head.length === 0 ? chunk : Buffer.concat([head, chunk]);
    if (head.length >= length) break;
  }
  return head;
}
