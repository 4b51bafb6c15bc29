import type { Buffer } from "#buffer";
import { host } from "#reading";
import { InputError, inputErrorAt, messageOf } from "../../support/errors.js";
import { LIMITS, tooLarge } from "../limits.js";
import { type Bundle, streamSource } from "./source.js";

/** Folders, and what macOS adds to an archive. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.)/;
const DAMAGED = "the zip archive is truncated or damaged";

/** Reads the archive's directory alone, so a claim that is too large is refused before anything is unpacked. */
export async function openZip(name: string, bytes: Buffer): Promise<Bundle> {
  const all = await host.zipEntries(bytes).catch((error) => {
    throw inputErrorAt(name, undefined, `${DAMAGED} (${messageOf(error)})`);
  });
  const entries = all.filter(({ path }) => !CLUTTER.test(path.replace(/^\.\//, "")));
  const files = new Map(entries.map(({ path, chunks }) => [path, streamSource(`${name}/${path}`, DAMAGED, chunks)]));
  const unpacked = entries.reduce((sum, { size }) => sum + size, 0);
  const isWorkbook = files.has("xl/workbook.xml");
  const limit = isWorkbook ? LIMITS.stringBytes : LIMITS.streamedBytes;
  if (unpacked > limit)
    throw new InputError(`${name}: the archive claims ${tooLarge("bytes", unpacked, limit)}`, { code: "too-large" });
  return { name, files, ...(isWorkbook && { workbook: bytes }) };
}

/** Reads every file to its end, which throws if one is damaged. */
export async function checkBundle(bundle: Bundle): Promise<void> {
  for (const file of bundle.files.values()) for await (const _ of file.chunks());
}
