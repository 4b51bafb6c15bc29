import type { Buffer } from "#buffer";
import type { Decoder, ReadingHost } from "../../formats/input/host.js";
import { GZIP_FAULT, type Source, streamSource } from "../../formats/input/source.js";
import { inputErrorAt } from "../../support/errors.js";
import { chunksOf } from "../web-streams.js";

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
  zipEntries: async (bytes) => (await import("../zip.js")).zipEntries(bytes),
  async database(name) {
    const reason = "the file is an SQLite database, which only the command and the library in Node can read";
    throw inputErrorAt(name, undefined, reason, { code: "unavailable" });
  },
  sheets: async (workbook) => (await import("read-excel-file/universal")).default(Uint8Array.from(workbook).buffer),
};
