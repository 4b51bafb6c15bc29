// What the page asks or says when a file cannot be read as it stands.

import { type ReadOptions, THRESHOLDS } from "../../formats/options.js";
import { isNumber, isText } from "../../formats/records/cells.js";
import { FILE_OPTIONS, ownOptions, parseEntry } from "../../options/second-files.js";
import { OPTIONS } from "../../options/table.js";
import { InputError, messageOf } from "../../support/errors.js";
import type { Notice } from "../../support/notices.js";
import { AIMS } from "./aim.js";
import type { TablePreview } from "./preview.js";
import { AXES, COLUMN_TITLES, type ColumnOption, SETTINGS, type SettingName, THRESHOLD_TITLE } from "./settings.js";
import { asSentence, inPlainWords, sentenceOf } from "./wording.js";

/** Something that the file does not tell. Each reply is the options that it adds. */
export interface Query {
  readonly text: string;
  readonly replies: readonly { readonly text: string; readonly options: ReadOptions }[];
}

export interface Trouble {
  readonly queries?: readonly Query[];
  readonly fault?: string;
}

export const DIRECTION_REPLIES: Query["replies"] = [
  { text: "Lower values are stronger, as for IC50 and viability", options: { stronger: "lower" } },
  { text: "Higher values are stronger, as for their negative logarithms", options: { stronger: "higher" } },
];

/** A button for each remedy that has options. Its purpose, such as "to leave it out", becomes a sentence of its own. */
export function repliesOf({ remedies }: Pick<Notice<string>, "remedies">): Query["replies"] {
  if (remedies.some(({ options }) => options.stronger)) return DIRECTION_REPLIES;
  return remedies
    .filter(({ options }) => Object.keys(options).length > 0)
    .map(({ options, purpose }) => {
      const subject = remedies.some((other) => other.purpose === purpose && other.options !== options);
      const values = options.for
        ? [options.for as string[]].flat().map((entry) => parseEntry(entry).value)
        : Object.values(options).flat();
      return {
        options,
        text: `${asSentence(purpose.slice("if ".length)).slice(0, -1)}${subject ? ` (${values.join(", ")})` : ""}`,
      };
    });
}

export function queryOf(file: string, notice: Omit<Notice<string>, "message">): Query {
  const replies = repliesOf(notice);
  return { text: `${sentenceOf(file, notice)}${replies.length > 1 ? " Which of these is right?" : ""}`, replies };
}

/** A screen that the user had to point out has no title that tells its direction, so no guess is made. */
export function directionQuery(options: ReadOptions, table: TablePreview | undefined): Query | undefined {
  const isOpen = [options.stronger, ...THRESHOLDS.map((name) => options[name])].every((given) => given === undefined);
  return options.format === "screen" && table?.rowsAre && isOpen
    ? {
        text: `Which values are the stronger effect? Or type a limit under “${THRESHOLD_TITLE}”.`,
        replies: DIRECTION_REPLIES,
      }
    : undefined;
}

function layoutQuery({ columns, rows }: TablePreview): Query {
  const [vertexColumn, edgeColumn] = columns.map(({ reference }) => reference);
  const isLong = columns.length > 2 && rows.some(({ cells }) => isText(cells[1]));
  const screen = isLong ? { vertexColumn, edgeColumn, valueColumn: columns.at(-1)?.reference } : {};
  const numeric = columns.filter(
    (_, at) => rows.some(({ cells }) => isNumber(cells[at])) && !rows.some(({ cells }) => isText(cells[at])),
  );
  const valueColumn = numeric.find(({ index }) => index > 1)?.reference;
  const [latColumn, lonColumn] = numeric
    .slice(numeric[0]?.index === 0 && numeric.length > 2 ? 1 : 0)
    .map(({ reference }) => reference);
  return {
    text: "How is this table laid out?",
    replies: [
      { text: "A grid, with a value for each row and column", options: { format: "matrix" } },
      { text: "Each row links two things", options: { vertexColumn, edgeColumn } },
      ...(valueColumn
        ? [
            {
              text: `Each row is a pair, and “${valueColumn}” decides`,
              options: { vertexColumn, edgeColumn, valueColumn },
            },
          ]
        : []),
      ...(lonColumn
        ? [
            {
              text: `Each row is a place, with the latitude “${latColumn}” and the longitude “${lonColumn}”`,
              options: { latColumn, lonColumn },
            },
          ]
        : []),
      {
        text: `A drug screen, with a row for each ${isLong ? "measurement" : "compound"}`,
        options: { format: "screen", ...screen },
      },
      { text: "Traits that should tell the rows apart", options: { problem: "distinguish" } },
      { text: "Each line lists what can cover one need", options: { format: "list" } },
    ],
  };
}

/** Of what was typed into a control. */
export function typingFault(options: ReadOptions): string | undefined {
  if (THRESHOLDS.some((name) => Number.isNaN(options[name])))
    return `“${THRESHOLD_TITLE}” takes a plain number, with no unit and no thousands mark.`;
  const wrong = (Object.keys(SETTINGS) as SettingName[]).find(
    (name) => options[name] !== undefined && !OPTIONS[name].kind.accepts(options[name]),
  );
  return wrong && inPlainWords(`“${SETTINGS[wrong].title}” takes ${OPTIONS[wrong].kind.expects}.`);
}

/** The coordinate that is yet to be marked, in the main file or in a second one. */
function unpairedAxis(options: ReadOptions): ColumnOption | undefined {
  const all = [options, ...FILE_OPTIONS.map((which) => ownOptions(options.for, which))];
  return all.flatMap((own) => AXES.filter((axis, at) => own[axis] === undefined && own[AXES[at ^ 1]] !== undefined))[0];
}

/** A query without replies is answered in the controls. */
export function troubleOf(
  error: unknown,
  file: string,
  options: ReadOptions,
  table: TablePreview | undefined,
): Trouble {
  if (!(error instanceof InputError)) return { fault: asSentence(messageOf(error)) };
  if (error.code === "doubt") return { queries: [queryOf(file, { ...error, line: undefined })] };
  const prompt = (text: string): Trouble => ({ queries: [{ text, replies: [] }] });
  const lacking = unpairedAxis(options);
  if (lacking) return prompt(`Now mark one column as “${COLUMN_TITLES[lacking]}”.`);
  if (error.code === "needs-threshold")
    return prompt(
      `${sentenceOf(file, { ...error, remedies: [] })} Say which values cover, under “${THRESHOLD_TITLE}”.`,
    );
  if (error.code === "needs-radius")
    return prompt(
      `These are places with coordinates. Say how far, under “${SETTINGS.radius.title}”, or set the aim to “${AIMS.reach.title}”.`,
    );
  const [fault, replies] = [sentenceOf(file, error), repliesOf(error)];
  const waysOut = replies.length > 0 ? [{ text: "You can mend the file, or go on in this way:", replies }] : undefined;
  if (
    table === undefined ||
    !(error.file ?? file).startsWith(file) ||
    table.format !== undefined ||
    table.columns.length < 2
  )
    return { fault, queries: waysOut };
  const unnamed = (["vertexColumn", "edgeColumn"] as const).filter((side) => options[side] === undefined);
  if (unnamed.length === 1) return prompt(`Now mark one column as “${COLUMN_TITLES[unnamed[0]]}”.`);
  if (unnamed.length === 0 || options.format !== undefined) return { fault, queries: waysOut };
  // The readers' advice on flags says no more than the question does.
  return { queries: [layoutQuery(table)], fault: error.code === "unknown-layout" ? undefined : fault };
}
