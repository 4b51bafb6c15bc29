// HiGHS cannot be interrupted everywhere, least of all in its presolve, so it runs in a thread that can be ended.
import { parentPort } from "node:worker_threads";
import type { Highs, Model } from "highs";
import { coveringModel, loadHighs } from "../../instance/highs-model.js";
import type { MipJob, MipUpdate } from "./protocol.js";

function post(update: MipUpdate): void {
  parentPort?.postMessage(update);
}

function rounded(values: Float64Array): Int32Array {
  return Int32Array.from(values, Math.round);
}

function runJob(highs: Highs, model: Model, { graph, capacities, start }: MipJob): void {
  const { callbackType, modelStatus, variableType } = highs.constants;
  model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 });
  const integrality = new Int32Array(graph.vertexCount).fill(variableType.integer);
  model.passModel({ ...coveringModel(graph), colUpper: Float64Array.from(capacities), integrality });
  if (start) model.setSolution({ colValue: Float64Array.from(start) });
  let bound = 0;
  model.run({
    [callbackType.mipImprovingSolution]({ data }): undefined {
      if (data.mip_solution) post({ counts: rounded(data.mip_solution) });
    },
    [callbackType.mipInterrupt]({ data }): undefined {
      const latest = data.mip_dual_bound ?? 0;
      if (!(latest > bound && latest < Infinity)) return;
      bound = latest;
      post({ bound });
    },
  });
  if (model.getModelStatus() !== modelStatus.optimal)
    throw new Error(`it ended with model status ${model.getModelStatus()}`);
  post({ counts: rounded(model.getSolution().colValue), isOptimal: true });
}

const highs = await loadHighs();
parentPort?.on("message", (job: MipJob) => {
  const model = highs.createModel();
  try {
    runJob(highs, model, job);
  } finally {
    model.dispose();
  }
});
