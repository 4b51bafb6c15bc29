import type { Highs, ModelData } from "highs";
import type { Hypergraph } from "../../../instance/hypergraph.js";
import { InputError } from "../../../support/errors.js";
import { lacksAddressSpace, NO_ADDRESS_SPACE } from "../../../support/wasm.js";
import { loadPackage } from "../paths.js";

let runtime: Promise<Highs> | undefined;

/** Loads HiGHS on first use, once for each thread. */
export function loadHighs(): Promise<Highs> {
  runtime ??= newHighs();
  return runtime;
}

/** It prints nothing. */
async function newHighs(): Promise<Highs> {
  const start = loadPackage<(options: object) => Promise<Highs>>("highs");
  return start({ print() {}, printErr() {} }).catch((error: unknown) => {
    throw lacksAddressSpace(error)
      ? new InputError(`HiGHS cannot be loaded, since ${NO_ADDRESS_SPACE}`, { code: "unavailable" })
      : error;
  });
}

/** Minimise the weight, with each edge's variables summing to at least its demand, and each variable from 0 to 1. */
export function coveringModel(graph: Hypergraph): ModelData {
  const [numCols, numRows] = [graph.vertexCount, graph.edgeCount];
  const values = new Float64Array(graph.edgeVertices.length).fill(1);
  return {
    numCols,
    numRows,
    colCost: graph.weights,
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    rowLower: Float64Array.from(graph.demands),
    rowUpper: new Float64Array(numRows).fill(Infinity),
    matrix: { format: "csr", numRows, numCols, starts: graph.edgeStart, indices: graph.edgeVertices, values },
  };
}
