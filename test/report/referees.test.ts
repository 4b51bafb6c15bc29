// What a referee looks for: one table of claims, profiles, the spread over seeds, and LaTeX.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { Store } from "../../src/harness/store.js";
import { readStudy } from "../../src/harness/study.js";
import { drawFolder } from "../../src/report/draw.js";
import { escaped } from "../../src/report/latex.js";
import { profileOf } from "../../src/report/profile.js";
import { summarise } from "../../src/report/summary.js";
import { scratchFile, scratchFolder } from "../helpers/command.js";
import { lacksProgram } from "../helpers/programs.js";
import { drawn, instance, results } from "../helpers/results.js";
import { readCsv, studyIn } from "../helpers/studies.js";

const taking = (solve) => ({ seconds: { reduce: 0, solve } });
const read = (...path) => readFileSync(join(...path), "utf8");

it("a report opens with the paper and has each claim once, then its figures, then the benchmarks", async () => {
  const folder = scratchFolder();
  const configs = ["none", "kernel-cpu", "kernel-gpu", "md+lp+fe"];
  const screen = { paper: "cancer", configs, instances: [instance("s", { origin: "synthetic" })] };
  const studies = {
    a: results(
      { version: 2, configs: ["multihit", "scip"], cases: [{ instance: "x", alpha: 1 }], note: "We tuned on it." },
      () => ({}),
    ),
    b: results(screen, ({ config }) => taking(config.name === "none" ? 7 : 1)),
    c: results({ ...screen, solver: "cbc" }, ({ config }) => taking(config.name === "none" ? 2 : 1)),
    d: results({ paper: "girg", configs, instances: [instance("g", { origin: "girg" })] }, ({ config }) =>
      config.name === "kernel-gpu" ? { kernel: { vertices: 1, edges: 1 } } : {},
    ),
  };
  for (const [name, made] of Object.entries(studies)) await new Store(join(folder, name)).writePacked(made);
  const page = read(await drawFolder(folder, () => {})).replaceAll("&#39;", "'");
  const order = ["<h1>Serial and parallel", "René van Bevern", "What was run", "<dt>CBC:", "The paper's claims"]
    .concat(["The paper's figures", "<svg", "The solver's benchmarks", "We tuned on it.", "<dt>SCIP:"])
    .map((words) => page.indexOf(words));
  expect(order).not.toContain(-1);
  expect(order).toEqual(order.toSorted((a, b) => a - b));
  expect(page.match(/<dt>CBC:|class="claims"/g)).toHaveLength(2);
  const rows = page
    .match(/class="claims".*?<tbody>\n(.*?)\n<\/tbody>/s)[1]
    .split("</tr>\n")
    .map((row) => Array.from(row.matchAll(/<td>(.*?)<\/td>/gs), ([, cell]) => cell));
  expect(new Set(rows.map(([claim]) => claim)).size).toBe(rows.length);
  // One kind of data that refutes a claim about all instances decides it.
  expect(rows[0].slice(2)).toEqual([
    "equal sizes in 1 of 1 pairs of runs",
    "equal sizes in 0 of 1 pairs of runs",
    "Yes: ✗ ours differs",
  ]);
  expect(rows.find(([claim]) => claim.startsWith("KernelCPU speeds")).slice(2)).toEqual([
    "2 (2 to 2), with CBC\n(like the paper)",
    "",
    "No: it needs the paper's data",
  ]);
  expect(read(folder, "latex/claims.tex")).toContain("KernelCPU speeds the solver up");
});

it("a solver that ran is not listed again from the reference table", async () => {
  const cases = [
    { instance: "x", alpha: 1, group: "g", peer: "CBC", peerValue: 3 },
    { instance: "y", alpha: 1, group: "h", peer: "Rival", peerValue: 3 },
  ];
  const folder = await drawn(
    results({ version: 2, configs: ["multihit", "cbc"], instances: [instance("x"), instance("y")], cases }, () => ({})),
  );
  expect(readCsv(join(folder, "groups.csv")).map(({ group, config }) => `${group} ${config}`)).toEqual([
    "g multihit",
    "g cbc",
    "h multihit",
    "h cbc",
    "h Rival (table)",
  ]);
  expect(read(folder, "report.html")).not.toContain("CBC (table)");
});

it("a profile counts the cases within each factor of the fastest, and never one without a proof", () => {
  const seconds = { none: { w: 1, x: 8, y: 2 }, "md+dp": { w: 2, x: 2, y: 2, z: 5 } };
  const made = results(
    { configs: ["none", "md+dp"], instances: [..."vwxyz"].map((name) => instance(name)) },
    ({ config, instance }) => {
      const time = seconds[config.name][instance.name];
      return time ? taking(time) : { state: "timed-out" };
    },
  );
  expect(profileOf(made).map((step) => Object.values(step).join(" "))).toEqual([
    "none 1 0.4",
    "none 4 0.6",
    "md+dp 1 0.6",
    "md+dp 2 0.8",
  ]);
});

const seeded = (kind, seed) => instance(`${kind} seed=${seed}`, { seed });

it("gives the spread over the seeds as intervals and as bands", async () => {
  const instances = [1, 2].flatMap((seed) => [seeded("small", seed), seeded("large", seed)]);
  const folder = await drawn(
    results({ configs: ["none", "md+dp"], instances, alphas: [1, 2] }, ({ config, instance: { seed } }) =>
      config.name === "none" ? taking(6) : { ...taking(seed), kernel: { vertices: 10 * seed, edges: 3 * seed } },
    ),
  );
  expect(readCsv(join(folder, "summary.csv"))[1]).toMatchObject({
    seeds: "2",
    ...{ edges_left_percent_low: "30", edges_left_percent_high: "60" },
    ...{ total_seconds: "6", total_seconds_low: "4", total_seconds_high: "8" },
    ...{ speedup: "4", speedup_low: "3", speedup_high: "6" },
  });
  expect(read(folder, "report.html")).toContain("<td>12 [8, 16]</td><td>4 [3, 6]</td>");
  expect(read(folder, "speedup.svg").match(/class="mark-area/g)).toHaveLength(4);
});

it("gives no spread where the seeds belong to different instances", () => {
  const made = results({ configs: ["none"], instances: [seeded("small", 1), seeded("large", 2)] }, () => ({}));
  expect(summarise(made).rows[0].bySeed).toEqual([]);
});

it("a study that asks for it has the Dilworth number and the bound beside each kernel", async () => {
  const study = studyIn({ instances: ["x.json"], configs: ["md+se"], dilworth: true });
  // In a triangle no two of the three vertices and three edges are comparable.
  scratchFile("x.json", JSON.stringify({ edges: [[..."ab"], [..."bc"], [..."ac"]], demands: [1, 2, 1] }), study.cwd);
  await study.run();
  for (const table of ["runs", "summary"])
    expect(readCsv(join(study.cwd, `out/${table}.csv`))).toMatchObject([{ dilworth: "6", kernel_bound: "24" }]);
});

const HOSTILE = '[a]*_b&c%d#e$f{g}h~i^j\\input{x}<|>"`\néßő字😀';

it("LaTeX gets users' names as text", () => {
  expect(escaped("[50%] a_b & \\end{x}\n\né")).toBe("{[}50\\%] a\\_b \\& \\textbackslash{}end\\{x\\} é");
  expect(escaped("^^5c 字")).toBe(
    "\\textasciicircum{}\\textasciicircum{}5c \\ifdefined\\Umathchar 字\\else{[}U+5B57]\\fi{}",
  );
});

it.skipIf(lacksProgram("pdflatex"))("the LaTeX compiles, whatever the names hold", async () => {
  const alphas = Array.from({ length: 15 }, (_, at) => at + 1);
  const made = results(
    { paper: "girg", title: HOSTILE, configs: ["none", { name: HOSTILE }], instances: [instance(HOSTILE)], alphas },
    ({ alpha }) =>
      alpha === 2 ? { state: "timed-out", message: HOSTILE } : { rules: { [HOSTILE]: { count: 1, seconds: 1 } } },
  );
  const cwd = join(await drawn(made), "latex");
  const { stdout } = await promisify(execFile)(
    "pdflatex",
    ["-halt-on-error", "-interaction=nonstopmode", "tables.tex"],
    { cwd },
  );
  expect(stdout).toMatch(/summary\.tex.*Output written on tables\.pdf/s);
});

it("a study sweeps the threads, and its report plots the speed-up of the cases that all of them prove", async () => {
  const file = scratchFile(
    "s.json",
    JSON.stringify({ instances: ["x"], configs: [{ name: "m", threads: [4, 1] }, "none"] }),
  );
  const { configs } = await readStudy(file);
  expect(configs.slice(0, 2)).toEqual([
    { name: "m-4", threads: 4 },
    { name: "m-1", threads: 1 },
  ]);
  expect((await readStudy(file, { configs: ["m-4"] })).configs).toEqual([configs[0]]);
  const seconds = { a: [8, 1], b: [4, 2], c: [9, undefined] };
  const folder = await drawn(
    results(
      { configs, instances: Object.keys(seconds).map((name) => instance(name)) },
      ({ instance: { name }, config }) => {
        const time = seconds[name][Number(config.threads === 4)];
        return time ? taking(time) : { state: "timed-out" };
      },
    ),
  );
  const rows = readCsv(join(folder, "threads.csv")).filter(({ config }) => config === "m-4");
  expect(rows.map(({ against, speedup }) => `${against} ${speedup}`)).toEqual(["m-1 8", "m-1 2", "m-1 "]);
  expect(read(folder, "report.html")).toMatch(/a run had only 1 of.*m-4: 4 times sooner/s);
});
