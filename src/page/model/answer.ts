// An answer as plain data in the user's own names, which a worker can send and the views can show.
import { countsOf } from "../../instance/check.js";
import { indicesOf } from "../../instance/hypergraph.js";
import type { Instance, Label } from "../../instance/instance.js";
import { namer } from "../../instance/instance.js";
import type { Progress } from "../../options/progress.js";
import type { ChosenVertex, Explanation, SolveResult } from "../../questions/types.js";
import type { SolveStatus } from "../../solve/types.js";
import { plural, someOf, tidy } from "../../support/words.js";
import { type Picture, pictureOf } from "./picture.js";

const MAX_SHOWN = 300;
const MAX_TRACE_POINTS = 200;

export interface Named {
  readonly label: string;
  readonly name: string;
}

export interface Choice extends Named {
  readonly times: number;
  readonly cost: number;
  /** Unknown for traits. */
  readonly detail?: { role: ChosenVertex["role"]; covers: number; alone: string; replacements: string };
}

/** The first few of a list. */
export interface Some<Item> {
  readonly shown: readonly Item[];
  readonly count: number;
}

export interface Answer {
  readonly status: SolveStatus;
  readonly verdict: string;
  /** Whether leaving out what cannot be covered would give an answer. */
  readonly hasUncoverable: boolean;
  readonly choices: Some<Choice>;
  readonly picture?: Picture;
  /** Only once the other optima have been looked for. */
  readonly alternatives?: { others: Some<Named>; undecided: Some<Named>; never: number };
  readonly trace: readonly Progress[];
}

/** What is known of an answer so far. */
export type Findings = SolveResult & Partial<Explanation>;

const some = <Item>(items: readonly Item[]): Some<Item> => ({ shown: items.slice(0, MAX_SHOWN), count: items.length });

export function thinned(trace: readonly Progress[]): Progress[] {
  return trace.filter((_, at) => at % Math.ceil(trace.length / MAX_TRACE_POINTS) === 0 || at === trace.length - 1);
}

function whyNone({ traits }: Instance, { uncoverable = [] }: Findings): string {
  const names = someOf(
    uncoverable.map(({ edge }) => edge),
    12,
  );
  const cause = uncoverable.some(({ forbidden }) => forbidden) ? " without what you forbade" : "";
  return traits
    ? `There is no answer: nothing tells apart ${plural(uncoverable.length, "pair")}${cause}: ${names}.`
    : `There is no answer: ${plural(uncoverable.length, "need")} cannot be covered often enough${cause}: ${names}.`;
}

function verdictOf(instance: Instance, findings: Findings): string {
  const { status, objective, lowerBound, solution, always = [], sometimes, undecided = [] } = findings;
  if (status === "infeasible") return whyNone(instance, findings);
  const isCount = instance.weights.every((weight) => weight === 1);
  const does = instance.traits
    ? plural(solution.length, "choice tells all apart", "choices tell all apart")
    : plural(solution.length, "choice meets every need", "choices meet every need");
  const answer = `${does}${isCount ? "" : `, at a cost of ${tidy(objective)}`}.`;
  if (status !== "optimal")
    return `${answer} That is the best found, but not proved: no answer can ${isCount ? "have fewer" : "cost less"} than ${tidy(lowerBound)}.`;
  if (sometimes === undefined || undecided.length > 0) return `${answer} That is the least possible.`;
  if (sometimes.length === 0) return `${answer} That is the least possible, and no other answer is as good.`;
  return `${answer} That is the least possible. Other answers are as good; ${always.length === 0 ? "no choice is" : plural(always.length, "choice is", "choices are")} in all of them.`;
}

/** All of them, those on which most depends first. */
export function choicesOf(instance: Instance, { solution, chosen = [] }: Findings, mostNames: number): Choice[] {
  const [nameOf, counts] = [namer(instance), countsOf(instance.labels, solution)];
  const details = new Map(chosen.map((vertex) => [vertex.label, vertex]));
  const aloneOf = (vertex: number): number => details.get(instance.labels[vertex])?.alone.length ?? 0;
  return [...indicesOf(counts)]
    .sort((a, b) => aloneOf(b) - aloneOf(a))
    .map((vertex) => {
      const label = instance.labels[vertex];
      const found = details.get(label);
      const detail = found && {
        role: found.role,
        covers: found.covers.length,
        alone: someOf(found.alone, mostNames),
        replacements: someOf(found.replacements.map(nameOf), mostNames),
      };
      return {
        label: String(label),
        name: nameOf(label),
        times: counts[vertex],
        cost: instance.weights[vertex],
        detail,
      };
    });
}

export function answerOf(instance: Instance, findings: Findings): Answer {
  const { status, solution, sometimes, undecided = [], never = [], trace = [], uncoverable = [] } = findings;
  const [nameOf, picked] = [namer(instance), new Set(solution)];
  const named = (labels: readonly Label[]): Some<Named> =>
    some(labels.flatMap((label) => (picked.has(label) ? [] : { label: String(label), name: nameOf(label) })));
  return {
    status,
    verdict: verdictOf(instance, findings),
    hasUncoverable: uncoverable.some(({ forbidden }) => !forbidden),
    choices: some(choicesOf(instance, findings, 6)),
    picture: solution.length > 0 && !instance.traits ? pictureOf(instance, solution) : undefined,
    alternatives:
      sometimes && status === "optimal"
        ? { others: named(sometimes), undecided: named(undecided), never: never.length }
        : undefined,
    trace: thinned(trace),
  };
}
