import type { FormatName } from "../../options/choices.js";
import { holdsTable, type Input } from "../input/input.js";
import { type Content, TABLE_OPTIONS } from "../options.js";
import { tablesOf } from "../records/sources.js";
import { refusalOf } from "./proposal.js";
import { propose } from "./propose.js";
import { optionsOf, type Role } from "./reading.js";
import { asOneKind, warnOfOneKind } from "./same-kind.js";
import { refuseFaults, warnOfHiddenSheet } from "./sheet-faults.js";
import { refuseUnknownTable } from "./unknown.js";
import { unusedClauses } from "./unused.js";

/** With a flag that only a table takes, it refuses any other file. */
export async function isTableOf(format: FormatName, input: Input): Promise<boolean> {
  const isTold = TABLE_OPTIONS.some((option) => input.options[option] !== undefined);
  const proposal = await propose(input);
  if (proposal === undefined && (isTold || holdsTable(input))) await refuseUnknownTable(input);
  return proposal?.reading.format === format;
}

export async function readTable(input: Input): Promise<Content> {
  const { options } = input;
  const { table, reading, doubts, warnings = [] } = (await propose(input)) ?? (await refuseUnknownTable(input));
  refuseFaults(table, reading, options);
  if (doubts.length > 0) throw refusalOf(table, reading.header, doubts);
  for (const warning of warnings) options.warnings?.add(warning.code, warning.reason, warning);
  const met = new Map<number, Role>();
  const build =
    reading.format === "screen"
      ? (await import("../screens/build.js")).buildScreen
      : reading.format === "long"
        ? (await import("./build-long.js")).buildLong
        : (await import("./build-wide.js")).buildMatrix;
  const built = await build(table, reading, options, met);
  const notes = [...(built.meaning.notes ?? []), ...unusedClauses(table, reading, options)];
  const content = { ...built, meaning: { ...built.meaning, notes }, sheet: table.sheet };
  warnOfHiddenSheet(await tablesOf(input), table, options);
  const settled = optionsOf(table, reading, met);
  if (options.problem) return { ...content, ...asOneKind(table, reading, content, options.problem), settled };
  warnOfOneKind(table, reading, content.instance, options);
  return { ...content, settled };
}
