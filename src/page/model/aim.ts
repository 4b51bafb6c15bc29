// What the user wants of an answer, beyond how the file is read.
import { type ReadOptions, THRESHOLDS } from "../../formats/options.js";
import { BUDGET } from "../../options/kinds.js";
import type { SolveOptions } from "../../options/table.js";

export const AIMS = {
  all: { title: "Cover every need" },
  budget: { title: "Cover the most within a budget", amount: "Budget", hint: "3, or 0..6" },
  share: { title: "Cover a share of the needs", amount: "Share in %", hint: "95" },
  reach: { title: "The shortest reach for a budget", amount: "Budget", hint: "a count or a cost" },
} as const;

export interface Aim {
  readonly kind: keyof typeof AIMS;
  /** As it was typed. */
  readonly amount: string;
}

export type AimOptions = Pick<SolveOptions, "cover" | "budget" | "smallestRadius">;

/** Of several budgets, the one whose answer is shown. */
export const largestBudget = ({ budget = 0 }: AimOptions): number => Math.max(...[budget].flat());

/** A comma marks decimals, unless it may mark thousands. That is left for the check of the number to refuse. */
export function withDecimalPoint(text: string): string {
  return text.trim().replace(/(?<=^[-+]?0*),|,(?!\d{3}$)/, ".");
}

/** A comma between two digits is rather a decimal mark. */
export const isList = (text: string): boolean => /\.\.|[a-z]\s*,|,\s+\S/i.test(text);

/** Undefined while the amount is missing or no fit number. */
export function aimOptions({ kind, amount }: Aim): AimOptions | undefined {
  if (kind === "all") return {};
  const budget = kind === "budget" && isList(amount) && BUDGET.parse?.(amount);
  if (budget) return BUDGET.accepts(budget) ? { budget } : undefined;
  const text = withDecimalPoint(kind === "share" ? amount.replace(/%\s*$/, "") : amount);
  const number = /^\d*\.?\d+$/.test(text) ? Number(text) : NaN;
  if (!(number <= (kind === "share" ? 100 : Infinity))) return undefined;
  return kind === "share"
    ? { cover: `${number}%` }
    : { budget: number, ...(kind === "reach" && { smallestRadius: true }) };
}

export function promptFor({ kind, amount }: Aim): string {
  const wanted =
    kind === "share" ? "a share from 0 to 100" : "a budget: the number of choices, or what they may cost together";
  const fault = BUDGET.fault?.(amount);
  if (fault) return `Type another budget: ${fault}.`;
  return amount.trim() === "" ? `Type ${wanted}.` : `Type ${wanted}, as a plain number with no thousands mark.`;
}

/** While the reach is sought, a radius or a threshold that was typed before is set aside. */
export function readOptionsFor({ kind }: Aim, options: ReadOptions): ReadOptions {
  if (kind !== "reach") return options;
  const rest = Object.entries(options).filter(([name]) => ![...THRESHOLDS, "radius"].includes(name));
  return { ...Object.fromEntries(rest), smallestRadius: true };
}
