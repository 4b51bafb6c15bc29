import { Buffer } from "#buffer";
import type { Decoder, ReadingHost, ZipEntry } from "../../formats/input/host.js";
import { GZIP_FAULT, type Source, streamSource } from "../../formats/input/source.js";
import { inputErrorAt } from "../../support/errors.js";

async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Buffer> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read())
      yield Buffer.from(next.value.buffer, next.value.byteOffset, next.value.length);
  } finally {
    reader.cancel().catch(() => {});
  }
}

function streamOf(source: Source): ReadableStream<BufferSource> {
  const chunks = source.chunks()[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value as Uint8Array<ArrayBuffer>);
    },
  });
}

function isUtf8(bytes: Buffer): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function decoderOf(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding);
  return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
}

async function zipEntries(bytes: Buffer): Promise<ZipEntry[]> {
  const { Uint8ArrayReader, ZipReader } = await import("@zip.js/zip.js/lib/zip-core-native.js");
  const reader = new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false, checkSignature: true });
  return (await reader.getEntries()).map((entry) => ({
    path: entry.filename,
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

export const host: ReadingHost = {
  // In UTF-8 only ASCII has a character for each byte, and the decoder is quicker than a loop.
  isAscii: (bytes) =>
    isUtf8(bytes) && new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes).length === bytes.length,
  isUtf8,
  async decoders(encoding) {
    try {
      decoderOf(encoding);
      return () => decoderOf(encoding);
    } catch {
      return undefined;
    }
  },
  async open(path) {
    throw inputErrorAt(path, undefined, "a browser cannot open a path; pass the file's content to parseInstance", {
      code: "file-access",
    });
  },
  gunzipped: async (source) =>
    streamSource(source.name, GZIP_FAULT, () =>
      chunksOf(streamOf(source).pipeThrough(new DecompressionStream("gzip"))),
    ),
  zipEntries,
  sheets: async (workbook) => (await import("read-excel-file/universal")).default(Uint8Array.from(workbook).buffer),
};
