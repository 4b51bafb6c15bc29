import type { Buffer } from "#buffer";
import { transpose } from "../../instance/hypergraph.js";
import { Instance } from "../../instance/instance.js";
import type { Input } from "../input/input.js";
import { LIMITS } from "../limits.js";
import type { Content } from "../options.js";
import { ListCollector, numberedInstance } from "./list-collector.js";
import { Scanner } from "./scanner.js";

/** The counts of elements and sets, then a set a line, led by its cost. Elements count from 0 if one is 0, else from 1. */
export async function readSets(input: Input): Promise<Content> {
  const bytes = await input.bytes();
  const scanner = new Scanner(input.name, bytes, "%#");
  scanner.skipTitle();
  const count = (what: string): number =>
    scanner.more() ? scanner.count(what, LIMITS.vertices) : scanner.fail('expected the header "ELEMENTS SETS"');
  const [edgeCount, vertexCount] = [count("elements"), count("sets")];
  if (scanner.moreOnLine()) scanner.fail('the header must be "ELEMENTS SETS", and nothing more');
  scanner.firstIndex = hasElementZero(bytes, scanner.position) ? 0 : 1;
  const sets = new ListCollector(scanner, vertexCount, edgeCount);
  const weights = new Float64Array(vertexCount);
  for (let set = 0; set < vertexCount; set++) {
    weights[set] = scanner.need("sets").weight();
    sets.readLine("element");
  }
  scanner.expectEnd("sets");
  const { vertexStart, vertexEdges } = transpose(sets.finish());
  const instance = numberedInstance(
    { vertexCount, edgeCount, edgeStart: vertexStart, edgeVertices: vertexEdges },
    weights,
  );
  const edgeNames = Array.from({ length: edgeCount }, (_, edge) => edge + scanner.firstIndex);
  return {
    instance: new Instance({ ...instance, edgeNames }),
    meaning: { chosen: "sets", covered: "elements", rule: "a set's number is its place from 1" },
  };
}

function hasElementZero(bytes: Buffer, from: number): boolean {
  const scanner = new Scanner("", bytes, "%#");
  scanner.position = from;
  while (scanner.more()) {
    scanner.integer();
    while (scanner.moreOnLine()) if (scanner.integer() === 0) return true;
  }
  return false;
}
