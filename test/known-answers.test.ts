import { expect, it } from "vitest";
import { readInstance, reduce, solve, verify } from "../src/index.js";
import { lacksOpencl } from "./helpers/command.js";
import { isThorough, someOf } from "./helpers/effort.js";
import { describeWithSharedData, sharedFile, sharedTable } from "./helpers/shared-data.js";

const instances = new Map();
function read(file) {
  if (!instances.has(file)) instances.set(file, readInstance(sharedFile(file), { allStops: file.startsWith("gtfs/") }));
  return instances.get(file);
}

describeWithSharedData("expected.tsv", () => {
  const rows = someOf(sharedTable("expected.tsv"));
  // The paper's algorithms take quadratic time.
  const forPaper = rows.filter(({ vertices, edges }) => isThorough || vertices + edges < 10_000);

  it.each(rows)("$file at alpha $alpha has its size and optimum", async (row) => {
    const instance = await read(row.file);
    expect([instance.vertexCount, instance.edgeCount]).toEqual([row.vertices, row.edges]);
    expect(await solve(instance, { alpha: row.alpha })).toMatchObject({
      status: "optimal",
      objective: row.optimum,
      lowerBound: row.optimum,
    });
  });

  for (const engine of ["sparse", "matrix", "opencl", "sparse-opencl"]) {
    it.skipIf(engine.endsWith("opencl") && lacksOpencl).each(engine.startsWith("sparse") ? rows : forPaper)(
      `$file at alpha $alpha has its kernels on ${engine}`,
      async (row) => {
        for (const name of ["se_md", "dp_md", "dp_md_fe"]) {
          const { kernel, offset } = await reduce(await read(row.file), {
            alpha: row.alpha,
            engine,
            rules: name.split("_"),
          });
          expect([kernel.vertexCount, kernel.edgeCount, offset]).toEqual([
            row[`${name}_vertices`],
            row[`${name}_edges`],
            name === "dp_md_fe" ? row.forced : 0,
          ]);
        }
      },
    );
  }
});

describeWithSharedData("peers.tsv", () => {
  it.each(someOf(sharedTable("peers.tsv")))("$file has UzL's kernel", async (row) => {
    const instance = await readInstance(sharedFile(row.file), {
      unitWeights: true,
      allStops: row.file.startsWith("gtfs/"),
    });
    const { kernel, offset } = await reduce(instance, { rules: "dp,md,fe" });
    expect([kernel.vertexCount, kernel.edgeCount, offset]).toEqual([row.uzl_vertices, row.uzl_edges, row.uzl_forced]);
  });
});

describeWithSharedData("other real files", () => {
  it.each([
    ["scp41", 429],
    ["scp61", 138],
    ["scpa1", 253],
    ["scpe1", 5],
  ])("%s has its published optimum %d", async (name, optimum) => {
    const instance = await read(`orlib/${name}.txt.gz`);
    const { status, solution } = await solve(instance);
    expect([status, verify(instance, solution)]).toEqual([
      "optimal",
      { valid: true, objective: optimum, shortfalls: [], warnings: [] },
    ]);
  });

  it("says that nothing in the DTP subset passes the global threshold", async () => {
    await expect(read("nci60/dtp-2014-181-long.csv.gz")).rejects.toThrow(/no effect passes the threshold/);
  });
});

describeWithSharedData("Cairns without the stops where nobody may board or alight", () => {
  it.each([
    [3, 17],
    [10, 78],
  ])("at alpha %d has the optimum %d", async (alpha, optimum) => {
    expect((await solve(await readInstance(sharedFile("gtfs/cairns.zip"), { alpha }))).objective).toBe(optimum);
  });
});
