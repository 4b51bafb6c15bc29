import { Buffer } from "#buffer";
import { inputErrorAt } from "../../support/errors.js";
import type { ReadOptions } from "../options.js";
import { openInput } from "./open.js";
import { type Bundle, bufferSource, readHead, readWhole, type Source } from "./source.js";
import { asText } from "./text.js";

const HEAD_BYTES = 2 ** 16;

/** What the formats look at: decoded text, or else a folder, an archive or a workbook. */
export class Input {
  /** In lower case and without a trailing .gz or .zip. */
  readonly extension: string;
  private readonly memory = new Map<unknown, unknown>();

  private constructor(
    readonly name: string,
    readonly options: ReadOptions,
    readonly text: Source,
    /** The first whole lines of the text. */
    readonly head: string,
    readonly bundle?: Bundle,
  ) {
    this.extension = bundle ? "" : (/\.(\w+)$/.exec(name.toLowerCase().replace(/(\.gz|\.zip)+$/, ""))?.[1] ?? "");
  }

  static async open(from: string | Source, options: ReadOptions, onBytes?: (bytes: number) => void): Promise<Input> {
    const opened = await openInput(from);
    const { name } = opened;
    if ("files" in opened) return new Input(name, options, bufferSource(name, Buffer.alloc(0)), "", opened);
    const text = await asText(opened, options);
    const start = await readHead(text, HEAD_BYTES);
    const lineEnd = start.indexOf("\n", HEAD_BYTES);
    const head = start.toString("utf8", 0, lineEnd < 0 ? start.length : lineEnd);
    if (head.trim() === "") throw inputErrorAt(name, undefined, "the file is empty");
    return new Input(name, options, onBytes ? counted(text, onBytes) : text, head);
  }

  bytes(): Promise<Buffer> {
    return this.once(wholeText);
  }

  /** What several formats would each work out. */
  once<Result>(work: (input: Input) => Result): Result {
    if (!this.memory.has(work)) this.memory.set(work, work(this));
    return this.memory.get(work) as Result;
  }
}

/** Text that names its own format is never split at a delimiter. A flag that counts its lines or words asks for that all the same. */
export function structureOf({ head, options }: Input): "records" | "json" | "tsplib" | undefined {
  if (/^\s*\[\s*\{\s*"[^"\n]*"\s*:/.test(head)) return "records";
  if (options.delimiter !== undefined) return undefined;
  if (/^\s*(\[\s*\[|\{\s*"[^"\n]*"\s*:)/.test(head)) return "json";
  const isTsplib = /^\s*[A-Z_]+\s*:/.test(head) && /^\s*(NODE_COORD|EDGE_WEIGHT)_SECTION/m.test(head);
  return isTsplib && !/^\d/.test(`${options.xColumn}`) ? "tsplib" : undefined;
}

export const holdsTable = (input: Input): boolean => (structureOf(input) ?? "json") !== "json";

export function looksLikeGeoJson({ head, extension }: Input): boolean {
  const hasFeatures = /^\s*\{/.test(head) && /"type"\s*:\s*"Feature(Collection)?"/.test(head);
  return extension === "geojson" || (hasFeatures && !/"edges"\s*:\s*\[/.test(head));
}

function counted(text: Source, onBytes: (bytes: number) => void): Source {
  async function* chunks(): AsyncGenerator<Buffer> {
    let bytes = 0;
    for await (const chunk of text.chunks()) {
      yield chunk;
      bytes += chunk.length;
      onBytes(bytes);
    }
  }
  return { name: text.name, chunks };
}

function wholeText({ text }: Input): Promise<Buffer> {
  return readWhole(text);
}
