// What the command leaves to its manual, and the page says outright.
import { type ReadOptions, type ReadResult, THRESHOLDS } from "../../formats/options.js";
import { isNumber, numberIn } from "../../formats/records/cells.js";
import { edgeName } from "../../instance/instance.js";
import { plural, someOf } from "../../support/words.js";
import type { TablePreview } from "./preview.js";
import { COLUMN_TITLES, SETTINGS } from "./settings.js";

function loweredDemands({ instance }: ReadResult, { alpha = 1 }: ReadOptions): string[] {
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
        `${plural(short.length, "need has", "needs have")} fewer than ${alpha} candidates, and can only get all that there are: ${names}.`,
      ];
}

function assumedDirection({ settled }: ReadResult, options: ReadOptions, table: TablePreview): string[] {
  const isAssumed =
    table.rowsAre &&
    settled?.stronger &&
    options.stronger === undefined &&
    THRESHOLDS.every((name) => options[name] === undefined);
  return isAssumed
    ? [
        `A ${settled.stronger} value is taken for the stronger effect. If these are IC50 values or viabilities, check “${SETTINGS.stronger.title}”.`,
      ]
    : [];
}

function unusedZeros({ format, columns, rows }: TablePreview): string[] {
  if (format !== "long" || columns.some(({ role }) => role === "value")) return [];
  return columns
    .filter(
      ({ role }, at) => role === "skip" && rows.some(({ cells }) => isNumber(cells[at]) && numberIn(cells[at]) === 0),
    )
    .map(
      ({ title, index }) =>
        `Every row covers, even where “${title || index + 1}” is 0. If that column says which rows do, mark it as “${COLUMN_TITLES.valueColumn}”.`,
    );
}

export function cautionsOf(read: ReadResult, options: ReadOptions, table: TablePreview | undefined): string[] {
  return [
    ...loweredDemands(read, options),
    ...(table ? [...assumedDirection(read, options, table), ...unusedZeros(table)] : []),
  ];
}
