import type { Hypergraph } from "../../instance/hypergraph.js";
import type { RuleName } from "../../options/choices.js";
import { accumulate, countUpTo, maxOf, minOf } from "../../support/arrays.js";
import { secondsSince } from "../../support/deadline.js";
import { keepWarm } from "../../support/keep-warm.js";
import { dominationRulesOf, type PassContext } from "../deletion-pass.js";
import { addToTally, type RuleTallies } from "../rules.js";
import type { Arena } from "./arena.js";
import { LiveGraph } from "./live-graph.js";
import { DominatorForcing } from "./rules/df.js";
import { DemandPushing } from "./rules/dp.js";
import { ExtendedDomination } from "./rules/ed.js";
import { FullEdge } from "./rules/fe.js";
import { Folding } from "./rules/fold.js";
import { MultipleDomination } from "./rules/md.js";
import { deleteRepeatedEdges, SuperEdge } from "./rules/se.js";
import { Spread, type Task, type Visitor } from "./task.js";
import type { Tracer } from "./tracer.js";
import { WorkList } from "./work-list.js";

/** From this mean degree on, hashing the largest edges is cheaper than searching for their supersets. */
const HASHING_DEGREE = 16;

export interface Plan {
  readonly graph: LiveGraph;
  /** Cheapest first. Invariant: wherever a rule applies, some queue holds an item that leads there. */
  readonly tasks: readonly Task[];
}

export interface SparseContext extends PassContext {
  /** Whether another engine has left nothing for the chosen ones of FE, SE, DP and MD, so that they only follow changes. */
  readonly isSettled?: boolean;
  readonly tracer?: Tracer;
}

/** Wires the chosen rules to the changes that can make them apply. */
export function planRules(input: Hypergraph, rules: readonly RuleName[], context: SparseContext, arena: Arena): Plan {
  const { vertexCount, edgeCount } = input;
  const changes = {
    fullEdges: rules.includes("fe") ? new WorkList(edgeCount, arena) : WorkList.closed(edgeCount, arena),
    shrunkEdges: new WorkList(edgeCount, arena),
    easedEdges: new WorkList(edgeCount, arena),
    shrunkVertices: new WorkList(vertexCount, arena),
  };
  const graph = new LiveGraph(input, changes, arena, context.tracer);
  const { vertices, edges } = graph;
  const { edgeRule } = dominationRulesOf(rules);
  const local = planLocalRules(graph, rules);
  const pushing = edgeRule === "dp" && maxOf(input.demands) > 1 ? new DemandPushing(graph) : undefined;
  const exposed = new WorkList(vertexCount, arena);
  const toVertices = new Spread(edges, vertices, [changes.shrunkVertices, exposed]);
  const noteEased: Visitor = {
    visit(edge: number): number {
      toVertices.visit(edge);
      pushing?.noteDemand(edge);
      return 0;
    },
  };
  const vertexVisitor = rules.includes("md") ? new MultipleDomination(graph) : undefined;
  const edgeVisitor = edgeRule && (pushing ?? new SuperEdge(graph));
  keepWarm(input.edgeVertices.length, [vertexVisitor, edgeVisitor]);
  if (context.isSettled) {
    local?.nearVertices.fill().set(countUpTo(vertexCount));
  } else {
    queueVertices(graph);
    queueEdges(graph, edgeRule, context.tallies);
  }
  const [anyRule] = rules;
  const tasks: Task[] = [
    {
      rule: rules.includes("fe") ? "fe" : anyRule,
      side: edges,
      queue: changes.fullEdges,
      visitor: new FullEdge(graph),
    },
    { rule: rules.includes("fe") ? "fe" : anyRule, side: edges, queue: changes.easedEdges, visitor: noteEased },
    {
      rule: vertexVisitor ? "md" : anyRule,
      side: vertices,
      queue: changes.shrunkVertices,
      visitor: new Relay(vertexVisitor, local?.nearVertices),
    },
    {
      rule: edgeRule ?? anyRule,
      side: vertices,
      queue: exposed,
      visitor: new Spread(vertices, edges, [changes.shrunkEdges]),
    },
    {
      rule: edgeRule ?? anyRule,
      side: edges,
      queue: changes.shrunkEdges,
      visitor: new Relay(edgeVisitor, local?.changedEdges),
    },
  ];
  return { graph, tasks: [...tasks, ...(local?.tasks ?? [])] };
}

/** Runs a rule, if it is on, and hands the item on to the local rules, if they are. */
class Relay implements Visitor {
  constructor(
    private readonly rule: Visitor | undefined,
    private readonly next: WorkList | undefined,
  ) {}

  visit(item: number): number {
    this.next?.push(item);
    return this.rule === undefined ? 0 : this.rule.visit(item);
  }
}

interface LocalPlan {
  readonly changedEdges: WorkList;
  readonly nearVertices: WorkList;
  readonly tasks: readonly Task[];
}

/** Our own rules look two steps around an item, so a change spreads: edge, its vertices, their edges, their vertices. */
function planLocalRules(graph: LiveGraph, rules: readonly RuleName[]): LocalPlan | undefined {
  const { vertices, edges, arena } = graph;
  const [vertexCount, edgeCount] = [vertices.count, edges.count];
  const own: Task[] = [];
  if (rules.includes("df")) {
    own.push({ rule: "df", side: edges, queue: new WorkList(edgeCount, arena), visitor: new DominatorForcing(graph) });
  }
  if (rules.includes("ed")) {
    own.push({
      rule: "ed",
      side: vertices,
      queue: new WorkList(vertexCount, arena),
      visitor: new ExtendedDomination(graph),
    });
  }
  if (rules.includes("fold")) {
    own.push({ rule: "fold", side: vertices, queue: new WorkList(vertexCount, arena), visitor: new Folding(graph) });
  }
  if (own.length === 0) return undefined;
  const queuesOn = (side: Task["side"]): WorkList[] =>
    own.filter((task) => task.side === side).map((task) => task.queue);
  const [changedEdges, nearEdges] = [new WorkList(edgeCount, arena), new WorkList(edgeCount, arena)];
  const nearVertices = new WorkList(vertexCount, arena);
  const { rule } = own[0];
  const spreading: Task[] = [
    { rule, side: edges, queue: changedEdges, visitor: new Spread(edges, vertices, [nearVertices]) },
    {
      rule,
      side: vertices,
      queue: nearVertices,
      visitor: new Spread(vertices, edges, [nearEdges, ...queuesOn(edges)]),
    },
    { rule, side: edges, queue: nearEdges, visitor: new Spread(edges, vertices, queuesOn(vertices)) },
  ];
  return { changedEdges, nearVertices, tasks: [...own, ...spreading] };
}

/**
 * Low degrees go first: they are the cheapest to test, and leave shorter edges to search.
 * The first of several twins goes last, and stays.
 */
function queueVertices({ vertices, edges, changes, arena }: LiveGraph): void {
  const nextOfDegree = arena.ints(edges.count + 2);
  for (let vertex = 0; vertex < vertices.count; vertex++) nextOfDegree[vertices.size(vertex) + 1]++;
  accumulate(nextOfDegree);
  const order = changes.shrunkVertices.fill();
  for (let vertex = vertices.count - 1; vertex >= 0; vertex--) order[nextOfDegree[vertices.size(vertex)]++] = vertex;
}

/** An edge of the largest size and the least demand supersedes only its copies, which hashing finds sooner. */
function queueEdges(graph: LiveGraph, edgeRule: RuleName | undefined, tallies: RuleTallies): void {
  const started = performance.now();
  const { vertices, edges, demands, changes } = graph;
  const hashing = edgeRule !== undefined && edges.items.length >= HASHING_DEGREE * vertices.count;
  const largest = hashing ? maxOf(edges.sizes()) : 0;
  const least = hashing ? minOf(demands) : 0;
  const hashed = new Int32Array(hashing ? edges.count : 0);
  let count = 0;
  for (let edge = 0; edge < demands.length; edge++) {
    if (edges.size(edge) === demands[edge]) changes.fullEdges.push(edge);
    if (edges.size(edge) === largest && demands[edge] === least) hashed[count++] = edge;
    else changes.shrunkEdges.push(edge);
  }
  if (edgeRule && count > 0) {
    const deleted = deleteRepeatedEdges(graph, hashed.subarray(0, count));
    addToTally(tallies, edgeRule, deleted, secondsSince(started));
  }
}
