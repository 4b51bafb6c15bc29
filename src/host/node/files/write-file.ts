import { existsSync } from "node:fs";
import { mkdir, open, readlink, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { inputErrorAt, messageOf } from "../../../support/errors.js";

export type FileContent = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** A reader sees the old file or the whole new one, never a part. A device or a pipe cannot be replaced, and is written to. */
export async function writeFileAtomically(path: string, content: FileContent): Promise<void> {
  try {
    const existing = await stat(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error;
    });
    if (existing && !existing.isFile()) await writeFile(path, content);
    else await writeByRename(await linkTarget(path), content);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Any error but one of the file system stays as it is. */
export function cannotWrite(path: string, error: unknown): unknown {
  return error instanceof Error && "syscall" in error
    ? inputErrorAt(path, undefined, `cannot write the file (${messageOf(error)})`, { code: "file-access" })
    : error;
}

export function partialPathOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.${process.pid}-${Math.random().toString(36).slice(2)}.partial`);
}

/** Where a chain of symbolic links ends, even if no file is there yet. `stat` has ruled out a loop. */
async function linkTarget(path: string): Promise<string> {
  const target = await readlink(path).catch(() => undefined);
  return target === undefined ? path : linkTarget(resolve(await realpath(dirname(path)), target));
}

/** Node's own recursive mkdir tries for ever in a place such as /proc. */
export async function makeFolder(path: string): Promise<void> {
  if (existsSync(path)) return;
  if (dirname(path) !== path) await makeFolder(dirname(path));
  await mkdir(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EEXIST") throw error;
  });
}

async function writeByRename(path: string, content: FileContent): Promise<void> {
  const partial = partialPathOf(path);
  try {
    await makeFolder(dirname(path));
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
    throw error;
  }
}
