import { spawn, spawnSync } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ModelData } from "highs";
import { lpLines } from "../../../formats/write/mip.js";
import type { MipJob, MipUpdate } from "../../../solve/mip/protocol.js";
import type { Deadline } from "../../../support/deadline.js";
import { InputError } from "../../../support/errors.js";
import { batched } from "../files/write-lines.js";

/** After SIGINT, CBC has this long to write what it has found. */
const GRACE_MS = 600;
const NOT_INSTALLED = "cbc is not on the PATH; install it (Debian and Ubuntu: apt-get install coinor-cbc)";

let version: string | undefined;
let hasStdbuf: boolean | undefined;

/** Throws, saying what to install, if there is no CBC. */
export function cbcVersion(): string {
  if (version !== undefined) return version;
  const { error, stdout } = spawnSync("cbc", ["-quit"], { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
  if (error) throw new InputError(NOT_INSTALLED, { code: "unavailable" });
  version = /Version:\s*(\S+)/.exec(stdout)?.[1] ?? "unknown";
  return version;
}

/** A model of whole variables, whose rows all have a lower bound alone. */
function* modelLines({
  colCost,
  colLower,
  colUpper,
  rowLower,
  matrix: { starts, indices, values },
}: ModelData): Generator<string> {
  const term = (factor: number, column: number): string => ` ${factor < 0 ? "-" : "+"} ${Math.abs(factor)} x${column}`;
  yield* ["Minimize", ...Array.from(colCost, term), "Subject To"];
  for (let row = 0; row < rowLower.length; row++) {
    // The format has no empty sum.
    yield ` r${row}:${starts[row] === starts[row + 1] ? term(0, 0) : ""}`;
    for (let at = starts[row]; at < starts[row + 1]; at++) yield term(values[at], indices[at]);
    yield ` >= ${rowLower[row]}`;
  }
  yield* ["Bounds", ...Array.from(colLower, (least, column) => ` ${least} <= x${column} <= ${colUpper[column]}`)];
  yield* ["General", ...Array.from(colCost, (_, column) => ` x${column}`), "End"];
}

/** A MipSolver. */
export async function solveWithCbc(
  { graph, capacities, model }: MipJob,
  deadline: Deadline,
  onUpdate: (update: MipUpdate) => void,
): Promise<void> {
  const copies = capacities.some((most) => most > 1) ? capacities : undefined;
  const folder = await mkdtemp(join(tmpdir(), "multihit-cbc-"));
  try {
    await writeFile(join(folder, "model.lp"), batched(model ? modelLines(model) : lpLines({ ...graph, copies })));
    const log = await runCbc(folder, deadline, (bound) => onUpdate({ bound }));
    const text = await readFile(join(folder, "solution.txt"), "utf8").catch(() => "");
    const isOptimal = text.startsWith("Optimal");
    if (!isOptimal && !deadline.reason) throw new Error(text.split("\n")[0] || log.trim().split("\n").at(-1));
    // The log rounds to three decimals.
    const bound = Number(/^Lower bound:\s*(\S+)/m.exec(log)?.[1]) - 1e-3;
    if (!isOptimal && !Number.isNaN(bound)) onUpdate({ bound });
    if (!isOptimal && (!text.startsWith("Stopped") || text.includes("no integer solution"))) return;
    // `lpLines` numbers its variables from 1.
    const counts = new Int32Array(model?.numCols ?? graph.vertexCount);
    for (const [, column, value] of text.matchAll(/ x(\d+)\S*\s+(\S+)/g))
      counts[Number(column) - Number(!model)] = Math.round(Number(value));
    onUpdate({ counts, ...(isOptimal && { isOptimal }) });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Returns the end of CBC's log. The LP's bound is passed on at once, since CBC may have to be killed before its summary. */
function runCbc(cwd: string, deadline: Deadline, onBound: (bound: number) => void): Promise<string> {
  const commands = ["model.lp", "ratioGap", "0", "allowableGap", "0", "solve", "solution", "solution.txt"];
  // Into a pipe, CBC writes its log only in blocks, unless stdbuf says otherwise.
  hasStdbuf ??= spawnSync("stdbuf", ["--version"]).status === 0;
  const [program, ...first] = hasStdbuf ? ["stdbuf", "-oL", "cbc"] : ["cbc"];
  const child = spawn(program, [...first, ...commands], { cwd, stdio: ["ignore", "pipe", "ignore"] });
  let log = "";
  child.stdout.on("data", (chunk) => {
    log += chunk;
    const relaxed = /^Continuous objective value is (\S+) /m.exec(log);
    // That line rounds to six digits.
    if (relaxed) onBound(Number(relaxed[1]) - 1e-5 * Math.abs(Number(relaxed[1])));
    log = log.slice(-10_000);
  });
  const cancel = deadline.onStop(() => {
    child.kill("SIGINT");
    setTimeout(() => child.kill("SIGKILL"), GRACE_MS).unref();
  });
  return new Promise<string>((resolve, reject) => child.on("error", reject).on("close", () => resolve(log))).finally(
    cancel,
  );
}
