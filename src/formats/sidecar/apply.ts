// `--weights FILE`, `--demands FILE` and `--edge-values FILE`.

import { reweighted } from "../../instance/adjust.js";
import { edgeName, Instance, type Label } from "../../instance/instance.js";
import { groupBy } from "../../support/arrays.js";
import { InputError, inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { NameTable } from "../name-table.js";
import { type ReadOptions, warn } from "../options.js";
import { quotedList } from "../records/cells.js";
import { readSecondFile } from "../second-files.js";
import { type Kind, readEntries, wordFor } from "./entries.js";
import type { Entry } from "./entry.js";

const NOUNS = { weight: ["vertex", "vertices"], demand: ["edge", "edges"], edgeValue: ["edge", "edges"] } as const;

const FILES = { weight: "weights", demand: "demands", edgeValue: "edgeValues" } as const;

/** Places of one name are numbered in their file's order. A file that has the name just as often is taken to have that order too. */
function numbered(entries: readonly Entry[], known: NameTable, { name, options }: Input): Entry[] {
  const repeats = [...groupBy(entries, ({ label }) => label)].filter(
    ([label, { length }]) =>
      known.find(label) < 0 && known.find(`${label} #${length}`) >= 0 && known.find(`${label} #${length + 1}`) < 0,
  );
  const labels = new Map(
    repeats.flatMap(([label, own]) => own.map((entry, at) => [entry, `${label} #${at + 1}`] as const)),
  );
  if (repeats.length > 0)
    warn(
      options,
      name,
      "assumed",
      `names that stand for several places are taken in the order of the places' file: ${quotedList(repeats.map(([label]) => label))}`,
    );
  return entries.map((entry) => ({ ...entry, label: labels.get(entry) ?? entry.label }));
}

/** What the files show beside their amounts. `notes` gets what is not used. */
interface Seen {
  readonly notes: string[];
  areSeconds: boolean;
}

/** For each name its amount in the file, or NaN. Edges may share a name. */
async function amountsIn(input: Input, kind: Kind, names: readonly Label[], seen: Seen): Promise<Float64Array> {
  const { options } = input;
  const known = new NameTable(input.name, NOUNS[kind][1]);
  const indices = names.map((name) => known.indexOf(String(name)));
  const amounts = new Float64Array(known.names.length).fill(NaN);
  const [entries, unknown] = [
    numbered(await readEntries(input, kind, known, seen.notes), known, input),
    [] as string[],
  ];
  seen.areSeconds ||= kind === "weight" && Boolean(entries[0]?.isSeconds);
  for (const { label, amount, line } of entries) {
    const index = known.find(label);
    if (index < 0) unknown.push(label);
    if (index < 0 || Number.isNaN(amount)) continue;
    if (!Number.isNaN(amounts[index]) && amounts[index] !== amount)
      throw inputErrorAt(
        input.name,
        line,
        `the ${wordFor(kind)} of ${quotedList([label])} is ${amount} here, but ${amounts[index]} on an earlier line`,
      );
    amounts[index] = amount;
  }
  if (unknown.length === entries.length)
    throw inputErrorAt(
      input.name,
      undefined,
      `none of its labels (${quotedList(unknown, 3) || "there is none"}) is a name of the instance's ${NOUNS[kind][1]}, such as ${quotedList(known.names, 3)}`,
    );
  if (unknown.length > 0)
    warn(options, input.name, "left-out", `these labels match no ${NOUNS[kind][0]}: ${quotedList(unknown)}`);
  return Float64Array.from(indices, (index) => amounts[index]);
}

type AmountsFor = (kind: Kind, names: readonly Label[]) => Promise<Float64Array>;

async function weightsFor({ labels }: Instance, amountsFor: AmountsFor, options: ReadOptions): Promise<Float64Array> {
  const { defaultWeight, weights: path } = options;
  const weights = await amountsFor("weight", labels);
  const lacking = labels.filter((_, vertex) => Number.isNaN(weights[vertex])).map(String);
  if (lacking.length > 0 && defaultWeight === undefined)
    throw inputErrorAt(
      typeof path === "string" ? path : "weights",
      undefined,
      `it has no weight for ${quotedList(lacking)}; add them, or pass --default-weight`,
    );
  return weights.map((weight) => (Number.isNaN(weight) ? (defaultWeight as number) : weight));
}

/** An edge that the file does not name keeps its own demand, unless there is a default. */
async function demandsFor(instance: Instance, amountsFor: AmountsFor, options: ReadOptions): Promise<Int32Array> {
  const { defaultDemand } = options;
  if (options.alpha !== undefined)
    throw new InputError("--alpha sets every demand, and so does not go with --demands; see --default-demand");
  const given = await amountsFor(
    "demand",
    Array.from(instance.demands, (_, edge) => edgeName(instance, edge)),
  );
  return instance.demands.map((own, edge) => (Number.isNaN(given[edge]) ? (defaultDemand ?? own) : given[edge]));
}

async function valuesFor(
  instance: Instance,
  amountsFor: AmountsFor,
  { edgeValues: path }: ReadOptions,
): Promise<Float64Array> {
  const names = Array.from(instance.demands, (_, edge) => edgeName(instance, edge));
  const given = await amountsFor("edgeValue", names);
  const values = given.map((value, edge) => (Number.isNaN(value) ? (instance.edgeValues?.[edge] ?? NaN) : value));
  const lacking = names.filter((_, edge) => Number.isNaN(values[edge])).map(String);
  if (lacking.length === 0) return values;
  throw inputErrorAt(
    typeof path === "string" ? path : "edgeValues",
    undefined,
    `it has no value for ${quotedList(lacking)}; add them, with 0 for an edge that is worth nothing`,
  );
}

export async function withSidecars(instance: Instance, options: ReadOptions, seen: Seen): Promise<Instance> {
  const amountsFor: AmountsFor = (kind, names) =>
    readSecondFile(FILES[kind], options, (input) => amountsIn(input, kind, names, seen));
  const { weights, demands, edgeValues, defaultWeight, defaultDemand } = options;
  if (weights === undefined && defaultWeight !== undefined)
    throw new InputError("--default-weight goes with --weights");
  if (demands === undefined && defaultDemand !== undefined)
    throw new InputError("--default-demand goes with --demands");
  const weighted =
    weights === undefined ? instance : reweighted(instance, await weightsFor(instance, amountsFor, options));
  if ((demands ?? edgeValues) === undefined) return weighted;
  return new Instance({
    ...weighted,
    ...(demands !== undefined && { demands: await demandsFor(instance, amountsFor, options) }),
    ...(edgeValues !== undefined && { edgeValues: await valuesFor(instance, amountsFor, options) }),
  });
}
