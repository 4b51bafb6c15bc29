import { mkdir, open, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { inputErrorAt, messageOf } from "./errors.js";

export type FileContent = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Writes beside `path`, flushes, then renames: a reader sees the old file or the whole new one, never a part. */
export async function writeFileAtomically(path: string, content: FileContent): Promise<void> {
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const partial = join(dirname(path), `.${basename(path)}.${unique}.partial`);
  try {
    await mkdir(dirname(path), { recursive: true });
    const file = await open(partial, "wx");
    try {
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    const fromFileSystem = error instanceof Error && "syscall" in error;
    throw fromFileSystem ? inputErrorAt(path, undefined, `cannot write the file (${messageOf(error)})`) : error;
  }
}
