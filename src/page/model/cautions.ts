// What the command leaves to its manual, and the page says outright.

import { type ReadOptions, type ReadResult, THRESHOLDS } from "../../formats/options.js";
import { edgeName } from "../../instance/instance.js";
import { plural, someOf } from "../../support/words.js";
import type { TablePreview } from "./preview.js";
import { DIRECTION_REPLIES, type Query } from "./queries.js";

function loweredDemands({ instance }: ReadResult, { alpha = 1 }: ReadOptions): Query[] {
  if (alpha === 1 || instance.traits) return [];
  const short = [...instance.demands.keys()].filter(
    (edge) => instance.demands[edge] > 0 && instance.demands[edge] < alpha,
  );
  const names = someOf(
    short.map((edge) => edgeName(instance, edge)),
    8,
  );
  return short.length === 0
    ? []
    : [
        {
          text: `${plural(short.length, "need has", "needs have")} fewer than ${alpha} candidates, and can only get all that there are: ${names}.`,
          replies: [],
        },
      ];
}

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
  return [...loweredDemands(read, options), ...(table ? assumedDirection(read, options, table) : [])];
}
