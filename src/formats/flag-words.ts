// Reading options as the words of a command line.
import { flagOf, READING_OPTIONS, type ReadOptions } from "./options.js";

export function wordsOf(options: ReadOptions): string[] {
  return READING_OPTIONS.flatMap((option) =>
    [options[option] ?? []].flat().flatMap((value) => {
      if (typeof value === "boolean") return value ? flagOf(option) : flagOf(`no-${option}`);
      // A parser would take these for a flag, or for no value.
      return /^(-|$)/.test(String(value)) ? `${flagOf(option)}=${value}` : [flagOf(option), String(value)];
    }),
  );
}

/** To paste into a shell, which must not run anything that a title holds. */
export function shellText(words: readonly string[]): string {
  const quoted = (word: string): string =>
    /^[\p{L}\d_.,:=/+-]+$/u.test(word)
      ? word
      : /["$`\\!]/.test(word)
        ? `'${word.replaceAll("'", "'\\''")}'`
        : `"${word}"`;
  return words.map(quoted).join(" ");
}

export function commandText(options: ReadOptions): string {
  return shellText(wordsOf(options));
}
