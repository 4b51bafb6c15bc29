import { csvLines, tabulate } from "../../formats/write/csv.js";
import type { Choice } from "./answer.js";

export function answerCsv(choices: readonly Choice[]): string {
  const table = tabulate(choices, {
    choice: ({ name }) => name,
    times: ({ times }) => times,
    cost: ({ cost }) => cost,
    in_best_answers: ({ detail }) => detail?.role,
    covers: ({ detail }) => detail?.covers,
    falls_short_without_it: ({ detail }) => detail?.alone,
    could_be_replaced_by: ({ detail }) => detail?.replacements,
  });
  // The mark tells a spreadsheet that this is UTF-8.
  return `\ufeff${csvLines(table).join("\n")}\n`;
}
