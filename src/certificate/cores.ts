// The trace of `cores` as a proof. solve/methods/cores/trace.as.ts lays out its records.
import { verticesOf } from "../instance/hypergraph.js";
import type { Claim, Piece } from "./piece.js";
import type { Proof } from "./proof.js";

const [EDGE, LEMMA, THRESHOLD, SUM] = [0, 1, 2, 3];

/** At least `least` of the inputs are true. Each of its thresholds says that one more is. */
interface Sum {
  readonly lemma: number;
  readonly least: number;
  readonly inputs: Int32Array;
  readonly weight: number;
  /** The variables of those that some later sum has as an input, in rising order. */
  readonly spent: number[];
}

class CoreProof {
  bound = 0;
  private readonly records: number[] = [];
  private readonly sums = new Map<number, Sum>();
  /** By the variable of a threshold: its record, and once it is defined, the constraint that it is true only if reached. */
  private readonly thresholds = new Map<number, number>();
  private readonly onlyIf = new Map<number, number>();
  /** By record. */
  private readonly constraints = new Map<number, number>();
  private edgesByMembers: Map<string, number> | undefined;

  /** Follows the search's own reckoning of the costs. */
  constructor(
    private readonly proof: Proof,
    private readonly piece: Piece,
    private readonly trace: Int32Array,
  ) {
    const costs = [...piece.graph.weights];
    for (let record = 0; record < trace.length; record += 2 + trace[record + 1]) {
      this.records.push(record);
      if (trace[record] === THRESHOLD) {
        const [variable, sum] = this.wordsOf(record);
        this.thresholds.set(variable, record);
        costs[variable] = this.sumAt(sum).weight;
      } else if (trace[record] === SUM) this.addSum(record, costs);
    }
  }

  private wordsOf(record: number): Int32Array {
    return this.trace.subarray(record + 2, record + 2 + this.trace[record + 1]);
  }

  private sumAt(record: number): Sum {
    return this.sums.get(record) as Sum;
  }

  private addSum(record: number, costs: number[]): void {
    const words = this.wordsOf(record);
    const [[lemma, least], inputs] = [words, words.subarray(2)];
    const weight = inputs.reduce((cheapest, input) => Math.min(cheapest, costs[input]), Infinity);
    for (const input of inputs) {
      const threshold = this.thresholds.get(input);
      const spent = threshold === undefined ? undefined : this.sumAt(this.wordsOf(threshold)[1]).spent;
      if (spent && !spent.includes(input)) spent.push(input);
      costs[input] -= weight;
    }
    this.sums.set(record, { lemma, least, inputs, weight, spent: [] });
    this.bound += least * weight;
  }

  /** The piece's first vertex keeps its new variables apart from those of other pieces. */
  private nameOf(variable: number): string {
    const { names } = this.piece;
    return names[variable] ?? `t${variable}_${names[0]}`;
  }

  /** Most lemmas lead to no core. Every threshold counts as needed, since lemmas may name it. */
  private neededLemmas(): Set<number> {
    const needed = new Set(Array.from(this.sums.values(), ({ lemma }) => lemma));
    for (const record of this.records.toReversed()) {
      if (this.trace[record] !== LEMMA || !needed.has(record)) continue;
      const words = this.wordsOf(record);
      for (const reason of words.subarray(1 + words[0])) needed.add(reason);
    }
    return needed;
  }

  private defineThreshold(record: number): void {
    const [variable, sum, threshold] = this.wordsOf(record);
    const [name, inputs] = [this.nameOf(variable), Array.from(this.sumAt(sum).inputs, (input) => this.nameOf(input))];
    const absent = inputs.length - threshold + 1;
    const terms = (sign: string): string => inputs.map((input) => `1 ${sign}${input} `).join("");
    this.onlyIf.set(variable, this.proof.define(`${terms("")}${threshold} ~${name} >= ${threshold}`, name, 0));
    this.constraints.set(record, this.proof.define(`${terms("~")}${absent} ${name} >= ${absent}`, name, 1));
  }

  private writeLemma(record: number): void {
    const words = this.wordsOf(record);
    const literals = Array.from(
      words.subarray(1, 1 + words[0]),
      (literal) => `${literal & 1 ? "~" : ""}${this.nameOf(literal >> 1)}`,
    );
    const hints = Array.from(words.subarray(1 + words[0]), (reason) => this.constraints.get(reason) as number);
    this.constraints.set(record, this.proof.rup(literals, ["~", ...hints]));
  }

  private edgeOf(members: ArrayLike<number>): number | undefined {
    const { graph } = this.piece;
    const keyOf = (vertices: ArrayLike<number>): string => Int32Array.from(vertices).sort().join();
    // Of equal edges, the one that demands most is the last to be set.
    const byDemand = (): number[] => [...graph.demands.keys()].sort((a, b) => graph.demands[a] - graph.demands[b]);
    this.edgesByMembers ??= new Map(byDemand().map((edge) => [keyOf(verticesOf(graph, edge)), edge]));
    return this.edgesByMembers.get(keyOf(members));
  }

  /** A group of the packing is an edge, or a clique of pairs, of which a solution lacks at most one vertex. */
  private groupOf({ inputs, least }: Sum): number {
    const [{ graph, constraints }, edge] = [this.piece, this.edgeOf(inputs)];
    if (edge !== undefined && graph.demands[edge] >= least) return constraints[edge];
    const pairOf = (a: number, b: number): number => constraints[this.edgeOf([inputs[a], inputs[b]]) as number];
    let clique = pairOf(0, 1);
    for (let size = 2; size < inputs.length; size++) {
      const pairs = Array.from({ length: size }, (_, at) => [1, pairOf(at, size)] as const);
      clique = this.proof.sum([[size - 1, clique], ...pairs], BigInt(size));
    }
    return clique;
  }

  /** That the inputs come to at least `least`, and one more for each spent threshold that is true. */
  private countOf(sum: Sum): number {
    const first = sum.lemma < 0 ? this.groupOf(sum) : (this.constraints.get(sum.lemma) as number);
    const steps = sum.spent.map(
      (variable, at) => ` ${sum.least + at} * ${this.onlyIf.get(variable)} + ${sum.least + at + 1} d`,
    );
    return steps.length > 0 ? this.proof.pol(`${first}${steps.join("")}`) : first;
  }

  write(): number {
    const [{ trace, records }, needed] = [this, this.neededLemmas()];
    // A checker holds each definition against all constraints so far, so they come first.
    for (const record of this.thresholds.values()) this.defineThreshold(record);
    for (const record of records) {
      if (trace[record] === EDGE) this.constraints.set(record, this.piece.constraints[this.wordsOf(record)[0]]);
      else if (trace[record] === LEMMA && needed.has(record)) this.writeLemma(record);
    }
    return this.proof.sum(Array.from(this.sums.values(), (sum) => [sum.weight, this.countOf(sum)]));
  }
}

export function coreClaim(proof: Proof, piece: Piece, trace: Int32Array): Claim {
  const cores = new CoreProof(proof, piece, trace);
  return { bound: cores.bound, write: () => cores.write() };
}
