import { posix } from "node:path";
import { fromEdgeLists } from "../instance/hypergraph.js";
import { Instance } from "../instance/instance.js";
import { inputErrorAt } from "../support/errors.js";
import { type Bundle, readHead, type Source } from "./input/source.js";
import { asText } from "./input/text.js";
import { NameTable } from "./instance-builder.js";
import { isMissingName } from "./names.js";
import { type ReadOptions, warn } from "./options.js";
import { columnKey, findColumn, findHeader, forEachDataRow } from "./tables/cells.js";
import { candidateTables, type RowVisitor, sampledTable } from "./tables/table.js";

interface Stop {
  readonly name: string;
  readonly parent: string;
}

/** Weihe's station cover: a vertex for each served station, and an edge for each distinct set that a trip serves. */
export async function readGtfs(bundle: Bundle, options: ReadOptions): Promise<Instance> {
  const stopTimes = feedFile(bundle, "stop_times.txt");
  const stops = new Map<string, Stop>();
  const stopsFile = feedFile(bundle, "stops.txt");
  await forEachRecord(stopsFile, ["stop_id"], ["stop_name", "parent_station"], options, ([id, name, parent], line) => {
    if ((stops.get(id)?.parent ?? parent) !== parent)
      throw inputErrorAt(
        stopsFile.name,
        line,
        `stop ${JSON.stringify(id)} is listed again with another parent_station`,
      );
    stops.set(id, { name, parent });
  });
  const unlisted = [...stops.values()].find(({ parent }) => !isMissingName(parent) && !stops.has(parent));
  if (unlisted)
    warn(
      options,
      stopsFile.name,
      `the parent_station ${JSON.stringify(unlisted.parent)} is not listed; its stops still count as one`,
    );
  const stationOf = (id: string, { parent }: Stop): string =>
    parent === "" || (isMissingName(parent) && !stops.has(parent)) ? id : parent;
  const stations = new NameTable(bundle.name, "vertices");
  const trips = new NameTable(bundle.name, "edges");
  const served: number[][] = [];
  let withoutStop = 0;
  await forEachRecord(stopTimes, ["trip_id", "stop_id"], [], options, ([tripId, stopId], line) => {
    if (stopId === "") {
      withoutStop++;
      return;
    }
    const stop = stops.get(stopId);
    if (stop === undefined)
      throw inputErrorAt(stopTimes.name, line, `stop ${JSON.stringify(stopId)} is not in stops.txt`);
    if (tripId === "") throw inputErrorAt(stopTimes.name, line, "the row has no trip_id");
    const trip = trips.indexOf(tripId);
    served[trip] ??= [];
    served[trip].push(stations.indexOf(stationOf(stopId, stop)));
  });
  if (served.length === 0) throw inputErrorAt(stopTimes.name, undefined, "no trip serves a stop");
  if (withoutStop > 0)
    warn(options, stopTimes.name, `${withoutStop} row(s) without a stop_id, as on-demand trips have, are left out`);
  const edges = new Map<string, { trip: string; members: Int32Array }>();
  for (const [trip, visits] of served.entries()) {
    const members = Int32Array.from(new Set(visits)).sort();
    const key = members.join();
    if (!edges.has(key)) edges.set(key, { trip: trips.names[trip], members });
  }
  return new Instance({
    ...fromEdgeLists(
      stations.names.length,
      Array.from(edges.values(), ({ members }) => members),
    ),
    labels: stations.names,
    edgeNames: Array.from(edges.values(), ({ trip }) => trip),
    vertexNames: stations.names.map((id) => stops.get(id)?.name ?? ""),
  });
}

/** Feeds are often zipped with a folder around them. */
function feedFile(bundle: Bundle, name: string): Source {
  const paths = [...bundle.files.keys()];
  const found = paths.filter((path) => posix.basename(path).toLowerCase() === name);
  if (found.length === 1) return bundle.files.get(found[0]) as Source;
  const cause =
    found.length > 1
      ? `it holds several feeds (${found.join(", ")})`
      : `it has no ${name}, but ${paths.slice(0, 8).join(", ") || "no file at all"}`;
  throw inputErrorAt(bundle.name, undefined, `expected one GTFS feed, or an archive of one file; ${cause}`);
}

/** Visits the named fields of each row, in this order. An absent optional field is empty. */
async function forEachRecord(
  file: Source,
  required: string[],
  optional: string[],
  options: ReadOptions,
  visit: RowVisitor,
): Promise<void> {
  const text = await asText(file, options);
  const keys = [...required, ...optional].map((field) => [columnKey(field)]);
  const head = (await readHead(text, 4096)).toString();
  for (const table of [...(await candidateTables(text, head)), await sampledTable(text, head, ",")]) {
    const header = findHeader(table, ...keys.slice(0, required.length));
    if (header === undefined) continue;
    const columns = keys.map((key) => findColumn(header, key));
    const minWidth = Math.max(...columns.slice(0, required.length)) + 1;
    return forEachDataRow(table, header, minWidth, (cells, line) =>
      visit(
        columns.map((column) => cells[column] ?? ""),
        line,
      ),
    );
  }
  throw inputErrorAt(file.name, 1, `expected a header with ${required.join(" and ")} among its columns`);
}
