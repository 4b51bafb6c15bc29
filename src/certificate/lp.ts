// Bounds from the LP's prices, and a tree of them. The prices are rounded to whole multipliers, and all else is exact.

import { heldBy } from "../instance/check.js";
import { type Hypergraph, indicesOf, subgraph, verticesOf } from "../instance/hypergraph.js";
import { countUpTo } from "../support/arrays.js";
import type { Claim, Piece } from "./piece.js";
import { clause, type Proof } from "./proof.js";

/** Prices count in so many parts of 1. */
const UNIT = 2 ** 24;
const SCALE = BigInt(UNIT);

/** Its answer is not trusted. */
export type SolveLp = (graph: Hypergraph) => Promise<{ prices: ArrayLike<number>; values: ArrayLike<number> }>;

/** The edges, each times its multiplier: by vertex what that comes to, and what they demand together. */
interface Combination {
  readonly terms: [factor: bigint, constraint: number][];
  readonly loads: bigint[];
  readonly demand: bigint;
}

function combine({ graph, constraints }: Piece, edges: Int32Array, prices: ArrayLike<number>): Combination {
  const [terms, loads]: [Combination["terms"], bigint[]] = [[], new Array(graph.vertexCount).fill(0n)];
  let demand = 0n;
  for (const [at, edge] of edges.entries()) {
    if (!(prices[at] * UNIT >= 1 && prices[at] < Infinity)) continue;
    const factor = BigInt(Math.round(prices[at] * UNIT));
    terms.push([factor, constraints[edge]]);
    demand += factor * BigInt(graph.demands[edge]);
    for (const vertex of verticesOf(graph, edge)) loads[vertex] += factor;
  }
  return { terms, loads, demand };
}

/** A vertex that the edges load beyond its weight gives back the excess, since it is taken at most once. */
export async function priceClaim(proof: Proof, piece: Piece, solveLp: SolveLp): Promise<Claim> {
  const { graph, names } = piece;
  const { terms, loads, demand } = combine(piece, countUpTo(graph.edgeCount), (await solveLp(graph)).prices);
  const excesses = loads
    .map((load, vertex) => [load - SCALE * BigInt(graph.weights[vertex]), `~${names[vertex]}`] as const)
    .filter(([excess]) => excess > 0n);
  const left = excesses.reduce((sum, [excess]) => sum - excess, demand);
  const bound = left > 0n ? Number((left + SCALE - 1n) / SCALE) : 0;
  return { bound, write: () => proof.sum(bound > 0 ? [...terms, ...excesses] : [], SCALE) };
}

/**
 * Refutes that some solution weighs less than the target. Each branch is a proof by contradiction within the one above it.
 * Invariant: unit propagation through `reasons`, in their order, gives just the values in `taken` and `allowed`.
 */
export class Tree {
  private taken: Uint8Array;
  private allowed: Uint8Array;
  private readonly reasons: number[] = [];
  /** The constraint that the weight is below the target. */
  private cheaper = 0;

  /** `shouldStop` is asked at each node. */
  constructor(
    private readonly proof: Proof,
    private readonly piece: Piece,
    private readonly solveLp: SolveLp,
    private readonly shouldStop: () => Promise<boolean>,
  ) {
    this.taken = new Uint8Array(piece.graph.vertexCount);
    this.allowed = new Uint8Array(piece.graph.vertexCount).fill(1);
  }

  /** Undefined if it was stopped. What it has written is then no proof. */
  async prove(): Promise<number | undefined> {
    const [{ proof }, { graph, names, target }] = [this, this.piece];
    const terms = names.flatMap((name, vertex) =>
      graph.weights[vertex] > 0 ? `${graph.weights[vertex]} ${name} ` : [],
    );
    this.cheaper = proof.assumeNot(`${terms.join("")}>= ${target}`);
    const contradiction = await this.refute();
    return contradiction && proof.conclude(contradiction);
  }

  private async refute(): Promise<number | undefined> {
    const [{ proof, reasons }, { names }] = [this, this.piece];
    while (!(await this.shouldStop())) {
      const { violated, branch } = await this.examine();
      if (violated) return proof.rup([], [...reasons, violated]);
      if (branch === undefined) continue;
      const [taken, allowed, depth] = [this.taken.slice(), this.allowed.slice(), reasons.length];
      reasons.push(proof.assumeNot(clause([`~${names[branch]}`])));
      this.taken[branch] = 1;
      const contradiction = await this.refute();
      if (contradiction === undefined) break;
      reasons.splice(depth, Infinity, proof.conclude(contradiction));
      [this.taken, this.allowed] = [taken, allowed.with(branch, 0)];
    }
    return undefined;
  }

  /** A constraint that is violated here, or else a vertex to branch on. It gives neither if its fixing has left no choice. */
  private async examine(): Promise<{ violated?: number; branch?: number }> {
    const [{ taken, allowed }, { graph, constraints }] = [this, this.piece];
    const short = graph.demands.findIndex((demand, edge) => heldBy(graph, edge, allowed) < demand);
    if (short >= 0) return { violated: constraints[short] };
    const demands = graph.demands.map((demand, edge) => Math.max(0, demand - heldBy(graph, edge, taken)));
    const [edges, free] = [indicesOf(demands), indicesOf(allowed.map((can, vertex) => can - taken[vertex]))];
    const { prices, values } =
      edges.length > 0 ? await this.solveLp(subgraph({ ...graph, demands }, free, edges)) : { prices: [], values: [] };
    const violated = this.propagate(combine(this.piece, edges, prices), free);
    if (violated) return { violated };
    if (edges.length === 0) throw new Error("a solution weighs less than the bound that was to be certified");
    const scoreOf = (at: number): number => (Math.min(values[at], 1 - values[at]) || 0) * (1 + graph.weights[free[at]]);
    const open = [...free.keys()].filter((at) => allowed[free[at]] > taken[free[at]]);
    return open.length > 0 ? { branch: free[open.reduce((a, b) => (scoreOf(b) > scoreOf(a) ? b : a))] } : {};
  }

  /** Adds the weight's limit to the edges, which leaves the reduced costs. Returns that sum if it is violated, and else fixes by it. */
  private propagate({ terms, loads, demand }: Combination, free: Int32Array): number | undefined {
    const [{ taken, allowed }, { graph, target }] = [this, this.piece];
    const gains = loads.map((load, vertex) => load - SCALE * BigInt(graph.weights[vertex]));
    const slack = gains.reduce(
      (sum, gain, vertex) => (taken[vertex] || (allowed[vertex] && gain > 0n) ? sum + gain : sum),
      SCALE * BigInt(target - 1) - demand,
    );
    const write = (): number => this.proof.sum([...terms, [SCALE, this.cheaper]]);
    if (slack < 0n) return write();
    const fixed = free.filter((vertex) => gains[vertex] > slack || -gains[vertex] > slack);
    for (const vertex of fixed) taken[vertex] = allowed[vertex] = Number(gains[vertex] > 0n);
    if (fixed.length > 0) this.reasons.push(write());
    return undefined;
  }
}
