import type { InferredOptionTypes, Options } from "yargs";
import { DIRECTIONS, FORMAT_NAMES, PROBLEMS, SCOPES } from "../formats/options.js";
import type { Copies } from "../instance/instance.js";
import { ENGINE_NAMES, RULE_NAMES } from "../reduce/rules.js";

export const FILE = {
  type: "string",
  demandOption: true,
  describe: 'An instance in any format, or "-" for standard input',
} as const;

export const TEXT = { type: "string", requiresArg: true } as const;
export const NUMBER = { type: "number", requiresArg: true } as const;

export const JSON_OPTION = { json: { type: "boolean", describe: "Print the result as JSON" } } as const;

export const THRESHOLD_OPTIONS = {
  z: { type: "number", requiresArg: true, describe: "Drug screen: standard deviations above the mean (default: 2)" },
  scope: { choices: SCOPES, describe: "Drug screen: what the mean runs over (default: global)" },
} as const satisfies Record<string, Options>;

/** The library says what is wrong with any other text. */
function parseCopies(text: string): Copies {
  return (/^\d+$/.test(text) ? Number(text) : text) as Copies;
}

export const INPUT_OPTIONS = {
  alpha: { type: "number", requiresArg: true, describe: "Set each demand to min(alpha, edge size)" },
  copies: { ...TEXT, coerce: parseCopies, describe: "How often a vertex may be taken: a number, or any" },
  "unit-weights": { type: "boolean", describe: "Set each weight to 1" },
  weights: { ...TEXT, describe: "A file with a weight for each label: a table, or JUnit's XML" },
  "default-weight": { ...NUMBER, describe: "For the vertices that this file does not name" },
  demands: { ...TEXT, describe: "A table with a demand for each edge's name" },
  "default-demand": { ...NUMBER, describe: "For the edges that this table does not name (default: their own)" },
  format: { choices: FORMAT_NAMES, describe: "The input's format (default: told from its content)" },
  encoding: { type: "string", requiresArg: true, describe: "The input's text encoding, such as windows-1250" },
  transpose: { type: "boolean", describe: "A line, row or entry is a thing to choose; in a screen, a cell line" },
  delimiter: { ...TEXT, describe: "Table: tab, space, or the character between its cells" },
  sheet: { ...TEXT, describe: "Workbook: the sheet, by name or position" },
  header: { ...TEXT, describe: "Table: the line that holds the titles, or none" },
  "name-column": {
    ...TEXT,
    describe: "Matrix: the column of the rows' names, or none. A column is a title or a position",
  },
  "skip-column": { ...TEXT, describe: "Table: a column to leave out; repeatable" },
  "keep-column": { ...TEXT, describe: "Matrix: a column of cells, however it looks; repeatable" },
  "skip-row": { ...TEXT, describe: "Table: a row to leave out, by line or name; repeatable" },
  "keep-row": { ...TEXT, describe: "Matrix: a row of cells, however it looks; repeatable" },
  "vertex-column": { ...TEXT, describe: "Table: the column of the things to choose" },
  "edge-column": { ...TEXT, describe: "Table: the column of the things to cover" },
  "value-column": { ...TEXT, describe: "Table: the column whose value says whether a row's pair covers" },
  "weight-column": { ...TEXT, describe: "Table: the column of the costs" },
  "demand-column": { ...TEXT, describe: "Table: the column of the demands" },
  "edge-value-column": { ...TEXT, describe: "Table: the column of what each edge is worth, for --cover and --budget" },
  "at-most": { ...NUMBER, describe: "A value of at most this covers" },
  "at-least": { ...NUMBER, describe: "A value of at least this covers" },
  above: { ...NUMBER, describe: "A value above this covers" },
  below: { ...NUMBER, describe: "A value below this covers" },
  split: { ...TEXT, describe: "Table: the character between several names in a cell" },
  stronger: { choices: DIRECTIONS, describe: "Drug screen: which values are the stronger effect" },
  "skip-censored": { type: "boolean", describe: "NCI screen: a value at the highest dose tested is no effect" },
  "all-stops": { type: "boolean", describe: "GTFS: count stops where nobody may board or alight" },
  problem: { choices: PROBLEMS, describe: "What to solve on a graph or a table; distinguish tells its rows apart" },
  branches: { type: "boolean", describe: "lcov: cover each branch too" },
  "skip-uncoverable": { type: "boolean", describe: "Leave out, and name, the edges whose demand cannot be met" },
  "edge-weights-as-demands": { type: "boolean", describe: "hMETIS: read edge weights as demands" },
  ...THRESHOLD_OPTIONS,
} as const satisfies Record<string, Options>;

export const DEVICE_OPTION = {
  device: { type: "string", requiresArg: true, describe: "OpenCL device, by index, kind or name (default: a GPU)" },
} as const;

const TIME_LIMIT = {
  "time-limit": { ...NUMBER, describe: "Stop after this many seconds, with the best so far" },
} as const;

export const REDUCE_OPTIONS = {
  rules: {
    type: "string",
    requiresArg: true,
    describe: `Some of ${RULE_NAMES.join(",")}, or none (default: the fastest)`,
  },
  engine: { choices: ENGINE_NAMES, describe: "What runs SE, DP and MD (default: auto)" },
  ...DEVICE_OPTION,
  ...TIME_LIMIT,
} as const satisfies Record<string, Options>;

export const SEARCH_OPTIONS = {
  ...TIME_LIMIT,
  threads: { ...NUMBER, describe: "Threads for hard parts (default: all cores)" },
  seed: { ...NUMBER, describe: "Of every random choice (default: 1)" },
  start: { ...TEXT, describe: "A solution file to begin from; it is mended if need be" },
} as const satisfies Record<string, Options>;

/** These may be given several times, and are then lists. */
export const PIN_OPTIONS = {
  require: { ...TEXT, describe: "A vertex that must be chosen, or @FILE with one a line; repeatable" },
  forbid: { ...TEXT, describe: "A vertex that must not be chosen, or @FILE; repeatable" },
} as const satisfies Record<string, Options>;

export const STUDY_OPTIONS = {
  out: { type: "string", requiresArg: true, describe: "The results folder (default: results/NAME)" },
  quick: { type: "boolean", describe: "Run the study's small version" },
  alphas: { type: "string", requiresArg: true, describe: "Other alphas, such as 1,5,10-20" },
  configs: { type: "string", requiresArg: true, describe: "Only these configs, such as none,md+dp" },
  groups: { type: "string", requiresArg: true, describe: "Only these groups of instances, such as formula,cover" },
  baseline: { type: "string", requiresArg: true, describe: "The config that the ratio figure compares with" },
  data: {
    type: "string",
    requiresArg: true,
    describe: "Replaces the instances: a file, a folder of them, or a folder with a reference.tsv",
  },
  reference: {
    type: "string",
    requiresArg: true,
    describe: "A table of reference values, whose rows replace the instances",
  },
  solver: { choices: ["highs", "cbc"], describe: "The solver of the paper's configs" },
  ...DEVICE_OPTION,
  repetitions: { type: "number", requiresArg: true, describe: "How often to repeat each run" },
  "time-limit": { type: "number", requiresArg: true, describe: "Seconds for each run" },
  "memory-limit": { type: "number", requiresArg: true, describe: "Megabytes for each run" },
  jobs: { type: "number", requiresArg: true, describe: "Runs at a time; more than 1 disturbs the times" },
  "dry-run": { type: "boolean", describe: "List the runs and do nothing" },
  "tables-only": { type: "boolean", describe: "Write no figures and no report; `plot` adds them later" },
  "retry-failed": { type: "boolean", describe: "Repeat the runs that did not finish" },
  shard: { type: "string", requiresArg: true, describe: "Do only part i of n, as i/n" },
  executor: { choices: ["local", "slurm"], describe: "Where the runs execute (default: local)" },
  partition: { type: "string", requiresArg: true, describe: "Slurm: the partition" },
  time: { type: "string", requiresArg: true, describe: "Slurm: the time for each array task, such as 2:00:00" },
  mem: { type: "string", alias: "memory", requiresArg: true, describe: "Slurm: the memory for each task, such as 8G" },
  gres: { type: "string", requiresArg: true, describe: "Slurm: generic resources, such as gpu:1" },
} as const satisfies Record<string, Options>;

export type StudyFlags = InferredOptionTypes<typeof STUDY_OPTIONS>;
