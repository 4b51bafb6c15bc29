import type { Source } from "./source.js";

export const COMMENT = /^[#%]/;
/** A quoted name, with "" for a quote, or a bare one. */
const SPACED_NAME = /"((?:[^"]|"")*)"|\S+/g;

/** The trimmed lines that are neither blank nor comments. */
export function contentLines(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !COMMENT.test(line));
}

/** Visits each line that is not blank, trimmed, with its number. */
export async function forEachLine(text: Source, visit: (content: string, line: number) => void): Promise<void> {
  let line = 1;
  for await (const chunk of text.chunks()) {
    const lines = chunk.toString().split("\n");
    for (const [offset, content] of lines.entries()) if (content.trim() !== "") visit(content.trim(), line + offset);
    line += lines.length - 1;
  }
}

export function spacedNames(line: string): string[] {
  return Array.from(line.matchAll(SPACED_NAME), ([bare, quoted]) => quoted?.replaceAll('""', '"') ?? bare);
}
