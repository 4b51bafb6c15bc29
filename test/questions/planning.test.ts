// Existing sites, scenarios, and what each site is worth, against brute force.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { createInstance, explain, parseInstance, readInstance, solve, verify } from "../../src/index.js";
import { drawingOf } from "../../src/page/model/map.js";
import { labelsFor, MARK, widthOf } from "../../src/page/model/map-labels.js";
import { radiusText } from "../../src/page/model/wording.js";
import { Random } from "../../src/support/random.js";
import { multihit, scratchFile, scratchFolder } from "../helpers/command.js";
import { lacksProgram } from "../helpers/programs.js";
import { checkProperty, seeds } from "../helpers/small-instances.js";

const draw = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const sum = (values) => values.reduce((a, b) => a + b, 0);
const [TOWNS, CLINICS] = ["towns", "clinics"].map((name) => packageFile(`examples/places/${name}.csv`));
const PLAN = [TOWNS, "--existing", CLINICS, "--edge-value-column", "population"];

/** Every way to take the vertices, with its cost beyond what exists and the value that it covers. */
function choicesOf({ edges, demands, edgeValues, costs, existing, most = 1 }) {
  const coveredBy = (counts) =>
    sum(edges.map((edge, at) => (sum(edge.map((vertex) => counts[vertex])) >= demands[at] ? edgeValues[at] : 0)));
  const all = draw((most + 1) ** costs.length, (code) =>
    costs.map((_, at) => Math.floor(code / (most + 1) ** at) % (most + 1)),
  )
    .filter((counts) => existing.every((vertex) => counts[vertex] > 0))
    .map((counts) => ({
      counts,
      covered: coveredBy(counts),
      cost: sum(counts.map((count, at) => (count - Number(existing.includes(at))) * costs[at])),
    }));
  return { all, coveredBy };
}

function bestOf(all, { budget = Infinity, cover }) {
  const allowed = all.filter(({ cost, covered }) => cost <= budget && covered >= (cover ?? 0));
  const most = cover ?? Math.max(...allowed.map(({ covered }) => covered));
  const enough = allowed.filter(({ covered }) => covered >= most);
  return enough.filter(({ cost }) => cost === Math.min(...enough.map((each) => each.cost)));
}

function randomCase(seed) {
  const random = new Random(seed);
  const most = random.below(4) === 0 ? 2 : 1;
  const costs = draw(most > 1 ? 5 : 7, () => 1 + random.below(2));
  const edges = draw(8, () => [...new Set(draw(1 + random.below(3), () => random.below(costs.length)))]);
  const [demands, edgeValues] = [
    edges.map(() => 1 + Number(random.below(4) === 0)),
    edges.map(() => 1 + random.below(3)),
  ];
  const existing = [...new Set(draw(random.below(3), () => random.below(costs.length)))];
  const goal = random.below(3) > 0 ? { budget: random.below(5) } : { cover: 1 + random.below(9) };
  const instance = createInstance({ vertices: [...costs.keys()], edges, demands, edgeValues, weights: { ...costs } });
  const options = { ...goal, existing, copies: most, threads: 1 };
  return {
    instance,
    options,
    costs,
    existing,
    most,
    ...choicesOf({ edges, demands, edgeValues, costs, existing, most }),
  };
}

it("explain under a budget or a share gives each role, worth and substitute that brute force gives", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const { instance, options, costs, existing, most, all, coveredBy } = randomCase(seed);
      const [result, best] = [await explain(instance, options), bestOf(all, options)];
      if (best.length === 0) return void expect(result.status).toBe("infeasible");
      const having = (holds) =>
        [...costs.keys()].filter((at) => holds(best.filter(({ counts }) => counts[at] > 0).length));
      expect(result).toMatchObject({
        ...{ status: "optimal", objective: best[0].cost, undecided: [] },
        ...{ always: having((count) => count === best.length), never: having((count) => count === 0) },
      });
      expect(result.added.length).toBe(result.solution.length - existing.length);
      const counts = costs.map((_, at) => result.solution.filter((label) => label === at).length);
      for (const { label, aloneValue, substitute } of result.chosen) {
        expect(aloneValue).toBe(result.covered - coveredBy(counts.with(label, 0)));
        if (counts[label] === Number(existing.includes(label))) continue;
        const [without, room] = [
          counts.with(label, counts[label] - 1),
          costs[label] + (options.budget ?? result.objective) - result.objective,
        ];
        const swapped = costs.map((cost, other) =>
          other === label || cost > room || counts[other] === most
            ? 0
            : coveredBy(without.with(other, without[other] + 1)),
        );
        const top = Math.max(...swapped);
        expect(substitute && [swapped[substitute.label], substitute.loss]).toEqual(
          top > coveredBy(without) ? [top, result.covered - top] : undefined,
        );
      }
    },
    400,
  ));

it("verify accepts just the choices that keep a budget or reach a share", () =>
  checkProperty(seeds, async (seed) => {
    const { instance, options, all } = randomCase(seed);
    const { counts, cost, covered } = all[seed % all.length];
    const labels = counts.flatMap((count, label) => draw(count, () => label));
    expect(verify(instance, labels, { ...options, threads: undefined })).toMatchObject({
      ...{ objective: cost, covered },
      valid: cost <= (options.budget ?? Infinity) && covered >= (options.cover ?? 0),
    });
  }));

it("each row of a table of scenarios is that of brute force", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const random = new Random(seed);
      const [towns, old] = [7, 2].map((count) =>
        draw(count, () => [random.below(30), random.below(30), 1 + random.below(9)]),
      );
      const csv = (points) => ["name,x,y,people", ...points.map((point, at) => `T${at},${point}`)].join("\n");
      const alpha = random.below(2) + 1;
      const reading = {
        radius: "12,6",
        alpha,
        existing: new Blob([csv(old.map(([x, y]) => [x + 0.5, y, 0]))]),
        edgeValueColumn: "people",
      };
      const { curve } = await solve(await parseInstance(csv(towns), reading), { budget: "0..2", threads: 1 });
      const sites = [...towns, ...old.map(([x, y]) => [x + 0.5, y])];
      const expected = [6, 12].flatMap((radius) => {
        const edges = towns.map(([x, y]) =>
          [...sites.keys()].filter((at) => Math.hypot(sites[at][0] - x, sites[at][1] - y) <= radius),
        );
        const [demands, edgeValues] = [
          edges.map(({ length }) => Math.min(alpha, length)),
          towns.map((town) => town[2]),
        ];
        const { all } = choicesOf({ edges, demands, edgeValues, costs: sites.map(() => 1), existing: [7, 8] });
        const best = draw(3, (budget) => bestOf(all, { budget })[0]);
        return best.map(({ covered, cost }, budget) => ({
          ...{ radius, budget, covered, objective: cost, share: covered / sum(edgeValues) },
          ...{
            gain: covered - best[Math.max(0, budget - 1)].covered,
            added: draw(cost, () => expect.stringMatching(/^T\d$/)),
          },
        }));
      });
      expect(curve).toMatchObject(expected);
    },
    100,
  ));

it("the smallest radius, passed back as it is reported or shown, needs no more sites", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const random = new Random(seed);
      const text = [
        "name,lat,lon",
        ...draw(6, (at) => `T${at},${random.below(6e5) / 1e4},${random.below(6e5) / 1e4}`),
      ].join("\n");
      const { radius } = await solve(await parseInstance(text, { smallestRadius: true }), { budget: 2, threads: 1 });
      const sitesAt = async (given) =>
        (await solve(await parseInstance(text, { radius: given }), { threads: 1 })).objective;
      expect(await sitesAt(`${radius}km`)).toBeLessThanOrEqual(2);
      expect(await sitesAt(radiusText(radius))).toBe(await sitesAt(radius));
      expect(await sitesAt(radius * (1 - 1e-9))).toBeGreaterThan(2);
    },
    150,
  ));

it("no name on a map hides a site or another name, and the first site keeps its own", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const random = new Random(seed);
      const sites = draw(60, (at) => ({
        name: `Site ${at}`,
        at: at ? [random.below(800), 100 + random.below(300)] : [400, 50],
      }));
      const labels = labelsFor(sites, 0.45, 360, 180);
      const others = [...sites.map(({ at: [x, y] }) => ({ x: 0.45 * x, y: 0.45 * y })), ...labels];
      const half = ({ text }) => (text ? [widthOf(text) / 2, 6] : [MARK, MARK]);
      const hides = (a, b) =>
        a !== b && Math.abs(a.x - b.x) < half(a)[0] + half(b)[0] && Math.abs(a.y - b.y) < half(a)[1] + half(b)[1];
      expect([labels[0].text, labels.filter((label) => others.some((other) => hides(label, other)))]).toEqual([
        "Site 0",
        [],
      ]);
    },
    50,
  ));

it("a map without an answer marks only the places that are out of reach, and draws every candidate", async () => {
  const instance = await readInstance(TOWNS, { radius: 8, sites: CLINICS });
  const result = await solve(instance);
  const { counts, candidates } = drawingOf(instance, result).map;
  expect([counts.uncovered, counts.covered > 0, candidates.length]).toEqual([result.uncoverable.length, true, 2]);
});

describe("the command", () => {
  it("says why a row has no answer", async () => {
    const { stdout } = await multihit([
      "solve",
      ...PLAN,
      "--radius",
      "8km",
      "--budget",
      "0..1",
      "--require",
      "Dunmere",
    ]);
    expect(stdout.split("\n")[1]).toMatch(/infeasible.*the budget does not pay for what is required/);
  });

  it("names what is gone in one warning, and lists the new apart", async () => {
    const existing = scratchFile("kept.txt", "3\nDunmere\nAtlantis\nMu\n");
    const result = JSON.parse(
      (await multihit(["solve", TOWNS, "--radius", "12km", "--existing", existing, "--json"])).stdout,
    );
    expect(result.warnings).toMatchObject([{ code: "left-out", message: expect.stringContaining('"Atlantis", "Mu"') }]);
    expect(result.solution.filter((label) => !result.added.includes(label))).toEqual(["Dunmere"]);
  });

  it("writes points for the chosen sites, and reads that file back as the places", async () => {
    const path = join(scratchFolder(), "plan.geojson");
    await multihit(["solve", ...PLAN, "--radius", "8km", "--budget", "1", "--assignment", path]);
    const sites = JSON.parse(readFileSync(path, "utf8")).features.filter(({ properties }) => properties.chosen);
    expect(sites.map(({ properties }) => properties.existing)).toEqual([false, true, true]);
    expect((await readInstance(path, { radius: 8 })).edgeCount).toBe(12);
  });

  it.skipIf(lacksProgram("cbc")).each(["lp", "mps"])(
    "converts the whole problem to .%s, and verifies CBC's answer",
    async (kind) => {
      const [folder, flags] = [
        scratchFolder(),
        [...PLAN.slice(1), "--radius", "8km", "--budget", "2", "--forbid", "Dunmere", "--require", "Ivy Bank"],
      ];
      await multihit(["convert", TOWNS, ...flags, "-o", `model.${kind}`], { cwd: folder });
      spawnSync("cbc", [`model.${kind}`, "solve", "solution", "answer.sol"], { cwd: folder });
      const [ours, theirs] = await Promise.all(
        [
          ["solve", TOWNS],
          ["verify", TOWNS, "answer.sol"],
        ].map(async (words) => JSON.parse((await multihit([...words, ...flags, "--json"], { cwd: folder })).stdout)),
      );
      expect(theirs).toMatchObject({ valid: true, covered: ours.covered });
    },
  );

  it("converts pins and existing sites to a format without bounds", async () => {
    const [path, flags] = [
      join(scratchFolder(), "model.json"),
      ["--radius", "8km", "--forbid", "Dunmere", "--require", "Ivy Bank"],
    ];
    await multihit(["convert", ...PLAN, ...flags, "-o", path]);
    const { objective, status } = JSON.parse((await multihit(["solve", ...PLAN, ...flags, "--json"])).stdout);
    expect(await solve(await readInstance(path))).toMatchObject({ objective: objective ?? Infinity, status });
  });

  it("takes the whole problem in a study", async () => {
    const cwd = scratchFolder();
    const asked = { radius: 8, existing: CLINICS, edgeValueColumn: "population" };
    const pins = { budget: 2, forbid: ["Dunmere"], require: ["Ivy Bank"] };
    const configs = ["multihit", ...(lacksProgram("cbc") ? [] : ["cbc"])];
    scratchFile("study.json", JSON.stringify({ instances: [{ file: TOWNS, ...asked, ...pins }], configs }), cwd);
    await multihit(["study", "study.json", "--out", "out", "--tables-only"], { cwd });
    const { covered } = await solve(await readInstance(TOWNS, asked), pins);
    const records = spawnSync("sh", ["-c", "cat out/runs/*"], { cwd, encoding: "utf8" }).stdout.trim().split("\n");
    expect(records.map((line) => JSON.parse(line))).toMatchObject(configs.map(() => ({ state: "finished", covered })));
  });

  it.each([
    [["--radius", "8km", "--budget", "6..0"], /runs backwards/],
    [["--radius", "8km", "--budget", "0..100000000"], /at most 1000 scenarios/],
    [["--radius", "8km,9km", "--budget", "0..600"], /limit of 1000 scenarios/],
    [["--radius", "500,800m"], /give each its unit/],
    [["--radius", "1,500"], /no thousands mark/],
    [["--radius", "8km", "--existing", "gap.csv"], /gap.csv:3: for "B", the longitude is empty/],
    [["--radius", "8km", "--existing", "names.csv"], /names.csv: these existing sites have no coordinates/],
    [["--radius", "8km", "--existing", CLINICS, "--forbid", "County Hospital"], /exists already/],
    [["--radius", "8km", "-o", "/proc/nope/x.svg"], /cannot write the file/],
  ])("refuses %j", async (flags, message) => {
    const cwd = scratchFolder();
    scratchFile("gap.csv", "name,lat,lon\nA,54.3,-2.7\nB,,\n", cwd);
    scratchFile("names.csv", "name\nGeneral\n", cwd);
    expect(await multihit(["solve", TOWNS, ...flags], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });

  it("says on explain's page what got fewer than asked, and what passes nowhere", async () => {
    const path = join(scratchFolder(), "x.html");
    await multihit(["explain", packageFile("examples/screen.csv"), "--alpha", "3", "-o", path]);
    const page = readFileSync(path, "utf8");
    expect(page).toMatch(/verdict partial">[^<]*fewer than the 3 asked for[^<]*: \w/);
    expect(page).toMatch(/21 of the 24 compounds pass.*In every answer as good \(3\)/s);
    expect(page).not.toMatch(/meet every need|No candidate is ruled out/);
  });
});
