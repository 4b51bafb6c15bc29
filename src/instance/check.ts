import { sumCarefully } from "../support/arrays.js";
import { InputError } from "../support/errors.js";
import { plural } from "../support/words.js";
import { Decimal } from "./arithmetic/decimal.js";
import type { Counts, Hypergraph } from "./hypergraph.js";
import { edgeName, type Instance, indexOfLabels, type Label, supplyOf } from "./instance.js";

/** A set of vertices: 1 for each vertex that is in it, 0 for the others. */
export type Selection = Uint8Array;

/** An edge that holds fewer vertices than it demands. */
export interface Shortfall {
  readonly edge: Label;
  readonly demand: number;
  readonly held: number;
  /** Its vertices that `forbid` took away. */
  readonly forbidden?: readonly Label[];
}

export interface Verification {
  readonly valid: boolean;
  /** The total weight of the solution. */
  readonly objective: number;
  readonly shortfalls: readonly Shortfall[];
  /** With copies: the vertices that are taken more often than they may be. */
  readonly overused?: Label[];
}

export function heldBy(graph: Hypergraph, edge: number, selection: Counts): number {
  const { edgeStart, edgeVertices } = graph;
  let held = 0;
  for (let at = edgeStart[edge], end = edgeStart[edge + 1]; at < end; at++) held += selection[edgeVertices[at]];
  return held;
}

/** By edge: its chosen vertices less its demand. */
export function surplusOf(graph: Hypergraph, selection: Counts): Int32Array {
  return graph.demands.map((demand, edge) => heldBy(graph, edge, selection) - demand);
}

export function meetsDemands(graph: Hypergraph, selection: Counts): boolean {
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (heldBy(graph, edge, selection) < graph.demands[edge]) return false;
  }
  return true;
}

/** For comparing solutions. */
export function weightOf(graph: Pick<Hypergraph, "weights">, selection: Counts): number {
  return sumCarefully(graph.weights, selection);
}

/** For telling the user, and for holding against a budget: the sum of the weights as they were written. */
export function exactWeightOf({ weights }: Pick<Hypergraph, "weights">, selection: Counts): Decimal {
  return Decimal.sum(weights, selection);
}

/** The edges that no choice can satisfy. Without one, taking every vertex is a solution. */
export function findUncoverable(instance: Instance): Shortfall[] {
  const { edgeCount, demands } = instance;
  const found: Shortfall[] = [];
  for (let edge = 0; edge < edgeCount; edge++) {
    const held = supplyOf(instance, edge);
    if (held < demands[edge]) found.push({ edge: edgeName(instance, edge), demand: demands[edge], held });
  }
  return found;
}

/** Their count, and the first few names. */
export function describeEdges(edges: readonly Shortfall[], noun = "edge", most = 20): string {
  const names = edges.slice(0, most).map(({ edge }) => JSON.stringify(edge));
  return `${plural(edges.length, noun)}: ${names.join(", ")}${edges.length > most ? ` and ${edges.length - most} more` : ""}`;
}

/** A label that is given twice counts once. */
export function selectionOf(labels: readonly Label[], chosen: Iterable<Label>, owner?: string): Selection {
  return Uint8Array.from(countsOf(labels, chosen, owner), Math.sign);
}

/** `owner` is what the error for an unknown label calls the instance. */
export function countsOf(labels: readonly Label[], chosen: Iterable<Label>, owner = "the instance"): Int32Array {
  const indexByText = indexOfLabels(labels);
  const counts = new Int32Array(labels.length);
  for (const label of chosen) {
    const vertex = indexByText.get(String(label));
    if (vertex === undefined)
      throw new InputError(`${JSON.stringify(label)} is not a vertex of ${owner}`, { code: "unknown-label" });
    counts[vertex]++;
  }
  return counts;
}

export function labelsOf<Name>(labels: readonly Name[], counts: Counts): Name[] {
  const chosen: Name[] = [];
  for (let vertex = 0; vertex < counts.length; vertex++)
    for (let left = counts[vertex]; left > 0; left--) chosen.push(labels[vertex]);
  return chosen;
}

export function findShortfalls(instance: Instance, selection: Counts): Shortfall[] {
  const shortfalls: Shortfall[] = [];
  for (let edge = 0; edge < instance.edgeCount; edge++) {
    const demand = instance.demands[edge];
    const held = heldBy(instance, edge, selection);
    if (held < demand) shortfalls.push({ edge: edgeName(instance, edge), demand, held });
  }
  return shortfalls;
}

/** Checks that `solution` meets every demand. It does not check that it is the cheapest. */
export function verify(instance: Instance, solution: Iterable<Label>): Verification {
  const { labels, copies } = instance;
  const counts = copies ? countsOf(labels, solution) : selectionOf(labels, solution);
  const shortfalls = findShortfalls(instance, counts);
  const overused = copies && labels.filter((_, vertex) => counts[vertex] > copies[vertex]);
  const objective = exactWeightOf(instance, counts).toNumber();
  return { valid: shortfalls.length === 0 && !overused?.length, objective, shortfalls, ...(overused && { overused }) };
}

export function describeShortfall({ edge, held, demand, forbidden }: Shortfall): string {
  const cause = forbidden
    ? `, since these are forbidden: ${forbidden.map((label) => JSON.stringify(label)).join(", ")}`
    : "";
  return `edge ${JSON.stringify(edge)} holds ${plural(held, "vertex", "vertices")} but demands ${demand}${cause}`;
}

/** Whether taking vertices more than once would meet some of these edges. */
export function wouldCopiesHelp(instance: Instance, uncoverable: readonly Shortfall[]): boolean {
  return !instance.copies && !instance.traits && uncoverable.some(({ held }) => held > 0);
}
