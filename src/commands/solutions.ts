// What `solve` prints for more than one solution.

import { once } from "node:events";
import { basename, extname } from "node:path";
import { paceSolution } from "../formats/solution.js";
import type { Label } from "../instance/instance.js";
import type { CurvePoint, SolveResult } from "../questions/types.js";
import { inputErrorAt } from "../support/errors.js";
import { plural } from "../support/words.js";
import { say } from "./terminal.js";

/** Prints each optimum as it comes, so that none is kept. As JSON they come first, and the other fields follow. */
export class SolutionStream {
  private count = 0;

  constructor(private readonly isJson: boolean) {}

  async print(solution: Label[]): Promise<void> {
    const lead = this.isJson ? (this.count === 0 ? '{"solutions":[' : ",") : this.count === 0 ? "" : "\n";
    this.count++;
    // A reader such as `head` has had enough.
    if (process.stdout.destroyed) process.exit();
    const hasRoom = process.stdout.write(lead + (this.isJson ? JSON.stringify(solution) : paceSolution(solution)));
    if (!hasRoom) await once(process.stdout, "drain").catch(() => process.exit());
  }

  end({ solutions: _, ...rest }: SolveResult): void {
    if (this.isJson)
      process.stdout.write(`${this.count === 0 ? '{"solutions":[' : ""}],${JSON.stringify(rest).slice(1)}\n`);
    if (rest.status === "optimal")
      say(
        `${plural(this.count, "optimum", "optima")}, ${rest.complete ? "and there is no other" : "and there may be more"}`,
      );
  }
}

export function checkCurvePath(path: string): void {
  if (![".svg", ".png", ".csv"].includes(extname(path).toLowerCase()))
    throw inputErrorAt(path, undefined, "the name must end in .svg, .png or .csv", { code: "bad-option" });
}

export async function curveLines(curve: readonly CurvePoint[]): Promise<string[]> {
  const { curveTable } = await import("../questions/curve-table.js");
  return (await import("../formats/write/csv.js")).csvLines(curveTable(curve));
}

export async function writeCurve(
  path: string,
  file: string,
  { curve = [], total }: SolveResult,
  unit: string,
): Promise<void> {
  const kind = extname(path).toLowerCase();
  const svg =
    kind === ".csv"
      ? undefined
      : await (await import("../report/explanation/curve.js")).curveSvg(basename(file), curve, total, unit);
  const { writeFileAtomically } = await import("../host/node/files/write-file.js");
  const picture = svg && kind === ".png" ? (await import("../report/charts.js")).toPng(svg) : svg;
  await writeFileAtomically(path, picture ?? `${(await curveLines(curve)).join("\n")}\n`);
  say(`wrote ${path}`);
}
