// A first answer for the smallest radius, in time about linear in the places.
import type { Distances, NearSearch } from "../instance/distances.js";
import { boundsOf, type Problem } from "../instance/problem.js";
import type { Steps } from "../support/deadline.js";

/** The bisection ends once the radii differ by this factor, or after this many tries. */
const [PRECISION, MOST_TRIES] = [1.1, 20];

export interface Spread {
  readonly counts: Int32Array;
  readonly radius: number;
  /** The edges that each needed a site of their own. They lie far apart, and so make a good relaxation. */
  readonly edges: readonly number[];
}

/** Gives each edge that is still short its nearest free vertex. Undefined if that exceeds the budget. */
function* spreadAt(
  problem: Problem,
  budget: number,
  radius: number,
  search: NearSearch,
  back: NearSearch,
): Steps<Spread | undefined> {
  const [{ least, most }, { weights, demands }] = [boundsOf(problem), problem.graph];
  const [counts, lacking, edges] = [new Int32Array(least.length), demands.slice(), [] as number[]];
  let weight = 0;
  const take = (vertex: number): void => {
    counts[vertex]++;
    weight += weights[vertex];
    back(vertex, radius, (edge) => lacking[edge]--);
  };
  for (const vertex of least.keys()) if (least[vertex] > 0) take(vertex);
  for (let edge = 0; edge < lacking.length; edge++) {
    if (lacking[edge] > 0) edges.push(edge);
    while (lacking[edge] > 0) {
      let [nearest, shortest] = [-1, Infinity];
      search(edge, radius, (vertex, distance) => {
        if (distance < shortest && counts[vertex] < most[vertex]) [nearest, shortest] = [vertex, distance];
      });
      if (nearest < 0 || weight + weights[nearest] > budget) return undefined;
      take(nearest);
      yield;
    }
  }
  return weight <= budget ? { counts, radius, edges } : undefined;
}

/** Tells of each better one. It does nothing unless the metric can search from a vertex. */
export function* spread(
  problem: Problem,
  { metric, edges }: Distances,
  budget: number,
  search: NearSearch,
  onFound: (found: Spread) => void,
): Steps<void> {
  const back = edges ? undefined : metric.searchBack?.();
  let [low, high] = [metric.diameter * 1e-7, metric.diameter];
  for (let tries = 0; back && tries < MOST_TRIES && high > PRECISION * low; tries++) {
    const radius = Math.sqrt(low * high);
    const found = yield* spreadAt(problem, budget, radius, search, back);
    if (found) onFound(found);
    [low, high] = found ? [low, radius] : [radius, high];
  }
}
