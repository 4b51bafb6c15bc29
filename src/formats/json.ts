import { InputError, inputErrorAt } from "../support/errors.js";
import { LIMITS } from "./limits.js";

/** Parses JSON, with comments and trailing commas allowed. A fault names its line. */
export async function parseJson(file: string, text: string): Promise<unknown> {
  refuseDeepNesting(file, text);
  try {
    return JSON.parse(text);
  } catch {
    const jsonc = await import("jsonc-parser");
    const errors: import("jsonc-parser").ParseError[] = [];
    const tree = withinStack(file, () => jsonc.parseTree(text, errors, { allowTrailingComma: true }));
    if (errors.length === 0 && tree) return jsonc.getNodeValue(tree);
    const { offset, error } = errors[0];
    const cause =
      offset >= text.trimEnd().length
        ? "the file ends too soon"
        : jsonc
            .printParseErrorCode(error)
            .replace(/\B[A-Z]/g, " $&")
            .toLowerCase();
    throw inputErrorAt(file, text.slice(0, offset).split("\n").length, `not valid JSON: ${cause}`);
  }
}

/** The parsers recurse, and would run out of stack. */
function refuseDeepNesting(file: string, text: string): void {
  for (let at = 0, depth = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"')
      for (at++; at < text.length && text[at] !== '"' && text[at] !== "\n"; at++) at += Number(text[at] === "\\");
    else if (char === "]" || char === "}") depth = Math.max(0, depth - 1);
    else if ((char === "[" || char === "{") && ++depth > LIMITS.jsonDepth)
      throw inputErrorAt(
        file,
        text.slice(0, at).split("\n").length,
        `the JSON is nested more than ${LIMITS.jsonDepth} levels deep, which is the limit`,
        { code: "too-large" },
      );
  }
}

/** Brackets in comments can hide the depth. */
function withinStack<Result>(file: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw error instanceof RangeError
      ? inputErrorAt(file, undefined, "the JSON is nested too deeply", { code: "too-large" })
      : error;
  }
}

/** Runs `work`, and puts the file's name before any InputError that it throws. */
export function inFile<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? inputErrorAt(file, undefined, error.message, { code: error.code }) : error;
  }
}
