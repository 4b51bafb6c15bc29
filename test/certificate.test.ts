import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { priceClaim, Tree } from "../src/certificate/lp.js";
import { Proof } from "../src/certificate/proof.js";
import { opbLines } from "../src/formats/write/sat.js";
import { LpSolvers } from "../src/host/node/mip/lp-solvers.js";
import { packageFile } from "../src/host/node/paths.js";
import { createInstance, readInstance, solve } from "../src/index.js";
import { Random } from "../src/support/random.js";
import { CLI, multihit, scratchFile, scratchFolder, startNode, waitUntil } from "./helpers/command.js";
import { caseCount } from "./helpers/effort.js";
import { checkProof } from "./helpers/pb-checker.js";
import { lacksProgram } from "./helpers/programs.js";
import { bruteForce, randomInstance, steinerTriples } from "./helpers/small-instances.js";
import { studyIn } from "./helpers/studies.js";

/** The bounds that every checker at hand accepts. */
function checked(certificate) {
  const paths = [certificate.replace(/pbp$/, "opb"), certificate];
  const [model, proof] = paths.map((path) => readFileSync(path, "utf8"));
  // Both end with 0 on some rejections.
  for (const program of ["cake_pb", "veripb"].filter((name) => !lacksProgram(name)))
    expect(spawnSync(program, paths, { encoding: "utf8" }).stdout).toMatch(/^s VERIFIED/m);
  return { model, proof, bounds: checkProof(model, proof) };
}

async function certified(instance, options = {}, folder = scratchFolder()) {
  const certificate = join(folder, "x.pbp");
  return { ...(await solve(instance, { threads: 1, ...options, certificate })), ...checked(certificate) };
}

/** By kind of step: what shows it in a proof, and a shape of instance that leads to it. */
const STEPS = {
  FE: [/^rup 1 x\d+ >= 1 : ~ \d+;/m, { vertices: 10, edges: 10, sizes: [1, 4], maxDemand: 3 }],
  "MD above demand 1": [
    /^red 1 ~x\d+ 1 x\d+ >= 1.*\nproofgoal \d+\npol/m,
    { vertices: 12, edges: 5, sizes: [3, 8], maxDemand: 3, weights: [1, 2] },
  ],
  DF: [/^rup 1 x\d+ >= 1 : ~ \d+ \d+/m, { vertices: 12, edges: 9, sizes: [3, 5], maxDemand: 3, weights: [0, 1, 3] }],
  ED: [/^red 1 ~x\d+ 1 x\d+ 1 x\d+/m, { vertices: 14, edges: 16, sizes: [3, 3] }],
  folds: [/\+ s;$/m, { vertices: 14, edges: 20, sizes: [2, 3] }],
  cores: [/^rup .* t\d+_x/m, { vertices: 16, edges: 60, sizes: [3, 4], maxDemand: 2, weights: [2, 3, 5] }],
};

describe.each(Object.entries(STEPS))("small instances with %s", (_, [sign, shape]) => {
  it("get a certificate of the optimum that brute force finds", async () => {
    let seen = 0;
    const folder = scratchFolder();
    for (let seed = 1; seed <= caseCount(150) || (seen === 0 && seed < 400); seed++) {
      const instance = randomInstance(seed, shape);
      const [{ bounds, certifiedBound, proof }, { optimum }] = [
        await certified(instance, {}, folder),
        bruteForce(instance),
      ];
      expect([seed, ...bounds, certifiedBound]).toEqual([seed, optimum, optimum, optimum]);
      seen += Number(sign.test(proof));
    }
    expect(seen).toBeGreaterThan(0);
  });
});

it("proves a clique of pairs from the pairs", async () => {
  const edges = [0, 1, 2, 3, 4].flatMap((a) => [0, 1, 2, 3, 4].slice(a + 1).map((b) => [a, b]));
  const weights = { 0: 5, 1: 6, 2: 7, 3: 8, 4: 9 };
  expect(await certified(createInstance({ edges, weights }))).toMatchObject({
    bounds: [26, 26],
    proof: expect.stringMatching(/ 4 d;/),
  });
});

describe("the LP", () => {
  /** The proof of one piece by prices alone, so that `cores` cannot come first. */
  async function byPrices(instance, target) {
    const [lines, lps] = [[], new LpSolvers()];
    const proof = new Proof({ write: (text) => lines.push(text) }, instance.edgeCount);
    const names = instance.labels.map((_, at) => `x${at + 1}`);
    const piece = { graph: instance, names, constraints: Array.from(instance.demands, (_, at) => at + 1), target };
    const root = await priceClaim(proof, piece, lps.solve);
    const constraint =
      root.bound >= target ? root.write() : await new Tree(proof, piece, lps.solve, async () => false).prove();
    proof.end(`BOUNDS ${target} : ${constraint} 999 : ${names.join(" ")}`);
    const folder = scratchFolder();
    scratchFile("x.opb", `${[...opbLines(instance)].join("\n")}\n`, folder);
    return checked(scratchFile("x.pbp", lines.join(""), folder));
  }

  it("proves the optimum by its prices or by a tree of them, and no more than that", async () => {
    const kinds = new Set();
    for (let seed = 1; seed <= Math.max(12, caseCount(80)); seed++) {
      const instance = randomInstance(seed, {
        vertices: 14,
        edges: seed % 2 ? 8 : 50,
        sizes: [3, 5],
        maxDemand: 2,
        weights: [2, 3, 7],
      });
      const { optimum } = bruteForce(instance);
      const { bounds, proof } = await byPrices(instance, optimum);
      expect(bounds[0]).toBe(optimum);
      kinds.add(Math.min(2, proof.split("pbc").length - 1));
      await expect(byPrices(instance, optimum + 1)).rejects.toThrow("weighs less");
    }
    expect([...kinds]).toEqual(expect.arrayContaining([0, 2]));
  });
});

it("the checker rejects a damaged proof, or else its claim is still true", async () => {
  const [random, instance] = [
    new Random(1),
    randomInstance(3, { vertices: 16, edges: 40, sizes: [2, 4], weights: [2, 3] }),
  ];
  const { model, proof, objective } = await certified(instance);
  const accepts = (...files) => {
    try {
      return checkProof(...files)[0];
    } catch {
      return undefined;
    }
  };
  const lines = proof.split("\n");
  const without = lines
    .slice(0, -1)
    .map((_, at) => (/^del/.test(lines[at]) ? undefined : accepts(model, lines.toSpliced(at, 1).join("\n"))));
  expect(without.filter((bound) => bound !== undefined)).toEqual([]);
  expect(accepts(model, proof.replace(`BOUNDS ${objective}`, `BOUNDS ${objective + 1}`))).toBeUndefined();
  expect(accepts(model, proof.replace(/(BOUNDS.* : .* : .*?)(?<!~)\bx/, "$1~x"))).toBeUndefined();
  // A model in which one vertex is free has a lower optimum, which this proof must not deny.
  for (const vertex of bruteForce(instance).vertices)
    expect(accepts(model.replace(new RegExp(`^(min:.*)\\+\\d+ x${vertex + 1} `, "m"), "$1"), proof)).toBeUndefined();
  const numbers = [...proof.matchAll(/\d+/g)];
  const changed = Array.from({ length: 200 }, () => {
    const { 0: text, index } = numbers[random.below(numbers.length)];
    return accepts(model, `${proof.slice(0, index)}${Number(text) + 1}${proof.slice(index + text.length)}`);
  });
  expect([
    changed.filter((bound) => bound > objective),
    changed.filter((bound) => bound === undefined).length > 150,
  ]).toEqual([[], true]);
});

it.each([
  [
    "pins",
    {
      edges: [
        ["a", "b"],
        ["b", "c"],
        ["c", "d"],
      ],
    },
    { require: ["a"], forbid: ["c"] },
    3,
    3,
  ],
  [
    "what exists",
    {
      edges: [
        ["a", "b"],
        ["c", "d"],
      ],
    },
    { existing: ["a"] },
    1,
    1,
  ],
  ["decimals", { edges: [["a", "b"], ["c"]], weights: { a: 0.1, b: 0.25, c: 0.2 } }, {}, 30, 0.3],
  ["equal thirds", { edges: [["a"], ["b"]], weights: { a: 1 / 3, b: 1 / 3 } }, {}, 2, 2 / 3],
  ["no weight at all", { edges: [["a", "b"]], weights: { a: 0, b: 0 } }, {}, 0, 0],
  ["no demand at all", { edges: [["a", "b"]], demands: [0] }, {}, 0, 0],
  ["no solution", { edges: [["a"], ["a", "b"]], demands: [0, 3] }, {}, Infinity, Infinity],
])("takes %s", async (_, data, options, units, certifiedBound) => {
  expect(await certified(createInstance(data), options)).toMatchObject({ bounds: [units, units], certifiedBound });
});

it("takes weights whose unit is tiny", async () => {
  const instance = await readInstance(packageFile("test/fixtures/cases/tiny-weights.json"));
  expect(await certified(instance)).toMatchObject({ bounds: [58, 58], certifiedBound: 5.8e-6 });
});

it.each([0, 0.3])("after a limit of %d s claims no more than it proves, and says so", async (timeLimit) => {
  const { bounds, certifiedBound, objective, warnings } = await certified(steinerTriples(5), { timeLimit });
  expect([bounds, certifiedBound < objective]).toEqual([[certifiedBound, objective], true]);
  expect(warnings.map(({ code }) => code)).toContain("uncertified");
});

describe("the command", () => {
  const TOWERS = packageFile("examples/towers.csv");

  it("writes the model as convert does", async () => {
    const [cwd, pins] = [scratchFolder(), ["--require", "silo", "--forbid", "town hall"]];
    await multihit(["convert", TOWERS, ...pins, "-o", "model.opb"], { cwd });
    const { stdout } = await multihit(["solve", TOWERS, ...pins, "--certificate", "x.pbp", "--json"], { cwd });
    const { objective, certifiedBound } = JSON.parse(stdout);
    expect([checked(join(cwd, "x.pbp")).model, certifiedBound]).toEqual([
      readFileSync(join(cwd, "model.opb"), "utf8"),
      objective,
    ]);
  });

  it.each([
    [["--budget", "3"], "--budget"],
    [["--cover", "50%"], "--cover"],
    [["--solutions", "2"], "--solutions"],
    [["--then", "fewest"], "--then"],
    [["--copies", "2"], "copies"],
    [["--rules", packageFile("examples/rules/sound.mjs")], 'rule "dear"'],
  ])("refuses %j by name", async (flags, name) => {
    const cwd = scratchFolder();
    const { status, stderr } = await multihit(["solve", TOWERS, ...flags, "--certificate", "x.pbp"], { cwd });
    expect([status, stderr.split("\n").at(-2), readdirSync(cwd)]).toEqual([2, expect.stringContaining(name), []]);
  });

  it("leaves no part of a certificate on a full disk, and still gives the answer", () => {
    const [cwd, file] = [
      scratchFolder(),
      scratchFile("x.json", JSON.stringify(randomInstance(1, { vertices: 300, edges: 200 }))),
    ];
    const script = 'trap "" XFSZ; ulimit -f 1; "$0" "$1" solve "$2" --certificate x.pbp';
    const { status, stdout, stderr } = spawnSync("sh", ["-c", script, process.execPath, CLI, file], {
      cwd,
      encoding: "utf8",
    });
    expect([status, /^\d+\n/.test(stdout), stderr, readdirSync(cwd)]).toEqual([
      2,
      true,
      expect.stringContaining("there is no certificate"),
      [],
    ]);
  });

  it("ends the certificate properly on Ctrl-C", async () => {
    const [cwd, file] = [scratchFolder(), scratchFile("x.json", JSON.stringify(steinerTriples(5)))];
    const { child, ended } = startNode([CLI, "solve", file, "--threads", "1", "--certificate", "x.pbp"], { cwd });
    await waitUntil(() => readdirSync(cwd).length > 0);
    child.kill("SIGINT");
    await ended;
    expect([readdirSync(cwd), checked(join(cwd, "x.pbp")).bounds]).toEqual([
      ["x.opb", "x.pbp"],
      [expect.any(Number), expect.any(Number)],
    ]);
  });

  it("a study stores solutions and certificates, also of runs that it had before", async () => {
    const asked = { instances: [TOWERS], configs: ["multihit", "md+dp"] };
    const { cwd, run } = studyIn(asked);
    await run();
    await studyIn({ ...asked, store: ["solutions", "certificates"] }, cwd).run();
    const [solutions, certificates] = ["solutions", "certificates"].map((name) =>
      readdirSync(join(cwd, "out", name)).map((file) => join(cwd, "out", name, file)),
    );
    for (const solution of solutions)
      expect((await multihit(["verify", TOWERS, solution])).stdout).toBe("valid: objective 6\n");
    expect([solutions.length, new Set(checked(certificates[1]).bounds).size]).toEqual([2, 1]);
  });
});
