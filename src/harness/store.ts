import { existsSync } from "node:fs";
import { readdir, readFile, rename } from "node:fs/promises";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { readText } from "../formats/input/text.js";
import { parseJson } from "../formats/json.js";
import { makeFolder, writeFileAtomically } from "../host/node/files/write-file.js";
import { writeLines } from "../host/node/files/write-lines.js";
import { withoutNames } from "../instance/hypergraph.js";
import { Instance, type Label, numberedLabels } from "../instance/instance.js";
import { InputError, inputErrorAt } from "../support/errors.js";
import { validated } from "../support/validate.js";
import type { Pins } from "./instances.js";
import { type Manifest, manifestSchema, RECORD_VERSION, type Run, type RunRecord, recordSchema } from "./records.js";
import { mismatch, runGroups, runId } from "./runs.js";

const MANIFEST = "manifest.json";
const PACKED_RECORDS = "records.jsonl.gz";

export interface Results {
  readonly manifest: Manifest;
  /** Those that match the manifest, in its order. */
  readonly records: readonly RunRecord[];
}

/** Its own labels, which the pins use, are the numbers from 1. The user's `labels` are there only if the study stores answers. */
export interface StoredInstance {
  readonly instance: Instance;
  readonly pins: Pins;
  readonly labels: readonly Label[];
}

/** A results folder. Every file in it is written by rename and none is ever edited, so processes can share it. */
export class Store {
  constructor(readonly folder: string) {}

  get hasResults(): boolean {
    return existsSync(join(this.folder, MANIFEST));
  }

  /** Packed results are final: no study adds to them. */
  get isPacked(): boolean {
    return existsSync(join(this.folder, PACKED_RECORDS));
  }

  writeManifest(manifest: Manifest): Promise<void> {
    return writeFileAtomically(join(this.folder, MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`);
  }

  /** Undefined if there is none, and "damaged" if the file holds no record. One of a later version is an error. */
  async readRecord(run: Run): Promise<RunRecord | "damaged" | undefined> {
    const path = this.recordPath(run);
    let data: { version?: unknown } | null;
    try {
      data = JSON.parse(await readFile(path, "utf8"));
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === "ENOENT" ? undefined : "damaged";
    }
    if (Number(data?.version) > RECORD_VERSION)
      throw inputErrorAt(path, undefined, "this record needs a newer multihit");
    return recordSchema.safeParse(data).data ?? "damaged";
  }

  /** Listing a folder makes an NFS client forget that a file in it was absent. */
  async refresh(): Promise<void> {
    for (const folder of [this.folder, join(this.folder, "runs")]) await readdir(folder).catch(() => {});
  }

  writeRecord(record: RunRecord): Promise<void> {
    return writeFileAtomically(this.recordPath(record), `${JSON.stringify(record)}\n`);
  }

  /** Moves a record that is about to be replaced to `superseded/`. */
  async setAside(run: Run): Promise<void> {
    const folder = join(this.folder, "superseded");
    try {
      await makeFolder(folder);
      await rename(this.recordPath(run), join(folder, `${runId(run)}.${Date.now()}.json`));
    } catch (error) {
      // Another process may have been quicker.
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== "ENOENT")
        throw new InputError(`cannot set an old record aside (${message})`, { code: "file-access" });
    }
  }

  /** Workers on any node read the instance from here, so each runs on exactly what was fingerprinted. */
  writeInstance(fingerprint: string, instance: Instance, pins: Pins, labels?: readonly Label[]): Promise<void> {
    const { copies, edgeValues, omitsEmptyEdges, existing } = instance;
    const bytes = serialize({ ...withoutNames(instance), copies, edgeValues, omitsEmptyEdges, existing, pins, labels });
    return writeFileAtomically(join(this.folder, ".cache", fingerprint), bytes);
  }

  async readInstance(fingerprint: string): Promise<StoredInstance> {
    const { pins, labels = [], ...graph } = deserialize(await readFile(join(this.folder, ".cache", fingerprint)));
    return { instance: new Instance({ ...graph, labels: numberedLabels(graph.vertexCount) }), pins, labels };
  }

  async readResults(known?: Manifest): Promise<Results> {
    const path = join(this.folder, MANIFEST);
    const manifest = known ?? validated(path, manifestSchema, await parseJson(path, (await readText(path)).text));
    const packed = this.isPacked ? await this.readPacked() : undefined;
    const records: RunRecord[] = [];
    for (const run of runGroups(manifest).flat()) {
      const record = packed ? packed.get(runId(run)) : await this.readRecord(run);
      if (typeof record === "object" && mismatch(record, run, manifest.code) === undefined) records.push(record);
    }
    return { manifest, records };
  }

  /** Stores finished results in two files, without the instances. */
  async writePacked({ manifest, records }: Results): Promise<void> {
    await writeLines(
      join(this.folder, PACKED_RECORDS),
      records.map((record) => JSON.stringify(record)),
    );
    await this.writeManifest(manifest);
  }

  private async readPacked(): Promise<Map<string, RunRecord>> {
    const { name, text } = await readText(join(this.folder, PACKED_RECORDS));
    const lines = text.split("\n").filter((line) => line !== "");
    const records = await Promise.all(
      lines.map(async (line) => validated(name, recordSchema, await parseJson(name, line))),
    );
    return new Map(records.map((record) => [runId(record), record]));
  }

  solutionPath(run: Run): string {
    return join(this.folder, "solutions", `${runId(run)}.sol`);
  }

  private recordPath(run: Run): string {
    return join(this.folder, "runs", `${runId(run)}.json`);
  }
}
