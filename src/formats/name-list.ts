// The names in a file: one a line, or one of our own solutions.
import { indexOfLabels, type Label } from "../instance/instance.js";
import { inputErrorAt } from "../support/errors.js";
import type { Warnings } from "../support/warnings.js";
import { parseJson } from "./json.js";
import { labelIn } from "./solution.js";

/** A first line that counts the others may be a label too. `isCountLikelier` decides that, with a warning. */
export async function namesIn(
  { name: file, text }: { name: string; text: string },
  labels: readonly Label[],
  warnings: Warnings | undefined,
  isCountLikelier: boolean,
): Promise<string[]> {
  const known = indexOfLabels(labels);
  const lines = text.split("\n").filter((line) => line.trim() !== "");
  const isLabel = known.has(lines[0]?.trim());
  if (!isLabel && /^\s*(\{\s*"|\[\s*["\d\]])/.test(text) && /[\]}]\s*$/.test(text)) {
    const data = await parseJson(file, text);
    const names = Array.isArray(data) ? data : (data as { solution?: unknown }).solution;
    if (Array.isArray(names) && names.every((name) => typeof name !== "object")) return names.map(String);
    throw inputErrorAt(file, undefined, 'expected an array of labels, or an object with one as "solution"');
  }
  const mayCount = lines[0]?.trim() === `${lines.length - 1}`;
  if (mayCount && isLabel) {
    const [taken, other] = isCountLikelier ? ["a solution's count", "a label"] : ["a label", "a solution's count"];
    warnings?.add("assumed", `${lines[0]} is taken as ${taken}, not as ${other}; a JSON list leaves no doubt`, {
      file,
      line: 1,
    });
  }
  return lines.slice(Number(mayCount && (isCountLikelier || !isLabel))).map((line) => labelIn(line, known));
}
