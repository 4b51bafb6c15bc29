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
    ...(findings.added && { existing: ({ exists }) => Number(exists ?? false) }),
    ...(choices[0]?.detail?.worth && {
      covers_value: ({ detail }) => detail?.worth?.coversValue,
      alone_value: ({ detail }) => detail?.worth?.aloneValue,
    }),
    ...(findings.covered !== undefined && {
      substitute: ({ detail }) => detail?.substitute?.name,
      substitute_loss: ({ detail }) => detail?.substitute?.loss,
    }),
  });
  // The mark tells a spreadsheet that this is UTF-8.
  return `\ufeff${csvLines(table).join("\n")}\n`;
}
