import type { Hypergraph } from "../../instance/hypergraph.js";
import { positiveRange } from "../../support/arrays.js";
import type { Part } from "../part.js";

/** What the methods judge a part by. */
export interface Shape {
  readonly vertices: number;
  readonly edges: number;
  readonly incidences: number;
  readonly meanEdgeSize: number;
  /** The share of the edges that demand one of two vertices. */
  readonly pairShare: number;
  readonly meanDemand: number;
  readonly hasUnitWeights: boolean;
  /** The largest weight over the least that is not 0. */
  readonly weightRatio: number;
}

export function shapeOf({ vertexCount, edgeCount, edgeStart, edgeVertices, demands, weights }: Hypergraph): Shape {
  let [pairs, demand] = [0, 0];
  for (let edge = 0; edge < edgeCount; edge++) {
    if (edgeStart[edge + 1] - edgeStart[edge] === 2 && demands[edge] === 1) pairs++;
    demand += demands[edge];
  }
  const { least, most } = positiveRange(weights);
  return {
    vertices: vertexCount,
    edges: edgeCount,
    incidences: edgeVertices.length,
    meanEdgeSize: edgeVertices.length / edgeCount,
    pairShare: pairs / edgeCount,
    meanDemand: demand / edgeCount,
    hasUnitWeights: least === 1 && most === 1 && !weights.includes(0),
    weightRatio: most / least,
  };
}

/** Weights far apart: there the LP's bound is close, and its search mostly needs no help. */
export function isUneven({ weightRatio }: Shape): boolean {
  return weightRatio > 4;
}

/** The head start that the LP's search gets on such a part. */
export const LP_HEAD_START = 3e7;

/** Short edges and like weights: where cores stay small, and LP bounds are weak. */
export function isSparseAndEven(shape: Shape): boolean {
  return shape.meanEdgeSize <= 10 && !isUneven(shape);
}

/** Far more vertices than edges, at like weights, as in crew scheduling: prices tell the few that matter. */
export function isWide(shape: Shape): boolean {
  return shape.vertices >= (shape.hasUnitWeights ? 30 : 10) * shape.edges && !isUneven(shape);
}

/** Proofs are rarely found on more incidences than this. */
const PROVABLE_INCIDENCES = 20_000;

/** Up to 0.6: how close a proof seems, because the part is small and its gap is a step or two. */
export function nearness({ incidences }: Shape, { target, lowerBound, step }: Part): number {
  return Math.min(0.6, (step / (target - lowerBound)) * Math.min(1, PROVABLE_INCIDENCES / incidences) ** 3);
}
