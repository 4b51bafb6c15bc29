import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeEnvironment, describeMachine } from "../harness/environment.js";
import { cbcVersion } from "../host/node/mip/cbc.js";
import { listDevices, pickDevice } from "../host/node/opencl/devices.js";
import { packageFile } from "../host/node/paths.js";
import { InputError, oneOf } from "../support/errors.js";
import { runTask } from "../tasks/task.js";
import { batch } from "./batch.js";
import { largeBudgets, smallBudgets } from "./budgets.js";
import { cold } from "./cold-start.js";
import { localSearch } from "./local-search.js";
import { lpSolvers } from "./lp-solvers.js";
import { page } from "./page.js";
import { places } from "./places.js";
import { explaining } from "./questions.js";
import { reading } from "./reading.js";
import { engines, peers } from "./reducers.js";
import { scale, shapes } from "./scaling.js";
import { figure, type SectionResult, type Setting, type Target } from "./section.js";
import { tables } from "./tables.js";

const SECTIONS = {
  engines,
  peers,
  cold,
  batch,
  scale,
  shapes,
  reading,
  tables,
  local: localSearch,
  explain: explaining,
  partial: smallBudgets,
  budgets: largeBudgets,
  places,
  page,
  lp: lpSolvers,
};
const SECTION_NAMES = Object.keys(SECTIONS) as (keyof typeof SECTIONS)[];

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

async function runSections(names: readonly (keyof typeof SECTIONS)[], setting: Setting): Promise<Target[]> {
  const targets: Target[] = [];
  for (const name of names) {
    const { title, method, run } = SECTIONS[name];
    console.log(`\n## ${title}\n`);
    const result = await run(setting);
    console.log(typeof result === "string" ? `Skipped: ${result}.` : `${method}\n\n${markdownTable(result)}`);
    if (typeof result === "string") continue;
    if (result.note) console.log(`\n${result.note}`);
    targets.push(...result.targets);
  }
  return targets;
}

await runTask(
  "bench",
  ["[data]", "Measure speed and memory, and print the tables behind docs/performance.md"],
  {
    data: { type: "string", describe: "A folder of instances (default: ../shared/data, if it exists)" },
    only: { type: "string", describe: `Some of ${SECTION_NAMES.join(",")}` },
    quick: { type: "boolean", default: false, describe: "Fewer rounds and smaller cases, for a first look" },
  },
  async ({ data, only, quick }) => {
    if (data !== undefined && !existsSync(data))
      throw new InputError(`${data}: no such folder`, { code: "file-access" });
    const names = only?.split(",").map((name) => oneOf("section", name, SECTION_NAMES)) ?? SECTION_NAMES;
    const [cbc, device] = [optional(cbcVersion), optional(() => pickDevice(listDevices()))];
    const environment = describeEnvironment([], "local", 1);
    const { node, highs } = environment.versions;
    console.log(
      `Machine: ${describeMachine(environment)}. Node ${node}, HiGHS ${highs} (WebAssembly), CBC ${cbc ?? "not installed"}.`,
    );
    console.log(
      `OpenCL device: ${device ? `${device.name} (${device.kind})` : "none"}. Commit: ${environment.commit}.`,
    );
    const scratch = mkdtempSync(join(tmpdir(), "multihit-bench-"));
    const folder = data ?? [packageFile("../shared/data")].find(existsSync);
    const setting = {
      data: folder,
      scratch,
      quick,
      rounds: quick ? 2 : 7,
      hasCbc: cbc !== undefined,
      hasOpencl: device !== undefined,
    };
    const targets = await runSections(names, setting).finally(() => rmSync(scratch, { recursive: true, force: true }));
    console.log(
      `\n## Targets\n\n${markdownTable({ header: ["what", "target", "measured", "verdict"], rows: targets.map(targetRow) })}`,
    );
  },
);
