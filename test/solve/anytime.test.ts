import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generateShape } from "../../src/generators/shapes.js";
import { solve, verify } from "../../src/index.js";
import { CLI, multihit, scratchFile, scratchFolder, startNode, waitUntil } from "../helpers/command.js";
import { isThorough } from "../helpers/effort.js";
import { bruteForce, checkProperty, lettered, steinerTriples } from "../helpers/small-instances.js";
import { anySmall, expectOptimal } from "../helpers/solving.js";

const large = generateShape("large", { vertices: 3000 });

describe("a gap", () => {
  it.each([0.2, "20%"])("of %s stops the search there, with a status of its own", async (gap) => {
    const { status, objective, lowerBound, solution, provedBy } = await solve(large, { gap, threads: 1 });
    expect([status, provedBy, objective - lowerBound <= 0.2 * objective]).toEqual(["gap-reached", undefined, true]);
    expect(verify(large, solution)).toMatchObject({ valid: true, objective });
  });

  it("of 0 is a proof", async () => expect((await solve(steinerTriples(2), { gap: 0 })).status).toBe("optimal"));

  it.each([1, "5", "100%", "-1%", "x"])("of %s is refused", (gap) =>
    expect(solve(large, { gap })).rejects.toThrow("the gap must be"),
  );
});

describe("a start", () => {
  it("never changes the optimum, whatever it holds", () =>
    checkProperty(fc.tuple(anySmall, fc.nat()), async ([instance, bits]) => {
      const start = instance.labels.filter((_, at) => (bits >> at) & 1);
      expectOptimal(instance, await solve(instance, { start }), bruteForce(instance).optimum);
    }));

  it("is never lost, even with no time", async () => {
    const first = await solve(large, { gap: 0.16, threads: 1 });
    expect((await solve(large, { timeLimit: 0 })).objective).toBeGreaterThan(first.objective);
    expect((await solve(large, { timeLimit: 0, start: first.solution })).objective).toBeLessThanOrEqual(
      first.objective,
    );
  });

  it("is mended where the instance has changed, and the command says how", async () => {
    const folder = scratchFolder();
    const file = scratchFile("x.json", JSON.stringify(lettered("ab bc de")), folder);
    const run = (start) => multihit(["solve", file, "--json", "--start", scratchFile("start.txt", start, folder)]);
    const { stdout, stderr } = await run("3\na\nb\ngone\n");
    expect(JSON.parse(stdout).start).toEqual({ objective: 2, added: 1, dropped: 1, unknown: ["gone"] });
    expect(stderr).toContain(
      'start: objective 2, after mending (1 unknown label left out, such as "gone"; 1 added; 1 dropped as spare)',
    );
    expect(await run("1\nother\n")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("start.txt: none of its labels"),
    });
  });
});

it.runIf(isThorough)("a long run logs its gap, says once what Ctrl-C does, and then does that", async () => {
  const { child, output, ended } = startNode([
    CLI,
    "solve",
    scratchFile("x.json", JSON.stringify(large)),
    "--threads",
    "2",
  ]);
  await waitUntil(() => output.stderr.includes("Ctrl-C"));
  child.kill("SIGINT");
  const { status, stdout, stderr } = await ended;
  expect([status, stderr.match(/Ctrl-C/g).length]).toEqual([0, 1]);
  expect(stderr).toMatch(/^[\d.]+ s: best \d+, lower bound \d+, gap [\d.]+%$/m);
  expect(stderr).toMatch(/^interrupted: objective \d+, lower bound \d+, gap/m);
  expect(verify(large, stdout.trim().split("\n").slice(1)).valid).toBe(true);
});
