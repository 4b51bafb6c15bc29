// What the page asks or says when a file cannot be read as it stands.

import { type ReadOptions, THRESHOLDS } from "../../formats/options.js";
import { isText } from "../../formats/records/cells.js";
import { OPTIONS } from "../../options/table.js";
import { InputError, messageOf } from "../../support/errors.js";
import type { TablePreview } from "./preview.js";
import type { Query, ReadState } from "./protocol.js";
import { COLUMN_TITLES, SETTINGS, type SettingName, THRESHOLD_TITLE } from "./settings.js";
import { asSentence, inPlainWords, sentenceOf } from "./wording.js";

function queryOf({ reason, remedies }: InputError): Query {
  const replies = remedies
    .filter(({ options }) => Object.keys(options).length > 0)
    .map(({ options, purpose }) => {
      const reply = purpose.replace(/^(if|to) /, "");
      return {
        options,
        text: asSentence(options.stronger ? `${options.stronger} values, ${reply}` : reply).slice(0, -1),
      };
    });
  return { text: `${asSentence(reason)} Which is meant?`, replies };
}

function layoutQuery({ columns, rows }: TablePreview): Query {
  const [vertexColumn, edgeColumn] = columns.map(({ reference }) => reference);
  const isLong = columns.length > 2 && rows.some(({ cells }) => isText(cells[1]));
  const screen = isLong ? { vertexColumn, edgeColumn, valueColumn: columns.at(-1)?.reference } : {};
  return {
    text: "How is this table laid out?",
    replies: [
      { text: "A grid, with a value for each row and column", options: { format: "matrix" } },
      { text: "Each row links two things", options: { vertexColumn, edgeColumn } },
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

/** A query without replies is answered in the controls. */
export function troubleOf(
  error: unknown,
  file: string,
  options: ReadOptions,
  table: TablePreview | undefined,
): ReadState {
  if (!(error instanceof InputError)) return { fault: asSentence(messageOf(error)) };
  if (error.code === "doubt") return { queries: [queryOf(error)] };
  const prompt = (text: string): ReadState => ({ queries: [{ text, replies: [] }] });
  if (error.code === "needs-threshold")
    return prompt(
      `${sentenceOf(file, { ...error, remedies: [] })} Say which values cover, under “${THRESHOLD_TITLE}”.`,
    );
  if (error.code === "needs-radius")
    return prompt(`These are places with coordinates. Say how far, under “${SETTINGS.radius.title}”.`);
  const fault = sentenceOf(file, error);
  if (table === undefined || table.format !== undefined || table.columns.length < 2) return { fault };
  const unnamed = (["vertexColumn", "edgeColumn"] as const).filter((side) => options[side] === undefined);
  if (unnamed.length === 1) return prompt(`Now mark one column as “${COLUMN_TITLES[unnamed[0]]}”.`);
  if (unnamed.length === 0 || options.format !== undefined) return { fault };
  // The readers' advice on flags says no more than the question does.
  return { queries: [layoutQuery(table)], fault: error.code === "unknown-layout" ? undefined : fault };
}
