import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generateShape } from "../../src/generators/shapes.js";
import { createInstance, solve } from "../../src/index.js";
import { METHODS } from "../../src/solve/methods/index.js";
import { Scheduler } from "../../src/solve/portfolio/scheduler.js";
import { LEFT_OUT, TAKEN } from "../../src/solve/subproblem.js";
import { WasmRun } from "../../src/solve/wasm/wasm-run.js";
import { Deadline } from "../../src/support/deadline.js";
import { Random } from "../../src/support/random.js";
import { isThorough } from "../helpers/effort.js";
import { takeFailures } from "../helpers/failures.js";
import { bruteForce, checkProperty, lettered, seeds, steinerTriples } from "../helpers/small-instances.js";
import { anySmall, contextOf, expectOptimal, partOf, portfolio, scripted } from "../helpers/solving.js";

describe("the scheduler", () => {
  /** Each method's share of the later half of the turns, on a part whose gap is 1000. */
  async function sharesOf(scripts, deadline = new Deadline()) {
    const part = partOf(lettered("ab", { a: 1000, b: 1001 }));
    part.offer(Uint8Array.of(1, 0));
    const methods = Object.entries(scripts).map(([name, { act, ...more }]) =>
      scripted(name, (...state) => void [shares[name]++, act?.(...state)], more),
    );
    const shares = {};
    const scheduler = new Scheduler(part, { seed: 1, thread: 0, threads: 1, deadline, methods, tallies: {} });
    for (let turn = 0; turn < 4000; turn++) {
      if (turn % 2000 === 0) for (const { name } of methods) shares[name] = 0;
      await scheduler.takeTurn();
    }
    return Object.fromEntries(Object.entries(shares).map(([name, turns]) => [name, turns / 2000]));
  }
  const tree = (size) => ({ act: (_, run, work) => Object.assign(run, { progress: work / size }) });
  const climber = (pace) => ({
    role: "relaxation",
    act: (part, run, work) => part.raiseBound(Object.assign(run, { bound: pace * Math.log2(work) }).bound),
  });
  const finder = { role: "finder", opening: () => 3e5 };

  it("gives a proof in sight nearly all the time, and some to every method that may run", async () => {
    const shares = await sharesOf({
      finder,
      slow: tree(1e15),
      quick: tree(3e10),
      unfit: { canRun: () => false },
      late: { opening: () => 1e12 },
    });
    expect(shares).toMatchObject({ unfit: 0, late: 0 });
    expect([shares.quick > 0.9, shares.slow > 0, shares.finder > 0]).toEqual([true, true, true]);
  });

  it("without a proof in sight, turns to the best bound and to solutions", async () => {
    const shares = await sharesOf({ finder, low: climber(5), high: climber(10) });
    expect([shares.high > 10 * shares.low, shares.finder > shares.low]).toEqual([true, true]);
  });

  it("lets a search that trails a relaxation and is in no tree fall to a trickle", async () => {
    const shares = await sharesOf({ trailing: { ...climber(2), role: "search" }, relaxation: climber(20) });
    expect([shares.trailing > 0, shares.trailing < 0.05]).toEqual([true, true]);
  });

  it("takes a proof beyond the time limit to be out of sight", async () => {
    const scripts = { bound: climber(10), proof: tree(1e12) };
    const [free, limited] = [await sharesOf(scripts), await sharesOf(scripts, new Deadline(5))];
    expect(limited.bound).toBeGreaterThan(1.5 * free.bound);
  });

  it("drops an all-or-nothing search that cannot end in time", async () => {
    const scripts = { tables: { ...tree(1e12), isAllOrNothing: true }, other: tree(1e14) };
    const [free, limited] = [await sharesOf(scripts), await sharesOf(scripts, new Deadline(100))];
    expect([free.tables > 0.8, limited.tables < 0.1]).toEqual([true, true]);
  });

  it("lets no part starve behind one that never ends", async () => {
    const parts = [steinerTriples(3), steinerTriples(2), steinerTriples(4)].map(partOf);
    const [seen, stop] = [new Set(), new AbortController()];
    const visit = (part) => void (seen.add(part).size === 3 && stop.abort());
    await portfolio([scripted("idle", visit)], { deadline: new Deadline(60, stop.signal) }).solve(parts);
    expect(seen.size).toBe(3);
  });
});

it("a part that starts again after any true fixing keeps its optimum", () =>
  checkProperty(
    fc.tuple(anySmall, seeds),
    async ([instance, seed]) => {
      const [best, random, whole] = [bruteForce(instance), new Random(seed), partOf(instance)];
      const fixOnce = (part) => {
        for (const [at, vertex] of part.vertices.entries())
          if (random.below(4) > 0) part.fix(at, best.vertices.includes(vertex) ? TAKEN : LEFT_OUT);
        return 2e7;
      };
      const fixer = scripted("fixer", fixOnce, { canRun: (_, part) => part === whole });
      await portfolio([fixer, METHODS.find(({ name }) => name === "lp")]).solve([whole]);
      expect(whole.isSolved).toBe(true);
      expect(whole.scale.amountOf(whole.objective)).toBeLessThanOrEqual(best.optimum * (1 + 1e-9));
    },
    600,
  ));

describe("threads", () => {
  it("are heard while a turn on the calling thread waits", async () => {
    // The helper knows the methods by name, so it runs the real one.
    const part = partOf(steinerTriples(3));
    const waitForProof = async () => {
      while (!part.isSolved) await setTimeout(5);
      return 1;
    };
    const waiting = scripted("short", (_, run) => (run.bound++ === 0 ? 1e8 : waitForProof()));
    const cores = scripted("cores", () => {}, { canRun: () => false });
    await portfolio([waiting, cores], { threads: 2 }).solve([part]);
    expect([part.lowerBound, part.objective]).toEqual([18, 18]);
  });

  it.each([
    ["graph", 170, "pairs"],
    ["dense", 190, "dense"],
    ["demands", 1200, "lp"],
    ["road", 700, "cores"],
  ])("give one optimum for a %s instance, and one thread repeats exactly", async (shape, vertices, prover) => {
    const instance = generateShape(shape, { vertices });
    const outline = ({ solution, methods }) => [
      solution,
      Object.entries(methods).map(([name, { seconds: _, ...counts }]) => [name, counts]),
    ];
    const first = await solve(instance, { threads: 1, seed: 7 });
    expect([first.provedBy, first.methods[prover].proofs > 0]).toEqual([prover, true]);
    expect(outline(await solve(instance, { threads: 1, seed: 7 }))).toEqual(outline(first));
    for (const threads of [2, 3]) expectOptimal(instance, await solve(instance, { threads }), first.objective);
  });
});

it("a method that runs out of memory gives up its turn", () => {
  // The counters of the dense search alone would take 1.6 GB.
  const edges = Array.from({ length: 40_000 }, (_, at) => [at, at + 1]);
  const run = new WasmRun("dense", partOf(createInstance({ edges })), contextOf());
  run.turn(1e6);
  expect([run.isDone, takeFailures()]).toEqual([true, [expect.stringContaining("dense")]]);
});

it("says that the rules gave the proof where they leave nothing, and refuses a bad seed", async () => {
  expect(await solve(lettered("ab bc"))).toMatchObject({ provedBy: "rules", methods: {} });
  await expect(solve(lettered("ab"), { seed: -1 })).rejects.toThrow("seed must be a whole number");
});

it.each(["auto", "highs"])("passes on an exception from onProgress with %s", (solver) => {
  const onProgress = () => {
    throw new RangeError("mine");
  };
  return expect(solve(steinerTriples(3), { solver, onProgress })).rejects.toThrow(RangeError);
});

it.runIf(isThorough)("two threads work through more hard parts than they share at a time", async () => {
  const graphs = Array.from({ length: 70 }, () => partOf(steinerTriples(3)));
  await portfolio(METHODS, { threads: 2 }).solve(graphs);
  expect(new Set(graphs.flatMap(({ objective, lowerBound }) => [objective, lowerBound]))).toEqual(new Set([18]));
});

describe("the option methods", () => {
  const used = async (methods) => Object.keys((await solve(steinerTriples(3), { methods, threads: 1 })).methods);

  it("names those that run, or those that do not", async () => {
    expect(await used("cores")).toEqual(["cores"]);
    expect(await used(["cores,lp", "no-cores"])).toEqual(["lp"]);
    expect(await used("no-lp, no-cores")).not.toContain("cores");
  });

  it("ends with an answer and a warning once they can do no more", async () => {
    const result = await solve(steinerTriples(3), { methods: "pairs" });
    expect(result).toMatchObject({ status: "interrupted", warning: "the methods can do no more on this instance" });
    expect(result.objective).toBeGreaterThanOrEqual(18);
  });

  it("refuses an unknown name, an empty choice and another solver", async () => {
    await expect(used("simplex")).rejects.toThrow(/simplex/);
    await expect(used("lp,no-lp")).rejects.toThrow("at least one method");
    await expect(solve(lettered("ab"), { methods: "lp", solver: "highs" })).rejects.toThrow("not of highs");
  });
});
