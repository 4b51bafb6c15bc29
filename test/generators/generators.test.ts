import { expect, it } from "vitest";
import { generateGirg, placePoints, sampleEdges } from "../../src/generators/girg.js";
import { generateScreen, screenLines } from "../../src/generators/screen.js";
import { generateShape, SHAPE_NAMES } from "../../src/generators/shapes.js";
import { readInstance } from "../../src/index.js";
import { findUncoverable } from "../../src/instance/check.js";
import { fingerprint } from "../../src/instance/fingerprint.js";
import { Random } from "../../src/support/random.js";
import { scratchFile } from "../helpers/command.js";
import { edgesOf } from "../helpers/small-instances.js";

it.each([
  [0.5, "fitted"],
  [0.8, "constant"],
])("at temperature %d each pair is as likely as in all-pairs sampling (%s)", (temperature, connectionWeights) => {
  const random = new Random(7);
  const model = placePoints({ stations: 120, connections: 12, a: 0.004, temperature, connectionWeights }, random);
  const rounds = 1500;
  const [fast, slow] = [0, 1].map(() => model.connections.map(() => model.stations.map(() => 0)));
  for (let round = 0; round < rounds; round++) {
    for (const [edge, members] of sampleEdges(model, random).entries())
      for (const station of members) fast[edge][station]++;
    for (const [edge, connection] of model.connections.entries()) {
      for (const [at, station] of model.stations.entries()) {
        const gap = Math.abs(station.position - connection.position);
        if (
          random.uniform() <
          ((model.a * station.weight * connection.weight) / Math.min(gap, 1 - gap)) ** (1 / temperature)
        )
          slow[edge][at]++;
      }
    }
  }
  const isLikely = (a, b) => Math.abs(a - b) <= 4.5 * Math.sqrt(a + b);
  const [ours, theirs] = [fast.flat(), slow.flat()];
  expect(ours.filter((count, pair) => count > rounds || !isLikely(count, theirs[pair]))).toEqual([]);
  // The far pairs are too rare to judge singly, so their total is judged.
  const far = (counts) => counts.reduce((sum, count, pair) => sum + (ours[pair] + theirs[pair] < 100 ? count : 0), 0);
  expect(far(theirs)).toBeGreaterThan(2000);
  expect(isLikely(far(ours), far(theirs))).toBe(true);
});

it("a GIRG has about the sizes that the model is known for, and nothing empty", () => {
  for (const [connectionWeights, vertices, edges] of [
    ["fitted", 15_029, 1904],
    ["constant", 7748, 1990],
  ]) {
    const instance = generateGirg({ connectionWeights });
    expect(Math.abs(instance.vertexCount / vertices - 1)).toBeLessThan(0.04);
    expect(Math.abs(instance.edgeCount / edges - 1)).toBeLessThan(0.02);
    expect(new Set(instance.edgeVertices).size).toBe(instance.vertexCount);
    expect(edgesOf(instance).every((edge) => edge.length > 0)).toBe(true);
  }
});

it("a seed always gives the same instance, since studies store only the seed", () => {
  const tags = [1, 2].flatMap((seed) => [
    generateGirg({ seed, stations: 500 }),
    generateScreen({ seed, compounds: 300 }).toInstance(),
  ]);
  expect(tags.map((instance) => fingerprint(instance).slice(0, 8))).toMatchInlineSnapshot(`
    [
      "4933e6d6",
      "156c1646",
      "b2cef067",
      "4635fe31",
    ]
  `);
});

it("the synthetic screen has about the paper's size, with 60 well-tested lines", () => {
  const instance = generateScreen().toInstance();
  expect(Math.abs(instance.vertexCount - 7124)).toBeLessThan(250);
  expect(Math.abs(instance.edgeCount - 152)).toBeLessThan(8);
  expect(edgesOf(instance).filter((edge) => edge.length > 500)).toHaveLength(60);
});

it("its table reads back as a screen of the same size", async () => {
  const screen = generateScreen({ compounds: 400 });
  const [direct, read] = [
    screen.toInstance(),
    await readInstance(scratchFile("s.csv", screenLines(screen).join("\n"))),
  ];
  expect([read.labels.toSorted(), read.edgeVertices.length]).toEqual([
    direct.labels.toSorted(),
    direct.edgeVertices.length,
  ]);
});

it.each([{ seed: -1 }, { stations: 0.5 }, { temperature: 1 }, { beta: NaN }])("refuses %j", (options) => {
  expect(() => generateGirg(options)).toThrow(/must be|needs/);
});

it("each hard shape is feasible, and stays the same for a seed", () => {
  const instances = SHAPE_NAMES.map((name) => generateShape(name, { vertices: 100 }));
  expect(instances.flatMap((instance) => findUncoverable(instance))).toEqual([]);
  expect(instances.map((instance) => fingerprint(instance).slice(0, 8)).join(" ")).toMatchInlineSnapshot(
    `"5acaa372 df33232e a8e62e91 31b25aa3 c79c4a2a 1c45f35b 4ce02539"`,
  );
});
