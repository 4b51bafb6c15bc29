import { isAscii, isUtf8 } from "node:buffer";
import { createReadStream, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Database, ReadingHost } from "../../formats/input/host.js";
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

/** The paths of its files and those of its subfolders, but for hidden ones. Links to folders are not followed. */
function pathsIn(folder: string, inner = ""): string[] {
  const entries = onFile(folder, () => readdirSync(join(folder, inner), { withFileTypes: true }));
  return entries.flatMap((entry) =>
    !entry.isDirectory()
      ? `${inner}${entry.name}`
      : entry.name.startsWith(".")
        ? []
        : pathsIn(folder, `${inner}${entry.name}/`),
  );
}

function openFolder(folder: string): Bundle {
  const all = pathsIn(folder);
  // A timetable's subfolders hold other things.
  const paths = all.includes("stop_times.txt") ? all.filter((path) => !path.includes("/")) : all;
  return { name: folder, files: new Map(paths.map((path) => [path, fileSource(join(folder, path))])) };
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
  zipEntries: async (bytes) => (await import("../zip.js")).zipEntries(bytes),
  async database(_, bytes) {
    const { loadPackage } = await import("./paths.js");
    const sqlite = await loadPackage<() => Promise<{ Database: new (bytes: Buffer) => Database }>>("sql.js")();
    return new sqlite.Database(bytes);
  },
  sheets: async (workbook) => (await import("read-excel-file/node")).default(workbook),
};
