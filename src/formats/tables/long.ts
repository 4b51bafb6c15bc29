import type { Instance } from "../../instance/instance.js";
import { inputErrorAt } from "../../support/errors.js";
import { InstanceBuilder } from "../instance-builder.js";
import { isMissingName } from "../names.js";
import { type ReadOptions, warn } from "../options.js";
import {
  filledWidth,
  findColumn,
  findHeader,
  forEachDataRow,
  NumberReader,
  refuseRepeatedColumns,
  unguarded,
} from "./cells.js";
import type { Row, SampledTable } from "./table.js";

const EDGE = ["edge", "edges", "hyperedge", "edgeid", "edgename"];
const VERTEX = ["vertex", "vertices", "node", "vertexid", "vertexname"];
export const DEMAND = ["demand", "demands", "edgedemand", "mindemand"];
export const WEIGHT = ["weight", "weights", "cost", "costs", "vertexweight", "vertexcost"];

export function findLongHeader(table: SampledTable): Row | undefined {
  return findHeader(table, EDGE, VERTEX);
}

/** A row for each incidence: `edge,vertex[,demand][,weight]`. A row with one of the two names only declares it. */
export async function readLong(table: SampledTable, header: Row, options: ReadOptions): Promise<Instance> {
  const [edgeAt, vertexAt, demandAt, weightAt] = [EDGE, VERTEX, DEMAND, WEIGHT].map((keys) => findColumn(header, keys));
  refuseRepeatedColumns(table, header, [DEMAND, WEIGHT]);
  const unused = header.cells.filter(
    (title, column) => title !== "" && ![edgeAt, vertexAt, demandAt, weightAt].includes(column),
  );
  if (unused.length > 0)
    warn(options, table.name, `only edge, vertex, demand and weight are read; ignored: ${unused.join(", ")}`);
  const builder = new InstanceBuilder(table.name);
  const numbers = new NumberReader(table);
  const halfRows: number[] = [];
  await forEachDataRow(table, header, filledWidth(header.cells), (cells, line) => {
    const store = (values: Map<number, number>, index: number, value: number | undefined, what: string): void => {
      const earlier = values.get(index);
      if (value !== undefined && earlier !== undefined && earlier !== value) {
        throw inputErrorAt(table.name, line, `${what} is ${value} here, but ${earlier} on an earlier line`);
      }
      if (value !== undefined) values.set(index, value);
    };
    const edge = isMissingName(cells[edgeAt]) ? undefined : builder.edges.indexOf(unguarded(cells[edgeAt]));
    const vertex = isMissingName(cells[vertexAt]) ? undefined : builder.vertices.indexOf(unguarded(cells[vertexAt]));
    const [demand, weight] = [numbers.demand(cells[demandAt] ?? "", line), numbers.weight(cells[weightAt] ?? "", line)];
    if (edge !== undefined) store(builder.demands, edge, demand, `the demand of edge "${cells[edgeAt]}"`);
    if (vertex !== undefined) store(builder.weights, vertex, weight, `the weight of vertex "${cells[vertexAt]}"`);
    if (edge !== undefined && vertex !== undefined) builder.add(edge, vertex);
    else halfRows.push(line);
  });
  if (builder.edges.names.length + builder.vertices.names.length === 0)
    throw inputErrorAt(table.name, header.line, "no rows follow the header");
  if (halfRows.length > 0) {
    warn(
      options,
      table.name,
      `${halfRows.length} row(s), the first on line ${halfRows[0]}, lack an edge or a vertex (empty or NA) and link nothing`,
    );
  }
  return builder.finish();
}
