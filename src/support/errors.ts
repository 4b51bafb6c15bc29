/** Bad input, a bad option or a missing program: something that the user can mend. The command exits with 2. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** An InputError that names its place, as "FILE:LINE: cause". */
export function inputErrorAt(file: string, line: number | undefined, cause: string): InputError {
  return new InputError(`${file}${line === undefined ? "" : `:${line}`}: ${cause}`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Returns `value` if it is one of `choices`, and otherwise names them all. */
export function oneOf<Choice extends string>(what: string, value: unknown, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice === undefined) {
    throw new InputError(`unknown ${what} ${JSON.stringify(value)}; choose from ${choices.join(", ")}`);
  }
  return choice;
}
