// Places with coordinates, and a radius: a vertex for each site, and for each place an edge of the sites that are near enough.

import { cutEdges, estimateCut, mostIncidences, reordered } from "../../instance/cut.js";
import type { Hypergraph } from "../../instance/hypergraph.js";
import { Places } from "../../instance/places.js";
import { parseLength } from "../../options/kinds.js";
import { inputErrorAt } from "../../support/errors.js";
import { remedy } from "../../support/notices.js";
import { tidy } from "../../support/words.js";
import { AMOUNTS, Amounts } from "../amounts.js";
import { type Input, openBeside } from "../input/input.js";
import { type Content, type ReadOptions, warn } from "../options.js";
import { isNumber, numberIn, quotedList } from "../records/cells.js";
import { sampledColumn } from "../records/rows.js";
import { referenceTo } from "../tables/reading.js";
import { axesOptions, radiusRemedy } from "./columns.js";
import { errorAtRow, type PointList, type PointSource, readPoints } from "./points.js";
import { findSource, refuseWithoutAxes } from "./source.js";

const KILOMETRES: Readonly<Record<string, number>> = { "": 1, km: 1, m: 1e-3, mi: 1.609344 };

const fitsDegrees = ({ x, y }: PointList): boolean =>
  x.every((value) => Math.abs(value) <= 180) && y.every((value) => Math.abs(value) <= 90);

/** In km for degrees, and otherwise in the file's own unit. */
function radiusOf(needs: PointList, options: ReadOptions): number {
  const [{ table, header, axes }, { number, unit }] = [needs, parseLength(options.radius)];
  if (axes.isSphere) return tidy(number * KILOMETRES[unit]);
  const asDegrees =
    fitsDegrees(needs) && !needs.properties
      ? [remedy(axesOptions(header, { ...axes, isSphere: true }), "if they are degrees")]
      : [];
  if (unit !== "") {
    const metres = remedy({ radius: tidy(1000 * number * KILOMETRES[unit]) }, "if they are metres");
    const reason = `the file does not say in what unit x and y are, so the radius must be a bare number in that unit, not ${options.radius}`;
    throw inputErrorAt(table.name, undefined, reason, { code: "doubt", remedies: [metres, ...asDegrees] });
  }
  const spread = (values: Float64Array): number =>
    values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0);
  const isFine = needs.x.some((value) => Math.abs(100 * value - Math.round(100 * value)) > 1e-6);
  if (
    asDegrees.length > 0 &&
    isFine &&
    options.xColumn === undefined &&
    number > Math.max(spread(needs.x), spread(needs.y))
  )
    warn(
      options,
      table.name,
      "doubt",
      "x and y look like degrees, but are read as lengths, so the radius spans them all",
      { remedies: asDegrees },
    );
  return number;
}

/** The flags name the columns of both files, as far as this one has them. */
async function readSites(needs: PointSource, options: ReadOptions): Promise<PointList> {
  const input = await openBeside(options.sites as string | Blob, "sites", options);
  const { weightColumn, decimal, warnings, latColumn, lonColumn, xColumn, yColumn, nameColumn } = options;
  const own = { weightColumn, decimal, warnings };
  const source =
    (await findSource(input, { latColumn, lonColumn, xColumn, yColumn })) ??
    (await findSource(input, {})) ??
    (await refuseWithoutAxes(input));
  if (source.axes.isSphere !== needs.axes.isSphere)
    throw inputErrorAt(
      input.name,
      undefined,
      `the sites have ${source.axes.isSphere ? "degrees, but the places x and y" : "x and y, but the places degrees"}; give both alike`,
    );
  return readPoints(source, ["weight"], source.header.cells.includes(`${nameColumn}`) ? { ...own, nameColumn } : own);
}

function edgesAt(places: Places, needs: PointList, radius: number): Pick<Hypergraph, "edgeStart" | "edgeVertices"> {
  const [search, order] = [places.search(), places.nearbyOrder()];
  const { total, edge, size } = estimateCut(search, order.length, radius);
  const cut = total > mostIncidences() ? undefined : cutEdges(search, order, radius, total);
  if (cut) return reordered(cut, order);
  const many = (count: number): string => Number(count.toPrecision(2)).toLocaleString("en-US");
  const reason = `${quotedList([needs.names[edge]])} has ${size} sites within the radius, and all places together ${total > mostIncidences() ? `about ${many(total)}` : "too many"}, where ${many(mostIncidences())} incidences fit in memory; check the radius and its unit, or give fewer candidates with --sites`;
  throw errorAtRow(needs, needs.lines[edge], reason, { code: "too-large", remedies: [] });
}

function amountsOf(needs: PointList, sites: PointList, options: ReadOptions): Amounts {
  const amounts = new Amounts();
  for (const amount of AMOUNTS)
    for (const [at, value] of (amount === "weight" ? sites : needs).amounts[amount]?.entries() ?? [])
      if (!Number.isNaN(value)) amounts[amount].set(at, value);
  const unweighted = sites.amounts.weight ? sites.names.filter((_, at) => !amounts.weight.has(at)) : [];
  if (unweighted.length > 0)
    warn(options, sites.table.name, "assumed", `these have no weight, and so count 1: ${quotedList(unweighted)}`);
  return amounts;
}

/** A geocoder puts there what it cannot find. */
function warnOfZeros({ table, axes, x, y, names }: PointList, options: ReadOptions): void {
  const zero = axes.isSphere ? x.findIndex((value, at) => value === 0 && y[at] === 0) : -1;
  if (
    zero >= 0 &&
    x.length > 4 &&
    x.every((value, at) => Math.hypot(value, y[at]) > 20 || (value === 0 && y[at] === 0))
  )
    warn(
      options,
      table.name,
      "poor-data",
      `${quotedList([names[zero]])} lies at 0, 0, far from all the others; its coordinates may be missing`,
    );
}

/** Each place's other cells by their titles. The file is read again, so that a plain solve need not keep them. */
async function propertiesOf({ header, lines, properties, forEachRow }: PointList): Promise<Record<string, unknown>[]> {
  if (properties) return lines.map((line) => properties[line - 1]);
  const rows: string[][] = [];
  await forEachRow((row) => rows.push(row.texts()));
  // A postcode such as 01234 stays text.
  const isNumeric = header.cells.map((_, at) =>
    rows.every((cells) => !cells[at] || (isNumber(cells[at]) && !/^0\d|\d{16}|,\d{3}$/.test(cells[at]))),
  );
  const propertyOf = (cell: string, at: number): unknown =>
    cell === "" ? null : isNumeric[at] ? numberIn(cell) : cell;
  return rows.map((cells) =>
    Object.fromEntries(header.cells.flatMap((title, at) => (title ? [[title, propertyOf(cells[at] ?? "", at)]] : []))),
  );
}

/** A planner may take it for granted that a column of populations counts. */
function unusedNumbers({ table, header, columns, properties }: PointList, options: ReadOptions): string | undefined {
  const isNumeric = (column: number): boolean => sampledColumn(table, header, column).some(isNumber);
  const titles = header.cells.filter((title, at) => title && columns[at] === "skip" && isNumeric(at));
  if (titles.length > 3 && !properties && (options.radius ?? options.format ?? options.sites) === undefined) {
    const remedies = [
      remedy({ format: "matrix" }, "if those columns hold the distances"),
      remedy({ format: "places" }, "if the coordinates give the distances"),
    ];
    warn(
      options,
      table.name,
      "doubt",
      `the distances come from the coordinates, and not from ${quotedList(titles, 3)}`,
      { remedies },
    );
  }
  return titles.length > 0 ? `${quotedList(titles, 3)} ${titles.length > 1 ? "are" : "is"} not used` : undefined;
}

function settledOf({ table, header, axes, columns, properties }: PointList): ReadOptions {
  const named = (["name", ...AMOUNTS] as const).flatMap((role) =>
    columns.includes(role) ? [[`${role}Column`, referenceTo(header, columns.indexOf(role))]] : [],
  );
  return {
    ...(!properties && {
      sheet: table.sheet,
      header: header.hasTitles ? header.line : "none",
      ...axesOptions(header, axes),
    }),
    nameColumn: "none",
    ...Object.fromEntries(named),
  };
}

export async function readPlaces(input: Input): Promise<Content> {
  const { options } = input;
  const source = (await findSource(input)) ?? (await refuseWithoutAxes(input));
  if (options.problem === "vertex-cover" || (options.problem && options.sites))
    throw inputErrorAt(
      input.name,
      undefined,
      `--problem ${options.problem} does not go with places${options.sites ? " and --sites" : ""}`,
      { code: "bad-option" },
    );
  const isOpen = Boolean(options.smallestRadius);
  if (options.radius === undefined && !isOpen)
    throw inputErrorAt(input.name, undefined, "these are places with coordinates", {
      code: "needs-radius",
      remedies: [radiusRemedy(options)],
    });
  const idle = [
    options.atMost !== undefined && "--at-most",
    isOpen && options.radius !== undefined && "--radius",
  ].filter(Boolean);
  if (idle.length > 0)
    warn(
      options,
      input.name,
      "unused-option",
      `${idle.join(" and ")} is not used, since ${isOpen ? "the smallest radius is sought" : "the radius says what covers"}`,
    );
  const needs = await readPoints(source, options.sites ? ["demand", "edgeValue"] : AMOUNTS, options);
  const sites = options.sites ? await readSites(source, options) : needs;
  for (const points of new Set([needs, sites])) warnOfZeros(points, options);
  const bare = ({ x, y, names }: PointList) => ({ x, y, names });
  const [radius, own] = [isOpen ? 0 : radiusOf(needs, options), bare(needs)];
  const places = new Places(own, sites === needs ? own : bare(sites), source.axes.isSphere);
  const [vertexCount, edgeCount] = [sites.names.length, needs.names.length];
  const instance = amountsOf(needs, sites, options).applyTo(input.name, {
    ...{ vertexCount, edgeCount, labels: sites.names, edgeNames: needs.names },
    ...edgesAt(places, needs, radius),
    demands: new Int32Array(edgeCount).fill(1),
    weights: new Float64Array(vertexCount).fill(1),
    distances: { metric: places, places, radius, isOpen },
  });
  const says = ({ header, columns }: PointList, role: (typeof AMOUNTS)[number], what: string): string[] =>
    columns.includes(role) ? [`${JSON.stringify(header.cells[columns.indexOf(role)])} is ${what}`] : [];
  const rule = [
    `a site covers what lies within ${isOpen ? "the radius" : `${radius}${places.isSphere ? " km" : ""}`} ${places.isSphere ? "as the crow flies" : "in a straight line"}`,
    ...says(sites, "weight", "the cost"),
    ...says(needs, "demand", "how many sites a place needs"),
    ...says(needs, "edgeValue", "what a place is worth"),
  ].join(", ");
  return {
    instance,
    meaning: { chosen: "sites", covered: "places", rule, leftOut: unusedNumbers(needs, options) },
    sheet: source.table.sheet,
    settled: settledOf(needs),
    properties: () => propertiesOf(needs),
  };
}
