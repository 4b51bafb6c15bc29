import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeEnvironment, describeMachine } from "../harness/environment.js";
import { cbcVersion } from "../host/node/mip/cbc.js";
import { listDevices, pickDevice } from "../host/node/opencl/devices.js";
import { packageFile } from "../host/node/paths.js";
import { InputError } from "../support/errors.js";
import { figure, type Section, type SectionResult, type Setting, type Target } from "./section.js";

export const BENCH_OPTIONS = {
  data: { type: "string", describe: "A folder of instances (default: ../shared/data, if it exists)" },
  quick: { type: "boolean", default: false, describe: "Fewer rounds and smaller cases, for a first look" },
} as const;

type Print = (text: string) => void;

function markdownTable({ header, rows }: Pick<SectionResult, "header" | "rows">): string {
  return [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function targetRow({ what, value, atLeast = -Infinity, atMost = Infinity }: Target): string[] {
  const verdict = Number.isNaN(value) ? "not measured" : value >= atLeast && value <= atMost ? "met" : "**missed**";
  return [what, atMost < Infinity ? `at most ${atMost}` : `at least ${figure(atLeast)}`, figure(value), verdict];
}

function optional<Value>(probe: () => Value): Value | undefined {
  try {
    return probe();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function dataFolder(given: string | undefined): string | undefined {
  if (given !== undefined && !existsSync(given))
    throw new InputError(`${given}: no such folder`, { code: "file-access" });
  return given ?? [packageFile("../shared/data")].find(existsSync);
}

async function runSections(sections: readonly Section[], setting: Setting, print: Print): Promise<Target[]> {
  const targets: Target[] = [];
  for (const { title, method, run } of sections) {
    print(`\n## ${title}\n`);
    const result = await run(setting);
    print(typeof result === "string" ? `Skipped: ${result}.` : `${method}\n\n${markdownTable(result)}`);
    if (typeof result === "string") continue;
    if (result.note) print(`\n${result.note}`);
    targets.push(...result.targets);
  }
  return targets;
}

/** Prints the machine, each section's table, and each target as met or missed. */
export async function runBenchmark(
  sections: readonly Section[],
  { data, quick }: Pick<Setting, "data" | "quick">,
  print: Print = console.log,
): Promise<void> {
  const [cbc, device] = [optional(cbcVersion), optional(() => pickDevice(listDevices()))];
  const environment = describeEnvironment([], "local", 1);
  const { node, highs } = environment.versions;
  print(
    `Machine: ${describeMachine(environment)}. Node ${node}, HiGHS ${highs} (WebAssembly), CBC ${cbc ?? "not installed"}.`,
  );
  print(`OpenCL device: ${device ? `${device.name} (${device.kind})` : "none"}. Commit: ${environment.commit}.`);
  const scratch = mkdtempSync(join(tmpdir(), "multihit-bench-"));
  const setting = { data, scratch, quick, rounds: quick ? 2 : 7, hasCbc: cbc !== undefined, device };
  const targets = await runSections(sections, setting, print).finally(() =>
    rmSync(scratch, { recursive: true, force: true }),
  );
  const header = ["what", "target", "measured", "verdict"];
  print(`\n## Targets\n\n${markdownTable({ header, rows: targets.map(targetRow) })}`);
}
