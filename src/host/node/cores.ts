import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

let known: number | undefined;
let addressSpace: number | undefined;

function contentOf(...path: string[]): string {
  try {
    return readFileSync(join(...path), "latin1");
  } catch {
    return "";
  }
}

/** The CPU time that this process's control groups allow, in cores. Infinity without a quota. */
export function cpuQuota(root = "/"): number {
  let least = Infinity;
  for (const line of contentOf(root, "proc/self/cgroup").split("\n")) {
    const [, controllers, group] = /^\d+:([^:]*):(.*)/.exec(line) ?? [];
    if (controllers === undefined || !(controllers === "" || controllers.split(",").includes("cpu"))) continue;
    // A quota on any group above holds too, and a container sees its own group at the top.
    const names = group.split("/").filter(Boolean);
    for (let depth = 0; depth <= names.length; depth++) {
      const read = (file: string): string =>
        contentOf(root, "sys/fs/cgroup", controllers, ...names.slice(0, depth), file);
      const [quota, period] =
        controllers === "" ? read("cpu.max").split(" ") : [read("cpu.cfs_quota_us"), read("cpu.cfs_period_us")];
      if (Number(quota) > 0 && Number(period) > 0) least = Math.min(least, Number(quota) / Number(period));
    }
  }
  return least;
}

/** How many threads can work at once. Node 20 counts the machine's cores, whatever a container's quota. */
export function usableCores(): number {
  known ??= Math.max(1, Math.min(availableParallelism(), Math.round(cpuQuota())));
  return known;
}

/** What one thread's methods reserve together. V8 ends the whole process if a new thread finds no room. */
const THREAD_BYTES = { usual: 64e9, withoutTrapHandler: 8e9 };

/** How many threads a limit on the address space has room for. Infinity without one. */
export function threadsWithRoom(): number {
  addressSpace ??= Number(/^Max address space\s+(\d+)/m.exec(contentOf("/proc/self/limits"))?.[1] ?? Infinity);
  const flags = [...process.execArgv, process.env.NODE_OPTIONS].join(" ");
  const bytes = THREAD_BYTES[flags.includes("--disable-wasm-trap-handler") ? "withoutTrapHandler" : "usual"];
  return Math.max(1, Math.floor(addressSpace / bytes));
}
