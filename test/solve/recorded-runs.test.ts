// Work is counted, so a seeded run on one thread repeats exactly. A change that should not touch the search must leave these
// records as they are. After one that should, `npm test -- -u recorded-runs` writes them anew.
import { existsSync } from "node:fs";
import { expect, it, onTestFinished, vi } from "vitest";
import { generateShape, SHAPE_NAMES } from "../../src/generators/shapes.js";
import { readInstance, solve } from "../../src/index.js";
import { Scheduler } from "../../src/solve/portfolio/scheduler.js";
import { isThorough } from "../helpers/effort.js";
import { sharedFile } from "../helpers/shared-data.js";

const MOST_WORK = 2e8;
const FILES = Object.entries({
  hard: "exact_004.hgr exact_031.hgr exact_049.hgr exact_070.hgr exact_091.hgr scpb1.txt scpnre2.txt scpcyc08.txt",
  families:
    "stn45.hgr frb30-15-1.hgr MANN_a27.json Grids_18.json T1_250_750_0.json seymour.hgr ce-exact049.hgr belfast-tuple4.json manchester-tuple2.json tasmania-30pct.json",
}).flatMap(([folder, names]) => names.split(" ").map((name) => `${folder}/${name}.gz`));

/** The value, the bound and the work of a run that stops after the same work on any machine. */
async function recordOf(name, instance) {
  const [stop, { takeTurn }] = [new AbortController(), Scheduler.prototype];
  let work = 0;
  const turns = vi.spyOn(Scheduler.prototype, "takeTurn").mockImplementation(async function () {
    const before = this.work;
    const hasRun = await takeTurn.call(this);
    work += this.work - before;
    if (work > MOST_WORK) stop.abort();
    return hasRun;
  });
  onTestFinished(() => turns.mockRestore());
  const { status, objective, lowerBound } = await solve(instance, { threads: 1, seed: 7, signal: stop.signal });
  turns.mockRestore();
  return `${[name, status, objective, lowerBound, Math.round(work)].join("\t")}\n`;
}

it("runs on generated instances repeat their records", async () => {
  let records = "";
  for (const shape of SHAPE_NAMES) records += await recordOf(shape, generateShape(shape, { vertices: 900 }));
  await expect(records).toMatchFileSnapshot("../fixtures/recorded-runs/generated.tsv");
});

it.skipIf(!isThorough || !FILES.every((file) => existsSync(sharedFile(`../${file}`))))(
  "and so do those on real files",
  async () => {
    let records = "";
    for (const file of FILES) records += await recordOf(file, await readInstance(sharedFile(`../${file}`)));
    await expect(records).toMatchFileSnapshot("../fixtures/recorded-runs/real.tsv");
  },
);
