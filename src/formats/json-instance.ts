import { createInstance } from "../instance/create.js";
import type { InstanceData, Label } from "../instance/instance.js";
import { InputError } from "../support/errors.js";
import type { Input } from "./input/input.js";
import { wholeString } from "./input/text.js";
import { inFile, parseJson } from "./json.js";
import { asHypergraph, type Content, warn } from "./options.js";
import { thresholdRemedy } from "./threshold.js";
import { oriented } from "./transposed.js";

/** As a key beside the sets, these would be read as one more set. */
const NO_SET = /^(edges?|vertices|nodes|demands?|weights?|costs?|universe|elements|items|sets|subsets)$/i;

/** Our own object with "edges", an array of arrays, or an object of arrays. */
export async function readJsonInstance({ name, text, options }: Input): Promise<Content> {
  const source = await wholeString(text);
  const data = await parseJson(name, source);
  const isLists = typeof data === "object" && data !== null && !("edges" in data);
  const keys = isLists && !Array.isArray(data) ? await topKeys(source) : undefined;
  return inFile(name, () => {
    if (Array.isArray(data) && isSquareOfValues(data))
      warn(options, name, "doubt", "this looks like a matrix of values, but is read as lists of names", {
        remedies: [thresholdRemedy()],
      });
    if (isLists) return oriented(fromLists(Object.values(data), keys && checkedKeys(data, keys)), options);
    const instance = createInstance(data as InstanceData);
    if (
      options.transpose &&
      [...instance.demands, ...instance.weights, ...(instance.edgeValues ?? []), ...(instance.copies ?? [])].some(
        (value) => value !== 1,
      )
    )
      throw new InputError("--transpose would lose the demands and weights");
    if (options.transpose && new Set(instance.edgeNames?.map(String)).size < (instance.edgeNames?.length ?? 0))
      throw new InputError("--transpose needs edgeNames that differ");
    return oriented(asHypergraph(instance), options);
  });
}

/** Rows of numbers that are equally long, and have fractions or a diagonal of zeros. */
function isSquareOfValues(rows: readonly unknown[]): boolean {
  const isRow = (row: unknown): row is number[] =>
    Array.isArray(row) &&
    row.length > 1 &&
    row.length === (rows[0] as unknown[]).length &&
    row.every((cell) => typeof cell === "number");
  return (
    rows.length > 1 &&
    rows.every(isRow) &&
    (rows.some((row) => !row.every(Number.isInteger)) || rows.every((row, at) => row[at] === 0))
  );
}

/** With repeats, of which parsing keeps only the last. */
async function topKeys(source: string): Promise<string[]> {
  const keys: string[] = [];
  (await import("jsonc-parser")).visit(source, {
    onObjectProperty: (key, _at, _length, _line, _column, path) => void (path().length === 0 && keys.push(key)),
  });
  return keys;
}

function checkedKeys(data: object, keys: readonly string[]): string[] {
  const seen = new Set<string>();
  const repeated = keys.find((key) => seen.size === seen.add(key).size);
  if (repeated !== undefined)
    throw new InputError(`the key ${JSON.stringify(repeated)} stands twice`, { code: "bad-input" });
  const isRow = (row: unknown): boolean => Array.isArray(row) && row.every((cell) => typeof cell !== "string");
  const [matrix] =
    Object.entries(data).find(([, value]) => Array.isArray(value) && value.length > 0 && value.every(isRow)) ?? [];
  if (matrix !== undefined && !NO_SET.test(matrix))
    throw new InputError(
      `the field ${JSON.stringify(matrix)} looks like a matrix. Write it as a .csv table, with the labels as its first row and column; add --transpose if its rows are the things to choose`,
      { code: "unknown-layout" },
    );
  const odd = Object.entries(data).find(([key, value]) => NO_SET.test(key) || !Array.isArray(value));
  if (odd === undefined && keys.length > 0) return Object.keys(data);
  throw new InputError(
    `${odd ? `the field ${JSON.stringify(odd[0])} is no list of names` : "the object is empty"}. Expected an object with "edges", or the lists alone: ` +
      "an array of arrays or an object of arrays, with --transpose if the lists are the things to choose",
    { code: "bad-input" },
  );
}

function fromLists(lists: unknown[], names: Label[] | undefined): Content {
  const isBits = (list: unknown): boolean =>
    Array.isArray(list) && list.every((value) => [0, 1, true, false].includes(value));
  const isNoList = (list: unknown[]): boolean => new Set(list).size < list.length || typeof list[0] === "boolean";
  if (lists.every(isBits) && (lists as unknown[][]).some(isNoList))
    throw new InputError(
      "this looks like a 0/1 matrix, not like lists of names; write its rows as the lines of a .csv file",
      { code: "bad-input" },
    );
  if (lists.some((list) => typeof list === "object" && list !== null && !Array.isArray(list)))
    throw new InputError(
      'this is a list of records. Write it as { "name": ["a", "b"] }, with --transpose if the records are the things to choose, or as an array, which is read as a table',
      { code: "bad-input" },
    );
  const blank = lists.findIndex(
    (list) => Array.isArray(list) && list.some((name) => typeof name === "string" && name.trim() === ""),
  );
  if (blank >= 0)
    throw new InputError(
      `the list ${JSON.stringify(names?.[blank] ?? blank + 1)} holds an empty name, which would count as a thing; remove it. coverage.py's report can be read whole`,
      { code: "bad-input" },
    );
  const instance = createInstance({ edges: lists as Label[][], edgeNames: names });
  return { instance, meaning: { chosen: "names in the lists", covered: "lists" } };
}
