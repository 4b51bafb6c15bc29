// The kinds of value that options take.
import type { RuleName } from "./choices.js";
import type { Rule } from "./own-rule.js";

export interface Kind<Value> {
  /** For "... must be ...". */
  readonly expects: string;
  readonly accepts: (value: unknown) => boolean;
  /** How a command line gives it. Without this, only the library has the option. */
  readonly flag?: "boolean" | "number" | "string";
  /** From a flag's text. What it cannot read it leaves as it is, for `accepts` to refuse. */
  readonly parse?: (text: string) => Value;
  /** What is wrong with a value that it does not accept, where `expects` alone would not tell. */
  readonly fault?: (value: unknown) => string | undefined;
  readonly choices?: readonly string[];
  /** Whether a list of values is one value, and the flag may be repeated to give it. */
  readonly isRepeatable?: boolean;
}

const isNumber = (value: unknown): value is number => typeof value === "number" && !Number.isNaN(value);
const isText = (value: unknown): value is string => typeof value === "string";
const isName = (value: unknown): boolean => isText(value) || isNumber(value);
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 1;
const isAmount = (value: unknown): boolean => isNumber(value) && value >= 0 && value < Infinity;

function numeric(expects: string, accepts: (value: number) => boolean): Kind<number> {
  return { expects, accepts: (value) => isNumber(value) && accepts(value), flag: "number" };
}

export const NUMBER = numeric("a number", Number.isFinite);
export const COUNT = numeric("a whole number, 1 or more", isCount);
export const SECONDS = numeric("a number of seconds, 0 or more", (value) => value >= 0);
export const WEIGHT = numeric("a number from 0 to 1e15", (value) => value >= 0 && value <= 1e15);

export function wholeUpTo(most: number): Kind<number> {
  return numeric(`a whole number from 0 to ${most}`, (value) => Number.isInteger(value) && value >= 0 && value <= most);
}

/** Any value passes for true or false, as in an `if`. */
export const SWITCH: Kind<boolean> = { expects: "true or false", accepts: () => true, flag: "boolean" };
export const TEXT: Kind<string> = { expects: "text", accepts: isText, flag: "string" };
/** A browser has no paths, and passes the file itself, or anything with its `size` and `slice`. */
export const PATH: Kind<string | Blob> = {
  expects: "the path of a file",
  accepts: (value) => isText(value) || (typeof Object(value).slice === "function" && "size" in Object(value)),
  flag: "string",
};
/** The command takes a path. The library writes no file, and takes true for the same in its result. */
export const OUTPUT: Kind<boolean | string> = {
  expects: "true or false",
  accepts: (value) => isText(value) || typeof value === "boolean",
  flag: "string",
};

type Name = string | number;
export const NAME: Kind<Name> = { expects: "a name or a number", accepts: isName, flag: "string" };
export const NAMES: Kind<Name | readonly Name[]> = {
  expects: "a name or a number, or a list of them",
  accepts: (value) => [value].flat().every(isName),
  flag: "string",
  isRepeatable: true,
};
export const LABELS: Kind<readonly Name[]> = { expects: "a list of labels", accepts: Array.isArray, flag: "string" };

/** A list, or its items with commas between them. */
export function wordList<Word extends string>(example: string): Kind<string | readonly Word[]> {
  const accepts = (value: unknown): boolean => [value].flat().every(isText);
  return { expects: `a list of names, such as ${example}`, accepts, flag: "string" };
}

/** A user's own rule is checked where the list is parsed. */
export const RULES: Kind<string | readonly (RuleName | Rule)[]> = {
  ...wordList<RuleName>("dp,md"),
  accepts: (value) =>
    isText(value) || (Array.isArray(value) && value.every((each) => isText(each) || Object(each) === each)),
};

export function choice<Choice extends string>(choices: readonly Choice[]): Kind<Choice> {
  return {
    expects: `one of ${choices.join(", ")}`,
    accepts: (value) => choices.includes(value as Choice),
    flag: "string",
    choices,
  };
}

export function countOr<Word extends string>(word: Word): Kind<number | Word> {
  return {
    expects: `${COUNT.expects}, or "${word}"`,
    accepts: (value) => value === word || isCount(value),
    flag: "string",
    parse: (text) => (/^\d+$/.test(text) ? Number(text) : (text as Word)),
  };
}

/** From 12, "12" or "95%". The number is NaN for anything else. */
export function parsePercent(value: unknown): { number: number; isPercent: boolean } {
  const [, digits, percent] = /^\s*([\d.]+(?:e[-+]?\d+)?)\s*(%?)\s*$/i.exec(String(value)) ?? [];
  return { number: Number(digits), isPercent: percent === "%" };
}

export function shareOf(value: unknown): number {
  const { number, isPercent } = parsePercent(value);
  return isPercent ? number / 100 : number;
}

export const GAP: Kind<number | string> = {
  expects: "a percentage below 100, such as 1%, or a share, such as 0.01",
  accepts: (value) => shareOf(value) < 1,
  flag: "string",
};

export const COVER: Kind<number | string> = {
  expects: "a number of edges, or a share such as 95%",
  accepts: (value) => Number.isFinite(shareOf(value)),
  flag: "string",
};

/** From 20, "20km" or "12 mi". The number is NaN for anything else. */
export function parseLength(value: unknown): { number: number; unit: string } {
  const [, digits, unit = ""] = /^\s*([\d.]+(?:e[-+]?\d+)?)\s*(km|mi|m)?\s*$/i.exec(String(value)) ?? [];
  return { number: Number(digits), unit: unit.toLowerCase() };
}

/** From one length, a list, or lengths with commas between them. */
export function parseLengths(value: unknown): ReturnType<typeof parseLength>[] {
  return [value].flat().flatMap((each) => String(each).split(",").map(parseLength));
}

/** 1,500 may be one number, and 500,800m may mean metres twice. */
function lengthsFault(value: unknown): string | undefined {
  const units = parseLengths(value).map(({ unit }) => unit);
  if (typeof value === "string" && /^\s*\d{1,2},\d{3}(\.\d+)?\D*$/.test(value))
    return "write it with no thousands mark";
  return units.includes("") && units.some((unit) => /^m/.test(unit)) ? "give each its unit" : undefined;
}

export const LENGTHS: Kind<Name | readonly Name[]> = {
  expects: "a distance of 0 or more, such as 20km, 500m, 12mi or a bare number",
  accepts: (value) =>
    NAMES.accepts(value) &&
    parseLengths(value).length > 0 &&
    parseLengths(value).every(({ number }) => Number.isFinite(number)) &&
    lengthsFault(value) === undefined,
  fault: lengthsFault,
  flag: "string",
};

/** Of a range of budgets, and of budgets times radii. */
export const MOST_SCENARIOS = 1000;
const RANGE = /^\s*(\d+)\s*\.\.\s*(\d+)\s*$/;

function rangeFault(item: string): string | undefined {
  const [, from, to] = (RANGE.exec(item) ?? []).map(Number);
  if (from > to) return `the range ${item} runs backwards`;
  return to - from >= MOST_SCENARIOS
    ? `a range goes in steps of 1, and may make at most ${MOST_SCENARIOS} scenarios`
    : undefined;
}

function budgetsIn(item: string): number[] {
  const [, from, to] = (RANGE.exec(item) ?? []).map(Number);
  if (from === undefined || rangeFault(item)) return [item.trim() === "" ? NaN : Number(item)];
  return Array.from({ length: to - from + 1 }, (_, step) => from + step);
}

export const BUDGET: Kind<number | readonly number[]> = {
  expects: "a weight of 0 or more, or a list of such",
  accepts: (value) => [value].flat().length > 0 && [value].flat().every(isAmount),
  fault: (value) => String(value).split(",").map(rangeFault).find(Boolean),
  flag: "string",
  parse(text) {
    const budgets = String(text).split(",").flatMap(budgetsIn);
    return budgets.some(Number.isNaN) ? (text as never) : /,|\.\./.test(text) ? budgets : budgets[0];
  },
};

export const PATH_OR_LABELS: Kind<string | Blob | readonly Name[]> = {
  expects: "the path of a file, or a list of labels",
  accepts: (value) => PATH.accepts(value) || Array.isArray(value),
  flag: "string",
};

export const SIGNAL: Kind<AbortSignal> = {
  expects: "an AbortSignal",
  accepts: (value) => !value || "aborted" in Object(value),
};

export function callback<Call>(): Kind<Call> {
  return { expects: "a function", accepts: (value) => typeof value === "function" };
}
