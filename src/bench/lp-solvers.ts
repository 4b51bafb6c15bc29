import { reduce } from "../api.js";
import { generateGirg } from "../generators/girg.js";
import { generateScreen } from "../generators/screen.js";
import { LpSolvers, pricesByJavaScript, tableauCells } from "../host/node/mip/lp-solvers.js";
import { keepAll } from "../reduce/deletion-pass.js";
import { PushedDemands } from "../reduce/lp/pushed-demands.js";
import { settleCheaply } from "../reduce/lp/rule.js";
import { groupBy } from "../support/arrays.js";
import { figure, ratio, type Section, shown } from "./section.js";
import { race, runProgram } from "./timing.js";

const PER_SIZE = 10;

export const lpSolvers: Section = {
  title: "LP solvers",
  method: `Milliseconds for one of the LP rule's LPs that no cheap bound settles, over up to ${PER_SIZE} of each size, from both studies after MD.`,
  async run({ rounds }) {
    const lps = [];
    for (const instance of [
      generateGirg(),
      generateScreen().toInstance(),
      generateScreen({ compounds: 3000 }).toInstance(),
    ]) {
      for (const alpha of [3, 5, 10, 20, 40]) {
        const { kernel } = await reduce(instance, { alpha, rules: ["md"] });
        const [pushed, { edgeKept }] = [new PushedDemands(kernel), keepAll(kernel)];
        for (const [edge, demand] of kernel.demands.entries()) {
          const inside = pushed.into(edge, edgeKept);
          if (settleCheaply(inside, demand) === undefined) lps.push(inside);
        }
      }
    }
    const solvers = new LpSolvers();
    const rows = [];
    for (const [power, all] of [...groupBy(lps, (lp) => Math.ceil(Math.log(tableauCells(lp)) / Math.log(4)))].sort(
      ([a], [b]) => a - b,
    )) {
      if (power > 8) continue;
      const some = all.slice(0, PER_SIZE);
      let turn = 0;
      const next = (): (typeof some)[number] => some[turn++ % some.length];
      const times = await race(
        { script: () => pricesByJavaScript(next()), highs: () => solvers.pricesByHighs(next()) },
        rounds,
      );
      rows.push([
        4 ** power,
        some.length,
        shown(times.script),
        shown(times.highs),
        figure(ratio(times.highs, times.script)),
      ]);
    }
    solvers.dispose();
    const load = (code: string): string =>
      runProgram(process.execPath, [
        "-e",
        `const t = performance.now(); ${code}.then(() => console.log(Math.round(performance.now() - t) + " ms"))`,
      ]).stdout.trim();
    const [script, highs] = ["javascript-lp-solver", "highs"].map((name) => JSON.stringify(import.meta.resolve(name)));
    const note = `In a fresh process, loading takes ${load(`import(${script})`)} for javascript-lp-solver and ${load(`import(${highs}).then((m) => m.default())`)} for HiGHS.`;
    return {
      header: ["tableau cells, up to", "LPs", "javascript-lp-solver", "HiGHS, reused", "HiGHS / javascript-lp-solver"],
      rows,
      targets: [],
      note,
    };
  },
};
