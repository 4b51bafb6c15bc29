import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import dear from "../../examples/rules/sound.mjs";
import { packageFile } from "../../src/host/node/paths.js";
import { createInstance, explain, reduce, solve, verify } from "../../src/index.js";
import { multihit, scratchFile, scratchFolder } from "../helpers/command.js";
import { bruteForce, checkProperty } from "../helpers/small-instances.js";
import { anySmall, expectOptimal } from "../helpers/solving.js";
import { readCsv, studyIn } from "../helpers/studies.js";

const full = {
  name: "full",
  apply({ edges, verticesOf, demand, take }) {
    for (const edge of edges()) if (verticesOf(edge).length === demand(edge)) take(verticesOf(edge)[0]);
  },
};
const moduleOf = (body) => `export default { name: "mine", apply(g) { ${body} } };`;
const TRIANGLE = JSON.stringify({ edges: [[..."ab"], [..."bc"], [..."ac"]] });

it("sound rules keep the optimum, alone and in turn with the built-in ones, and their steps lift", () =>
  checkProperty(fc.tuple(anySmall, fc.subarray(["dp", "md", "fold"])), async ([instance, builtIn]) => {
    const [rules, { optimum }] = [[...builtIn, full, dear], bruteForce(instance)];
    expectOptimal(instance, await solve(instance, { rules }), optimum);
    const { kernel, lift } = await reduce(instance, { rules });
    expect(verify(instance, lift(kernel.labels)).valid).toBe(true);
  }));

it("a rule has its tally, the proof says that it rests on it, and the other optima are not lost to it", async () => {
  const instance = createInstance({ edges: [[..."ab"], ["c"]] });
  const { rules, warnings } = await solve(instance, { rules: [dear, full] });
  expect([rules.dear.count, rules.full.count, warnings[0].message]).toEqual([
    1,
    2,
    expect.stringContaining('rest on the rule "dear"'),
  ]);
  expect((await explain(instance, { rules: [dear, full] })).sometimes).toEqual(["a", "b"]);
  expect((await solve(instance, { rules: [dear], budget: 1 })).warnings).toMatchObject([{ code: "unused-option" }]);
});

it.each([
  [undefined, "no such file"],
  ["export default {", "the module cannot be loaded"],
  ["export const name = 1;", "its default export is missing"],
  ['export default { name: "mine" };', "has no function apply(graph)"],
  ['export default { name: "dp", apply() {} };', 'is called "dp", which is taken'],
  [moduleOf("g.discard(0); g.take(0);"), "called take(0), but that vertex is gone"],
  [moduleOf('g.demand("0");'), 'called demand("0"), but there is no such edge'],
  [moduleOf("null.x;"), "threw an error"],
  [moduleOf("return Promise.resolve();"), "must not be async"],
  [moduleOf("for (const v of g.vertices()) g.discard(v);"), "fewer vertices than it demands"],
  [moduleOf("for (const e of g.edges()) g.dropEdge(e);"), "dropped an edge that is needed"],
])("%s is refused with the file's name", async (source, cause) => {
  const cwd = scratchFolder();
  if (source) scratchFile("Mine+1.mjs", source, cwd);
  const { status, stderr } = await multihit(["solve", "-", "--rules", "dp+md,./Mine+1.mjs"], { cwd, input: TRIANGLE });
  expect([status, stderr.includes("multihit: ./Mine+1.mjs: "), stderr]).toEqual([
    2,
    true,
    expect.stringContaining(cause),
  ]);
});

async function check(source) {
  const { status, stdout } = await multihit([
    "check-rule",
    scratchFile("mine.mjs", source),
    "--instances",
    "1500",
    "--json",
  ]);
  return { status, ...JSON.parse(stdout) };
}
const example = (name) => readFileSync(packageFile(`examples/rules/${name}.mjs`), "utf8");

it("check-rule refutes the published rule with an instance that brute force confirms, and passes it once mended", async () => {
  const { status, fault, counterexample } = await check(example("wrong"));
  const [instance, { default: wrong }] = [
    createInstance(counterexample),
    await import("../../examples/rules/wrong.mjs"),
  ];
  expect([status, fault.kind, instance.vertexCount <= 5]).toEqual([1, "changes-optimum", true]);
  expect((await solve(instance, { rules: [wrong] })).objective).toBeGreaterThan(bruteForce(instance).optimum);
  const mended = example("wrong").replace(
    ".length > 0) graph",
    ".length >= Math.max(...graph.edgesOf(vertex).map(graph.demand))) graph",
  );
  for (const source of [mended, example("sound")]) {
    const result = await check(source);
    expect([result.status, result.counterexample, result.fired > 500]).toEqual([0, undefined, true]);
  }
});

it.each([
  ["", { status: 0, fired: 0 }],
  ["for (;;);", { status: 1, fault: { kind: "does-not-end" } }],
  [
    'if ([...g.edges()].length > 1) throw new Error("no");',
    { status: 1, fault: { kind: "throws" }, counterexample: { edges: [[0], [0]] } },
  ],
  [
    "for (const e of g.edges()) if (g.verticesOf(e).every((v) => g.weight(v) === 0)) g.dropEdge(e);",
    { status: 1, fault: { kind: "does-not-lift" }, counterexample: { edges: [[0]], weights: { 0: 0 } } },
  ],
])("check-rule reports the rule %j", async (body, expected) => {
  expect(await check(moduleOf(body))).toMatchObject(expected);
});

it("a study has the rule's count, and repeats its runs once the module has changed", async () => {
  const study = studyIn({ instances: ["x.json"], configs: ["md+dp", { name: "mine", rules: "./rules/sound.mjs,fe" }] });
  cpSync(packageFile("examples/rules"), join(study.cwd, "rules"), { recursive: true });
  scratchFile("x.json", JSON.stringify({ edges: [[..."ab"], [..."bc"]] }), study.cwd);
  expect((await study.run()).status).toBe(0);
  const records = Object.values(study.records()).map((text) => JSON.parse(text));
  expect(records.find(({ config }) => config.name === "mine").rules.dear.count).toBe(2);
  expect(readCsv(join(study.cwd, "out/rules.csv"))).toContainEqual(
    expect.objectContaining({ config: "mine", rule: "dear", count: "2" }),
  );
  expect((await study.run()).stderr).toContain("2 stored, 0 to do");
  scratchFile("rules/sound.mjs", `${example("sound")}// changed\n`, study.cwd);
  expect((await study.run()).stderr).toContain("1 stored, 1 to do");
});

it("a study gives no credit for a proof that another run refutes", async () => {
  const study = studyIn({
    instances: [{ file: "x.json", group: "g" }],
    configs: ["md+dp", { name: "wrong", rules: "./wrong.mjs" }],
  });
  scratchFile("wrong.mjs", example("wrong"), study.cwd);
  scratchFile("x.json", JSON.stringify({ edges: [[0, 1, 2]], demands: [2], weights: { 2: 2 } }), study.cwd);
  const { status, stderr } = await study.run();
  const proved = readCsv(join(study.cwd, "out/groups.csv")).map(({ config, proved }) => `${config} ${proved}`);
  expect([status, stderr.includes("configs disagree"), proved]).toEqual([1, true, ["md+dp 1", "wrong 0"]]);
});

it("check-rule refutes rules that fail only at high demands, and tries the user's own instances", async () => {
  const source = readFileSync(packageFile("test/fixtures/cases/three-dominators.mjs"), "utf8");
  for (const most of [3, 20]) {
    const { status, counterexample } = await check(source.replace("Math.min(3", `Math.min(${most}`));
    expect([status, counterexample.demands]).toEqual([1, [most + 1]]);
  }
  const own = scratchFile("x.json", JSON.stringify({ edges: [["a", "b"]], weights: { a: 77, b: 99 } }));
  const rule = scratchFile("mine.mjs", moduleOf("for (const v of g.vertices()) if (g.weight(v) === 77) g.discard(v);"));
  const { stdout } = await multihit(["check-rule", rule, "--instances", "20", "--on", own, "--on", own, "--json"]);
  expect(JSON.parse(stdout)).toMatchObject({
    fault: { kind: "changes-optimum" },
    tried: [
      { kind: "small", fired: 0 },
      { kind: "twins", fired: 0 },
      { kind: "given", fired: 2 },
    ],
  });
});

it.each([
  ["await new Promise(() => {});", "never finishes loading"],
  ["process.exit(0);", "process.exit"],
  [moduleOf("process.exit(0);"), "process.exit"],
])("the module %j is an error in each command", async (source, cause) => {
  const [rule, instance] = [scratchFile("mine.mjs", source), { edges: [["a", "b"]] }];
  const file = scratchFile("x.json", JSON.stringify(instance));
  for (const words of [
    ["check-rule", rule],
    ["solve", file, "--rules", rule],
  ]) {
    const { status, stderr } = await multihit(words);
    expect([status > 0, stderr]).toEqual([true, expect.stringContaining(cause)]);
  }
  const { stdout } = await multihit(["batch"], {
    input: [{ instance, rules: rule }, { instance }].map((each) => JSON.stringify(each)).join("\n"),
  });
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([{ error: expect.stringContaining(cause) }, { objective: 1 }]);
});

it("what a rule prints goes to standard error, and its timer ends with the command", async () => {
  const rule = scratchFile(
    "mine.mjs",
    `console.log("loading"); setInterval(() => console.log("tick"), 1);\n${moduleOf('console.log("applying");')}`,
  );
  const file = scratchFile("x.json", JSON.stringify({ edges: [["a", "b"]] }));
  const { status, stdout, stderr } = await multihit(["solve", file, "--rules", rule, "--json"]);
  expect([status, JSON.parse(stdout).objective, stderr]).toEqual([0, 1, expect.stringMatching(/loading.*applying/s)]);
});
