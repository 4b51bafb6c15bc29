import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { createInstance, explain, reduce, solve, verify } from "../../src/index.js";
import { Random } from "../../src/support/random.js";
import { multihit, scratchFolder } from "../helpers/command.js";
import { checkProperty, seeds } from "../helpers/small-instances.js";

const SHIFTS = packageFile("test/fixtures/cases/shifts.lp");
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

function smallData(seed) {
  const random = new Random(seed);
  const pick = (choices) => choices[random.below(choices.length)];
  const vertices = [..."abcde"];
  const weights = pick([[1], [0, 1, 2], [0.1, 0.25, 0.3], [1e9 + 1, 1e9 + 2, 2e9 - 1], [1, 3, 1e14]]);
  const edges = Array.from({ length: 6 }, () => [...new Set([pick(vertices), pick(vertices), pick(vertices)])]);
  const byVertex = (choices) => Object.fromEntries(vertices.map((vertex) => [vertex, pick(choices)]));
  return {
    vertices,
    edges,
    demands: edges.map(() => random.below(5)),
    weights: byVertex(weights),
    copies: byVertex([1, 2, 3, "any"]),
  };
}

/** Each choice, with its weight in hundredths and the number of edges that it meets. */
function everyChoice({ vertices, edges, demands, weights, copies }) {
  const counts = (vertex) =>
    Array.from({ length: 1 + (copies[vertex] === "any" ? 4 : copies[vertex]) }, (_, count) => count);
  const choices = vertices.reduce(
    (all, vertex) => all.flatMap((some) => counts(vertex).map((count) => ({ ...some, [vertex]: count }))),
    [{}],
  );
  return choices.map((choice) => ({
    choice,
    weight: sum(vertices.map((vertex) => choice[vertex] * Math.round(100 * weights[vertex]))) / 100,
    covered: edges.filter((edge, at) => sum(edge.map((vertex) => choice[vertex])) >= demands[at]).length,
  }));
}

it("finds what brute force finds, with twins and without, and under pins", () =>
  checkProperty(seeds, async (seed) => {
    const data = smallData(seed);
    const [instance, pins] = [createInstance(data), seed % 3 ? {} : { require: ["a"], forbid: ["b"] }];
    const allowed = everyChoice(data).filter(({ choice }) => seed % 3 || (choice.a > 0 && choice.b === 0));
    const optimum = Math.min(...allowed.filter(({ covered }) => covered === 6).map(({ weight }) => weight));
    for (const methods of [undefined, "branch,lp"]) {
      const result = await solve(instance, { ...pins, methods });
      expect(result.status).toBe(optimum < Infinity ? "optimal" : "infeasible");
      if (optimum === Infinity) expect(result.infeasibleEdge.held).toBeLessThan(result.infeasibleEdge.demand);
      else expect(verify(instance, result.solution, pins)).toMatchObject({ valid: true, objective: result.objective });
      expect(Math.abs(result.objective - optimum) > 1e-12 * optimum).toBe(false);
    }
  }));

it("answers a budget as brute force does", () =>
  checkProperty(seeds, async (seed) => {
    const data = smallData(seed);
    const choices = everyChoice(data).filter(({ weight }) => weight < 1e13);
    const { weight: budget } = choices[seed % choices.length];
    const fitting = choices.filter(({ weight }) => weight <= budget);
    const covered = Math.max(...fitting.map((choice) => choice.covered));
    const objective = Math.min(...fitting.filter((choice) => choice.covered === covered).map(({ weight }) => weight));
    expect(await solve(createInstance(data), { budget })).toMatchObject({ status: "optimal", covered, objective });
  }));

it("staffs a week with demands in the thousands, on a kernel of the input's size", async () => {
  const hours = Array.from({ length: 168 }, (_, hour) => hour);
  const edges = hours.map((hour) =>
    [8, 12].flatMap((length) => hours.slice(0, length).map((ago) => `${length}@${(hour + 168 - ago) % 168}`)),
  );
  const demands = hours.map((hour) => 3000 + ((hour * 7919) % 2000));
  const weights = Object.fromEntries(edges.flat().map((shift) => [shift, shift.startsWith("8") ? 9 : 13]));
  const instance = createInstance({ edges, demands, weights });
  const result = await solve(instance, { copies: "any", gap: 1e-4, threads: 1 });
  expect(result.kernel.vertices).toBeLessThanOrEqual(336);
  expect(result.lowerBound).toBeGreaterThan(0.9998 * result.objective);
  expect(verify(instance, result.solution, { copies: "any" })).toMatchObject({
    valid: true,
    objective: result.objective,
  });
});

it("takes a million free copies in a few steps, and refuses an answer that is too long to list", async () => {
  const edges = Array.from({ length: 30 }, (_, at) => [at]);
  const free = createInstance({ edges: [["a", "b"], ["b"]], demands: [1e6, 5], weights: { a: 0 } });
  expect(await solve(free, { copies: "any", budget: 0 })).toMatchObject({ status: "optimal", covered: 1 });
  await expect(solve(createInstance({ edges, demands: edges.map(() => 1e6) }), { copies: "any" })).rejects.toThrow(
    "30000000 copies",
  );
});

it("counts copies in alpha, and in what cannot be covered", async () => {
  const instance = createInstance({ edges: [["a"], ["a", "b"]], demands: [3, 1] });
  expect(await solve(instance, { copies: 2, alpha: 3 })).toMatchObject({ solution: ["a", "a", "b"] });
  expect(await solve(instance, { copies: 2 })).toMatchObject({
    status: "infeasible",
    infeasibleEdge: { held: 2, demand: 3 },
  });
  expect((await solve(instance, { copies: 2, skipUncoverable: true })).objective).toBe(1);
  expect(verify(instance, ["a", "a", "a"], { copies: 2 })).toMatchObject({ valid: false, overused: ["a"] });
  await expect(solve(instance, { copies: 0 })).rejects.toThrow(
    'copies must be a whole number, 1 or more, or "any"; got 0',
  );
});

/** The optima from which no copy can be dropped, but for a required one. */
function optimaOf(data, pins) {
  const isPinned = "require" in pins;
  const valid = everyChoice(data).filter(
    ({ choice, covered }) => covered === 6 && (!isPinned || (choice.a > 0 && choice.b === 0)),
  );
  const least = Math.min(...valid.map(({ weight }) => weight));
  const optima = valid.filter(({ weight }) => weight === least).map(({ choice }) => choice);
  const holds = (one, other) => one !== other && data.vertices.every((vertex) => one[vertex] >= other[vertex]);
  return optima
    .filter((one) => !optima.some((other) => holds(one, other)))
    .map((choice) => data.vertices.map((vertex) => vertex.repeat(choice[vertex])).join(""));
}

it("lists the optima, and tells the roles, as brute force does", () =>
  checkProperty(seeds, async (seed) => {
    const [data, pins] = [smallData(seed), seed % 3 ? {} : { require: ["a"], forbid: ["b"] }];
    const [instance, optima] = [createInstance(data), optimaOf(data, pins)];
    const options = { ...pins, methods: seed % 2 ? undefined : "branch,lp" };
    const { solutions, complete } = await solve(instance, { ...options, solutions: "all" });
    expect([solutions.map((labels) => labels.join("")).sort(), complete]).toEqual([optima.toSorted(), true]);
    const inSoMany = (vertex) => optima.filter((optimum) => optimum.includes(vertex)).length;
    expect(await explain(instance, options)).toMatchObject({
      always: data.vertices.filter((vertex) => inSoMany(vertex) > 0 && inSoMany(vertex) === optima.length),
      never: data.vertices.filter((vertex) => inSoMany(vertex) === 0),
      undecided: [],
    });
  }));

it.each(["fe", "se", "dp", "md", "fe,dp,md"])("the rules %s keep the optimum, and their kernel lifts", (rules) =>
  checkProperty(seeds, async (seed) => {
    const data = smallData(seed);
    const instance = createInstance(data);
    const best = (choices, edges) =>
      choices.filter(({ covered }) => covered === edges).sort((a, b) => a.weight - b.weight)[0];
    const optimum = best(everyChoice(data), 6);
    const { kernel, offset, lift, infeasibleEdge } = await reduce(instance, {
      rules,
      engine: seed % 2 ? "matrix" : "sparse",
    });
    expect(infeasibleEdge === undefined).toBe(optimum !== undefined);
    if (infeasibleEdge) return;
    const inner = kernel.toJSON();
    const filled = (given) => Object.fromEntries(inner.vertices.map((vertex) => [vertex, given?.[vertex] ?? 1]));
    const { choice, weight } = best(
      everyChoice({ ...inner, weights: filled(inner.weights), copies: filled(inner.copies) }),
      kernel.edgeCount,
    );
    const lifted = verify(instance, lift(inner.vertices.flatMap((vertex) => [...vertex.repeat(choice[vertex])])));
    expect(lifted.valid).toBe(true);
    for (const total of [weight + offset, lifted.objective])
      expect(Math.abs(total - optimum.weight)).toBeLessThanOrEqual(1e-12 * total);
  }),
);

it("each rule does its part, and one that does not hold is named", async () => {
  const data = {
    edges: [[..."abz"], [..."abcz"], [..."cd"], [..."de"], [..."ec"], ["f"]],
    demands: [5, 2, 2, 2, 2, 2],
    weights: { z: 3 },
  };
  const instance = createInstance({ ...data, copies: { a: 3, b: 3, c: 2, d: 2, e: 2, f: 9, z: 3 } });
  const { kernel, offset, rules, warnings } = await reduce(instance, { rules: "fe,dp,md,fold" });
  expect([kernel.labels.includes("z"), offset, rules.dp.count, rules.fe.count > 0]).toEqual([false, 7, 1, true]);
  expect(warnings).toMatchObject([{ code: "unused-option", message: expect.stringMatching(/has copies: fold$/) }]);
});

it("a kernel with copies goes to another solver, and its answer comes back", async () => {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, "x.json"),
    JSON.stringify({ edges: [["a"], [..."abc"], [..."cd"], [..."db"]], demands: [2, 5, 3, 3] }),
  );
  await multihit("reduce x.json --copies any -o kernel.lp --postsolve log.json".split(" "), { cwd });
  await multihit("reduce x.json --copies any -o kernel.json".split(" "), { cwd });
  const { stdout: input } = await multihit(["solve", "kernel.json"], { cwd });
  const lifted = await multihit("lift - --postsolve log.json --json".split(" "), { cwd, input });
  const direct = await multihit("solve x.json --copies any --json".split(" "), { cwd });
  expect([lifted, direct].map(({ stdout }) => JSON.parse(stdout).objective)).toEqual([7, 7]);
});

it("reads general integers, and keeps them through each format that can hold them", async () => {
  const folder = scratchFolder();
  const { stdout } = await multihit(["solve", SHIFTS]);
  expect(stdout).toBe("6\na\na\nb\nb\nc\nc\n");
  writeFileSync(join(folder, "answer.txt"), stdout);
  for (const name of ["copy.json", "copy.lp", "copy.mps"]) {
    await multihit(["convert", SHIFTS, "-o", join(folder, name)]);
    expect((await multihit(["verify", join(folder, name), join(folder, "answer.txt")])).stdout).toBe(
      "valid: objective 50\n",
    );
  }
  writeFileSync(join(folder, "cbc.sol"), "Optimal - objective value 50\n 0 a 2 8\n 1 b 2 8\n 2 c 2 9\n");
  expect((await multihit(["verify", SHIFTS, join(folder, "cbc.sol")])).stdout).toBe("valid: objective 50\n");
  expect(JSON.parse(readFileSync(join(folder, "copy.json"), "utf8"))).toMatchObject({
    version: 2,
    copies: { a: "any" },
  });
  expect((await multihit(["convert", SHIFTS, "-o", join(folder, "copy.csv")])).stderr).toContain(
    "cannot hold how often",
  );
  expect((await multihit(["solve", SHIFTS, "--copies", "1"])).stderr).toContain("infeasible");
});
