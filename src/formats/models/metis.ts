// METIS: "NODES LINKS [CODE]", then a line for each node that lists its neighbours.
import { isWeight } from "../../instance/create.js";
import { numberedLabels } from "../../instance/instance.js";
import type { Input } from "../input/input.js";
import { wholeString } from "../input/text.js";
import type { Graph } from "./graph-problem.js";

/** Undefined unless each link stands in the lines of both its nodes. Of a head, only the nodes in it are checked. */
function parseMetis(text: string, isWhole: boolean): Graph | undefined {
  const [header, ...lines] = text
    .trimStart()
    .split("\n")
    .filter((line) => !line.startsWith("%"));
  const [, nodes, declared, code = "0"] =
    /^\s*(\d+)\s+(\d+)(?:\s+(0?[01]?[01])(?:\s+1)?)?\s*$/.exec(header ?? "") ?? [];
  const [count, hasWeights, stride] = [Number(nodes), Number(code) >= 10, code.endsWith("1") ? 2 : 1];
  while (lines.length > count && lines.at(-1)?.trim() === "") lines.pop();
  if (!(count >= lines.length) || (isWhole && count > lines.length + 1)) return undefined;
  const [links, weights, open] = [[] as number[], [] as number[], new Set<number>()];
  for (const [node, line] of lines.entries()) {
    const numbers = line.trim() === "" ? [] : line.trim().split(/\s+/).map(Number);
    weights.push(hasWeights ? (numbers.shift() as number) : 1);
    for (let at = 0; at < numbers.length; at += stride) {
      const other = numbers[at] - 1;
      if (!Number.isInteger(other) || other < 0 || other >= count) return undefined;
      if (other <= node && !open.delete(other * count + node)) return undefined;
      if (other <= node) continue;
      open.add(node * count + other);
      links.push(node, other);
    }
  }
  if (!isWhole) return { labels: [], links };
  while (weights.length < count) weights.push(hasWeights ? NaN : 1);
  const isGraph =
    open.size === 0 && links.length === 2 * Number(declared) && links.length > 0 && weights.every(isWeight);
  return isGraph ? { labels: numberedLabels(count), links, weights: Float64Array.from(weights) } : undefined;
}

export async function findMetis({ head, text }: Input): Promise<Graph | undefined> {
  // A blank line is a node without links, or else nothing.
  const parse = (source: string, isWhole: boolean): Graph | undefined =>
    parseMetis(source, isWhole) ?? parseMetis(source.replace(/\n\s*\n/g, "\n"), isWhole);
  return parse(head.trimEnd(), false) && parse(await wholeString(text), true);
}
