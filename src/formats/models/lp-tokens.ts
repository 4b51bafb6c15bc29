import { inputErrorAt } from "../../support/errors.js";

export interface Token {
  readonly kind: "number" | "name" | "sign" | "sense" | "other" | "end";
  /** A sense is "<=", ">=" or "=", however it was spelt. */
  readonly text: string;
  readonly line: number;
  readonly startsLine: boolean;
}

const GAP = /\s+|\\\*[^\\]*\*\\|[\\;][^\n]*|\/\*.*?\*\//sy;
/** A name may hold indices in brackets, as Gurobi's do. */
const TOKEN =
  /((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(<=?|>=?|=[<>=]?)|([-+](?!>))|([^\s+\-*^<>=:[\]\\](?:[^\s+\-*^<>=:[\]\\]+|\[[^\s\]]*\])*)|->|\S/y;

/** The words of an LP file, without its comments. */
export class Tokens {
  private readonly ahead: Token[] = [];
  private at = 0;
  private line = 1;

  constructor(
    private readonly file: string,
    private readonly source: string,
  ) {}

  peek(distance = 0): Token {
    while (this.ahead.length <= distance) this.ahead.push(this.scan());
    return this.ahead[distance];
  }

  next(): Token {
    return this.ahead.shift() ?? this.scan();
  }

  /** Takes the next token if it is this one. */
  takes(text: string): boolean {
    return this.peek().text === text && this.next() !== undefined;
  }

  expected(what: string): never {
    const { kind, text, line } = this.peek();
    const found = kind === "end" ? "the end of the file" : JSON.stringify(text.slice(0, 40));
    throw inputErrorAt(this.file, line, `expected ${what}, found ${found}`);
  }

  private scan(): Token {
    const { source } = this;
    const before = this.at === 0 ? 0 : this.line;
    for (GAP.lastIndex = this.at; GAP.test(source); )
      for (; this.at < GAP.lastIndex; this.at++) if (source[this.at] === "\n") this.line++;
    TOKEN.lastIndex = this.at;
    const [text = "", number, sense, sign, name] = TOKEN.exec(source) ?? [];
    this.at += text.length;
    const kind = number ? "number" : name ? "name" : sign ? "sign" : sense ? "sense" : text ? "other" : "end";
    const spelt = sense ? `${/[<>]/.exec(sense)?.[0] ?? ""}=` : text;
    return { kind, text: spelt, line: this.line, startsLine: this.line > before };
  }
}
