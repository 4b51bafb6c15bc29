// How outside solvers answer. The format that a solver reads says which dialect it speaks.

import { parseSatModel, SAT_STATUS } from "../../formats/sat-solution.js";
import { parseSolution } from "../../formats/solution.js";
import { wholeWeightsOf } from "../../formats/write/sat.js";
import type { Instance } from "../../instance/instance.js";
import type { Goal } from "../../instance/problem.js";
import type { CommandConfig } from "../configs.js";

export interface Answer {
  /** Undefined if the solver has no solution. */
  readonly vertices?: readonly number[];
  /** "nothing" for a solver that gave up without a proof. */
  readonly proves: "optimal" | "infeasible" | "nothing";
  /** Whether it says that its own clock stopped it. */
  readonly isOutOfTime?: boolean;
  /** Whether its "optimal" may mean only that a gap was reached, as with HiGHS, whose default is 0.01 %. */
  readonly allowsGap?: boolean;
}

/** What one line of a log says. `seconds` is the solver's own clock, if the line shows it. */
export interface LogEntry {
  readonly value?: number;
  readonly bound?: number;
  readonly seconds?: number;
  /** The bound in the solver's closing report, as it stands there. */
  readonly lastBound?: number;
}

export interface Dialect {
  /** Whether a solver that ended so, with this answer, has not crashed. */
  readonly isOrderly: (exit: number | string, text: string) => boolean;
  readonly readLine: (line: string) => LogEntry;
  /** Throws if the text is no answer. */
  readonly readAnswer: (text: string) => Promise<Answer>;
}

const OUTPUT = "its output";
/** At its own limit clasp says so, and adds 1 to its exit code. */
const CLASP_LIMIT = /^c TIME LIMIT/m;
/** HiGHS ends with 1 there. */
const HIGHS_LIMIT = /^Model status\s+Time limit/;

function numberIn(line: string, pattern: RegExp): number | undefined {
  const value = Number(pattern.exec(line)?.[1]);
  return Number.isFinite(value) ? value : undefined;
}

function readVertices(text: string, instance: Instance): Promise<number[]> {
  return parseSolution(OUTPUT, text, { graph: instance, labels: instance.labels, description: "the instance" });
}

/** PACE has no word for progress, so these comments are our own convention. */
function pace(instance: Instance): Dialect {
  return {
    isOrderly: (exit) => exit === 0,
    readLine: (line) => ({ value: numberIn(line, /^c value (\S+)\s*$/), bound: numberIn(line, /^c bound (\S+)\s*$/) }),
    readAnswer: async (text) => ({ vertices: await readVertices(text, instance), proves: "optimal" }),
  };
}

function maxSat(instance: Instance): Dialect {
  const scale = wholeWeightsOf(instance)?.scale ?? 1;
  const unscaled = (value: number | undefined): number | undefined => value && value / scale;
  return {
    isOrderly: (exit, text) => [0, 10, 20, 30, ...(CLASP_LIMIT.test(text) ? [1, 11] : [])].includes(exit as number),
    readLine: (line) => ({
      value: unscaled(numberIn(line, /^o (\d+)\s*$/)),
      bound: unscaled(numberIn(line, /^c (?:bound |Progression\s*: \[\s*)(\d+)/)),
    }),
    async readAnswer(text) {
      const status = SAT_STATUS.exec(text)?.[1];
      if (status === "UNSATISFIABLE") return { proves: "infeasible" };
      const vertices = parseSatModel(OUTPUT, text, instance.vertexCount);
      // Without an objective, any model is optimal.
      const isOptimal = status === "OPTIMUM FOUND" || instance.weights.every((weight) => weight === 0);
      return { vertices, proves: isOptimal ? "optimal" : "nothing", isOutOfTime: !isOptimal && CLASP_LIMIT.test(text) };
    },
  };
}

/** Where the logs of CBC, HiGHS and SCIP show a value, and where a bound, with the share by which its digits may be off. */
const VALUE_PATTERNS = [
  /^Cbc00(?:04|12|16)I Integer solution of (\S+)/,
  /^[ \w]+ [\d.]+% +\S+ +(\S+) .*s$/,
  /^.{1,8}s\|.*\| *(\S+) *\|[^|]*\|[^|]*$/,
];
const LAST_BOUND = /^\s*Dual bound[\s:]+(\S+)/i;
const BOUND_PATTERNS: readonly (readonly [pattern: RegExp, share: number, amount?: number])[] = [
  [/(?:^Continuous objective value is|^Cbc00(?:05|10)I.*best possible)\s+([-\d.e+]+)/, 1e-5],
  // CBC's last lines have three decimals.
  [/^Lower bound:\s+([-\d.e+]+)/, 0, 1e-3],
  [/^[ \w]+ [\d.]+% +(\S+) .*s$/, 1e-8],
  [/^.{1,8}s\|.*\| *(\S+) *\|[^|]*\|[^|]*\|[^|]*$/, 1e-6],
  [LAST_BOUND, 1e-8],
];
const SECONDS_PATTERNS = [/([\d.]+) seconds\)?\s*$/, / ([\d.]+)s$/, /^\D*([\d.]+)s\|/];
/** The solvers write infinity as 1e20 or more. */
const INFINITE = 1e20;
/** They take a number that is this close to a whole one for whole. */
const WHOLE_WITHIN = 1e-6;

function firstNumberIn(line: string, patterns: readonly RegExp[]): number | undefined {
  return patterns.map((pattern) => numberIn(line, pattern)).find((value) => Math.abs(value ?? INFINITE) < INFINITE);
}

/** As low as its digits allow, and then rounded up if every objective is whole. */
function boundIn(line: string, isWhole: boolean): number | undefined {
  for (const [pattern, share, amount = 0] of BOUND_PATTERNS) {
    const shown = firstNumberIn(line, [pattern]);
    if (shown === undefined) continue;
    const bound = shown - share * Math.abs(shown) - amount;
    return isWhole ? Math.ceil(bound - WHOLE_WITHIN) : bound;
  }
  return undefined;
}

/** The solution files of CBC, HiGHS, Gurobi and SCIP, and the logs of all but Gurobi. */
function mip(instance: Instance, goal: Goal | undefined, factor: number): Dialect {
  const isWhole = (goal?.budget ? goal.values : instance.weights).every(Number.isInteger);
  const signed = (objective: number | undefined): number | undefined =>
    objective === undefined ? undefined : Math.max(0, goal?.budget ? -objective : objective) / factor;
  return {
    isOrderly: (exit, text) => exit === 0 || (exit === 1 && HIGHS_LIMIT.test(text)),
    readLine: (line) => ({
      value: signed(firstNumberIn(line, VALUE_PATTERNS)),
      bound: signed(boundIn(line, isWhole)),
      seconds: firstNumberIn(line, SECONDS_PATTERNS),
      lastBound: signed(firstNumberIn(line, [LAST_BOUND])),
    }),
    async readAnswer(text) {
      const head = text.slice(0, 200);
      if (/^\s*(Integer )?infeasible|status:?\s+infeasible/i.test(head)) return { proves: "infeasible" };
      const isOutOfTime = /^\s*Stopped on time|status:?\s+time limit/i.test(head);
      if (/no integer solution|no solution|Primal solution values\s+None/i.test(head))
        return { proves: "nothing", isOutOfTime };
      const isOptimal = /^\s*Optimal(?! \(within gap)|status:?\s+optimal/i.test(head);
      const [vertices, allowsGap] = [await readVertices(text, instance), /^Model status/.test(head)];
      return { vertices, proves: isOptimal ? "optimal" : "nothing", isOutOfTime, allowsGap };
    },
  };
}

/** `instance` and `goal` are as they were written, with an objective of `factor` times the user's. */
export function dialectOf({ format = "hgr" }: CommandConfig, instance: Instance, goal?: Goal, factor = 1): Dialect {
  return { hgr: pace, wcnf: maxSat, opb: maxSat, lp: mip, mps: mip }[format](instance, goal, factor);
}
