// What the readers need of Node or of a browser. Each gives it as "#reading".
import type { Buffer } from "#buffer";
import type { Bundle, Source } from "./source.js";

export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

export type SqlValue = number | string | Uint8Array | null;

/** As much of sql.js as is used. */
export interface Database {
  prepare(query: string): { step(): boolean; get(): SqlValue[]; free(): void };
  run(script: string): Database;
  export(): Uint8Array;
  close(): void;
}

export interface ReadingHost {
  isAscii(bytes: Buffer): boolean;
  isUtf8(bytes: Buffer): boolean;
  /** What makes a decoder for this encoding, if it is known. */
  decoders(encoding: string): Promise<(() => Decoder) | undefined>;
  /** A file, a folder or, for "-", standard input. */
  open(path: string): Promise<Source | Bundle>;
  gunzipped(source: Source): Promise<Source>;
  /** From the archive's directory alone. Reading an entry checks it. */
  zipEntries(bytes: Buffer): Promise<ZipEntry[]>;
  /** A copy in memory, so the file itself is never touched. */
  database(name: string, bytes: Buffer): Promise<Database>;
  sheets(workbook: Buffer): Promise<{ sheet: string; data: unknown[][] }[]>;
}

export interface ZipEntry {
  readonly path: string;
  readonly size: number;
  chunks(): AsyncIterable<Buffer>;
}
