// MPS, free or in fixed columns.
import { InputError, inputErrorAt } from "../../support/errors.js";
import { type Constraint, LinearModel, limitIn, type Variable } from "./linear-model.js";

const LINEAR_SECTIONS = /^(NAME|OBJSENSE?|OBJNAME|ROWS|LAZYCONS|COLUMNS|RHS|RANGES|BOUNDS|ENDATA)$/;
const OTHER_SECTIONS = /^(QUADOBJ|QMATRIX|QSECTION|QCMATRIX|CSECTION|SOS|SETS|INDICATORS|GENCONS|PWLOBJ|USERCUTS)$/;
const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
] as const;

/** What each kind of bound sets, given its value if it takes one. */
const BOUNDS: Readonly<Record<string, (value: number) => Partial<Variable>>> = {
  UP: (upper) => ({ upper }),
  LO: (lower) => ({ lower }),
  FX: (value) => ({ lower: value, upper: value }),
  UI: (upper) => ({ upper, isInteger: true }),
  LI: (lower) => ({ lower, isInteger: true }),
  FR: () => ({ lower: -Infinity, upper: Infinity }),
  MI: () => ({ lower: -Infinity }),
  PL: () => ({ upper: Infinity }),
  BV: () => ({ lower: 0, upper: 1, isInteger: true }),
};

interface MpsRow extends Constraint {
  readonly sense: string;
  rhs?: number;
  range?: number;
}

class MpsParser {
  private readonly model: LinearModel;
  private readonly rows = new Map<string, MpsRow>();
  /** The whole variables that no bound names. By custom they are binary. */
  private readonly unbounded = new Set<Variable>();
  private objective: string | undefined = undefined;
  private section = "";
  private isInteger = false;
  private line = 0;

  constructor(private readonly file: string) {
    this.model = new LinearModel(file);
  }

  parse(lines: readonly string[], wordsOf: (text: string) => string[]): LinearModel {
    for (const text of lines) {
      this.line++;
      // PuLP gives the sense in a comment.
      if (/^\*SENSE:\s*max/i.test(text)) this.model.isMaximised = true;
      if (/^\s*(\*|$)/.test(text) || this.opensSection(text)) continue;
      if (this.section === "ENDATA") break;
      const words = wordsOf(text);
      const remark = words.findIndex(
        (word, at) => at > 1 && word.startsWith("$") && !this.rows.has(word) && this.model.names.find(word) < 0,
      );
      this.read(remark < 0 ? words : words.slice(0, remark));
    }
    return this.finish();
  }

  private fail(cause: string): never {
    throw inputErrorAt(this.file, this.line, cause);
  }

  /** A column may have a section's name, but its line has more words. */
  private opensSection(text: string): boolean {
    const [first, ...rest] = text.trim().split(/\s+/);
    const word = first.toUpperCase();
    const isHeading =
      rest.length === 0 ||
      (word === "NAME" ? this.rows.size === 0 : rest.length === 1 && /^(OBJ|Q|CSEC)/.test(word) && !/^\s/.test(text));
    if (isHeading && OTHER_SECTIONS.test(word)) this.fail(`this is no covering problem: it has a section ${word}`);
    if (!isHeading || !LINEAR_SECTIONS.test(word)) return false;
    this.section = word;
    if (word.startsWith("OBJ") && rest.length > 0) this.read(rest);
    return true;
  }

  private read(words: string[]): void {
    const { section } = this;
    if (section === "COLUMNS") this.readColumn(words);
    else if (section === "ROWS" || section === "LAZYCONS") this.readRow(words);
    else if (section === "RHS" || section === "RANGES") this.readLimits(words, section === "RHS" ? "rhs" : "range");
    else if (section === "BOUNDS") this.readBound(words);
    else if (section === "OBJNAME") this.objective = words[0];
    else if (section.startsWith("OBJSENS") && /^m(in|ax)/i.test(words[0]))
      this.model.isMaximised = /^max/i.test(words[0]);
    else this.fail(`expected a section such as ROWS, found ${JSON.stringify(words[0]?.slice(0, 40))}`);
  }

  private number(word: string | undefined): number {
    const value = limitIn(word ?? "");
    return Number.isNaN(value)
      ? this.fail(`expected a number, found ${JSON.stringify(word?.slice(0, 40) ?? "")}`)
      : value;
  }

  private readRow([kind = "", name, ...rest]: string[]): void {
    const sense = kind.toUpperCase();
    if (!/^[NGLE]$/.test(sense) || name === undefined || rest.length > 0)
      this.fail("expected N, G, L or E, and a row's name");
    if (this.rows.has(name)) this.fail(`the row ${JSON.stringify(name)} is declared twice`);
    if (sense === "N") this.objective ??= name;
    this.rows.set(name, { name, line: this.line, sense, columns: [], factors: [], lower: -Infinity, upper: Infinity });
  }

  private entries(words: readonly string[]): [MpsRow, number][] {
    if (words.length !== 2 && words.length !== 4)
      this.fail("expected a name, and then one or two rows, each with a number");
    return (words.length === 2 ? [0] : [0, 2]).map((at) => [
      this.rows.get(words[at]) ??
        this.fail(`the row ${JSON.stringify(words[at].slice(0, 40))} is not declared in ROWS`),
      this.number(words[at + 1]),
    ]);
  }

  private readColumn([name, ...rest]: string[]): void {
    const { model } = this;
    if (/^'MARKER'$/i.test(rest[0])) {
      if (!/^'INT(ORG|END)'$/i.test(rest[1])) this.fail("expected the marker 'INTORG' or 'INTEND'");
      this.isInteger = /ORG/i.test(rest[1]);
      return;
    }
    const column = model.columnOf(name, this.line);
    const variable = model.variables[column];
    if (column < model.variables.length - 1)
      this.fail(`the column ${JSON.stringify(name)} was ended by another; keep its lines together`);
    variable.isInteger = this.isInteger;
    if (this.isInteger) this.unbounded.add(variable);
    for (const [row, factor] of this.entries(rest)) {
      if (row.columns.at(-1) === column)
        this.fail(`the column ${JSON.stringify(name)} stands twice in the row ${JSON.stringify(row.name)}`);
      row.columns.push(column);
      row.factors.push(factor);
    }
  }

  /** The name of the set may be left out. */
  private readLimits(words: string[], field: "rhs" | "range"): void {
    for (const [row, value] of this.entries(words.slice(words.length % 2))) {
      if ((row[field] ?? value) !== value)
        this.fail(`the row ${JSON.stringify(row.name)} has two values in ${this.section}`);
      row[field] = value;
    }
  }

  private readBound([kind = "", ...rest]: string[]): void {
    const { names, variables } = this.model;
    if (!Object.hasOwn(BOUNDS, kind.toUpperCase()))
      this.fail(`this is no covering problem: it has a bound of the kind ${JSON.stringify(kind.slice(0, 40))}`);
    const bound = BOUNDS[kind.toUpperCase()];
    const hasSet = rest.length > 2 || (bound.length === 0 && rest.length === 2 && names.find(rest[1]) >= 0);
    const [name = "", value] = rest.slice(Number(hasSet));
    const variable =
      variables[names.find(name)] ??
      this.fail(`the column ${JSON.stringify(name.slice(0, 40))} is not declared in COLUMNS`);
    Object.assign(variable, bound(bound.length > 0 ? this.number(value) : 0));
    this.unbounded.delete(variable);
  }

  private finish(): LinearModel {
    const { model, objective } = this;
    if (objective !== undefined && this.rows.get(objective)?.sense !== "N")
      throw inputErrorAt(this.file, undefined, `OBJNAME names ${JSON.stringify(objective)}, which is no N row`);
    for (const variable of this.unbounded) variable.upper = 1;
    for (const row of this.rows.values()) {
      const { sense, rhs = 0, range = sense === "E" ? 0 : Infinity } = row;
      if (row.name === objective) {
        for (const [at, column] of row.columns.entries()) model.variables[column].cost = row.factors[at];
        model.offset = 0 - rhs;
      }
      if (sense === "N") continue;
      const other = rhs + (sense === "E" ? range : Math.abs(range) * (sense === "G" ? 1 : -1));
      [row.lower, row.upper] = Number.isNaN(other)
        ? [-Infinity, Infinity]
        : [Math.min(rhs, other), Math.max(rhs, other)];
      model.constraints.push(row);
    }
    return model;
  }
}

export function parseMps(file: string, source: string): LinearModel {
  if (!/^\s*ENDATA/im.test(source))
    throw inputErrorAt(
      file,
      undefined,
      'there is no line "ENDATA"; the file is cut short, or is not in the MPS format',
    );
  const lines = source.split("\n");
  try {
    return new MpsParser(file).parse(lines, (text) => text.trim().split(/\s+/));
  } catch (error) {
    // In fixed columns a name may hold spaces. Nothing stands between those columns.
    const isFixed = lines.every(
      (text) =>
        !/^\s/.test(text) ||
        /^ .. (.{0,8}|.{8} {2}(.{0,8}|.{8} {2}(.{0,12}|.{12} {3}(.{0,8}|.{8} {2}.{0,12}))))$/.test(
          text.trimEnd().padEnd(4),
        ),
    );
    if (!(error instanceof InputError && isFixed)) throw error;
    return new MpsParser(file).parse(lines, (text) =>
      FIXED_FIELDS.map(([from, to]) => text.slice(from, to).trim()).filter(Boolean),
    );
  }
}
