import { join } from "node:path";
import { reduce, solve } from "../api.js";
import { generateGirg } from "../generators/girg.js";
import { writeInstance } from "../host/node/files/write-instance.js";
import { packageFile } from "../host/node/paths.js";
import { adjustInstance } from "../instance/adjust.js";
import { fromEdgeLists, type Hypergraph } from "../instance/hypergraph.js";
import { Instance, numberedLabels } from "../instance/instance.js";
import { countUpTo } from "../support/arrays.js";
import { figure, ratio, type Section, shown, type Target } from "./section.js";
import { peakMemory, race } from "./timing.js";

const ALPHA = 3;

export const scale: Section = {
  title: "Larger instances",
  method: `The default rules on GIRG at alpha ${ALPHA}. The time is warm; the memory is the peak of a whole \`multihit reduce\`.`,
  async run({ scratch, rounds, quick }) {
    const factors = quick ? [1, 10] : [1, 10, 100];
    const instances = factors.map((factor) => generateGirg({ stations: 20_000 * factor }));
    const adjusted = instances.map((instance) => adjustInstance(instance, { alpha: ALPHA }));
    const times = await race<string>(
      Object.fromEntries(adjusted.map((instance, at) => [at, () => reduce(instance)])),
      rounds,
    );
    const steps = [];
    for (const [at, instance] of instances.entries()) {
      const file = join(scratch, "scale.hgr");
      await writeInstance(file, instance);
      const { megabytes } = peakMemory([packageFile("dist/cli/main.js"), "reduce", file, "--alpha", String(ALPHA)]);
      const incidences = instance.edgeVertices.length;
      steps.push({
        incidences,
        megabytes,
        nanoseconds: (1e6 * (times[at]?.median ?? NaN)) / incidences,
        bytes: (2 ** 20 * megabytes) / incidences,
      });
    }
    const worstStep = (values: number[]): number => Math.max(...values.slice(1).map((value, at) => value / values[at]));
    return {
      header: ["size", "incidences", "ms", "ns an incidence", "peak MB", "bytes an incidence"],
      rows: steps.map(({ incidences, nanoseconds, megabytes, bytes }, at) => [
        `${factors[at]}x`,
        incidences,
        shown(times[at]),
        figure(nanoseconds),
        Math.round(megabytes),
        Math.round(bytes),
      ]),
      targets: [
        {
          what: "growth of the time an incidence, worst step",
          value: worstStep(steps.map(({ nanoseconds }) => nanoseconds)),
          atMost: 2,
        },
        {
          what: "growth of the memory an incidence, worst step",
          value: worstStep(steps.map(({ bytes }) => bytes)),
          atMost: 2,
        },
        { what: `peak MB at ${factors.at(-1)}x`, value: steps[steps.length - 1].megabytes, atMost: 1024 },
      ],
    };
  },
};

function pairs(count: number, edge: (at: number) => number[]): number[][] {
  return Array.from({ length: count }, (_, at) => edge(at));
}

export function pathOf(size: number): Hypergraph {
  return fromEdgeLists(
    size,
    pairs(size - 1, (at) => [at, at + 1]),
  );
}

export function numbered(graph: Hypergraph): Instance {
  return new Instance({ ...graph, labels: numberedLabels(graph.vertexCount) });
}

function twoEdges(size: number, demand: number): Hypergraph {
  const first = countUpTo(size);
  return fromEdgeLists(1.5 * size, [first, first.map((vertex) => vertex + size / 2)], [demand, demand]);
}

const SHAPES: readonly (readonly [string, number, (size: number) => Hypergraph])[] = [
  ["a path", 1e6, pathOf],
  [
    "a cycle",
    1e6,
    (size) =>
      fromEdgeLists(
        size,
        pairs(size, (at) => [at, (at + 1) % size]),
      ),
  ],
  [
    "a vertex in every edge",
    1e5,
    (size) =>
      fromEdgeLists(
        size + 1,
        pairs(size, (at) => [0, at + 1]),
      ),
  ],
  [
    "the same along a path, demand 2",
    1e5,
    (size) =>
      fromEdgeLists(
        size + 2,
        pairs(size, (at) => [0, at + 1, at + 2]),
        new Int32Array(size).fill(2),
      ),
  ],
  ["two edges", 1e5, (size) => twoEdges(size, 1)],
  ["two edges that demand a third", 1e5, (size) => twoEdges(size, Math.floor(size / 3))],
];

export const shapes: Section = {
  title: "Awkward shapes",
  method: "Milliseconds for `solve` at full size and at a tenth of it. Linear growth is 10, quadratic 100.",
  async run({ rounds }) {
    const rows = [];
    const growths = [];
    for (const [name, size, build] of SHAPES) {
      const [small, large] = [size / 10, size].map(build).map(numbered);
      const times = await race({ small: () => solve(small), large: () => solve(large) }, rounds);
      growths.push(ratio(times.large, times.small));
      rows.push([name, size, shown(times.small), shown(times.large), figure(ratio(times.large, times.small))]);
    }
    const targets: Target[] = [
      { what: "growth of the time for ten times the size, worst shape", value: Math.max(...growths), atMost: 20 },
    ];
    return { header: ["shape", "size", "a tenth", "full size", "growth"], rows, targets };
  },
};
