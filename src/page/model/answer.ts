// An answer as plain data in the user's own names, which a worker can send and the views can show.

import { countsOf, wouldCopiesHelp } from "../../instance/check.js";
import { priced } from "../../instance/existing.js";
import { indicesOf } from "../../instance/hypergraph.js";
import type { Instance, Label } from "../../instance/instance.js";
import { indexOfLabels, namer } from "../../instance/instance.js";
import type { Progress } from "../../options/progress.js";
import type { ChosenVertex } from "../../questions/types.js";
import type { SolveStatus } from "../../solve/types.js";
import { someOf } from "../../support/words.js";
import { type Picture, pictureOf } from "./picture.js";
import type { Query } from "./queries.js";
import { type Asked, type Findings, loweredOf, verdictOf } from "./verdict.js";
import { figure } from "./wording.js";

const MAX_SHOWN = 300;
const MAX_TRACE_POINTS = 200;

export interface Named {
  readonly label: string;
  readonly name: string;
  readonly exists?: boolean;
  /** Of a site: its coordinates, by which it is known again in another file. */
  readonly at?: string;
}

export function namedIn(instance: Instance): (vertex: number) => Named {
  const [{ labels, existing }, nameOf, sites] = [instance, namer(instance), instance.distances?.places?.sites];
  return (vertex) => ({
    label: String(labels[vertex]),
    name: nameOf(labels[vertex]),
    ...(existing?.counts[vertex] && { exists: true }),
    ...(sites && { at: `${sites.x[vertex]} ${sites.y[vertex]}` }),
  });
}

export interface Choice extends Named {
  readonly times: number;
  readonly cost: number;
  /** Unknown for traits. */
  readonly detail?: {
    role: ChosenVertex["role"];
    covers: number;
    alone: string;
    replacements: string;
    /** Where the needs have values. */
    worth?: Pick<ChosenVertex, "coversValue" | "aloneValue">;
    substitute?: { name: string; loss: number };
  };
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
  /** Under a budget or a share, and what was left out. Those that are worth most come first, each with its value. */
  readonly uncovered?: Some<string>;
  readonly picture?: Picture;
  /** Only once the other optima have been looked for. */
  readonly alternatives?: {
    always: Some<Named>;
    others: Some<Named>;
    undecided: Some<Named>;
    never: number;
    idle: number;
  };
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
  const aloneOf = (vertex: number): number => details.get(instance.labels[vertex])?.aloneValue ?? 0;
  const [named, { weights }] = [namedIn(instance), priced(instance)];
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
        ...(instance.edgeValues && { worth: { coversValue: found.coversValue, aloneValue: found.aloneValue } }),
        ...(found.substitute && { substitute: { name: nameOf(found.substitute.label), loss: found.substitute.loss } }),
      };
      return {
        ...named(vertex),
        times: counts[vertex],
        cost: weights[vertex],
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

function uncoveredOf({ uncovered, objective }: Findings, { leftOut = [], edgeValueOf }: Asked): Answer["uncovered"] {
  if (objective === Infinity || (uncovered === undefined && leftOut.length === 0)) return undefined;
  const all = [...new Set([...(uncovered ?? []), ...leftOut])].map((name) => ({ name, value: edgeValueOf?.(name) }));
  const { shown, count } = some(all.sort((a, b) => (b.value ?? 0) - (a.value ?? 0)));
  return { shown: shown.map(({ name, value }) => `${name}${value === undefined ? "" : ` (${figure(value)})`}`), count };
}

export function answerOf(instance: Instance, findings: Findings, asked: Asked): Answer {
  const { status, solution, always = [], sometimes, undecided = [], never = [], trace = [] } = findings;
  const [namedAt, indexOf, picked] = [namedIn(instance), indexOfLabels(instance.labels), new Set(solution)];
  const named = (labels: readonly Label[]): Named[] =>
    labels.map((label) => namedAt(indexOf.get(`${label}`) as number));
  const unpicked = (labels: readonly Label[]): Some<Named> => some(named(labels.filter((label) => !picked.has(label))));
  return {
    status,
    verdict: verdictOf(instance, findings, asked),
    isWhole: status === "optimal" && !asked.leftOut?.length && loweredOf(instance, asked).length === 0,
    remedies: remediesFor(instance, findings),
    uncovered: uncoveredOf(findings, asked),
    choices: some(choicesOf(instance, findings, 6)),
    picture:
      solution.length > 0 && !instance.traits && !asked.smallestRadius ? pictureOf(instance, solution) : undefined,
    alternatives:
      sometimes && status === "optimal"
        ? {
            always: some(named(always).filter(({ exists }) => !exists)),
            others: unpicked(sometimes),
            undecided: unpicked(undecided),
            never: never.length,
            idle: asked.idle ?? 0,
          }
        : undefined,
    trace: thinned(trace),
  };
}
