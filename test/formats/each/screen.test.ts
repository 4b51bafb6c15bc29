import { describe, expect, it } from "vitest";
import { solve } from "../../../src/index.js";
import { itReadsItsSamples, itRefuses } from "../any-format.js";
import { CELLMINER, readAs } from "../samples.js";

itReadsItsSamples("screen");

itRefuses([
  ["x.csv", "NSC,LINE,NLOGGI50\n1,x,4\n", "x.csv:1: no cell line column"],
  ["x.csv", "NSC,Year,p,q\n1,1999,4,5\n2,2001,5,9\n", 'x.csv:1: column "Year" is on another scale'],
  ["x.csv", "NSC,CELL,NLOGGI50\n1,x,4\n2,x,strong\n", 'x.csv:3: NLOGGI50 must be a number, found "strong"'],
  ["x.csv", "NSC,CELL,VALUE\n1,x,4\n", "x.csv:1: no effect column"],
  ["x.csv", "NSC,x,y\n1,4,4.5\n2,5,4\n", "x.csv: no effect passes the threshold"],
]);

describe("a drug screen", () => {
  const table = "compound,cell,effect\na,x,1\na,x,9\nb,x,6\nc,x,1\na,y,20\nb,y,21\nc,y,25\n";

  it.each([
    ["global", "c"],
    ["cell-line", "b c"],
    ["compound", "abc"],
  ])("averages repeats, and takes the mean over the scope %s", async (scope, edges) => {
    expect((await readAs("x.csv", table, { scope, z: scope === "global" ? 1 : 0.5 })).edges).toBe(edges);
  });

  it("uses the sample deviation", async () => {
    // Of 0, 0 and 3, the 3 is 1.15 sample deviations above the mean, and 1.41 population deviations.
    const text = "NSC,x\na,0\nb,0\nc,3\n";
    expect((await readAs("x.csv", text, { z: 1.1 })).edges).toBe("c");
    await expect(readAs("x.csv", text, { z: 1.2 })).rejects.toThrow("no effect passes");
  });

  it("is read from CellMiner's workbook, without its descriptive numbers", async () => {
    const { instance } = await readAs("x.xlsx", CELLMINER, { z: 1.5 });
    expect(instance.edgeNames).toEqual(["LE:HL-60(TB)", "CO:COLO 205"]);
    expect(await solve(instance)).toMatchObject({ solution: ["740", "752"], names: ["drug 740", "drug 752"] });
  });

  it("gets a warning if it is already standardised", async () => {
    const { warnings } = await readAs("x.csv", "NSC,x,y,z\na,-1,0,1.1\nb,1,-1,0\n", { z: 1 });
    expect(warnings).toEqual([expect.stringContaining("already standardised")]);
    expect((await readAs("x.csv", "NSC,x,y,z\na,4,5,6.1\nb,6,4,5\n", { z: 1 })).warnings).toEqual([]);
  });
});
