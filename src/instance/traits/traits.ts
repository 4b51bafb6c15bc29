// Telling rows apart: a vertex for each column, and an edge for each pair of rows, of the columns in which they differ.
import { finish, type Steps } from "../../support/deadline.js";
import { InputError } from "../../support/errors.js";
import type { AdjustOptions } from "../adjust.js";
import { exactWeightOf, type Selection, type Shortfall, selectionOf, type Verification } from "../check.js";
import { type Hypergraph, indicesOf } from "../hypergraph.js";
import { type Existing, Instance, type Label } from "../instance.js";
import type { TraitMatrix } from "./matrix.js";

declare module "../instance.js" {
  interface Instance {
    /** @internal Only where the edges are the pairs of a table's rows. Those are then listed when they are first asked for. */
    readonly traits?: Traits;
  }
}

/** All pairs are listed only if they cannot come to more entries than this, and named only up to this many. */
const MAX_LISTED_INCIDENCES = 2e8;
const MAX_NAMED_PAIRS = 100_000;

export type Pair = readonly [first: number, second: number];

interface TraitParts {
  readonly matrix: TraitMatrix;
  /** Of the rows, and of the columns. */
  readonly names: readonly Label[];
  readonly labels: readonly Label[];
  readonly weights: Float64Array;
  /** With it, a pair demands that many columns, or all that differ in it. Without it, each pair demands one. */
  readonly alpha?: number;
  readonly existing?: Existing | undefined;
}

export class Traits {
  readonly matrix: TraitMatrix;
  readonly names: readonly Label[];
  readonly least: number;
  /** Whatever reads its edges has all pairs listed. A solve and a check do without. */
  readonly instance: Instance;
  private readonly all: Int32Array;
  private readonly scratch: Int32Array;
  private listed: Instance | undefined = undefined;

  constructor(private readonly parts: TraitParts) {
    ({ matrix: this.matrix, names: this.names, alpha: this.least = 1 } = parts);
    this.all = parts.matrix.allColumns;
    this.scratch = new Int32Array(this.all.length + 1);
    this.instance = this.lazyInstance();
  }

  get pairCount(): number {
    return (this.names.length * (this.names.length - 1)) / 2;
  }

  private lazyInstance(): Instance {
    const { labels, weights, existing } = this.parts;
    const lazy = (["edgeStart", "edgeVertices", "demands", "edgeNames"] as const).map((field) => [
      field,
      { enumerable: true, get: () => this.inFull()[field] },
    ]);
    const own = {
      vertexCount: labels.length,
      edgeCount: this.pairCount,
      labels,
      weights,
      ...(existing && { existing }),
    };
    const instance = Object.create(Instance.prototype, { ...Object.fromEntries(lazy), traits: { value: this } });
    return Object.freeze(Object.assign(instance, own));
  }

  with(changes: Partial<TraitParts>): Instance {
    return new Traits({ ...this.parts, ...changes }).instance;
  }

  /** Whether all columns together tell each pair apart as far as it demands, whatever the values. */
  get isFeasible(): boolean {
    return this.parts.alpha !== undefined;
  }

  /** With alpha, equal rows demand nothing of each other, and the same of all others. */
  withoutRepeats(): Traits {
    if (this.parts.alpha === undefined) return this;
    const { rows, matrix } = this.matrix.withoutRepeats();
    return new Traits({ ...this.parts, matrix, names: Array.from(rows, (row) => this.names[row]) });
  }

  adjusted({ alpha = this.parts.alpha, unitWeights, skipUncoverable }: AdjustOptions): Instance {
    const weights = unitWeights ? this.parts.weights.map(() => 1) : this.parts.weights;
    const changes = { weights, alpha: alpha ?? (skipUncoverable ? 1 : undefined) };
    return unitWeights || changes.alpha !== this.parts.alpha ? this.with(changes) : this.instance;
  }

  /** In how many of these columns the two differ. */
  distance([first, second]: Pair, columns = this.all): number {
    return this.matrix.differences(first, second, columns, this.scratch);
  }

  demandOf(pair: Pair): number {
    return this.parts.alpha === undefined ? 1 : Math.min(this.least, this.distance(pair));
  }

  nameOf([first, second]: Pair): string {
    return `${this.names[first]} / ${this.names[second]}`;
  }

  /** The edges of these pairs, cut down to these columns. */
  graphOf(pairs: readonly Pair[], columns = this.all): Hypergraph {
    const { matrix, all } = this;
    const edgeStart = new Int32Array(pairs.length + 1);
    const members = new Int32Array(pairs.length * columns.length + 1);
    for (const [edge, [first, second]] of pairs.entries())
      edgeStart[edge + 1] = matrix.differences(first, second, columns, members, edgeStart[edge]);
    const demands = Int32Array.from(pairs, (pair, edge) =>
      edgeStart[edge + 1] - edgeStart[edge] >= this.least ? this.least : this.demandOf(pair),
    );
    const edgeVertices = members.slice(0, edgeStart[pairs.length]);
    return {
      vertexCount: all.length,
      edgeCount: pairs.length,
      edgeStart,
      edgeVertices,
      demands,
      weights: this.parts.weights,
    };
  }

  /** The pairs that lack something of their demand, up to so many for each first row. */
  shortPairs(selection: Selection, perRow = Infinity): Steps<Pair[]> {
    const columns = indicesOf(selection);
    return this.nearPairs(columns, 0, perRow, (pair) => this.distance(pair, columns) < this.demandOf(pair));
  }

  /** Likewise those that differ in fewer of these columns than alpha and `spare` together. */
  *nearPairs(columns: Int32Array, spare: number, perRow: number, counts = (_: Pair) => true): Steps<Pair[]> {
    const pairs: Pair[] = [];
    let [row, rowStart] = [-1, 0];
    yield* this.matrix.forEachClosePair(columns, this.least + spare, (...pair) => {
      if (pair[0] !== row) [row, rowStart] = [pair[0], pairs.length];
      if (counts(pair)) pairs.push(pair);
      return pairs.length - rowStart < perRow;
    });
    return pairs;
  }

  /** Of a large table, only the first ones of each row. */
  shortfalls(selection: Selection): Shortfall[] {
    const columns = indicesOf(selection);
    const perRow = this.pairCount > MAX_NAMED_PAIRS ? Math.ceil(MAX_NAMED_PAIRS / this.names.length) : Infinity;
    return finish(this.shortPairs(selection, perRow)).map((pair) => ({
      edge: this.nameOf(pair),
      demand: this.demandOf(pair),
      held: this.distance(pair, columns),
    }));
  }

  /** The pairs that differ in fewer columns than this. */
  inseparable(demand: number): Shortfall[] {
    const found: Shortfall[] = [];
    const note = (...pair: Pair): boolean =>
      found.push({ edge: this.nameOf(pair), demand, held: this.distance(pair) }) < MAX_NAMED_PAIRS;
    finish(this.matrix.forEachClosePair(this.all, demand, note));
    return found;
  }

  verify(solution: Iterable<Label>): Verification {
    const selection = selectionOf(this.parts.labels, solution);
    const shortfalls = this.shortfalls(selection);
    return { valid: shortfalls.length === 0, objective: exactWeightOf(this.parts, selection).toNumber(), shortfalls };
  }

  allPairs(): Pair[] {
    const rows = [...this.names.keys()];
    return rows.flatMap((first) => rows.slice(first + 1).map((second): Pair => [first, second]));
  }

  /** Refuses at once if the pairs are too many. */
  inFull(): Instance {
    if (this.listed) return this.listed;
    if (this.pairCount * (this.all.length + 50) > MAX_LISTED_INCIDENCES)
      throw new InputError(
        `this needs all ${this.pairCount} pairs of rows at once, which is too many; a plain solve and verify do not`,
        { code: "too-large" },
      );
    const pairs = this.allPairs();
    const edgeNames = pairs.map((pair) => this.nameOf(pair));
    this.listed = new Instance({
      ...this.graphOf(pairs),
      labels: this.parts.labels,
      edgeNames,
      omitsEmptyEdges: this.parts.alpha !== undefined,
    });
    return this.listed;
  }
}
