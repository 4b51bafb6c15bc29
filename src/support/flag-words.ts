// Options as the words of a command line.

export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function wordsOf(options: object): string[] {
  return Object.entries(options).flatMap(([option, given]) =>
    [given ?? []].flat().flatMap((value) => {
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

export function commandText(options: object): string {
  return shellText(wordsOf(options));
}
