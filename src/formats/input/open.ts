import { readFileSync, statSync } from "node:fs";
import { pipeline, type Readable } from "node:stream";
import { inputErrorAt, messageOf } from "../../support/errors.js";
import {
  type Bundle,
  bufferSource,
  CHUNK_BYTES,
  fileSource,
  readHead,
  readWhole,
  type Source,
  streamSource,
} from "./source.js";

/** An archive can hold itself. */
const MAX_NESTING = 4;
const NOTES = /(^|\/)(readme|licen[sc]e)[^/]*$/i;
const FILE_FAULTS: Readonly<Record<string, string>> = { ENOENT: "no such file", EACCES: "no permission to read it" };
const OTHER_KINDS: readonly (readonly [string, string])[] = [
  ["fd377a585a00", "xz-compressed; unpack it or use gzip"],
  ["28b52ffd", "zstd-compressed; unpack it or use gzip"],
  ["314159265359", "bzip2-compressed; unpack it or use gzip"],
  [
    "53514c69746520666f72",
    "an SQLite database; export a table as CSV, or if it is coverage.py's, run coverage json --show-contexts",
  ],
  ["d0cf11e0", "an old or password-protected Excel file; save it as .xlsx or CSV"],
];

/** Opens a file, a folder or, for "-", standard input, and takes off every layer of gzip and one-file zip. */
export async function openInput(path: string): Promise<Source | Bundle> {
  if (path === "-") return unpack(await held(streamSource("standard input", "cannot read it", () => process.stdin)));
  const stats = onFile(path, () => statSync(path));
  if (stats.isDirectory()) return (await import("./bundle.js")).openFolder(path);
  // A pipe can be read only once, and a small file is cheaper to hold than to open again.
  if (!stats.isFile()) return unpack(await held(fileSource(path)));
  return unpack(
    stats.size > CHUNK_BYTES
      ? fileSource(path)
      : bufferSource(
          path,
          onFile(path, () => readFileSync(path)),
        ),
  );
}

function onFile<Result>(path: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw inputErrorAt(path, undefined, FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error));
  }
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
    const only = mainFileOf(bundle);
    return only ? unpack(only, depth + 1) : bundle;
  }
  const other = OTHER_KINDS.find(
    ([start]) => magic.startsWith(start) || (magic.startsWith("425a68") && magic.endsWith(start)),
  );
  if (other) throw inputErrorAt(source.name, undefined, `the file is ${other[1]}`);
  return source;
}

/** The archive's one file beside notes, or else its one workbook, as in CellMiner's downloads. */
function mainFileOf({ files, workbook }: Bundle): Source | undefined {
  const paths = [...files.keys()].filter((path) => !NOTES.test(path));
  const isFeed = paths.some((path) => /stop_times\.txt$/i.test(path));
  const [only, ...others] =
    paths.length === 1 ? paths : paths.filter((path) => !workbook && !isFeed && /\.xlsx?$/i.test(path));
  return others.length === 0 ? files.get(only) : undefined;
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
  const open = (): Readable => pipeline(source.chunks(), createGunzip({ chunkSize: CHUNK_BYTES / 4 }), () => {});
  return streamSource(source.name, "the gzip data is truncated or damaged", open);
}
