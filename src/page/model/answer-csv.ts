import { csvLines, tabulate } from "../../formats/write/csv.js";
import type { Choice } from "./answer.js";
import { type Findings, standingOf } from "./verdict.js";

/** Each row repeats how sure the answer is, so that no filter can part it from that. */
export function answerCsv(choices: readonly Choice[], findings: Findings): string {
  const { what, value, bound } = standingOf(findings);
  const table = tabulate(choices, {
    choice: ({ name }) => name,
    times: ({ times }) => times,
    cost: ({ cost }) => cost,
    in_best_answers: ({ detail }) => detail?.role,
    covers: ({ detail }) => detail?.covers,
    falls_short_without_it: ({ detail }) => detail?.alone,
    could_be_replaced_by: ({ detail }) => detail?.replacements,
    status: () => (findings.status === "optimal" ? "proved" : "not proved"),
    [`answer_${what}`]: () => value,
    bound: () => bound,
  });
  // The mark tells a spreadsheet that this is UTF-8.
  return `\ufeff${csvLines(table).join("\n")}\n`;
}
