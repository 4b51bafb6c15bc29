// Instances to try a rule on, as plain data that is easy to make smaller.
import { countUpTo } from "../support/arrays.js";
import type { Random } from "../support/random.js";

const MOST_VERTICES = 9;
const MOST_EDGES = 9;

/** Its vertices are 0 to `weights.length` - 1. Each demand is from 1 to its edge's size. */
export interface Small {
  readonly edges: readonly (readonly number[])[];
  readonly demands: readonly number[];
  readonly weights: readonly number[];
}

/** With twins, and with edges that lie in others, since rules look for those and chance seldom makes them. */
export function randomSmall(random: Random): Small {
  const pick = <Item>(items: readonly Item[]): Item => items[random.below(items.length)];
  const vertices = [...countUpTo(2 + random.below(MOST_VERTICES - 2))];
  const [density, mostDemand, costs] = [
    pick([0.25, 0.4, 0.6]),
    pick([1, 2, 3]),
    pick([[1], [1], [1, 2, 3], [0, 1, 2, 5]]),
  ];
  const some = (items: readonly number[], share: number): number[] => {
    const kept = items.filter(() => random.uniform() < share);
    return kept.length > 0 ? kept : [pick(items)];
  };
  const edges: number[][] = [];
  for (let count = 1 + random.below(MOST_EDGES); count > 0; count--)
    edges.push(edges.length > 0 && random.below(4) === 0 ? some(pick(edges), 0.7) : some(vertices, density));
  const weights = vertices.map(() => pick(costs));
  if (random.below(3) === 0) {
    const twin = pick(vertices);
    for (const edge of edges) if (edge.includes(twin)) edge.push(weights.length);
    weights.push(pick([weights[twin], pick(costs)]));
  }
  return { edges, weights, demands: edges.map(({ length }) => 1 + random.below(Math.min(length, mostDemand))) };
}

function tidied({ edges, demands, weights }: Small): Small {
  const kept = [...edges.keys()].filter((edge) => edges[edge].length > 0 && demands[edge] > 0);
  return {
    weights,
    edges: kept.map((edge) => edges[edge]),
    demands: kept.map((edge) => Math.min(demands[edge], edges[edge].length)),
  };
}

/** Each is one step simpler, the largest steps first. */
export function* simplerThan(small: Small): Generator<Small> {
  const { edges, demands, weights } = small;
  for (const gone of weights.keys()) {
    const rest = edges.map((edge) => edge.flatMap((vertex) => (vertex === gone ? [] : vertex - Number(vertex > gone))));
    yield tidied({ edges: rest, demands, weights: weights.toSpliced(gone, 1) });
  }
  for (const edge of edges.keys()) yield tidied({ ...small, demands: demands.with(edge, 0) });
  for (const [edge, members] of edges.entries())
    for (const at of members.keys()) yield tidied({ ...small, edges: edges.with(edge, members.toSpliced(at, 1)) });
  for (const [edge, demand] of demands.entries())
    if (demand > 1) yield { ...small, demands: demands.with(edge, demand - 1) };
  if (weights.some((weight) => weight !== 1)) yield { ...small, weights: weights.map(() => 1) };
  for (const [vertex, weight] of weights.entries())
    if (weight !== 1) yield { ...small, weights: weights.with(vertex, Math.max(1, weight - 1)) };
}

/** For comparing: fewer vertices first, then fewer edges, incidences, demands and odd weights. */
export function complexityOf({ edges, demands, weights }: Small): number {
  const extras = demands.reduce((sum, demand) => sum + demand, 0) + weights.filter((weight) => weight !== 1).length;
  return [weights.length, edges.length, edges.flat().length, extras].reduce((size, digit) => 100 * size + digit);
}

const [MOST_CLASSES, MOST_DEMAND] = [6, 60];

/** A few classes of twins, as in a drug screen. So the edges are long, and the demands go as high as the paper's. */
export function randomWithTwins(random: Random): Small {
  const [most, costs] = [[3, 8, 25][random.below(3)], [[1], [1, 2], [1, 2, 3, 5]][random.below(3)]];
  const weights: number[] = [];
  const classes = Array.from({ length: 1 + random.below(MOST_CLASSES) }, () => {
    const [cost, isMixed] = [costs[random.below(costs.length)], random.below(2) === 0];
    return Array.from(
      { length: 1 + random.below(most) },
      () => weights.push(isMixed ? costs[random.below(costs.length)] : cost) - 1,
    );
  });
  const edges = Array.from({ length: 1 + random.below(MOST_CLASSES) }, () => {
    const own = random.below(classes.length);
    return classes.filter((_, at) => at === own || random.below(2) === 0).flat();
  });
  const alpha = random.below(2) === 0 ? 1 + random.below(MOST_DEMAND) : undefined;
  return {
    edges,
    weights,
    demands: edges.map(({ length }) => Math.min(length, alpha ?? 1 + random.below(Math.min(length, MOST_DEMAND)))),
  };
}
