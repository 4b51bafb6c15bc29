// `--cover` and `--budget`, as a problem's goal.
import { parsePercent } from "../options/kinds.js";
import type { Options } from "../options/table.js";
import { InputError } from "../support/errors.js";
import { remedy } from "../support/notices.js";
import type { Warnings } from "../support/warnings.js";
import { tidy } from "../support/words.js";
import { Decimal, isTyped } from "./arithmetic/decimal.js";
import { SUM_ERROR } from "./arithmetic/tolerance.js";
import { edgeSize } from "./hypergraph.js";
import type { Instance } from "./instance.js";
import { type Goal, type Problem, problemOf } from "./problem.js";

function needOf(cover: number | string, values: Float64Array, warnings: Warnings): Decimal {
  const [{ number, isPercent }, total] = [parsePercent(cover), Decimal.sum(values)];
  if (!isPercent && number > 0 && number < 1 && total.toNumber() > 1 + SUM_ERROR) {
    const remedies = [remedy({ cover: `${tidy(100 * number)}%` }, "if a share is meant")];
    warnings.add(
      "assumed",
      `--cover ${cover} is taken as ${cover} of ${tidy(total.toNumber())} edges or their values`,
      { remedies },
    );
  }
  const need = isPercent ? Decimal.of(number).times(total).times(Decimal.of(0.01)) : Decimal.of(number);
  // A set may fall short by the last digits of numbers that were computed, such as thirds.
  const slack = (isTyped(number) ? 0 : SUM_ERROR) + (values.every(isTyped) ? 0 : 10 * SUM_ERROR);
  return slack > 0 ? need.times(Decimal.of(1 - slack)) : need;
}

/** By edge: what it earns if it is met. */
export function valuesOf(instance: Instance): Float64Array {
  const listed = instance.traits?.inFull() ?? instance;
  return Float64Array.from(listed.demands, (demand, edge) =>
    listed.omitsEmptyEdges && demand + edgeSize(listed, edge) === 0 ? 0 : (listed.edgeValues?.[edge] ?? 1),
  );
}

function goalOf(instance: Instance, { cover, budget }: Options, warnings: Warnings): Goal | undefined {
  if (Array.isArray(budget)) throw new InputError("only solve takes several budgets; give one");
  if (cover !== undefined && budget !== undefined) throw new InputError("--cover and --budget do not go together");
  if (budget !== undefined) return { values: valuesOf(instance), budget: Decimal.of(budget as number) };
  if (cover === undefined) return undefined;
  const values = valuesOf(instance);
  return { values, need: needOf(cover, values, warnings) };
}

/** All that these options ask of an instance that `asAsked` gave. */
export function wholeProblemOf(instance: Instance, options: Options, warnings: Warnings): Problem {
  return { ...problemOf(instance, options), goal: goalOf(instance, options, warnings) };
}
