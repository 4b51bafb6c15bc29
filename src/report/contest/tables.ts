import { type DataTable, tabulate } from "../../formats/write/csv.js";
import { exceeds } from "../../harness/contradictions.js";
import { describeCase, describeProblem } from "../../harness/runs.js";
import type { Results } from "../../harness/store.js";
import { geometricMean, sumOf } from "../../support/arrays.js";
import { rounded } from "../tables.js";
import {
  contendersIn,
  duel,
  foundSeconds,
  gapPercent,
  type Heat,
  heatsByGroup,
  labelOf,
  PEER,
  standingIn,
} from "./standings.js";

type Groups = Map<string, Heat[]>;

function finite(value: number | undefined, digits = 4): number | undefined {
  return Number.isFinite(value) ? rounded(value, digits) : undefined;
}

function casesTable(groups: Groups): DataTable {
  const rows = [...groups.values()].flat().flatMap((heat) => heat.standings.map((standing) => ({ heat, ...standing })));
  return tabulate(rows, {
    group: ({ heat }) => heat.group,
    instance: ({ heat }) => heat.instance,
    alpha: ({ heat }) => heat.alpha,
    config: ({ heat, contender }) => labelOf(contender, [heat]),
    state: ({ state }) => state,
    value: ({ value }) => finite(Math.abs(value), 15),
    // Programs read a budget's bound from here too, so it stays beside `upper_bound`.
    lower_bound: ({ bound }) => finite(Math.abs(bound ?? NaN), 15),
    best_known: ({ heat }) => finite(Math.abs(heat.best), 15),
    gap_percent: ({ heat, value }) => finite(gapPercent(value, heat)),
    found_seconds: (standing) => finite(foundSeconds(standing)),
    proof_seconds: ({ proofSeconds }) => finite(proofSeconds),
    limit_seconds: ({ heat, contender }) => (contender === PEER ? heat.peerLimitSeconds : heat.limitSeconds),
    upper_bound: ({ heat, bound }) => (heat.hasBudget ? finite(Math.abs(bound ?? NaN), 15) : undefined),
  });
}

function groupsTable(groups: Groups): DataTable {
  const rows = [...groups].flatMap(([group, heats]) =>
    contendersIn(heats).map((name) => {
      const runs = heats.flatMap((heat) =>
        [standingIn(heat, name) ?? []].flat().map((standing) => ({ heat, ...standing })),
      );
      return {
        group,
        config: labelOf(name, heats),
        runs,
        proofs: runs.map(({ proofSeconds }) => proofSeconds).filter(Number.isFinite),
        gaps: runs.flatMap(({ heat, value }) => gapPercent(value, heat) ?? []),
      };
    }),
  );
  return tabulate(rows, {
    group: ({ group }) => group,
    config: ({ config }) => config,
    cases: ({ runs }) => runs.length,
    proved: ({ proofs }) => proofs.length,
    proof_seconds: ({ proofs }) => finite(geometricMean(proofs), 3),
    with_solution: ({ runs }) => runs.filter(({ value }) => value < Infinity).length,
    at_best_known: ({ runs }) =>
      runs.filter(({ heat, value }) => value < Infinity && !exceeds(value, heat.best)).length,
    mean_gap_percent: ({ gaps }) => finite(sumOf(gaps) / gaps.length, 3),
    worst_gap_percent: ({ gaps }) => finite(Math.max(...gaps), 3),
    proof_seconds_low: ({ proofs }) => finite(Math.min(...proofs), 3),
    proof_seconds_high: ({ proofs }) => finite(Math.max(...proofs), 3),
    refuted: ({ runs }) => runs.filter(({ state }) => state === "refuted").length || undefined,
  });
}

function ratiosTable(groups: Groups): DataTable {
  const rows = [...groups].flatMap(([group, heats]) => {
    const names = contendersIn(heats);
    return names
      .filter((own) => own !== PEER)
      .flatMap((own) =>
        names
          .filter((other) => other !== own)
          .map((other) => {
            const isRefuted = (heat: Heat): boolean =>
              [own, other].some((name) => standingIn(heat, name)?.state === "refuted");
            return {
              group,
              own,
              other: labelOf(other, heats),
              refuted: heats.filter(isRefuted).length,
              ...duel(heats, own, other),
            };
          }),
      );
  });
  return tabulate(rows, {
    group: ({ group }) => group,
    config: ({ own }) => own,
    against: ({ other }) => other,
    both_proved: ({ ratios }) => ratios.length,
    times_sooner: ({ meanRatio }) => finite(meanRatio, 3),
    at_worst: ({ ratios }) => finite(Math.min(...ratios), 3),
    only_config_proved: ({ onlyOwnProofs }) => onlyOwnProofs,
    only_other_proved: ({ onlyOtherProofs }) => onlyOtherProofs,
    better_value: ({ values }) => values.better,
    equal_value: ({ values }) => values.equal,
    worse_value: ({ values }) => values.worse,
    better_bound: ({ bounds }) => bounds.better,
    equal_bound: ({ bounds }) => bounds.equal,
    worse_bound: ({ bounds }) => bounds.worse,
    at_best: ({ ratios }) => finite(Math.max(...ratios), 3),
    refuted: ({ refuted }) => refuted || undefined,
  });
}

function progressTable({ records }: Results, groups: Groups): DataTable {
  const heats = [...groups.values()].flat();
  const groupOf = new Map(heats.map((heat) => [describeCase(heat), heat.group]));
  return tabulate(
    records.flatMap((record) => (record.trace ?? []).map((point) => ({ record, point }))),
    {
      group: ({ record }) => groupOf.get(describeProblem(record)),
      instance: ({ record }) => record.instance.name,
      alpha: ({ record }) => record.alpha,
      config: ({ record }) => record.config.name,
      repetition: ({ record }) => record.repetition,
      seconds: ({ point }) => point[0],
      value: ({ point }) => point[1],
      lower_bound: ({ point }) => point[2],
      upper_bound: ({ record, point }) => (record.instance.budget === undefined ? undefined : point[2]),
    },
  );
}

/** By the name of each table's file. */
export function contestTables(results: Results): Record<"groups" | "ratios" | "cases" | "progress", DataTable> {
  const groups = heatsByGroup(results);
  return {
    groups: groupsTable(groups),
    ratios: ratiosTable(groups),
    cases: casesTable(groups),
    progress: progressTable(results, groups),
  };
}
