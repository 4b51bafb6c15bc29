import type { Hypergraph } from "../../instance/hypergraph.js";
import { positiveRange } from "../../support/arrays.js";
import { isPair } from "../cliques.js";

/** What the methods judge a part by. */
export interface Shape {
  readonly vertices: number;
  readonly edges: number;
  readonly incidences: number;
  readonly meanEdgeSize: number;
  /** The share of the edges that demand one of two vertices. */
  readonly pairShare: number;
  /** The share that demand one vertex. */
  readonly plainShare: number;
  readonly hasUnitWeights: boolean;
  /** The largest weight over the least that is not 0. */
  readonly weightRatio: number;
}

export function shapeOf(graph: Hypergraph): Shape {
  const { vertexCount, edgeCount, edgeVertices, demands, weights } = graph;
  let [pairs, plain] = [0, 0];
  for (let edge = 0; edge < edgeCount; edge++) {
    if (isPair(graph, edge)) pairs++;
    if (demands[edge] === 1) plain++;
  }
  const { least, most } = positiveRange(weights);
  return {
    vertices: vertexCount,
    edges: edgeCount,
    incidences: edgeVertices.length,
    meanEdgeSize: edgeVertices.length / edgeCount,
    pairShare: pairs / edgeCount,
    plainShare: plain / edgeCount,
    hasUnitWeights: least === 1 && most === 1 && !weights.includes(0),
    weightRatio: most / least,
  };
}

/** Weights far apart. There the LP's bound is close, and the methods that count vertices take long to show anything. */
export function isUneven({ weightRatio }: Shape): boolean {
  return weightRatio > 4;
}

/** Short edges and like weights. There the LP is degenerate, and the methods that build on it take long to show anything. */
export function isSparseAndEven(shape: Shape): boolean {
  return shape.meanEdgeSize <= 10 && !isUneven(shape);
}
