import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { Readable } from "node:stream";
import CRC32 from "crc-32";
import yauzl from "yauzl";
import { InputError, inputErrorAt, messageOf } from "../../support/errors.js";
import { LIMITS, tooLarge } from "../limits.js";
import { type Bundle, fileSource, type Source, streamSource } from "./source.js";

/** Folders, and what macOS adds to an archive. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.)/;
const DAMAGED = "the zip archive is truncated or damaged";

export async function openFolder(path: string): Promise<Bundle> {
  const names = await readdir(path).catch((error) => {
    throw inputErrorAt(path, undefined, `cannot read the folder (${messageOf(error)})`);
  });
  return { name: path, files: new Map(names.map((name) => [name, fileSource(join(path, name))])) };
}

/** Reads the archive's directory alone, so a claim that is too large is refused before anything is unpacked. */
export async function openZip(name: string, bytes: Buffer): Promise<Bundle> {
  const files = new Map<string, Source>();
  let unpacked = 0;
  try {
    const zip = await yauzl.fromBufferPromise(bytes);
    for await (const entry of zip.eachEntry()) {
      if (CLUTTER.test(entry.fileName.replace(/^\.\//, ""))) continue;
      unpacked += entry.uncompressedSize;
      files.set(
        entry.fileName,
        streamSource(`${name}/${entry.fileName}`, DAMAGED, () => Readable.from(checked(zip, entry))),
      );
    }
  } catch (error) {
    throw inputErrorAt(name, undefined, `${DAMAGED} (${messageOf(error)})`);
  }
  const isWorkbook = files.has("xl/workbook.xml");
  const limit = isWorkbook ? LIMITS.stringBytes : LIMITS.streamedBytes;
  if (unpacked > limit) throw new InputError(`${name}: the archive claims ${tooLarge("bytes", unpacked, limit)}`);
  return { name, files, ...(isWorkbook && { workbook: bytes }) };
}

/** yauzl checks an entry's length but not its checksum. */
async function* checked(zip: yauzl.ZipFile, entry: yauzl.Entry): AsyncGenerator<Buffer> {
  let checksum = 0;
  for await (const chunk of await zip.openReadStreamPromise(entry)) {
    checksum = CRC32.buf(chunk, checksum);
    yield chunk;
  }
  if (checksum >>> 0 !== entry.crc32) throw new Error("wrong checksum");
}

/** Reads every file to its end, which throws if one is damaged. */
export async function checkBundle(bundle: Bundle): Promise<void> {
  for (const file of bundle.files.values()) for await (const _ of file.chunks());
}
