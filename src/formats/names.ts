import type { Label } from "../instance/instance.js";

/** How R and spreadsheets spell a missing name. "Na", "-" and "null" can be real ones. */
export function isMissingName(cell: string): boolean {
  return /^(|NA|na|#?N\/A|n\/a)$/.test(cell);
}

/** Two names that differ only in case, Unicode form or a final stop. They stay two, but are likely one mistyped. */
export function findLookalikes(names: readonly Label[]): [Label, Label] | undefined {
  const byKey = new Map<string, Label>();
  for (const name of names) {
    const key = String(name).normalize("NFKC").toLowerCase().replace(/\.$/, "");
    const earlier = byKey.get(key);
    if (earlier !== undefined) return [earlier, name];
    byKey.set(key, name);
  }
  return undefined;
}
