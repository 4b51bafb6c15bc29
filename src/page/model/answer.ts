// An answer as plain data in the user's own names, which a worker can send and the views can show.

import { countsOf, wouldCopiesHelp } from "../../instance/check.js";
import { indicesOf } from "../../instance/hypergraph.js";
import type { Instance, Label } from "../../instance/instance.js";
import { namer } from "../../instance/instance.js";
import type { Progress } from "../../options/progress.js";
import type { ChosenVertex } from "../../questions/types.js";
import type { SolveStatus } from "../../solve/types.js";
import { someOf } from "../../support/words.js";
import { type Picture, pictureOf } from "./picture.js";
import type { Query } from "./queries.js";
import { type Asked, type Findings, verdictOf } from "./verdict.js";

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
  /** Whether it is proved, and no need was left out to get it. */
  readonly isWhole: boolean;
  /** Where there is no answer: the reading options that might give one. */
  readonly remedies: Query["replies"];
  readonly choices: Some<Choice>;
  /** Under a budget or a share. */
  readonly uncovered?: Some<string>;
  readonly picture?: Picture;
  /** Only once the other optima have been looked for. */
  readonly alternatives?: { others: Some<Named>; undecided: Some<Named>; never: number };
  readonly trace: readonly Progress[];
}

const some = <Item>(items: readonly Item[]): Some<Item> => ({ shown: items.slice(0, MAX_SHOWN), count: items.length });

export function thinned(trace: readonly Progress[]): Progress[] {
  return trace.filter((_, at) => at % Math.ceil(trace.length / MAX_TRACE_POINTS) === 0 || at === trace.length - 1);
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

function remediesFor(instance: Instance, { uncoverable = [] }: Findings): Answer["remedies"] {
  const copies = { text: "Let each be chosen several times", options: { copies: "any" } } as const;
  const skipping = { text: "Leave those out", options: { skipUncoverable: true } };
  return [
    ...(wouldCopiesHelp(instance, uncoverable) ? [copies] : []),
    ...(uncoverable.some(({ forbidden }) => !forbidden) ? [skipping] : []),
  ];
}

export function answerOf(instance: Instance, findings: Findings, asked: Asked): Answer {
  const { status, solution, sometimes, undecided = [], never = [], trace = [], uncovered } = findings;
  const [nameOf, picked] = [namer(instance), new Set(solution)];
  const named = (labels: readonly Label[]): Some<Named> =>
    some(labels.flatMap((label) => (picked.has(label) ? [] : { label: String(label), name: nameOf(label) })));
  return {
    status,
    verdict: verdictOf(instance, findings, asked),
    isWhole: status === "optimal" && !asked.leftOut?.length,
    remedies: remediesFor(instance, findings),
    uncovered: uncovered && some(uncovered.map(String)),
    choices: some(choicesOf(instance, findings, 6)),
    picture:
      solution.length > 0 && !instance.traits && !asked.smallestRadius ? pictureOf(instance, solution) : undefined,
    alternatives:
      sometimes && status === "optimal"
        ? { others: named(sometimes), undecided: named(undecided), never: never.length }
        : undefined,
    trace: thinned(trace),
  };
}
