// From a screen's measurements to the instance.

import { InputError } from "../../support/errors.js";
import { plural } from "../../support/words.js";
import { type Content, type ReadOptions, warn } from "../options.js";
import { thresholdOf } from "../threshold.js";
import { type EffectTest, type Screen, STATISTICS_ADVICE } from "./screen.js";

export interface Measurements {
  readonly screen: Screen;
  /** What the file's values were multiplied by, so that higher is stronger. */
  readonly sign: 1 | -1;
  /** What the file calls them. */
  readonly title: string;
}

interface Test {
  readonly passes: EffectTest;
  readonly text: string;
  readonly advice: string;
}

function testOf({ screen, sign, title }: Measurements, options: ReadOptions): Test {
  const threshold = thresholdOf(options);
  if (threshold && (options.z ?? options.scope) !== undefined)
    throw new InputError("--z and --scope do not go with a threshold of your own");
  if (threshold)
    return {
      passes: (effect) => threshold.covers(sign * effect),
      text: `${title} is ${threshold.text}`,
      advice: "loosen it",
    };
  if (screen.isStandardised())
    warn(
      options,
      screen.name,
      "poor-data",
      "the values are already standardised per compound, so the threshold no longer picks potent compounds; use the raw data",
    );
  const { passes, level } = screen.statisticalTest(options);
  const bar = `the ${options.scope && options.scope !== "global" ? `${options.scope.replace("-", " ")}'s ` : ""}mean ${sign > 0 ? "+" : "-"} ${options.z ?? 2} sd`;
  const text = `${title} is ${sign > 0 ? "above" : "below"} ${bar}${level === undefined ? "" : `, ${(sign * level).toFixed(2)}`}`;
  return { passes, text, advice: STATISTICS_ADVICE };
}

export function contentOf(measurements: Measurements, options: ReadOptions): Content {
  const { screen } = measurements;
  const { passes, text, advice } = testOf(measurements, options);
  const doubtful = { count: 0, example: "" };
  const covers: EffectTest = (effect, compound, cellLine) => {
    const reached = screen.reachedEffect(compound, cellLine);
    if (reached === undefined) return passes(effect, compound, cellLine);
    if (options.skipCensored) return passes(reached, compound, cellLine);
    if (passes(effect, compound, cellLine) && !passes(reached, compound, cellLine) && doubtful.count++ === 0)
      doubtful.example = `${JSON.stringify(screen.compounds.names[compound])} on ${JSON.stringify(screen.cellLines.names[cellLine])}`;
    return passes(effect, compound, cellLine);
  };
  const instance = screen.instanceBy(covers, text, advice);
  if (doubtful.count > 0) {
    const cause = `${plural(doubtful.count, "pair")}, such as ${doubtful.example}, can pass only by a value at the highest dose tested, which means "not reached"`;
    warn(options, screen.name, "poor-data", `${cause}; --skip-censored leaves those out`);
  }
  const hit = new Set(instance.edgeNames);
  const unhit = screen.cellLines.names.filter((name) => !hit.has(name));
  const rule = `a compound covers a line if ${text}`;
  const idle = screen.compounds.names.length - instance.vertexCount;
  const notes = [
    idle > 0 &&
      `${idle} of the ${screen.compounds.names.length} compounds ${idle > 1 ? "pass" : "passes"} that threshold nowhere`,
    unhit.length > 0 && `${plural(unhit.length, "line that none covers is", "lines that none covers are")} left out`,
    screen.repeats > 0 &&
      `${plural(screen.repeats, "repeated measurement is", "repeated measurements are")} averaged with the first`,
  ].filter((note) => note !== false);
  return { instance, meaning: { chosen: "compounds", covered: "cell lines", rule, notes }, leftOut: unhit, idle };
}
