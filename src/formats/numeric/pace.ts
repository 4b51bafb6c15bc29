import type { Buffer } from "#buffer";
import type { Instance } from "../../instance/instance.js";
import { LIMITS } from "../limits.js";
import { ListCollector, numberedInstance } from "./list-collector.js";
import { Scanner } from "./scanner.js";

const HEADER_START = /^p\s+(hs|ds|td|tw|edge|cnf)(?=\s|$)/i;

/** Whether a problem line stands before the first line of numbers. */
export function looksLikePace(head: string): boolean {
  const lines = head.split("\n").map((line) => line.trim());
  const first = lines.find((line) => HEADER_START.test(line) || /^\d[\d\s]*$/.test(line));
  return first !== undefined && /^p\s+(hs\s+[-\d]|\w+(\s+[-\d]\S*)*$)/i.test(first);
}

/** PACE 2025: `p hs VERTICES EDGES`, then an edge a line. */
export function readPace(file: string, bytes: Buffer): Instance {
  const scanner = new Scanner(file, bytes, "cC%#");
  skipToCounts(scanner);
  const count = (what: "vertices" | "edges"): number =>
    scanner.moreOnLine() ? scanner.count(what, LIMITS[what]) : scanner.fail('the header must be "p hs VERTICES EDGES"');
  const vertexCount = count("vertices");
  const edgeCount = count("edges");
  if (scanner.moreOnLine()) scanner.fail('the header must be "p hs VERTICES EDGES", and nothing more');
  const edges = new ListCollector(scanner, edgeCount, vertexCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    scanner.need("edges");
    edges.readLine();
  }
  scanner.expectEnd("edges");
  return numberedInstance(edges.finish());
}

/** Passes over title lines and "p hs". */
function skipToCounts(scanner: Scanner): void {
  while (scanner.more()) {
    const start = scanner.position;
    const line = scanner.restOfLine();
    const header = HEADER_START.exec(line);
    if (header?.[1].toLowerCase() === "hs") {
      scanner.position = start + header[0].length;
      return;
    }
    if (header)
      scanner.fail(
        `this is a "${header[1]}" problem; a hitting set file starts with "p hs", and a graph is read with --format graph`,
      );
    if (/^\d[\d\s]*$/.test(line)) break;
  }
  scanner.fail('expected the header "p hs VERTICES EDGES"');
}
