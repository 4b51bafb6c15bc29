import { greedyCover } from "../instance/bounds.js";
import { type Counts, exactWeightOf, type Selection } from "../instance/check.js";
import { transpose } from "../instance/hypergraph.js";
import type { Instance, Label } from "../instance/instance.js";
import { InputError } from "../support/errors.js";
import type { StartSummary } from "./types.js";

/** How often the labels name each vertex, up to its copies. They may come from an earlier version of the instance. */
export function startOf(instance: Instance, labels: readonly Label[]): { given: Int32Array; unknown: Label[] } {
  if (!Array.isArray(labels)) throw new InputError("start must be a list of labels");
  const indexByText = new Map(instance.labels.map((label, vertex) => [String(label), vertex]));
  const given = new Int32Array(instance.vertexCount);
  const unknown = labels.filter((label) => !indexByText.has(String(label)));
  if (unknown.length > 0 && unknown.length === labels.length)
    throw new InputError(`no label of the start, such as ${JSON.stringify(unknown[0])}, is a vertex of the instance`);
  for (const label of labels) {
    const vertex = indexByText.get(String(label));
    if (vertex !== undefined) given[vertex] = Math.min(given[vertex] + 1, instance.copies?.[vertex] ?? 1);
  }
  return { given, unknown };
}

export function summaryOf(
  instance: Instance,
  { given, unknown }: ReturnType<typeof startOf>,
  mended: Counts,
): StartSummary {
  const moved = (sign: number): number =>
    given.reduce((sum, count, at) => sum + Math.max(0, sign * (mended[at] - count)), 0);
  return { objective: exactWeightOf(instance, mended).toNumber(), added: moved(1), dropped: moved(-1), unknown };
}

/** Turns the labels into a solution of a feasible instance. */
export function mendStart(
  instance: Instance,
  labels: readonly Label[],
): { selection: Selection; summary: StartSummary } {
  const start = startOf(instance, labels);
  const selection = greedyCover(instance, transpose(instance), Uint8Array.from(start.given, Math.sign));
  return { selection, summary: summaryOf(instance, start, selection) };
}
