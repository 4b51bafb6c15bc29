import { readFileSync } from "node:fs";
import type { Cell, DataTable } from "../formats/write/csv.js";
import { packageFile } from "../host/node/paths.js";

const MAX_COLUMNS = 24;

/** Every piece of text reaches a page through this. */
export function text(value: string | number | undefined): string {
  return String(value ?? "").replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** As a CSS string, in which nothing but letters and digits stands for itself. */
function cssString(value: string): string {
  return `'${value.replace(/[^\p{L}\d ]/gu, (char) => `\\${(char.codePointAt(0) as number).toString(16).padStart(6, "0")} `)}'`;
}

/** On a phone each row becomes a card, whose cells take their titles from the variables --1, --2 and so on. */
export function table(
  { header, rows, figures }: DataTable & { figures?: readonly (readonly number[])[] },
  className = "",
): string {
  const cell = (value: Cell, more: string): string =>
    `<td${typeof value === "number" ? ' class="n"' : ""}>${text(value)}${more}</td>`;
  const links = (row: number): string =>
    (figures?.[row] ?? []).map((number) => ` <a href="#figure-${number}">Figure&nbsp;${number}</a>`).join("");
  const titles = header.map((title, at) => `--${at + 1}:${cssString(title)}`).join(";");
  const head = header.map((title) => `<th>${text(title)}</th>`).join("");
  const body = rows
    .map((row, at) => `<tr>${row.map((value, column) => cell(value, column === 1 ? links(at) : "")).join("")}</tr>`)
    .join("\n");
  return `<div class="scroll"><table class="${className}" style="${text(titles)}"><thead><tr>${head}</tr></thead><tbody>\n${body}\n</tbody></table></div>`;
}

export function folded(title: string, content: string): string {
  return `<details><summary>${text(title)}</summary>${content}</details>`;
}

export function paragraph(words: string, className = ""): string {
  return `<p${className && ` class="${className}"`}>${text(words)}</p>`;
}

/** The rules that give each cell of a card its title. */
function cardTitles(): string {
  return Array.from({ length: MAX_COLUMNS }, (_, at) => `td:nth-child(${at + 1}){--title:var(--${at + 1})}`).join("\n");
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
${readFileSync(packageFile("dist/report/report.css"), "utf8")}${cardTitles()}
</style>
</head>
<body>
${body}
</body>
</html>
`;
}
