import { distance } from "fastest-levenshtein";

import { InputError } from "../support/errors.js";
import { type Instance, indexOfLabels, type Label } from "./instance.js";

export interface Pins {
  readonly required: readonly number[];
  readonly forbidden: readonly number[];
}

/** The vertex whose label or name is most like this text. */
export function nearestVertex({ labels, vertexNames }: Instance, text: string): number {
  const from = (other: Label | undefined): number =>
    other === undefined || other === "" ? Infinity : distance(text.toLowerCase(), String(other).toLowerCase());
  const distances = labels.map((label, vertex) => Math.min(from(label), from(vertexNames?.[vertex])));
  return distances.indexOf(distances.reduce((a, b) => Math.min(a, b)));
}

function nearest(instance: Instance, text: string): string {
  const [{ labels, vertexNames }, vertex] = [instance, nearestVertex(instance, text)];
  return `${JSON.stringify(labels[vertex])}${vertexNames?.[vertex] ? ` (${vertexNames[vertex]})` : ""}`;
}

/** The vertices that `require` and `forbid` name. */
export function pinsOf(
  instance: Instance,
  options: { readonly require?: readonly Label[]; readonly forbid?: readonly Label[] },
): Pins {
  const indexByText = indexOfLabels(instance.labels);
  const [required, forbidden] = (["require", "forbid"] as const).map((option) => {
    const labels = options[option] ?? [];
    const unknown = labels.find((label) => !indexByText.has(String(label)));
    if (unknown === undefined) return new Set(labels.map((label) => indexByText.get(String(label)) as number));
    const hint = instance.vertexCount > 0 ? `; the nearest is ${nearest(instance, String(unknown))}` : "";
    throw new InputError(`cannot ${option} ${JSON.stringify(unknown)}, which is no vertex of the instance${hint}`, {
      code: "unknown-label",
    });
  });
  const both = [...required].find((vertex) => forbidden.has(vertex));
  if (both !== undefined)
    throw new InputError(`${JSON.stringify(instance.labels[both])} is both required and forbidden`);
  const built = [...forbidden].find((vertex) => instance.existing?.counts[vertex]);
  if (built !== undefined)
    throw new InputError(`${JSON.stringify(instance.labels[built])} exists already, and so cannot be forbidden`);
  return { required: [...required], forbidden: [...forbidden] };
}
