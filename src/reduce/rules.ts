import { RULE_NAMES, type RuleName } from "../options/choices.js";
import { oneOf } from "../support/errors.js";

/** The combination that reaches the optimum soonest. */
export const DEFAULT_RULES: readonly RuleName[] = ["dp", "md", "fe", "df", "ed", "fold"];

/** Takes a list of names, or the text of `--rules`, such as "dp,md" or "none". */
export function parseRules(rules: string | readonly string[]): RuleName[] {
  const names = (typeof rules === "string" ? rules.split(/[,+]/) : rules).map((name) => name.trim().toLowerCase());
  if (names.length === 1 && names[0] === "none") return [];
  return [...new Set(names.map((name) => oneOf("rule", name, RULE_NAMES)))];
}

/** What one rule did in a whole reduction. */
export interface RuleTally {
  /** How many times it applied: deleted edges for se, dp and lp, full edges for fe, vertices for the others. */
  count: number;
  seconds: number;
}

export type RuleTallies = Partial<Record<RuleName, RuleTally>>;

export function addToTally(tallies: RuleTallies, rule: RuleName, count: number, seconds: number): void {
  const before = tallies[rule] ?? { count: 0, seconds: 0 };
  tallies[rule] = { count: before.count + count, seconds: before.seconds + seconds };
}
