import type { Label } from "../instance/instance.js";

const [PLACES, CASE_BIT] = [32, 0x20];

/** How R and spreadsheets spell a missing name, and Python an empty list. "Na", "-" and "null" can be real ones. */
export function isMissingName(cell: string): boolean {
  return /^(|NA|na|#?N\/A|n\/a|\[\])$/.test(cell);
}

/** Whether the names are ASCII without a final stop, and no letter stands at one place in both cases. Then none look alike. */
function areWrittenAlike(names: readonly Label[]): boolean {
  const seen = new Uint8Array(PLACES * 0x80);
  for (let index = 0; index < names.length; index++) {
    const name = String(names[index]);
    for (let at = 0; at < name.length; at++) {
      const [code, place] = [name.charCodeAt(at), (at % PLACES) * 0x80];
      if (code >= 0x80 || (code >= 0x40 && seen[place + (code ^ CASE_BIT)] === 1)) return false;
      seen[place + code] = 1;
    }
    if (name.endsWith(".")) return false;
  }
  return true;
}

/** Two names that differ only in case, Unicode form or a final stop. They stay two, but are likely one mistyped. */
export function findLookalikes(names: readonly Label[]): [Label, Label] | undefined {
  // A Map of a million names takes longer than reading them did.
  if (areWrittenAlike(names)) return undefined;
  const byKey = new Map<string, Label>();
  for (const name of names) {
    const key = String(name).normalize("NFKC").toLowerCase().replace(/\.$/, "");
    const earlier = byKey.get(key);
    if (earlier !== undefined) return [earlier, name];
    byKey.set(key, name);
  }
  return undefined;
}

const TITLE =
  /^(id|name|label|index|no|set|subset|element|item|member|edge|vertex|vertices|node|source|src|target|dst|from|to|head|tail|row|col|column|cost|weight|value|score|count|type|test|testcase|line|requirement|mutant|file|gene|symbol|protein|peptide|sequence|sample|patient|cell|cellline|drug|compound|site|facility|facilities|client|customer|sensor|location|route|stop|station|trip|user|distance|description)s?(id|name|symbol|number)?s?$/;

/** Whether it is a word that people put above a column. */
export function looksLikeTitle(name: string): boolean {
  return TITLE.test(
    name
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, "")
      .replace(/^(node|vertex)[12]$/, "$1"),
  );
}
