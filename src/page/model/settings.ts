// The reading options under the names that the page gives them.
import { DIRECTIONS, FORMAT_NAMES, PROBLEMS, type ReadOptions, SCOPES } from "../../formats/options.js";

export interface Setting {
  readonly title: string;
  readonly kind: "number" | "text" | "switch" | "choice";
  /** Each value with its title. */
  readonly choices?: readonly (readonly [string, string])[];
  readonly hint?: string;
}

const choice = (title: string, values: readonly string[], titles: readonly string[] = values): Setting => ({
  title,
  kind: "choice",
  choices: values.map((value, at) => [value, titles[at]]),
});

export const SETTINGS = {
  alpha: { title: "Times to cover each", kind: "number", hint: "as in the file" },
  problem: choice("Kind of question", PROBLEMS, [
    "Rows and columns are the same things",
    "Cover each link",
    "Tell the rows apart",
  ]),
  z: { title: "Standard deviations from the mean", kind: "number", hint: "2" },
  stronger: choice("A stronger effect is", DIRECTIONS, ["a lower value", "a higher value"]),
  scope: choice("The mean runs over", SCOPES, ["all values", "each cell line", "each compound"]),
  skipCensored: { title: "The highest dose is no effect", kind: "switch" },
  copies: { title: "Times each may be chosen", kind: "text", hint: "2, or any" },
  unitWeights: { title: "Ignore the costs", kind: "switch" },
  skipUncoverable: { title: "Leave out what cannot be covered", kind: "switch" },
  format: choice("File format", FORMAT_NAMES),
  delimiter: { title: "Between the cells", kind: "text", hint: "tab, space, ;" },
  split: { title: "Between names in a cell", kind: "text", hint: "a character" },
  encoding: { title: "Text encoding", kind: "text", hint: "windows-1250" },
  branches: { title: "Cover branches too", kind: "switch" },
  allStops: { title: "Count stops without boarding", kind: "switch" },
  edgeWeightsAsDemands: { title: "A line's first number says how often to cover it", kind: "switch" },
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
  skipColumn: "Not used",
} as const satisfies { [Name in keyof ReadOptions]?: string };
export type ColumnOption = keyof typeof COLUMN_TITLES;

export const THRESHOLD_TITLE = "A value covers if it is";
