// `--solutions`.
import { surplusOf } from "../instance/check.js";
import { type Counts, indicesOf } from "../instance/hypergraph.js";
import type { Label } from "../instance/instance.js";
import type { Options } from "../options/table.js";
import type { Outcome } from "../solve/driver.js";
import { type Question, solutionOf } from "../solve/solve.js";
import { OptimumSpace } from "./optimum-space.js";
import type { Bounds, Piece } from "./piece.js";
import { replacementsOf } from "./swaps.js";

/** Where `solutions: "all"` stops. A number lifts that. */
const MOST_SOLUTIONS = 10_000;

/** The vertices that an optimum takes, each with its count. */
type Sparse = readonly (readonly [vertex: number, count: number])[];

function sparse(counts: Counts): Sparse {
  return Array.from(indicesOf(counts), (vertex) => [vertex, counts[vertex]]);
}

interface Branch {
  readonly optimum: Sparse;
  /** The vertices of which it takes more than it must, with their bounds. A child keeps those before one, and takes less of that one. */
  readonly open: { vertex: number; count: number; least: number; most: number }[];
  /** The one of the child in hand. */
  lowered?: Branch["open"][number] | undefined;
}

/**
 * Lawler's partition: any other optimum without spare vertices has less of a first vertex of this one, and so lies in exactly one
 * child. The last children have the most vertices fixed and are the quickest, so they go first.
 */
async function* optimaOf(piece: Piece): AsyncGenerator<Sparse> {
  const [bounds, stack] = [piece.bounds(), [] as Branch[]];
  const { least, most } = bounds;
  for (let found: Counts | undefined = piece.first; !piece.isStopped; ) {
    if (found) {
      const [optimum, surplus] = [sparse(found), surplusOf(piece.graph, found)];
      const open = optimum.flatMap(([vertex, count]) =>
        count > least[vertex] ? { vertex, count, least: least[vertex], most: most[vertex] } : [],
      );
      for (const { vertex, count } of open) least[vertex] = count;
      stack.push({ optimum, open });
      if (optimum.every(([vertex]) => piece.spareOf(vertex, surplus) === 0)) yield optimum;
    }
    const branch = stack.at(-1);
    if (branch === undefined) return;
    if (branch.lowered) most[branch.lowered.vertex] = branch.lowered.most;
    branch.lowered = branch.open.pop();
    found = undefined;
    if (branch.lowered === undefined) stack.pop();
    else {
      const { vertex, count } = branch.lowered;
      [least[vertex], most[vertex]] = [branch.lowered.least, count - 1];
      found = bySwap(piece, branch.optimum, vertex, bounds) ?? (await piece.find(bounds));
    }
  }
}

/** Most optima are a swap away from another, which spares a solve. */
function bySwap(piece: Piece, optimum: Sparse, leaving: number, { least, most }: Bounds): Counts | undefined {
  const [{ graph, incidence }, counts] = [piece, new Int32Array(least.length)];
  for (const [vertex, count] of optimum) counts[vertex] = count;
  const entering = replacementsOf(graph, incidence, { counts, surplus: surplusOf(graph, counts), most }, leaving).find(
    (vertex) => graph.weights[vertex] === graph.weights[leaving],
  );
  if (entering === undefined) return undefined;
  counts[leaving]--;
  counts[entering]++;
  return piece.withoutSpares(counts, least);
}

/** Each optimum once, like an odometer over the pieces. A piece's are found only when its wheel turns that far. */
async function* listOptima(space: OptimumSpace): AsyncGenerator<Counts> {
  const counts = space.first.slice();
  const wheels = space.pieces.map((piece) => ({
    piece,
    source: optimaOf(piece),
    seen: [sparse(piece.first)],
    at: 0,
    isStarted: false,
  }));
  for (let turned = true; turned; ) {
    yield space.lift(counts);
    turned = false;
    for (const wheel of wheels) {
      const { piece, source, seen } = wheel;
      if (await space.deadline.shouldStop()) return;
      // Its first is the one that `counts` began with.
      if (!wheel.isStarted) await source.next();
      wheel.isStarted = true;
      const { value } = wheel.at + 1 === seen.length ? await source.next() : { value: undefined };
      if (value) seen.push(value);
      if (piece.isStopped) return;
      for (const [vertex] of seen[wheel.at]) counts[piece.vertices[vertex]] = 0;
      wheel.at = (wheel.at + 1) % seen.length;
      for (const [vertex, count] of seen[wheel.at]) counts[piece.vertices[vertex]] = count;
      turned = wheel.at > 0;
      if (turned) break;
    }
  }
}

/** Without a proof, it lists the one solution that was found. `counts` is the first that it lists. */
export async function listSolutions(
  question: Question,
  { status, counts }: Outcome,
  options: Pick<Options, "solutions" | "onSolution">,
): Promise<{ solutions: Label[][]; complete: boolean; counts?: Counts }> {
  const solutions: Label[][] = [];
  if (counts === undefined) return { solutions, complete: status === "infeasible" };
  const { onSolution = (solution) => void solutions.push(solution) } = options;
  const wanted = options.solutions === "all" ? MOST_SOLUTIONS : options.solutions;
  const space = status === "optimal" ? await OptimumSpace.of(question, counts) : undefined;
  let [found, hasMore] = [0, false];
  for await (const each of space ? listOptima(space) : [counts]) {
    hasMore = found++ === wanted;
    if (hasMore) break;
    await onSolution(solutionOf(question.instance, each));
  }
  return { solutions, complete: space !== undefined && !hasMore && !space.deadline.reason, counts: space?.lift() };
}
