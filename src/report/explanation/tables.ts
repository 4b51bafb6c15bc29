import { type DataTable, tabulate } from "../../formats/write/csv.js";
import type { Instance } from "../../instance/instance.js";
import type { Explanation } from "../../questions/types.js";

/** A row for each vertex. */
export function rolesTable({ labels, weights, vertexNames }: Instance, explanation: Explanation): DataTable {
  const roles = new Map(
    (["always", "sometimes", "never", "undecided"] as const).flatMap((role) =>
      explanation[role].map((label) => [label, role] as const),
    ),
  );
  const chosen = new Map(explanation.chosen.map((vertex) => [vertex.label, vertex]));
  return tabulate([...labels.keys()], {
    vertex: (vertex) => labels[vertex],
    name: (vertex) => vertexNames?.[vertex],
    weight: (vertex) => weights[vertex],
    role: (vertex) => roles.get(labels[vertex]),
    chosen: (vertex) => Number(chosen.has(labels[vertex])),
    covers: (vertex) => chosen.get(labels[vertex])?.covers.join("; "),
    alone: (vertex) => chosen.get(labels[vertex])?.alone.join("; "),
    replacements: (vertex) => chosen.get(labels[vertex])?.replacements.join("; "),
    covers_value: (vertex) => chosen.get(labels[vertex])?.coversValue,
    alone_value: (vertex) => chosen.get(labels[vertex])?.aloneValue,
    ...(explanation.added && { existing: (vertex) => Number(chosen.get(labels[vertex])?.existing ?? false) }),
    ...(explanation.covered !== undefined && {
      substitute: (vertex) => chosen.get(labels[vertex])?.substitute?.label,
      substitute_loss: (vertex) => chosen.get(labels[vertex])?.substitute?.loss,
    }),
  });
}
