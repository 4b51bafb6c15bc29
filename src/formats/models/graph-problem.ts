import { Instance, type Label } from "../../instance/instance.js";
import { PROBLEMS } from "../../options/choices.js";
import { oneOf } from "../../support/errors.js";
import { Pairs } from "../instance-builder.js";
import type { Content } from "../options.js";

export interface Graph {
  readonly labels: readonly Label[];
  /** The two nodes of each link in turn. */
  readonly links: readonly number[];
  readonly weights?: Float64Array;
}

/** For each distinct link, in the order of its first mention, the place of its last. */
export function distinctLinks({ labels, links }: Graph): number[] {
  const places = new Map<number, number>();
  for (let at = 0; at < links.length; at += 2)
    places.set(Math.min(links[at], links[at + 1]) * labels.length + Math.max(links[at], links[at + 1]), at);
  return [...places.values()];
}

export function graphProblem(graph: Graph, problem: (typeof PROBLEMS)[number]): Content {
  const { labels, links, weights } = graph;
  const pairs = new Pairs();
  const finish = (edgeNames: readonly Label[]): Instance =>
    new Instance({ ...pairs.toGraph(labels.length, edgeNames.length), ...(weights && { weights }), labels, edgeNames });
  if (oneOf("problem", problem, PROBLEMS) === "vertex-cover") {
    const edgeNames = distinctLinks(graph).map((at, edge) => {
      pairs.add(edge, links[at]);
      pairs.add(edge, links[at + 1]);
      return `${labels[links[at]]} ${labels[links[at + 1]]}`;
    });
    return {
      instance: finish(edgeNames),
      meaning: { chosen: "nodes", covered: "links", rule: "a node covers its links" },
    };
  }
  for (let node = 0; node < labels.length; node++) pairs.add(node, node);
  for (let at = 0; at < links.length; at++) pairs.add(links[at], links[at ^ 1]);
  const rule = "a node covers itself and its neighbours, whatever a link's direction";
  return { instance: finish(labels), meaning: { chosen: "nodes", covered: "nodes", rule } };
}
