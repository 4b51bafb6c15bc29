// The reading options under the names that the page gives them.
import type { ReadOptions } from "../../formats/options.js";
import type { FileOption } from "../../options/second-files.js";

/** What kind of control it is, and which values it offers, the table of options says. */
export interface Setting {
  readonly title: string;
  /** For each of its choices, in their order. Default: the choices themselves. */
  readonly choiceTitles?: readonly string[];
  readonly hint?: string;
}

export const SETTINGS = {
  alpha: { title: "Times to cover each", hint: "as in the file" },
  problem: {
    title: "Kind of question",
    choiceTitles: ["Rows and columns are the same things", "Cover each link", "Tell the rows apart"],
  },
  radius: { title: "A site reaches", hint: "20km, or 10km, 20km" },
  z: { title: "Standard deviations from the mean", hint: "2" },
  stronger: { title: "A stronger effect is", choiceTitles: ["a lower value", "a higher value"] },
  scope: { title: "The mean runs over", choiceTitles: ["all values", "each cell line", "each compound"] },
  skipCensored: { title: "The highest dose is no effect" },
  copies: { title: "Times each may be chosen", hint: "2, or any" },
  defaultWeight: { title: "Cost of any that the second file lacks", hint: "a number" },
  unitWeights: { title: "Ignore the costs" },
  skipUncoverable: { title: "Leave out what cannot be covered" },
  format: { title: "File format" },
  delimiter: { title: "Between the cells", hint: "tab, space, ;" },
  split: { title: "Between names in a cell", hint: "a character" },
  missing: { title: "A cell that stands for no value", hint: "-1" },
  decimal: { title: "Decimals follow", choiceTitles: ["a point", "a comma"] },
  filled: { title: "Any cell that is not empty covers" },
  encoding: { title: "Text encoding", hint: "windows-1250" },
  branches: { title: "Cover branches too" },
  allStops: { title: "Count stops without boarding" },
  edgeWeightsAsDemands: { title: "A line's first number says how often to cover it" },
} as const satisfies { [Name in keyof ReadOptions]?: Setting };
export type SettingName = keyof typeof SETTINGS;

/** What the list above a column offers, by the option that says it. */
export const COLUMN_TITLES = {
  vertexColumn: "To choose",
  edgeColumn: "To cover",
  valueColumn: "Decides",
  nameColumn: "Names",
  keepColumn: "Values",
  weightColumn: "Cost",
  demandColumn: "Times needed",
  edgeValueColumn: "Worth",
  latColumn: "Latitude",
  lonColumn: "Longitude",
  xColumn: "x",
  yColumn: "y",
  skipColumn: "Not used",
} as const satisfies { [Name in keyof ReadOptions]?: string };
export type ColumnOption = keyof typeof COLUMN_TITLES;

/** In pairs. */
export const AXES: readonly ColumnOption[] = ["latColumn", "lonColumn", "xColumn", "yColumn"];

export const THRESHOLD_TITLE = "A value covers if it is";

/** What a second file can hold, by the option that names it. */
export const FILE_TITLES = {
  sites: "Sites to choose from",
  existing: "What exists already",
  weights: "Costs",
  edgeValues: "Populations, or other worth",
  demands: "Times each is needed",
} as const satisfies Record<FileOption, string>;
