// The rules' changes as steps of a proof. docs/rules.md has the same arguments in words.
import { DELETED, type Lists } from "../reduce/sparse/lists.js";
import type { TracedGraph, Tracer } from "../reduce/sparse/tracer.js";
import { type Obligation, type Proof, variable } from "./proof.js";

const not = (vertex: number): string => `~${variable(vertex)}`;

function liveIn(lists: Lists, list: number, members: Lists): number[] {
  return [...lists.items.subarray(lists.start(list), lists.end(list))].filter(
    (member) => members.size(member) !== DELETED,
  );
}

/**
 * Invariant: some optimum meets all constraints of the proof. Each live edge has one, which is exact but for the `stale` steps
 * that take out its vertices that have gone. No other constraint names a live vertex.
 */
export class RuleProofs implements Tracer {
  /** Constraints on vertices that have gone. Times these factors, they add up to the offset. */
  readonly paid: [factor: number, constraint: number][] = [];
  private readonly constraints: Int32Array;
  /** By edge: what its constraint demands. */
  private readonly sides: Int32Array;
  private readonly stale = new Map<number, string[]>();
  private graph!: TracedGraph;

  constructor(
    private readonly proof: Proof,
    demands: Int32Array,
  ) {
    this.constraints = demands.map((_, edge) => edge + 1);
    this.sides = demands.slice();
  }

  begin(graph: TracedGraph): void {
    this.graph = graph;
  }

  private edgesOf(vertex: number): number[] {
    return liveIn(this.graph.vertices, vertex, this.graph.edges);
  }

  private othersIn(edge: number, vertex: number): number[] {
    return liveIn(this.graph.edges, edge, this.graph.vertices).filter((other) => other !== vertex);
  }

  private replace(edge: number, steps: string): void {
    const old = this.constraints[edge];
    this.constraints[edge] = this.proof.pol(`${old} ${steps}`);
    this.proof.delete([old]);
  }

  /** The constraint that says just what the edge now demands. */
  exact(edge: number): number {
    const steps = this.stale.get(edge);
    if (steps) this.replace(edge, steps.join(" "));
    this.stale.delete(edge);
    return this.constraints[edge];
  }

  private noteGone(vertex: number, step: string): void {
    for (const edge of this.edgesOf(vertex)) {
      if (!this.stale.has(edge)) this.stale.set(edge, []);
      this.stale.get(edge)?.push(step);
    }
  }

  private take(vertex: number, unit: number): void {
    this.paid.push([this.graph.weights[vertex], unit]);
    this.noteGone(vertex, `${variable(vertex)} w`);
  }

  /** The vertex's edges that one dominator does not meet by itself. */
  private multipleEdgesOf(vertex: number): number[] {
    return this.edgesOf(vertex).flatMap((edge) => {
      if (this.sides[edge] === 1) return [];
      const constraint = this.exact(edge);
      this.sides[edge] = this.graph.demands[edge];
      return this.sides[edge] > 1 ? constraint : [];
    });
  }

  /** With the vertex, some optimum holds its dominator too. */
  private implies(vertex: number, dominator: number): number {
    const [{ proof }, edges] = [this, this.multipleEdgesOf(vertex)];
    return proof.exchange([not(vertex), variable(dominator)], vertex, dominator, (broken) =>
      edges.map((edge): Obligation => [edge, (short) => proof.pol(`${edge} ${short} + ${broken} +`)]),
    );
  }

  private dominates(vertex: number, other: number, edgesOfOther: readonly number[]): boolean {
    const { vertices, weights } = this.graph;
    return weights[vertex] <= weights[other] && edgesOfOther.every((edge) => vertices.contains(vertex, edge));
  }

  private standIn(vertex: number, edge: number): number {
    const { weights } = this.graph;
    return this.othersIn(edge, vertex).find((other) => weights[other] <= weights[vertex]) as number;
  }

  edgeDeleted(edge: number): void {
    // A fold has kept this one.
    if (this.constraints[edge] > 0) this.proof.delete([this.constraints[edge]]);
    this.stale.delete(edge);
  }

  fullEdge(edge: number): void {
    const constraint = this.exact(edge);
    for (const vertex of this.othersIn(edge, -1))
      this.take(vertex, this.proof.rup([variable(vertex)], ["~", constraint]));
    this.edgeDeleted(edge);
  }

  dominated(vertex: number): void {
    const [{ proof, graph }, own] = [this, this.edgesOf(vertex)];
    if (own.length === 0) return;
    const needed = own.reduce((most, edge) => Math.max(most, graph.demands[edge]), 0);
    const smallest = own.reduce((a, b) => (graph.edges.size(b) < graph.edges.size(a) ? b : a));
    const dominators: number[] = [];
    for (const other of this.othersIn(smallest, vertex))
      if (this.dominates(other, vertex, own) && dominators.push(other) === needed) break;
    const [last, ...first] = dominators;
    const [held, edges] = [first.map((other) => this.implies(vertex, other)), this.multipleEdgesOf(vertex)];
    const unit = proof.exchange([not(vertex)], vertex, last, (broken) =>
      edges.map((edge): Obligation => [edge, (short) => proof.rup([], [broken, ...held, short])]),
    );
    proof.delete(held);
    this.noteGone(vertex, `${unit} +`);
  }

  forced(vertex: number, edge: number): void {
    const { proof, graph } = this;
    const weaker = this.othersIn(edge, vertex).filter((other) => this.dominates(vertex, other, this.edgesOf(other)));
    const needed = graph.edges.size(edge) - graph.demands[edge];
    const implications = weaker.slice(0, needed).map((other) => this.implies(other, vertex));
    this.take(vertex, proof.rup([variable(vertex)], ["~", ...implications, this.exact(edge)]));
    proof.delete(implications);
  }

  spared(vertex: number, first: number, second: number, third: number): void {
    const [{ proof }, [one, other, inner]] = [this, [first, second, third].map((edge) => this.exact(edge))];
    const unless = (edge: number, standIn: number, obligation: Obligation): Obligation[] =>
      this.graph.vertices.contains(standIn, edge) ? [] : [obligation];
    const [inFirst, inSecond] = [this.standIn(vertex, first), this.standIn(vertex, second)];
    // If the first edge has only this vertex, the third meets the second.
    const isMet = proof.exchange(
      [not(vertex), ...this.othersIn(first, vertex).map(variable)],
      vertex,
      inFirst,
      (broken) => unless(second, inFirst, [other, (short) => proof.rup([], [broken, short, inner])]),
    );
    const unit = proof.exchange([not(vertex)], vertex, inSecond, (broken) =>
      unless(first, inSecond, [one, (short) => proof.rup([], [broken, short, isMet])]),
    );
    proof.delete([isMet]);
    this.noteGone(vertex, `${unit} +`);
  }

  folded(vertex: number, partner: number, pair: number, watchedEdge: number): void {
    const [{ proof }, either, watched] = [this, this.exact(pair), this.exact(watchedEdge)];
    const notBoth = proof.exchange([not(vertex), not(partner)], vertex, this.standIn(vertex, watchedEdge), (broken) => [
      [either, (short) => proof.rup([], [broken, short])],
    ]);
    // So the partner comes with a watched vertex, which can stand in its place.
    for (const edge of this.edgesOf(partner).filter((each) => each !== pair)) {
      this.exact(edge);
      this.replace(edge, `${notBoth} + ${watched} + s`);
    }
    proof.delete([notBoth]);
    this.paid.push([this.graph.weights[vertex], either]);
    this.constraints[pair] = 0;
  }
}
