import { fromEdgeLists } from "../instance/hypergraph.js";
import { Instance } from "../instance/instance.js";
import { inputErrorAt } from "../support/errors.js";
import { plural } from "../support/words.js";
import type { Input } from "./input/input.js";
import { type Bundle, readHead, type Source } from "./input/source.js";
import { asText } from "./input/text.js";
import { NameTable } from "./name-table.js";
import { isMissingName } from "./names.js";
import { type Content, type ReadOptions, warn } from "./options.js";
import { columnKey } from "./records/cells.js";
import { findColumn, findHeader, forEachDataRow } from "./records/rows.js";
import { candidateTables, type RowVisitor, sampledTable } from "./records/table.js";

interface Stop {
  readonly name: string;
  /** Its parent, or itself. */
  readonly station: string;
}

const GROUPS = "location_group_stops.txt";

/** Weihe's station cover: a vertex for each served station, and an edge for each distinct set that a trip serves. */
export async function readGtfs({ name, bundle, options }: Input): Promise<Content> {
  if (bundle === undefined) throw inputErrorAt(name, undefined, "a GTFS feed is a folder or a zip archive");
  const stopTimes = feedFile(bundle, "stop_times.txt");
  const stops = await readStops(feedFile(bundle, "stops.txt"), options);
  const groups = await readGroups(bundle, options);
  const stations = new NameTable(bundle.name, "vertices");
  const trips = new NameTable(bundle.name, "edges");
  const served: number[][] = [];
  let [withoutStop, passed] = [0, 0];
  const optional = ["stop_id", "location_group_id", "pickup_type", "drop_off_type"];
  const required = groups.size > 0 ? ["trip_id"] : ["trip_id", optional.shift() as string];
  await forEachRecord(stopTimes, required, optional, options, ([tripId, stopId, groupId, pickup, dropOff], line) => {
    const ids = stopId === "" ? groups.get(groupId) : [stopId];
    const isPassed = Number(pickup) === 1 && Number(dropOff) === 1 && !options.allStops;
    if (ids === undefined) withoutStop++;
    else if (isPassed) passed++;
    for (const id of isPassed ? [] : (ids ?? [])) {
      const stop = stops.get(id);
      if (stop === undefined)
        throw inputErrorAt(stopTimes.name, line, `stop ${JSON.stringify(id)} is not in stops.txt`);
      if (tripId === "") throw inputErrorAt(stopTimes.name, line, "the row has no trip_id");
      const trip = trips.indexOf(tripId);
      served[trip] ??= [];
      served[trip].push(stations.indexOf(stop.station));
    }
  });
  if (served.length === 0) throw inputErrorAt(stopTimes.name, undefined, "no trip serves a stop");
  if (withoutStop > 0)
    warn(
      options,
      stopTimes.name,
      "left-out",
      `${plural(withoutStop, "row is", "rows are")} left out for lack of a stop_id, as in on-demand trips`,
    );
  const edges = new Map<string, { trip: string; members: Int32Array }>();
  for (const [trip, visits] of served.entries()) {
    const members = Int32Array.from(new Set(visits)).sort();
    const key = members.join();
    if (!edges.has(key)) edges.set(key, { trip: trips.names[trip], members });
  }
  const instance = new Instance({
    ...fromEdgeLists(
      stations.names.length,
      Array.from(edges.values(), ({ members }) => members),
    ),
    labels: stations.names,
    edgeNames: Array.from(edges.values(), ({ trip }) => trip),
    vertexNames: stations.names.map((id) => stops.get(id)?.name ?? ""),
  });
  const rule =
    passed > 0
      ? `${plural(passed, "call does", "calls do")} not count, since nobody may board or alight (--all-stops changes that)`
      : undefined;
  return { instance, meaning: { chosen: "stations", covered: "distinct trips", rule } };
}

async function readStops(file: Source, options: ReadOptions): Promise<Map<string, Stop>> {
  const listed = new Map<string, { name: string; parent: string }>();
  await forEachRecord(file, ["stop_id"], ["stop_name", "parent_station"], options, ([id, name, parent], line) => {
    if ((listed.get(id)?.parent ?? parent) !== parent)
      throw inputErrorAt(file.name, line, `stop ${JSON.stringify(id)} is listed again with another parent_station`);
    listed.set(id, { name, parent });
  });
  const isNone = (parent: string): boolean =>
    parent === "" || (!listed.has(parent) && (isMissingName(parent) || /^(0(\.0)?|null|nan)$/i.test(parent)));
  const unlisted = [...listed.values()].find(({ parent }) => !isNone(parent) && !listed.has(parent));
  if (unlisted)
    warn(
      options,
      file.name,
      "assumed",
      `the parent_station ${JSON.stringify(unlisted.parent)} is not listed; its stops still count as one`,
    );
  return new Map(Array.from(listed, ([id, { name, parent }]) => [id, { name, station: isNone(parent) ? id : parent }]));
}

/** The stops of each location group, at any of which an on-demand trip may call. */
async function readGroups(bundle: Bundle, options: ReadOptions): Promise<Map<string, string[]>> {
  const groups = new Map<string, string[]>();
  if (pathsOf(bundle, GROUPS).length === 0) return groups;
  await forEachRecord(feedFile(bundle, GROUPS), ["location_group_id", "stop_id"], [], options, ([group, stop]) => {
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group)?.push(stop);
  });
  return groups;
}

function pathsOf({ files }: Bundle, name: string): string[] {
  return [...files.keys()].filter((path) => `/${path.toLowerCase()}`.endsWith(`/${name}`));
}

/** Feeds are often zipped with a folder around them. */
function feedFile(bundle: Bundle, name: string): Source {
  const paths = [...bundle.files.keys()];
  const found = pathsOf(bundle, name);
  if (found.length === 1) return bundle.files.get(found[0]) as Source;
  const cause =
    found.length > 1
      ? `it holds several feeds (${found.join(", ")})`
      : `it has no ${name}, but ${paths.slice(0, 8).join(", ") || "no file at all"}`;
  throw inputErrorAt(bundle.name, undefined, `expected one GTFS feed; ${cause}`);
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
    return forEachDataRow(table, header, { minWidth }, (row) =>
      visit(
        columns.map((column) => row.text(column)),
        row.line,
      ),
    );
  }
  throw inputErrorAt(file.name, 1, `expected a header with ${required.join(" and ")} among its columns`);
}
