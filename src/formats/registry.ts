// The formats, in the order in which they are tried. A reader loads only when it is needed.

import type { FormatName } from "../options/choices.js";
import { holdsTable, type Input, looksLikeGeoJson } from "./input/input.js";
import { contentLines } from "./input/lines.js";
import { wholeString } from "./input/text.js";
import { decorationOf } from "./lists/decorated.js";
import { looksLikePace, readPace } from "./numeric/pace.js";
import { asHypergraph, type Content, type ReadOptions, TABLE_OPTIONS, THRESHOLDS } from "./options.js";

export interface Format {
  readonly name: FormatName;
  /** For "read FILE as ...". */
  readonly title: string;
  /** Other values of --format that may mean it. */
  readonly families?: readonly FormatName[];
  /** What it can be read from besides text. */
  readonly bundle?: "folder" | "workbook" | "database";
  /** Whether people type the same name many times in it, and so may mistype one. */
  readonly isTyped?: boolean;
  /** It may throw, if the file looks like a damaged one of its kind, or fits two formats. */
  readonly recognise: (input: Input) => boolean | Promise<boolean>;
  readonly read: (input: Input) => Promise<Content>;
}

const TABLE_FAMILIES = ["table", "csv", "tsv", "xlsx"] as const;

function table(name: "long" | "matrix" | "screen", title: string): Format {
  return {
    name,
    title,
    families: TABLE_FAMILIES,
    bundle: "workbook",
    isTyped: name !== "matrix",
    recognise: async (input) => input.extension !== "hgr" && (await import("./tables/read.js")).isTableOf(name, input),
    read: async (input) => (await import("./tables/read.js")).readTable(input),
  };
}

function counted(name: "hmetis" | "scp" | "rail", title: string, more?: Partial<Format>): Format {
  return {
    name,
    title,
    recognise: async (input) =>
      (await input.once((await import("./numeric/detect.js")).detectCounted))?.format === name,
    read: async (input) => (await import("./numeric/detect.js")).readAs(name, input),
    ...more,
  };
}

function model(name: "lp" | "mps", start: RegExp): Format {
  return {
    name,
    title: `an ${name.toUpperCase()} model`,
    recognise: ({ head, extension }) => extension === name || start.test(head),
    read: async (input) => (await import("./models/covering.js")).readModel(name, input),
  };
}

function report(name: "contexts" | "mutants", title: string, start: RegExp): Format {
  return {
    name,
    title,
    families: ["json"],
    recognise: ({ head }) => start.test(head) && !/"edges"\s*:\s*\[/.test(head),
    async read(input) {
      const data = await (await import("./json.js")).parseJson(input.name, await wholeString(input.text));
      return name === "contexts"
        ? (await import("./suites/contexts.js")).readContexts(input, data)
        : (await import("./suites/mutants.js")).readMutants(input, data);
    },
  };
}

const list: Format = {
  name: "list",
  title: "a plain list",
  isTyped: true,
  recognise: async (input) =>
    !holdsTable(input) &&
    !asksForTable(input.options) &&
    decorationOf(input.head) !== undefined &&
    !(await isBitMatrix(input.head)),
  read: async (input) => (await import("./lists/list.js")).readList(input),
};

/** Any text could pass for this, so it comes last, and its reader weighs the evidence against it. */
export const LAST_RESORT = list;

export const FORMATS: readonly Format[] = [
  {
    name: "traits",
    title: "a table of traits",
    families: TABLE_FAMILIES,
    bundle: "workbook",
    recognise: ({ options }) => options.problem === "distinguish",
    read: async (input) => (await import("./tables/traits.js")).readTraits(input),
  },
  {
    name: "places",
    title: "places",
    families: [...TABLE_FAMILIES, "json"],
    bundle: "workbook",
    recognise: arePlaces,
    read: async (input) => (await import("./places/read.js")).readPlaces(input),
  },
  {
    name: "gtfs",
    title: "GTFS",
    bundle: "folder",
    recognise: ({ bundle }) =>
      [...(bundle?.files.keys() ?? [])].some((path) => /(^|\/)stop(_time)?s\.txt$/i.test(path)),
    read: async (input) => (await import("./gtfs.js")).readGtfs(input),
  },
  {
    name: "coverage",
    title: "coverage.py's database",
    bundle: "database",
    recognise: ({ bundle }) => bundle?.database !== undefined,
    read: async (input) => (await import("./suites/database.js")).readDatabase(input),
  },
  {
    name: "reports",
    title: "a report of coverage for each test",
    bundle: "folder",
    recognise: async (input) =>
      input.bundle !== undefined && (await import("./suites/report-folder.js")).holdsReports(input),
    read: async (input) => (await import("./suites/report-folder.js")).readReports(input),
  },
  {
    name: "lcov",
    title: "lcov",
    bundle: "folder",
    recognise: ({ bundle, head }) =>
      bundle
        ? [...bundle.files.keys()].some((path) => /\.(info|lcov)(\.gz)?$/i.test(path))
        : /^\s*((TN:|#).*\n\s*)*SF:/.test(head),
    read: async (input) => (await import("./suites/lcov.js")).readLcov(input),
  },
  {
    name: "folder",
    title: "a list in each file",
    bundle: "folder",
    recognise: ({ bundle }) => bundle !== undefined,
    read: async (input) => (await import("./suites/folder.js")).readFolder(input),
  },
  report("contexts", "coverage.py's contexts", /^\s*\{.{0,600}"(show_contexts|executed_lines)"\s*:\s*[tf[]/s),
  report(
    "mutants",
    "a mutation report",
    /^\s*\{(?=.*"(mutants|schemaVersion|language)"\s*:)(?=.*"(files|config)"\s*:\s*\{)/s,
  ),
  {
    name: "json",
    title: "JSON",
    recognise: async (input) => {
      const { head, extension, options } = input;
      const isJson = extension === "json" || (/^\s*(\{|\[\s*[[{])/.test(head) && decorationOf(head) === undefined);
      return (
        isJson && !(/^\s*\[/.test(head) && (holdsTable(input) || asksForTable(options) || (await isBitMatrix(head))))
      );
    },
    read: async (input) => (await import("./json-instance.js")).readJsonInstance(input),
  },
  {
    name: "mtx",
    title: "Matrix Market",
    recognise: ({ head }) => /^\s*%%?MatrixMarket/i.test(head),
    read: async (input) => (await import("./models/mtx.js")).readMatrixMarket(input),
  },
  model(
    "lp",
    /^(\\ Multiple Hitting Set|(\s*\\.*\n)*\s*m(in|ax)(imi[sz]e|imum)?\b[\s\S]*?(\n\s*(subject to|st|s\.t\.)\s*\n|\s\+\s))/i,
  ),
  model("mps", /^\s*ROWS\s*\n(\*.*\n)*\s*[NGLE]\s+\S+\s*$|^\* Multiple Hitting Set/im),
  {
    name: "wcnf",
    title: "WCNF",
    recognise: ({ head, extension }) =>
      extension === "wcnf" || /^\s*p\s+w?cnf\s+\d/im.test(head) || isHeadlessWcnf(head),
    read: async (input) => (await import("./models/wcnf.js")).readWcnf(input),
  },
  {
    name: "graph",
    title: "a graph",
    recognise: async (input) =>
      /^\s*p\s+(ds|td|tw|vc|edges?|col)\s+\d+\s+\d+\s*$/im.test(input.head) ||
      (input.options.problem === undefined ? await isMetis(input) : !(await isPairTable(input))),
    read: async (input) => (await import("./models/graph.js")).readGraph(input),
  },
  {
    name: "pace",
    title: "PACE",
    families: ["hgr"],
    recognise: async ({ head, extension, options }) =>
      looksLikePace(head) ||
      ((options.format ?? extension) === "hgr" && !(await import("./numeric/detect.js")).looksCounted(head)),
    read: async (input) => asHypergraph(readPace(input.name, await input.bytes())),
  },
  list,
  table("long", "a long table"),
  table("screen", "a drug screen"),
  table("matrix", "a matrix"),
  counted("hmetis", "hMETIS", { families: ["hgr"] }),
  counted("scp", "OR-Library scp"),
  counted("rail", "OR-Library rail"),
  {
    name: "sets",
    title: "sets with their costs",
    // A cost cannot be told from an element, so a file that fits gets advice to name this format.
    recognise: () => false,
    read: async (input) => (await import("./numeric/sets.js")).readSets(input),
  },
];

/** For the smallest radius a table may also hold distances, as it does if the user names a column of pairs. */
async function arePlaces(input: Input): Promise<boolean> {
  const { radius, sites, latColumn, lonColumn, xColumn, yColumn, smallestRadius, vertexColumn, problem } =
    input.options;
  if ((radius ?? sites ?? latColumn ?? lonColumn ?? xColumn ?? yColumn) !== undefined || looksLikeGeoJson(input))
    return true;
  if (!smallestRadius || (vertexColumn ?? problem) !== undefined) return false;
  return (await import("./places/source.js")).holdsPlaces(input);
}

async function isBitMatrix(head: string): Promise<boolean> {
  return (await import("./records/bit-rows.js")).holdsBitRows(head);
}

function asksForTable(options: ReadOptions): boolean {
  return [...TABLE_OPTIONS, ...THRESHOLDS, "smallestRadius" as const].some((option) => options[option] !== undefined);
}

/** Whether `--problem` is about a table rather than a plain list of links, which has at most three columns. */
async function isPairTable(input: Input): Promise<boolean> {
  if (asksForTable(input.options)) return true;
  const { reading } = (await (await import("./tables/propose.js")).propose(input)) ?? {};
  return (
    reading?.format === "matrix" &&
    (reading.columns.length > 3 || (reading.header.hasTitles && reading.header.cells[0] === ""))
  );
}

/** With as many links as nodes, it could just as well be hMETIS. */
async function isMetis(input: Input): Promise<boolean> {
  const [, nodes, links] = /^(?:\s*%.*\n)*\s*(\d+)[ \t]+(\d+)(?:[ \t]+[01]+){0,2}[ \t]*\n/.exec(input.head) ?? [];
  if (nodes === undefined || input.extension === "hgr" || (nodes === links && !/^(graph|metis)$/.test(input.extension)))
    return false;
  return (await input.once((await import("./models/metis.js")).findMetis)) !== undefined;
}

function isHeadlessWcnf(head: string): boolean {
  const lines = contentLines(head).filter((line) => !/^c(\s|$)/.test(line));
  return (
    lines.every((line) => /^(h|\d+)(\s+-?[1-9]\d*)+\s+0$/.test(line)) &&
    lines.some((line) => line.startsWith("h") || line.includes("-"))
  );
}
