// What is left of a part after a restart goes on from the part's prices, point and cuts.
import type { Step } from "../reduce/step.js";
import { type Cuts, Prices } from "./prices.js";
import type { Subproblem } from "./subproblem.js";

/** By variable of the whole's form: the most that a lifted solution takes of it, with the inner part's vertices at 0. */
function mostElsewhere({ form }: Subproblem, step: Step, inner: Subproblem): Int32Array {
  const most = new Int32Array(step.inputVertexCount);
  for (const [at, vertex] of step.kernelVertices.entries()) most[vertex] = step.kernel.copies?.[at] ?? 1;
  for (const at of inner.vertices) most[step.kernelVertices[at]] = 0;
  for (const [at, vertex] of step.taken.entries()) most[vertex] += step.times?.[at] ?? 1;
  for (const { ifAny, ifNone } of step.folds) most[ifAny] = most[ifNone] = 1;
  const byVariable = new Int32Array(form.graph.vertexCount);
  for (const [vertex, count] of most.entries()) byVariable[form.variableOf[vertex]] += count;
  return byVariable;
}

/**
 * Every inner solution lifts to one of the whole, which meets each cut. No factor is negative, so a cut still holds with the most
 * that it can have `elsewhere`, and with the highest factor for those of its members that have become twins.
 * `heirs` has the inner variables of each of the whole's, and `origins` says which cut each new one was.
 */
function narrowed(cuts: Cuts, elsewhere: Int32Array, heirs: readonly number[][]): { cuts: Cuts; origins: number[] } {
  const [sides, ends, members, factors, origins]: number[][] = [[], [], [], [], []];
  for (let cut = 0, at = 0; cut < cuts.sides.length; cut++) {
    const factorOf = new Map<number, number>();
    let side = cuts.sides[cut];
    for (; at < cuts.ends[cut]; at++) {
      const [member, factor] = [cuts.members[at], cuts.factors[at]];
      side -= factor * elsewhere[member];
      for (const heir of heirs[member] ?? []) factorOf.set(heir, Math.max(factor, factorOf.get(heir) ?? 0));
    }
    if (side <= 0 || factorOf.size === 0) continue;
    for (const [heir, factor] of factorOf) {
      members.push(heir);
      factors.push(Math.min(side, factor));
    }
    sides.push(side);
    ends.push(members.length);
    origins.push(cut);
  }
  const typed = { sides: Float64Array.from(sides), ends: Int32Array.from(ends), members: Int32Array.from(members) };
  return { cuts: { ...typed, factors: Float32Array.from(factors) }, origins };
}

/** `step` leads from the whole to a kernel, of which `inner` has these `edges`. Every edge of both must be met. */
export function inheritPrices(whole: Subproblem, step: Step, inner: Subproblem, edges: Int32Array): void {
  const { prices: old } = whole;
  // A form with cliques has other edges than its part.
  const hasOwnEdges = ({ form, graph }: Subproblem): boolean => form.graph.edgeCount === graph.edgeCount;
  if (old === undefined || !hasOwnEdges(whole) || !hasOwnEdges(inner)) return;
  const { form } = inner;
  const ancestors = inner.vertices.map((at) => whole.form.variableOf[step.kernelVertices[at]]);
  const heirs: number[][] = [];
  for (const [vertex, ancestor] of ancestors.entries())
    heirs[ancestor] = [...(heirs[ancestor] ?? []), form.variableOf[vertex]];
  const { cuts, origins } = narrowed(old.cuts, mostElsewhere(whole, step, inner), heirs);
  if (origins.length === 0) return;
  const prices = Prices.blank(form.graph, cuts);
  const unit = 1 / inner.scale.amountOf(1);
  for (const [edge, at] of edges.entries()) prices.byRow[edge] = unit * old.byRow[step.kernelEdges[at]];
  for (const [cut, origin] of origins.entries())
    prices.byRow[edges.length + 1 + cut] = unit * old.byRow[whole.graph.edgeCount + 1 + origin];
  for (const [vertex, ancestor] of ancestors.entries()) {
    const variable = form.variableOf[vertex];
    prices.values[variable] = Math.min(
      form.capacities[variable],
      prices.values[variable] + old.values[ancestor] / heirs[ancestor].length,
    );
  }
  const bound = prices.checkedBound(form);
  inner.offerPrices(new Prices(bound, prices.bytes));
  inner.raiseBound(bound);
}
