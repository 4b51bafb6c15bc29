// Cells from a spreadsheet, as a file.

function quoted(cell: string): string {
  return /["\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** A merged cell stands in its first place, and the others are empty. */
function rowsOf(table: HTMLTableElement): string[][] {
  const rows = Array.from(table.rows, (): string[] => []);
  for (const lineBreak of Array.from(table.querySelectorAll("br"))) lineBreak.replaceWith(" ");
  for (const [top, { cells }] of Array.from(table.rows).entries()) {
    let left = 0;
    for (const { textContent, rowSpan, colSpan } of Array.from(cells)) {
      while (rows[top][left] !== undefined) left++;
      for (const row of rows.slice(top, top + rowSpan)) for (let at = left; at < left + colSpan; at++) row[at] = "";
      rows[top][left] = (textContent ?? "").replace(/[ \t\r\n]+/g, " ").trim();
    }
  }
  return rows;
}

/** They come as text with tabs, and as HTML. Only the HTML tells a quote mark in a cell from one around it. */
export function pastedFile(text: string, html = ""): File {
  const tables = text.includes("\t")
    ? new DOMParser().parseFromString(html, "text/html").querySelectorAll("table")
    : [];
  const cells =
    tables.length === 1
      ? rowsOf(tables[0]).map((row) => `${Array.from(row, (cell = "") => quoted(cell)).join("\t")}\n`)
      : [text];
  return new File(cells, text.includes("\t") ? "pasted.tsv" : "pasted.txt");
}
