// Weights and demands from files of their own.
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../../src/index.js";
import { multihit, scratchFile } from "../helpers/command.js";
import { checkProperty } from "../helpers/small-instances.js";
import { readCsv, studyIn } from "../helpers/studies.js";
import { readAs, workbook } from "./samples.js";

const lines = (text) => `${text.replaceAll(" / ", "\n")}\n`;
const SETS = JSON.stringify({ edges: [["a", "b c"], ["b c"]], edgeNames: ["x", "y"], demands: [2, 1] });
const read = (kind, content, options = {}, instance = SETS) =>
  readAs("x.json", instance, { [kind]: scratchFile("w", content), ...options });
const JUNIT = `<?xml version="1.0"?>
<testsuites><testsuite name="s">
<testcase classname="tests.test_m.Sum" name="test_one[a&amp;b]" time="1,200.5"/>
<testcase classname="tests.test_m" name="test_two" time="0.1"><system-out><![CDATA[<testcase name="no">]]></system-out></testcase>
<testcase classname="tests.test_m" name="test_two" time="0.2"/>
<testcase classname="tests.test_n" name="test_two" time="4"/>
</testsuite></testsuites>`;
const WEIGHTS = [
  "a,2.5\nb c,7\n",
  lines("Prices of May / site;price / b c;7 / a;2,5"),
  lines(",0 / a,2.5 / b c,7"),
  lines("# sizes / 2.5\ta / 7\tb c"),
  lines('a 2.5 / "b c" 7 / a 2.5'),
  lines("id,name,year,cost / 1,a,1999,2.5 / 2,b c,2003,7"),
  '{"a": 2.5, "b c": 7}',
];

it.each([
  ...WEIGHTS,
  workbook({
    prices: [
      ["site", "eur"],
      ["a", 2.5],
      ["b c", 7],
    ],
  }),
])("reads the weights in file %#", async (content) =>
  expect(await read("weights", content)).toMatchObject({ weights: { a: 2.5, "b c": 7 }, warnings: [] }),
);

it("of two columns of numbers, the labels are the first", async () =>
  expect(
    (await readAs("x.hgr", "p hs 3 1\n1 2 3\n", { weights: scratchFile("w", "1 3\n2 1\n3 2\n") })).weights,
  ).toEqual({ 1: 3, 3: 2 }));

it.each([
  [["tests/test_m.py::Sum::test_one[a&b]", "tests/test_m.py::test_two"]],
  [["test_one[a&b]", "test_m.test_two"]],
  [["Sum_test_one_a_b_", "test_m_test_two"]],
])("finds the times of %j in JUnit's XML", async (labels) => {
  const { instance, warnings } = await read("weights", JUNIT, {}, JSON.stringify([labels]));
  expect([[...instance.weights], warnings]).toEqual([
    [1200.5, 0.3],
    [expect.stringContaining('no vertex: "tests.test_n.test_two"')],
  ]);
});

it("names the labels that match nothing, and takes a default only when it is given", async () => {
  await expect(read("weights", "a,2\nB,3\n")).rejects.toThrow(
    'it has no weight for "b c"; add them, or pass --default-weight',
  );
  expect(await read("weights", "a,2\nB,3\nb c,NA\n", { defaultWeight: 0 })).toMatchObject({
    weights: { a: 2, "b c": 0 },
    warnings: [expect.stringContaining('these labels match no vertex: "B"')],
  });
});

it("an edge keeps its demand unless the file or a default gives another", async () => {
  const demandsWith = async (options) => [...(await read("demands", "y,0\n", options)).instance.demands];
  expect([await demandsWith({}), await demandsWith({ defaultDemand: 1 })]).toEqual([
    [2, 0],
    [1, 0],
  ]);
});

it.each(
  [
    ["weights", "a,2\nb c,-1\n", {}, 'w:2: a weight must be a number from 0 to 1e15, found "-1"'],
    ["weights", "a,2\nb c,3\na,4\n", {}, 'w:3: the weight of "a" is 4 here, but 2'],
    ["weights", "p,2\nq,3\n", {}, 'none of its labels ("p", "q") is a name of the instance\'s vertices, such as "a"'],
    ["weights", "a,2,3\nb c,4,5\n", {}, "several columns hold numbers"],
    ["weights", "2\n3\n", {}, "expected a label and its weight"],
    ["weights", "a,free\nb c,3\n", { defaultWeight: 1 }, 'w:1: a weight must be a number, found "free"'],
    ["weights", JUNIT.slice(0, -20), {}, "w:7: not valid XML"],
    ["weights", JUNIT, {}, '"test_two" could be', '[["test_two"]]'],
    ["demands", "x,1.5\n", {}, "w:1: a demand must be a whole number"],
    ["demands", "x,1\n", { alpha: 2 }, "does not go with --demands"],
    ["demands", "x,1\n", { defaultWeight: 2 }, "--default-weight goes with --weights"],
  ].map(([kind, content, options, message, instance]) => ({ kind, content, options, message, instance })),
)("$message", ({ kind, content, options, message, instance }) =>
  expect(read(kind, content, options, instance)).rejects.toThrow(message),
);

it("a damaged file gives weights or an error, and nothing else", () =>
  checkProperty(
    fc.tuple(
      fc.constantFrom(...WEIGHTS, JUNIT),
      fc.nat(),
      fc.constantFrom(0, 1, 5, 1e6),
      fc.constantFrom(...',"\n <{-&'.split(""), ""),
    ),
    async ([text, place, removed, added]) => {
      const at = place % text.length;
      const result = await read("weights", text.slice(0, at) + added + text.slice(at + removed), {
        defaultWeight: 1,
      }).catch((error) => error);
      expect(
        result.instance?.weights.every((weight) => weight >= 0) ?? result instanceof InputError,
        String(result.stack),
      ).toBe(true);
    },
    600,
  ));

it("the command and a study take them, the study from beside its file", async () => {
  const study = studyIn({
    instances: [{ file: "x.csv", weights: "w.csv", demands: "d.csv", skipColumn: ["c", "d"] }],
    configs: ["multihit"],
  });
  const files = { "x.csv": "t,a,b,c,d / p,1,1,1,1", "w.csv": "a,2 / b,3", "d.csv": "p,2" };
  for (const [name, text] of Object.entries(files)) scratchFile(name, lines(text), study.cwd);
  await study.run();
  expect(readCsv(join(study.cwd, "out/runs.csv"))).toMatchObject([{ objective: "5" }]);
  const { stdout } = await multihit("solve x.csv --weights w.csv --default-weight 9 --demands d.csv".split(" "), {
    cwd: study.cwd,
  });
  expect(stdout).toBe("2\na\nb\n");
});

it("takes the labels from their column, not from the row numbers of R or pandas", async () => {
  const instance = JSON.stringify({ edges: [[1, 2, 3]] });
  const {
    instance: { weights },
  } = await read("weights", lines('"","id","cost" / "1",3,30 / "2",1,10 / "3",2,20'), {}, instance);
  expect([...weights]).toEqual([10, 20, 30]);
});

it("refuses a titled column that holds no numbers, or that is of the other kind", async () => {
  await expect(read("weights", lines("site,cost,year / a,ten,1999 / b c,twenty,2003"))).rejects.toThrow(/"ten"/);
  await expect(read("weights", lines("site,demand / a,1 / b c,2"))).rejects.toThrow("--demands");
});

it("reads a comma in JUnit's times as the file's other times do", async () => {
  const timesOf = async (first, second) => {
    const xml = `<testsuite><testcase name="a" time="${first}"/><testcase name="b c" time="${second}"/></testsuite>`;
    return [...(await read("weights", xml)).instance.weights];
  };
  expect(await timesOf("1,234", "0.5")).toEqual([1234, 0.5]);
  expect(await timesOf("1,234", "0,5")).toEqual([1.234, 0.5]);
  await expect(timesOf("1,234", "7")).rejects.toThrow("thousands or decimals");
});

it("warns of JUnit's times that are mostly 0", async () => {
  const xml = '<testsuite><testcase name="a" time="0"/><testcase name="b c" time="0.000"/></testsuite>';
  expect((await read("weights", xml)).warnings).toEqual([expect.stringContaining("2 of 2 tests took no time")]);
});
