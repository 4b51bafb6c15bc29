import { heldBy, type Selection } from "../../instance/check.js";
import { Random } from "../../support/random.js";
import type { Part } from "../part.js";
import { IndexSet } from "./index-set.js";

/** From a larger solution, the vertex to drop is the best of a sample of this size. */
const SAMPLE_SIZE = 64;

/**
 * Looks for cheaper solutions by swaps. It stays just below the best weight, and raises the penalty of each edge that
 * remains short, until some swap meets them all.
 *
 * Invariant: `score[v]` is the penalty at stake if v is flipped. That is the sum over its edges with `surplus` < 0 if
 * it is out, and with `surplus` <= 0 if it is in.
 */
export class LocalSearch {
  /** List entries read so far. */
  work = 0;
  private readonly selection: Selection;
  private readonly chosen: IndexSet;
  private readonly shortEdges: IndexSet;
  private readonly surplus: Int32Array;
  private readonly penalty: Float64Array;
  private readonly score: Float64Array;
  private readonly perWeight: Float64Array;
  private readonly flippedAt: Float64Array;
  private readonly random = new Random(1);
  private weight: number;
  private time = 0;

  constructor(
    private readonly part: Part,
    start: Selection = part.best,
  ) {
    const { graph } = part;
    this.selection = start.slice();
    this.weight = 0;
    this.chosen = new IndexSet(graph.vertexCount);
    this.shortEdges = new IndexSet(graph.edgeCount);
    this.surplus = graph.demands.map((demand, edge) => heldBy(graph, edge, start) - demand);
    this.penalty = new Float64Array(graph.edgeCount).fill(1);
    this.score = new Float64Array(graph.vertexCount);
    this.flippedAt = new Float64Array(graph.vertexCount);
    this.perWeight = graph.weights.map((weight) => 1 / Math.max(weight, 1e-100));
    for (let vertex = 0; vertex < start.length; vertex++) {
      if (start[vertex] === 0) continue;
      this.chosen.add(vertex);
      this.weight += graph.weights[vertex];
    }
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      if (this.surplus[edge] <= 0) this.rescore(edge, 1, 1);
      if (this.surplus[edge] >= 0) continue;
      this.rescore(edge, 0, 1);
      this.shortEdges.add(edge);
    }
  }

  run(work: number): void {
    const { part, shortEdges } = this;
    for (const limit = this.work + work; this.work < limit && !part.isSolved; ) {
      this.time++;
      if (shortEdges.size === 0) this.dropAndOffer();
      else this.swap();
    }
  }

  /** Reporting takes linear time, so it waits until no vertex can go for free. */
  private dropAndOffer(): void {
    const vertex = this.cheapestLoss(-1);
    if (vertex < 0 || this.score[vertex] > 0) {
      if (this.weight <= this.part.cutoff) this.part.offer(this.selection);
      this.work += this.part.graph.edgeVertices.length;
    }
    if (vertex >= 0) this.flip(vertex);
  }

  private swap(): void {
    const { shortEdges, penalty } = this;
    const added = this.bestGain(shortEdges.items[this.random.below(shortEdges.size)]);
    this.flip(added);
    for (const { cutoff } = this.part; this.weight > cutoff && this.chosen.size > 0; )
      this.flip(this.cheapestLoss(added));
    for (let at = 0; at < shortEdges.size; at++) {
      penalty[shortEdges.items[at]]++;
      this.raiseScores(shortEdges.items[at]);
    }
  }

  /** The vertex of the edge that gains most for its weight, the longest unmoved among equals. One that just left waits. */
  private bestGain(edge: number): number {
    const { edgeStart, edgeVertices } = this.part.graph;
    const { score, perWeight, flippedAt, selection } = this;
    const tabuFrom = this.time - 1 - this.random.below(3);
    let best = -1;
    let bestValue = -Infinity;
    for (let at = edgeStart[edge]; at < edgeStart[edge + 1]; at++) {
      const vertex = edgeVertices[at];
      if (selection[vertex] === 1) continue;
      const value = flippedAt[vertex] >= tabuFrom ? 0 : score[vertex] * perWeight[vertex];
      if (value < bestValue || (value === bestValue && flippedAt[vertex] >= flippedAt[best])) continue;
      best = vertex;
      bestValue = value;
    }
    this.work += edgeStart[edge + 1] - edgeStart[edge];
    return best;
  }

  private cheapestLoss(spared: number): number {
    const { score, perWeight, flippedAt, chosen } = this;
    const count = Math.min(chosen.size, SAMPLE_SIZE);
    let best = spared;
    let bestValue = Infinity;
    for (let at = 0; at < count; at++) {
      const vertex = chosen.items[chosen.size > SAMPLE_SIZE ? this.random.below(chosen.size) : at];
      const value = score[vertex] * perWeight[vertex];
      if (vertex === spared || value > bestValue || (value === bestValue && flippedAt[vertex] >= flippedAt[best]))
        continue;
      best = vertex;
      bestValue = value;
    }
    this.work += 4 * count;
    return best;
  }

  private flip(vertex: number): void {
    const { vertexStart, vertexEdges } = this.part.incidence;
    const { surplus, penalty } = this;
    const change = this.selection[vertex] === 1 ? -1 : 1;
    const atStake = this.score[vertex];
    this.selection[vertex] += change;
    this.weight += change * this.part.graph.weights[vertex];
    this.flippedAt[vertex] = this.time;
    if (change === 1) this.chosen.add(vertex);
    else this.chosen.delete(vertex);
    for (let at = vertexStart[vertex]; at < vertexStart[vertex + 1]; at++) {
      const edge = vertexEdges[at];
      const higher = Math.max(surplus[edge], surplus[edge] + change);
      surplus[edge] += change;
      if (higher === 0 || higher === 1) this.rescore(edge, higher, -change * penalty[edge]);
      if (higher !== 0) continue;
      if (change === 1) this.shortEdges.delete(edge);
      else this.shortEdges.add(edge);
    }
    // Flipping it back would undo exactly this.
    this.score[vertex] = atStake;
    this.work += vertexStart[vertex + 1] - vertexStart[vertex];
  }

  /** Adds to the score of the edge's vertices that are in (`side` 1) or out (`side` 0). */
  private rescore(edge: number, side: number, amount: number): void {
    const { edgeStart, edgeVertices } = this.part.graph;
    const { score, selection } = this;
    const end = edgeStart[edge + 1];
    for (let at = edgeStart[edge]; at < end; at++)
      score[edgeVertices[at]] += amount * (1 - (selection[edgeVertices[at]] ^ side));
    this.work += end - edgeStart[edge];
  }

  private raiseScores(edge: number): void {
    const { edgeStart, edgeVertices } = this.part.graph;
    const { score } = this;
    const end = edgeStart[edge + 1];
    for (let at = edgeStart[edge]; at < end; at++) score[edgeVertices[at]]++;
    this.work += end - edgeStart[edge];
  }
}
