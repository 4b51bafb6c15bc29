// A strict checker of the part of VeriPB 3's kernel format that certificates use, in whole numbers. It shares no code with them.
// A constraint is `terms`, which maps each literal to a factor above 0, and a `degree`.
const flip = (literal) => (literal[0] === "~" ? literal.slice(1) : `~${literal}`);
const sum = (values) => [...values].reduce((a, b) => a + b, 0n);

function need(condition, reason) {
  if (!condition) throw new Error(reason);
}

function normal(pairs, degree) {
  const terms = new Map();
  for (const [given, amount] of pairs) {
    need(/^~?[a-z]\w+$/.test(given), `${given} is no literal`);
    const [literal, factor] = amount < 0n ? [flip(given), -amount] : [given, amount];
    const against = terms.get(flip(literal)) ?? 0n;
    const net = (terms.get(literal) ?? 0n) + factor - against;
    degree -= (amount < 0n ? amount : 0n) + (against < factor ? against : factor);
    for (const each of [literal, flip(literal)]) terms.delete(each);
    if (net !== 0n) terms.set(net > 0n ? literal : flip(literal), net > 0n ? net : -net);
  }
  return { terms, degree };
}

function parse(text) {
  const [left, degree] = text.split(">=");
  const words = left.trim().split(/\s+/).filter(Boolean);
  return normal(
    words.flatMap((word, at) => (at % 2 ? [[word, BigInt(words[at - 1])]] : [])),
    BigInt(degree),
  );
}

const negation = ({ terms, degree }) =>
  normal(
    [...terms].map(([literal, factor]) => [literal, -factor]),
    1n - degree,
  );
const mapped = ({ terms, degree }, change) =>
  normal(
    [...terms].map(([literal, factor]) => [literal, change(factor)]),
    change(degree),
  );
const isAbsurd = ({ terms, degree }) => sum(terms.values()) < degree;
/** By adding literals alone. */
const implies = (strong, weak) =>
  weak.degree <= 0n ||
  strong.degree -
    sum(
      [...strong.terms].map(([literal, factor]) =>
        factor > (weak.terms.get(literal) ?? 0n) ? factor - (weak.terms.get(literal) ?? 0n) : 0n,
      ),
    ) >=
    weak.degree;

/** `truths` is a set of literals. */
const under = ({ terms, degree }, truths) =>
  normal(
    [...terms].filter(([literal]) => !truths.has(literal) && !truths.has(flip(literal))),
    degree - sum([...terms].map(([literal, factor]) => (truths.has(literal) ? factor : 0n))),
  );

class Checker {
  known = new Map();
  count = 0;

  constructor(model, proof) {
    const rows = model
      .split("\n")
      .filter((line) => line && line[0] !== "*")
      .map((line) => line.replace(/;$/, ""));
    this.objective = rows[0]?.startsWith("min:") ? parse(`${rows.shift().slice(4)} >= 0`) : undefined;
    this.given = rows.map(parse);
    for (const constraint of this.given) this.add(constraint);
    this.lines = proof.split("\n").values();
  }

  add(constraint) {
    this.known.set(++this.count, constraint);
  }

  get(id) {
    need(this.known.has(Number(id)), `there is no constraint ${id}`);
    return this.known.get(Number(id));
  }

  pol(words) {
    const stack = [];
    for (let at = 0; at < words.length; at++) {
      const [word, next] = words.slice(at, at + 2);
      if (["*", "d", "w"].includes(next)) {
        const top = stack.pop();
        const by = next === "w" ? 1n : BigInt(word);
        need(by > 0n, "a factor must be above 0");
        if (next === "w") stack.push(under(top, new Set([top.terms.has(word) ? word : flip(word)])));
        else stack.push(mapped(top, (n) => (next === "*" ? n * by : n > 0n ? (n + by - 1n) / by : n / by)));
        at++;
      } else if (word === "+") {
        const [a, b] = [stack.pop(), stack.pop()];
        stack.push(normal([...a.terms, ...b.terms], a.degree + b.degree));
      } else if (word === "s") {
        const top = stack.pop();
        stack.push(top.degree > 0n ? mapped(top, (n) => n - (n > top.degree ? n - top.degree : 0n)) : top);
      } else stack.push(/^\d+$/.test(word) ? this.get(word) : normal([[word, 1n]], 0n));
    }
    need(stack.length === 1, "pol leaves several constraints");
    return stack[0];
  }

  /** As CakePB asks, the last hint must be the one that is violated. */
  rup(goal, hints) {
    const truths = new Set();
    for (const [at, hint] of hints.entries()) {
      const { terms, degree } = under(hint === "~" ? negation(goal) : this.get(hint), truths);
      const slack = sum(terms.values()) - degree;
      need(slack < 0n === (at === hints.length - 1), "the hints do not end in their first conflict");
      for (const [literal, factor] of terms) if (factor > slack) truths.add(literal);
    }
    return goal;
  }

  /** Runs steps under an assumption, up to a `qed` that names a contradiction. */
  refute(assumed) {
    const first = this.count + 1;
    this.add(assumed);
    need(isAbsurd(this.get(/^qed : (\d+);$/.exec(this.steps())?.[1])), "qed names no contradiction");
    for (let id = first; id <= this.count; id++) this.known.delete(id);
  }

  red(constraint, witness) {
    const truths = new Set(
      Array.from(witness.matchAll(/(\w+) -> ([01])/g), ([, name, value]) => (value === "1" ? name : flip(name))),
    );
    const touches = ({ terms }) => [...truths].some((literal) => terms.has(flip(literal)));
    const goals = new Map(
      [...this.known].flatMap(([id, each]) => (touches(each) ? [[`${id}`, under(each, truths)]] : [])),
    );
    goals.set("#1", under(constraint, truths));
    const costs = [...(this.objective?.terms ?? [])].filter(([name]) => truths.has(name) || truths.has(flip(name)));
    goals.set("#2", normal(costs, sum(costs.map(([name, cost]) => (truths.has(name) ? cost : 0n)))));
    const [broken, id] = [negation(constraint), this.count + 1];
    this.add(broken);
    for (let line = this.lines.next().value; line !== "qed;"; line = this.lines.next().value) {
      const name = /^proofgoal (\S+)$/.exec(line)?.[1];
      need(goals.has(name), `${line} is no open goal`);
      this.refute(negation(goals.get(name)));
      goals.delete(name);
    }
    for (const [name, goal] of goals) need(implies(broken, goal), `the goal ${name} is not proved`);
    this.known.delete(id);
    return constraint;
  }

  /** Returns the first line that is no step. */
  steps() {
    for (;;) {
      const line = this.lines.next().value;
      const [, kind, rest] = /^(pol|rup|pbc|red|deld|delc) (.*?)(?:;| : subproof)$/.exec(line) ?? [];
      if (kind === undefined) return line;
      const [first, second] = rest.split(" : ");
      if (kind === "pol") this.add(this.pol(rest.split(" ")));
      else if (kind === "rup") this.add(this.rup(parse(first), second.split(" ")));
      else if (kind === "red") this.add(this.red(parse(first), second));
      else if (kind === "pbc") {
        this.refute(negation(parse(first)));
        this.add(parse(first));
      } else
        need(
          (kind === "deld") === Number(rest) > this.given.length && this.known.delete(Number(rest)),
          `cannot delete ${rest}`,
        );
    }
  }

  weightOf(text) {
    const truths = new Set(text.split(" "));
    need(
      [...truths].every((literal) => !truths.has(flip(literal))),
      "the solution contradicts itself",
    );
    need(
      this.given.every((each) => under(each, truths).degree <= 0n),
      "the solution fails a constraint",
    );
    need(!this.objective || under(this.objective, truths).terms.size === 0, "the solution leaves a cost open");
    return this.objective ? -under(this.objective, truths).degree : 0n;
  }

  conclusion(line) {
    const [, absurd] = /^conclusion (?:BOUNDS INF|UNSAT) : (\d+)(?: INF)?;$/.exec(line) ?? [];
    if (absurd) return need(isAbsurd(this.get(absurd)), "it names no contradiction") ?? [Infinity, Infinity];
    const [, lower = "0", id, upper = "0", solution] = /^conclusion (?:BOUNDS (\d+) : (\d+) (\d+)|SAT) : (.*);$/.exec(
      line,
    );
    need(
      id === undefined ||
        // CakePB takes no foreign term here, even for a bound of 0.
        (lower === "0"
          ? this.get(id).terms.size === 0
          : implies(this.get(id), { ...this.objective, degree: BigInt(lower) })),
      "the bound does not follow",
    );
    need(this.weightOf(solution) <= BigInt(upper), "the solution weighs more");
    return [Number(lower), Number(upper)];
  }
}

/** The lower and the upper bound that the proof shows. It throws at any fault. */
export function checkProof(model, proof) {
  const checker = new Checker(model, proof);
  const { lines, given } = checker;
  need(
    lines.next().value === "pseudo-Boolean proof version 3.0" && lines.next().value === `f ${given.length};`,
    "a wrong start",
  );
  need(checker.steps() === "output NONE;", "a line is no step");
  const bounds = checker.conclusion(lines.next().value);
  need([...lines].join() === "end pseudo-Boolean proof;,", "a wrong end");
  return bounds;
}
