// Every option, once. The flags and their help, the library's types and checks, and a study's fields all come from here.
import {
  DIRECTIONS,
  ENGINE_NAMES,
  FORMAT_NAMES,
  type FormatName,
  PROBLEMS,
  RULE_NAMES,
  SCOPES,
  SOLVER_NAMES,
} from "./choices.js";
import * as kind from "./kinds.js";
import type { Progress } from "./progress.js";

/** The library's functions, and the commands of the same names. Every command that takes an instance also reads. */
export type Use = "read" | "reduce" | "solve" | "explain" | "verify";

export interface Option<Value = unknown, Uses extends Use = Use> {
  readonly uses: readonly Uses[];
  readonly kind: kind.Kind<Value>;
  readonly help: string;
  /** Of a reading option that suits only some. With any other format it is refused, since it would do nothing. */
  readonly formats?: readonly FormatName[];
  /** Whether it says where things stand in a table, and so that the file is one. */
  readonly isLayout?: boolean;
}

type Define<Uses extends Use> = <Value>(
  kind: kind.Kind<Value>,
  help: string,
  formats?: readonly FormatName[],
) => Option<Value, Uses>;

function usedIn<Uses extends Use>(uses: readonly Uses[], isLayout = false): Define<Uses> {
  return (kind, help, formats) => ({ uses, kind, help, formats, isLayout });
}

const anywhere = usedIn(["read", "reduce", "solve", "explain", "verify"]);
const reading = usedIn(["read"]);
const layout = usedIn(["read"], true);
const pinning = usedIn(["reduce", "solve", "explain", "verify"]);
const reducing = usedIn(["reduce", "solve", "explain"]);
const searching = usedIn(["solve", "explain"]);
const aiming = usedIn(["solve", "explain", "verify"]);
const solving = usedIn(["solve"]);

const VALUED: readonly FormatName[] = ["long", "screen", "matrix"];
const PLACES: readonly FormatName[] = ["places"];
const TABLES: readonly FormatName[] = [...VALUED, "traits", "places"];
const PAIRS: readonly FormatName[] = ["long", "screen"];
const WIDE: readonly FormatName[] = ["screen", "matrix", "traits"];
const TURNABLE: readonly FormatName[] = [...VALUED, "traits", "list", "folder", "json", "mtx"];
const threshold = (help: string): Option<number, "read"> => reading(kind.NUMBER, help, [...VALUED, "mtx"]);

/** A study names an instance after its options in this order, and reference tables hold those names. So keep the order. */
export const OPTIONS = {
  alpha: anywhere(kind.COUNT, "Set each demand to min(alpha, the edge's size)"),
  format: reading(kind.choice(FORMAT_NAMES), "The input's format (default: told from its content)"),
  encoding: reading(kind.TEXT, "The input's text encoding, such as windows-1250"),
  transpose: reading(kind.SWITCH, "Swap the things to choose and the things to cover", TURNABLE),
  edgeWeightsAsDemands: reading(kind.SWITCH, "hMETIS: read edge weights as demands", ["hmetis"]),
  unitWeights: anywhere(kind.SWITCH, "Set each weight to 1"),
  delimiter: layout(kind.TEXT, "Table: tab, space, or the character between its cells", TABLES),
  sheet: layout(kind.NAME, "Workbook: the sheet, by name or position", TABLES),
  header: layout(kind.NAME, "Table: the line that holds the titles, or none", TABLES),
  nameColumn: layout(kind.NAME, "Matrix: the column of the rows' names, by title or position, or none", [
    ...WIDE,
    "places",
  ]),
  vertexColumn: layout(kind.NAME, "Table: the column of the things to choose", PAIRS),
  edgeColumn: layout(kind.NAME, "Table: the column of the things to cover", PAIRS),
  valueColumn: layout(kind.NAME, "Table: the column whose value says whether a row's pair covers", PAIRS),
  weightColumn: layout(kind.NAME, "Table: the column, or a matrix's row, of the costs", TABLES),
  demandColumn: layout(kind.NAME, "Table: the column of the demands", [...VALUED, "places"]),
  edgeValueColumn: layout(kind.NAME, "Table: the column of what each edge is worth, for --cover and --budget", [
    ...VALUED,
    "places",
  ]),
  skipColumn: layout(kind.NAMES, "Table: a column to leave out", TABLES),
  keepColumn: layout(kind.NAMES, "Matrix: keep a column that would be left out or doubted", WIDE),
  skipRow: layout(kind.NAMES, "Table: a row to leave out, by line or name", TABLES),
  keepRow: layout(kind.NAMES, "Table: keep a row that would be left out or doubted", [...VALUED, "traits"]),
  weights: reading(kind.PATH, "A file with a weight for each label: a table, or JUnit's XML"),
  demands: reading(kind.PATH, "A table with a demand for each edge's name"),
  defaultWeight: reading(kind.WEIGHT, "The weight of each vertex that the file of weights does not name"),
  defaultDemand: reading(
    kind.wholeUpTo(2 ** 30),
    "The demand of each edge that the file of demands does not name (default: its own)",
  ),
  branches: reading(kind.SWITCH, "Coverage: cover each branch too", ["lcov", "coverage", "reports"]),
  atMost: reading(kind.NUMBER, "A value of at most this covers", [...VALUED, "mtx", "places"]),
  atLeast: threshold("A value of at least this covers"),
  above: threshold("A value above this covers"),
  below: threshold("A value below this covers"),
  split: reading(kind.TEXT, "Table: the character between several names in a cell", ["long"]),
  stronger: reading(kind.choice(DIRECTIONS), "Drug screen: which values are the stronger effect", ["screen"]),
  skipCensored: reading(kind.SWITCH, "NCI screen: a value at the highest dose tested is no effect", ["screen"]),
  allStops: reading(kind.SWITCH, "GTFS: count stops where nobody may board or alight", ["gtfs"]),
  problem: reading(kind.choice(PROBLEMS), "What to solve on a graph or a table; distinguish tells its rows apart", [
    "traits",
    "mtx",
    "graph",
    "long",
    "matrix",
    "places",
  ]),
  skipUncoverable: anywhere(kind.SWITCH, "Leave out, and name, the edges whose demand cannot be met"),
  z: reading(kind.NUMBER, "Drug screen: standard deviations above the mean (default: 2)", ["screen"]),
  scope: reading(kind.choice(SCOPES), "Drug screen: what the mean runs over (default: global)", ["screen"]),
  decimal: reading(
    kind.choice(["point", "comma"] as const),
    "Table: the decimal mark; the other one then marks thousands",
  ),
  filled: layout(kind.SWITCH, "Matrix: any cell that is not empty covers", ["matrix"]),
  radius: reading(
    kind.LENGTHS,
    "Places: how far a site reaches, such as 20km, 500m or 12mi. A list such as 10km,20km gives a table",
    PLACES,
  ),
  latColumn: layout(kind.NAME, "Places: the column of the latitudes, or of both coordinates", PLACES),
  lonColumn: layout(kind.NAME, "Places: the column of the longitudes", PLACES),
  xColumn: layout(kind.NAME, "Places in a plane: the column of x", PLACES),
  yColumn: layout(kind.NAME, "Places in a plane: the column of y", PLACES),
  sites: reading(kind.PATH, "Places: a file of the candidates (default: every place is one)", PLACES),
  edgeValues: reading(kind.PATH, "A table with what each edge is worth, such as its population"),
  missing: layout(kind.NAMES, "Table: a cell that stands for no value, such as -1", TABLES),
  for: reading(kind.NAMES, "A flag for one second file alone, such as sites:lat-column=Breite"),
  smallestRadius: usedIn(["read", "solve"])(
    kind.SWITCH,
    "Find the least distance at which --budget meets every demand",
    ["places", "long", "matrix"],
  ),
  copies: anywhere(kind.countOr("any"), "How often a vertex may be taken: a number, or any"),
  existing: anywhere(
    kind.PATH_OR_LABELS,
    "What is in place already, and costs nothing: a file of names, a solution, or sites with coordinates",
  ),

  require: pinning({ ...kind.LABELS, isRepeatable: true }, "A vertex that must be chosen, or @FILE with one a line"),
  forbid: pinning({ ...kind.LABELS, isRepeatable: true }, "A vertex that must not be chosen, or @FILE"),
  rules: reducing(
    kind.RULES,
    `Some of ${RULE_NAMES.join(",")} and files of your own, or none (default: all but se and lp)`,
  ),
  engine: reducing(kind.choice(ENGINE_NAMES), "What runs SE, DP, MD and FE (default: auto)"),
  device: reducing(
    kind.NAME,
    "OpenCL device for the rules and the search, by index, kind or name, or none (default: a GPU)",
  ),
  timeLimit: reducing(kind.SECONDS, "Stop after this many seconds, with the best so far"),
  solver: searching(kind.choice(SOLVER_NAMES), "What solves the kernel (default: auto, which is our own search)"),
  methods: searching(
    kind.wordList<string>("lp,local"),
    "The methods to use, such as lp,local, or to leave out, such as no-highs",
  ),
  threads: searching(kind.COUNT, "Threads for hard parts (default: all cores)"),
  seed: searching(kind.wholeUpTo(2 ** 32 - 1), "The seed of every random choice (default: 1)"),
  gap: searching(kind.GAP, "Stop once the bound is this close to the best value, such as 1%"),
  start: searching(kind.LABELS, "A solution to begin from. It is mended if need be, and kept unless one is better"),
  solutions: solving(kind.countOr("all"), "List this many optima, or all (which stops at 10,000)"),
  // biome-ignore lint/suspicious/noThenProperty: only a function there would make a thenable
  then: solving(
    kind.choice(["fewest", "cheapest"]),
    "Break ties by the number of vertices or, with --unit-weights, by their cost",
  ),
  cover: aiming(kind.COVER, "Meet only this many edges, or a share such as 95%"),
  budget: aiming(kind.BUDGET, "Meet the most edges within this weight. A list such as 1,2,5 or 0..6 gives a curve"),
  assignment: solving(kind.OUTPUT, "Write who serves whom: .csv, or for places .geojson"),
  certificate: solving(kind.TEXT, "Write a proof of the bound to NAME.pbp, and its model to NAME.opb"),

  signal: reducing(kind.SIGNAL, "Stops the work when it is aborted, with the best so far"),
  onWarning: anywhere(kind.callback<(message: string) => void>(), "Is called with each warning as it arises"),
  onProgress: searching(
    kind.callback<(progress: Progress) => void>(),
    "Is called when the value or the bound has moved",
  ),
  onSolution: solving(
    kind.callback<(labels: (string | number)[]) => void | Promise<void>>(),
    "Takes each optimum of `solutions`, in place of the result",
  ),
} as const;

type Table = typeof OPTIONS;
export type OptionName = keyof Table;

export type Options = { readonly [Name in OptionName]?: Table[Name] extends Option<infer Value> ? Value : never };

type NamesFor<Wanted> = { [Name in OptionName]: Wanted extends Table[Name]["uses"][number] ? Name : never }[OptionName];
export type ReadOptions = Pick<Options, NamesFor<"read">>;
export type ReduceOptions = Pick<Options, NamesFor<"reduce">>;
export type SolveOptions = Pick<Options, NamesFor<"solve">>;
export type ExplainOptions = Pick<Options, NamesFor<"explain">>;
export type VerifyOptions = Pick<Options, NamesFor<"verify">>;

export type OptionsFor<Wanted extends Use> = {
  read: ReadOptions;
  reduce: ReduceOptions;
  solve: SolveOptions;
  explain: ExplainOptions;
  verify: VerifyOptions;
}[Wanted];

export function optionNames(holds: (option: Option) => boolean): OptionName[] {
  return (Object.keys(OPTIONS) as OptionName[]).filter((name) => holds(OPTIONS[name]));
}
