import { spawnSync } from "node:child_process";
import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { paceSolution, parseSolution } from "../../src/formats/solution.js";
import { writeFileAtomically } from "../../src/host/node/files/write-file.js";
import { writeInstance } from "../../src/host/node/files/write-instance.js";
import { loadHighs } from "../../src/host/node/mip/highs-model.js";
import { createInstance, readInstance, verify } from "../../src/index.js";
import { multihit, scratchFile, scratchFolder } from "../helpers/command.js";
import { lacksProgram } from "../helpers/programs.js";
import {
  bruteForce,
  checkProperty,
  edgesOf,
  instanceData,
  lettered,
  smallInstance,
} from "../helpers/small-instances.js";

const AWKWARD = [
  "007",
  "__proto__",
  "=1+1",
  "'=x",
  "-",
  "a,b",
  'say "hi"',
  "two\nlines",
  "End",
  "é ü",
  "c",
  "c d",
  "x1 >= 5",
  "\\",
  "#1",
  "1e3",
];

const awkwardInstance = fc
  .tuple(instanceData({ weights: [0, 1, 2.5, 1e-7, 1.234] }), fc.shuffledSubarray(AWKWARD, { minLength: 9 }))
  .map(([data, names]) =>
    createInstance({
      vertices: data.vertices.map((vertex) => names[vertex]),
      edges: data.edges.map((edge) => edge.map((vertex) => names[vertex])),
      demands: data.demands,
      weights: Object.fromEntries(data.vertices.map((vertex) => [names[vertex], data.weights[vertex]])),
    }),
  );

async function written(name, instance, folder = scratchFolder()) {
  await writeInstance(join(folder, name), instance);
  return join(folder, name);
}

describe("write, then read", () => {
  it.each(["x.json", "x.json.gz", "x.csv", "x.tsv"])("%s keeps labels, demands and weights", (name) =>
    checkProperty(
      awkwardInstance,
      async (instance) => {
        const essence = ({ vertices, edges, demands, weights }) => [vertices.toSorted(), edges, demands, weights];
        expect(essence((await readInstance(await written(name, instance))).toJSON())).toEqual(
          essence(instance.toJSON()),
        );
      },
      80,
    ),
  );

  it(".hgr keeps the edges", () =>
    checkProperty(
      smallInstance({ maxDemand: 1 }),
      async (instance) => {
        const read = await readInstance(await written("x.hgr", instance));
        expect([read.vertexCount, edgesOf(read)]).toEqual([instance.vertexCount, edgesOf(instance)]);
      },
      80,
    ));

  it.each(["lp", "mps"])("HiGHS solves the .%s file, and both of its solution layouts read back", async (format) => {
    const highs = await loadHighs();
    await checkProperty(
      awkwardInstance.filter(({ weights }) => !weights.includes(1e-7)),
      async (instance) => {
        const data = readFileSync(await written(`x.${format}`, instance), format === "lp" ? "utf8" : undefined);
        const texts = highs.withModel({ format, data }, (model) => {
          model.options.set({ output_flag: false, mip_rel_gap: 0 });
          model.run();
          return [model.exportSolution(false), model.exportSolution(true)];
        });
        for (const text of texts) {
          const vertices = await parseSolution("s", text, {
            graph: instance,
            labels: instance.labels,
            description: "x",
          });
          expect(
            verify(
              instance,
              vertices.map((vertex) => instance.labels[vertex]),
            ),
          ).toMatchObject({ valid: true, objective: expect.closeTo(bruteForce(instance).optimum, 9) });
        }
      },
      40,
    );
  });

  it.skipIf(lacksProgram("clasp")).each([
    ["wcnf", 1],
    ["opb", 3],
  ])("clasp solves the .%s file, and its output reads back", (format, maxDemand) =>
    checkProperty(
      smallInstance({ maxDemand, weights: [0, 1, 0.25, 7] }),
      async (instance) => {
        const { stdout } = spawnSync("clasp", [await written(`x.${format}`, instance)], { encoding: "utf8" });
        const vertices = await parseSolution("s", stdout, {
          graph: instance,
          labels: instance.labels,
          description: "x",
        });
        expect(verify(instance, vertices)).toMatchObject({ valid: true, objective: bruteForce(instance).optimum });
      },
      60,
    ),
  );

  it("a PACE solution keeps any label", async () => {
    const labels = [...AWKWARD, "", " padded ", '"quoted"', 5];
    const vertices = await parseSolution("s", `c a comment\n${paceSolution(labels)}`, {
      graph: undefined,
      labels,
      description: "x",
    });
    expect(vertices).toEqual([...labels.keys()]);
  });
});

it("a label cannot start a formula in a spreadsheet", async () => {
  expect(readFileSync(await written("x.csv", createInstance({ edges: [["=A1"]] })), "utf8")).toContain(",'=A1,");
});

it.each([
  ["x.hgr", lettered("ab:2"), "cannot hold demands other than 1"],
  ["x.hgr", lettered("ab", { a: 2 }), "cannot hold weights other than 1"],
  ["x.csv", createInstance({ edges: [["NA"]] }), 'cannot hold the label "NA"'],
  ["x.wcnf", lettered("ab:2"), "cannot hold demands above 1"],
  ["x.opb", lettered("ab", { a: Math.PI }), "cannot hold weights with over six decimals"],
  ["x.doc", lettered("ab"), "must end in one of .json"],
])("refuses %s where that would lose something, and writes nothing", async (name, instance, message) => {
  const folder = scratchFolder();
  await expect(written(name, instance, folder)).rejects.toThrow(message);
  expect(readdirSync(folder)).toEqual([]);
});

it("writes into a device, and does not replace it", async ({ skip }) => {
  const device = join(scratchFolder(), "null");
  // Linux's null device, which only root may make.
  if (process.platform !== "linux" || spawnSync("mknod", [device, "c", "1", "3"]).status !== 0) skip();
  await writeFileAtomically(device, "gone");
  expect(lstatSync(device).isCharacterDevice()).toBe(true);
});

it("writes through a symbolic link and into a pipe, and replaces neither", async () => {
  const folder = scratchFolder();
  const [link, pipe] = [join(folder, "link"), join(folder, "pipe")];
  symlinkSync("target", link);
  for (const text of ["first", "second"]) {
    await writeFileAtomically(link, text);
    expect([lstatSync(link).isSymbolicLink(), readFileSync(join(folder, "target"), "utf8")]).toEqual([true, text]);
  }
  spawnSync("mkfifo", [pipe]);
  const [piped] = await Promise.all([readFile(pipe, "utf8"), writeFileAtomically(pipe, "piped")]);
  expect([lstatSync(pipe).isFIFO(), piped]).toEqual([true, "piped"]);
});

it("does not overwrite the input through a link", async () => {
  const input = scratchFile("x.json", '{"edges":[[1]]}');
  const link = join(scratchFolder(), "link.json");
  symlinkSync(input, link);
  expect(await multihit(["reduce", input, "-o", link])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("different files"),
  });
});

it("an LP file has no run of comments before its end, on which CBC's reader would recurse", async () => {
  const path = await written("x.lp", createInstance({ edges: [Array.from({ length: 500 }, (_, at) => `v${at}`)] }));
  const [model] = readFileSync(path, "utf8").split(/^End$/m);
  expect(model.split("\n").filter((line) => line.startsWith("\\")).length).toBeLessThan(10);
});

it("a write that fails half way, as on a full disk, leaves the old file and nothing else", async () => {
  const folder = scratchFolder();
  const path = scratchFile("x", "old", folder);
  function* content() {
    yield "new";
    throw Object.assign(new Error("ENOSPC: no space left on device"), { syscall: "write" });
  }
  await expect(writeFileAtomically(path, content())).rejects.toThrow(/x: cannot write the file \(ENOSPC/);
  expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["x"], "old"]);
});

it.each([
  ["2\na\n", "s:1: the count is 2, but 1 vertices follow"],
  ["2\na\na\n", "s:3: vertex a is listed twice"],
  ["1\nz\n", 's:2: "z" is not a vertex of x'],
  ["z\n", "s:1: expected the number of vertices"],
  ["s UNKNOWN\n", "s: the solver reports no solution"],
  ["s SATISFIABLE\nv x1 x3\n", "s:2: there is no variable x3"],
  ["Infeasible - objective value 0\n", "s:1: the solver reports no solution"],
  ["Optimal - objective value 1\n0 x1_00000000 1 1\n", "s:2: x1_00000000 belongs to another instance"],
])("refuses the solution %j", (text, message) => {
  const graph = lettered("ab");
  return expect(parseSolution("s", text, { graph, labels: graph.labels, description: "x" })).rejects.toThrow(message);
});
