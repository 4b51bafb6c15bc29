import { readFileSync } from "node:fs";
import type { DataTable } from "../formats/write/csv.js";
import { packageFile } from "../host/node/paths.js";

/** Every piece of text reaches a page through this. */
export function text(value: string | number | undefined): string {
  return String(value ?? "").replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

export function table({ header, rows }: DataTable, className = "", rowClasses: readonly string[] = []): string {
  const cell = (value: string | number | undefined): string =>
    `<td${typeof value === "number" ? ' class="n"' : ""}>${text(value)}</td>`;
  const body = rows
    .map((row, at) => `<tr${rowClasses[at] ? ` class="${rowClasses[at]}"` : ""}>${row.map(cell).join("")}</tr>`)
    .join("\n");
  return `<div class="scroll"><table class="${className}"><thead><tr>${header.map((title) => `<th>${text(title)}</th>`).join("")}</tr></thead><tbody>\n${body}\n</tbody></table></div>`;
}

/** One file that needs no network and runs no script. */
export function offlinePage(title: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${text(title)}</title>
<style>
${readFileSync(packageFile("dist/report/report.css"), "utf8")}</style>
</head>
<body>
${body}
</body>
</html>
`;
}
