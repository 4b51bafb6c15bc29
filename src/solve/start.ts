import { greedyCover } from "../instance/bounds.js";
import { exactWeightOf, type Selection } from "../instance/check.js";
import { transpose } from "../instance/hypergraph.js";
import type { Instance, Label } from "../instance/instance.js";
import { InputError } from "../support/errors.js";
import type { StartSummary } from "./types.js";

/** Turns labels that may come from an earlier version of a feasible instance into a solution of it. */
export function mendStart(
  instance: Instance,
  labels: readonly Label[],
): { selection: Selection; summary: StartSummary } {
  if (!Array.isArray(labels)) throw new InputError("start must be a list of labels");
  const indexByText = new Map(instance.labels.map((label, vertex) => [String(label), vertex]));
  const given = new Uint8Array(instance.vertexCount);
  const unknown = labels.filter((label) => !indexByText.has(String(label)));
  if (unknown.length > 0 && unknown.length === labels.length)
    throw new InputError(`no label of the start, such as ${JSON.stringify(unknown[0])}, is a vertex of the instance`);
  for (const label of labels) given[indexByText.get(String(label)) ?? -1] = 1;
  const selection = greedyCover(instance, transpose(instance), given);
  const count = (from: number): number =>
    given.reduce((sum, state, at) => sum + Number(state === from && selection[at] !== from), 0);
  return {
    selection,
    summary: { objective: exactWeightOf(instance, selection).toNumber(), added: count(0), dropped: count(1), unknown },
  };
}
