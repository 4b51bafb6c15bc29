// What is in place already stays, and costs nothing.
import type { Options } from "../options/table.js";
import { InputError } from "../support/errors.js";
import type { Warnings } from "../support/warnings.js";
import { plural, someOf } from "../support/words.js";
import { adjustInstance } from "./adjust.js";
import { labelsOf } from "./check.js";
import type { Counts } from "./hypergraph.js";
import { Instance, indexOfLabels, type Label } from "./instance.js";

const NAMES_SHOWN = 20;

/** The labels may come from an earlier version of the instance. A label stands once for each copy. */
export function withExisting(
  instance: Instance,
  labels: readonly Label[],
  warnings: Warnings | undefined,
  file?: string,
): Instance {
  const [indexByText, { vertexCount }] = [indexOfLabels(instance.labels), instance];
  const gone = [...new Set(labels.map(String))].filter((label) => !indexByText.has(label));
  const names = someOf(
    gone.map((label) => JSON.stringify(label)),
    NAMES_SHOWN,
  );
  if (gone.length > 0 && !labels.some((label) => indexByText.has(String(label)))) {
    const reason = instance.distances?.places
      ? `these existing sites have no coordinates, and no candidate has their name: ${names}`
      : `nothing that is said to exist is a vertex of the instance: ${names}`;
    throw new InputError(reason, { code: "unknown-label", file });
  }
  if (gone.length > 0)
    warnings?.add("left-out", `${plural(gone.length, "existing name is", "existing names are")} gone: ${names}`, {
      file,
    });
  const counts = instance.existing?.counts.slice() ?? new Int32Array(vertexCount);
  for (const label of labels) if (indexByText.has(String(label))) counts[indexByText.get(String(label)) as number]++;
  const existing = { counts, candidateCount: instance.existing?.candidateCount ?? vertexCount };
  return instance.traits?.with({ existing }) ?? new Instance({ ...instance, existing });
}

/** A vertex of which no more can be had weighs nothing. Any other keeps its weight, for the copies to come. */
export function priced(instance: Instance): Instance {
  if (instance.existing === undefined) return instance;
  const mostOf = (vertex: number): number => instance.copies?.[vertex] ?? 1;
  const counts = instance.existing.counts.map((count, vertex) => Math.min(count, mostOf(vertex)));
  const [weights, existing] = [
    instance.weights.map((weight, vertex) => (counts[vertex] === mostOf(vertex) ? 0 : weight)),
    { ...instance.existing, counts },
  ];
  return instance.traits?.with({ weights, existing }) ?? new Instance({ ...instance, weights, existing });
}

/** The instance as these options have it, with the weights that count. */
export function asAsked(input: Instance, options: Options, warnings?: Warnings): Instance {
  const { existing } = options;
  if (existing !== undefined && !Array.isArray(existing))
    throw new InputError("here existing must be a list of labels; pass a file to readInstance");
  return priced(adjustInstance(existing ? withExisting(input, existing, warnings) : input, options));
}

/** The labels of a solution without those that exist. */
export function addedOf({ labels, existing }: Instance, counts: Counts | undefined): { added?: Label[] } {
  if (existing === undefined) return {};
  const more = counts?.map((count, vertex) => Math.max(0, count - existing.counts[vertex]));
  return { added: more ? labelsOf(labels, more) : [] };
}
