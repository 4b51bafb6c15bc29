import type { JSX } from "preact";
import { plural } from "../../support/words.js";
import { optionOf, optionsFor, withRole, withRowUsed } from "../model/edits.js";
import type { PreviewColumn, TablePreview } from "../model/preview.js";
import { COLUMN_TITLES, type ColumnOption } from "../model/settings.js";
import type { Session } from "./session.js";

/** The roles that only a screen's own layout gives. */
const FIXED_TITLES: Readonly<Record<string, string>> = { alias: "Other name", unit: "Unit", dose: "Highest dose" };

function RoleList({
  session,
  table,
  column,
}: {
  session: Session;
  table: TablePreview;
  column: PreviewColumn;
}): JSX.Element {
  const own = optionOf(column.role);
  return (
    <select
      aria-label={`Role of ${column.title || `column ${column.index + 1}`}`}
      value={own ?? ""}
      onChange={({ currentTarget }) =>
        session.reread(withRole(session.options, table, column, currentTarget.value as ColumnOption), 0)
      }
    >
      {own === undefined && <option value="">{FIXED_TITLES[column.role]}</option>}
      {optionsFor(table).map((option) => (
        <option key={option} value={option}>
          {COLUMN_TITLES[option]}
        </option>
      ))}
    </select>
  );
}

export function TableView({ session, table }: { session: Session; table: TablePreview }): JSX.Element {
  const { columns, width, format } = table;
  const roleOf = ({ role }: PreviewColumn): string => `role-${format === undefined && role === "skip" ? "open" : role}`;
  const skipped = [session.options.skipRow ?? []].flat().map(String);
  return (
    <>
      <div class="scroll">
        <table class="preview">
          <thead>
            <tr>
              <th>Use</th>
              {columns.map((column) => (
                <th key={column.index} class={roleOf(column)}>
                  <RoleList session={session} table={table} column={column} />
                  <div>{column.title || `(${column.index + 1})`}</div>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.rows.map(({ line, cells, role }) => {
              const isUsed = role !== "skip" && role !== "total" && !skipped.includes(`${line}`);
              const option = role && role !== "cells" && isUsed ? optionOf(role) : undefined;
              return (
                <tr key={line} class={isUsed ? undefined : "role-skip"}>
                  <th>
                    <label>
                      <input
                        type="checkbox"
                        aria-label={`Use line ${line}`}
                        checked={isUsed}
                        onChange={() => session.reread(withRowUsed(session.options, line, !isUsed), 0)}
                      />
                      {option ? COLUMN_TITLES[option] : line}
                    </label>
                  </th>
                  {columns.map((column, at) => (
                    <td key={column.index} class={option ? `role-${role}` : roleOf(column)}>
                      {cells[at]}
                    </td>
                  ))}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      {width > columns.length && (
        <p class="note">{`${plural(width - columns.length, "more column is", "more columns are")} not shown.`}</p>
      )}
    </>
  );
}
