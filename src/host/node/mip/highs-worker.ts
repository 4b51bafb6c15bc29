// HiGHS cannot be interrupted everywhere, least of all in its presolve, so it runs in a thread that can be ended.

import { parentPort } from "node:worker_threads";
import type { Highs, Model } from "highs";
import type { Hypergraph } from "../../../instance/hypergraph.js";
import type { MipJob, MipUpdate } from "../../../solve/mip/protocol.js";
import { messageOf } from "../../../support/errors.js";
import { explainFailure } from "./highs-failure.js";
import { coveringModel, loadHighs } from "./highs-model.js";

function post(update: MipUpdate): void {
  parentPort?.postMessage(update);
}

function rounded(values: Float64Array): Int32Array {
  return Int32Array.from(values, Math.round);
}

/** About nanoseconds, from counts alone, so that HiGHS pauses at the same points in every run. */
function workOf({ edgeCount, edgeVertices }: Hypergraph, calls: number, iterations: number): number {
  return (
    calls * (1e6 + 100 * edgeVertices.length) +
    Math.max(0, iterations) * (2e4 + 50 * edgeCount + 2 * edgeVertices.length)
  );
}

function awaitTurn(allowance: BigInt64Array, work: number): void {
  const granted = Atomics.load(allowance, 0);
  if (work < granted) return;
  post({ pausedAt: work });
  Atomics.wait(allowance, 0, granted);
}

function runJob(highs: Highs, model: Model, job: MipJob): void {
  const { graph, capacities, start, allowance, model: given } = job;
  const { callbackType, modelStatus, variableType } = highs.constants;
  model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 });
  // Such a model's rows have large coefficients, which would magnify the usual tolerance.
  if (given) model.options.set({ mip_feasibility_tolerance: 1e-9 });
  const data = given ?? { ...coveringModel(graph), colUpper: Float64Array.from(capacities) };
  model.passModel({ ...data, integrality: new Int32Array(data.numCols).fill(variableType.integer) });
  if (start) model.setSolution({ colValue: Float64Array.from(start) });
  let [bound, calls] = [given ? -Infinity : 0, 0];
  model.run({
    [callbackType.mipImprovingSolution]({ data }): undefined {
      if (data.mip_solution) post({ counts: rounded(data.mip_solution) });
    },
    [callbackType.mipInterrupt]({ data }): undefined {
      const latest = data.mip_dual_bound ?? -Infinity;
      if (latest > bound && latest < Infinity) {
        bound = latest;
        post({ bound });
      }
      if (allowance) awaitTurn(allowance, workOf(graph, ++calls, Number(data.mip_total_lp_iterations ?? 0)));
    },
  });
  if (model.getModelStatus() !== modelStatus.optimal)
    throw new Error(`it ended with model status ${model.getModelStatus()}`);
  post({ counts: rounded(model.getSolution().colValue), isOptimal: true });
}

function solveJob(highs: Highs, job: MipJob): void {
  const model = highs.createModel();
  try {
    runJob(highs, model, job);
  } catch (error) {
    throw new Error(explainFailure(error, highs.memoryBytes));
  }
  model.dispose();
}

// Deno drops a message that comes before the listener, so nothing may be awaited until then.
parentPort?.on("message", async (job: MipJob) => {
  try {
    solveJob(await loadHighs(), job);
  } catch (error) {
    post({ failure: messageOf(error) });
  }
});
