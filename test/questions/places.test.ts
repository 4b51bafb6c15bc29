// The smallest radius, the assignment and the map.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { createInstance, parseInstance, readInstance, reduce, solve } from "../../src/index.js";
import { Driver } from "../../src/solve/driver.js";
import { Random } from "../../src/support/random.js";
import { multihit, scratchFile, scratchFolder } from "../helpers/command.js";
import { isThorough } from "../helpers/effort.js";
import { haversine, randomPoints } from "../helpers/points.js";
import { lacksProgram } from "../helpers/programs.js";
import { checkProperty, seeds } from "../helpers/small-instances.js";
import { readCsv } from "../helpers/studies.js";

const some = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/** The radius that these counts need. */
const reachOf = (distances, demands, counts) =>
  Math.max(
    0,
    ...distances.map(
      (row, edge) =>
        [0, ...row.flatMap((distance, at) => some(counts[at], () => distance)).sort((a, b) => a - b)][demands[edge]] ??
        Infinity,
    ),
  );

function smallestByBruteForce({ distances, demands, costs, budget, copies, require, forbid }) {
  let best = Infinity;
  for (let code = 0; code < (copies + 1) ** costs.length; code++) {
    const counts = costs.map((_, at) => Math.floor(code / (copies + 1) ** at) % (copies + 1));
    const cost = counts.reduce((sum, count, at) => sum + count * Math.round(10 * costs[at]), 0);
    if (cost <= Math.round(10 * budget) && require.every((at) => counts[at]) && !forbid.some((at) => counts[at]))
      best = Math.min(best, reachOf(distances, demands, counts));
  }
  return best;
}

describe.each(["places", "matrix", "long"])("the smallest radius of %s", (kind) => {
  it("agrees with brute force", () =>
    checkProperty(
      seeds,
      async (seed) => {
        const random = new Random(seed);
        const [copies, count] = [1 + Number(random.below(4) === 0), 3 + random.below(12)];
        const points = randomPoints(random, count + (copies > 1 ? 5 : 8));
        const [needs, sites] = [points.slice(0, count), points.slice(count)];
        const demands = some(count, () => (seed % 2 ? 1 : random.below(3)));
        const costs = sites.map(() => (seed % 3 ? 1 : (1 + random.below(3)) / 10));
        const budget = seed % 3 ? random.below(6) : random.below(9) / 10;
        const pins = { require: random.below(3) ? [] : [0], forbid: random.below(3) ? [] : [1] };
        const distances = needs.map((need) =>
          sites.map((site) =>
            kind === "places" ? haversine(need, site) : random.below(5) ? random.below(30) : Infinity,
          ),
        );
        const cell = (distance) => (distance < Infinity ? distance : "");
        const [rows, options] = {
          places: [
            ["name,lon,lat,demand", ...needs.map((need, at) => [`n${at}`, need, demands[at]])],
            {
              sites: new Blob([
                ["name,lon,lat,cost", ...sites.map((site, at) => [`s${at}`, site, costs[at]])].join("\n"),
              ]),
            },
          ],
          matrix: [
            [
              ["name", ...sites.map((_, at) => `s${at}`), "demand"],
              ...distances.map((row, at) => [`n${at}`, ...row.map(cell), demands[at]]),
              ["cost", ...costs, ""],
            ],
            { header: 1, keepColumn: sites.map((_, at) => `s${at}`), keepRow: needs.map((_, at) => `n${at}`) },
          ],
          long: [
            [
              "edge,vertex,km,demand,cost",
              ...distances.flatMap((row, edge) =>
                row.map((distance, at) => [`n${edge}`, `s${at}`, cell(distance), demands[edge], costs[at]]),
              ),
            ],
            {},
          ],
        }[kind];
        const instance = await parseInstance(rows.join("\n"), {
          ...options,
          name: "x.csv",
          smallestRadius: true,
          copies,
        });
        const [require, forbid] = [pins.require, pins.forbid].map((list) => list.map((at) => `s${at}`));
        const result = await solve(instance, {
          budget,
          require,
          forbid,
          solver: seed % 11 ? undefined : "highs",
          threads: 1,
        });
        const truth = smallestByBruteForce({ distances, demands, costs, budget, copies, ...pins });
        expect(result.status).toBe(truth < Infinity ? "optimal" : "infeasible");
        if (truth === Infinity) return;
        const counts = sites.map((_, at) => result.solution.filter((label) => label === `s${at}`).length);
        for (const radius of [result.radius, result.radiusBound, reachOf(distances, demands, counts)])
          expect(radius).toBeCloseTo(truth, 5);
        expect(result.objective).toBeLessThanOrEqual(budget);
      },
      150,
    ));
});

const gridOf = (seed, count) => {
  const random = new Random(seed);
  return ["x,y", ...some(count, () => [random.below(1000), random.below(1000)])].join("\n");
};

it("where it takes only the places that were missed, the budget suffices at that radius and not below", async () => {
  for (const [seed, budget, alpha] of [
    [1, 2, 1],
    [2, 5, 1],
    [3, 6, 2],
  ]) {
    const text = gridOf(seed, 500);
    const { radius, status } = await solve(await parseInstance(text, { radius: 1 }), {
      smallestRadius: true,
      budget,
      alpha,
    });
    const fewest = async (at) => (await solve(await parseInstance(text, { radius: at, alpha }))).objective;
    expect([status, (await fewest(radius)) <= budget, (await fewest(radius - 1e-6)) > budget]).toEqual([
      "optimal",
      true,
      true,
    ]);
  }
});

it("ends where distances differ only by the noise of their coordinates", async () => {
  for (const budget of [2, 3, 5, 8]) {
    const text = [
      "lon,lat",
      ...some(36, (at) => [(8.1 + (at % 6) / 10).toFixed(1), (50.1 + Math.floor(at / 6) / 10).toFixed(1)]),
    ].join("\n");
    const plane = `x,y\n0,0\n1,0\n${some(budget - 1, (at) => `0,${10 + 10 * at}\n1.000000000001,${10 + 10 * at}`).join("\n")}`;
    for (const each of [text, plane])
      expect((await solve(await parseInstance(each, { smallestRadius: true }), { budget })).status).toBe("optimal");
  }
});

it("a time limit or a gap leaves an answer and a true bound", async () => {
  const instance = await parseInstance(gridOf(4, 300), { smallestRadius: true });
  const { radius } = await solve(instance, { budget: 8 });
  for (const [status, options] of [
    ["time-limit", { timeLimit: 0 }],
    ["gap-reached", { gap: "50%" }],
  ]) {
    const result = await solve(instance, { budget: 8, ...options });
    expect([result.status, result.radiusBound <= radius, radius <= result.radius, result.solution.length > 0]).toEqual([
      status,
      true,
      true,
      true,
    ]);
  }
});

it("without a time limit, a radius that the methods cannot settle does not hold up the others", async () => {
  const instance = await parseInstance(gridOf(4, 300), { smallestRadius: true });
  const [stop, { solve: solveStep }, limits] = [new AbortController(), Driver.prototype, []];
  // The first step stands for a hard one: its methods work on and on.
  const steps = vi.spyOn(Driver.prototype, "solve").mockImplementation(function (problem, hints) {
    let turns = 0;
    for (; limits.length === 0 && !hints.deadline.reason && turns < 1e4; turns++) hints.deadline.spend(5e6);
    if (limits.push(turns) === 1 && turns === 1e4) stop.abort();
    return solveStep.call(this, problem, hints);
  });
  const result = await solve(instance, { budget: 8, signal: stop.signal }).finally(() => steps.mockRestore());
  expect([limits[0] > 0, result]).toMatchObject([
    true,
    { status: "optimal", radius: (await solve(instance, { budget: 8 })).radius },
  ]);
});

it("a start that beats the greedy answer is kept, even with no time to search", async () => {
  const instance = await parseInstance("name,x,y\na,0,0\nb,10,0\nc,20,0\nd,100,0\ne,110,0\nf,120,0\n", {
    smallestRadius: true,
  });
  const options = { smallestRadius: true, budget: 2, signal: AbortSignal.abort() };
  const [plain, started] = [await solve(instance, options), await solve(instance, { ...options, start: ["b", "e"] })];
  expect([plain.radius > 10, started.radius, started.solution]).toEqual([true, 10, ["b", "e"]]);
});

it("a table of pairs of one kind counts both ways, and nothing else takes an open radius", async () => {
  const instance = await parseInstance("from,to,km\na,b,4\nb,c,7\na,c,9\nc,d,2\n", {
    problem: "dominating-set",
    smallestRadius: true,
  });
  expect([(await solve(instance, { budget: 1 })).radius, (await solve(instance, { budget: 2 })).radius]).toEqual([
    9, 4,
  ]);
  await expect(solve(instance)).rejects.toThrow(/needs one --budget/);
  await expect(parseInstance("n,a,b\nx,-1,2\n", { smallestRadius: true })).rejects.toThrow(/0 or more/);
  await expect(reduce(instance)).rejects.toThrow(/only solve/);
  await expect(solve(createInstance({ edges: [[1]] }), { smallestRadius: true, budget: 1 })).rejects.toThrow(
    /needs places/,
  );
});

it("an edge gets its nearest chosen vertices, as many as it demands", async () => {
  const table = "town,a,b,c,demand\nx,7,3,5,2\ny,1,50,2,1\nz,90,80,70,1\n";
  const { assignment, uncovered } = await solve(await parseInstance(table, { atMost: 10 }), {
    budget: 3,
    require: [..."abc"],
    assignment: true,
  });
  expect([assignment.map(Object.values), uncovered]).toEqual([
    [
      ["x", "b", 3],
      ["x", "c", 5],
      ["y", "a", 1],
      ["z", null, null],
    ],
    ["z"],
  ]);
  const plain = await solve(createInstance({ edges: [["a"]], demands: [2] }), { copies: 2, assignment: true });
  expect(plain.assignment).toEqual(some(2, () => ({ edge: 1, vertex: "a", distance: null })));
});

describe("the command", () => {
  const EVIL = '=1+<script>"&\u0001';
  const TOWNS = `name,lat,lon,zip,distance\n"${EVIL.replace('"', '""')}",-17,179.99,01234,7\nb,-17,-179.99,2,8\nb,-17.01,179.95,3,9\nfar,-15,178,4,\n`;
  const run = async (text, ...flags) => {
    const cwd = scratchFolder();
    scratchFile("t.csv", text, cwd);
    return { ...(await multihit(["solve", "t.csv", ...flags], { cwd })), at: (name) => join(cwd, name) };
  };

  it("writes the assignment and the map, in which names stay text", async () => {
    const { at } = await run(TOWNS, "--radius", "5km", "--budget", "1", "--assignment", "a.csv", "-o", "m.svg");
    expect(readCsv(at("a.csv")).map(({ edge, vertex }) => [edge, vertex])).toEqual([
      [`'${EVIL}`, `'${EVIL}`],
      ["b #1", `'${EVIL}`],
      ["b #2", `'${EVIL}`],
      ["far", ""],
    ]);
    const map = readFileSync(at("m.svg"), "utf8");
    expect([map.includes("<script"), /3 places covered.*1 uncovered/.test(map), /\d+ km</.test(map)]).toEqual([
      false,
      true,
      true,
    ]);
    await multihit(["explain", at("t.csv"), "--radius", "5", "-o", at("e.html")]);
    expect(readFileSync(at("e.html"), "utf8")).toContain("2 chosen sites, reaching 5 km");
    expect(existsSync((await run(TOWNS, "--radius", "5", "-o", "m.png")).at("m.png"))).toBe(true);
  });

  it.each([TOWNS, "id,x,y,demand\n1,500000,0,2\n2,500003,4,1\n"])(
    "writes GeoJSON that reads back as the same places",
    async (text) => {
      const { at } = await run(text, "--radius", "5", "--assignment", "a.geojson");
      const [back, first] = [
        await readInstance(at("a.geojson"), { radius: 5 }),
        await readInstance(at("t.csv"), { radius: 5 }),
      ];
      expect(back.toJSON()).toEqual(first.toJSON());
    },
  );

  it.skipIf(lacksProgram("ogrinfo"))("writes GeoJSON that GDAL opens", async () => {
    const opened = async (text) =>
      execFileSync(
        "ogrinfo",
        ["-al", (await run(text, "--radius", "5", "--assignment", "a.geojson")).at("a.geojson")],
        { encoding: "utf8" },
      );
    expect(await opened(TOWNS)).toMatch(
      /Geometry: Point\nFeature Count: 4.*WGS 84.*distance: Real.*zip \(String\) = 01234.*input_distance \(Integer\) = 7.*POINT \(179.99 -17/s,
    );
    expect(await opened("id,x,y\n1,500000,0\n")).toMatch(/ENGCRS\["plane".*POINT \(500000 0\)/s);
  });

  it("gives the flags with which verify checks a smallest radius", async () => {
    const { at, stdout } = await run(gridOf(5, 40), "--smallest-radius", "--budget", "3", "--json");
    const checked = await multihit(["verify", at("t.csv"), "-", ...JSON.parse(stdout).reading], { input: stdout });
    expect(checked.stdout).toBe("valid: objective 3\n");
  });

  it.each([
    [["--assignment", "t.csv"], /different files/],
    [["--assignment", "a.geojson"], /only places/],
    [["-o", "m.svg"], /map of places/],
  ])("refuses %j before it solves", async (flags, message) =>
    expect(await run("edge,vertex\nx,a\n", ...flags)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    }),
  );
});

const SHARED = join(process.env.MULTIHIT_TEST_DATA ?? packageFile("../shared/data"), "../work/places");
it.skipIf(!isThorough || !existsSync(SHARED))("real places have their known answers", async () => {
  const read = (name, options) => readInstance(join(SHARED, name), options);
  const [open, radii] = [await read("u1060.csv", { smallestRadius: true }), []];
  for (const budget of [10, 40, 100]) radii.push((await solve(open, { budget })).radius.toFixed(2));
  expect(radii).toEqual(["2273.08", "1020.56", "570.01"]);
  expect((await solve(await read("towns-CH.csv", { radius: "10km" }))).objective).toBe(121);
  expect((await read("towns-US.csv", { radius: "50km" })).edgeVertices.length).toBe(1_239_811);
});
