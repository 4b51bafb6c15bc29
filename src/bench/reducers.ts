import { join } from "node:path";
import { reduce } from "../api.js";
import { readInstance } from "../formats/read.js";
import { generateScreen } from "../generators/screen.js";
import { coveringModel, loadHighs } from "../host/node/mip/highs-model.js";
import { adjustInstance } from "../instance/adjust.js";
import { transpose } from "../instance/hypergraph.js";
import type { Instance } from "../instance/instance.js";
import type { EngineName } from "../options/choices.js";
import { geometricMean } from "../support/arrays.js";
import { dataTable } from "./data-table.js";
import { figure, paperSizeGirg, ratio, type Section, shown, type Target } from "./section.js";
import { type Contender, race } from "./timing.js";

/** What any reducer must do at least. */
function floor(instance: Instance): Contender {
  return () => [instance.edgeStart.slice(), instance.edgeVertices.slice(), transpose(instance)];
}

async function highsPresolve(instance: Instance): Promise<Contender> {
  const highs = await loadHighs();
  const data = {
    ...coveringModel(instance),
    integrality: new Int32Array(instance.vertexCount).fill(highs.constants.variableType.integer),
  };
  return () =>
    highs.withModel((model) => {
      model.options.set({ output_flag: false });
      model.passModel(data);
      model.presolve();
    });
}

export const engines: Section = {
  title: "Engines",
  method:
    "Milliseconds for DP+MD on each engine, for DP+MD+FE on the sparse one, and for HiGHS's presolve alone. The floor copies and transposes the incidence arrays once.",
  async run(setting) {
    const cases = [
      { ...(await paperSizeGirg(setting)), goal: 300 },
      { name: "synthetic screen", instance: generateScreen().toInstance(), goal: 100 },
    ];
    const rows = [];
    const targets: Target[] = [];
    for (const [at, { name, instance: base, goal }] of cases.entries()) {
      const ratios = [];
      for (const alpha of [1, 3, 10, 30]) {
        const instance = adjustInstance(base, { alpha });
        const on =
          (engine: EngineName, rules = "dp,md"): Contender =>
          () =>
            reduce(instance, { engine, rules });
        const opencl = setting.device ? on("opencl") : undefined;
        const contenders = {
          floor: floor(instance),
          sparse: on("sparse"),
          matrix: on("matrix"),
          opencl,
          fe: on("sparse", "dp,md,fe"),
          presolve: await highsPresolve(instance),
        };
        const times = await race(contenders, setting.rounds);
        const gains = {
          sparse: ratio(times.matrix, times.sparse),
          opencl: ratio(times.matrix, times.opencl),
          fe: ratio(times.presolve, times.fe),
        };
        ratios.push(gains);
        rows.push([
          name,
          alpha,
          ...[times.floor, times.sparse, times.matrix, times.opencl, times.fe, times.presolve].map(shown),
          ...Object.values(gains).map(figure),
        ]);
      }
      targets.push(
        {
          what: `matrix / sparse on ${name}, worst alpha`,
          value: Math.min(...ratios.map(({ sparse }) => sparse)),
          atLeast: goal,
        },
        {
          what: `matrix / opencl on ${name}, worst alpha`,
          value: Math.min(...ratios.map(({ opencl }) => opencl)),
          atLeast: 3,
        },
      );
      if (at === 0)
        targets.push({ what: `HiGHS's presolve / DP+MD+FE on ${name}, alpha 1`, value: ratios[0].fe, atLeast: 20 });
    }
    const header = [
      "instance",
      "alpha",
      "floor",
      "sparse",
      "matrix",
      "opencl",
      "sparse with FE",
      "presolve",
      "matrix / sparse",
      "matrix / opencl",
      "presolve / with FE",
    ];
    return { header, rows, targets };
  },
};

export const peers: Section = {
  title: "Other reducers",
  method:
    "DP+MD+FE at demand 1 and unit weights, in milliseconds, beside the times in `peers.tsv`, which come from another run. The last three columns are kernel vertices.",
  async run(setting) {
    const table = dataTable(setting, "peers.tsv");
    if (table.length === 0) return "it needs a data folder with peers.tsv";
    const results = [];
    for (const row of table) {
      const instance = await readInstance(join(setting.data as string, row.file), {
        unitWeights: true,
        allStops: row.file.startsWith("gtfs/"),
      });
      const { kernel } = await reduce(instance, { rules: "dp,md,fe" });
      if (kernel.vertexCount !== Number(row.uzl_vertices) || kernel.edgeCount !== Number(row.uzl_edges))
        throw new Error(`${row.file}: the kernel differs from UzL's`);
      const times = await race(
        { floor: floor(instance), ours: () => reduce(instance, { rules: "dp,md,fe" }) },
        setting.rounds,
      );
      const peer = Math.min(Number(row.uzl_ms), Number(row.fontan_ms));
      const sizes = {
        uzl: kernel.vertexCount,
        fontan: Number(row.fontan_vertices),
        all: (await reduce(instance)).kernel.vertexCount,
      };
      results.push({ file: row.file, times, peer, gain: peer / (times.ours?.median ?? NaN), ...sizes });
    }
    const closed = results
      .filter(({ uzl, fontan }) => fontan < uzl)
      .map(({ uzl, fontan, all }) => (uzl - all) / (uzl - fontan));
    return {
      header: ["file", "floor", "ours", "faster peer", "peer / ours", "UzL", "Fontan", "our default rules"],
      rows: results.map(({ file, times, peer, gain, uzl, fontan, all }) => [
        file,
        shown(times.floor),
        shown(times.ours),
        peer,
        figure(gain),
        uzl,
        fontan,
        all,
      ]),
      targets: [
        {
          what: "faster peer / DP+MD+FE, geometric mean",
          value: geometricMean(results.map(({ gain }) => gain)),
          atLeast: 10,
        },
        { what: "faster peer / DP+MD+FE, worst row", value: Math.min(...results.map(({ gain }) => gain)), atLeast: 2 },
        {
          what: "share of the gap from UzL's kernel to Fontan's that is closed, worst row",
          value: Math.min(...closed),
          atLeast: 2 / 3,
        },
      ],
    };
  },
};
