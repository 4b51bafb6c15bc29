import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { readReference } from "../../src/harness/reference.js";
import { multihit, scratchFile, scratchFolder } from "../helpers/command.js";
import { readCsv, studyIn } from "../helpers/studies.js";

const HEADER = "group,file,alpha,limit_seconds,best_known,is_optimum,peer,peer_value,peer_proof_seconds";

/** The path's optimum is 1 at alpha 1 and 3 at alpha 2; the triangle's is 2. */
function studyWithTable(rows, more = {}) {
  const study = studyIn({ reference: "data/reference.tsv", configs: ["multihit", "none"], ...more });
  const data = join(study.cwd, "data");
  mkdirSync(data);
  scratchFile("path.hgr", "p hs 3 2\n1 2\n2 3\n", data);
  scratchFile("triangle.hgr", "p hs 3 3\n1 2\n2 3\n1 3\n", data);
  scratchFile("reference.tsv", [HEADER, ...rows].join("\n").replaceAll(",", "\t"), data);
  return { ...study, table: (name) => readCsv(join(study.cwd, `out/${name}.csv`)) };
}

const ROWS = ["a,path.hgr,1,20,1,yes,P,1,9", "b,path.hgr,2,30,4,,P,4,", "b,triangle.hgr,1,30,,,,,"];

it("runs each row at its own alpha and limit, and compares by group", async () => {
  const study = studyWithTable(ROWS);
  expect((await study.run()).status).toBe(0);
  const ours = study.table("cases").filter(({ config }) => config === "multihit");
  expect(
    ours.map((row) => [row.group, row.instance, row.alpha, row.limit_seconds, row.value, row.gap_percent]),
  ).toEqual([
    ["a", "path.hgr", "1", "20", "1", "0"],
    ["b", "path.hgr", "2", "30", "3", "-25"],
    ["b", "triangle.hgr", "1", "30", "2", "0"],
  ]);
  expect(study.table("groups").map((row) => [row.group, row.config, row.cases, row.proved].join())).toEqual([
    "a,multihit,1,1",
    "a,none,1,1",
    "a,P (table),1,1",
    "b,multihit,2,2",
    "b,none,2,2",
    "b,P (table),1,0",
  ]);
  const [first, second] = study
    .table("ratios")
    .filter((row) => row.config === "multihit" && row.against === "P (table)");
  expect(first.times_sooner * ours[0].proof_seconds).toBeCloseTo(9, 0);
  expect(second).toMatchObject({ both_proved: "0", only_config_proved: "1", better_value: "1", worse_value: "0" });
  expect(study.summary().map((row) => [row.alpha, row.vertices, row.objective].join())).toEqual([
    "1,6,3",
    "1,6,3",
    "2,3,3",
    "2,3,3",
  ]);
  await study.plot();
  for (const name of ["cactus", "gap", "progress", "ratio"])
    expect(existsSync(join(study.cwd, `out/${name}.png`))).toBe(true);
});

it("picks groups, and lets the command line's limit hold over the table's", async () => {
  const study = studyWithTable(ROWS);
  expect((await study.run(["--groups", "a", "--time-limit", "5", "--configs", "multihit"])).status).toBe(0);
  expect(Object.values(study.records()).map((text) => JSON.parse(text).limits)).toEqual([{ seconds: 5 }]);
  // The peer's proof took longer than this limit.
  expect(study.table("groups").map(({ proved }) => proved)).toEqual(["1", "0"]);
  expect((await study.run(["--groups", "c"])).stderr).toContain('unknown group "c"; choose from a, b');
});

it.each([
  ["a,triangle.hgr,1,9,3,yes", "on triangle.hgr, alpha 1, multihit gives 2, below the reference table's optimum of 3"],
  [
    "a,triangle.hgr,1,9,1,",
    "on triangle.hgr, alpha 1, multihit claims a bound of 2, above the reference table's solution of 1",
  ],
])("fails where the results contradict the row %s", async (row, message) => {
  expect(await studyWithTable([row]).run(["--configs", "multihit"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});

it("gives a study's own instances their rows, and says which have none", async () => {
  const study = studyWithTable(ROWS, { instances: ["data/*.hgr"], alphas: [2] });
  const { stdout, stderr } = await study.run(["--dry-run", "--configs", "none"]);
  expect(stdout.match(/alpha 2/g)).toHaveLength(2);
  expect(stderr).toContain("has no row for 1 case, such as data/triangle.hgr, alpha 2");
});

it("names the row whose file is missing", async () => {
  expect((await studyWithTable(["a,lost.hgr,1"]).run()).stderr).toMatch(/reference.tsv:2: there is no file .*lost.hgr/);
});

it.each([
  ["name,alpha\nx,1", 't.csv: no row has the title "file"'],
  ["file,alpha\nx,1.5", "t.csv:2: alpha must be a whole number"],
  ["file,best_known\nx,many", "t.csv:2: best_known must be a number"],
  ["file,is_optimum\nx,perhaps", "t.csv:2: is_optimum must be yes, no or empty"],
  ["file,is_optimum\nx,yes", "t.csv:2: is_optimum is set, but best_known is empty"],
  ["file,alpha\nx,1\nx,1", "t.csv:3: line 2 has the same file and alpha"],
  ["file,limit_seconds\nx,0", "t.csv:2: limit_seconds must be above 0"],
])("refuses the table %j", (text, message) =>
  expect(readReference(scratchFile("t.csv", text), () => {})).rejects.toThrow(message),
);

it("reads a table as a spreadsheet saves it", async () => {
  const rows = await readReference(
    scratchFile("t.csv", "\ufeffMy results;;\r\nFile;Best known;Is optimum\r\nx.hgr;2,5;TRUE\r\n"),
    () => {},
  );
  expect(rows).toMatchObject([{ file: "x.hgr", alpha: null, known: { bestKnown: 2.5, isOptimum: true } }]);
});

it("the hard study says when its instances are generated, and takes a folder with or without a table", async () => {
  const cwd = scratchFolder();
  const list = (...flags) => multihit(["study", "hard", "--dry-run", "--configs", "multihit", ...flags], { cwd });
  expect(await list("--groups", "dense")).toMatchObject({
    stdout: expect.stringContaining("generated dense seed=3"),
    stderr: expect.stringContaining("runs on generated instances"),
  });
  const { cwd: withTable } = studyWithTable(ROWS);
  expect((await list("--data", join(withTable, "data"))).stderr).toMatch(/^hard: 3 runs/);
  scratchFile("x.hgr", "p hs 1 1\n1\n", cwd);
  scratchFile("README.md", "Our files", cwd);
  expect((await list("--data", ".")).stdout).toBe("to do   x.hgr, multihit, repetition 1\n");
});

it("compares bounds with the table's, and runs a config's own methods", async () => {
  const study = studyWithTable([], { configs: [{ name: "lp", rules: [], methods: "lp" }] });
  const rows = ["file,alpha,peer_value,peer_bound", "path.hgr,1,2,0.5", "path.hgr,2,3,3", "triangle.hgr,1,2,"];
  scratchFile("reference.tsv", rows.join("\n").replaceAll(",", "\t"), join(study.cwd, "data"));
  expect((await study.run()).status).toBe(0);
  expect(study.table("ratios")).toMatchObject([{ better_bound: "1", equal_bound: "1", worse_bound: "0" }]);
});
