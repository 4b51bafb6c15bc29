// Joins a study's instances and alphas with its reference table.

import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { defined, groupBy } from "../support/arrays.js";
import { inputErrorAt, oneOf } from "../support/errors.js";
import { plural } from "../support/words.js";
import { combinations, fileSource, type InstanceSource, listInstances, withQuestion } from "./instances.js";
import type { Case } from "./records.js";
import { type ReferenceRow, readReference } from "./reference.js";
import { describeCase } from "./runs.js";
import type { Study } from "./study.js";

export interface PlannedInstance {
  readonly source: InstanceSource;
  readonly cases: readonly Case[];
}

/** The instances that the study's groups hold, each with its cases. */
export async function planCases(study: Study, note: (line: string) => void): Promise<PlannedInstance[]> {
  const table = study.reference && resolve(study.directory, study.reference);
  const rows = table ? await readReference(table, note) : [];
  const pathOf = ({ file }: ReferenceRow): string => resolve(dirname(table ?? ""), file);
  const sources = study.instances
    ? await listInstances(study)
    : [...groupBy(rows, (row) => `${pathOf(row)} ${row.budget} ${row.cover}`).values()].flatMap(
        ([{ file, budget, cover }]) =>
          combinations(withQuestion(study, defined({ budget, cover }))).map((options) =>
            fileSource(dirname(table ?? ""), file, options),
          ),
      );
  const rowsOf = ({ name, path, budget, cover }: InstanceSource): ReferenceRow[] =>
    rows.filter((row) =>
      path === undefined ? row.file === name : pathOf(row) === path && row.budget === budget && row.cover === cover,
    );
  const planned = inGroups(
    sources.map((source) => ({ source, cases: casesFor(study, source, rowsOf(source)) })),
    study,
  );
  if (!table) return planned;
  for (const { source } of planned) {
    const [row] = rowsOf(source);
    if (row && source.path && !existsSync(source.path))
      throw inputErrorAt(table, row.line, `there is no file ${source.path}`);
    if (planned.some((other) => other.source !== source && other.source.name === source.name))
      throw inputErrorAt(table, row?.line, `two files are called ${source.name}; give them by relative paths`);
  }
  const unlisted = planned.flatMap(({ source, cases }) =>
    cases.filter(({ alpha }) => !rowsOf(source).some((row) => row.alpha === alpha)),
  );
  if (unlisted.length > 0)
    note(`warning: ${table} has no row for ${plural(unlisted.length, "case")}, such as ${describeCase(unlisted[0])}`);
  return planned;
}

function casesFor(study: Study, source: InstanceSource, rows: readonly ReferenceRow[]): Case[] {
  const alphas = study.alphas ?? (rows.length > 0 ? rows.map(({ alpha }) => alpha) : [null]);
  return alphas.map((alpha) => {
    const row = rows.find((candidate) => candidate.alpha === alpha);
    return {
      instance: source.name,
      alpha,
      group: (row ?? rows[0])?.group ?? source.group,
      ...(source.budget !== undefined && { hasBudget: true }),
      limitSeconds: (study.hasFixedLimit ? undefined : row?.limitSeconds) ?? study.limits.seconds,
      ...row?.known,
    };
  });
}

function inGroups(planned: PlannedInstance[], { groups, file }: Study): PlannedInstance[] {
  if (groups === undefined) return planned;
  const known = [...new Set(planned.flatMap(({ cases }) => cases.flatMap(({ group }) => group ?? [])))];
  if (known.length === 0) throw inputErrorAt(file, undefined, "no instance of this study has a group to pick");
  for (const group of groups) oneOf("group", group, known);
  return planned
    .map(({ source, cases }) => ({ source, cases: cases.filter(({ group }) => groups.includes(group ?? "")) }))
    .filter(({ cases }) => cases.length > 0);
}
