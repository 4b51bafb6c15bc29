import { fromEdgeLists, indicesOf } from "../../instance/hypergraph.js";
import type { Instance } from "../../instance/instance.js";
import { SCOPES } from "../../options/choices.js";
import { InputError, inputErrorAt, oneOf } from "../../support/errors.js";
import { Amounts } from "../amounts.js";
import { LIMITS, tooLarge } from "../limits.js";
import { NameTable } from "../name-table.js";
import type { ThresholdOptions } from "../options.js";

export const STATISTICS_ADVICE = "lower --z or change --scope";

/** A running mean and sample standard deviation (Welford's method). */
class Moments {
  count = 0;
  mean = 0;
  private squares = 0;

  add(value: number): void {
    const distance = value - this.mean;
    this.mean += distance / ++this.count;
    this.squares += distance * (value - this.mean);
  }

  /** NaN for fewer than two values, and nothing exceeds that. */
  get deviation(): number {
    return Math.sqrt(this.squares / (this.count - 1));
  }
}

/** One cell line's effects, by compound. */
interface Column {
  sums: Float64Array;
  counts: Uint32Array;
  /** The part of both that stands at the highest dose tested, where the effect was not reached. */
  censored?: Column;
}

/** Which pairs cover, by their mean effect. */
export type EffectTest = (effect: number, compound: number, cellLine: number) => boolean;

function emptyColumn(): Column {
  return { sums: new Float64Array(0), counts: new Uint32Array(0) };
}

/** A drug screen: the effect of compounds on cell lines, higher being stronger, with repeats averaged. */
export class Screen {
  readonly compounds: NameTable;
  readonly cellLines: NameTable;
  /** By compound, where the file gives a name beside the number. */
  readonly drugNames = new Map<number, string>();
  readonly amounts = new Amounts();
  /** How many measurements were of a pair that had one already. */
  repeats = 0;
  private readonly columns: Column[] = [];

  constructor(readonly name: string) {
    this.compounds = new NameTable(name, "vertices");
    this.cellLines = new NameTable(name, "edges");
  }

  add(compound: number, cellLine: number, effect: number, isCensored = false): void {
    while (this.columns.length <= cellLine) this.columns.push(emptyColumn());
    const column = this.columns[cellLine];
    if (column.counts[compound] > 0) this.repeats++;
    this.addTo(column, compound, effect);
    if (!isCensored) return;
    column.censored ??= emptyColumn();
    this.addTo(column.censored, compound, effect);
  }

  private addTo(column: Column, compound: number, effect: number): void {
    if (compound >= column.sums.length) this.grow(column, Math.ceil(1.25 * compound) + 16);
    column.sums[compound] += effect;
    column.counts[compound]++;
  }

  /** The mean of the pair's effects that were reached; NaN if none was. Undefined if all were. */
  reachedEffect(compound: number, cellLine: number): number | undefined {
    const { sums, counts, censored } = this.columns[cellLine];
    if (!censored?.counts[compound]) return undefined;
    const reached = counts[compound] - censored.counts[compound];
    return reached === 0 ? NaN : (sums[compound] - censored.sums[compound]) / reached;
  }

  forEachPair(visit: (compound: number, cellLine: number, effect: number) => void): void {
    for (const [cellLine, { sums, counts }] of this.columns.entries()) {
      for (let compound = 0; compound < sums.length; compound++) {
        if (counts[compound] > 0) visit(compound, cellLine, sums[compound] / counts[compound]);
      }
    }
  }

  /** Whether nearly every well-tested compound has mean 0 and deviation 1, as in CellMiner's z-score file. */
  isStandardised(): boolean {
    const tested = this.moments((compound) => compound).filter(({ count }) => count >= 3);
    const standard = tested.filter(({ mean, deviation }) => Math.abs(mean) < 0.15 && Math.abs(deviation - 1) < 0.25);
    return standard.length > 0.8 * tested.length;
  }

  /** Passes an effect that exceeds the mean by z deviations. `level` is that bar, where there is only one. */
  statisticalTest({ z = 2, scope = "global" }: ThresholdOptions): { passes: EffectTest; level: number | undefined } {
    if (!Number.isFinite(z)) throw new InputError(`z must be a number; got ${z}`);
    oneOf("scope", scope, SCOPES);
    const groupOf = (compound: number, cellLine: number): number =>
      scope === "global" ? 0 : scope === "compound" ? compound : cellLine;
    const thresholds = this.moments(groupOf).map(({ mean, deviation }) => mean + z * deviation);
    const passes: EffectTest = (effect, compound, cellLine) => effect > thresholds[groupOf(compound, cellLine)];
    return { passes, level: scope === "global" && thresholds[0] ? thresholds[0] : undefined };
  }

  toInstance(options: ThresholdOptions = {}): Instance {
    return this.instanceBy(this.statisticalTest(options).passes, `mean + ${options.z ?? 2} sd`, STATISTICS_ADVICE);
  }

  /** A cell line's edge holds the compounds that pass. Whatever is left empty is dropped. */
  instanceBy(passes: EffectTest, threshold: string, advice: string): Instance {
    if (this.columns.length === 0) throw inputErrorAt(this.name, undefined, "the screen holds no measurements");
    const hits = this.columns.map((): number[] => []);
    const isActive = new Uint8Array(this.compounds.names.length);
    this.forEachPair((compound, cellLine, effect) => {
      if (!passes(effect, compound, cellLine)) return;
      hits[cellLine].push(compound);
      isActive[compound] = 1;
    });
    const active = Array.from(indicesOf(isActive));
    if (active.length === 0)
      throw inputErrorAt(this.name, undefined, `no effect passes the threshold (${threshold}); ${advice}`);
    const position = new Map(active.map((compound, vertex) => [compound, vertex]));
    const edges = hits
      .filter((compounds) => compounds.length > 0)
      .map((compounds) => compounds.map((compound) => position.get(compound) as number));
    const hit = [...hits.keys()].filter((cellLine) => hits[cellLine].length > 0);
    const parts = {
      ...fromEdgeLists(active.length, edges),
      labels: active.map((compound) => this.compounds.names[compound]),
      edgeNames: hit.map((cellLine) => this.cellLines.names[cellLine]),
      vertexNames: this.drugNames.size > 0 ? active.map((compound) => this.drugNames.get(compound) ?? "") : undefined,
    };
    return this.amounts.applyTo(this.name, parts, active, hit);
  }

  /** A sparse array: a group without values has no entry. */
  private moments(groupOf: (compound: number, cellLine: number) => number): Moments[] {
    const groups: Moments[] = [];
    this.forEachPair((compound, cellLine, effect) => {
      const group = groupOf(compound, cellLine);
      groups[group] ??= new Moments();
      groups[group].add(effect);
    });
    return groups;
  }

  private grow(column: Column, length: number): void {
    if (length * this.columns.length > LIMITS.screenCells) {
      throw inputErrorAt(
        this.name,
        undefined,
        tooLarge("pairs of a compound and a cell line", undefined, LIMITS.screenCells),
        { code: "too-large" },
      );
    }
    const { sums, counts } = column;
    column.sums = new Float64Array(length);
    column.counts = new Uint32Array(length);
    column.sums.set(sums);
    column.counts.set(counts);
  }
}
