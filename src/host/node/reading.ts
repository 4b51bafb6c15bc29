import { isAscii, isUtf8 } from "node:buffer";
import { createReadStream, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { ReadingHost } from "../../formats/input/host.js";
import {
  type Bundle,
  bufferSource,
  CHUNK_BYTES,
  GZIP_FAULT,
  readWhole,
  type Source,
  streamSource,
} from "../../formats/input/source.js";
import { inputErrorAt, messageOf } from "../../support/errors.js";

const FILE_FAULTS: Readonly<Record<string, string>> = { ENOENT: "no such file", EACCES: "no permission to read it" };

function fileSource(path: string): Source {
  return streamSource(path, "cannot read the file", () => createReadStream(path, { highWaterMark: CHUNK_BYTES }));
}

function onFile<Result>(path: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw inputErrorAt(path, undefined, FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error), {
      code: "file-access",
    });
  }
}

async function held(source: Source): Promise<Source> {
  return bufferSource(source.name, await readWhole(source));
}

function openFolder(path: string): Bundle {
  const entries = onFile(path, () => readdirSync(path, { withFileTypes: true }));
  const inner = (name: string): Source =>
    streamSource(join(path, name), "cannot read it", () => {
      throw new Error("it is a folder, and only the files of one folder are read");
    });
  const files = entries.map(
    (entry) => [entry.name, entry.isDirectory() ? inner(entry.name) : fileSource(join(path, entry.name))] as const,
  );
  return { name: path, files: new Map(files) };
}

async function open(path: string): Promise<Source | Bundle> {
  if (path === "-") return held(streamSource("standard input", "cannot read it", () => process.stdin));
  const stats = onFile(path, () => statSync(path));
  if (stats.isDirectory()) return openFolder(path);
  // A pipe can be read only once, and a small file is cheaper to hold than to open again.
  if (!stats.isFile()) return held(fileSource(path));
  return stats.size > CHUNK_BYTES
    ? fileSource(path)
    : bufferSource(
        path,
        onFile(path, () => readFileSync(path)),
      );
}

async function gunzipped(source: Source): Promise<Source> {
  const { createGunzip, gunzipSync } = await import("node:zlib");
  try {
    return bufferSource(
      source.name,
      gunzipSync(await readWhole(source, CHUNK_BYTES), { maxOutputLength: CHUNK_BYTES }),
    );
  } catch {
    // It is too large to hold, or has a fault that the stream will name.
  }
  // Faults reach the reader through the last stream.
  const { pipeline } = await import("node:stream");
  const unpack = (): AsyncIterable<Buffer> =>
    pipeline(source.chunks(), createGunzip({ chunkSize: CHUNK_BYTES / 4 }), () => {});
  return streamSource(source.name, GZIP_FAULT, unpack);
}

export const host: ReadingHost = {
  isAscii,
  isUtf8,
  async decoders(encoding) {
    const { default: iconv } = await import("iconv-lite");
    return iconv.encodingExists(encoding) ? () => iconv.getDecoder(encoding) : undefined;
  },
  open,
  gunzipped,
  zipEntries: async (bytes) => (await import("./files/zip.js")).zipEntries(bytes),
  sheets: async (workbook) => (await import("read-excel-file/node")).default(workbook),
};
