// What the threads on one part share, tried on one thread.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { meetsDemands, weightOf } from "../../src/instance/check.js";
import { crossover } from "../../src/solve/crossover.js";
import { Board } from "../../src/solve/portfolio/board.js";
import { ENTRIES_LOST, Journal, NO_ENTRY } from "../../src/solve/portfolio/journal.js";
import { MemoryBudget } from "../../src/solve/portfolio/memory-budget.js";
import { Scheduler } from "../../src/solve/portfolio/scheduler.js";
import { Prices } from "../../src/solve/prices.js";
import { LEFT_OUT, TAKEN } from "../../src/solve/subproblem.js";
import { Deadline } from "../../src/support/deadline.js";
import { Random } from "../../src/support/random.js";
import { checkProperty, lettered, seeds } from "../helpers/small-instances.js";
import { anySmall, partOf, scripted } from "../helpers/solving.js";

describe("a board", () => {
  function sharing(edges) {
    const parts = [0, 1].map(() => partOf(lettered(edges)));
    const memory = Board.memoryFor(parts[0]);
    return [parts, parts.map((part, thread) => new Board(memory, part, thread))];
  }

  it("passes on solutions, bounds with their prover, prices and fixed vertices, each once", () => {
    const [[here, there], boards] = sharing("ab bc cd de");
    here.offer(Uint8Array.of(1, 0, 1, 0, 1));
    here.raiseBound(1);
    here.fix(1, TAKEN);
    here.offerPrices(new Prices(0.5, Prices.blank(here.graph).bytes));
    boards[0].exchange(7);
    expect(boards[1].exchange(-1)).toBe(7);
    expect(there).toMatchObject({ objective: 3, lowerBound: 1, fixedCount: 1, prices: { bound: 0.5 } });
    boards[0].exchange(7);
    expect(boards.flatMap(({ hasNews, isUnread }) => [hasNews, isUnread])).not.toContain(true);
  });

  it("closes a part on which two threads have fixed a vertex both ways", () => {
    const [parts, boards] = sharing("ab bc cd de");
    parts[0].offer(Uint8Array.of(0, 1, 0, 1, 0));
    parts[0].fix(1, TAKEN);
    parts[1].fix(1, LEFT_OUT);
    for (const thread of [0, 1, 0]) boards[thread].exchange(0);
    expect(parts.map(({ objective, lowerBound }) => [objective, lowerBound])).toEqual([
      [2, 2],
      [2, 2],
    ]);
  });

  it("adds up what two threads have gained in different places", () => {
    const [parts, boards] = sharing("ab bc cd de ef fg");
    parts[0].offer(Uint8Array.of(0, 1, 0, 1, 1, 0, 1));
    parts[1].offer(Uint8Array.of(1, 0, 1, 1, 0, 1, 0));
    for (const thread of [0, 1, 0]) boards[thread].exchange(0);
    expect(parts.map(({ incumbent }) => incumbent.join(""))).toEqual(["0101010", "0101010"]);
  });
});

it("a crossover is a solution, and cheaper than both of its parents", async () => {
  let children = 0;
  const someSolution = ({ graph }, random) => {
    const selection = new Uint8Array(graph.vertexCount).fill(1);
    for (let tries = 0; tries < 2 * selection.length; tries++) {
      const vertex = random.below(selection.length);
      selection[vertex] = 0;
      selection[vertex] = Number(!meetsDemands(graph, selection));
    }
    return selection;
  };
  await checkProperty(
    fc.tuple(anySmall, seeds),
    ([instance, seed]) => {
      const [part, random] = [partOf(instance), new Random(seed)];
      for (let pair = 0; pair < 10; pair++) {
        part.incumbent = someSolution(part, random);
        const other = someSolution(part, random);
        const child = crossover(part, other);
        if (child === undefined) continue;
        children++;
        const cheaper = Math.min(weightOf(part.graph, part.incumbent), weightOf(part.graph, other));
        expect([meetsDemands(part.graph, child), weightOf(part.graph, child) <= cheaper]).toEqual([true, true]);
      }
    },
    1000,
  );
  expect(children).toBeGreaterThan(10);
});

describe("a journal", () => {
  const next = (journal) => {
    const words = new Int32Array(4);
    const length = journal.read(words);
    return length < 0 ? length : [...words.subarray(0, length)];
  };

  it("gives every reader the same entries in the same order, round after round", () => {
    const memory = Journal.memoryFor(16);
    const [first, second] = [new Journal(memory), new Journal(memory)];
    for (let round = 0; round < 20; round++) {
      first.write(Int32Array.of(round, 1), 100 - round);
      second.write(Int32Array.of(round, 2, 3), 200);
      for (const reader of [first, second])
        expect([next(reader), next(reader), next(reader)]).toEqual([[round, 1], [round, 2, 3], NO_ENTRY]);
    }
    expect(second.target.value).toBe(81);
  });

  it("tells a reader that has fallen a round behind, and refuses what cannot fit", () => {
    const journal = new Journal(Journal.memoryFor(16));
    for (let entry = 0; entry < 5; entry++) journal.write(Int32Array.of(entry, entry), 1);
    expect([next(journal), next(journal)]).toEqual([ENTRIES_LOST, NO_ENTRY]);
    expect(journal.write(new Int32Array(15), 1)).toBe(false);
  });
});

it("under one budget of memory, the threads with the highest numbers give way", () => {
  const memory = MemoryBudget.memoryFor(3, 100);
  const budgets = [0, 1, 2].map((thread) => new MemoryBudget(memory, thread));
  expect(budgets.map((budget) => budget.allows(40))).toEqual([true, true, false]);
  expect([budgets[0].allows(70), budgets[1].allows(40)]).toEqual([true, false]);
});

describe("a part's owner", () => {
  /** The method to which each of four threads gives most of its later turns, on a part whose gap is 1000. */
  async function dutiesUnder(scripts) {
    const turns = [0, 1, 2, 3].map(() => ({}));
    const schedulerOf = (thread, crew) => {
      const count = (name) => Object.assign(turns[thread], { [name]: (turns[thread][name] ?? 0) + 1 });
      const methods = Object.entries(scripts).map(([name, { act, ...more }]) =>
        scripted(name, (...state) => void [count(name), act?.(...state)], more),
      );
      const part = partOf(lettered("ab", { a: 1000, b: 1001 }));
      part.offer(Uint8Array.of(1, 0));
      return new Scheduler(part, { seed: 1, thread, threads: 4, deadline: new Deadline(), methods, tallies: {} }, crew);
    };
    const owner = schedulerOf(0);
    const crew = owner.share(0, 4);
    const schedulers = [owner, ...[1, 2, 3].map((thread) => schedulerOf(thread, crew))];
    for (let turn = 0; turn < 1000; turn++) for (const scheduler of schedulers) await scheduler.takeTurn();
    return turns.map((byName) => Object.keys(byName).sort((a, b) => byName[b] - byName[a])[0]);
  }
  const finder = { role: "finder", opening: () => 3e5 };

  it("calls all helpers but one to a proof that is in sight", async () => {
    const proof = { act: (_, run, work) => Object.assign(run, { progress: work / 3e10 }) };
    expect(await dutiesUnder({ finder, proof })).toEqual(["proof", "proof", "proof", "finder"]);
  });

  it("keeps to the bound without one, and leaves the solutions to them", async () => {
    const climb = (part, run, work) => part.raiseBound(Object.assign(run, { bound: 10 * Math.log2(work) }).bound);
    const bound = { role: "relaxation", teamwork: "owner", act: climb };
    expect(await dutiesUnder({ finder, bound })).toEqual(["bound", "finder", "finder", "finder"]);
  });
});
