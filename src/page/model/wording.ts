// The readers speak of flags, vertices and edges. The page says the same in plain words, and names its own controls.

import { type ReadResult, THRESHOLDS } from "../../formats/options.js";
import { THRESHOLD_ADVICE } from "../../formats/threshold.js";
import { edgeName, type Instance } from "../../instance/instance.js";
import { PROBLEMS } from "../../options/choices.js";
import { positiveRange } from "../../support/arrays.js";
import { flagOf } from "../../support/flag-words.js";
import type { Notice } from "../../support/notices.js";
import { COLUMN_TITLES, SETTINGS, THRESHOLD_TITLE } from "./settings.js";

const CONTROLS = new Map([
  ...Object.entries(SETTINGS).map(([name, { title }]) => [flagOf(name), title] as const),
  ...Object.entries(COLUMN_TITLES).map(([name, title]) => [flagOf(name), title] as const),
  ...THRESHOLDS.map((name) => [flagOf(name), THRESHOLD_TITLE] as const),
  ["--header", "Titles"],
  ["--sheet", "Sheet"],
  ["--transpose", "Swap the two sides"],
  ["--skip-row", COLUMN_TITLES.skipColumn],
]);
const NOUNS: Readonly<Record<string, string>> = { vertex: "choice", vertices: "choices", edge: "need", edges: "needs" };
/** The user's own text stands in double quotes, and must stay as it is. */
const QUOTED = /("(?:[^"\\]|\\.)*")/;

function plainly(text: string): string {
  return text
    .replace(THRESHOLD_ADVICE, "say which values cover, under --at-most")
    .replace(/\b([Pp]ass|add) (?=--)/g, (_, verb) => (verb === "Pass" ? "Set " : "set "))
    .replace(
      /--problem ([a-z-]+)/g,
      (_, name) => `--problem to “${SETTINGS.problem.choiceTitles[PROBLEMS.indexOf(name)]}”`,
    )
    .replace("no vertex of the instance", "none of the candidates")
    .replace(/--[a-z-]+/g, (flag) => (CONTROLS.has(flag) ? `“${CONTROLS.get(flag)}”` : flag))
    .replace(/\b(an? )?(vertex|vertices|edges?)\b(?!-)/g, (_, article, noun) => `${article ? "a " : ""}${NOUNS[noun]}`);
}

export function inPlainWords(text: string): string {
  return text
    .split(QUOTED)
    .map((piece, at) => (at % 2 === 1 ? `“${piece.slice(1, -1).replace(/\\(["\\])/g, "$1")}”` : plainly(piece)))
    .join("");
}

export function asSentence(text: string): string {
  const plain = inPlainWords(text);
  return `${plain.charAt(0).toUpperCase()}${plain.slice(1)}${/[.?]$/.test(plain) ? "" : "."}`;
}

/** Without the file's name and its first rows, which the page shows anyway. */
export function sentenceOf(
  opened: string,
  { file = opened, line, reason, remedies }: Omit<Notice<string>, "message">,
): string {
  const inner = file.slice(opened.length).replace(/^\/|^\[|\]$/g, "");
  const where = [inner, line && `line ${line}`].filter(Boolean).join(", ");
  return [where ? `In ${where}: ${reason}` : reason, ...remedies.map(({ message }) => message)]
    .map(asSentence)
    .join(" ");
}

function howOften(instance: Instance): string {
  const { least, most } = positiveRange(
    Float64Array.from(instance.traits ? [instance.traits.least] : instance.demands),
  );
  if (most <= 1) return "";
  return least < most ? ` up to ${most} times` : most === 2 ? " twice" : ` ${most} times`;
}

/** The question in one sentence, and then what makes one thing cover another. */
export function questionOf({ instance, meaning }: ReadResult): { sentence: string; rule: string; leftOut: string[] } {
  const { traits, labels, vertexNames, weights } = instance;
  const side = (count: number, noun: string, example: unknown): string =>
    `the ${inPlainWords(noun === "nodes" ? "things" : noun)} (${count.toLocaleString("en")}${count > 0 ? `, such as “${String(example).slice(0, 40)}”` : ""})`;
  const choices = side(labels.length, meaning.chosen, vertexNames?.[0] || labels[0]);
  const aim = traits
    ? `tell apart ${side(traits.names.length, meaning.covered, traits.names[0])}`
    : `cover all ${side(instance.edgeCount, meaning.covered, edgeName(instance, 0))}`;
  return {
    sentence: `Choose the ${weights.every((weight) => weight === 1) ? "fewest" : "cheapest"} of ${choices} that ${aim}${howOften(instance)}.`,
    rule: meaning.rule ? asSentence(meaning.rule) : "",
    leftOut: meaning.leftOut ? [asSentence(meaning.leftOut)] : [],
  };
}
