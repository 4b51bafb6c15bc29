import type { Warning } from "../support/warnings.js";
import type { Distances } from "./distances.js";
import { edgeSize, type Hypergraph, verticesOf } from "./hypergraph.js";

/** A vertex's name. Labels with the same text, such as 7 and "7", name the same vertex; "007" is another. */
export type Label = string | number;

/** Only an instance with `copies` is written in version 2, so that older releases can read all others. */
export const INSTANCE_FORMAT_VERSIONS = [1, 2];
export const MAX_DEMAND = 2 ** 30;
/** An answer lists each copy of a vertex. */
export const MOST_COPIES = 1_000_000;
/** MIP solvers read far larger costs as infinite, and sums of far larger ones are no longer exact. */
export const MAX_WEIGHT = 1e15;

/** A whole number from 1, or no limit. */
export type Copies = number | "any";

/** What `createInstance` takes, and the JSON file format. */
export interface InstanceData {
  /** The version of the file format. Default: 1. */
  readonly version?: number;
  readonly edges: readonly (readonly Label[])[];
  /** One for each edge. Default: 1 each. */
  readonly demands?: readonly number[];
  /** By label. Default: 1 each. */
  readonly weights?: Readonly<Record<string, number>>;
  /** By label: how often a vertex may be taken. Default: once. */
  readonly copies?: Readonly<Record<string, Copies>>;
  /** Fixes the order of the vertices, and may name isolated ones. */
  readonly vertices?: readonly Label[];
  /** One for each edge, used in messages. Default: its position, from 1. */
  readonly edgeNames?: readonly Label[];
  /** One for each edge: what it is worth to `cover` and `budget`, such as a population. Default: 1 each. */
  readonly edgeValues?: readonly number[];
  /** By label: what people call a vertex whose label is a code, such as a station's name. */
  readonly vertexNames?: Readonly<Record<string, string>>;
}

/** What is in place already. It stays, and costs nothing. */
export interface Existing {
  /** By vertex. */
  readonly counts: Int32Array;
  /** The vertices from here on are sites at their own coordinates, of which no more can be had. */
  readonly candidateCount: number;
}

export interface InstanceParts extends Hypergraph {
  readonly labels: readonly Label[];
  readonly edgeNames?: readonly Label[] | undefined;
  readonly vertexNames?: readonly string[] | undefined;
  readonly edgeValues?: Float64Array | undefined;
  /** @internal Set by alpha, under which an edge that nothing covers demands 0. Such an edge is left out, not met. */
  readonly omitsEmptyEdges?: boolean | undefined;
  /** @internal No stored format keeps them. */
  readonly distances?: Distances | undefined;
  /** @internal Likewise. */
  readonly existing?: Existing | undefined;
}

const warningsOfReading = new WeakMap<Instance, readonly Warning[]>();

/** An immutable hypergraph with demands, weights and the user's own names. */
export class Instance implements InstanceParts {
  readonly vertexCount: number;
  readonly edgeCount: number;
  readonly edgeStart: Int32Array;
  readonly edgeVertices: Int32Array;
  readonly demands: Int32Array;
  readonly weights: Float64Array;
  readonly labels: readonly Label[];
  readonly edgeNames: readonly Label[] | undefined;
  readonly vertexNames: readonly string[] | undefined;
  readonly edgeValues?: Float64Array | undefined;
  /** MAX_DEMAND means any number of times. */
  readonly copies?: Int32Array | undefined;
  /** @internal */
  declare readonly omitsEmptyEdges?: boolean;
  /** @internal */
  declare readonly distances?: Distances;
  /** @internal */
  declare readonly existing?: Existing;

  /** Trusts its parts. Data from outside goes through `createInstance` or a reader. */
  constructor(parts: InstanceParts) {
    this.vertexCount = parts.vertexCount;
    this.edgeCount = parts.edgeCount;
    this.edgeStart = parts.edgeStart;
    this.edgeVertices = parts.edgeVertices;
    this.demands = parts.demands;
    this.weights = parts.weights;
    this.labels = parts.labels;
    this.edgeNames = parts.edgeNames;
    this.vertexNames = parts.vertexNames;
    this.edgeValues = parts.edgeValues;
    this.copies = parts.copies?.some((most) => most > 1) ? parts.copies : undefined;
    if (parts.omitsEmptyEdges) this.omitsEmptyEdges = true;
    if (parts.distances) this.distances = parts.distances;
    if (parts.existing) this.existing = parts.existing;
    Object.freeze(this);
  }

  /** Of the reading that gave this instance. Every result on it repeats them. */
  get warnings(): readonly Warning[] {
    return warningsOfReading.get(this) ?? [];
  }

  /** Plain data that `createInstance` turns back into this instance. */
  toJSON(): InstanceData {
    const { labels, edgeNames, vertexNames } = this;
    const weights = labels.map((label, vertex) => [label, this.weights[vertex]] as const);
    const copies = Array.from(this.copies ?? [], (most, at) => [labels[at], most < MAX_DEMAND ? most : "any"] as const);
    return {
      version: this.copies ? 2 : 1,
      vertices: [...labels],
      edges: Array.from(this.demands, (_, edge) => Array.from(verticesOf(this, edge), (vertex) => labels[vertex])),
      demands: Array.from(this.demands),
      weights: Object.fromEntries(weights.filter(([, weight]) => weight !== 1)),
      ...(this.copies && { copies: Object.fromEntries(copies.filter(([, most]) => most !== 1)) }),
      ...(edgeNames && { edgeNames: [...edgeNames] }),
      ...(this.edgeValues && { edgeValues: [...this.edgeValues] }),
      ...(vertexNames && { vertexNames: Object.fromEntries(labels.map((label, at) => [label, vertexNames[at]])) }),
    };
  }
}

export function keepWarnings(instance: Instance, warnings: readonly Warning[]): void {
  warningsOfReading.set(instance, warnings);
}

/** The labels 1 to `count`. */
export function numberedLabels(count: number): number[] {
  const labels = new Array<number>(count);
  for (let index = 0; index < count; index++) labels[index] = index + 1;
  return labels;
}

/** Each vertex by the text of its label. */
export function indexOfLabels(labels: readonly Label[]): Map<string, number> {
  return new Map(labels.map((label, vertex) => [String(label), vertex]));
}

export function edgeName(instance: Instance, edge: number): Label {
  return instance.edgeNames?.[edge] ?? edge + 1;
}

export function isCopies(value: unknown): value is Copies {
  return value === "any" || (Number.isInteger(value) && (value as number) >= 1);
}

export function limitOf(copies: Copies): number {
  return copies === "any" ? MAX_DEMAND : Math.min(MAX_DEMAND, copies);
}

/** The most that the edge can hold. */
export function supplyOf(instance: Instance, edge: number): number {
  const { copies, distances } = instance;
  // At some radius, every site reaches every place.
  if (distances?.isOpen && distances.places) return copies ? MAX_DEMAND : instance.vertexCount;
  return copies
    ? verticesOf(instance, edge).reduce((sum, vertex) => sum + copies[vertex], 0)
    : edgeSize(instance, edge);
}

/** A vertex's name with its label, or its label alone. */
export function namer({ labels, vertexNames }: Instance): (label: Label) => string {
  const names = new Map(vertexNames?.map((name, vertex) => [labels[vertex], name]));
  return (label) => (names.get(label) && names.get(label) !== label ? `${names.get(label)} (${label})` : String(label));
}
