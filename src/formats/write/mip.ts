// The ILP as LP and MPS text. No label ever becomes a name there: labels stand only in comments, escaped.

import { fingerprint } from "../../instance/fingerprint.js";
import { edgesOf, type Hypergraph, transpose, verticesOf } from "../../instance/hypergraph.js";
import { type Instance, type Label, MAX_DEMAND } from "../../instance/instance.js";
import type { Problem } from "../../instance/problem.js";

/** Readers limit the length of a line. */
const TERMS_PER_LINE = 6;
const MAX_COMMENT_LENGTH = 200;
/** Stands in where a sum has no terms, which the formats cannot say. */
const ZERO_VARIABLE = "zero";

/** Matches a variable's name and captures its vertex number and its tag. */
export const VARIABLE_NAME = /^x(\d+)_([0-9a-f]{8})$/;

export type Model = Hypergraph & Partial<Pick<Instance, "labels">>;

/** What a problem asks beyond its graph. */
export type Terms = Omit<Problem, "graph">;

/** Ends each variable's name, so that a solution file shows which model it belongs to. */
export function modelTag(graph: Hypergraph): string {
  return fingerprint(graph).slice(0, 8);
}

/** One line of ASCII that no reader can take for anything but a comment. */
export function commentText(label: Label): string {
  const escaped = JSON.stringify(label).replace(
    /[^ -~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return escaped.length > MAX_COMMENT_LENGTH ? `${escaped.slice(0, MAX_COMMENT_LENGTH)}...` : escaped;
}

function variableNames(graph: Hypergraph): string[] {
  const tag = modelTag(graph);
  return Array.from(graph.weights, (_, vertex) => `x${vertex + 1}_${tag}`);
}

const TITLE = "Multiple Hitting Set, written by multihit";

function* labelComments(mark: string, { labels = [] }: Model, names: readonly string[]): Generator<string> {
  for (const [vertex, label] of labels.entries()) yield `${mark} ${names[vertex]} = ${commentText(label)}`;
}

function* wrapped(terms: readonly string[], joint: string): Generator<string> {
  for (let at = 0; at < terms.length; at += TERMS_PER_LINE)
    yield `${at > 0 ? joint : " "}${terms.slice(at, at + TERMS_PER_LINE).join(joint)}`;
}

/** A negative term must take the place of the sign before it. */
function* sumLines(terms: readonly string[]): Generator<string> {
  for (const line of wrapped(terms, " + ")) yield line.replaceAll(" + -", " - ");
}

/**
 * Under a goal each edge has a variable, which can be 1 only if the edge is met. Under a budget the objective is the negative
 * of what is covered, since the solvers' logs do not agree on the sign of a maximum.
 */
export function* lpLines(model: Model, { goal, least, most: allowed }: Terms = {}): Generator<string> {
  const names = variableNames(model);
  const metNames = Array.from(goal?.values ?? [], (_, edge) => `met${edge + 1}`);
  const needsZero = model.edgeCount === 0 || model.demands.some((_, edge) => verticesOf(model, edge).length === 0);
  const zeroTerms = needsZero ? [`0 ${ZERO_VARIABLE}`] : [];
  const weights = [...names.map((name, vertex) => `${model.weights[vertex]} ${name}`), ...zeroTerms];
  const values = (sign: string): string[] => [
    ...metNames.map((name, edge) => `${sign}${goal?.values[edge]} ${name}`),
    ...zeroTerms,
  ];
  yield `\\ ${TITLE}`;
  yield "Minimize\n cost:";
  yield* sumLines(goal?.budget ? values("-") : weights);
  yield "Subject To";
  if (goal?.budget) yield* [" budget:", ...sumLines(weights), ` <= ${goal.budget.toNumber()}`];
  if (goal?.need) yield* [" need:", ...sumLines(values("")), ` >= ${goal.need.toNumber()}`];
  for (let edge = 0; edge < model.edgeCount; edge++) {
    const terms = Array.from(verticesOf(model, edge), (vertex) => names[vertex]);
    const side = goal ? `- ${model.demands[edge]} ${metNames[edge]} >= 0` : `>= ${model.demands[edge]}`;
    yield ` e${edge + 1}:${[...sumLines(terms.length > 0 ? terms : [ZERO_VARIABLE])].join("\n")} ${side}`;
  }
  // As rows, since some readers drop the bounds of a binary variable.
  for (const [vertex, count] of least?.entries() ?? []) {
    if (count > 0) yield ` require${vertex + 1}: ${names[vertex]} >= ${count}`;
    if (allowed?.[vertex] === 0) yield ` forbid${vertex + 1}: ${names[vertex]} <= 0`;
  }
  if (model.edgeCount === 0) yield ` none: ${ZERO_VARIABLE} >= 0`;
  if (needsZero || model.copies) yield "Bounds";
  if (needsZero) yield ` ${ZERO_VARIABLE} = 0`;
  for (const [vertex, most] of model.copies?.entries() ?? [])
    yield ` ${names[vertex]} ${most < MAX_DEMAND ? `<= ${most}` : ">= 0"}`;
  if (names.length + metNames.length > 0) yield model.copies ? "Generals" : "Binaries";
  yield* wrapped(names, " ");
  if (metNames.length > 0 && model.copies) yield "Binaries";
  yield* wrapped(metNames, " ");
  yield "End";
  // CBC recurses for each comment line before this, and would run out of stack.
  yield* labelComments("\\", model, names);
}

/** Free MPS, since the names are longer than eight characters. */
export function* mpsLines(model: Model, { goal, least, most: allowed }: Terms = {}): Generator<string> {
  const names = variableNames(model);
  const incidence = transpose(model);
  yield `* ${TITLE}`;
  yield* labelComments("*", model, names);
  yield "NAME multihit FREE\nROWS\n N cost";
  if (goal) yield goal.budget ? " L budget" : " G need";
  for (let edge = 1; edge <= model.edgeCount; edge++) yield ` G e${edge}`;
  yield "COLUMNS\n MARKER 'MARKER' 'INTORG'";
  for (const [vertex, name] of names.entries()) {
    yield ` ${name} ${goal?.budget ? "budget" : "cost"} ${model.weights[vertex]}`;
    for (const edge of edgesOf(incidence, vertex)) yield ` ${name} e${edge + 1} 1`;
  }
  for (const [edge, value] of goal?.values.entries() ?? []) {
    yield ` met${edge + 1} ${goal?.budget ? `cost ${-value}` : `need ${value}`}`;
    yield ` met${edge + 1} e${edge + 1} ${-model.demands[edge]}`;
  }
  if (names.length === 0) yield ` ${ZERO_VARIABLE} cost 1`;
  yield " MARKER 'MARKER' 'INTEND'\nRHS";
  if (goal) yield ` RHS ${goal.budget ? "budget" : "need"} ${(goal.budget ?? goal.need)?.toNumber()}`;
  else for (const [edge, demand] of model.demands.entries()) yield ` RHS e${edge + 1} ${demand}`;
  yield "BOUNDS";
  for (const [vertex, name] of names.entries()) {
    const most = allowed?.[vertex] === 0 ? 0 : (model.copies?.[vertex] ?? 1);
    if (least?.[vertex]) yield ` LO BOUND ${name} ${least[vertex]}`;
    yield most < MAX_DEMAND ? ` UP BOUND ${name} ${most}` : ` PL BOUND ${name}`;
  }
  for (const edge of goal?.values.keys() ?? []) yield ` UP BOUND met${edge + 1} 1`;
  yield "ENDATA";
}
