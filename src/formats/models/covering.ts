// From an LP or MPS file to the covering problem that it states.
import { isDemand, isWeight } from "../../instance/create.js";
import { fromEdgeLists } from "../../instance/hypergraph.js";
import { Instance, type Label, MAX_DEMAND } from "../../instance/instance.js";
import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { wholeString } from "../input/text.js";
import { type Content, warn } from "../options.js";
import type { Constraint, LinearModel, Variable } from "./linear-model.js";
import { parseLp } from "./lp.js";
import { parseMps } from "./mps.js";

const LABEL_COMMENT = /^[\\*] (x\d+_[0-9a-f]{8}) = (.*)$/gm;
/** A quotient such as 0.3 / 0.1 is this close to the whole number that it means. */
const ROUNDING = 1e-9;

type Refusal = (place: { readonly line: number }, cause: string) => never;

export async function readModel(format: "lp" | "mps", { name, text, options }: Input): Promise<Content> {
  const source = await wholeString(text);
  const model = (format === "lp" ? parseLp : parseMps)(name, source);
  if (model.offset) warn(options, name, "left-out", `the objective's constant, ${model.offset}, is left out`);
  const refuse: Refusal = ({ line }, cause) => {
    throw inputErrorAt(name, line, `this is no covering problem: ${cause}`);
  };
  const rule = model.isMaximised ? "the objective is negated, since the model maximises" : undefined;
  return {
    instance: coveringOf(model, labelsIn(source), refuse),
    meaning: { chosen: "variables", covered: "rows", rule },
  };
}

/** Our own files keep the labels in comments. One that was cut there is lost, and then the variable's name serves. */
function labelsIn(source: string): Map<string, Label> {
  const labels = new Map<string, Label>();
  for (const [, variable, json] of source.matchAll(LABEL_COMMENT)) {
    try {
      const label: unknown = JSON.parse(json);
      if (typeof label === "string" || typeof label === "number") labels.set(variable, label);
    } catch {}
  }
  return new Set(Array.from(labels.values(), String)).size === labels.size ? labels : new Map();
}

/** The row with its first factor positive, and without the variables that cannot count in it. */
function normalised(row: Constraint, variables: readonly Variable[]): Constraint {
  const counts = (at: number): boolean => row.factors[at] !== 0 && !isForbidden(variables[row.columns[at]]);
  const [columns, factors] = [row.columns, row.factors].map((list) => list.filter((_, at) => counts(at)));
  return factors[0] < 0
    ? { ...row, columns, factors: factors.map((factor) => -factor), lower: -row.upper, upper: -row.lower }
    : { ...row, columns, factors };
}

/** A row such as "x <= 0" or "x + y <= 0" is a bound by another name. */
function takeBounds({ columns, factors, lower, upper }: Constraint, variables: readonly Variable[]): void {
  const isZeroSum = upper === 0 && columns.every((column, at) => factors[at] > 0 && variables[column].lower >= 0);
  if (columns.length !== 1 && !isZeroSum) return;
  for (const [at, column] of columns.entries())
    variables[column].upper = Math.min(variables[column].upper, upper / factors[at]);
  // Pyomo carries a constant by a continuous variable, and a row that sets it to 1.
  const [only] = columns.map((column) => variables[column]);
  if (columns.length === 1 && !only.isInteger) only.lower = Math.max(only.lower, lower / factors[0]);
}

const mostOf = ({ upper, isInteger }: Variable): number => (isInteger ? Math.floor(upper + ROUNDING) : upper);
const leastOf = ({ lower }: Variable): number => Math.max(0, Math.ceil(lower - ROUNDING));
const isForbidden = (variable: Variable): boolean => variable.lower === 0 && mostOf(variable) === 0;

/** Of a row that says "at least so many of these", in any multiple. */
function demandOf(row: Constraint, variables: readonly Variable[], refuse: Refusal): number {
  const { columns, factors, lower, upper } = row;
  const name = `row ${JSON.stringify(row.name)}`;
  // A coefficient that meets the right side alone counts the same however large it is.
  const units = factors.map((factor) => (lower > 0 ? Math.min(factor, lower) : factor));
  if (upper + ROUNDING < columns.reduce((sum, column, at) => sum + factors[at] * mostOf(variables[column]), 0))
    refuse(row, `${name} ${lower === upper ? "is an equation" : "limits a sum from above"}`);
  if (units.some((unit) => unit !== units[0])) refuse(row, `${name} has coefficients that differ`);
  const demand = Math.max(0, Math.ceil(lower / (units[0] ?? 1) - ROUNDING));
  return isDemand(demand) ? demand : refuse(row, `${name} demands ${lower}`);
}

function nameOfBound(variable: Variable): string {
  return `${variable.name} ${leastOf(variable) > 1 ? ">=" : "="} ${leastOf(variable)}`;
}

/** A variable that is fixed at 0 is left out, and one with a lower bound gets an edge of its own. */
function coveringOf(model: LinearModel, ownLabels: ReadonlyMap<string, Label>, refuse: Refusal): Instance {
  const { variables, constraints } = model;
  for (const row of constraints) takeBounds(normalised(row, variables), variables);
  const rows = constraints.map((row) => normalised(row, variables));
  const demands = rows.map((row) => demandOf(row, variables, refuse));
  const isCounted = new Set(rows.flatMap(({ columns }, at) => (demands[at] > 1 ? columns : [])));
  // Our own files have a variable "zero", to stand in an empty sum.
  const kept = [...variables.keys()].filter(
    (column) => !isForbidden(variables[column]) && !(ownLabels.size > 0 && variables[column].name === "zero"),
  );
  const costs = Float64Array.from(kept, (column) => {
    const variable = variables[column];
    const { lower, isInteger } = variable;
    const [name, most] = [`the variable ${JSON.stringify(variable.name)}`, mostOf(variable)];
    const cost = (model.isMaximised ? -variable.cost : variable.cost) + 0;
    if (!isInteger && !(lower === 1 && most === 1)) refuse(variable, `${name} is not binary or integer`);
    if (lower < 0) refuse(variable, `${name} can be negative`);
    if (most < Math.max(1, leastOf(variable)) || !isDemand(leastOf(variable)))
      refuse(variable, `${name} has bounds that no count meets`);
    return isWeight(cost)
      ? cost
      : refuse(variable, `${name} has the cost ${cost} in a minimisation; costs must be from 0 to 1e15`);
  });
  const position = new Map(kept.map((column, vertex) => [column, vertex]));
  const forced = kept.filter((column) => variables[column].lower > 0);
  const edges = [...rows.map(({ columns }) => columns.toSorted((a, b) => a - b)), ...forced.map((column) => [column])];
  const lists = edges.map((columns) => columns.flatMap((column) => position.get(column) ?? []));
  return new Instance({
    ...fromEdgeLists(kept.length, lists, [...demands, ...forced.map((column) => leastOf(variables[column]))], costs),
    copies: Int32Array.from(kept, (column) =>
      isCounted.has(column) || variables[column].lower > 1 ? Math.min(MAX_DEMAND, mostOf(variables[column])) : 1,
    ),
    labels: kept.map((column) => ownLabels.get(variables[column].name) ?? variables[column].name),
    edgeNames: [...rows.map(({ name }) => name), ...forced.map((column) => nameOfBound(variables[column]))],
  });
}
