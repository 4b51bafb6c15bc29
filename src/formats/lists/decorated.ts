// Lists whose lines are named, as in "login: a b", or bracketed, as in "[1, 2]" and "S = {a, b}".
import { contentLines, spacedNames } from "../input/lines.js";

const NAMED = /^("[^"]*"|[^:=[{("]+?|\w\S*?(?=:(?:\s|$)))\s*(?::(?=\s|$|[[{(])|=(?=\s*[[{(]))\s*(.*)$/;
/** "login:4 7 9". A name may hold a colon too, as "chr1:5" does, but then not only the first of each line would. */
const TIGHTLY_NAMED = /^([^\s:,;"]+):([^:]*)$/;
const BRACKETED = /^(?:\[([^[\]]*)\]|\{([^{}:]*)\}|\(([^()]*)\))[,;]?$/;

export interface Decoration {
  /** Splits a line into its name and the rest. Undefined if the lines have no names. */
  readonly naming: RegExp | undefined;
  readonly hasCommas: boolean;
}

/** Undefined unless every line has a name, or every line has brackets. */
export function decorationOf(head: string): Decoration | undefined {
  const [first] = contentLines(head.slice(0, 2 ** 12));
  if (
    first !== undefined &&
    first.length < 2 ** 10 &&
    ![NAMED, TIGHTLY_NAMED, BRACKETED].some((form) => form.test(first))
  )
    return undefined;
  const lines = contentLines(head);
  const naming = lines.every((line) => NAMED.test(line)) ? NAMED : isTightlyNamed(lines) ? TIGHTLY_NAMED : undefined;
  if (lines.length === 0 || lines[0] === "{}" || !(naming || lines.every((line) => BRACKETED.test(line))))
    return undefined;
  return {
    naming,
    hasCommas: lines.some((line) =>
      undecorated(line, naming)
        ?.body.replace(/"[^"]*"/g, "")
        .includes(","),
    ),
  };
}

/** Each name is another, and the lines are no table: they differ in length, or what follows a colon also stands alone. */
function isTightlyNamed(lines: readonly string[]): boolean {
  const parts = lines.map((line) => TIGHTLY_NAMED.exec(line) ?? []);
  if (
    !parts.every(([, name]) => name && !/^\d+$/.test(name)) ||
    new Set(parts.map(([, name]) => name)).size < lines.length
  )
    return false;
  const lists = parts.map(([, , rest]) => rest.trim().split(/[\s,]+/));
  const later = new Set(lists.flatMap((list) => list.slice(1)));
  return (
    lists.some(([first]) => later.has(first)) ||
    (later.size > 0 && lists.some((list) => list.length !== lists[0].length))
  );
}

function undecorated(line: string, naming: RegExp | undefined): { name?: string; body: string } | undefined {
  const [, name, rest] = naming ? (naming.exec(line) ?? []) : [line, undefined, line];
  if (rest === undefined) return undefined;
  const inner = BRACKETED.exec(rest)
    ?.slice(1)
    .find((body) => body !== undefined);
  return inner === undefined && !naming
    ? undefined
    : { name: name && unquoted(name), body: inner ?? rest.replace(/\s#(\s.*)?$/, "") };
}

function unquoted(name: string): string {
  return /^(".*"|'.*')$/.test(name) ? name.slice(1, -1) : name;
}

/** The names in one cell. Brackets around them all, as Python and JSON write a list, are none of theirs. */
export function splitCell(cell: string, separator: string): string[] {
  const parts = undecorated(cell, undefined);
  const names = (parts?.body ?? cell).split(separator).map((name) => name.trim());
  return parts ? names.map(unquoted) : names;
}

/** Undefined if the line is not decorated like the first ones. */
export function splitDecorated(
  line: string,
  { naming, hasCommas }: Decoration,
): { name?: string; names: string[] } | undefined {
  const parts = undecorated(line, naming);
  if (parts === undefined) return undefined;
  const names = hasCommas ? (parts.body.match(/\s*("[^"]*"|'[^']*')\s*(?=,|$)|[^,]+/g) ?? []) : spacedNames(parts.body);
  return { name: parts.name, names: names.map((name) => unquoted(name.trim())) };
}
