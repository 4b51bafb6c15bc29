import { type Details, type Notice, noticeOf, type Remedy } from "./notices.js";

/** docs/library.md says what each means. */
export type ErrorCode =
  | "bad-option"
  | "bad-input"
  | "doubt"
  | "needs-threshold"
  | "needs-radius"
  | "unknown-layout"
  | "wrong-kind"
  | "unknown-label"
  | "too-large"
  | "file-access"
  | "unavailable";

type ErrorDetails = Details & { readonly code?: ErrorCode };

/** Bad input, a bad option or a missing program: something that the user can mend. The command exits with 2. */
export class InputError extends Error implements Notice<ErrorCode> {
  override readonly name: string = "InputError";
  declare readonly code: ErrorCode;
  declare readonly reason: string;
  declare readonly file?: string | undefined;
  declare readonly line?: number | undefined;
  declare readonly remedies: readonly Remedy[];

  readonly #details: ErrorDetails;

  constructor(reason = "", { code = "bad-option", ...details }: ErrorDetails = {}) {
    const { message, ...fields } = noticeOf(code, reason, details);
    super(message);
    Object.assign(this, fields);
    this.#details = { code, ...details };
  }

  /**
   * The same error, but for these details.
   * @internal
   */
  with(changes: ErrorDetails): InputError {
    return new InputError(this.reason, { ...this.#details, ...changes });
  }
}

/** An InputError about a file's content, whose message reads "FILE:LINE: reason". */
export function inputErrorAt(file: string, line: number | undefined, reason: string, more?: ErrorDetails): InputError {
  return new InputError(reason, { code: "bad-input", file, line, ...more });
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
