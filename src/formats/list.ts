import { Instance } from "../instance/instance.js";
import { inputErrorAt } from "../support/errors.js";
import type { Source } from "./input/source.js";
import { InstanceBuilder } from "./instance-builder.js";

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
  return [";", ","].find((mark) => 2 * bare.filter((line) => line.includes(mark)).length >= Math.max(1, bare.length));
}

/** A plain list: no header, and the names of one edge on each line. */
export async function readList(text: Source, head: string): Promise<Instance> {
  const builder = new InstanceBuilder(text.name);
  const addEdge = (names: readonly string[], line: number): void => {
    if (COMMENT.test(names[0])) return;
    const edge = builder.edges.indexOf(`line ${line}`);
    for (const name of names) if (name !== "") builder.add(edge, builder.vertices.indexOf(name));
  };
  const delimiter = listDelimiter(head);
  if (delimiter) await (await import("./tables/table.js")).delimitedTable(text, delimiter).forEachRow(addEdge);
  else await forEachSpacedLine(text, addEdge);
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
