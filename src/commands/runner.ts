// An answer for a test runner, and its summary.
import { Decimal } from "../instance/arithmetic/decimal.js";
import { countsOf } from "../instance/check.js";
import type { Label } from "../instance/instance.js";
import { InputError } from "../support/errors.js";
import type { Loaded } from "./terminal.js";

export const PRINT_KINDS = ["names", "regex"] as const;

/** In what JavaScript and Go's RE2 have in common. Control characters would end the line, or the shell's word. */
const asPattern = (name: string): string =>
  name
    .replace(/[\\^$.|?*+()[\]{}]/g, "\\$&")
    .replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);

export function printed(
  kind: (typeof PRINT_KINDS)[number],
  solution: readonly Label[],
  { runnerNames }: Loaded,
): string {
  if (kind === "regex") {
    const names = new Set(solution.map((label) => runnerNames?.get(label) ?? `${label}`));
    return `^(?:${[...names].map(asPattern).join("|")})$\n`;
  }
  const broken = solution.find((label) => /[\n\r\0]/.test(`${label}`));
  if (broken === undefined) return solution.map((label) => `${label}\n`).join("");
  throw new InputError(`the name ${JSON.stringify(broken)} does not fit on a line; use --print regex or --json`);
}

/** Such as "250 of 1,662 tests, 11 of 106 s". What exists counts here, since it runs too. */
export function describeSuite(
  { instance: { labels, weights }, areSeconds }: Loaded,
  solution: readonly Label[],
): string {
  const shown = (amount: number): string =>
    amount.toLocaleString("en", amount < 10 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 0 });
  const [kept, all] = [countsOf(labels, solution), undefined].map((counts) =>
    shown(Decimal.sum(weights, counts).toNumber()),
  );
  const cost = areSeconds
    ? `, ${kept} of ${all} s`
    : weights.some((weight) => weight !== 1)
      ? `, a weight of ${kept} of ${all}`
      : "";
  return `${shown(solution.length)} of ${shown(labels.length)} tests${cost}`;
}
