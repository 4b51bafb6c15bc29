import { describe, expect, it } from "vitest";
import { readInstance } from "../../../src/index.js";
import { multihit, scratchFile } from "../../helpers/command.js";

const upTo = (count) => Array.from({ length: count }, (_, at) => at);

describe("reading", () => {
  const read = async (text, options) => {
    const warnings = [];
    const instance = await readInstance(scratchFile("t.csv", text), {
      problem: "distinguish",
      onWarning: (message) => warnings.push(message),
      ...options,
    });
    return { ...instance.toJSON(), warnings };
  };

  it.each([
    [
      "names and titles",
      "who,a,b\nx,1,red\ny,1.0,blue\nz,2,NA\n",
      {},
      { vertices: ["a", "b"], edges: [["b"], ["a"], ["a"]], edgeNames: ["x / y", "x / z", "y / z"] },
    ],
    [
      "no names",
      "a,b\n0,0\n0,1\n1,1\n",
      {},
      { edges: [["b"], ["a", "b"], ["a"]], edgeNames: ["line 2 / line 3", "line 2 / line 4", "line 3 / line 4"] },
    ],
    ["R's header", "a,b\nx,0,0\ny,0,1\n", {}, { vertices: ["a", "b"], edges: [["b"]] }],
    [
      "a caption and a row of groups",
      "Survey,,,\n,body,,\nwho,a,b,c\nx,0,1,1\ny,1,1,1\n",
      {},
      { vertices: ["a", "b", "c"], edges: [["a"]] },
    ],
    ["one word in two forms of Unicode", ",a,b\nx,caf\u00e9,0\ny,cafe\u0301,1\n", {}, { edges: [["b"]] }],
    [
      "Markdown",
      "| who | a | b |\n|---|:--|---|\n| x | 0 | 1 |\n| y | 1 | 1 |\n",
      {},
      { vertices: ["a", "b"], edgeNames: ["x / y"] },
    ],
    ["a comma after each row", "who,a,b\nx,0,1,\ny,1,1,\n", {}, { vertices: ["a", "b"], edges: [["a"]] }],
    ["a caption over two columns", "My birds,\nwho,a\nx,0\ny,1\n", {}, { vertices: ["a"] }],
    ["sodium", ",ion\nx,Na\ny,K\n", {}, { edges: [["ion"]] }],
    ["an item called weight", ",a\nweight,0\ny,1\n", { keepRow: 2 }, { edgeNames: ["weight / y"] }],
    ["signs", ",a,b\nx,+,-\ny,-,-\n", {}, { edges: [["a"]] }],
    ["a dash for a gap", ",a,b\nx,A,C\ny,-,T\n", {}, { edges: [["b"]] }],
    ["a row of costs", ",a,b\ncost,2,0.5\nx,0,0\ny,1,1\n", {}, { weights: { a: 2, b: 0.5 }, edgeNames: ["x / y"] }],
    [
      "markers in the rows",
      "snp,x,y,cost\nm1,A,A,3\nm2,A,C,4\n",
      { transpose: true },
      { weights: { m1: 3, m2: 4 }, edges: [["m2"]] },
    ],
    ["what is left out", "who,id,a\nx,7,0\nsum,0,1\ny,8,1\n", { skipColumn: "id", skipRow: "sum" }, { edges: [["a"]] }],
  ])("%s", async (_, text, options, expected) => expect(await read(text, options)).toMatchObject(expected));

  it("asks where the table does not tell, and warns of a column of names", async () => {
    await expect(read("0,1,1\n0,0,1\n1,1,0\n")).rejects.toThrow("--header none");
    await expect(read("who,a\nfrog,0\nfrog,1\ncat,2\ndog,3\n")).rejects.toThrow("--name-column who");
    await expect(read("robin,small,red,no\ncrow,large,black,no\njay,medium,blue,yes\n")).rejects.toThrow(
      "--header none",
    );
    await expect(read(",a\nx,0\ny,1\nTotal,1\n")).rejects.toThrow("--skip-row 4");
    await expect(read(",a,a\nx,0,0\ny,1,1\n")).rejects.toThrow('t.csv:1: two traits are called "a"');
    const { warnings } = await read(
      `who,id,a\n${upTo(6)
        .map((at) => `r${at},${at},${at % 2}\n`)
        .join("")}`,
    );
    expect(warnings).toEqual([expect.stringContaining('"id" alone would tell all apart')]);
  });

  it("names the rows that no column separates", async () => {
    const file = scratchFile("t.csv", "who,a,b\nx,1,0\ny,1,NA\nz,0,0\n");
    const run = (...flags) => multihit(["solve", file, "--problem", "distinguish", ...flags]);
    expect(await run()).toMatchObject({ status: 1, stderr: expect.stringContaining('tells apart 1 pair: "x / y"') });
    expect(await run("--skip-uncoverable")).toMatchObject({
      stdout: "1\na\n",
      stderr: expect.stringContaining('1 pair: "x / y"'),
    });
    const { reading } = JSON.parse((await run("--alpha", "1", "--json")).stdout);
    expect((await multihit(["solve", file, ...reading])).stdout).toBe("1\na\n");
  });
});
