import { type Hypergraph, transpose } from "../instance/hypergraph.js";
import { listLengths, maxOf, sumOf } from "../support/arrays.js";
import { incidenceGraph, type VicinalMeasures, vicinalMeasures } from "./dilworth.js";

export interface Distribution {
  readonly min: number;
  readonly median: number;
  readonly mean: number;
  readonly max: number;
}

export interface Stats {
  readonly vertices: number;
  readonly edges: number;
  readonly incidences: number;
  readonly edgeSize: Distribution;
  readonly vertexDegree: Distribution;
  readonly demand: Distribution;
  readonly weight: Distribution;
}

export interface DilworthStats extends VicinalMeasures {
  /** 2 * the highest demand * `dilworth`: with unit weights, SE and MD leave at most this many vertices and edges. */
  readonly kernelBound: number;
}

function distribution(values: Int32Array | Float64Array): Distribution {
  if (values.length === 0) return { min: 0, median: 0, mean: 0, max: 0 };
  const sorted = values.toSorted();
  const last = sorted.length - 1;
  const median = (sorted[last >> 1] + sorted[(last + 1) >> 1]) / 2;
  return { min: sorted[0], median, mean: sumOf(values) / values.length, max: sorted[last] };
}

export function instanceStats(graph: Hypergraph): Stats {
  return {
    vertices: graph.vertexCount,
    edges: graph.edgeCount,
    incidences: graph.edgeVertices.length,
    edgeSize: distribution(listLengths(graph.edgeStart)),
    vertexDegree: distribution(listLengths(transpose(graph).vertexStart)),
    demand: distribution(graph.demands),
    weight: distribution(graph.weights),
  };
}

export function dilworthStats(graph: Hypergraph): DilworthStats {
  const measures = vicinalMeasures(incidenceGraph(graph));
  return { ...measures, kernelBound: 2 * maxOf(graph.demands) * measures.dilworth };
}
