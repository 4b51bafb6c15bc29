import type { ReadOptions } from "../../formats/options.js";
import type { SolveOptions } from "../../options/table.js";
import { shellText, wordsOf } from "../../support/flag-words.js";
import type { Pins } from "./protocol.js";

/** The page has one thread, and with more the command may give another of the optima. */
export function commandFor(file: string, options: ReadOptions & SolveOptions, pins: Pins): string {
  const pinWords = (["require", "forbid"] as const).flatMap((flag) =>
    pins[flag].flatMap(({ label }) => {
      const word = label.replace(/^@/, "@@");
      return /^(-|$)/.test(word) ? `--${flag}=${word}` : [`--${flag}`, word];
    }),
  );
  return shellText([
    "multihit",
    "solve",
    file.replace(/^-/, "./-"),
    ...wordsOf({ ...options, budget: options.budget?.toString() }),
    ...pinWords,
    "--threads",
    "1",
  ]);
}
