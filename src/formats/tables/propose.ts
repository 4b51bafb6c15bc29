// From a sample and the flags to a reading and its doubts.

import type { FormatName } from "../../options/choices.js";
import { Warnings } from "../../support/warnings.js";
import type { Input } from "../input/input.js";
import type { ReadOptions } from "../options.js";
import { isComment } from "../records/rows.js";
import { tablesOf } from "../records/sources.js";
import type { Table } from "../records/table.js";
import { usualWidth } from "../records/table.js";
import { withPlainSample } from "../records/typed.js";
import { proposeLongScreen, proposeWideScreen } from "../screens/propose.js";
import { thresholdOf } from "../threshold.js";
import { listOf, type Proposal } from "./proposal.js";
import { proposeLong } from "./propose-long.js";
import { proposeMatrix } from "./propose-matrix.js";
import { proposeTraits } from "./propose-traits.js";
import { refuseLookalike } from "./unknown.js";

function proposeFor(whole: Table, options: ReadOptions): Proposal | undefined {
  const skipped = listOf(options.skipRow);
  const table = { ...whole, sample: whole.sample.filter(({ line }) => !skipped.includes(`${line}`)) };
  if (table.sample.length === 0) return undefined;
  if (options.problem === "distinguish" || options.format === "traits")
    return { ...proposeTraits(table, options), table };
  const namesPairs = (options.vertexColumn ?? options.edgeColumn ?? options.valueColumn) !== undefined;
  const saysScreen =
    (options.z ?? options.scope ?? options.stronger) !== undefined && (namesPairs || options.nameColumn !== undefined);
  const named =
    (["long", "matrix", "screen"] as const).find((format) => format === options.format) ??
    (saysScreen ? "screen" : undefined);
  const allows = (format: FormatName): boolean =>
    (named ?? format) === format && !(format === "screen" && options.problem);
  if (options.nameColumn === undefined || (options.nameColumn === "none" && namesPairs)) {
    // Named columns of a known screen still make a screen, unless a threshold stands in for its statistics.
    const mayBeKnown = options.valueColumn !== undefined && thresholdOf(options) === undefined;
    const screen = (mustKnow: boolean) => (allows("screen") ? proposeLongScreen(table, options, mustKnow) : undefined);
    const long = (mayBeKnown && screen(true)) || (allows("long") && proposeLong(table, options)) || screen(false);
    if (long || namesPairs) return long;
  }
  refuseLookalike(table, options);
  const plain = withPlainSample(table);
  const uncommented = {
    ...plain,
    sample: plain.sample.filter(({ cells }) => !isComment(cells, usualWidth(table.sample))),
  };
  const screen = allows("screen") ? proposeWideScreen(plain, options, named === "screen") : undefined;
  const isMatrix = named === "matrix" || options.filled || (options.nameColumn !== undefined && !screen);
  const matrix =
    allows("matrix") &&
    uncommented.sample.length > 0 &&
    proposeMatrix(uncommented, options, isMatrix, screen !== undefined);
  return matrix || screen?.();
}

async function firstProposal(input: Input): Promise<Proposal | undefined> {
  for (const table of await tablesOf(input)) {
    // Only the warnings of the reading that is taken count.
    const warnings = new Warnings();
    const proposal = proposeFor(table, { ...input.options, warnings });
    if (proposal) return { ...proposal, table, warnings: warnings.list };
  }
  return undefined;
}

/** For the first sheet or delimiter under which the layout is known. */
export function propose(input: Input): Promise<Proposal | undefined> {
  return input.once(firstProposal);
}
