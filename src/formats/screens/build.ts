import { inputErrorAt } from "../../support/errors.js";
import { plural } from "../../support/words.js";
import { type Content, type ReadOptions, warn } from "../options.js";
import { isMissing, unguarded } from "../records/cells.js";
import type { Fields } from "../records/fields.js";
import { NumberReader } from "../records/numbers.js";
import type { Table } from "../records/table.js";
import { amountReader, forEachPairRow } from "../tables/build-long.js";
import { walkWide } from "../tables/build-wide.js";
import type { Reading, Role } from "../tables/reading.js";
import { Screen } from "./screen.js";
import { contentOf } from "./thresholds.js";

/** NCI rounds its values to about this. */
const DOSE_TOLERANCE = 1e-4;

export async function buildScreen(
  table: Table,
  reading: Reading,
  options: ReadOptions,
  met: Map<number, Role>,
): Promise<Content> {
  const { header, columns } = reading;
  if (options.skipCensored && !columns.includes("dose"))
    throw inputErrorAt(table.name, header.line, "--skip-censored needs NCI's column of the highest dose tested");
  const screen = new Screen(table.name);
  const sign = reading.stronger === "lower" ? -1 : 1;
  if (reading.rowsAre) await readWide(table, reading, options, met, screen, sign);
  else await readLong(table, reading, options, screen, sign);
  const title = header.cells[columns.indexOf("value")];
  return contentOf({ screen, sign, title: title ? JSON.stringify(title) : "the value" }, options);
}

/** Numbers the compound or the cell line in this column, and notes a compound's other name. */
function nameReader(
  table: Table,
  { columns }: Reading,
  role: Role,
  screen: Screen,
  isCompound: boolean,
): (row: Fields) => number {
  const [column, aliasAt] = [columns.indexOf(role), isCompound ? columns.indexOf("alias") : -1];
  const names = isCompound ? screen.compounds : screen.cellLines;
  const indexOf = (row: Fields): number => {
    if (column < 0) return names.indexOf(`${names.names.length + 1}`);
    if (row.lengthOf(column) > 4 && row.isOrdinaryName(column)) return names.indexOfCell(row, column);
    const name = row.text(column);
    if (isMissing(name))
      throw inputErrorAt(table.name, row.line, `the row names no ${isCompound ? "compound" : "cell line"}`);
    return names.indexOf(isCompound ? unguarded(name) : name);
  };
  return (row) => {
    const index = indexOf(row);
    if (aliasAt >= 0 && !isMissing(row.text(aliasAt))) screen.drugNames.set(index, row.text(aliasAt));
    return index;
  };
}

/** A row for each measurement, as in NCI's, GDSC's and PRISM's own files. */
async function readLong(
  table: Table,
  reading: Reading,
  options: ReadOptions,
  screen: Screen,
  sign: number,
): Promise<void> {
  const { header, columns } = reading;
  const [lineAt, effectAt, unitAt, doseAt] = (["edge", "value", "unit", "dose"] as const).map((role) =>
    columns.indexOf(role),
  );
  const numbers = new NumberReader(table, options);
  const [compoundOf, lineOf] = [
    nameReader(table, reading, "vertex", screen, true),
    nameReader(table, reading, "edge", screen, false),
  ];
  const readAmounts = amountReader(table, reading, numbers, screen.amounts, {
    vertices: screen.compounds,
    edges: screen.cellLines,
  });
  const [compound, cellLine] = [0, 1].map(() => ({ indices: [0], count: 1 }));
  const toDose = reading.strongerByTitle === "lower" ? 1 : -1;
  let [otherUnits, unnamed] = [0, 0];
  await forEachPairRow(table, reading, false, (row) => {
    if (unitAt >= 0 && row.text(unitAt) !== "M" && row.text(unitAt) !== "m") return void otherUnits++;
    const value = numbers.measurement(row, effectAt, header.cells[effectAt]);
    if (Number.isNaN(value)) return;
    // PRISM has such rows, for lines that failed their check.
    if (row.lengthOf(lineAt) === 2 && row.text(lineAt) === "NA") return void unnamed++;
    const isCensored = doseAt >= 0 && toDose * value >= numbers.guess(row, doseAt) - DOSE_TOLERANCE;
    cellLine.indices[0] = lineOf(row);
    compound.indices[0] = compoundOf(row);
    screen.add(compound.indices[0], cellLine.indices[0], sign * value, isCensored);
    readAmounts(row, compound, cellLine);
  });
  numbers.conclude();
  if (otherUnits > 0)
    warn(
      options,
      table.name,
      "left-out",
      `${plural(otherUnits, "row")} whose unit is not M (molar) ${otherUnits === 1 ? "is" : "are"} left out`,
    );
  if (unnamed > 0)
    warn(
      options,
      table.name,
      "left-out",
      `${plural(unnamed, "row")} whose cell line is NA ${unnamed === 1 ? "is" : "are"} left out`,
    );
}

/** A row for each compound and a column for each cell line, as in CellMiner, or the other way round. */
async function readWide(
  table: Table,
  reading: Reading,
  options: ReadOptions,
  met: Map<number, Role>,
  screen: Screen,
  sign: number,
): Promise<void> {
  const isTurned = reading.rowsAre === "edges";
  const indexOfRow = nameReader(table, reading, "name", screen, !isTurned);
  const { lines } = await walkWide(table, reading, options, met, {
    amounts: screen.amounts,
    cells: "measurements",
    addColumn: (title) => (isTurned ? screen.compounds.indexOf(unguarded(title)) : screen.cellLines.indexOf(title)),
    addRow(_, values, across, row) {
      if (values.every(Number.isNaN) && reading.columns.includes("name")) return -1;
      const index = indexOfRow(row);
      for (let at = 0; at < values.length; at++)
        if (!Number.isNaN(values[at]))
          screen.add(isTurned ? across[at] : index, isTurned ? index : across[at], sign * values[at]);
      return index;
    },
  });
  lines.judge();
}
