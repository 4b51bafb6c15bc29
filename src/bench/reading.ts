import { statSync } from "node:fs";
import { join } from "node:path";
import { dilworthStats } from "../analysis/stats.js";
import { readInstance } from "../formats/read.js";
import { generateGirg } from "../generators/girg.js";
import { writeInstance } from "../host/node/files/write-instance.js";
import { writeLines } from "../host/node/files/write-lines.js";
import { packageFile } from "../host/node/paths.js";
import { secondsSince } from "../support/deadline.js";
import { Random } from "../support/random.js";
import { figure, paperSizeGirg, type Section } from "./section.js";
import { peakMemory, race, timeOnce } from "./timing.js";

/** Made-up rows in the layout of NCI's GI50.csv: each compound on 60 of 160 cell lines. */
function* gi50Lines(bytes: number): Generator<string> {
  const random = new Random(1);
  yield "RELEASE_DATE,EXPID,PREFIX,NSC,CONCENTRATION_UNIT,LOG_HI_CONCENTRATION,PANEL_NUMBER,CELL_NUMBER,PANEL_NAME,CELL_NAME,PANEL_CODE,COUNT,AVERAGE,STDDEV";
  for (let row = 0, written = 0; written < bytes; row++) {
    const [compound, cell] = [Math.floor(row / 60) % 57_000, random.uniform() < 0.98 ? row % 60 : random.below(160)];
    const average = (-4 - Math.exp(random.normal() - 1)).toFixed(4);
    const line = `20210223,0001MD02,S,${100_000 + compound},M,-4.0000,1,${cell},Non-Small Cell Lung Cancer,SYN-${cell},LNS,1,${average},0.0000`;
    written += line.length + 1;
    yield line;
  }
}

export const reading: Section = {
  title: "Reading and statistics",
  method:
    "The .hgr file is read warm, from the page cache. The table is generated in the layout of `GI50.csv` and read by a fresh `multihit stats`.",
  async run(setting) {
    const { scratch, quick, rounds } = setting;
    const [hgr, table] = ["read.hgr", "GI50.csv"].map((name) => join(scratch, name));
    await writeInstance(hgr, generateGirg({ stations: quick ? 200_000 : 1_000_000 }));
    const hgrSeconds = ((await race({ hgr: () => readInstance(hgr) }, rounds)).hgr?.median ?? NaN) / 1000;
    await writeLines(table, gi50Lines(quick ? 2e7 : 4e8));
    const started = performance.now();
    const peak = peakMemory([packageFile("dist/cli/main.js"), "stats", table]).megabytes;
    const tableSeconds = secondsSince(started);
    const [hgrSize, tableSize] = [hgr, table].map((file) => statSync(file).size / 1e6);
    const girg = await paperSizeGirg(setting);
    const dilworthSeconds = (await timeOnce(() => dilworthStats(girg.instance))) / 1000;
    return {
      header: ["task", "MB", "seconds", "MB a second", "peak MB"],
      rows: [
        ["PACE .hgr", ...[hgrSize, hgrSeconds, hgrSize / hgrSeconds, NaN].map(figure)],
        ["GI50.csv", ...[tableSize, tableSeconds, tableSize / tableSeconds, peak].map(figure)],
        [`Dilworth number of ${girg.name}`, ...[NaN, dilworthSeconds, NaN, NaN].map(figure)],
      ],
      targets: [
        { what: ".hgr, MB a second", value: hgrSize / hgrSeconds, atLeast: 100 },
        { what: `seconds for a ${figure(tableSize)} MB GI50.csv`, value: tableSeconds, atMost: 60 },
        { what: "peak MB for it", value: peak, atMost: 1024 },
        { what: `seconds for the Dilworth number of ${girg.name}`, value: dilworthSeconds, atMost: 10 },
      ],
    };
  },
};
