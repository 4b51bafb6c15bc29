import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { dialectOf } from "../../src/harness/outside/dialects.js";
import { Trace } from "../../src/harness/trace.js";
import { scratchFile, scratchFolder } from "../helpers/command.js";
import { isThorough } from "../helpers/effort.js";
import { lacksProgram } from "../helpers/programs.js";
import { lettered, steinerTriples } from "../helpers/small-instances.js";
import { readCsv, scripted, shelled, studyIn, studyOfOneFile } from "../helpers/studies.js";

const FOR_EVER = "sleep 600 & wait";
const prints = (text) => `printf "${text}\\n"`;
const onSigterm = (answer) => `trap '${prints(answer)}; exit 0' TERM; ${FOR_EVER}`;
const IGNORES = "trap '' TERM; sleep 600";
const recordsByConfig = (study) =>
  Object.fromEntries(Object.values(study.records()).map((text) => [JSON.parse(text).config.name, JSON.parse(text)]));

it("asks for the answer at the limit, checks it, and kills a solver that goes on", async () => {
  const study = studyOfOneFile({
    limits: { seconds: 1.5, grace: 1 },
    configs: [
      shelled("answers", `${prints("c value 3")}; ${onSigterm("2\\n1\\n3")}`),
      { name: "wrapped", command: ["sh", "-c", 'sh -c "$0"; exit', onSigterm("1\\n2")] },
      shelled("ignores", IGNORES),
      shelled("answered before", `${prints("1\\n2")}; ${IGNORES}`),
      shelled("cut short", `${prints("2\\n1")}; ${IGNORES}`),
      shelled("lies", onSigterm("1\\n1")),
    ],
  });
  expect((await study.run(["--jobs", "2"])).status).toBe(0);
  const records = recordsByConfig(study);
  expect(records).toMatchObject({
    answers: { state: "timed-out", objective: 2 },
    wrapped: { state: "timed-out", objective: 1 },
    ignores: { state: "timed-out", message: "killed 1 s after the limit of 1.5 s; no answer" },
    "answered before": { state: "timed-out", objective: 1 },
    "cut short": { state: "timed-out", message: expect.stringContaining("the count is 2") },
    lies: { state: "wrong-answer" },
  });
  expect((await study.plot()).status).toBe(0);
  expect(records.answers.trace.map(([, value]) => value)).toEqual([3, 2]);
  expect([records.ignores.objective, records["cut short"].objective]).toEqual([undefined, undefined]);
  expect(study.summary()[0]).toMatchObject({ status: "1 timed-out", objective: "", total_seconds: "" });
  expect(readCsv(join(study.cwd, "out/cases.csv"))[0]).toMatchObject({ value: "2", gap_percent: "100" });
  expect((await study.run(["--dry-run", "--time-limit", "3"])).stderr).toContain(
    "not reused: the time limit has changed",
  );
});

it("fails on a bound above another config's solution", async () => {
  const configs = [shelled("right", prints("1\\n2")), shelled("boasts", `${prints("c bound 2")}; ${FOR_EVER}`)];
  expect(await studyOfOneFile({ configs, limits: { seconds: 1.5 } }).run()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("on x.hgr, boasts claims a bound of 2, above the solution of 1 that right found"),
  });
});

it("tells a MaxSAT solver's proof from its mere solution, and fills in the seed and the limit", async () => {
  const says = (name, text) => scripted(name, `console.log("${text}"); process.exit(10)`, { format: "wcnf" });
  const echo = scripted("echo", 'console.error(process.argv.slice(1).join("+")); process.exit(1)');
  const study = studyOfOneFile({
    limits: { seconds: 30 },
    configs: [
      says("proves", "o 1\\ns OPTIMUM FOUND\\nv 010"),
      says("gives up", "o 2\\ns SATISFIABLE\\nv 1 -2 3 0"),
      { ...echo, command: [...echo.command, "{seed}", "{seconds}"] },
    ],
  });
  expect((await study.run()).status).toBe(0);
  expect(recordsByConfig(study)).toMatchObject({
    proves: { state: "finished", objective: 1, lowerBound: 1 },
    "gives up": { state: "finished", objective: 2, lowerBound: 0 },
    echo: { message: "ended with exit code 1: 1+30" },
  });
});

it("an outside solver with a format that we lack is told which exist", async () => {
  const { stderr } = await studyIn({
    instances: ["x.json"],
    configs: [{ name: "theirs", command: ["true"], format: "cnf" }],
  }).run();
  expect(stderr).toMatch(/configs\[0\]\.format: .*"hgr".*"wcnf".*"opb".*"lp".*"mps"/);
});

describe("the built-in outside solvers", () => {
  it.skipIf(["clasp", "cbc"].some(lacksProgram))("prove our optimum, with demands and decimal weights", async () => {
    const study = studyIn({ instances: ["x.json"], configs: ["multihit", "multihit-2", "clasp", "cbc"] });
    scratchFile("x.json", JSON.stringify(lettered("abc:2 cd de", { a: 0.5, c: 1.25, d: 3 })), study.cwd);
    expect((await study.run()).status).toBe(0);
    const records = Object.values(recordsByConfig(study));
    expect(records.map(({ state, objective, lowerBound }) => [state, objective, lowerBound])).toEqual(
      Array(4).fill(["finished", 2.75, 2.75]),
    );
  });

  it.skipIf(!isThorough || ["clasp", "cbc"].some(lacksProgram))(
    "leave a solution and a bound at the limit",
    async () => {
      const study = studyIn({
        instances: [
          { generator: "dense", vertices: 120 },
          { generator: "graph", vertices: 400 },
        ],
        groups: ["graph"],
        configs: ["clasp", "cbc"],
        limits: { seconds: 3, grace: 30 },
      });
      expect((await study.run(["--jobs", "2"])).status).toBe(0);
      const { clasp, cbc } = recordsByConfig(study);
      for (const { state, lowerBound } of [clasp, cbc]) expect([state, lowerBound > 150]).toEqual(["timed-out", true]);
      expect(cbc.objective).toBeGreaterThan(cbc.lowerBound);
    },
  );

  it.skipIf(["highs", "scip"].some(lacksProgram))("read the logs of HiGHS and SCIP, under a budget too", async () => {
    const study = studyIn({
      instances: [{ generator: "graph", vertices: 400, budget: 200 }],
      configs: ["highs", "scip"],
      limits: { seconds: 3, grace: 30 },
    });
    expect((await study.run(["--jobs", "2"])).status).toBe(0);
    for (const { state, covered, coveredBound, trace } of Object.values(recordsByConfig(study))) {
      expect([state, covered > 100, covered < coveredBound, coveredBound <= 2000]).toEqual([
        "timed-out",
        true,
        true,
        true,
      ]);
      expect([trace.length > 1, trace.at(-1).slice(1)]).toEqual([true, [covered, coveredBound]]);
    }
  });

  it.skipIf(lacksProgram("clasp"))("do the rest of a study if clasp cannot take some instances", async () => {
    const weights = { "decimals.json": Math.PI, "large.json": 2.5e9, "plain.json": 2 ** 31 - 1 };
    const study = studyIn({ instances: Object.keys(weights), configs: ["multihit", "clasp"] });
    for (const [name, a] of Object.entries(weights))
      scratchFile(name, JSON.stringify({ ...lettered("ab", { a }).toJSON(), edgeValues: [2] }), study.cwd);
    expect(await study.run()).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/decimals.json, clasp.*unsupported.*six decimals.*large.json, clasp.*2\^31/s),
    });
    const states = readCsv(join(study.cwd, "out/runs.csv")).map(({ config, state }) => `${config} ${state}`);
    expect(states.sort()).toEqual([
      "clasp finished",
      ...Array(2).fill("clasp unsupported"),
      ...Array(3).fill("multihit finished"),
    ]);
  });

  it.skipIf(!isThorough || lacksProgram("clasp"))("keep what clasp has at its own limit", async () => {
    const clasp = (name, strategy) => ({
      name,
      format: "opb",
      command: ["clasp", "--time-limit=1", `--opt-strategy=${strategy}`, "{file}"],
    });
    const study = studyIn({ instances: ["x.json"], configs: [clasp("above", "bb"), clasp("below", "usc")] });
    scratchFile("x.json", JSON.stringify(steinerTriples(4)), study.cwd);
    await study.run();
    const { above, below } = recordsByConfig(study);
    expect([above.state, above.objective >= 61, below.state, below.lowerBound > 0]).toEqual([
      "timed-out",
      true,
      "timed-out",
      true,
    ]);
  });

  it("are left out where they are not installed", async () => {
    const result = await studyOfOneFile({ configs: ["multihit", "clasp"] }).run([], { PATH: scratchFolder() });
    expect(result).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/leaving out clasp: .*apt-get install clasp/),
    });
  });
});

it.each([
  ["opb", "c Progression : [   3;2453] (Error: 816.667)", { bound: 0.3 }],
  ["opb", "o 25", { value: 2.5 }],
  [
    "lp",
    "Cbc0012I Integer solution of 35 found by feasibility pump after 0 iterations and 0 nodes (7.38 seconds)",
    { value: 35, seconds: 7.38 },
  ],
  [
    "lp",
    "Cbc0010I After 0 nodes, 1 on tree, 1e+50 best solution, best possible 100 (1.5 seconds)",
    { bound: expect.closeTo(99.999, 9), seconds: 1.5 },
  ],
  ["lp", "Cbc0038I Solution found of 989", {}],
])("reads the %s log line %j", (format, line, entry) => {
  expect(dialectOf({ format }, lettered("ab", { a: 0.5 })).readLine(line)).toEqual(entry);
});

it("a trace stays short, and keeps the last value and bound", () => {
  const trace = new Trace();
  for (let step = 1; step <= 1e5; step++) trace.add(step / 100, 1e6 - step, step);
  trace.add(2000, 2e6, 0);
  expect(trace.points.length).toBeLessThan(300);
  expect(trace.points.at(-1)).toEqual([1000, 9e5, 1e5]);
});
