// A proof and its model. Both get their names only once they are whole.
import { closeSync, fsyncSync, ftruncateSync, openSync, renameSync, rmSync, writeSync } from "node:fs";
import { dirname } from "node:path";
import type { ProofFile } from "../../../certificate/proof.js";
import { cannotWrite, makeFolder, partialPathOf } from "./write-file.js";
import { batched } from "./write-lines.js";

const BATCH_LENGTH = 2 ** 16;

class PartialFile implements ProofFile {
  private readonly partial: string;
  private descriptor: number | undefined;
  private pending = "";
  private written = 0;

  constructor(private readonly path: string) {
    this.partial = partialPathOf(path);
    this.descriptor = this.guarded(() => openSync(this.partial, "wx"));
  }

  private guarded<Result>(call: (descriptor: number) => Result): Result {
    try {
      return call(this.descriptor as number);
    } catch (error) {
      throw cannotWrite(this.path, error);
    }
  }

  get length(): number {
    return this.written + this.pending.length;
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= BATCH_LENGTH) this.flush();
  }

  private flush(): void {
    const bytes = Buffer.from(this.pending);
    for (let at = 0; at < bytes.length; )
      at += this.guarded((file) => writeSync(file, bytes, at, bytes.length - at, this.written + at));
    [this.written, this.pending] = [this.written + bytes.length, ""];
  }

  truncate(length: number): void {
    this.pending = this.pending.slice(0, Math.max(0, length - this.written));
    if (length < this.written) this.guarded((file) => ftruncateSync(file, length));
    this.written = Math.min(length, this.written);
  }

  sync(): void {
    this.flush();
    this.guarded(fsyncSync);
    this.close();
  }

  publish(): void {
    this.guarded(() => renameSync(this.partial, this.path));
  }

  private close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  /** Unless it has been published. */
  discard(): void {
    this.close();
    rmSync(this.partial, { force: true });
  }
}

const modelPathOf = (certificate: string): string => certificate.replace(/\.pbp$/i, ".opb");

export class CertificateFiles extends PartialFile {
  private constructor(private readonly name: string) {
    super(name);
  }

  static async open(path: string): Promise<CertificateFiles> {
    await makeFolder(dirname(path)).catch((error) => {
      throw cannotWrite(path, error);
    });
    return new CertificateFiles(path);
  }

  finish(modelLines: Iterable<string>): void {
    const model = new PartialFile(modelPathOf(this.name));
    try {
      for (const text of batched(modelLines)) model.write(text);
      for (const file of [model, this]) file.sync();
      for (const file of [model, this]) file.publish();
    } finally {
      model.discard();
    }
  }
}
