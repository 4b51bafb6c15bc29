// Studies with copies, a budget or a share.
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFile } from "../helpers/command.js";
import { lacksProgram } from "../helpers/programs.js";
import { readCsv, studyIn } from "../helpers/studies.js";

const DATA = { edges: [[..."ab"], [..."bc"], [..."ac"], ["d"]], demands: [3, 3, 3, 1], edgeValues: [5, 6, 7, 10] };

async function run(study, reference) {
  const { cwd, run, plot } = studyIn({ configs: ["multihit", "md+dp"], ...study });
  scratchFile("x.json", JSON.stringify(DATA), cwd);
  if (reference) scratchFile("known.csv", reference, cwd);
  return { ...(await run()), plot, table: (name) => readCsv(join(cwd, `out/${name}.csv`)) };
}

it("an instance states its own question, or takes the study's", async () => {
  const instances = [
    "x.json",
    { file: "x.json", budget: [1, 4] },
    { file: "x.json", cover: "50%" },
    { generator: "graph", vertices: 30, budget: 0 },
  ];
  const { status, table, plot } = await run({ instances, copies: "any" });
  const ours = table("runs").filter(({ config }) => config === "multihit");
  expect(ours.map(({ instance, objective, covered }) => [instance, objective, covered])).toEqual([
    ["x.json copies=any", "6", ""],
    ["x.json budget=1 copies=any", "1", "10"],
    ["x.json budget=4 copies=any", "4", "23"],
    ["x.json cover=50% copies=any", "4", expect.stringMatching(/^2\d$/)],
    ["generated graph budget=0 vertices=30 copies=any seed=1", "0", "0"],
  ]);
  expect([status, (await plot()).status]).toEqual([0, 0]);
});

it("under a budget more is better, in the tables and beside a reference", async () => {
  const known = (best) => `file,budget,best_known,is_optimum,peer_value,peer_bound\nx.json,4,${best},yes,20,25\n`;
  const { status, table } = await run({ reference: "known.csv", copies: 3 }, known(23));
  expect([status, table("cases").at(0), table("cases").at(-1)]).toMatchObject([
    0,
    { value: "23", lower_bound: "23", gap_percent: "0" },
    { value: "20", lower_bound: "25", gap_percent: "13.04" },
  ]);
  expect(table("ratios")[1]).toMatchObject({ better_value: "1", better_bound: "1" });
  expect((await run({ reference: "known.csv", copies: 3 }, known(22))).stderr).toContain(
    "gives 23, above the reference table's optimum of 22",
  );
});

for (const name of ["cbc", "highs", "scip"])
  it.skipIf(lacksProgram(name))(`${name} gets the copies, a budget and a share, and proves what we prove`, async () => {
    const instances = [
      { file: "x.json", copies: 2 },
      { file: "x.json", copies: "any", budget: [0, 4] },
      { file: "x.json", copies: 3, cover: "50%" },
      { file: "x.json", budget: 1.5 },
      "x.json",
    ];
    const { status, table } = await run({ instances, configs: ["multihit", name] });
    const [ours, theirs] = ["multihit", name].map((each) =>
      table("runs")
        .filter(({ config }) => config === each)
        .map((row) => [
          row.state,
          ...(/budget/.test(row.instance) ? [row.covered, row.covered_bound] : [row.objective]),
        ]),
    );
    expect([status, ours.map(([, value]) => value).slice(0, 5)]).toEqual([0, ["6", "0", "23", "4", "10"]]);
    expect(theirs).toEqual(ours);
  });

it("a budget is refused for a format that cannot hold it, and an answer beyond it is wrong", async () => {
  const over = { name: "over", format: "lp", command: ["printf", "2\\na\\nd\\n"] };
  const { table } = await run({
    instances: [{ file: "x.json", budget: 1 }],
    configs: [over, { ...over, name: "opb", format: "opb" }],
  });
  expect(table("runs").map(({ state }) => state)).toEqual(["wrong-answer", "unsupported"]);
});
