import { turned } from "../instance/hypergraph.js";
import { Instance, numberedLabels } from "../instance/instance.js";
import type { Content, ReadOptions } from "./options.js";

/** With `transpose`, the edges become the things to choose, and their vertices the things to cover. */
export function oriented(content: Content, options: ReadOptions): Content {
  if (!options.transpose) return content;
  const { instance, meaning } = content;
  return {
    instance: new Instance({
      ...turned(instance),
      demands: new Int32Array(instance.vertexCount).fill(1),
      weights: new Float64Array(instance.edgeCount).fill(1),
      labels: instance.edgeNames ?? numberedLabels(instance.edgeCount),
      edgeNames: instance.labels,
    }),
    meaning: { ...meaning, chosen: meaning.covered, covered: meaning.chosen },
  };
}
