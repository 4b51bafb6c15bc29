import { stringify } from "csv-stringify/sync";
import { Buffer } from "#buffer";
import { verticesOf } from "../../instance/hypergraph.js";
import { edgeName, type Instance } from "../../instance/instance.js";
import { isMissingName } from "../names.js";
import { guarded } from "../records/cells.js";

export type Cell = string | number | undefined;

/** One row, without its line end. Text that a spreadsheet would run as a formula is guarded. */
export function csvLine(cells: readonly Cell[], delimiter = ","): string {
  return stringify([cells], { delimiter, eof: false, cast: { string: guarded } });
}

export interface DataTable {
  readonly header: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

type Columns<Row> = Readonly<Record<string, (row: Row) => Cell | null>>;

export function tabulate<Row>(rows: readonly Row[], columns: Columns<Row>): DataTable {
  return {
    header: Object.keys(columns),
    rows: rows.map((row) => Object.values(columns).map((cell) => cell(row) ?? undefined)),
  };
}

export function csvLines({ header, rows }: DataTable, delimiter = ","): string[] {
  return [header, ...rows].map((row) => csvLine(row, delimiter));
}

function survivesCsv(name: string): boolean {
  return name === name.trim() && !isMissingName(name) && !/[\r\0]/.test(name) && Buffer.from(name).toString() === name;
}

/** What a long table cannot hold of this instance, if anything. */
export function lostInCsv(instance: Instance): string | undefined {
  const label = instance.labels.map(String).find((name) => !survivesCsv(name));
  if (label !== undefined) return `the label ${JSON.stringify(label)}`;
  return instance.vertexCount + instance.edgeCount === 0 ? "an instance without vertices or edges" : undefined;
}

export function* longLines(instance: Instance, delimiter: string): Generator<string> {
  const { labels, weights, demands } = instance;
  const own = Array.from(demands, (_, edge) => String(edgeName(instance, edge)));
  // Edges that share a name would merge.
  const names =
    new Set(own).size === own.length && own.every(survivesCsv) ? own : own.map((_, edge) => String(edge + 1));
  yield csvLine(["edge", "vertex", "demand", "weight"], delimiter);
  const isolated = new Set(labels.keys());
  for (const [edge, name] of names.entries()) {
    const members = verticesOf(instance, edge);
    if (members.length === 0) yield csvLine([name, "", demands[edge], ""], delimiter);
    for (const vertex of members) {
      isolated.delete(vertex);
      yield csvLine([name, String(labels[vertex]), demands[edge], weights[vertex]], delimiter);
    }
  }
  for (const vertex of isolated) yield csvLine(["", String(labels[vertex]), "", weights[vertex]], delimiter);
}
