// LP and MPS files, against what GLPK and CBC make of them.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { readInstance, solve } from "../../src/index.js";
import { Random } from "../../src/support/random.js";
import { scratchFile, scratchFolder } from "../helpers/command.js";
import { lacksProgram } from "../helpers/programs.js";
import { checkProperty, edgesOf, randomInstance, seeds } from "../helpers/small-instances.js";
import { readAs } from "./samples.js";

const lines = (text) => `${text.replaceAll(" / ", "\n")}\n`;

/** A feasible covering model, in the spellings that both solvers take. */
function randomModel(seed) {
  const random = new Random(seed);
  const pick = (choices) => choices[random.below(choices.length)];
  const instance = randomInstance(seed, { vertices: 7, edges: 6, maxDemand: 2, weights: [1, 2, 3.5, 10] });
  const stem = pick(["x", "Nantes_", "info", "name", "y.z", "s(a,b)"]);
  const names = instance.labels.map((at) => `${stem}${at}`);
  const sum = (terms) =>
    terms
      .map(([factor, name]) => `${factor < 0 ? "-" : "+"} ${Math.abs(factor)} ${name}${pick(["", "", "\n "])}`)
      .join(" ");
  const sign = pick([1, 1, -1]);
  const rows = edgesOf(instance).map((members, at) => {
    const factor = pick([1, 1, 2, 0.5, -1, -3]);
    const limit = factor * (instance.demands[at] - pick([0, 0, 0.5]));
    return ` ${pick([`r${at}: `, `Nancy${at}: `])}${sum(members.map((vertex) => [factor, names[vertex]]))} ${factor > 0 ? ">=" : "<="} ${limit}`;
  });
  const spare = instance.labels.find((vertex) =>
    edgesOf(instance).every((list, at) => !list.includes(vertex) || list.length > instance.demands[at]),
  );
  const boundOf = (at) =>
    at === spare && seed % 2
      ? `${names[at]} = 0`
      : at === 3 && seed % 3 === 0
        ? `${names[at]} = 1`
        : `0 <= ${names[at]} <= 1`;
  const isBinary = random.below(3) === 0;
  return [
    "\\ generated",
    sign > 0 ? pick(["Minimize", "minimize", "MINIMIZE"]) : "Maximize",
    ` obj: ${sum(names.map((name, at) => [sign * instance.weights[at], name]))}`,
    pick(["Subject To", "st", "s.t."]),
    ...rows,
    ...(isBinary
      ? [pick(["Binary", "Binaries"])]
      : ["Bounds", ...instance.labels.map((at) => ` ${boundOf(at)}`), pick(["General", "Generals"])]),
    ` ${names.join(pick([" ", "\n "]))}`,
    "End\n",
  ].join("\n");
}

it.skipIf(["glpsol", "cbc"].some(lacksProgram))(
  "a model has the optimum that GLPK and CBC find, also as they write it",
  () => {
    const cwd = scratchFolder();
    const valueIn = (file, pattern) => Math.abs(Number(pattern.exec(readFileSync(join(cwd, file), "utf8"))[1]));
    return checkProperty(
      seeds,
      async (seed) => {
        const text = randomModel(seed);
        scratchFile("m.lp", text, cwd);
        spawnSync("glpsol", "--lp m.lp -o glpk.txt --wlp g.lp --wmps fixed.mps --wfreemps free.mps".split(" "), {
          cwd,
        });
        spawnSync("cbc", "m.lp presolve off export c.lp export c.mps solve solution cbc.txt".split(" "), { cwd });
        const optimum = valueIn("glpk.txt", /INTEGER OPTIMAL\nObjective: +obj = (\S+)/);
        expect(valueIn("cbc.txt", /^Optimal - objective value (\S+)/)).toBe(optimum);
        // GLPK's MPS does not say that a model maximises.
        for (const file of [
          "m.lp",
          "g.lp",
          "c.lp",
          existsSync(join(cwd, "c.mps")) ? "c.mps" : "c.mps.gz",
          ...(text.includes("Maximize") ? [] : ["fixed.mps", "free.mps"]),
        ])
          expect((await solve(await readInstance(join(cwd, file)))).objective, `${file}\n${text}`).toBe(optimum);
      },
      60,
    );
  },
);

const lp = (objective, rows, rest = "Binary / a b") =>
  lines(`Minimize / ${objective} / Subject To / ${rows} / ${rest} / End`);
const mps = (rest) =>
  lines(
    `NAME / ROWS /  N obj /  G r / COLUMNS /  M 'MARKER' 'INTORG' /  a obj 1 r 1 /  b obj 2 r 1 / ${rest} / ENDATA`,
  );

it.each([
  ["repeated terms", "x.lp", lp("0.1 a + b + 0.2 a", "a + b + a - a - 1 >= 1"), "ab:2", { a: 0.3 }],
  ["a limit on the left, and a range", "x.lp", lp("a + b", "2 <= a + b / r: 1 <= a + b <= 2"), "ab:2 ab", {}],
  [
    "keywords as names",
    "x.lp",
    lp("st + 2 end + bin", "bounds: st + end >= 1 / end + bin >= 1", "Binaries / st / end / bin"),
    "endst binend",
    { end: 2 },
  ],
  ["a constant before a section", "x.lp", lp("a + b + 5", "a + b > 1"), "ab", {}],
  [
    "rows that fix",
    "x.lp",
    lp("a + b + c", "a + b + 7 c >= 1 / c <= 0 / a = 1", "bin / a b c / gen / semi"),
    "ab  a",
    {},
  ],
  [
    "Gurobi's indices",
    "x.lp",
    lp("x[a,-1] + x[b,2]", "c[0]: x[a,-1] + x[b,2] >= 1", "Binaries / x[a,-1] x[b,2]"),
    "x[a,-1]x[b,2]",
    {},
  ],
  ["whole variables without bounds", "x.mps", mps("RHS /  r 2"), "ab:2", { b: 2 }],
  [
    "a range, and a fixed variable",
    "x.mps",
    mps("RHS /  R r 1 / RANGES /  R r 1 / BOUNDS /  FX B b 1"),
    "ab b",
    { b: 2 },
  ],
  [
    "names with spaces",
    "x.mps",
    lines(
      "NAME / ROWS /  N  obj /  G  row 1 / COLUMNS /     old a     obj                  3   row 1                1 / RHS /               row 1                1 / BOUNDS /  BV B         old a / ENDATA",
    ),
    "old a",
    { "old a": 3 },
  ],
])("reads %s", async (_, name, text, edges, weights) => {
  const read = await readAs(name, text);
  expect([read.edges, read.weights]).toEqual([edges, weights]);
});

it.each([
  ["x.lp", lp("a + b", "a + b >= 1 + b"), 'x.lp:4: expected the end of the row after its number, found "+"'],
  ["x.lp", lp("a + b", "a >= b"), 'x.lp:4: expected a number, found "b"'],
  ["x.lp", lp("a b", "a >= 1"), 'x.lp:2: expected a sign, or a section such as "Subject To", found "b"'],
  ["x.lp", lp("a + [ a * b ]/2", "a >= 1"), "x.lp:2: this is no covering problem: it is quadratic"],
  ["x.lp", lp("a + b", "a = 1 -> b >= 1"), 'found "->"'],
  ["x.lp", lp("a + b", "a - b >= 0"), 'row "1" has coefficients that differ'],
  ["x.lp", lp("a + b", "a + b >= 1", "Binary / a b / SOS / s1: S1:: a:1 b:2"), "x.lp:8: this is no covering problem"],
  ["x.lp", `${lp("a + b", "a >= 1")}b >= 1\n`, 'expected nothing after "End"'],
  ["x.mps", mps(" b s 1"), 'x.mps:9: the row "s" is not declared'],
  ["x.mps", mps(" b r 1"), 'stands twice in the row "r"'],
  ["x.mps", mps("BOUNDS /  UP B c 1"), 'the column "c" is not declared'],
  ["x.mps", mps("QUADOBJ /  a b 1"), "it has a section QUADOBJ"],
  ["x.mps", mps("RHS /  R r 1").replace("ROWS", "OBJSENSE\n MAX\nROWS"), "has the cost -1"],
  ["x.mps", mps("RHS /  R r 1").replace("ROWS", "OBJNAME cost\nROWS"), 'OBJNAME names "cost"'],
])("refuses %s: %j", (name, text, message) => expect(readAs(name, text)).rejects.toThrow(message));

it("reads the variable by which Pyomo carries a constant", async () => {
  const rows = "c1: x + y >= 1\nc_e_ONE_VAR_CONSTANT: ONE_VAR_CONSTANT = 1.0";
  const text = `min\nobj: x + 2 y + 5 ONE_VAR_CONSTANT\ns.t.\n${rows}\nbinary\nx y\nend\n`;
  expect((await solve((await readAs("x.lp", text)).instance)).objective).toBe(6);
});
