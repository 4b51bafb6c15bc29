import { existsSync } from "node:fs";
import { join } from "node:path";
import { readInstance } from "../formats/read.js";
import { generateGirg } from "../generators/girg.js";
import type { DeviceDescription } from "../host/node/opencl/devices.js";
import type { Instance } from "../instance/instance.js";
import type { Timing } from "./timing.js";

export interface Setting {
  /** A folder of instances, perhaps with peers.tsv. */
  readonly data: string | undefined;
  readonly scratch: string;
  readonly quick: boolean;
  readonly rounds: number;
  readonly hasCbc: boolean;
  readonly device: DeviceDescription | undefined;
}

export interface Target {
  readonly what: string;
  readonly value: number;
  readonly atLeast?: number;
  readonly atMost?: number;
}

export interface SectionResult {
  readonly header: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
  readonly targets: readonly Target[];
  readonly note?: string;
}

export interface Section {
  readonly title: string;
  readonly method: string;
  /** Returns why it cannot run, if it cannot. */
  readonly run: (setting: Setting) => Promise<SectionResult | string>;
}

export function figure(value: number): string {
  return Number.isFinite(value) ? String(Number(value.toPrecision(3))) : "-";
}

/** The median, with half the distance between the quartiles as a share of it. */
export function shown(timing: Timing | undefined): string {
  return timing ? `${figure(timing.median)} ±${Math.round((50 * (timing.high - timing.low)) / timing.median)}%` : "-";
}

export function ratio(slow: Timing | undefined, fast: Timing | undefined): number {
  return slow && fast ? slow.median / fast.median : NaN;
}

/** With the folder of this name that lies beside the data folder, if there is one. */
export function besideData(setting: Setting, name: string): Setting {
  const beside = setting.data && join(setting.data, "..", name);
  return beside && existsSync(beside) ? { ...setting, data: beside } : setting;
}

/** The data folder's girg-1, or else one of our own. */
export async function paperSizeGirg({ data }: Setting): Promise<{ name: string; instance: Instance }> {
  const path = data && join(data, "girg/girg-1.hgr.gz");
  return path && existsSync(path)
    ? { name: "girg-1", instance: await readInstance(path) }
    : { name: "GIRG", instance: generateGirg() };
}
