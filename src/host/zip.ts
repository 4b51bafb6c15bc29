// Zip archives, in Node and in a browser alike.
import { Uint8ArrayReader, ZipReader } from "@zip.js/zip.js/lib/zip-core-native.js";
import type { Buffer } from "#buffer";
import type { ZipEntry } from "../formats/input/host.js";
import { chunksOf } from "./web-streams.js";

export async function zipEntries(bytes: Buffer): Promise<ZipEntry[]> {
  const reader = new ZipReader(new Uint8ArrayReader(bytes), {
    useWebWorkers: false,
    checkSignature: true,
    strictness: "tolerant",
  });
  return (await reader.getEntries()).map((entry) => ({
    // Some Windows programs write backslashes.
    path: entry.filename.replaceAll("\\", "/"),
    size: entry.uncompressedSize,
    async *chunks() {
      if (entry.directory) return;
      const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
      const unpacking = entry.getData(writable, { preventClose: true });
      // A fault reaches the reader through the stream.
      unpacking
        .then(
          () => writable.close(),
          (error) => writable.abort(error),
        )
        .catch(() => {});
      yield* chunksOf(readable);
    },
  }));
}
