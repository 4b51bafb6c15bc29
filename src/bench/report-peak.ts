// Loaded into a measured process. On Linux maxRSS starts at the size of the parent, so the kernel's own mark is read.
import { readFileSync } from "node:fs";

process.on("exit", () => {
  const mark =
    process.platform === "linux" ? /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1] : undefined;
  console.error(`peak ${mark ?? process.resourceUsage().maxRSS}`);
});
