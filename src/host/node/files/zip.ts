import CRC32 from "crc-32";
import yauzl from "yauzl";
import type { ZipEntry } from "../../../formats/input/host.js";

export async function zipEntries(bytes: Buffer): Promise<ZipEntry[]> {
  const zip = await yauzl.fromBufferPromise(bytes);
  const entries: ZipEntry[] = [];
  for await (const entry of zip.eachEntry())
    entries.push({ path: entry.fileName, size: entry.uncompressedSize, chunks: () => checked(zip, entry) });
  return entries;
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
