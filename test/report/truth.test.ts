// The report says only what is so, and is fair to the other solvers.

import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { modelTag } from "../../src/formats/write/mip.js";
import { dialectOf } from "../../src/harness/outside/dialects.js";
import { packageFile } from "../../src/host/node/paths.js";
import { createInstance } from "../../src/index.js";
import { judgeClaims } from "../../src/report/claims.js";
import { summarise } from "../../src/report/summary.js";
import { scratchFile } from "../helpers/command.js";
import { lacksProgram } from "../helpers/programs.js";
import { drawn, instance, results } from "../helpers/results.js";
import { readCsv, scripted, studyIn } from "../helpers/studies.js";

const read = (...path) => readFileSync(join(...path), "utf8").replaceAll("&#39;", "'");
const claimIn = (made, start) => judgeClaims(summarise(made)).find(({ claim }) => claim.statement.startsWith(start));
const leaving = (edges, vertices = 20) => ({ kernel: { vertices, edges } });
const recordsOf = (study) => Object.values(study.records()).map((text) => JSON.parse(text));

it("passes no verdict on alphas that did not run, and says which did", async () => {
  const at = (alphas, last = 3) =>
    results({ paper: "cancer", configs: ["md+dp"], alphas }, ({ alpha }) => leaving(5, alpha <= last ? 3 : 20));
  const all = Array.from({ length: 60 }, (_, step) => step + 1);
  expect([at([1, 5]), at([1, 5], 9), at(all)].map((made) => claimIn(made, "Without FE"))).toMatchObject([
    { ours: "α = 1; only α = 1, 5 ran", agrees: undefined },
    { agrees: false },
    { ours: "α = 1-3", agrees: true },
  ]);
  const page = read(await drawn(at([1, 5])), "report.html");
  expect(page).toMatch(/<td>α = 1; only α = 1, 5 ran<\/td><td>No: it needs [^<]*all alphas/);
  expect(page).toContain("ran only α = 1, 5 of the paper's 1-60");
});

it("pairs two series by alpha", () => {
  const made = results({ paper: "cancer", configs: ["md+se", "md+dp"], alphas: [1, 2, 3] }, ({ alpha, config }) =>
    config.name === "md+se"
      ? { ...leaving(3 * alpha), ...(alpha === 1 && { state: "timed-out" }) }
      : { ...leaving(3 * alpha - 1), ...(alpha === 3 && { state: "timed-out" }) },
  );
  expect(claimIn(made, "DP deletes").ours).toBe("up to 10 points");
});

it("opens with the outcome, leads with the paper's figures, links them from their claims, and names the card", async () => {
  const configs = ["none", "md+se", "md+dp", "kernel-cpu", "kernel-gpu"];
  const folder = await drawn(
    results({ paper: "girg", configs, instances: [instance("g", { origin: "girg" })] }, ({ config }) =>
      config.name === "kernel-gpu" ? { device: { name: "Card 9", kind: "gpu" } } : {},
    ),
  );
  const page = read(folder, "report.html");
  expect(page).toMatch(
    /Of the paper's 12 claims, 1 holds here, 0 fail, and 11 cannot be judged: \d+ need .*No data here are real.*What was run/s,
  );
  expect(page).toContain("these curves coincide: MD+SE and MD+DP");
  expect(Array.from(page.matchAll(/<figure id="(.*?)"/g), ([, id]) => id)).toEqual(["figure-3", "figure-4"]);
  expect(page).toMatch(/<a href="#figure-3">.*Card 9/s);
});

describe("against outside solvers", () => {
  const contest = (outcome, more = {}) =>
    results(
      {
        version: 3,
        configs: ["multihit", "scip"],
        instances: [instance("x", more)],
        cases: [{ instance: "x", alpha: 1, ...(more.budget && { hasBudget: true }) }],
      },
      ({ config }) => outcome(config.name === "scip"),
    );

  it("says beside the times what they include, and names the cases that we lose", async () => {
    const folder = await drawn(contest((isPeer) => ({ seconds: { reduce: 0, solve: isPeer ? 1 : 4 } })));
    for (const file of ["report.html", "ratio.svg", "profile.svg", "latex/tables.tex"])
      expect(read(folder, file)).toContain("include starting and reading");
    expect(read(folder, "report.html")).toMatch(/The cases that we lose.*scip: a proof in 1 s against our 4 s/s);
  });

  it("gives a budget's bound and gap their right sense", async () => {
    const folder = await drawn(
      contest((isPeer) => ({ state: "timed-out", covered: isPeer ? 71 : 100, coveredBound: 120 }), { budget: 2 }),
    );
    expect(readCsv(join(folder, "cases.csv"))[1]).toMatchObject({
      upper_bound: "120",
      gap_percent: "29",
    });
    expect(read(folder, "report.html")).not.toMatch(/lower bound|above the best known/);
    expect(read(folder, "gap.svg")).toContain("worse than the best known");
  });

  it("takes off a bound only what that solver's digits leave open", () => {
    const { readLine } = dialectOf({ format: "lp" }, createInstance({ edges: [["a"]], weights: { a: 0.0125 } }));
    const lines = ["  Dual bound        0.01", "Dual Bound         : +1.00000000000000e-02", "Lower bound:  0.010"];
    expect(lines.map((line) => Number(readLine(line).bound.toPrecision(6)))).toEqual([0.01, 0.01, 0.009]);
  });

  it.each([
    ["  Dual bound 1.4999", 1.4999, false],
    ["", 1.49985, false],
    ["  Dual bound 1.5", 1.5, true],
  ])("credits a user's HiGHS that logs %j with its real bound", async (log, bound, isProof) => {
    const data = { edges: [["a"]], weights: { a: 1.5 } };
    const answer = `Model status\nOptimal\n\n# Primal solution values\nFeasible\n# Columns 1\nx1_${modelTag(createInstance(data))} 1\n`;
    const { command } = scripted(
      "own",
      `console.log("${log}"); fs.writeFileSync(process.argv[1], ${JSON.stringify(answer)})`,
    );
    const study = studyIn({
      instances: ["x.json"],
      configs: [{ name: "own", format: "lp", command: [...command, "{solution}"] }],
    });
    scratchFile("x.json", JSON.stringify(data), study.cwd);
    await study.run();
    const [{ lowerBound, objective }] = recordsOf(study);
    expect([Number(lowerBound.toPrecision(6)), lowerBound === objective]).toEqual([bound, isProof]);
  });

  it.each(["cbc", "highs", "scip"].filter((name) => !lacksProgram(name)))(
    "scales tiny weights for %s, which leaves nothing behind",
    async (name) => {
      const study = studyIn({ instances: [packageFile("test/fixtures/cases/tiny-weights.json")], configs: [name] });
      await study.run();
      expect(recordsOf(study)).toMatchObject([{ state: "finished", objective: 5.8e-6, lowerBound: 5.8e-6 }]);
      expect(readdirSync(study.cwd)).toEqual(["out", "study.json"]);
    },
  );
});

it("marks a refuted run in every table, and gives it no speed-up", async () => {
  const folder = await drawn(
    results({ configs: ["none", "md+dp"], alphas: [1, 2] }, ({ config }) =>
      config.name === "none" ? {} : { objective: 4, rules: { md: { count: 1, seconds: 0 } } },
    ),
  );
  expect(readCsv(join(folder, "summary.csv"))[1]).toMatchObject({ status: "1 refuted", speedup: "" });
  expect([
    readCsv(join(folder, "runs.csv")).filter(({ state }) => state === "refuted").length,
    readCsv(join(folder, "rules.csv"))[0].refuted,
  ]).toEqual([2, "1"]);
  for (const name of ["totals", "summary", "rules", "unfinished"])
    expect(read(folder, "latex", `${name}.tex`)).toContain("refuted");
});

it("the published report links tables, and only those that a clean clone has", () => {
  const folder = packageFile("results/published");
  const page = read(folder, "report.html");
  const paths = Array.from(page.matchAll(/href="([^#"]+)"/g), ([, path]) => join(folder, path));
  expect([paths.length > 0, paths.filter((path) => !existsSync(path)), page.includes("latex/")]).toEqual([
    true,
    [],
    false,
  ]);
  expect(spawnSync("git", ["check-ignore", ...paths], { cwd: folder, encoding: "utf8" }).stdout ?? "").toBe("");
});
