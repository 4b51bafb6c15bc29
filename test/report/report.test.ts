import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { claimsTable } from "../../src/report/claims.js";
import { drawFolder } from "../../src/report/draw.js";
import { findingsOf } from "../../src/report/findings.js";
import { summarise } from "../../src/report/summary.js";
import { offlineBrowser } from "../helpers/browser.js";
import { scratchFolder } from "../helpers/command.js";
import { isThorough } from "../helpers/effort.js";
import { lacksProgram } from "../helpers/programs.js";
import { drawn, instance, results } from "../helpers/results.js";
import { readCsv } from "../helpers/studies.js";

it("sums the medians over the instances, and gives no totals where a run did not finish", async () => {
  const shape = { configs: ["none", "md+dp", "md+se"], instances: [instance("x"), instance("y")], repetitions: 3 };
  const folder = await drawn(
    results(shape, ({ config, repetition, instance }) => {
      if (config.name === "md+se" && repetition === 2 && instance.name === "y") return { state: "timed-out" };
      return {
        seconds: config.name === "none" ? { reduce: 0, solve: [6, 50, 4][repetition - 1] } : { reduce: 0.5, solve: 1 },
      };
    }),
  );
  expect(readFileSync(join(folder, "summary.csv"), "utf8").split("\n")).toEqual([
    "alpha,config,vertices,edges,kernel_vertices,kernel_edges,objective,reduce_seconds,solve_seconds,total_seconds,speedup,total_seconds_min,total_seconds_max,status,solver,device,data" +
      ",dilworth,kernel_bound,seeds,vertices_left_percent_low,vertices_left_percent_high,edges_left_percent_low,edges_left_percent_high,total_seconds_low,total_seconds_high,speedup_low,speedup_high",
    "1,none,200,20,40,10,6,0,12,12,1,8,100,finished,highs,,2 files,,,,,,,,,,,",
    "1,md+dp,200,20,40,10,6,1,2,3,4,3,3,finished,highs,,2 files,,,,,,,,,,,",
    "1,md+se,200,20,,,,,,,,,,1 timed-out,highs,,2 files,,,,,,,,,,,",
    "",
  ]);
});

it("writes the columns that the paper's figures read", async () => {
  const folder = await drawn(
    results({ paper: "girg", configs: ["none", "md+dp", "kernel-cpu"] }, ({ config }) => ({
      seconds: { reduce: 0, solve: config.name === "none" ? 4 : 2 },
    })),
  );
  const sizes = (name, vertices, edges) => ({ [`num_vertices_${name}`]: vertices, [`num_edges_${name}`]: edges });
  const times = (name, seconds, factor) => ({ [`${name}_total_time`]: seconds, [`speed_up_factor_${name}`]: factor });
  expect(readCsv(join(folder, "big-girg.csv"), "\t")).toMatchObject([
    {
      demand: "1",
      identity_solve_time: "4",
      ...sizes("identity", "100", "10"),
      ...sizes("opencl", "20", "5"),
      ...sizes("worse", "nan", "nan"),
      ...sizes("opencl_fe", "nan", "nan"),
      ...sizes("lb_fe", "nan", "nan"),
      ...times("cpu", "2", "2"),
      ...times("opencl", "nan", "nan"),
      ...times("opencl_fe", "nan", "nan"),
    },
  ]);
});

describe("the verdict on KernelGPU's speed-up of more than 10", () => {
  const real = instance("GI50.zip", { vertices: 7124, edges: 152 });
  it.each([
    ["holds", /paper's conditions/, real, "cbc", "gpu", 20],
    ["differs", /paper's conditions/, real, "cbc", "gpu", 5],
    ["cannot be judged here", /Ours agrees.*a CPU device/, real, "cbc", "cpu", 20],
    ["cannot be judged here", /not CBC/, real, "highs", "gpu", 20],
    ["cannot be judged here", /does not agree.*synthetic/, { ...real, origin: "synthetic" }, "cbc", "gpu", 5],
    ["cannot be judged here", /a subset/, instance("part.csv"), "cbc", "gpu", 20],
  ])("is %s: %s", (verdict, reason, screen, solver, kind, speedup) => {
    const made = results(
      { paper: "cancer", configs: ["none", "kernel-gpu"], instances: [screen], solver },
      ({ config }) =>
        config.name === "none" ? { seconds: { reduce: 0, solve: speedup } } : { device: { name: "d", kind } },
    );
    expect(
      claimsTable(summarise(made))
        .rows.find(([claim]) => claim.startsWith("KernelGPU speeds"))
        .slice(3),
    ).toEqual([verdict, expect.stringMatching(reason)]);
  });
});

it("judges a speed-up by its median, and not by its greatest value", () => {
  const made = results(
    { paper: "cancer", configs: ["none", "kernel-gpu"], alphas: [1, 2, 3], solver: "cbc" },
    ({ config, alpha }) => (config.name === "none" ? { seconds: { reduce: 0, solve: [2, 3, 50][alpha - 1] } } : {}),
  );
  expect(claimsTable(summarise(made)).rows.find(([claim]) => claim.startsWith("KernelGPU speeds"))).toEqual([
    expect.anything(),
    expect.anything(),
    "3 (2 to 50)",
    expect.anything(),
    expect.stringContaining("does not agree"),
  ]);
});

describe("the findings", () => {
  it("of a sweep give the speed-up and the kernel, and the page gives the claims, with an obstacle once", async () => {
    const made = results({ paper: "girg", configs: ["none", "md+dp+fe"], alphas: [1, 20] }, ({ config }) =>
      config.name === "none"
        ? { seconds: { reduce: 0, solve: 6 }, kernel: { vertices: 100, edges: 10 } }
        : { seconds: { reduce: 0.25, solve: 0.25 }, kernel: { vertices: 4, edges: 1 } },
    );
    expect(findingsOf(summarise(made))).toMatchObject({
      sentence: "MD+DP+FE is the fastest, 12 times as fast as HiGHS alone.",
      table: {
        rows: [
          ["MD+DP+FE", 1, 10],
          ["HiGHS alone", 12, 100],
        ],
      },
    });
    const page = readFileSync(join(await drawn(made), "report.html"), "utf8");
    const count = (words) => page.split(words).length - 1;
    expect(["the generator is a reconstruction", "(like the paper)", "(unlike the paper)"].map(count)).toEqual([
      1, 1, 3,
    ]);
    // None of these claims can be judged on such data.
    expect(page).not.toMatch(/[✓✗]/);
  });

  it("of a study under a time limit give the losses beside the wins", () => {
    const peer = (name, more) => ({ instance: name, alpha: 1, peer: "Rival", bestKnown: 3, ...more });
    const cases = [
      peer("x", { peerProofSeconds: 0.8 }),
      peer("y", { peerProofSeconds: 0.05 }),
      peer("z", { peerValue: 3 }),
      peer("w"),
    ];
    const made = results(
      { version: 2, configs: ["multihit"], instances: ["w", "x", "y", "z"].map((name) => instance(name)), cases },
      ({ instance }) =>
        instance.name === "z" ? { state: "timed-out", objective: 4 } : { seconds: { reduce: 0, solve: 0.1 } },
    );
    expect(findingsOf(summarise(made))).toMatchObject({
      sentence: "multihit proves the optimum of 3 of 4 cases, and Rival (table) 2.",
      table: { rows: [["Rival (table)", 4, 3, 2, "2× sooner", 1, 0, 1]] },
    });
  });

  it("of one solver alone count its proofs by group", () => {
    const instances = Object.entries({ x: "easy", y: "easy", z: "hard" });
    const made = results(
      {
        version: 2,
        configs: ["multihit"],
        instances: instances.map(([name]) => instance(name)),
        cases: instances.map(([name, group]) => ({ instance: name, alpha: 1, group })),
      },
      ({ instance }) => (instance.name === "z" ? { state: "timed-out", objective: 4 } : {}),
    );
    expect(findingsOf(summarise(made)).table.rows).toEqual([
      ["easy", 2, 2],
      ["hard", 1, 0],
    ]);
  });
});

it("the published tables, figures and report are what their records give, byte for byte", async () => {
  const [published, copy] = [
    packageFile(`results/published/${isThorough ? "" : "work"}`),
    join(scratchFolder(), "published"),
  ];
  cpSync(published, copy, { recursive: true });
  const derived = readdirSync(published, { recursive: true }).filter((path) => /\.(csv|svg|html)$/.test(path));
  expect(derived).toContain(isThorough ? "girg/speedup.svg" : "profile.svg");
  for (const path of derived) rmSync(join(copy, path));
  await drawFolder(copy, () => {});
  expect(derived.filter((path) => !readFileSync(join(copy, path)).equals(readFileSync(join(published, path))))).toEqual(
    [],
  );
});

it.skipIf(lacksProgram("chromium"))(
  "in a browser the page needs no network, fits a phone, and keeps users' text as text",
  async () => {
    const markup = `=<img src=x onerror="document.title='run'">&`;
    const folder = await drawn(
      results(
        {
          title: markup,
          paper: "girg",
          alphas: [1, 2],
          configs: ["none", { name: markup }],
          instances: [instance(markup)],
        },
        () => ({}),
      ),
    );
    expect(readCsv(join(folder, "summary.csv"))[1].config).toBe(`'${markup}`);
    const browser = await offlineBrowser();
    const page = await browser.newPage({ viewport: { width: 360, height: 700 } });
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    const url = pathToFileURL(join(folder, "report.html")).href;
    await page.goto(url);
    expect(requests).toEqual([url]);
    expect(await page.locator("img, script").count()).toBe(0);
    expect(await page.locator("h3").textContent()).toContain(markup);
    expect(await page.locator("section figure svg").count()).toBe(5);
    expect(await page.locator("header").textContent()).toContain(markup);
    expect(await page.locator("figure path > title").allTextContents()).toContain(`${markup}, α = 2: 50`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    const cells = await page.evaluate(() => {
      for (const details of document.querySelectorAll("details")) details.open = true;
      return Array.from(document.querySelectorAll("td:not(:empty)"), (cell) => ({
        right: cell.getBoundingClientRect().right,
        title: getComputedStyle(cell, "::before").content,
      }));
    });
    expect(Math.max(...cells.map(({ right }) => right))).toBeLessThanOrEqual(360);
    expect(cells.map(({ title }) => title).join()).toContain(`ours on ${markup.replaceAll('"', '\\"')}`);
    await page.goto(pathToFileURL(join(folder, "speedup.svg")).href);
    expect(await page.locator("img, parsererror").count()).toBe(0);
    expect(await page.locator("text").allTextContents()).toContain(`Data: ${markup}`);
  },
);
