import { edgeSize, verticesOf } from "../../instance/hypergraph.js";
import type { Instance } from "../../instance/instance.js";
import { commentText } from "./mip.js";

/** What PACE's format cannot hold of this instance, if anything. */
export function lostInPace(instance: Instance): string | undefined {
  if (instance.demands.some((demand) => demand !== 1)) return "demands other than 1";
  if (instance.weights.some((weight) => weight !== 1)) return "weights other than 1";
  return instance.demands.some((_, edge) => edgeSize(instance, edge) === 0) ? "an empty edge" : undefined;
}

/** Vertices are numbered from 1. Comments keep any other labels. */
export function* paceLines(instance: Instance): Generator<string> {
  yield `p hs ${instance.vertexCount} ${instance.edgeCount}`;
  for (let edge = 0; edge < instance.edgeCount; edge++)
    yield verticesOf(instance, edge)
      .map((vertex) => vertex + 1)
      .join(" ");
  for (const [vertex, label] of instance.labels.entries()) {
    if (String(label) !== String(vertex + 1)) yield `c ${vertex + 1} = ${commentText(label)}`;
  }
}

/** An edge a line, so that the file can be read and compared. */
export function* jsonLines(instance: Instance): Generator<string> {
  const { edges, ...rest } = instance.toJSON();
  yield "{";
  for (const [field, value] of Object.entries(rest)) yield `  "${field}": ${JSON.stringify(value)},`;
  yield '  "edges": [';
  for (const [at, edge] of edges.entries()) yield `    ${JSON.stringify(edge)}${at + 1 < edges.length ? "," : ""}`;
  yield "  ]\n}";
}
