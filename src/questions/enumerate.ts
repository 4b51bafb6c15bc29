import { type Selection, surplusOf } from "../instance/check.js";
import { indicesOf } from "../instance/hypergraph.js";
import { FREE, LEFT_OUT, TAKEN } from "../solve/subproblem.js";
import type { OptimumSpace } from "./optimum-space.js";
import type { Piece } from "./piece.js";
import { replacementsOf } from "./swaps.js";

interface Branch {
  /** The free vertices of an optimum. Child i takes those before the i-th and leaves that one out. */
  readonly open: Int32Array;
  readonly optimum: Int32Array;
  next: number;
}

/**
 * Lawler's partition: any other optimum without spare vertices lacks a first vertex of this one, and so lies in exactly one
 * child. The last children have the most vertices fixed and are the quickest, so they go first.
 */
async function* optimaOf(piece: Piece): AsyncGenerator<Int32Array> {
  const states = piece.allFree();
  const stack: Branch[] = [];
  for (let found: Selection | undefined = piece.first; !piece.isStopped; ) {
    if (found) {
      const [optimum, surplus] = [indicesOf(found), surplusOf(piece.graph, found)];
      const open = optimum.filter((vertex) => states[vertex] === FREE);
      for (const vertex of open) states[vertex] = TAKEN;
      stack.push({ open, optimum, next: open.length });
      if (optimum.every((vertex) => piece.isNeeded(vertex, surplus))) yield optimum;
    }
    const branch = stack.at(-1);
    if (branch === undefined) return;
    if (branch.next < branch.open.length) states[branch.open[branch.next]] = FREE;
    found = undefined;
    if (branch.next === 0) stack.pop();
    else {
      const vertex = branch.open[--branch.next];
      states[vertex] = LEFT_OUT;
      found = bySwap(piece, branch.optimum, vertex, states) ?? (await piece.find(states));
    }
  }
}

/** Most optima are a swap away from another, which spares a solve. */
function bySwap(piece: Piece, optimum: Int32Array, leaving: number, states: Uint8Array): Selection | undefined {
  const selection = piece.allFree();
  for (const vertex of optimum) selection[vertex] = 1;
  const surplus = surplusOf(piece.graph, selection);
  const { weights } = piece.graph;
  const entering = replacementsOf(piece.graph, piece.incidence, selection, surplus, leaving).find(
    (vertex) => states[vertex] === FREE && weights[vertex] === weights[leaving],
  );
  if (entering === undefined) return undefined;
  [selection[leaving], selection[entering]] = [0, 1];
  return piece.withoutSpares(selection, states);
}

/** Each optimum once, like an odometer over the pieces. A piece's are found only when its wheel turns that far. */
export async function* listOptima({ optimum, pieces }: OptimumSpace): AsyncGenerator<Selection> {
  const selection = optimum.slice();
  const wheels = pieces.map((piece) => ({
    piece,
    source: optimaOf(piece),
    seen: [indicesOf(piece.first)],
    at: 0,
    isStarted: false,
  }));
  for (let turned = true; turned; ) {
    yield selection;
    turned = false;
    for (const wheel of wheels) {
      const { piece, source, seen } = wheel;
      if (await piece.settings.deadline.shouldStop()) return;
      // Its first is the one that `optimum` holds.
      if (!wheel.isStarted) await source.next();
      wheel.isStarted = true;
      const { value } = wheel.at + 1 === seen.length ? await source.next() : { value: undefined };
      if (value) seen.push(value);
      if (piece.isStopped) return;
      for (const vertex of seen[wheel.at]) selection[piece.vertices[vertex]] = 0;
      wheel.at = (wheel.at + 1) % seen.length;
      for (const vertex of seen[wheel.at]) selection[piece.vertices[vertex]] = 1;
      turned = wheel.at > 0;
      if (turned) break;
    }
  }
}
