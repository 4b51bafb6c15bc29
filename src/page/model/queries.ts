// What the page asks or says when a file cannot be read as it stands.
import { type ReadOptions, THRESHOLDS } from "../../formats/options.js";
import { isText } from "../../formats/records/cells.js";
import { DoubtError } from "../../formats/tables/proposal.js";
import { THRESHOLD_ADVICE } from "../../formats/threshold.js";
import { messageOf } from "../../support/errors.js";
import type { TablePreview } from "./preview.js";
import type { Query, ReadState } from "./protocol.js";
import { COLUMN_TITLES, SETTINGS, THRESHOLD_TITLE } from "./settings.js";
import { asSentence, messageFor } from "./wording.js";

function queriesOf({ doubts }: DoubtError): Query[] {
  return doubts.map(({ cause, choices }) => ({
    text: `${asSentence(cause)} Which is meant?`,
    replies: choices.map(([options, when]) => {
      const reply = when.replace(/^(if|to) /, "").replace(`, and ${THRESHOLD_ADVICE}`, "");
      return {
        options,
        text: asSentence(options.stronger ? `${options.stronger} values, ${reply}` : reply).slice(0, -1),
      };
    }),
  }));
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
  const isCount = (value: unknown): boolean => value === undefined || (Number.isInteger(value) && Number(value) >= 1);
  if (THRESHOLDS.some((name) => Number.isNaN(options[name])))
    return `“${THRESHOLD_TITLE}” takes a plain number, with no unit and no thousands mark.`;
  if (Number.isNaN(options.z)) return `“${SETTINGS.z.title}” takes a number.`;
  if (!isCount(options.alpha)) return `“${SETTINGS.alpha.title}” takes a whole number, 1 or more.`;
  return options.copies === "any" || isCount(options.copies)
    ? undefined
    : `“${SETTINGS.copies.title}” takes a whole number, or the word any.`;
}

/** A query without replies is answered in the controls. */
export function troubleOf(
  error: unknown,
  file: string,
  options: ReadOptions,
  table: TablePreview | undefined,
): ReadState {
  if (error instanceof DoubtError) return { queries: queriesOf(error) };
  const message = messageOf(error);
  const prompt = (text: string): ReadState => ({ queries: [{ text, replies: [] }] });
  if (message.includes("not 0 or 1") && message.includes(THRESHOLD_ADVICE))
    return prompt(
      `${messageFor(file, message.slice(0, message.indexOf(`; ${THRESHOLD_ADVICE}`)))} Say which values cover, under “${THRESHOLD_TITLE}”.`,
    );
  const fault = messageFor(
    file,
    message.replace(/\. If it is no part of the matrix.*/s, ". Mend the cell, or mark its row or column as not used"),
  );
  if (table === undefined || table.format !== undefined || table.columns.length < 2) return { fault };
  const unnamed = (["vertexColumn", "edgeColumn"] as const).filter((side) => options[side] === undefined);
  if (unnamed.length === 1) return prompt(`Now mark one column as “${COLUMN_TITLES[unnamed[0]]}”.`);
  if (unnamed.length === 0 || options.format !== undefined) return { fault };
  // The readers' advice on flags says no more than the question does.
  return {
    queries: [layoutQuery(table)],
    fault: /no known table layout|--format list|-column/.test(message) ? undefined : fault,
  };
}
