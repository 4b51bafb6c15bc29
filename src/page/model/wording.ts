// The readers speak of flags, vertices and edges. The page says the same in plain words, and names its own controls.

import { type ReadResult, THRESHOLDS } from "../../formats/options.js";
import { edgeName, type Instance } from "../../instance/instance.js";
import { PROBLEMS } from "../../options/choices.js";
import { positiveRange } from "../../support/arrays.js";
import { flagOf } from "../../support/flag-words.js";
import { type Notice, type Noun, type Piece, piecesOf } from "../../support/notices.js";
import { AIMS, type AimOptions, largestBudget } from "./aim.js";
import { COLUMN_TITLES, FILE_TITLES, SETTINGS, THRESHOLD_TITLE } from "./settings.js";

const RADIUS_DIGITS = 7;
const CONTROLS = new Map([
  ...Object.entries(SETTINGS).map(([name, { title }]) => [flagOf(name), title] as const),
  ...Object.entries(COLUMN_TITLES).map(([name, title]) => [flagOf(name), title] as const),
  ...THRESHOLDS.map((name) => [flagOf(name), THRESHOLD_TITLE] as const),
  ...Object.entries(FILE_TITLES).map(([name, title]) => [flagOf(name), title] as const),
  ["--smallest-radius", AIMS.reach.title],
  ["--header", "Titles"],
  ["--sheet", "Sheet"],
  ["--transpose", "Swap the two sides"],
  ["--skip-row", COLUMN_TITLES.skipColumn],
]);
const NOUNS: Readonly<Record<Noun, string>> = {
  vertex: "choice",
  vertices: "choices",
  "an edge": "a need",
  edge: "need",
  edges: "needs",
};

function shown(piece: Piece): string {
  const { text } = piece;
  if (piece.kind === "noun") return NOUNS[piece.text];
  if (piece.kind === "instruction") return text === "Pass" ? "Set" : "set";
  if (piece.kind !== "option") return piece.kind === "literal" ? `“${text}”` : text;
  const choice = SETTINGS.problem.choiceTitles[PROBLEMS.indexOf(piece.value as never)];
  return `${CONTROLS.has(text) ? `“${CONTROLS.get(text)}”` : text}${choice ? ` to “${choice}”` : piece.value ? ` ${piece.value}` : ""}`;
}

/** Several options may share a control, so of a list of those only the first is shown. */
export function inPlainWords(text: string): string {
  const pieces = piecesOf(text);
  const repeats = (at: number): boolean =>
    pieces[at]?.kind === "option" &&
    at > 1 &&
    pieces[at - 1].text.length <= " and ".length &&
    shown(pieces[at - 2]) === shown(pieces[at]);
  return pieces.map((piece, at) => (repeats(at) || repeats(at + 1) ? "" : shown(piece))).join("");
}

export function asSentence(text: string): string {
  const plain = inPlainWords(text);
  return `${plain.charAt(0).toUpperCase()}${plain.slice(1)}${/[.?]$/.test(plain) ? "" : "."}`;
}

/** Without the file's name and its first rows, which the page shows anyway, and without the remedies that become buttons. */
export function sentenceOf(
  opened: string,
  { file = opened, line, reason, remedies }: Omit<Notice<string>, "message">,
): string {
  const inner = file.startsWith(opened) ? file.slice(opened.length).replace(/^\/|^\[|\]$/g, "") : JSON.stringify(file);
  const where = [inner, line && `line ${line}`].filter(Boolean).join(", ");
  const advice = remedies.flatMap(({ options, asks = [], purpose }) =>
    Object.keys(options).length > 0 ? [] : `fill in ${flagOf(asks[0])} ${purpose}`,
  );
  return [where ? `In ${where}: ${reason}` : reason, ...advice].map(asSentence).join(" ");
}

function howOften(instance: Instance): string {
  const { least, most } = positiveRange(
    Float64Array.from(instance.traits ? [instance.traits.least] : instance.demands),
  );
  if (most <= 1) return "";
  return least < most ? ` up to ${most} times` : most === 2 ? " twice" : ` ${most} times`;
}

/** With thousands marks, and without the noise in the last digits of a sum. */
export function figure(value: number): string {
  return Number.isInteger(value)
    ? value.toLocaleString("en")
    : value.toLocaleString("en", { maximumSignificantDigits: 10 });
}

/** Rounded up and with no thousands mark, so that it reaches as far when it is typed in again. */
export function radiusText(radius: number): string {
  const near = Number(radius.toPrecision(RADIUS_DIGITS));
  const step = 10 ** (Math.floor(Math.log10(radius)) + 1 - RADIUS_DIGITS);
  return `${near >= radius ? near : Number((near + step).toPrecision(RADIUS_DIGITS))}`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${figure(count)} ${count === 1 ? one : many}`;
}

/** Whether each thing that is yet to be chosen costs 1. */
export const isCount = ({ weights, existing }: Instance): boolean =>
  weights.every((weight, vertex) => weight === 1 || vertex >= (existing?.candidateCount ?? Infinity));

/** The parts of the question, such as "5 compounds (such as “alphanib”)". */
export interface Sides {
  readonly choices: string;
  readonly needs: string;
  readonly howOften: string;
  /** What a share or a budget counts, unless it is the needs themselves. */
  readonly worth?: string;
  readonly hasCosts: boolean;
  readonly isTraits: boolean;
}

export function sidesOf({ instance, meaning, settled }: ReadResult): Sides {
  const { traits, labels, vertexNames } = instance;
  const side = (count: number, noun: string, title: string | undefined, example: unknown): string => {
    const plain = inPlainWords(title ? `names under ${title}` : noun === "nodes" ? "things" : noun);
    const name = `“${String(example).slice(0, 40)}”`;
    return count === 1
      ? `${plain} (only ${name})`
      : `${figure(count)} ${plain}${count > 0 ? ` (such as ${name})` : ""}`;
  };
  return {
    choices: side(
      instance.existing?.candidateCount ?? labels.length,
      meaning.chosen,
      meaning.titles?.[0],
      vertexNames?.[0] || labels[0],
    ),
    needs: traits
      ? side(traits.names.length, meaning.covered, undefined, traits.names[0])
      : side(instance.edgeCount, meaning.covered, meaning.titles?.[1], edgeName(instance, 0)),
    howOften: howOften(instance),
    ...(instance.edgeValues && {
      worth:
        /\D/.test(`${settled?.edgeValueColumn ?? ""}`) && !settled?.edgeValues
          ? `“${settled?.edgeValueColumn}”`
          : "people or other worth",
    }),
    hasCosts: !isCount(instance),
    isTraits: traits !== undefined,
  };
}

export function questionOf(
  { choices, needs, howOften, worth, hasCosts, isTraits }: Sides,
  aim: AimOptions = {},
): string {
  const [verb, of] = isTraits
    ? ["tell apart", "of the pairs among the"]
    : ["cover", worth ? `of the ${worth} of the` : "of the"];
  if (aim.budget === undefined) {
    const share = aim.cover === undefined ? "the" : `${String(aim.cover).replace("%", " %")} ${of}`;
    return `Choose the ${hasCosts ? "cheapest" : "fewest"} of the ${choices} that together ${verb} ${share} ${needs}${howOften}.`;
  }
  const amount = [...new Set([Math.min(...[aim.budget].flat()), largestBudget(aim)])].map(figure).join(" to ");
  const spend = hasCosts ? `Spend at most ${amount} on the` : `Choose at most ${amount} of the`;
  return aim.smallestRadius
    ? `${spend} ${choices} to cover the ${needs}${howOften} within the shortest reach.`
    : `${spend} ${choices} to ${verb} the most ${of} ${needs}${howOften}.`;
}

/** What makes one thing cover another, and what that leaves out. */
export function ruleOf({ meaning: { rule, notes = [] } }: ReadResult): string {
  return [rule, ...notes].flatMap((clause) => (clause ? asSentence(clause) : [])).join(" ");
}
