// How outside solvers answer. The format that a solver reads says which dialect it speaks.
import { parseSatModel, SAT_STATUS } from "../../formats/sat-solution.js";
import { parseSolution } from "../../formats/solution.js";
import { wholeWeightScale } from "../../formats/write/sat.js";
import type { Instance } from "../../instance/instance.js";
import type { CommandConfig } from "../configs.js";

export interface Answer {
  /** Undefined if the solver has no solution. */
  readonly vertices?: readonly number[];
  /** "nothing" for a solver that gave up without a proof. */
  readonly proves: "optimal" | "infeasible" | "nothing";
  /** Whether it says that its own clock stopped it. */
  readonly isOutOfTime?: boolean;
}

/** What one line of a log says. `seconds` is the solver's own clock, if the line shows it. */
export interface LogEntry {
  readonly value?: number;
  readonly bound?: number;
  readonly seconds?: number;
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
  const scale = wholeWeightScale(instance) ?? 1;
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

/** CBC's log shows six digits of a bound, and its last lines three decimals. */
function roundedDown(bound: number | undefined): number | undefined {
  return bound === undefined || bound > 1e49 ? undefined : Math.max(0, bound * (1 - 1e-5) - 1e-3);
}

/** The solution files of CBC, HiGHS, Gurobi and SCIP, and the log of CBC. */
function mip(instance: Instance): Dialect {
  return {
    isOrderly: (exit) => exit === 0,
    readLine: (line) => ({
      value: numberIn(line, /^Cbc00(?:04|12|16)I Integer solution of (\S+)/),
      bound: roundedDown(
        numberIn(line, /(?:^Continuous objective value is|^Lower bound:|^Cbc00(?:05|10)I.*best possible)\s+([\d.e+]+)/),
      ),
      seconds: numberIn(line, /([\d.]+) seconds\)?\s*$/),
    }),
    async readAnswer(text) {
      const head = text.slice(0, 200);
      if (/^\s*(Integer )?infeasible|status:?\s+infeasible/i.test(head)) return { proves: "infeasible" };
      const isOutOfTime = /^\s*Stopped on time|status:?\s+time limit/i.test(head);
      if (/no integer solution|no solution|solution values\s+None/i.test(head))
        return { proves: "nothing", isOutOfTime };
      const isOptimal = /^\s*Optimal|status:?\s+optimal/i.test(head);
      return { vertices: await readVertices(text, instance), proves: isOptimal ? "optimal" : "nothing", isOutOfTime };
    },
  };
}

export function dialectOf({ format = "hgr" }: CommandConfig, instance: Instance): Dialect {
  return { hgr: pace, wcnf: maxSat, opb: maxSat, lp: mip, mps: mip }[format](instance);
}
