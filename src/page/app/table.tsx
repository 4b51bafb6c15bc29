import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ReadOptions } from "../../formats/options.js";
import type { Role } from "../../formats/tables/reading.js";
import { plural } from "../../support/words.js";
import { optionOf, optionsFor, rowOptionsFor, withRole, withRowRole } from "../model/edits.js";
import type { PreviewColumn, TablePreview } from "../model/preview.js";
import { COLUMN_TITLES, type ColumnOption, FILE_TITLES } from "../model/settings.js";

/** Until the user asks for more: the first and the last few, and all that have a role of their own. */
const FIRST = { rows: 6, columns: 12 };
const LAST = 2;
/** The roles that only a reader gives. */
const FIXED_TITLES: Readonly<Record<string, string>> = {
  alias: "Other name",
  unit: "Unit",
  dose: "Highest dose",
  point: "Both coordinates",
};

interface RoleListProps {
  readonly of: string;
  readonly role: Role;
  readonly offered: readonly ColumnOption[];
  readonly titles?: Partial<Record<ColumnOption, string>>;
  readonly onPick: (option: ColumnOption) => void;
}

function RoleList({ of, role, offered, titles, onPick }: RoleListProps): JSX.Element {
  const own = optionOf(role);
  return (
    <select
      aria-label={`Role of ${of}`}
      value={own ?? ""}
      onChange={({ currentTarget }) => onPick(currentTarget.value as ColumnOption)}
    >
      {!offered.some((option) => option === own) && (
        <option value={own ?? ""}>{own ? COLUMN_TITLES[own] : FIXED_TITLES[role]}</option>
      )}
      {offered.map((option) => (
        <option key={option} value={option}>
          {titles?.[option] ?? COLUMN_TITLES[option]}
        </option>
      ))}
    </select>
  );
}

interface TableProps {
  readonly table: TablePreview;
  /** Those of its own file. */
  readonly options: ReadOptions;
  readonly onChange: (options: ReadOptions) => void;
}

export function TableView({ table, options, onChange }: TableProps): JSX.Element {
  const [showsAll, setShowsAll] = useState(false);
  const where = table.file ? ` in ${FILE_TITLES[table.file]}` : "";
  const isAtEnd = (at: number, count: number, first: number): boolean => showsAll || at < first || at >= count - LAST;
  const columns = [...table.columns.entries()].filter(
    ([at, { role }]) => isAtEnd(at, table.columns.length, FIRST.columns) || role !== (table.rowsAre ? "cells" : "skip"),
  );
  const skipped = [options.skipRow ?? []].flat().map(String);
  const rows = table.rows.filter(
    ({ line, role }, at) => isAtEnd(at, table.rows.length, FIRST.rows) || role || skipped.includes(`${line}`),
  );
  const classOf = ({ role }: PreviewColumn): string =>
    `role-${table.format === undefined && role === "skip" ? "open" : role}`;
  const hidden = table.width - columns.length;
  return (
    <>
      <div class="scroll tall">
        <table class="preview">
          <thead>
            <tr>
              <th>Line</th>
              {columns.map(([, column]) => (
                <th key={column.index} class={classOf(column)}>
                  <RoleList
                    of={`${column.title || `column ${column.index + 1}`}${where}`}
                    titles={table.file && { valueColumn: FILE_TITLES[table.file] }}
                    role={column.role}
                    offered={optionsFor(table)}
                    onPick={(option) => onChange(withRole(options, table, column, option))}
                  />
                  <div>{column.title || `(${column.index + 1})`}</div>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, at) => {
              const role = row.role === "total" || skipped.includes(`${row.line}`) ? "skip" : (row.role ?? "cells");
              const followsGap = at > 0 && table.rows.indexOf(row) - table.rows.indexOf(rows[at - 1]) > 1;
              return (
                <tr key={row.line} class={followsGap ? "gap" : undefined}>
                  <th>
                    <span class="line-number">{row.line}</span>
                    <RoleList
                      of={`line ${row.line}${where}`}
                      role={role}
                      offered={rowOptionsFor(table)}
                      titles={{ keepColumn: "Used" }}
                      onPick={(option) => onChange(withRowRole(options, table, row, option))}
                    />
                  </th>
                  {columns.map(([index, column]) => (
                    <td key={column.index} class={role === "cells" ? classOf(column) : `role-${role}`}>
                      {row.cells[index]}
                    </td>
                  ))}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <p class="note">
        {hidden > 0 && `${plural(hidden, "column is", "columns are")} not shown. `}
        {(showsAll || rows.length < table.rows.length || columns.length < table.columns.length) && (
          <button type="button" class="small" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? "Show less of the table" : "Show more of the table"}
          </button>
        )}
      </p>
    </>
  );
}
