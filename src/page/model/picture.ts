// The chosen vertices against the edges. Beyond a screen's worth, neighbours share a row or a column.

import { countsOf, heldBy } from "../../instance/check.js";
import { edgesOf, indicesOf, transpose } from "../../instance/hypergraph.js";
import { edgeName, type Instance, type Label } from "../../instance/instance.js";
import { counted, figure } from "./wording.js";

const MAX_ROWS = 50;
const MAX_COLUMNS = 60;

/** A row or a column: its first member's name, and how many more it holds. */
export interface Band {
  readonly name: string;
  readonly more: number;
}

export interface Picture {
  readonly rows: readonly Band[];
  readonly columns: readonly Band[];
  /** `density` is from 0 to 1. */
  readonly cells: readonly { row: number; column: number; isTight: boolean; density: number }[];
  readonly caption: string;
}

/** Spreads the members evenly over at most `most` bands. */
function banded(
  members: readonly number[],
  most: number,
  nameOf: (member: number) => Label,
): { bands: Band[]; bandOf: Map<number, number> } {
  const count = Math.min(members.length, most);
  const firstOf = (band: number): number => Math.ceil((band * members.length) / count);
  return {
    bands: Array.from({ length: count }, (_, band) => ({
      name: String(nameOf(members[firstOf(band)])),
      more: firstOf(band + 1) - firstOf(band) - 1,
    })),
    bandOf: new Map(members.map((member, at) => [member, Math.floor((at * count) / members.length)])),
  };
}

export function pictureOf(instance: Instance, solution: readonly Label[]): Picture {
  const counts = countsOf(instance.labels, solution);
  const incidence = transpose(instance);
  const chosen = [...indicesOf(counts)].sort((a, b) => edgesOf(incidence, b).length - edgesOf(incidence, a).length);
  const isTight = instance.demands.map((demand, edge) => Number(heldBy(instance, edge, counts) === demand));
  // Each edge stands with the first vertex that covers it, the tight ones first, which makes a staircase.
  const edges = [
    ...new Set(chosen.flatMap((vertex) => [...edgesOf(incidence, vertex)].sort((a, b) => isTight[b] - isTight[a]))),
  ];
  const rows = banded(chosen, MAX_ROWS, (vertex) => instance.vertexNames?.[vertex] || instance.labels[vertex]);
  const columns = banded(edges, MAX_COLUMNS, (edge) => edgeName(instance, edge));
  const width = columns.bands.length;
  const [links, tightLinks] = [0, 1].map(() => new Int32Array(rows.bands.length * width));
  for (const [vertex, row] of rows.bandOf) {
    for (const edge of edgesOf(incidence, vertex)) {
      const cell = row * width + (columns.bandOf.get(edge) as number);
      links[cell]++;
      tightLinks[cell] += isTight[edge];
    }
  }
  const most = links.reduce((a, b) => Math.max(a, b), 1);
  const tight = edges.filter((edge) => isTight[edge] === 1).length;
  const isShared = rows.bands.length < chosen.length || width < edges.length;
  return {
    rows: rows.bands,
    columns: columns.bands,
    cells: Array.from(indicesOf(links), (cell) => ({
      row: Math.floor(cell / width),
      column: cell % width,
      isTight: 2 * tightLinks[cell] >= links[cell],
      density: links[cell] / most,
    })),
    caption: `A row for each choice and a column for each need. Orange marks the ${figure(tight)} of ${counted(edges.length, "need")} that would fall short if one choice failed; blue ones have some to spare.${isShared ? " A name with + stands for that many more, and a stronger colour is more." : ""}`,
  };
}
