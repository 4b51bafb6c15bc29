import { join } from "node:path";
import { writeInstance } from "../host/node/files/write-instance.js";
import { packageFile } from "../host/node/paths.js";
import { adjustInstance } from "../instance/adjust.js";
import { figure, paperSizeGirg, ratio, type Section, shown, type Target } from "./section.js";
import { peakMemory, race, runProgram } from "./timing.js";

export const cold: Section = {
  title: "The whole command",
  method:
    "Milliseconds from starting the process to its end, on a plain .hgr file for `multihit solve` and an LP file for `cbc`.",
  async run(setting) {
    const { name, instance } = await paperSizeGirg(setting);
    const [hgr, lp, solution] = ["cold.hgr", "cold.lp", "cold.sol"].map((file) => join(setting.scratch, file));
    await writeInstance(hgr, instance);
    const rows = [];
    const targets: Target[] = [];
    for (const alpha of [1, 3, 10]) {
      await writeInstance(lp, adjustInstance(instance, { alpha }));
      const args = [packageFile("dist/cli/main.js"), "solve", hgr, "--alpha", String(alpha)];
      const cbc = setting.hasCbc ? () => runProgram("cbc", [lp, "solve", "solution", solution]) : undefined;
      const times = await race(
        { node: () => runProgram(process.execPath, ["-e", ""]), ours: () => runProgram(process.execPath, args), cbc },
        2 * setting.rounds,
      );
      const gain = ratio(times.cbc, times.ours);
      rows.push([
        name,
        alpha,
        shown(times.node),
        shown(times.ours),
        Math.round(peakMemory(args).megabytes),
        shown(times.cbc),
        figure(gain),
      ]);
      const overNode = ratio(times.ours, times.node);
      if (alpha === 1) targets.push({ what: `multihit / Node alone, on ${name}`, value: overNode, atMost: 2 });
      targets.push({ what: `cbc / multihit, cold, on ${name} at alpha ${alpha}`, value: gain, atLeast: 1 });
    }
    return {
      header: ["instance", "alpha", "Node alone", "multihit", "its peak MB", "cbc", "cbc / multihit"],
      rows,
      targets,
    };
  },
};
