import { type DataTable, tabulate } from "../../formats/write/csv.js";
import type { Results } from "../../harness/store.js";
import { plural } from "../../support/words.js";
import type { Findings } from "../tables.js";
import { roughly } from "../tables.js";
import { contendersIn, duel, type Heat, heatsByGroup, heatsByPeer, labelOf, PEER, standingIn } from "./standings.js";

function proofsOf(heats: readonly Heat[], contender: string): number {
  return heats.filter((heat) => (standingIn(heat, contender)?.proofSeconds ?? Infinity) < Infinity).length;
}

function proofsByGroup(groups: Map<string, Heat[]>, contender: string): DataTable {
  return tabulate([...groups], {
    group: ([group]) => group,
    cases: ([, heats]) => heats.length,
    "we prove": ([, heats]) => proofsOf(heats, contender),
  });
}

/** The study's first config against each other contender, the table's most frequent peer first. Alone, by group. */
export function contestFindings(results: Results): Findings | undefined {
  const groups = heatsByGroup(results);
  const all = [...groups.values()].flat();
  const [own, ...others] = contendersIn(all).filter((name) => name !== PEER);
  if (own === undefined) return undefined;
  const [main, ...minor] = heatsByPeer(all).map((heats) => ({ heats, other: PEER }));
  const duels = [...(main ? [main] : []), ...others.map((other) => ({ heats: all, other })), ...minor].map(
    ({ heats, other }) => {
      // An exact solver may keep its value to itself until it has a proof.
      const answered = heats.filter((heat) => (standingIn(heat, other)?.value ?? Infinity) < Infinity);
      const [ours, theirs] = [own, other].map((contender) => proofsOf(heats, contender));
      return {
        ...duel(heats, own, other),
        values: duel(answered, own, other).values,
        name: labelOf(other, heats),
        cases: heats.length,
        ours,
        theirs,
      };
    },
  );
  const table = tabulate(duels, {
    beside: ({ name }) => name,
    cases: ({ cases }) => cases,
    "we prove": ({ ours }) => ours,
    "it proves": ({ theirs }) => theirs,
    "our proofs are": ({ ratios, meanRatio }) =>
      ratios.length === 0
        ? ""
        : `${roughly(Math.max(meanRatio, 1 / meanRatio))}× ${meanRatio >= 1 ? "sooner" : "later"}`,
    "its proof is sooner": ({ ratios }) => ratios.filter((ratio) => ratio < 1).length,
    "our value is better": ({ values }) => values.better,
    "its value is better": ({ values }) => values.worse,
  });
  const [first] = duels;
  const beside = first
    ? `, and ${first.name} ${first.theirs}${first.cases < all.length ? ` of the ${first.cases} that it ran` : ""}`
    : "";
  return {
    sentence: `${own} proves the optimum of ${proofsOf(all, own)} of ${plural(all.length, "case")}${beside}.`,
    table: first || groups.size < 2 ? table : proofsByGroup(groups, own),
  };
}
