import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { checkBundle, openZip } from "../formats/input/bundle.js";
import { LIMITS, tooLarge } from "../formats/limits.js";
import { InputError, inputErrorAt, messageOf } from "../support/errors.js";
import { plural } from "../support/words.js";

export interface DownloadOptions {
  /** How long the server may stay silent. */
  readonly timeoutSeconds: number;
  readonly attempts: number;
  readonly onProgress: (received: number, total: number | undefined) => void;
  readonly onRetry: (reason: string) => void;
}

const FIRST_PAUSE_MS = 500;

/** Fetches a zip archive into memory and checks every entry. A fault that may pass is tried again. */
export async function downloadArchive(
  url: string,
  options: DownloadOptions,
): Promise<{ bytes: Buffer; sha256: string }> {
  if (!URL.canParse(url) || !/^https?:$/.test(new URL(url).protocol))
    throw new InputError(`${JSON.stringify(url)} is not an http or https address`);
  for (let attempt = 1; ; attempt++) {
    try {
      const bytes = await fetchBytes(url, options);
      await checkArchive(url, bytes);
      return { bytes, sha256: createHash("sha256").update(bytes).digest("hex") };
    } catch (error) {
      if (error instanceof InputError) throw error;
      const reason = messageOf((error as Error).cause ?? error);
      if (attempt >= options.attempts)
        throw inputErrorAt(url, undefined, `the download failed ${plural(attempt, "time")}: ${reason}`);
      options.onRetry(reason);
      await sleep(FIRST_PAUSE_MS * 2 ** (attempt - 1));
    }
  }
}

async function fetchBytes(url: string, { timeoutSeconds, onProgress }: DownloadOptions): Promise<Buffer> {
  const controller = new AbortController();
  const silence = setTimeout(
    () => controller.abort(new Error(`no data for ${timeoutSeconds} s`)),
    1000 * timeoutSeconds,
  );
  try {
    const response = await fetch(url, { signal: controller.signal });
    const refusal = `the server answered ${response.status} ${response.statusText}`;
    if (response.status >= 500 || response.status === 429) throw new Error(refusal);
    if (!response.ok || !response.body) throw inputErrorAt(url, undefined, `${refusal}; --url takes another address`);
    const total = Number(response.headers.get("content-length")) || undefined;
    const chunks: Uint8Array[] = [];
    let received = 0;
    for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
      silence.refresh();
      chunks.push(chunk);
      received += chunk.length;
      if (Math.max(received, total ?? 0) > LIMITS.wholeBytes)
        throw inputErrorAt(url, undefined, tooLarge("bytes", total, LIMITS.wholeBytes), { code: "too-large" });
      onProgress(received, total);
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(silence);
    controller.abort();
  }
}

async function checkArchive(url: string, bytes: Buffer): Promise<void> {
  if (bytes.toString("latin1", 0, 2) !== "PK")
    throw inputErrorAt(url, undefined, "the answer is not a zip archive; the file may have moved");
  const bundle = await openZip(url, bytes);
  if (bundle.files.size !== 1)
    throw inputErrorAt(url, undefined, `expected one table in the archive, found ${bundle.files.size} files`);
  await checkBundle(bundle);
}
