import { createInstance } from "../instance/create.js";
import type { Instance, InstanceData } from "../instance/instance.js";
import { InputError, inputErrorAt } from "../support/errors.js";

/** Parses JSON, with comments and trailing commas allowed. A fault names its line. */
export async function parseJson(file: string, text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    const jsonc = await import("jsonc-parser");
    const errors: import("jsonc-parser").ParseError[] = [];
    const tree = jsonc.parseTree(text, errors, { allowTrailingComma: true });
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

/** Runs `work`, and puts the file's name before any InputError that it throws. */
export function inFile<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? inputErrorAt(file, undefined, error.message) : error;
  }
}

export async function readJsonInstance(file: string, text: string): Promise<Instance> {
  const data = (await parseJson(file, text)) as InstanceData;
  return inFile(file, () => createInstance(data));
}
