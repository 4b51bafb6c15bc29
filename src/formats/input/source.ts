import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline, Readable } from "node:stream";
import { InputError, inputErrorAt, messageOf } from "../../support/errors.js";
import { LIMITS, tooLarge } from "../limits.js";

/** Bytes that can be read from the start any number of times. */
export interface Source {
  /** What messages call it. */
  readonly name: string;
  readonly chunks: () => AsyncIterable<Buffer>;
}

/** A folder or a zip archive. */
export interface Bundle {
  readonly name: string;
  /** By path inside the bundle. */
  readonly files: ReadonlyMap<string, Source>;
  /** Set if it is an xlsx workbook. */
  readonly workbook?: Buffer;
}

const CHUNK_BYTES = 2 ** 20;
/** An archive can hold itself. */
const MAX_NESTING = 4;
const NOTES = /(^|\/)(readme|licen[sc]e)[^/]*$/i;
const FILE_FAULTS: Readonly<Record<string, string>> = { ENOENT: "no such file", EACCES: "no permission to read it" };
const OTHER_KINDS: readonly (readonly [string, string])[] = [
  ["fd377a585a00", "xz-compressed; unpack it or use gzip"],
  ["28b52ffd", "zstd-compressed; unpack it or use gzip"],
  ["314159265359", "bzip2-compressed; unpack it or use gzip"],
  ["d0cf11e0", "an old or password-protected Excel file; save it as .xlsx or CSV"],
];

export function bufferSource(name: string, bytes: Buffer): Source {
  return { name, chunks: () => Readable.from([bytes]) };
}

/** A source whose faults name the file, and that refuses to grow past the limit. */
export function streamSource(name: string, fault: string, open: () => Readable | Promise<Readable>): Source {
  async function* chunks(): AsyncGenerator<Buffer> {
    let total = 0;
    try {
      for await (const chunk of await open()) {
        total += chunk.length;
        if (total > LIMITS.streamedBytes)
          throw inputErrorAt(name, undefined, tooLarge("bytes", undefined, LIMITS.streamedBytes));
        yield chunk;
      }
    } catch (error) {
      throw error instanceof InputError ? error : inputErrorAt(name, undefined, `${fault} (${messageOf(error)})`);
    }
  }
  return { name, chunks };
}

export function fileSource(path: string): Source {
  return streamSource(path, "cannot read the file", () => createReadStream(path, { highWaterMark: CHUNK_BYTES }));
}

export async function readWhole(source: Source, limit: number = LIMITS.wholeBytes): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of source.chunks()) {
    total += chunk.length;
    if (total > limit) throw inputErrorAt(source.name, undefined, tooLarge("bytes", undefined, limit));
    chunks.push(chunk);
  }
  return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
}

/** Whole chunks from the start, until they make `length` bytes or the source ends. */
export async function readHead(source: Source, length: number): Promise<Buffer> {
  let head = Buffer.alloc(0);
  for await (const chunk of source.chunks()) {
    head = Buffer.concat([head, chunk]);
    if (head.length >= length) break;
  }
  return head;
}

/** Opens a file, a folder or, for "-", standard input, and takes off every layer of gzip and one-file zip. */
export async function openInput(path: string): Promise<Source | Bundle> {
  if (path === "-") return unpack(await held(streamSource("standard input", "cannot read it", () => process.stdin)));
  const stats = await stat(path).catch((error: NodeJS.ErrnoException) => {
    throw inputErrorAt(path, undefined, FILE_FAULTS[error.code ?? ""] ?? error.message);
  });
  if (stats.isDirectory()) return (await import("./bundle.js")).openFolder(path);
  // A pipe can be read only once, and a small file is cheaper to hold than to open again.
  return unpack(stats.isFile() && stats.size > CHUNK_BYTES ? fileSource(path) : await held(fileSource(path)));
}

async function held(source: Source): Promise<Source> {
  return bufferSource(source.name, await readWhole(source));
}

async function unpack(source: Source, depth = 0): Promise<Source | Bundle> {
  if (depth > MAX_NESTING) throw inputErrorAt(source.name, undefined, "archives are nested too deeply");
  const magic = (await readHead(source, 10)).toString("hex", 0, 10);
  if (magic.startsWith("1f8b")) return unpack(await gunzipped(source), depth + 1);
  if (magic.startsWith("504b0304") || magic.startsWith("504b0506")) {
    const bundle = await (await import("./bundle.js")).openZip(source.name, await readWhole(source));
    const [only, ...others] = [...bundle.files].flatMap(([path, file]) => (NOTES.test(path) ? [] : [file]));
    return only !== undefined && others.length === 0 ? unpack(only, depth + 1) : bundle;
  }
  const other = OTHER_KINDS.find(
    ([start]) => magic.startsWith(start) || (magic.startsWith("425a68") && magic.endsWith(start)),
  );
  if (other) throw inputErrorAt(source.name, undefined, `the file is ${other[1]}`);
  return source;
}

async function gunzipped(source: Source): Promise<Source> {
  const { createGunzip } = await import("node:zlib");
  // Faults reach the reader through the last stream.
  const open = (): Readable => pipeline(source.chunks(), createGunzip({ chunkSize: CHUNK_BYTES / 4 }), () => {});
  return streamSource(source.name, "the gzip data is truncated or damaged", open);
}
