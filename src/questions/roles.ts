// For each vertex of a piece: does some optimum hold it, and does some optimum lack it?
import { EXACT_TOTAL } from "../instance/arithmetic/tolerance.js";
import { heldBy, surplusOf } from "../instance/check.js";
import { type Counts, edgesOf, indicesOf, verticesOf } from "../instance/hypergraph.js";
import { sumOf } from "../support/arrays.js";
import type { Bounds, Piece } from "./piece.js";
import { replacementsOf } from "./swaps.js";

export type Role = "always" | "sometimes" | "never" | "undecided";

const [UNKNOWN, YES, NO] = [0, 1, 2];

export class RoleFinder {
  private readonly canHold: Uint8Array;
  private readonly canLack: Uint8Array;
  private readonly most: Int32Array;

  constructor(private readonly piece: Piece) {
    this.canHold = new Uint8Array(piece.graph.vertexCount);
    this.canLack = new Uint8Array(piece.graph.vertexCount);
    this.most = piece.bounds().most;
    this.learnFrom(piece.first);
  }

  roleOf(vertex: number): Role {
    const [canHold, canLack] = [this.canHold[vertex], this.canLack[vertex]];
    return canHold === NO
      ? "never"
      : canLack === NO
        ? "always"
        : canHold === YES && canLack === YES
          ? "sometimes"
          : "undecided";
  }

  async settle(): Promise<void> {
    const { piece, canHold, canLack } = this;
    const { weights, vertexCount } = piece.graph;
    if (!piece.copies && piece.step > 0 && (vertexCount + 1) * (sumOf(weights) + 1) < EXACT_TOTAL)
      await this.askAllAtOnce();
    for (let vertex = 0; vertex < vertexCount && !piece.isStopped; vertex++) {
      if (canLack[vertex] === UNKNOWN) this.note(canLack, vertex, await piece.find(this.only(vertex, "most", 0)));
      if (canHold[vertex] !== UNKNOWN) continue;
      const couldBeSpare = piece.isTie(weights[vertex]);
      this.note(
        canHold,
        vertex,
        await (couldBeSpare ? this.findNeeding(vertex) : piece.find(this.only(vertex, "least", 1))),
      );
    }
  }

  private only(vertex: number, side: keyof Bounds, count: number, bounds = this.piece.bounds()): Bounds {
    return { ...bounds, [side]: bounds[side].with(vertex, count) };
  }

  private note(answers: Uint8Array, vertex: number, optimum: Counts | undefined): void {
    if (optimum) this.learnFrom(optimum);
    else if (!this.piece.isStopped) answers[vertex] = NO;
  }

  /** From an optimum without spare vertices, and from those that are a swap away. Returns whether anything was new. */
  private learnFrom(optimum: Counts): boolean {
    const { piece, canHold, canLack } = this;
    const { graph, incidence } = piece;
    const before = sumOf(canHold) + sumOf(canLack);
    const standing = { counts: optimum, surplus: surplusOf(graph, optimum), most: this.most };
    for (let vertex = 0; vertex < optimum.length; vertex++) (optimum[vertex] > 0 ? canHold : canLack)[vertex] = YES;
    for (const vertex of indicesOf(optimum)) {
      for (const other of replacementsOf(graph, incidence, standing, vertex)) {
        if (!piece.isTie(graph.weights[other] - graph.weights[vertex])) continue;
        canHold[other] = YES;
        if (optimum[vertex] === 1) canLack[vertex] = YES;
      }
    }
    return sumOf(canHold) + sumOf(canLack) > before;
  }

  /**
   * Breaks the ties among the optima in favour of the one that answers the most open questions. When that answers none, no
   * optimum does. A vertex that costs nothing would be taken only to be spare, so whether it is needed is asked apart.
   */
  private async askAllAtOnce(): Promise<void> {
    const { piece, canHold, canLack } = this;
    const { weights, vertexCount } = piece.graph;
    const leaning = (vertex: number): number =>
      canLack[vertex] === UNKNOWN ? 1 : canHold[vertex] === UNKNOWN && weights[vertex] > 0 ? -1 : 0;
    for (let isNew = true; isNew; ) {
      if (weights.every((_, vertex) => leaning(vertex) === 0)) return;
      const optimum = await piece.find(
        piece.bounds(),
        weights.map((weight, vertex) => (vertexCount + 1) * weight + leaning(vertex)),
      );
      if (optimum === undefined) return;
      isNew = this.learnFrom(optimum);
    }
    for (let vertex = 0; vertex < vertexCount; vertex++)
      if (leaning(vertex) !== 0) (leaning(vertex) > 0 ? canLack : canHold)[vertex] = NO;
  }

  /** An optimum in which the vertex is not spare: one of its edges holds just its demand. */
  private async findNeeding(vertex: number): Promise<Counts | undefined> {
    for (const edge of edgesOf(this.piece.incidence, vertex)) {
      const optimum = await this.findTight(edge, this.only(vertex, "least", 1));
      if (optimum) return optimum;
    }
    return undefined;
  }

  private async findTight(edge: number, { least, most }: Bounds): Promise<Counts | undefined> {
    const { piece } = this;
    const [members, demand] = [verticesOf(piece.graph, edge), piece.graph.demands[edge]];
    const room = demand - heldBy(piece.graph, edge, least);
    if (room < 0) return undefined;
    const bounds = { least, most: most.slice() };
    for (const vertex of members) bounds.most[vertex] = Math.min(most[vertex], least[vertex] + room);
    const optimum = await piece.find(bounds);
    if (optimum === undefined) return undefined;
    if (heldBy(piece.graph, edge, optimum) === demand) return piece.withoutSpares(optimum);
    const extra = members.find((vertex) => optimum[vertex] > least[vertex]) as number;
    return (
      (await this.findTight(edge, this.only(extra, "most", optimum[extra] - 1, bounds))) ??
      this.findTight(edge, this.only(extra, "least", optimum[extra], bounds))
    );
  }
}
