// CPLEX's LP format, as Gurobi, PuLP, GLPK and HiGHS write it too.
import { inputErrorAt } from "../../support/errors.js";
import { LinearModel, limitIn, type Variable } from "./linear-model.js";
import { Tokens } from "./lp-tokens.js";

const OBJECTIVE = /^m(in|ax)(imi[sz]e|imum)?$/i;
const LP_SOLVE_OBJECTIVE = /^\s*m(in|ax)(imi[sz]e)?\s*:[^;]*;/im;
const SECTIONS = {
  rows: /^(subject to|such that|st|s\.t\.|st\.|lazy constraints)$/,
  bounds: /^bounds?$/,
  others: /^(general constraints|user cuts|semi|semis|sos[12]?|pwlobj|gencons)$/,
  integers: /^(generals?|gen|integers?|int)$/,
  binaries: /^(binary|binaries|bin)$/,
  end: /^end$/,
};
type Section = keyof typeof SECTIONS;
const SECTION_NAMES = Object.keys(SECTIONS) as Section[];
const MAY_BE_KEYWORD = /^(?:s[uteo.]|b[io]|la|ge|us|pw|in|en)/i;

/** A sum of terms. One variable may stand in several. */
interface Sum {
  readonly factors: Map<number, number>;
  constant: number;
}

/** So that 0.1 and 0.2 make 0.3. */
const added = (a: number, b: number): number => (a === 0 || b === 0 ? a + b : Number((a + b).toPrecision(15)));

class LpParser {
  readonly model: LinearModel;
  private readonly binaries: Variable[] = [];

  constructor(
    private readonly file: string,
    private readonly tokens: Tokens,
  ) {
    this.model = new LinearModel(file);
  }

  parse(): LinearModel {
    const { tokens, model } = this;
    this.readObjective();
    for (let section = this.takeSection(); section !== "end"; section = this.takeSection()) {
      while (this.section() === undefined) {
        if (section === "rows") this.readRow();
        else if (section === "bounds") this.readBound();
        else if (section === "others")
          throw inputErrorAt(
            this.file,
            tokens.peek().line,
            "this is no covering problem: it has more than linear rows and bounds",
          );
        else {
          const variable = this.takeVariable();
          variable.isInteger = true;
          if (section === "binaries") this.binaries.push(variable);
        }
      }
    }
    if (tokens.peek().kind !== "end") tokens.expected('nothing after "End"');
    for (const each of this.binaries) [each.lower, each.upper] = [Math.max(0, each.lower), Math.min(1, each.upper)];
    return model;
  }

  /** The section that the next words open. The name of a variable or of a row is no keyword, but for a last "End". */
  private section(): { name: Section; words: number } | undefined {
    const { tokens } = this;
    const { kind, text } = tokens.peek();
    if (kind !== "name" || !MAY_BE_KEYWORD.test(text)) return undefined;
    const next = tokens.peek(1);
    for (const words of next.startsLine ? [1] : [2, 1]) {
      const name = SECTION_NAMES.find((each) =>
        SECTIONS[each].test((words === 2 ? `${text} ${next.text}` : text).toLowerCase()),
      );
      const goesOn = next.text === ":" || next.kind === "sense" || (next.kind === "sign" && !next.startsLine);
      const isName = words === 1 && (goesOn || this.model.names.find(text) >= 0);
      if (name && (!isName || next.kind === "end")) return { name, words };
    }
    return undefined;
  }

  private takeSection(): Section {
    const { tokens } = this;
    const { name, words } = this.section() ?? tokens.expected('a sign, or a section such as "Subject To"');
    for (let word = 0; word < words; word++) tokens.next();
    if (name === "others" && tokens.takes("-")) tokens.next();
    if (name === "rows") tokens.takes(":");
    return name;
  }

  private takeLabel(): string | undefined {
    const { tokens } = this;
    if (tokens.peek(1).text !== ":" || !["name", "number"].includes(tokens.peek().kind)) return undefined;
    return [tokens.next(), tokens.next()][0].text;
  }

  private takeColumn(): number {
    if (this.tokens.peek().kind !== "name") this.tokens.expected("a variable");
    const { text, line } = this.tokens.next();
    return this.model.columnOf(text, line);
  }

  private takeVariable(): Variable {
    return this.model.variables[this.takeColumn()];
  }

  private takeSign(): number {
    let sign = 1;
    while (this.tokens.peek().kind === "sign") if (this.tokens.next().text === "-") sign = -sign;
    return sign;
  }

  /** A number with its sign, which may be infinite. */
  private takeLimit(): number {
    const sign = this.takeSign();
    return Number.isNaN(limitIn(this.tokens.peek().text))
      ? this.tokens.expected("a number")
      : sign * limitIn(this.tokens.next().text);
  }

  private takeSum(): Sum {
    const { tokens } = this;
    const sum: Sum = { factors: new Map(), constant: 0 };
    if (tokens.peek().kind === "sense" || this.section()) return sum;
    do {
      let factor = this.takeSign();
      if (tokens.peek().text === "[")
        throw inputErrorAt(this.file, tokens.peek().line, "this is no covering problem: it is quadratic");
      const hasNumber = tokens.peek().kind === "number";
      if (hasNumber) factor *= Number(tokens.next().text);
      const isProduct = hasNumber && tokens.takes("*");
      const isConstant =
        hasNumber &&
        !isProduct &&
        (tokens.peek().kind !== "name" || (this.section()?.words ?? 0) > Number(!tokens.peek().startsLine));
      if (isConstant) sum.constant = added(sum.constant, factor);
      else {
        const column = this.takeColumn();
        sum.factors.set(column, added(sum.factors.get(column) ?? 0, factor));
      }
    } while (tokens.peek().kind === "sign");
    return sum;
  }

  private readObjective(): void {
    const { tokens, model } = this;
    if (!OBJECTIVE.test(tokens.peek().text)) tokens.expected('"Minimize" or "Maximize"');
    model.isMaximised = /^max/i.test(tokens.next().text);
    tokens.takes(":");
    this.takeLabel();
    const { factors, constant } = this.takeSum();
    for (const [column, cost] of factors) model.variables[column].cost = cost;
    model.offset = constant;
  }

  /** "LIMIT SENSE" before what `takeMiddle` reads, "SENSE LIMIT" after it, or both. Each is given as a lower and an upper one. */
  private takeLimits<Middle>(takeMiddle: () => Middle): { middle: Middle; lower?: number; upper?: number } {
    const { tokens } = this;
    const limits: { lower?: number; upper?: number } = {};
    const set = (sense: string, value: number): void => {
      if (sense !== "<=") limits.lower = Math.max(value, limits.lower ?? value);
      if (sense !== ">=") limits.upper = Math.min(value, limits.upper ?? value);
    };
    const signs = Number(tokens.peek().kind === "sign");
    const isLed =
      tokens.peek(signs + 1).kind === "sense" &&
      !Number.isNaN(limitIn(tokens.peek(signs).text)) &&
      this.model.names.find(tokens.peek(signs).text) < 0;
    if (isLed) {
      const value = this.takeLimit();
      set({ "<=": ">=", ">=": "<=" }[tokens.next().text] ?? "=", value);
    }
    const middle = takeMiddle();
    if (tokens.peek().kind === "sense") set(tokens.next().text, this.takeLimit());
    else if (!isLed) tokens.expected("a sign, <=, >= or =");
    return { middle, ...limits };
  }

  private readRow(): void {
    const { tokens, model } = this;
    const { line } = tokens.peek();
    const name = this.takeLabel() ?? `${model.constraints.length + 1}`;
    const { middle, lower = -Infinity, upper = Infinity } = this.takeLimits(() => this.takeSum());
    // What follows on the same line would be taken for the next row.
    if (!tokens.peek().startsLine && tokens.peek(1).text !== ":" && !this.section())
      tokens.expected("the end of the row after its number");
    const [columns, factors] = [[...middle.factors.keys()], [...middle.factors.values()]];
    model.constraints.push({
      name,
      line,
      columns,
      factors,
      lower: added(lower, -middle.constant),
      upper: added(upper, -middle.constant),
    });
  }

  private readBound(): void {
    const { tokens } = this;
    if (tokens.peek().kind === "name" && tokens.peek(1).text.toLowerCase() === "free") {
      Object.assign(this.takeVariable(), { lower: -Infinity, upper: Infinity });
      tokens.next();
      return;
    }
    const { middle, ...limits } = this.takeLimits(() => this.takeVariable());
    Object.assign(middle, limits);
  }
}

export function parseLp(file: string, source: string): LinearModel {
  if (LP_SOLVE_OBJECTIVE.test(source))
    throw inputErrorAt(
      file,
      undefined,
      "this is lp_solve's LP format; its option -wfmps writes the model as MPS, which can be read",
    );
  if (!/^\s*end\s*$/im.test(source))
    throw inputErrorAt(
      file,
      undefined,
      `there is no line "End"; the file is cut short, or is not in CPLEX's LP format`,
    );
  return new LpParser(file, new Tokens(file, source)).parse();
}
