// What errors and warnings have in common. They are data, so that a program or the page need not read their English.
import { commandText } from "./flag-words.js";

/** The things that a message speaks of. The command shows each as it is written, and the page in its own words. */
export type Piece =
  | { readonly kind: "words" | "literal" | "instruction"; readonly text: string }
  | { readonly kind: "option"; readonly text: string; readonly value?: string }
  | { readonly kind: "noun"; readonly text: Noun };

const NOUNS = ["vertex", "vertices", "an edge", "edges", "edge"] as const;
export type Noun = (typeof NOUNS)[number];

/** How every message is written: the user's text as a JSON string, and an option as its flag, which "pass" may introduce. */
const NOTATION = new RegExp(
  String.raw`(?<literal>"(?:[^"\\]|\\.)*")|(?<instruction>\b[Pp]ass(?= --))|(?<option>--[a-z][a-z-]*)(?:(?<=--problem) (?<value>[a-z-]+))?|\b(?<noun>${NOUNS.join("|")})\b(?!-)`,
  "g",
);

export function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  let end = 0;
  for (const { 0: whole, index, groups = {} } of text.matchAll(NOTATION)) {
    const [[kind, own]] = Object.entries(groups).filter(([, each]) => each !== undefined);
    const piece = {
      kind,
      text: kind === "literal" ? own.slice(1, -1).replace(/\\(["\\])/g, "$1") : own,
      value: groups.value,
    };
    pieces.push({ kind: "words", text: text.slice(end, index) }, piece as Piece);
    end = index + whole.length;
  }
  return [...pieces, { kind: "words", text: text.slice(end) }];
}

/** The rest of a sentence that starts with what to pass. */
export type Purpose = `${"if" | "to"} ${string}`;

/** A way out. Try again with these options added; the lists among them add to any that were given. */
export interface Remedy {
  readonly message: string;
  /** The end of that sentence, such as "to leave it out". */
  readonly purpose: string;
  readonly options: Readonly<Record<string, unknown>>;
  /** The user must also give one of these options, whose value only they know. */
  readonly asks?: readonly string[];
}

export interface Notice<Code extends string> {
  readonly code: Code;
  /** All of it as text: the place, the reason and the remedies. */
  readonly message: string;
  readonly reason: string;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  readonly remedies: readonly Remedy[];
}

export interface Details extends Partial<Pick<Notice<string>, "file" | "line" | "remedies">> {
  /** Stands in the message for the list of remedies, where a sentence says them better. */
  readonly advice?: string;
  /** Lines that only the message has, such as the start of a table. */
  readonly postscript?: string;
}

function flagsOf({ options, asks = [] }: Pick<Remedy, "options" | "asks">): string {
  const asked = asks.map((name) => commandText({ [name]: true }));
  const oneOfThem = asked.length > 1 ? `${asked.slice(0, -1).join(", ")} or ${asked.at(-1)}` : asked.join();
  return [commandText(options), oneOfThem].filter(Boolean).join(" and ");
}

export function remedy(options: Remedy["options"], purpose: Purpose, asks?: readonly string[]): Remedy {
  return { message: `Pass ${flagsOf({ options, asks })} ${purpose}.`, purpose, options, ...(asks && { asks }) };
}

export function withRemedies(reason: string, remedies: readonly Remedy[] = []): string {
  if (remedies.length < 2) return [reason, ...remedies.map(({ message }) => message.slice(0, -1))].join(". ");
  return [`${reason}. Pass`, ...remedies.map((each) => `  ${flagsOf(each)}   ${each.purpose}`)].join("\n");
}

export function noticeOf<Code extends string>(code: Code, reason: string, details: Details = {}): Notice<Code> {
  const { file, line, remedies = [], advice, postscript } = details;
  const place = file === undefined ? "" : `${file}${line === undefined ? "" : `:${line}`}: `;
  const message = `${place}${advice ? `${reason}. ${advice}` : withRemedies(reason, remedies)}${postscript ? `\n${postscript}` : ""}`;
  return { code, message, reason, ...(file !== undefined && { file }), ...(line !== undefined && { line }), remedies };
}
