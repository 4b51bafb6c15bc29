// Every question with every option of the table: the option takes effect, or a warning or a refusal names it.
// biome-ignore-all lint/suspicious/noThenProperty: it is the name of an option

import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createInstance, explain, InputError, parseInstance, reduce, solve } from "../../src/index.js";
import { OPTIONS } from "../../src/options/table.js";
import { Scheduler } from "../../src/solve/portfolio/scheduler.js";
import { Random } from "../../src/support/random.js";
import { scratchFolder } from "../helpers/command.js";
import { someOf } from "../helpers/effort.js";

// Neither the rules nor a greedy search settle these. Vertex 0 is dear, and vertex 1 is in every optimum.
const random = new Random(5);
const draw = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const weights = [40, 1, ...draw(14, (at) => 2 + (at % 3))];
const edges = draw(40, (at) => [...new Set([...(at % 2 ? [1] : [0]), ...draw(4, () => 2 + random.below(14))])]);
const DATA = { vertices: [...weights.keys()], edges, demands: edges.map(() => 2), weights: { ...weights } };
const TRAITS = [
  ["name", ...weights.keys()],
  ["cost", ...weights],
  ...draw(24, (row) => [`r${row}`, ...weights.map((_, at) => "ab"[at === 1 ? row % 2 : random.below(2)])]),
].join("\n");

const plain = async (hasTwin) =>
  createInstance(hasTwin ? { ...DATA, edges: [...edges, []], demands: [...DATA.demands, 1] } : DATA);
const traits = (hasTwin) =>
  parseInstance(hasTwin ? `${TRAITS}\n${TRAITS.split("\n")[2].replace("r0", "twin")}` : TRAITS, {
    problem: "distinguish",
    header: 1,
  });

const QUESTIONS = {
  solve: [solve, plain, {}],
  pins: [solve, plain, { require: [5] }],
  "few copies": [solve, plain, { copies: 2 }],
  "many copies": [solve, plain, { copies: "any", alpha: 5001 }],
  cover: [solve, plain, { cover: "90%" }],
  budget: [solve, plain, { budget: 45 }],
  "a small budget": [solve, plain, { budget: 9, forbid: [2] }],
  curve: [solve, plain, { budget: [9, 45] }],
  "second aim": [solve, plain, { then: "fewest" }],
  solutions: [solve, plain, { solutions: 3 }],
  distinguish: [solve, traits, {}],
  explain: [explain, plain, {}],
  "explain with copies": [explain, plain, { copies: 2 }],
  reduce: [reduce, plain, {}],
  "reduce with copies": [reduce, plain, { copies: 2 }],
};

const outline = (result) =>
  JSON.stringify([result.objective, result.covered, result.kernel.toJSON?.(), result.offset, result.status]);
const changesIt = ({ result, without }) => outline(result) !== outline(without);
const isStopped =
  (reason) =>
  ({ result }) =>
    (result.stopped ?? result.status) === reason;
const inEachTurn =
  (holds) =>
  ({ turns }) =>
    turns.length > 0 && turns.every(holds);
const wasCalled = ({ value }) => value.mock.calls.length > 0;
const takes = ({ solution, lift, kernel }, label) => (solution ?? lift(allOf(kernel))).map(String).includes(label);
const allOf = ({ labels, copies }) => labels.flatMap((label, at) => new Array(copies?.[at] ?? 1).fill(label));

/** By option: a value, how to tell that it took effect, and what else it needs for that. */
const EFFECTS = {
  alpha: [() => 3, changesIt],
  unitWeights: [() => true, changesIt],
  copies: [() => 3, changesIt, { alpha: 7 }],
  skipUncoverable: [
    () => true,
    ({ result, without }) =>
      result.input?.edges < without.input?.edges || (!!without.infeasibleEdge && !result.infeasibleEdge),
    { alpha: undefined },
  ],
  require: [() => [0], ({ result }) => takes(result, "0") || result.status === "infeasible"],
  existing: [() => [0], ({ result }) => takes(result, "0") && !result.added?.map(String).includes("0")],
  forbid: [() => [1], ({ result }) => !takes(result, "1")],
  rules: [
    () => "none",
    ({ result, turns }) =>
      Object.keys(result.rules).length === 0 && turns.every(({ part }) => part.graph.edgeCount > 0),
  ],
  engine: [() => "matrix", ({ result }) => result.engine === "matrix"],
  device: [() => "nonsense", () => false],
  timeLimit: [() => 0, isStopped("time-limit")],
  signal: [() => AbortSignal.abort(), isStopped("interrupted")],
  solver: [() => "highs", ({ result, turns }) => turns.length === 0 && result.provedBy === "highs"],
  methods: [() => "lp", inEachTurn(({ worker }) => worker.methods.map(({ name }) => name).join() === "lp")],
  threads: [() => 5, inEachTurn(({ worker }) => worker.threads === 5)],
  seed: [() => 77, inEachTurn(({ worker }) => worker.seed === 77)],
  gap: [() => "99%", isStopped("gap-reached")],
  start: [() => [3, 4], ({ result }) => result.start !== undefined],
  solutions: [() => 2, ({ result }) => result.solutions?.length > 0 && typeof result.complete === "boolean"],
  then: [() => "fewest", ({ result }) => result.secondObjective === result.solution.length],
  cover: [() => "50%", ({ result }) => result.covered >= result.total / 2 && result.covered < result.total],
  budget: [() => 6, ({ result }) => result.objective <= 6 && result.coveredBound !== undefined],
  certificate: [() => join(scratchFolder(), "x.pbp"), ({ result }) => result.certifiedBound === result.objective],
  assignment: [() => true, ({ result }) => result.assignment.length > 0],
  onWarning: [() => vi.fn(), wasCalled, { nonsense: true }],
  onProgress: [() => vi.fn(), wasCalled],
  onSolution: [() => vi.fn(), wasCalled],
};

describe.each(someOf(Object.entries(QUESTIONS)))("%s", (_, [ask, instanceOf, question]) => {
  // Most options share the answer that they are compared with.
  const baselines = new Map();
  it.each(Object.keys(OPTIONS))("honours or names %s", async (name) => {
    // An option without a known effect passes only if it is named.
    const [make, isHonoured, more] = EFFECTS[name] ?? [() => "x", () => false];
    const [value, instance, turns, { takeTurn }] = [
      make(),
      await instanceOf(name === "skipUncoverable"),
      [],
      Scheduler.prototype,
    ];
    const others = { ...question, ...more, [name]: undefined };
    const key = JSON.stringify([name === "skipUncoverable", others]);
    if (!baselines.has(key)) baselines.set(key, await ask(instance, others));
    const without = baselines.get(key);
    const spy = vi.spyOn(Scheduler.prototype, "takeTurn").mockImplementation(function () {
      turns.push(this);
      return takeTurn.call(this);
    });
    onTestFinished(() => spy.mockRestore());
    const result = await ask(instance, { ...question, ...more, [name]: value }).catch((error) => error);
    if (result instanceof Error)
      return expect([result instanceof InputError, result.message]).toEqual([true, expect.stringContaining(name)]);
    const isNamed = result.warnings.some(({ code, message }) => code === "unused-option" && message.includes(name));
    expect(isNamed || isHonoured({ result, without, turns, value })).toBe(true);
  });
});
