import type { Node, ParseError } from "jsonc-parser";
import { InputError, inputErrorAt } from "../support/errors.js";
import { LIMITS } from "./limits.js";

const LONG_INTEGER = /[[,:]\s*-?\d{16,}\s*[,\]}]/;

/** Parses JSON, with comments and trailing commas allowed. A fault names its line. An integer that a number cannot hold becomes text. */
export async function parseJson(file: string, text: string): Promise<unknown> {
  refuseDeepNesting(file, text);
  try {
    if (!LONG_INTEGER.test(text)) return JSON.parse(text);
  } catch {
    // The slower parser allows more, and says where a fault is.
  }
  const jsonc = await import("jsonc-parser");
  const errors: ParseError[] = [];
  const tree = jsonc.parseTree(text, errors, { allowTrailingComma: true });
  if (errors.length === 0 && tree) return jsonc.getNodeValue(withLongIntegers(tree, text));
  const { offset, error } = errors[0];
  const words = jsonc.printParseErrorCode(error).replace(/\B[A-Z]/g, " $&");
  const cause = offset >= text.trimEnd().length ? "the file ends too soon" : words.toLowerCase();
  throw inputErrorAt(file, text.slice(0, offset).split("\n").length, `not valid JSON: ${cause}`);
}

function withLongIntegers(node: Node, text: string): Node {
  const digits = node.type === "number" && !Number.isSafeInteger(node.value) && text.substr(node.offset, node.length);
  for (const child of node.children ?? []) withLongIntegers(child, text);
  return digits && /^-?\d+$/.test(digits) ? Object.assign(node, { value: digits }) : node;
}

/** The parsers recurse, and would run out of stack. */
export function refuseDeepNesting(file: string | undefined, text: string): void {
  for (let at = 0, depth = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"')
      for (at++; at < text.length && text[at] !== '"' && text[at] !== "\n"; at++) at += Number(text[at] === "\\");
    else if (char === "/")
      at = (text.indexOf(text[at + 1] === "*" ? "*/" : "\n", at + 2) + 1 || text.length) - Number(text[at + 1] !== "*");
    else if (char === "]" || char === "}") depth = Math.max(0, depth - 1);
    else if ((char === "[" || char === "{") && ++depth > LIMITS.jsonDepth)
      throw new InputError(`the JSON is nested more than ${LIMITS.jsonDepth} levels deep, which is the limit`, {
        code: "too-large",
        file,
        line: text.slice(0, at).split("\n").length,
      });
  }
}

/** Runs `work`, and gives the file's name to any InputError of it that has none. */
export function inFile<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? error.with({ file: error.file ?? file }) : error;
  }
}
