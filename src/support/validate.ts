import type { z } from "zod";
import { inputErrorAt } from "./errors.js";

type Issue = z.core.$ZodIssue;

/** Returns the data as the schema reads it, or names the file, the first field at fault and the cause. */
export function validated<Output>(file: string, schema: z.ZodType<Output>, data: unknown): Output {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const { path, message } = mostSpecific(result.error.issues[0]);
  const place = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`)).join("");
  throw inputErrorAt(file, undefined, `${place === "" ? "" : `${place.replace(/^\./, "")}: `}${message}`);
}

/** Of the shapes that a union allows, the one with the fewest and deepest faults is the one that was meant. */
function mostSpecific(issue: Issue): Pick<Issue, "path" | "message"> {
  if (issue.code !== "invalid_union" || issue.errors.length === 0) return issue;
  const isWrongKind = (faults: Issue[]): number =>
    Number(faults[0].code === "invalid_type" && faults[0].path.length === 0);
  const [closest] = issue.errors.toSorted((a, b) => isWrongKind(a) - isWrongKind(b) || a.length - b.length);
  const inner = mostSpecific(closest[0]);
  return { path: [...issue.path, ...inner.path], message: inner.message };
}
