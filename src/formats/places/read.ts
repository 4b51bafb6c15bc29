// Places with coordinates, and a radius: a vertex for each site, and for each place an edge of the sites that are near enough.

import { cutEdges, estimateCut, mostIncidences, reordered } from "../../instance/cut.js";
import type { Geography } from "../../instance/distances.js";
import type { Hypergraph } from "../../instance/hypergraph.js";
import { Places } from "../../instance/places.js";
import { parseLengths } from "../../options/kinds.js";
import { inputErrorAt } from "../../support/errors.js";
import { type Remedy, remedy } from "../../support/notices.js";
import { tidy } from "../../support/words.js";
import { AMOUNTS, type Amount, Amounts } from "../amounts.js";
import type { Input } from "../input/input.js";
import { type Content, type ReadOptions, warn } from "../options.js";
import { isNumber, numberIn, quotedList } from "../records/cells.js";
import { sampledColumn } from "../records/rows.js";
import { isTyped } from "../records/typed.js";
import { readSecondFile } from "../second-files.js";
import { referenceTo } from "../tables/reading.js";
import { unusedClauses, unusedColumns } from "../tables/unused.js";
import { axesOptions, radiusRemedy } from "./columns.js";
import { errorAtRow, type PointList, type PointSource, readPoints } from "./points.js";
import { findSource, refuseWithoutAxes } from "./source.js";

const KILOMETRES: Readonly<Record<string, number>> = { "": 1, km: 1, m: 1e-3, mi: 1.609344 };

/** Unless the file or the user has said what x and y are, or they cannot be degrees. */
function asDegrees({ header, axes, properties, x, y }: PointList): Remedy[] {
  const fits = x.every((value) => Math.abs(value) <= 180) && y.every((value) => Math.abs(value) <= 90);
  return fits && !axes.isSphere && !properties
    ? [remedy(axesOptions(header, { ...axes, isSphere: true }), "if they are degrees")]
    : [];
}

/** In rising order: in km for degrees, and otherwise in the file's own unit. */
function radiiOf(needs: PointList, options: ReadOptions): number[] {
  const lengths = parseLengths(options.radius);
  // A radius that was found has 14 digits, and must come back whole.
  const kilometres = lengths.map(({ number, unit }) =>
    KILOMETRES[unit] === 1 ? number : Number((number * KILOMETRES[unit]).toPrecision(15)),
  );
  if (needs.axes.isSphere || lengths.every(({ unit }) => unit === ""))
    return [...new Set(kilometres)].sort((a, b) => a - b);
  const inMetres = kilometres.map((each) => tidy(1000 * each));
  const metres = remedy({ radius: lengths.length > 1 ? inMetres.join() : inMetres[0] }, "if they are metres");
  const reason = `the file does not say in what unit x and y are, so the radius must be a bare number in that unit, not ${options.radius}`;
  throw inputErrorAt(needs.table.name, undefined, reason, { code: "doubt", remedies: [metres, ...asDegrees(needs)] });
}

/** Lengths have their origin close by, and a radius that is short beside them. `radius` is Infinity if it is sought. */
function doubtPlane(needs: PointList, radius: number, options: ReadOptions): void {
  const [{ x, y }, remedies] = [needs, options.xColumn === undefined ? asDegrees(needs) : []];
  const spread = Math.max(
    ...[x, y].map((values) => values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0)),
  );
  const isFine = x.some((value) => Math.abs(100 * value - Math.round(100 * value)) > 1e-6);
  if (remedies.length > 0 && isFine && Math.max(radius, Math.abs(y[0]) / 2) > spread)
    warn(options, needs.table.name, "doubt", "x and y look like degrees, but are read as lengths", { remedies });
}

/** The flags that name columns hold for each of the two files that has them, unless `--for` gives its own. */
const axisFlagsOf = ({ latColumn, lonColumn, xColumn, yColumn }: ReadOptions): ReadOptions => ({
  latColumn,
  lonColumn,
  xColumn,
  yColumn,
});
const NO_AXES = axisFlagsOf({});

async function secondSource(input: Input, main: ReadOptions, mustUseFlags = false): Promise<PointSource | undefined> {
  const { options } = input;
  const hasOwnAxes = Object.values(axisFlagsOf(options)).some((given) => given !== undefined);
  const source =
    (hasOwnAxes ? undefined : await findSource(input, { ...options, ...axisFlagsOf(main) })) ??
    (mustUseFlags ? undefined : await findSource(input));
  return source ?? (hasOwnAxes ? refuseWithoutAxes(input) : undefined);
}

async function secondPoints(
  { name, options }: Input,
  source: PointSource,
  isSphere: boolean,
  main: ReadOptions,
  amounts: readonly Amount[],
): Promise<PointList & { notes: string[] }> {
  if (source.axes.isSphere !== isSphere)
    throw inputErrorAt(
      name,
      undefined,
      `the sites have ${isSphere ? "x and y, but the places degrees" : "degrees, but the places x and y"}; give both alike`,
    );
  const nameColumn = source.header.cells.includes(`${main.nameColumn}`) ? main.nameColumn : undefined;
  const sites = await readPoints(source, amounts, { nameColumn, ...options });
  doubtWholeDegrees(sites, options);
  return { ...sites, notes: unusedClauses(sites.table, sites, options, true) };
}

async function readSites(
  input: Input,
  needs: PointSource,
  main: ReadOptions,
  mustUseFlags: boolean,
): ReturnType<typeof secondPoints> {
  const source =
    (await secondSource(input, main, mustUseFlags)) ??
    (await refuseWithoutAxes(input, mustUseFlags ? main : input.options));
  const sites = await secondPoints(input, source, needs.axes.isSphere, main, ["weight"]);
  doubtCosts(sites, { ...input.options, weights: main.weights, unitWeights: main.unitWeights }, true);
  return sites;
}

/** Undefined if the file has no coordinates. */
export async function readExisting(
  input: Input,
  { isSphere }: Geography,
  main: ReadOptions,
): Promise<(PointList & { notes: string[] }) | undefined> {
  const source = await secondSource(input, main);
  const sites = source && (await secondPoints(input, source, isSphere, main, []));
  const zero = isSphere ? (sites?.x.findIndex((x, at) => x === 0 && sites.y[at] === 0) ?? -1) : -1;
  if (sites && zero >= 0)
    warn(
      input.options,
      input.name,
      "poor-data",
      `${quotedList([sites.names[zero]])} lies at 0, 0; its coordinates may be missing`,
    );
  return sites;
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
  // A postcode such as 01234 stays text, and so do 12E3 and +4922.
  const isNumeric = header.cells.map((_, at) =>
    rows.every(
      (cells) => !cells[at] || (/^-?(0|[1-9]\d{0,14})([.,]\d+)?$/.test(cells[at]) && !/,\d{3}$/.test(cells[at])),
    ),
  );
  const propertyOf = (cell: string, at: number): unknown =>
    cell === "" ? null : isNumeric[at] ? numberIn(cell) : cell;
  const keys = header.cells.map((title, at) =>
    title && header.cells.indexOf(title) === at ? title : `${title || "column"}_${at + 1}`,
  );
  const kept = [...keys.keys()].filter((at) => header.cells[at] || rows.some((cells) => cells[at]));
  return rows.map((cells) => Object.fromEntries(kept.map((at) => [keys[at], propertyOf(cells[at] ?? "", at)])));
}

function unusedNumbers(points: PointList, options: ReadOptions): number[] {
  const { table, header } = points;
  const isAmount = (cell: string): boolean => isNumber(cell) || isTyped(cell);
  return unusedColumns(table, points, options).filter((at) => sampledColumn(table, header, at).some(isAmount));
}

/** In a file of sites alone, any numbers may be the costs. Among places, which have populations, a title must say so. */
function doubtCosts(sites: PointList, options: ReadOptions, areOwn: boolean): void {
  const { table, header, columns } = sites;
  const maySay = (title: string): boolean =>
    /cost|price|weight/i.test(title) || (areOwn && !/(^|[_ ])(f?id|objectid|zip\w*|postcode)$|^$/i.test(title));
  const doubtful = unusedNumbers(sites, options)
    .filter((at) => maySay(header.cells[at]))
    .map((at) => referenceTo(header, at));
  if (doubtful.length === 0 || columns.includes("weight") || options.weights !== undefined || options.unitWeights)
    return;
  const remedies = [
    ...doubtful.slice(0, 3).map((weightColumn) => remedy({ weightColumn }, "if it holds the costs")),
    remedy({ skipColumn: doubtful }, "if each site counts 1"),
  ];
  warn(
    options,
    table.name,
    "doubt",
    `the numbers in ${quotedList(doubtful)} are not used, and may be the sites' costs`,
    { remedies },
  );
}

/** Whole degrees lie over 100 km apart, so the rest of each coordinate likely stands in other columns. */
function doubtWholeDegrees(points: PointList, options: ReadOptions): void {
  const { table, header, axes, x, y } = points;
  if (!axes.isSphere || !x.every(Number.isInteger) || !y.every(Number.isInteger)) return;
  const mayBeMinutes = (at: number): boolean => sampledColumn(table, header, at).every((cell) => numberIn(cell) < 60);
  const titles = unusedNumbers(points, options).flatMap((at) => (mayBeMinutes(at) ? referenceTo(header, at) : []));
  const cause = `all degrees are whole, and ${quotedList(titles)} are not used; minutes and seconds must stand right after their degrees`;
  const remedies = [remedy({ skipColumn: titles }, "if they are something else")];
  if (titles.length > 1) warn(options, table.name, "doubt", cause, { remedies });
}

/** For the smallest radius, which a matrix can answer too. */
function doubtMatrix(needs: PointList, options: ReadOptions): void {
  const titles = unusedNumbers(needs, options).map((column) => needs.header.cells[column]);
  if (titles.length <= 3 || needs.properties || (options.radius ?? options.format ?? options.sites) !== undefined)
    return;
  const remedies = [
    remedy({ format: "matrix" }, "if those columns hold the distances"),
    remedy({ format: "places" }, "if the coordinates give the distances"),
  ];
  warn(
    options,
    needs.table.name,
    "doubt",
    `the distances come from the coordinates, and not from ${quotedList(titles, 3)}`,
    { remedies },
  );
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
  const byFlags = await findSource(input);
  const source =
    byFlags ??
    (options.sites ? await findSource(input, { ...options, ...NO_AXES }) : undefined) ??
    (await refuseWithoutAxes(input));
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
  const readOwn = (second: Input): ReturnType<typeof readSites> =>
    readSites(second, source, options, byFlags === undefined);
  const ownSites = options.sites
    ? await readSecondFile("sites", options, readOwn, { weightColumn: options.weightColumn })
    : undefined;
  const sites = ownSites ?? needs;
  if (!ownSites) doubtCosts(needs, options, false);
  doubtMatrix(needs, options);
  for (const points of new Set([needs, sites])) warnOfZeros(points, options);
  doubtWholeDegrees(needs, options);
  const bare = ({ x, y, names }: PointList) => ({ x, y, names });
  const [radii, own] = [isOpen ? [0] : radiiOf(needs, options), bare(needs)];
  const radius = radii[radii.length - 1];
  doubtPlane(needs, isOpen ? Infinity : radius, options);
  const places = new Places(own, sites === needs ? own : bare(sites), source.axes.isSphere);
  const [vertexCount, edgeCount] = [sites.names.length, needs.names.length];
  const instance = amountsOf(needs, sites, options).applyTo(input.name, {
    ...{ vertexCount, edgeCount, labels: sites.names, edgeNames: needs.names },
    ...edgesAt(places, needs, radius),
    demands: new Int32Array(edgeCount).fill(1),
    weights: new Float64Array(vertexCount).fill(1),
    distances: { metric: places, places, radius, isOpen, ...(radii.length > 1 && { radii }) },
  });
  const says = ({ header, columns }: PointList, role: (typeof AMOUNTS)[number], what: string): string[] =>
    columns.includes(role) ? [`${JSON.stringify(header.cells[columns.indexOf(role)])} is ${what}`] : [];
  const rule = [
    `a site covers what lies within ${isOpen ? "the radius" : `${radii.join(" or ")}${places.isSphere ? " km" : ""}`} ${places.isSphere ? "as the crow flies" : "in a straight line"}`,
    ...says(sites, "weight", "the cost"),
    ...says(needs, "demand", "how many sites a place needs"),
    ...says(needs, "edgeValue", "what a place is worth"),
  ].join(", ");
  return {
    instance,
    meaning: {
      chosen: "sites",
      covered: "places",
      rule,
      notes: [...unusedClauses(needs.table, needs, options), ...(ownSites?.notes ?? [])],
    },
    sheet: source.table.sheet,
    // Flags that only the sites use must stay.
    settled: {
      ...settledOf(needs),
      ...(Array.isArray(options.radius) && { radius: options.radius.join() }),
      ...(!byFlags && axisFlagsOf(options)),
    },
    properties: () => propertiesOf(needs),
  };
}
