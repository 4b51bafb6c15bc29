import { defineCommand } from "./command.js";
import { FILE, flagsFor, JSON_OPTION } from "./options.js";
import { loadInstance, printJson } from "./terminal.js";

const TITLES: Readonly<Record<string, string>> = {
  edgeSize: "edge size",
  vertexDegree: "vertex degree",
  dilworth: "Dilworth number",
  neighborhoodDiversity: "neighbourhood diversity",
  kernelBound: "bound 2 * alpha * Dilworth",
};

export const statsCommand = defineCommand(
  "stats <file>",
  "Print sizes and distributions",
  {
    file: FILE,
    dilworth: { type: "boolean", describe: "Add the Dilworth number of the incidence graph, and the kernel bound" },
    ...flagsFor("read"),
    ...JSON_OPTION,
  },
  async (flags) => {
    const { dilworthStats, instanceStats } = await import("../analysis/stats.js");
    const { instance, reading } = await loadInstance(flags.file, flags);
    const stats = { ...instanceStats(instance), ...(flags.dilworth && dilworthStats(instance)) };
    if (flags.json) return printJson({ ...stats, reading, warnings: instance.warnings });
    for (const [key, value] of Object.entries(stats)) {
      const text =
        typeof value === "number"
          ? value
          : `min ${value.min}, median ${value.median}, mean ${value.mean.toFixed(2)}, max ${value.max}`;
      console.log(`${(TITLES[key] ?? key).padEnd(28)}${text}`);
    }
  },
);
