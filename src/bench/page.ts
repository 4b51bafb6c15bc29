import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { writeLines } from "../host/node/files/write-lines.js";
import { packageFile } from "../host/node/paths.js";
import { median } from "../support/arrays.js";
import { dataTable } from "./data-table.js";
import { besideData, figure, type Section } from "./section.js";
import { longLines } from "./tables.js";
import { runProgram, timeOnce } from "./timing.js";

const PAGE = packageFile("dist/page/page.html");
/** About 100 MB. */
const LARGE_ROWS = 6_500_000;
const ROADS = 3;
const MOST_SECONDS = 10;

/** Milliseconds from picking the file until this shows, and the longest that the page did not answer meanwhile. */
async function inPage(browser: Browser, path: string, selector: string): Promise<{ total: number; stall: number }> {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(PAGE).href);
  const clock = await page.evaluateHandle(() => {
    const state = { last: performance.now(), stall: 0 };
    setInterval(() => {
      state.stall = Math.max(state.stall, performance.now() - state.last);
      state.last = performance.now();
    }, 20);
    return state;
  });
  const total = await timeOnce(async () => {
    await page.setInputFiles("input[type=file]", path);
    await page.waitForFunction((wanted) => document.querySelector(wanted), selector, { polling: 10, timeout: 300_000 });
  });
  const stall = await clock.evaluate((state) => state.stall);
  await page.close();
  return { total, stall };
}

const command = (...args: string[]): unknown =>
  runProgram(process.execPath, [packageFile("dist/cli/main.js"), ...args]);

export const page: Section = {
  title: "The page",
  method: `Milliseconds in Chromium from picking a file to the proof, beside the whole command on one thread, for the first ${ROADS} road networks that take it from 1 to ${MOST_SECONDS} s. For a large table, to the first answer, beside \`stats\`. A stall is the longest that the page did not answer.`,
  async run(setting) {
    if (spawnSync("chromium", ["--version"]).status !== 0) return "Chromium is not installed";
    const browser = await (await import("./browser.js")).launchOffline();
    const hard = besideData(setting, "hard");
    const [rows, ratios] = [[] as (string | number)[][], [] as number[]];
    try {
      for (const { file } of dataTable(hard, "reference.tsv").filter(({ group }) => group === "road")) {
        const path = join(hard.data as string, file);
        const solve = (): Promise<number> =>
          timeOnce(() => command("solve", path, "--threads", "1", "--time-limit", `${MOST_SECONDS}`));
        const first = ratios.length < ROADS ? await solve() : 0;
        if (first < 1000 || first > 1000 * MOST_SECONDS) continue;
        const [visits, runs] = [[await inPage(browser, path, ".optimal")], [first]];
        for (let round = 1; round < Math.min(3, setting.rounds); round++) {
          runs.push(await solve());
          visits.push(await inPage(browser, path, ".optimal"));
        }
        const [total, own] = [median(visits.map((visit) => visit.total)), median(runs)];
        ratios.push(total / own);
        rows.push([file, ...[total, own, total / own, visits[0].stall].map(figure)]);
      }
      const table = join(setting.scratch, "large.csv");
      await writeLines(
        table,
        longLines(LARGE_ROWS, (edge, vertex) => `e${edge},v${vertex}`),
      );
      const [{ total, stall }, own] = [
        await inPage(browser, table, "progress"),
        await timeOnce(() => command("stats", table)),
      ];
      rows.push([
        `a table of ${Math.round(statSync(table).size / 1e6)} MB`,
        ...[total, own, total / own, stall].map(figure),
      ]);
      return {
        header: ["file", "page", "command", "page / command", "stall"],
        rows,
        targets: [
          {
            what: "page / command on a road network, worst row",
            value: ratios.length > 0 ? Math.max(...ratios) : NaN,
            atMost: 1.5,
          },
          { what: "the page's longest stall / its time, on a large table", value: stall / total, atMost: 0.05 },
        ],
        note: `The page has ${figure(statSync(PAGE).size / 1e6)} MB.`,
      };
    } finally {
      await browser.close();
    }
  },
};
