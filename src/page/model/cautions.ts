// What the command leaves to its manual, and the page says outright.

import { type ReadOptions, type ReadResult, THRESHOLDS } from "../../formats/options.js";
import type { TablePreview } from "./preview.js";
import { DIRECTION_REPLIES, type Query } from "./queries.js";

function assumedDirection({ settled }: ReadResult, options: ReadOptions, table: TablePreview): Query[] {
  const isAssumed =
    table.rowsAre &&
    settled?.stronger &&
    options.stronger === undefined &&
    THRESHOLDS.every((name) => options[name] === undefined);
  return isAssumed
    ? [
        {
          text: `A ${settled.stronger} value is taken for the stronger effect. Is that right?`,
          replies: DIRECTION_REPLIES,
        },
      ]
    : [];
}

export function cautionsOf(read: ReadResult, options: ReadOptions, table: TablePreview | undefined): Query[] {
  return table ? assumedDirection(read, options, table) : [];
}
