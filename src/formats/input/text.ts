import { Buffer } from "#buffer";
import { host } from "#reading";
import { InputError, inputErrorAt } from "../../support/errors.js";
import { LIMITS, tooLarge } from "../limits.js";
import { type ReadOptions, warn } from "../options.js";
import type { Decoder } from "./host.js";
import { openInput } from "./open.js";
import { readHead, readWhole, type Source } from "./source.js";

const LF = 10;
const CR = 13;
const CTRL_Z = 26;
const BYTE_ORDER_MARK = "efbbbf";
const REPLACEMENT = "\ufffd";
const FALLBACK = "windows-1252";

/** The one place that decodes text. The result is UTF-8 with LF line ends and no mark, in chunks of whole lines. */
export async function asText(source: Source, options: ReadOptions): Promise<Source> {
  const encoding = wideEncoding(await readHead(source, 64)) ?? options.encoding;
  const decoded = encoding === undefined ? source : await decodedAs(source, encoding);
  let warned = false;
  const onFallback = (): void => {
    if (!warned)
      warn(
        options,
        source.name,
        "assumed",
        "the text is not UTF-8, so it is read as Windows-1252 (--encoding changes that)",
      );
    warned = true;
  };
  return { name: source.name, chunks: () => toUtf8(source.name, wholeLines(decoded), onFallback) };
}

/** A small file as one string. */
export async function readText(path: string, options: ReadOptions = {}): Promise<{ name: string; text: string }> {
  const input = await openInput(path);
  if ("files" in input)
    throw inputErrorAt(input.name, undefined, "expected one text file, not a folder or an archive of several");
  return { name: input.name, text: await wholeString(await asText(input, options)) };
}

export async function wholeString(text: Source): Promise<string> {
  return (await readWhole(text, LIMITS.stringBytes)).toString();
}

export function lineAt(bytes: Buffer, position: number): number {
  let line = 1;
  for (let at = bytes.indexOf(LF); at >= 0 && at < position; at = bytes.indexOf(LF, at + 1)) line++;
  return line;
}

/** UTF-16 and UTF-32 show by their mark, or by where the zeros of ASCII text fall. */
function wideEncoding(head: Buffer): string | undefined {
  const start = head.toString("hex", 0, 4);
  if (/^(fffe|..00)0000/.test(start)) return "utf-32le";
  if (/^0000(feff|00..)/.test(start) && start !== "00000000") return "utf-32be";
  if (/^(fffe|..00..00)/.test(start)) return "utf-16le";
  return /^(feff|00..00..)/.test(start) ? "utf-16be" : undefined;
}

async function decodersFor(encoding: string): Promise<() => Decoder> {
  const decoders = await host.decoders(encoding);
  if (decoders === undefined) throw new InputError(`unknown encoding ${JSON.stringify(encoding)}`);
  return decoders;
}

async function decodedAs(source: Source, encoding: string): Promise<Source> {
  const decoders = await decodersFor(encoding);
  async function* chunks(): AsyncGenerator<Buffer> {
    const decoder = decoders();
    for await (const chunk of source.chunks()) yield Buffer.from(decoder.write(chunk));
    yield Buffer.from(decoder.end() ?? "");
  }
  return { name: source.name, chunks };
}

async function* wholeLines(source: Source): AsyncGenerator<Buffer> {
  let open: Buffer[] = [];
  let openBytes = 0;
  for await (const chunk of source.chunks()) {
    // A CR at the very end may be half of a CRLF.
    const cut = 1 + (chunk.includes(LF) ? chunk.lastIndexOf(LF) : chunk.subarray(0, -1).lastIndexOf(CR));
    if (cut > 0) {
      const lines = chunk.subarray(0, cut);
      yield openBytes === 0 && !lines.includes(CR) ? lines : withLineFeeds(Buffer.concat([...open, lines]));
      [open, openBytes] = [[], 0];
    }
    open.push(chunk.subarray(cut));
    openBytes += chunk.length - cut;
    if (openBytes > LIMITS.stringBytes)
      throw inputErrorAt(source.name, undefined, tooLarge("bytes in one line", undefined, LIMITS.stringBytes), {
        code: "too-large",
      });
  }
  const last = withLineFeeds(Buffer.concat(open));
  yield last.at(-1) === CTRL_Z ? last.subarray(0, -1) : last;
}

/** Rewrites CRLF and CR in place. */
function withLineFeeds(bytes: Buffer): Buffer {
  let length = bytes.indexOf(CR);
  if (length < 0) return bytes;
  for (let at = length; at < bytes.length; at++) {
    if (bytes[at] !== CR) bytes[length++] = bytes[at];
    else if (bytes[at + 1] !== LF) bytes[length++] = LF;
  }
  return bytes.subarray(0, length);
}

/** Text in a code page hardly ever forms valid UTF-8 sequences, so more of those than faults means stray bytes. */
function isMostlyUtf8(chunk: Buffer): boolean {
  const beyondAscii = chunk.toString().replace(/\p{ASCII}/gu, "");
  return 2 * beyondAscii.replaceAll(REPLACEMENT, "").length >= beyondAscii.length;
}

/** The first chunk that is not ASCII decides between UTF-8 and the fallback. */
async function* toUtf8(name: string, chunks: AsyncIterable<Buffer>, onFallback: () => void): AsyncGenerator<Buffer> {
  let utf8: boolean | undefined;
  let isFirst = true;
  for await (const whole of chunks) {
    const marked = isFirst && whole.toString("hex", 0, 3) === BYTE_ORDER_MARK;
    const chunk = marked ? whole.subarray(3) : whole;
    isFirst = false;
    if (marked) utf8 = true;
    if (chunk.includes(0))
      throw inputErrorAt(name, undefined, "this is not a text file: it holds NUL bytes", { code: "wrong-kind" });
    if (host.isAscii(chunk)) {
      yield chunk;
      continue;
    }
    utf8 ??= host.isUtf8(chunk) || isMostlyUtf8(chunk);
    if (utf8 && !host.isUtf8(chunk)) {
      const line = chunk
        .toString()
        .split("\n")
        .find((text) => text.includes(REPLACEMENT));
      throw inputErrorAt(
        name,
        undefined,
        `the text is UTF-8 but for the line ${JSON.stringify(line?.slice(0, 80))}; mend it or pass --encoding`,
      );
    }
    if (!utf8) onFallback();
    yield utf8 ? chunk : Buffer.from((await decodersFor(FALLBACK))().write(chunk));
  }
}
