import type { Results } from "../../harness/store.js";
import { roughly } from "../tables.js";
import { contendersIn, duel, type Heat, heatsByGroup, heatsByPeer, labelOf, PEER, standingIn } from "./standings.js";

function proofsOf(heats: readonly Heat[], contender: string): number {
  return heats.filter((heat) => (standingIn(heat, contender)?.proofSeconds ?? Infinity) < Infinity).length;
}

function duelFinding(heats: readonly Heat[], own: string, other: string): string {
  const { ratios, meanRatio } = duel(heats, own, other);
  // An exact solver may keep its value to itself until it has a proof.
  const answered = heats.filter((heat) => (standingIn(heat, other)?.value ?? Infinity) < Infinity);
  const { better, worse } = duel(answered, own, other).values;
  const slower = ratios.filter((ratio) => ratio < 1).length;
  const pace = meanRatio >= 1 ? `${roughly(meanRatio)} times sooner` : `${roughly(1 / meanRatio)} times later`;
  const parts = [
    `${own} proves ${proofsOf(heats, own)} against ${proofsOf(heats, other)}`,
    ratios.length > 0 && `it is ${pace} on the ${ratios.length} that both prove, and the slower on ${slower}`,
    better + worse > 0 && `its value is better on ${better} and worse on ${worse}`,
  ];
  return `Beside ${labelOf(other, heats)}, on ${heats.length} case(s), ${parts.filter(Boolean).join("; ")}.`;
}

/** The study's first config against each other contender, the table's most frequent peer first. */
export function contestFindings(results: Results): string[] {
  const heats = [...heatsByGroup(results).values()].flat();
  const [own, ...others] = contendersIn(heats).filter((name) => name !== PEER);
  if (own === undefined) return [];
  const [main, ...minor] = heatsByPeer(heats).map((some) => duelFinding(some, own, PEER));
  const duels = [...(main ? [main] : []), ...others.map((other) => duelFinding(heats, own, other)), ...minor];
  return duels.length > 0 ? duels : [`${own} proves ${proofsOf(heats, own)} of ${heats.length} case(s).`];
}
