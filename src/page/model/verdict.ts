// The answer in a few sentences. They claim only what is known, and name each condition that it holds under.
import type { ReadResult } from "../../formats/options.js";
import { unitOf } from "../../instance/distances.js";
import { edgeName, type Instance, type Label, namer } from "../../instance/instance.js";
import type { Progress } from "../../options/progress.js";
import type { Options } from "../../options/table.js";
import type { Explanation, SolveResult } from "../../questions/types.js";
import { someOf } from "../../support/words.js";
import { type AimOptions, largestBudget } from "./aim.js";
import { counted, figure, isCount, radiusText } from "./wording.js";

const NAMES_SHOWN = 8;

/** What is known of an answer so far. */
export type Findings = SolveResult & Partial<Explanation>;

/** What was asked of an instance, and what its reading has left out or lowered. */
export interface Asked
  extends AimOptions,
    Pick<Options, "require" | "forbid">,
    Partial<Pick<ReadResult, "leftOut" | "idle" | "edgeValueOf" | "settled">> {}

/** The needs that have some candidates, but fewer than alpha. */
export function loweredOf(instance: Instance, { settled: { alpha = 1 } = {} }: Asked): Label[] {
  if (alpha === 1 || instance.traits) return [];
  return [...instance.demands.entries()].flatMap(([edge, demand]) =>
    demand > 0 && demand < alpha ? edgeName(instance, edge) : [],
  );
}

/** The figure that a search improves, and the bound on it. */
export interface Standing {
  readonly what: "cost" | "covered" | "reach";
  readonly value: number;
  readonly bound: number;
}

export function standingOf(known: Omit<Progress, "seconds">): Standing {
  const { objective, lowerBound, covered, coveredBound, radius, radiusBound = 0 } = known;
  if (radius !== undefined) return { what: "reach", value: radius, bound: radiusBound };
  if (covered !== undefined && coveredBound !== undefined)
    return { what: "covered", value: covered, bound: coveredBound };
  return { what: "cost", value: objective, bound: lowerBound };
}

const nounOf = ({ traits }: Instance): string => (traits ? "pair" : "need");

/** Rounded down, so that no share short of the whole reads 100 %. */
export function percentOf(part: number, whole: number): string {
  return `${whole > 0 ? Math.floor((1000 * part) / whole + 1e-9) / 10 : 100} %`;
}

function whyNone(instance: Instance, { uncoverable, coveredBound, total = 0 }: Findings, asked: Asked): string {
  if (asked.smallestRadius && !uncoverable?.length)
    return "There is no answer: at no reach does this budget meet every need.";
  if (asked.cover !== undefined)
    return `There is no answer: at most ${percentOf(coveredBound ?? 0, total)} can be covered.`;
  if (!uncoverable?.length) return "There is no answer: the budget does not pay for what is required.";
  const names = someOf(
    uncoverable.map(({ edge }) => edge),
    12,
  );
  const cause = uncoverable.some(({ forbidden }) => forbidden) ? " without what you forbade" : "";
  return instance.traits
    ? `There is no answer: nothing tells apart ${counted(uncoverable.length, "pair")}${cause}: ${names}.`
    : `There is no answer: ${counted(uncoverable.length, "need")} cannot be covered often enough${cause}: ${names}.`;
}

/** The rest of "The choices meet ...". */
function whatIsMet(instance: Instance, { covered = 0, total, radius }: Findings, asked: Asked): string {
  const isRest = asked.leftOut?.length || (total === undefined && loweredOf(instance, asked).length > 0);
  const other = isRest ? "other " : "";
  if (radius !== undefined) return `every ${other}need within ${radiusText(radius)}${unitOf(instance)}`;
  if (total === undefined) return instance.traits ? `all ${other && "others "}apart` : `every ${other}need`;
  const share = `${figure(covered)} of ${instance.edgeValues ? "" : `the ${other}`}${figure(total)}`;
  const what = instance.edgeValues ? `${other}needs worth ${share}` : `${share} ${nounOf(instance)}s`;
  return `${instance.traits ? "apart " : ""}${what} (${percentOf(covered, total)})`;
}

function achievement(instance: Instance, findings: Findings, asked: Asked): string {
  const { solution, added, objective } = findings;
  const [different, verb] = [new Set(solution).size, instance.traits ? "tell" : "meet"];
  const copies = different < solution.length ? `, of ${counted(different, "kind")},` : "";
  const choices = added
    ? `${figure(solution.length - added.length)} existing and ${counted(added.length, "new choice")}`
    : counted(solution.length, "choice");
  const subject = `${choices}${copies} ${verb}${solution.length === 1 ? "s" : ""}`;
  return `${subject} ${whatIsMet(instance, findings, asked)}${isCount(instance) ? "" : `, at a cost of ${figure(objective)}`}.`;
}

function conditionOf(instance: Instance, { require = [], forbid = [] }: Asked): string {
  const nameOf = namer(instance);
  const [required, forbidden] = [require, forbid].map((labels) => someOf(labels.map(nameOf), NAMES_SHOWN));
  const both = [required && `${required} required`, forbidden && `${forbidden} forbidden`].filter(Boolean);
  return both.length > 0 ? ` with ${both.join(" and ")}` : "";
}

function assurance(instance: Instance, findings: Findings, asked: Asked): string {
  const { status, always = [], sometimes, undecided = [] } = findings;
  const [{ what, value, bound }, condition] = [standingOf(findings), conditionOf(instance, asked)];
  const best = {
    cost: "the least possible",
    covered: `the most that a budget of ${figure(largestBudget(asked))} can cover`,
    reach: `the shortest reach for a budget of ${figure(largestBudget(asked))}`,
  }[what];
  if (status !== "optimal") {
    if (what === "covered" && value >= bound)
      return `That is ${best}${condition}. It is not proved that no cheaper answer covers as much.`;
    const limit = {
      cost: `${isCount(instance) ? "have fewer" : "cost less"} than ${figure(bound)}`,
      covered: `cover more than ${figure(bound)}`,
      reach: `have a shorter reach than ${figure(bound)}${unitOf(instance)}`,
    }[what];
    return `That is the best found${condition}, but not proved: no answer can ${limit}.`;
  }
  if (sometimes === undefined || undecided.length > 0) return `That is ${best}${condition}.`;
  const noun = findings.added ? "new choice" : "choice";
  const everywhere =
    always.length - (findings.added ? new Set(findings.solution).size - new Set(findings.added).size : 0);
  if (sometimes.length === 0) return `That is ${best}${condition}, and no other answer is as good.`;
  return `That is ${best}${condition}. Other answers are as good; ${everywhere === 0 ? `no ${noun} is` : counted(everywhere, `${noun} is`, `${noun}s are`)} in all of them.`;
}

export function leftOutSentence(instance: Instance, leftOut: readonly Label[] = []): string {
  if (leftOut.length === 0) return "";
  const subject = counted(leftOut.length, `${nounOf(instance)} is`, `${nounOf(instance)}s are`);
  return `${subject} left out, and not met: ${someOf(leftOut, NAMES_SHOWN)}.`;
}

function loweredSentence(instance: Instance, asked: Asked): string {
  const lowered = loweredOf(instance, asked);
  if (lowered.length === 0) return "";
  const subject = counted(lowered.length, "need gets", "needs get");
  return `${subject} fewer than the ${asked.settled?.alpha} asked for, since there are no more candidates: ${someOf(lowered, NAMES_SHOWN)}.`;
}

export function verdictOf(instance: Instance, findings: Findings, asked: Asked): string {
  const leftOut = leftOutSentence(instance, asked.leftOut);
  if (findings.status === "infeasible") return whyNone(instance, findings, asked);
  if (findings.objective === Infinity) return "No answer was found before the search stopped.";
  if (leftOut && !instance.traits && instance.demands.every((demand) => demand === 0))
    return `${leftOut} Nothing remains to be covered.`;
  const sentences = [leftOut, loweredSentence(instance, asked), achievement(instance, findings, asked)];
  return [...sentences, assurance(instance, findings, asked)].filter(Boolean).join(" ");
}
