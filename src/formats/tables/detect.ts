import { type FormatName, type Reading, type ReadOptions, warn } from "../options.js";
import type { Screen } from "../screen.js";
import { findLongHeader, readLong } from "./long.js";
import { readMatrix } from "./matrix.js";
import { findMatrixLayout, withNamesFirst } from "./matrix-layout.js";
import { findLongScreenHeader, findWideScreenHeader, readLongScreen, readWideScreen } from "./screen-layouts.js";
import type { SampledTable } from "./table.js";

/** A few stray cells still make it a matrix, so that the error can name them. */
const MIN_BINARY_SHARE = 0.75;

type Reader = () => Promise<Reading>;

/** Reads the first table whose layout it knows, or returns undefined. */
export async function readTable(tables: readonly SampledTable[], options: ReadOptions): Promise<Reading | undefined> {
  const named = (["long", "matrix", "screen"] as const).find((format) => format === options.format);
  for (const table of tables) {
    const reader = chooseReader(table, named, options);
    if (reader) return reader();
  }
  return undefined;
}

function chooseReader(table: SampledTable, named: FormatName | undefined, options: ReadOptions): Reader | undefined {
  const allows = (format: FormatName): boolean => named === undefined || named === format;
  const fromScreen = (screen: Screen): Reading => {
    if (screen.isStandardised()) {
      warn(
        options,
        table.name,
        "the values are already standardised per compound, so the threshold no longer picks potent compounds; use the raw data",
      );
    }
    return { format: "screen", instance: screen.toInstance(options) };
  };
  const long = allows("long") && findLongHeader(table);
  if (long) return async () => ({ format: "long", instance: await readLong(table, long, options) });
  const longScreen = allows("screen") && findLongScreenHeader(table);
  if (longScreen) return async () => fromScreen(await readLongScreen(table, longScreen, options));
  const matrix = withNamesFirst(table);
  const layout = findMatrixLayout(matrix);
  const mayBeList = table.delimiter === " " || (table.delimiter === "\t" && !/\.(tsv|csv)\b/i.test(table.name));
  const screenHeader = findWideScreenHeader(table);
  const isMatrix =
    layout && layout.binaryShare >= (screenHeader ? 1 : MIN_BINARY_SHARE) && (!mayBeList || layout.isNoList);
  if (layout && (named === "matrix" || (allows("matrix") && isMatrix))) {
    return async () => ({ format: "matrix", instance: await readMatrix(matrix, layout, options) });
  }
  const unnamedHeader = named === "screen" && layout && layout.header.line > 0 ? layout.header : undefined;
  const wide = allows("screen") && (table.delimiter !== " " || named) && (screenHeader ?? unnamedHeader);
  return wide ? async () => fromScreen(await readWideScreen(table, wide, options)) : undefined;
}
