import { createContext, Script } from "node:vm";
import type { Model } from "highs";
import type { SolverAPI } from "javascript-lp-solver";
import { edgesOf, type Hypergraph, transpose } from "../../../instance/hypergraph.js";
import { loadPackage } from "../paths.js";
import { coveringModel, loadHighs } from "./highs-model.js";

/** A price for each edge that should maximise `dualBound`. The caller checks it, so a poor one is merely weak. */
export type Prices = ArrayLike<number>;

/**
 * A loaded HiGHS is the faster one at every size, but loading it takes as long as hundreds of small LPs do. So
 * javascript-lp-solver takes the first small ones of a process. See "The LP rule" in docs/performance.md.
 */
const SMALL_TABLEAU = 4096;
let scriptedLpsLeft = 500;
const TIME_LIMIT_MS = 500;

const guarded = { script: new Script("work()"), context: createContext({ work: undefined }) };

export function tableauCells({ vertexCount, edgeCount }: Hypergraph): number {
  return vertexCount * (vertexCount + edgeCount);
}

/** Solves the dual LP, since this library reports no prices. Its simplex has no time limit, so V8 enforces one. */
export async function pricesByJavaScript(graph: Hypergraph): Promise<Prices | undefined> {
  // Its types describe a CommonJS module, but Node loads the ES one.
  const solver = loadPackage<SolverAPI>("javascript-lp-solver");
  const incidence = transpose(graph);
  const constraints: Record<string, { max: number }> = {};
  const prices = Array.from(graph.demands, (demand): Record<string, number> => ({ bound: demand }));
  const variables = Object.fromEntries(prices.map((column, edge) => [`y${edge}`, column]));
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const edges = edgesOf(incidence, vertex);
    if (edges.length === 0) continue;
    constraints[`v${vertex}`] = { max: graph.weights[vertex] };
    variables[`z${vertex}`] = { bound: -1, [`v${vertex}`]: -1 };
    for (const edge of edges) prices[edge][`v${vertex}`] = 1;
  }
  guarded.context.work = () => solver.Solve({ optimize: "bound", opType: "max", constraints, variables });
  try {
    const result = guarded.script.runInContext(guarded.context, { timeout: TIME_LIMIT_MS });
    return result.feasible ? prices.map((_, edge) => result[`y${edge}`] ?? 0) : undefined;
  } catch {
    return undefined;
  }
}

/** Solves the small LPs of one pass. Call `dispose` afterwards. */
export class LpSolvers {
  private model: Model | undefined;

  async prices(graph: Hypergraph): Promise<Prices> {
    const isScripted = tableauCells(graph) <= SMALL_TABLEAU && scriptedLpsLeft-- > 0;
    return (isScripted ? await pricesByJavaScript(graph) : undefined) ?? this.pricesByHighs(graph);
  }

  async pricesByHighs(graph: Hypergraph): Promise<Prices> {
    return (await this.solve(graph)).prices;
  }

  /** With the LP's point. */
  readonly solve = async (graph: Hypergraph): Promise<{ prices: Prices; values: ArrayLike<number> }> => {
    if (this.model === undefined) {
      scriptedLpsLeft = 0;
      this.model = (await loadHighs()).createModel();
      this.model.options.set({ output_flag: false, presolve: "off", time_limit: TIME_LIMIT_MS / 1000 });
    }
    this.model.passModel(coveringModel(graph));
    // The time limit counts from the model's creation otherwise.
    this.model.zeroAllClocks();
    this.model.run();
    const { rowDual, colValue } = this.model.getSolution();
    return { prices: rowDual, values: colValue };
  };

  dispose(): void {
    this.model?.dispose();
  }
}
