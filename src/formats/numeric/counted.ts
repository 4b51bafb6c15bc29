// The formats that start with two bare counts: hMETIS, and OR-Library's scp and rail.
import type { Buffer } from "#buffer";
import { transpose } from "../../instance/hypergraph.js";
import type { Instance } from "../../instance/instance.js";
import { LIMITS } from "../limits.js";
import { type ReadOptions, warn } from "../options.js";
import { ListCollector, numberedInstance } from "./list-collector.js";
import { Scanner } from "./scanner.js";

interface Counts {
  readonly edgeCount: number;
  readonly vertexCount: number;
}

type BodyReader = (scanner: Scanner, counts: Counts, options: ReadOptions) => Instance;

const READERS = { hmetis: readHmetis, scp: readScp, rail: readRail } satisfies Record<string, BodyReader>;
export type CountedFormat = keyof typeof READERS;
export const COUNTED_FORMATS = Object.keys(READERS) as CountedFormat[];

/** `swapped` reads the header's two counts in the other order, which shows whether that is what is wrong. */
export function readCounted(
  format: CountedFormat,
  file: string,
  bytes: Buffer,
  options: ReadOptions,
  swapped = false,
): Instance {
  const scanner = new Scanner(file, bytes, "%#");
  scanner.skipTitle();
  const count = (what: "vertices" | "edges"): number =>
    scanner.more() ? scanner.count(what, LIMITS[what]) : scanner.fail('expected the header "EDGES VERTICES"');
  const [first, second] = [count("edges"), count("vertices")];
  const [edgeCount, vertexCount] = swapped ? [second, first] : [first, second];
  return READERS[format](scanner, { edgeCount, vertexCount }, options);
}

/** An optional code, an edge a line, then perhaps a vertex weight a line. */
function readHmetis(scanner: Scanner, { edgeCount, vertexCount }: Counts, options: ReadOptions): Instance {
  const code = scanner.restOfLine().replace(/%.*/, "").trim();
  if (!/^0*(1|10|11)?$/.test(code))
    scanner.fail(`an hMETIS header ends with 1, 10, 11 or nothing, not ${JSON.stringify(code.slice(0, 40))}`);
  const hasEdgeWeights = Number(code) % 10 === 1;
  const demands = hasEdgeWeights && options.edgeWeightsAsDemands ? new Int32Array(edgeCount) : undefined;
  const edges = new ListCollector(scanner, edgeCount, vertexCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    scanner.need("edges");
    if (demands) demands[edge] = scanner.demand();
    else if (hasEdgeWeights) scanner.weight();
    edges.readLine();
  }
  const weights = Number(code) >= 10 ? readWeightLines(scanner, vertexCount) : undefined;
  scanner.expectEnd(weights ? "vertex weights" : "edges");
  if (hasEdgeWeights && !demands)
    warn(
      options,
      scanner.file,
      "left-out",
      "the edge weights are ignored; --edge-weights-as-demands reads them as demands",
    );
  return numberedInstance(edges.finish(), weights, demands);
}

function readWeightLines(scanner: Scanner, vertexCount: number): Float64Array {
  const weights = new Float64Array(vertexCount);
  scanner.recordsDeclared = vertexCount;
  for (scanner.recordsRead = 0; scanner.recordsRead < vertexCount; scanner.recordsRead++) {
    weights[scanner.recordsRead] = scanner.need("vertex weights").weight();
    if (scanner.moreOnLine()) scanner.fail("expected one vertex weight on this line");
  }
  return weights;
}

/** A count, then as many indices. */
function readCountedList(scanner: Scanner, lists: ListCollector, records: string, member: string): void {
  const length = scanner.need(records).count(`${member}s`, Infinity);
  for (let read = 0; read < length; read++) {
    scanner.need(records);
    lists.readIndex(member);
  }
  lists.endList();
}

/** A cost for each column, then the columns of each row. */
function readScp(scanner: Scanner, { edgeCount, vertexCount }: Counts): Instance {
  const rows = new ListCollector(scanner, edgeCount, vertexCount);
  const weights = new Float64Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) weights[vertex] = scanner.need("rows").weight();
  for (let edge = 0; edge < edgeCount; edge++) readCountedList(scanner, rows, "rows", "column");
  scanner.expectEnd("rows");
  return numberedInstance(rows.finish(), weights);
}

/** For each column, its cost and its rows. */
function readRail(scanner: Scanner, { edgeCount, vertexCount }: Counts): Instance {
  const columns = new ListCollector(scanner, vertexCount, edgeCount);
  const weights = new Float64Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    weights[vertex] = scanner.need("columns").weight();
    readCountedList(scanner, columns, "columns", "row");
  }
  scanner.expectEnd("columns");
  const { vertexStart, vertexEdges } = transpose(columns.finish());
  return numberedInstance({ vertexCount, edgeCount, edgeStart: vertexStart, edgeVertices: vertexEdges }, weights);
}
