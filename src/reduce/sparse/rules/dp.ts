import { accumulate, maxOf } from "../../../support/arrays.js";
import type { LiveGraph } from "../live-graph.js";
import type { Visitor } from "../task.js";
import { missesAtMost, SuperEdge } from "./se.js";

/** Up to this mean degree, counting through all vertices of an edge is cheaper than sorting out its rarest. */
const LOW_DEGREE = 8;
/** Vertices of this degree or more count as equally common. */
const DEGREE_BUCKETS = 128;

/**
 * DP: deletes the edges that an edge supersedes, which are those that miss at most f(edge) - f(other) of its vertices.
 * So in any order of its vertices, `other` holds one of the first f(edge) - f(other) + 1. Rarest first is cheapest.
 */
export class DemandPushing implements Visitor {
  /** For each vertex, at most the least demand of its edges, once the eased edges have been noted. */
  private readonly leastDemand: Int32Array;
  private readonly topDemand: number;
  /**
   * At least the slack, size minus demand, of each edge below the top demand, once the eased edges have been noted.
   * A superseded edge has no less slack than the one that supersedes it. So an edge with more than this can only
   * supersede edges of its own demand, which SE finds.
   */
  private slackBelowTop = -1;
  private readonly superEdge: SuperEdge;
  /** For each edge, how many of the scanned vertices it holds. All 0 between visits. */
  private readonly hits: Int32Array;
  private readonly candidates: Int32Array;
  private candidateCount = 0;
  /** `leastDemand` is filled at the first visit that needs it, when FE and MD have left far less to read. */
  private isStarted = false;
  private readonly bucketStart = new Int32Array(DEGREE_BUCKETS + 1);
  private rarest = new Int32Array(0);

  constructor(private readonly graph: LiveGraph) {
    const { vertices, demands, arena } = graph;
    this.leastDemand = arena.ints(vertices.count).fill(0x7fffffff);
    this.superEdge = new SuperEdge(graph);
    this.hits = arena.ints(demands.length);
    this.candidates = arena.ints(demands.length);
    this.topDemand = maxOf(demands);
    for (let edge = 0; edge < demands.length; edge++) this.noteDemand(edge);
  }

  noteDemand(edge: number): void {
    if (this.graph.demands[edge] < this.topDemand) this.slackBelowTop = Math.max(this.slackBelowTop, this.slack(edge));
    if (this.isStarted) this.lowerLeastDemand(edge);
  }

  private slack(edge: number): number {
    return this.graph.edges.size(edge) - this.graph.demands[edge];
  }

  private lowerLeastDemand(edge: number): void {
    const { leastDemand } = this;
    const { edges } = this.graph;
    const { items } = edges;
    const demand = this.graph.demands[edge];
    for (let at = edges.start(edge), stop = edges.end(edge); at < stop; at++) {
      if (leastDemand[items[at]] > demand) leastDemand[items[at]] = demand;
    }
  }

  visit(edge: number): number {
    const { vertices, edges, demands } = this.graph;
    if (demands[edge] === 1 || this.slack(edge) > this.slackBelowTop) return this.superEdge.visit(edge);
    if (!this.isStarted) this.start();
    const { items } = edges;
    const end = edges.compact(edge, vertices);
    let least = demands[edge];
    let degreeSum = 0;
    for (let at = edges.start(edge); at < end; at++) {
      least = Math.min(least, this.leastDemand[items[at]]);
      degreeSum += vertices.size(items[at]);
    }
    if (least === demands[edge]) return this.superEdge.visit(edge);
    if (degreeSum > LOW_DEGREE * edges.size(edge)) return this.deleteSuperseded(edge, this.scanRarest(edge, least));
    for (let at = edges.start(edge); at < end; at++) if (vertices.size(items[at]) > 1) this.scan(items[at]);
    return this.deleteSuperseded(edge, edges.size(edge));
  }

  private start(): void {
    const { edges } = this.graph;
    this.isStarted = true;
    for (let edge = 0; edge < edges.count; edge++) if (edges.size(edge) > 0) this.lowerLeastDemand(edge);
  }

  /** Returns how many vertices it scanned. */
  private scanRarest(edge: number, least: number): number {
    const { demands } = this.graph;
    const rarest = this.sortByDegree(edge);
    let scanned = 0;
    for (let place = 0; place <= demands[edge] - least; place++) {
      const vertex = rarest[place];
      // An edge that is first met here has missed `place` vertices already.
      if (this.leastDemand[vertex] > demands[edge] - place) continue;
      this.scan(vertex);
      scanned++;
    }
    return scanned;
  }

  private sortByDegree(edge: number): Int32Array {
    const { vertices, edges } = this.graph;
    const { items } = edges;
    const [start, end] = [edges.start(edge), edges.end(edge)];
    if (this.rarest.length < end - start) this.rarest = new Int32Array(2 * (end - start));
    const { rarest, bucketStart } = this;
    const bucketOf = (vertex: number): number => Math.min(vertices.size(vertex), DEGREE_BUCKETS - 1);
    bucketStart.fill(0);
    for (let at = start; at < end; at++) bucketStart[bucketOf(items[at]) + 1]++;
    accumulate(bucketStart);
    for (let at = start; at < end; at++) rarest[bucketStart[bucketOf(items[at])]++] = items[at];
    return rarest;
  }

  private scan(vertex: number): void {
    const { hits, candidates } = this;
    const { vertices } = this.graph;
    const { items } = vertices;
    let count = this.candidateCount;
    for (let at = vertices.start(vertex), stop = vertices.end(vertex); at < stop; at++) {
      if (hits[items[at]]++ === 0) candidates[count++] = items[at];
    }
    this.candidateCount = count;
  }

  private deleteSuperseded(edge: number, scanned: number): number {
    const { graph, hits, candidates } = this;
    const { demands, edges } = graph;
    let deleted = 0;
    for (let at = 0; at < this.candidateCount; at++) {
      const other = candidates[at];
      const allowed = demands[edge] - demands[other];
      const missed = scanned - hits[other];
      hits[other] = 0;
      // The size test also passes over deleted edges.
      if (missed > allowed || edges.size(other) < edges.size(edge) - allowed || other === edge) continue;
      if (scanned < edges.size(edge) && !missesAtMost(graph, edge, other, allowed)) continue;
      graph.deleteEdge(other);
      deleted++;
    }
    this.candidateCount = 0;
    return deleted;
  }
}
