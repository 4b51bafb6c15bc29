// A published rule that the paper's appendix refutes: discard a dominated vertex if each of its edges has one to spare.

/** The other vertices that lie in all of this one's edges, and weigh no more. */
function dominators(graph, vertex) {
  const edges = graph.edgesOf(vertex);
  const others = edges.length > 0 ? graph.verticesOf(edges[0]) : [];
  const liesInAll = (other) => edges.every((edge) => graph.verticesOf(edge).includes(other));
  return others.filter((other) => other !== vertex && graph.weight(other) <= graph.weight(vertex) && liesInAll(other));
}

export default {
  name: "spare",
  apply(graph) {
    for (const vertex of graph.vertices()) {
      const isSpare = graph.edgesOf(vertex).every((edge) => graph.verticesOf(edge).length > graph.demand(edge));
      if (isSpare && dominators(graph, vertex).length > 0) graph.discard(vertex);
    }
  },
};
