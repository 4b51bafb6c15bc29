// AssemblyScript: a record of what the search derives, for a certificate. certificate/cores.ts reads it.
import { Ints, ints, List } from "../../wasm/arrays.as";
import { clauseAt } from "./clause.as";

/** Each record is its kind, its length, and then these words. A lemma or a constraint goes by the place of its record. */
export enum Kind {
  /** The edge. */
  Edge,
  /** The number of its literals, those, and the records from which it follows, in order. */
  Lemma,
  /** Its variable, the record of its sum, and the threshold. */
  Threshold,
  /** The lemma that shows it or else -1, how many of the variables are true, and those. */
  Sum,
}

const NONE = -1;

function keyOf(literal: i32): u64 {
  const mixed = (<u64>literal + 1) * 0x9e3779b97f4a7c15;
  return ((mixed ^ (mixed >> 29)) * 0xbf58476d1ce4e5b9) ^ (mixed >> 17);
}

/** Clauses move in memory and reorder their literals, so each is known by the sum of its literals' keys. */
function keyOfAll(literals: usize, size: i32): u64 {
  let key: u64 = 0;
  for (let at = 0; at < size; at++) key += keyOf(load<i32>(literals + 4 * <usize>at));
  return key;
}

@final
export class Trace {
  readonly words: List<i32> = new List<i32>(1024);
  /** The records up to here are whole. */
  length: i32 = 0;
  private readonly byClause: Map<u64, i32> = new Map<u64, i32>();
  /** By the address of a counter's explanation: the counter's record. */
  readonly explained: Map<usize, i32> = new Map<usize, i32>();
  /** By variable: the lemma for its value at level 0. The one that is always false has none. */
  private readonly units: Ints;
  private unitCount: i32 = 1;
  private readonly stamps: Ints;
  private stamp: i32 = 0;

  constructor(
    capacity: i32,
    private levels: Ints,
    private reasons: StaticArray<usize>,
  ) {
    this.units = ints(capacity, NONE);
    this.stamps = ints(capacity);
  }

  private open(kind: Kind): void {
    this.words.push(kind);
    this.words.push(0);
  }

  private close(): i32 {
    const record = this.length;
    this.words[record + 1] = this.words.size - record - 2;
    this.length = this.words.size;
    return record;
  }

  edge(edge: i32, literals: List<i32>, isClause: bool): i32 {
    this.open(Kind.Edge);
    this.words.push(edge);
    if (isClause) this.byClause.set(keyOfAll(changetype<usize>(literals.items), literals.size), this.length);
    return this.close();
  }

  threshold(variable: i32, sum: i32, threshold: i32): i32 {
    this.open(Kind.Threshold);
    this.words.push(variable);
    this.words.push(sum);
    this.words.push(threshold);
    return this.close();
  }

  /** Of a core, whose clause is known, or else of a group of the packing. */
  sum(variables: List<i32>, least: i32, isCore: bool): i32 {
    let key: u64 = 0;
    for (let at = 0; at < variables.size; at++) key += keyOf(2 * variables[at]);
    const lemma = isCore ? this.byClause.get(key) : NONE;
    this.open(Kind.Sum);
    this.words.push(lemma);
    this.words.push(least);
    for (let at = 0; at < variables.size; at++) this.words.push(variables[at]);
    return this.close();
  }

  private openLemma(): void {
    this.open(Kind.Lemma);
    this.words.push(0);
    this.stamp++;
  }

  private addLiteral(literal: i32): void {
    this.words.push(literal);
    this.words[this.length + 2]++;
    this.stamps[literal >> 1] = this.stamp;
  }

  private closeLemma(): i32 {
    const literals = changetype<usize>(this.words.items) + 4 * <usize>(this.length + 3);
    const key = keyOfAll(literals, this.words[this.length + 2]);
    // The first proof of a clause rests on no later one.
    if (!this.byClause.has(key)) this.byClause.set(key, this.length);
    return this.close();
  }

  /** Adds what made the clause's other literals false, and then the clause. */
  private explain(address: usize): void {
    const clause = clauseAt(address);
    for (let at = 0; at < clause.size; at++) {
      const variable = clause[at] >> 1;
      if (this.stamps[variable] === this.stamp) continue;
      this.stamps[variable] = this.stamp;
      if (this.levels[variable] > 0) this.explain(this.reasons[variable]);
      else if (this.units[variable] !== NONE) this.words.push(this.units[variable]);
    }
    const isCounted = this.explained.has(address);
    this.words.push(
      isCounted ? this.explained.get(address) : this.byClause.get(keyOfAll(clause.literals, clause.size)),
    );
  }

  /** The clause of these literals, each flipped if `flip` is 1, follows from the conflict. */
  learn(literals: List<i32>, flip: i32, conflict: usize): void {
    this.openLemma();
    for (let at = 0; at < literals.size; at++) this.addLiteral(literals[at] ^ flip);
    this.explain(conflict);
    this.closeLemma();
  }

  /** Call it at level 0, before any reason there can move. */
  settle(trail: Ints, size: i32): void {
    for (; this.unitCount < size; this.unitCount++) {
      const literal = trail[this.unitCount];
      if (this.reasons[literal >> 1] !== 0) {
        this.openLemma();
        this.addLiteral(literal);
        this.explain(this.reasons[literal >> 1]);
        this.closeLemma();
      }
      this.units[literal >> 1] = this.byClause.get(keyOf(literal));
    }
  }

  /** A known clause is about to lose its false literals, unless it has a true one. */
  shorten(literals: usize, size: i32, values: StaticArray<u8>): void {
    let open = 0;
    let hasTrue = false;
    for (let at = 0; at < size; at++) {
      const value = values[load<i32>(literals + 4 * <usize>at)];
      open += <i32>(value === 0);
      hasTrue = hasTrue || value === 1;
    }
    if (hasTrue || open === size) return;
    this.openLemma();
    for (let at = 0; at < size; at++) {
      const literal = load<i32>(literals + 4 * <usize>at);
      if (values[literal] === 0) this.addLiteral(literal);
    }
    for (let at = 0; at < size; at++) {
      const literal = load<i32>(literals + 4 * <usize>at);
      if (values[literal] !== 0) this.words.push(this.units[literal >> 1]);
    }
    this.words.push(this.byClause.get(keyOfAll(literals, size)));
    this.closeLemma();
  }
}
