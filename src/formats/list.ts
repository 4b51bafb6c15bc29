import { Instance } from "../instance/instance.js";
import { inputErrorAt } from "../support/errors.js";
import type { Source } from "./input/source.js";
import { InstanceBuilder } from "./instance-builder.js";
import { isMissingName } from "./names.js";
import { type ReadOptions, warn } from "./options.js";

const COMMENT = /^[#%]/;
/** A quoted name, with "" for a quote, or a bare one. */
const SPACED_NAME = /"((?:[^"]|"")*)"|\S+/g;

/** The trimmed lines that are neither blank nor comments. */
export function contentLines(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !COMMENT.test(line));
}

/** What separates the names of a list, if not white space. */
export function listDelimiter(head: string): string | undefined {
  const bare = contentLines(head).map((line) => line.replace(/"[^"]*"/g, ""));
  const isSpaced = bare.some((line) => /[^\s,;]\s+[^\s,;]/.test(line));
  const marked = (mark: string): number => bare.filter((line) => line.includes(mark)).length;
  const mark = [";", ","].find((candidate) => marked(candidate) >= (isSpaced ? bare.length / 2 : 1));
  // Tabs on every line, with spaces only between words, are there to keep names such as "New York" whole.
  return (
    mark ?? (marked("\t") === bare.length && bare.some((line) => /\p{L}{2} \p{L}{2}/u.test(line)) ? "\t" : undefined)
  );
}

/** A plain list: no header, and the names of one edge on each line. */
export async function readList(text: Source, head: string, options: ReadOptions): Promise<Instance> {
  const builder = new InstanceBuilder(text.name);
  let firstMissing: number | undefined;
  const addEdge = (names: readonly string[], line: number): void => {
    if (COMMENT.test(names[0])) return;
    const edge = builder.edges.indexOf(`line ${line}`);
    for (const name of names) {
      if (name === "#") break;
      if (!isMissingName(name)) builder.add(edge, builder.vertices.indexOf(name));
      else if (name !== "") firstMissing ??= line;
    }
  };
  const delimiter = listDelimiter(head);
  if (delimiter) await (await import("./tables/table.js")).delimitedTable(text, delimiter).forEachRow(addEdge);
  else await forEachSpacedLine(text, addEdge);
  if (firstMissing)
    warn(options, `${text.name}:${firstMissing}`, "NA is read as no vertex, here and wherever else it stands");
  const instance = builder.finish();
  if (instance.edgeCount === 0) throw inputErrorAt(text.name, undefined, "the file holds no edges");
  return new Instance({ ...instance, edgeNames: undefined });
}

export async function forEachSpacedLine(text: Source, visit: (names: string[], line: number) => void): Promise<void> {
  let line = 1;
  for await (const chunk of text.chunks()) {
    const lines = chunk.toString().split("\n");
    for (const [offset, content] of lines.entries()) {
      const names = spacedNames(content);
      if (names.length > 0) visit(names, line + offset);
    }
    line += lines.length - 1;
  }
}

function spacedNames(line: string): string[] {
  return Array.from(line.matchAll(SPACED_NAME), ([bare, quoted]) => quoted?.replaceAll('""', '"') ?? bare);
}
