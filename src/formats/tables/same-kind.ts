// Tables that pair things of one kind, such as places with places.
import type { Distances, Metric } from "../../instance/distances.js";
import { verticesOf } from "../../instance/hypergraph.js";
import { edgeName, Instance } from "../../instance/instance.js";
import { inputErrorAt } from "../../support/errors.js";
import { Pairs } from "../instance-builder.js";
import { graphProblem } from "../models/graph-problem.js";
import { NameTable } from "../name-table.js";
import { type Content, type ReadOptions, warn } from "../options.js";
import { PairDistances } from "../pair-distances.js";
import { quotedList } from "../records/cells.js";
import type { Table } from "../records/table.js";
import type { Reading } from "./reading.js";

/** How many edges are tried for a vertex of the same name. */
const TRIED_EDGES = 200;

/** Each pair counts both ways, and each node is at 0 from itself. A vertex is the node of its own number. */
function bothWays({ distances }: Instance, nodeOf: readonly number[], nodeCount: number): Distances | undefined {
  if (distances === undefined) return undefined;
  let own: Metric | undefined;
  const make = (): Metric => {
    const [pairs, search] = [new Pairs(), distances.metric.search()];
    const made = new PairDistances();
    const link = (one: number, other: number, distance: number): void => {
      pairs.add(one, other);
      made.push(distance);
    };
    for (let node = 0; node < nodeCount; node++) link(node, node, 0);
    for (const [edge, node] of nodeOf.entries())
      search(edge, Infinity, (vertex, distance) => {
        link(node, vertex, distance);
        link(vertex, node, distance);
      });
    return (made.distances(pairs, {}) as Distances).metric;
  };
  const search: Metric["search"] = (counts) => {
    own ??= make();
    return own.search(counts);
  };
  return { ...distances, metric: { diameter: distances.metric.diameter, search } };
}

/** The names on both sides are the nodes of one graph, and each pair that covers is a link. */
export function asOneKind(
  table: Table,
  reading: Reading,
  { instance, meaning }: Content,
  problem: NonNullable<ReadOptions["problem"]>,
): Content {
  const refuse = (cause: string): never => {
    throw inputErrorAt(table.name, undefined, `--problem needs the same things on both sides, but ${cause}`);
  };
  const { vertexCount, edgeCount } = instance;
  const { header, columns, rowsAre } = reading;
  const goesByOrder = rowsAre !== undefined && !(header.hasTitles && columns.includes("name"));
  if (goesByOrder && vertexCount !== edgeCount)
    refuse(`one has ${vertexCount} and the other ${edgeCount}, and one has no names`);
  const edgeNames = Array.from(instance.demands, (_, edge) => String(edgeName(instance, edge)));
  const nodes = new NameTable(table.name, "vertices");
  for (const label of goesByOrder && header.hasTitles === (rowsAre === "vertices") ? edgeNames : instance.labels)
    nodes.indexOf(String(label));
  const nodeOf = edgeNames.map((name, edge) => (goesByOrder ? edge : nodes.indexOf(name)));
  if (rowsAre && nodes.names.length === vertexCount + edgeCount) refuse("no row has the name of a column");
  // In a square matrix, a name on each side that the other lacks is one name in two spellings, as R makes them.
  if (rowsAre && vertexCount === edgeCount && nodes.names.length > vertexCount)
    refuse(
      `${quotedList(nodes.names.slice(vertexCount, vertexCount + 3))} ${rowsAre === "edges" ? "heads a row and no column" : "heads a column and no row"}; spell both sides alike`,
    );
  const links: number[] = [];
  for (const [edge, node] of nodeOf.entries())
    for (const vertex of verticesOf(instance, edge)) if (vertex !== node) links.push(node, vertex);
  /** An amount that one side gives must be known for every node. */
  const spread = (amounts: Float64Array | Int32Array, places: Iterable<number>, what: string): Float64Array => {
    const isGiven = what === "value" || amounts.some((amount) => amount !== 1);
    const all = new Float64Array(nodes.names.length).fill(isGiven ? NaN : 1);
    for (const [at, node] of [...places].entries()) all[node] = amounts[at];
    if (isGiven && what !== "weight" && problem === "vertex-cover") refuse(`a link cannot take the ${what} of a node`);
    const lacking = all.findIndex(Number.isNaN);
    return lacking < 0
      ? all
      : refuse(
          `${JSON.stringify(nodes.names[lacking])} stands on one side only, and so has no ${what}; see --weights and --demands`,
        );
  };
  const graph = graphProblem(
    { labels: nodes.names, links, weights: spread(instance.weights, instance.weights.keys(), "weight") },
    problem,
  );
  const demands = Int32Array.from(spread(instance.demands, nodeOf, "demand"));
  const edgeValues = instance.edgeValues && spread(instance.edgeValues, nodeOf, "value");
  return {
    instance:
      problem === "vertex-cover"
        ? graph.instance
        : new Instance({
            ...graph.instance,
            demands,
            edgeValues,
            distances: bothWays(instance, nodeOf, nodes.names.length),
          }),
    meaning: { ...graph.meaning, rule: [graph.meaning.rule, meaning.rule].filter(Boolean).join("; ") },
  };
}

/** Says so if the edges have the names of vertices, and `--problem` would change the instance. */
export function warnOfOneKind(
  table: Table,
  { header, columns, rowsAre }: Reading,
  instance: Instance,
  options: ReadOptions,
): void {
  const { labels, edgeNames = [], vertexCount, edgeCount } = instance;
  if (rowsAre && !(header.hasTitles && columns.includes("name"))) return;
  const stride = Math.ceil(edgeCount / TRIED_EDGES);
  const tried = new NameTable(table.name, "edges");
  for (let edge = 0; edge < edgeCount; edge += stride) tried.indexOf(String(edgeNames[edge]));
  const shared: { vertex: number; edge: number }[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const at = tried.find(String(labels[vertex]));
    if (at >= 0) shared.push({ vertex, edge: at * stride });
  }
  // Numbers from 1 are on both sides of many tables.
  const [first, second] = (["vertex", "edge"] as const).map((role) =>
    header.cells[columns.indexOf(role)]?.slice(0, -1),
  );
  const isChance = shared.every(({ vertex }) => /^\d+$/.test(`${labels[vertex]}`)) && !(first && first === second);
  const counts = [vertexCount, edgeCount];
  if (shared.length < 2 || shared.length * stride < (isChance ? 0.8 * Math.max(...counts) : 0.5 * Math.min(...counts)))
    return;
  const coversItself = shared.every(({ vertex, edge }) => verticesOf(instance, edge).includes(vertex));
  const others = shared
    .flatMap(({ vertex, edge }) =>
      [...verticesOf(instance, edge).slice(0, 3)].flatMap((other) => (other === vertex ? [] : [{ vertex, other }])),
    )
    .slice(0, 20);
  const isMutual = ({ vertex, other }: (typeof others)[number]): boolean =>
    edgeNames.includes(labels[other]) && verticesOf(instance, edgeNames.indexOf(labels[other])).includes(vertex);
  if (coversItself && (others.length === 0 || others.some(isMutual))) return;
  const cause = coversItself ? "each pair counts one way only" : "a thing does not cover itself";
  warn(
    options,
    table.name,
    "doubt",
    `both sides hold the same names, but ${cause}; if they are the same things, pass --problem dominating-set`,
  );
}
