/** A step of the rules as plain data, in the indices of its input. */
export function outlineOf({ kernel, kernelVertices, kernelEdges, taken }) {
  const membersOf = (edge) => kernel.edgeVertices.subarray(kernel.edgeStart[edge], kernel.edgeStart[edge + 1]);
  return {
    vertices: [...kernelVertices],
    edges: Array.from(kernelEdges, (id, edge) => ({
      id,
      members: Array.from(membersOf(edge), (vertex) => kernelVertices[vertex]),
      demand: kernel.demands[edge],
    })),
    taken: [...taken.toSorted()],
  };
}
