// A proof in VeriPB 3's kernel format, as it is written. Each step makes one constraint, and returns its number.

/** A file that can be cut back, since an attempt at a bound may come to nothing. All text is ASCII. */
export interface ProofFile {
  readonly length: number;
  write(text: string): void;
  truncate(length: number): void;
}

/** Constraints by their numbers, and "~" for the negation of what is to be shown. The last must be the first that is violated. */
export type Hints = readonly (number | "~")[];

/** A constraint that a change of the solution might break, with the steps from its negation to a contradiction. */
export type Obligation = readonly [constraint: number, refute: (negation: number) => number];

export const variable = (vertex: number): string => `x${vertex + 1}`;
export const clause = (literals: readonly string[]): string =>
  `${literals.map((literal) => `1 ${literal} `).join("")}>= 1`;

export class Proof {
  private last: number;

  /** The model has the constraints 1 to `given`. */
  constructor(
    readonly file: ProofFile,
    private readonly given: number,
  ) {
    this.last = given;
    file.write(`pseudo-Boolean proof version 3.0\nf ${given};\n`);
  }

  private step(line: string): number {
    this.file.write(`${line}\n`);
    return ++this.last;
  }

  /** Returns the way back to here. */
  mark(): () => void {
    const [length, last] = [this.file.length, this.last];
    return () => {
      this.file.truncate(length);
      this.last = last;
    };
  }

  /** Cutting planes, in postfix notation. */
  pol(expression: string): number {
    return this.step(`pol ${expression};`);
  }

  /** The sum of these constraints or literals, each times its factor, and then divided with rounding up. Without any, it has no term. */
  sum(terms: readonly (readonly [factor: number | bigint, what: number | string])[], divisor?: bigint): number {
    const [first = `${variable(0)} ${variable(0)} w`, ...rest] = terms.flatMap(([factor, what]) =>
      factor > 1 ? `${what} ${factor} *` : factor > 0 ? `${what}` : [],
    );
    return this.pol(`${first}${rest.map((term) => ` ${term} +`).join("")}${divisor ? ` ${divisor} d` : ""}`);
  }

  /** A clause that follows by unit propagation. Without literals it is a contradiction. */
  rup(literals: readonly string[], hints: Hints): number {
    return this.step(`rup ${clause(literals)} : ${hints.join(" ")};`);
  }

  /** Begins to prove this by contradiction, and returns the number of its negation. */
  assumeNot(constraint: string): number {
    return this.step(`pbc ${constraint} : subproof`);
  }

  /** Ends that. All constraints since then are gone. */
  conclude(contradiction: number): number {
    return this.step(`qed : ${contradiction};`);
  }

  /** A constraint that any solution meets once a new variable is given this value. */
  define(constraint: string, name: string, value: 0 | 1): number {
    this.step(`red ${constraint} : ${name} -> ${value} : subproof`);
    return this.step("qed;");
  }

  /**
   * A clause that costs no optimum: a solution that breaks it can drop one vertex and take another, which is no dearer.
   * `obligations` gets the number of the clause's negation.
   */
  exchange(
    literals: readonly string[],
    dropped: number,
    taken: number,
    obligations: (broken: number) => Obligation[],
  ): number {
    const broken = this.step(`red ${clause(literals)} : ${variable(dropped)} -> 0 ${variable(taken)} -> 1 : subproof`);
    const objective = ["#2", (dearer: number) => this.rup([], [broken, dearer])] as const;
    for (const [goal, refute] of [...obligations(broken), objective])
      this.file.write(`qed : ${refute(this.step(`proofgoal ${goal}`))};\n`);
    return this.step("qed;");
  }

  delete(constraints: readonly number[]): void {
    for (const each of constraints) this.file.write(`${each > this.given ? "deld" : "delc"} ${each};\n`);
  }

  end(conclusion: string): void {
    this.file.write(`output NONE;\nconclusion ${conclusion};\nend pseudo-Boolean proof;\n`);
  }
}
