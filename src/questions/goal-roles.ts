// Under a budget or a share: does some optimum hold a vertex, and does some optimum lack it?
import { Decimal } from "../instance/arithmetic/decimal.js";
import { type Counts, type Hypergraph, indicesOf, transpose, withoutNames } from "../instance/hypergraph.js";
import { boundsOf, type Goal, type Problem, valueMet } from "../instance/problem.js";
import type { Driver } from "../solve/driver.js";
import { isBetter } from "../solve/start.js";
import type { Deadline } from "../support/deadline.js";
import { Exchanges } from "./exchanges.js";
import type { Role } from "./roles.js";

const NO_ROOM = Decimal.of(0);

function withEdge(graph: Hypergraph, members: readonly number[]): Hypergraph {
  const edgeVertices = new Int32Array(graph.edgeVertices.length + members.length);
  edgeVertices.set(graph.edgeVertices);
  edgeVertices.set(members, graph.edgeVertices.length);
  return {
    ...withoutNames(graph),
    edgeCount: graph.edgeCount + 1,
    edgeStart: Int32Array.from([...graph.edgeStart, edgeVertices.length]),
    demands: Int32Array.from([...graph.demands, 1]),
    edgeVertices,
  };
}

/** The same problem, in which a solution must hold one of these vertices: their edge is worth more than all others. */
function holdingOneOf(problem: Problem, vertices: readonly number[]): Problem {
  const { values, need, budget } = problem.goal as Goal;
  const worth = Math.floor(Decimal.sum(values).toNumber()) + 1;
  return {
    ...problem,
    graph: withEdge(problem.graph, vertices),
    goal: { values: Float64Array.from([...values, worth]), budget, need: need?.plus(Decimal.of(worth)) },
  };
}

export class GoalRoles {
  private readonly held = new Set<number>();
  private readonly lacked = new Set<number>();
  private readonly bounds: ReturnType<typeof boundsOf>;
  private readonly incidence: ReturnType<typeof transpose>;
  private isCutShort = false;
  /** An optimum from which no vertex can be dropped. */
  readonly first: Counts;

  constructor(
    private readonly problem: Problem,
    private readonly driver: Driver,
    private readonly deadline: Deadline,
    optimum: Counts,
  ) {
    this.bounds = boundsOf(problem);
    this.incidence = transpose(problem.graph);
    this.first = this.withoutSpares(optimum);
    this.learnFrom(this.first);
  }

  private isAsGood(counts: Counts, optimum = this.first): boolean {
    const { graph, goal } = this.problem;
    return !isBetter(this.problem, optimum, counts) && !goal?.need?.exceeds(valueMet(graph, goal, counts));
  }

  /** In an optimum only a vertex that costs nothing can be spare. */
  private withoutSpares(optimum: Counts): Counts {
    let counts = optimum;
    for (const vertex of indicesOf(optimum).filter((each) => this.problem.graph.weights[each] === 0))
      while (counts[vertex] > this.bounds.least[vertex]) {
        const fewer = counts.with(vertex, counts[vertex] - 1);
        if (!this.isAsGood(fewer, optimum)) break;
        counts = fewer;
      }
    return counts;
  }

  /** From an optimum, and from those that are a swap away and cover the same value. */
  private learnFrom(counts: Counts): void {
    const [{ weights }, exchanges] = [this.problem.graph, new Exchanges(this.problem, this.incidence, counts)];
    for (const [vertex, count] of counts.entries()) (count > 0 ? this.held : this.lacked).add(vertex);
    for (const vertex of indicesOf(counts).filter((at) => counts[at] > this.bounds.least[at] && weights[at] > 0))
      for (const other of exchanges.substitutesFor(vertex, NO_ROOM)) {
        if (exchanges.loss(vertex, other).digits > 0n) break;
        this.held.add(other);
        if (counts[vertex] === 1) this.lacked.add(vertex);
      }
  }

  /** Undefined unless this narrower problem has an optimum of the whole. */
  private async find(narrower: Problem): Promise<Counts | undefined> {
    this.isCutShort ||= Boolean(await this.deadline.shouldStop());
    if (this.isCutShort) return undefined;
    const { status, counts } = await this.driver.solve(narrower, { start: this.first, deadline: this.deadline });
    this.isCutShort = status !== "optimal" && status !== "infeasible";
    if (counts === undefined || !this.isAsGood(counts)) return undefined;
    this.learnFrom(this.withoutSpares(counts));
    return counts;
  }

  async settle(): Promise<Role[]> {
    const [{ problem, held, lacked }, { least, most }] = [this, this.bounds];
    const roles = Array.from(most, (count, at): Role => (least[at] ? "always" : count ? "undecided" : "never"));
    const isOpen = (vertex: number): boolean => roles[vertex] === "undecided";
    for (const vertex of indicesOf(this.first)) {
      if (!isOpen(vertex) || lacked.has(vertex)) continue;
      if (!(await this.find({ ...problem, most: most.with(vertex, 0) })) && !this.isCutShort) roles[vertex] = "always";
    }
    let unseen = [...roles.keys()].filter((vertex) => isOpen(vertex) && !held.has(vertex));
    // An optimum that holds all of the first has nothing else to hold.
    const isOnlyOne = indicesOf(this.first).every((vertex) => !isOpen(vertex)) && !most.some((count) => count > 1);
    while (unseen.length > 0 && !isOnlyOne) {
      const found = await this.find(holdingOneOf(problem, unseen));
      if (!unseen.some((vertex) => found?.[vertex])) break;
      unseen = unseen.filter((vertex) => !held.has(vertex) && !found?.[vertex]);
    }
    for (const vertex of this.isCutShort ? [] : unseen) roles[vertex] = "never";
    return roles.map((role, at) => (role === "undecided" && held.has(at) && lacked.has(at) ? "sometimes" : role));
  }
}
