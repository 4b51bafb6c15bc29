import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

/** Ends a process that leads its own group, and whatever it started. Windows has no groups, so there only itself. */
export function killGroup(leader: number): void {
  try {
    process.kill(process.platform === "win32" ? leader : -leader, "SIGKILL");
  } catch {
    // It has ended already.
  }
}

/** The resident memory of all processes of a group. */
export function groupMegabytes(leader: number): number {
  const kilobytes = process.platform === "linux" ? linuxKilobytes(leader) : psKilobytes(leader);
  return kilobytes.reduce((a, b) => a + b, 0) / 1024;
}

function linuxKilobytes(leader: number): number[] {
  return readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => {
      try {
        const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
        // The name before them may hold spaces; then come state, parent and group.
        if (Number(stat.slice(stat.lastIndexOf(")") + 2).split(" ")[2]) !== leader) return 0;
        return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
      } catch {
        return 0;
      }
    });
}

function psKilobytes(leader: number): number[] {
  const rows = execFileSync("ps", ["-A", "-o", "pgid=,rss="], { encoding: "utf8" }).trim().split("\n");
  return rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .map(([group, resident]) => (group === leader ? resident : 0));
}
