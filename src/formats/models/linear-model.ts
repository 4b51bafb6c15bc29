// What an LP or MPS file says, before anybody asks whether it is a covering problem.
import { NameTable } from "../name-table.js";

/** Solvers read a bound of this size as none. */
const HUGE = 1e20;

export interface Variable {
  readonly name: string;
  /** Where it is first named. */
  readonly line: number;
  cost: number;
  lower: number;
  upper: number;
  isInteger: boolean;
}

export interface Constraint {
  readonly name: string;
  readonly line: number;
  /** Each variable once, by its index. */
  readonly columns: number[];
  readonly factors: number[];
  lower: number;
  upper: number;
}

export class LinearModel {
  readonly variables: Variable[] = [];
  readonly constraints: Constraint[] = [];
  readonly names: NameTable;
  isMaximised = false;
  /** The objective's constant. */
  offset = 0;

  constructor(file: string) {
    this.names = new NameTable(file, "vertices");
  }

  /** Declares it, if it is new. */
  columnOf(name: string, line: number): number {
    const column = this.names.indexOf(name);
    this.variables[column] ??= { name, line, cost: 0, lower: 0, upper: Infinity, isInteger: false };
    return column;
  }
}

/** NaN for text that is no number. */
export function limitIn(text: string): number {
  const value = /^[-+]?inf(inity)?$/i.test(text)
    ? Number(text.replace(/inf.*/i, "Infinity"))
    : /^[-+]?(\d+\.?\d*|\.\d+)([ed][-+]?\d+)?$/i.test(text)
      ? Number(text.replace(/d/i, "e"))
      : NaN;
  return Math.abs(value) >= HUGE ? value * Infinity : value;
}
