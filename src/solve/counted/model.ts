import type { ModelData } from "highs";
import { SMALL_AMOUNT } from "../../instance/arithmetic/tiers.js";
import { mipFactor } from "../../instance/arithmetic/tolerance.js";
import { verticesOf } from "../../instance/hypergraph.js";
import { positiveRange, sumOf } from "../../support/arrays.js";
import type { Valued, WholeGoal } from "./problem.js";

/** HiGHS's tolerances would blur a row of larger numbers, so such a row is written in digits to this base. */
const BASE = SMALL_AMOUNT;

class Rows {
  readonly starts = [0];
  readonly indices: number[] = [];
  readonly values: number[] = [];
  readonly lower: number[] = [];

  put(column: number, entry: number): void {
    if (entry === 0) return;
    this.indices.push(column);
    this.values.push(entry);
  }

  endAtLeast(least: number): void {
    this.starts.push(this.indices.length);
    this.lower.push(least);
  }
}

/** The worth of each digit of these amounts, lowest first. The highest digit is as wide as the base. */
function digitPlaces(amounts: Float64Array): number[] {
  const places = [1];
  for (let place = 2 ** Math.ceil(Math.log2(positiveRange(amounts).most / BASE)); place > 1; place /= BASE)
    places.splice(1, 0, place);
  return places;
}

/**
 * A variable for each vertex, then one for each edge, which can be 1 only if the edge is met. With a need it minimises the
 * weight, and otherwise the value's negative. `unit` is what 1 of that objective stands for.
 *
 * The need or the budget takes a row for each digit, with a whole variable for what carries over into the next, as in long
 * addition. Unless `isExact`, there is only the highest digit, rounded so that no set is lost.
 */
export function partialModel(
  { graph, values, capacities }: Valued,
  goal: WholeGoal,
  isExact = true,
): { model: ModelData; unit: number } {
  const { vertexCount, edgeCount, weights, demands } = graph;
  const rows = new Rows();
  for (let edge = 0; edge < edgeCount; edge++) {
    for (const vertex of verticesOf(graph, edge)) rows.put(vertex, 1);
    rows.put(vertexCount + edge, -demands[edge]);
    rows.endAtLeast(0);
  }
  const isCover = goal.need < Infinity;
  // A budget is the need that the weights' negatives come to its negative.
  const [amounts, first, sign, limit] = isCover ? [values, vertexCount, 1, goal.need] : [weights, 0, -1, goal.budget];
  const places = digitPlaces(amounts).slice(isExact ? 0 : -1);
  const firstCarry = vertexCount + edgeCount;
  for (const [digit, place] of places.entries()) {
    const next = places[digit + 1] ?? Infinity;
    const digitOf = (amount: number): number =>
      isExact ? sign * Math.floor((amount % next) / place) : Math.ceil((sign * amount) / place);
    for (const [at, amount] of amounts.entries()) rows.put(first + at, digitOf(amount));
    if (digit > 0) rows.put(firstCarry + digit - 1, 1);
    if (next < Infinity) rows.put(firstCarry + digit, -next / place);
    rows.endAtLeast(digitOf(limit));
  }
  const factor = mipFactor(isCover ? weights : values, 1);
  const carries = places.slice(1).map(() => 1 + (isCover ? edgeCount : sumOf(capacities)));
  const [numCols, numRows] = [firstCarry + carries.length, rows.lower.length];
  const colCost = new Float64Array(numCols);
  if (isCover) colCost.set(weights.map((weight) => weight * factor));
  else
    colCost.set(
      values.map((value) => -value * factor),
      vertexCount,
    );
  const model: ModelData = {
    numCols,
    numRows,
    colCost,
    colLower: [...new Int32Array(firstCarry), ...carries.map((most) => -most)],
    colUpper: [...capacities, ...values.map(() => 1), ...carries],
    rowLower: rows.lower,
    rowUpper: rows.lower.map(() => Infinity),
    matrix: { format: "csr", numRows, numCols, starts: rows.starts, indices: rows.indices, values: rows.values },
  };
  return { model, unit: 1 / factor };
}
