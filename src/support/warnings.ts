import { type Details, type Notice, noticeOf } from "./notices.js";

/** docs/library.md says what each means. */
export type WarningCode =
  | "doubt"
  | "left-out"
  | "assumed"
  | "poor-data"
  | "unknown-option"
  | "unused-option"
  | "time-limit"
  | "unproved"
  | "uncertified"
  | "failure";

export type Warning = Notice<WarningCode>;

/** The warnings of one call, each once. */
export class Warnings {
  readonly list: Warning[];

  /** `listener` has heard the `earlier` ones already. */
  constructor(
    private readonly listener?: (message: string) => void,
    earlier: readonly Warning[] = [],
  ) {
    this.list = [...earlier];
  }

  add(code: WarningCode, reason: string, details?: Details): void {
    const warning = noticeOf(code, reason, details);
    if (this.list.some(({ message }) => message === warning.message)) return;
    this.list.push(warning);
    this.listener?.(warning.message);
  }
}
