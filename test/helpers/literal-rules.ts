// The rules word for word, on plain sets and without any regard for speed: the oracle for "nothing is left to apply".
import solver from "javascript-lp-solver";
import { edgesOf } from "./small-instances.js";

const outside = (a, b) => [...a].filter((item) => !b.has(item)).length;

function plain(graph) {
  const edges = edgesOf(graph).map((members, at) => ({ members: new Set(members), demand: graph.demands[at] }));
  const vertices = Array.from(graph.weights, (weight, id) => ({
    id,
    weight,
    edges: new Set(edges.filter(({ members }) => members.has(id))),
  }));
  const dominates = (u, v) => u !== v && u.weight <= v.weight && outside(v.edges, u.edges) === 0;
  return { edges, vertices, dominates };
}

const somePair = (items, test) => items.some((a) => items.some((b) => a !== b && test(a, b)));

/** The LP bound on what the other edges push into `edge`, from the primal LP. */
function pushedBound(edges, edge) {
  const variables = Object.fromEntries(
    [...edge.members].map((vertex) => [`x${vertex}`, { size: 1, [`at most ${vertex}`]: 1 }]),
  );
  const constraints = Object.fromEntries([...edge.members].map((vertex) => [`at most ${vertex}`, { max: 1 }]));
  for (const [at, other] of edges.entries()) {
    const pushed = other.demand - outside(other.members, edge.members);
    if (other === edge || pushed <= 0) continue;
    constraints[`e${at}`] = { min: pushed };
    for (const vertex of other.members) if (edge.members.has(vertex)) variables[`x${vertex}`][`e${at}`] = 1;
  }
  return solver.Solve({ optimize: "size", opType: "min", constraints, variables }).result;
}

const APPLIES = {
  fe: ({ edges }) => edges.some(({ members, demand }) => members.size === demand),
  se: ({ edges }) => somePair(edges, (a, b) => outside(a.members, b.members) === 0 && a.demand >= b.demand),
  dp: ({ edges }) => somePair(edges, (a, b) => a.demand - outside(a.members, b.members) >= b.demand),
  md: ({ vertices, dominates }) =>
    vertices.some(
      (v) => vertices.filter((u) => dominates(u, v)).length >= Math.max(0, ...[...v.edges].map(({ demand }) => demand)),
    ),
  lp: ({ edges }) => edges.some((edge) => Math.ceil(pushedBound(edges, edge) - 1e-5) >= edge.demand),
  df: ({ vertices, dominates }) =>
    vertices.some((u) =>
      [...u.edges].some(
        ({ members, demand }) =>
          [...members].filter((id) => id !== u.id && !dominates(u, vertices[id])).length < demand,
      ),
    ),
  ed: ({ vertices, edges }) =>
    vertices.some((u) => {
      if (u.edges.size !== 2) return false;
      const others = (edge) => [...edge.members].filter((id) => id !== u.id);
      const [first, second] = u.edges;
      const union = new Set([...others(first), ...others(second)]);
      const hasStandIns = (edge) => others(edge).filter((id) => vertices[id].weight <= u.weight).length >= edge.demand;
      return (
        hasStandIns(first) &&
        hasStandIns(second) &&
        edges.some(({ members, demand }) => outside(members, union) === 0 && demand >= first.demand + second.demand - 1)
      );
    }),
  // The plain case, with one watched vertex and equal weights.
  fold: ({ vertices, edges }) =>
    vertices.some((u) => {
      if (u.edges.size !== 2 || [...u.edges].some(({ members, demand }) => members.size !== 2 || demand !== 1))
        return false;
      const [a, b] = [...u.edges].map(({ members }) => [...members].find((id) => id !== u.id));
      const isEven = vertices[a].weight === u.weight && vertices[b].weight === u.weight;
      return a !== b && isEven && !edges.some(({ members, demand }) => demand > 1 && members.has(a) && members.has(b));
    }),
};

export function applicableRules(graph, rules) {
  const sets = plain(graph);
  return rules.filter((rule) => APPLIES[rule](sets));
}

/**
 * FE, then SE or DP, then MD, each applied everywhere at once, until a round changes nothing. Ties keep the lower index.
 * The result is in the input's indices, as `outlineOf` gives it.
 */
export function literalRounds(graph, rules) {
  let edges = edgesOf(graph).map((members, id) => ({ id, members, demand: graph.demands[id] }));
  let vertices = [...graph.weights.keys()];
  const taken = [];
  const remove = (gone, areTaken) => {
    vertices = vertices.filter((vertex) => !gone.includes(vertex));
    for (const edge of edges) {
      const members = edge.members.filter((vertex) => !gone.includes(vertex));
      Object.assign(edge, { members, demand: edge.demand - (areTaken ? edge.members.length - members.length : 0) });
    }
    edges = edges.filter(({ demand }) => demand > 0);
    if (areTaken) taken.push(...gone);
  };
  const implies = (a, b) => {
    const lacking = a.members.filter((vertex) => !b.members.includes(vertex)).length;
    return a.demand - lacking >= b.demand && (rules.includes("dp") || lacking === 0);
  };
  const beats = (relation, a, b, isLower) => relation(a, b) && (isLower || !relation(b, a));
  for (let before = -1; before !== vertices.length + edges.length; ) {
    before = vertices.length + edges.length;
    const full = edges.filter(({ members, demand }) => members.length === demand);
    if (rules.includes("fe")) remove([...new Set(full.flatMap(({ members }) => members))], true);
    if (rules.includes("dp") || rules.includes("se"))
      edges = edges.filter((b) => !edges.some((a) => beats(implies, a, b, a.id < b.id)));
    const around = new Map(vertices.map((vertex) => [vertex, edges.filter(({ members }) => members.includes(vertex))]));
    const dominates = (u, v) =>
      graph.weights[u] <= graph.weights[v] && around.get(v).every(({ members }) => members.includes(u));
    const isDominated = (v) =>
      vertices.filter((u) => beats(dominates, u, v, u < v)).length >=
      Math.max(0, ...around.get(v).map(({ demand }) => demand));
    if (rules.includes("md")) remove(vertices.filter(isDominated), false);
  }
  return { vertices, edges, taken: taken.sort((a, b) => a - b) };
}
