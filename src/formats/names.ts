/** How R and spreadsheets spell a missing name. "Na", "-" and "null" can be real ones. */
export function isMissingName(cell: string): boolean {
  return /^(|NA|na|#?N\/A|n\/a)$/.test(cell);
}
