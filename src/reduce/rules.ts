import { RULE_NAMES, type RuleName } from "../options/choices.js";
import type { LoadedRule } from "../options/own-rule.js";
import { InputError, oneOf } from "../support/errors.js";

/** The combination that reaches the optimum soonest. */
export const DEFAULT_RULES: readonly RuleName[] = ["dp", "md", "fe", "df", "ed", "fold"];

export type AnyRule = RuleName | LoadedRule;

export const isOwn = (rule: AnyRule): rule is LoadedRule => typeof rule !== "string";
export const nameOf = (rule: AnyRule): string => (isOwn(rule) ? rule.name : rule);
export const isRulePath = (word: string): boolean => /[/\\]|\.[cm]?[jt]s\b/.test(word);

/** The items of `--rules`, such as "dp,md" or "md+dp,./mine.mjs". */
export function ruleWords(text: string): string[] {
  return text.split(",").flatMap((word) => (isRulePath(word) ? word.trim() : word.split("+")));
}

/** What is wrong with a user's rule, if anything. */
export function flawOf(rule: unknown): string | undefined {
  const { name, apply } = Object(rule) as Partial<LoadedRule>;
  if (typeof apply !== "function") return "has no function apply(graph)";
  if (typeof name !== "string" || name.trim() === "") return "has no name";
  return (RULE_NAMES as readonly string[]).includes(name.toLowerCase()) || name in Object.prototype
    ? `is called ${JSON.stringify(name)}, which is taken`
    : undefined;
}

function parseRule(rule: string | LoadedRule): AnyRule {
  if (typeof rule !== "string") {
    const flaw = flawOf(rule);
    if (flaw) throw new InputError(`a rule ${flaw}`, { file: rule.file });
    return rule;
  }
  if (isRulePath(rule))
    throw new InputError(`the library takes a rule itself, and not the path ${JSON.stringify(rule)}; import it first`);
  return oneOf("rule", rule.trim().toLowerCase(), RULE_NAMES);
}

/** Takes a list of names and rules, or the text of `--rules`, such as "dp,md" or "none". */
export function parseRules(given: string | readonly (string | LoadedRule)[]): AnyRule[] {
  const items = typeof given === "string" ? ruleWords(given) : given;
  if (items.length === 1 && typeof items[0] === "string" && items[0].trim().toLowerCase() === "none") return [];
  const rules = [...new Set(items.map(parseRule))];
  const repeated = rules.map(nameOf).find((name, at, names) => names.indexOf(name) < at);
  if (repeated) throw new InputError(`two rules are called ${JSON.stringify(repeated)}`);
  return rules;
}

/** What one rule did in a whole reduction. */
export interface RuleTally {
  /** How many times it applied: deleted edges for se, dp and lp, full edges for fe, changes for a user's own, vertices for the others. */
  count: number;
  seconds: number;
}

export type RuleTallies = Partial<Record<RuleName, RuleTally>> & Record<string, RuleTally>;

export function addToTally(tallies: RuleTallies, rule: string, count: number, seconds: number): void {
  const before = tallies[rule] ?? { count: 0, seconds: 0 };
  tallies[rule] = { count: before.count + count, seconds: before.seconds + seconds };
}
