import { expect, it } from "vitest";
import { multihit, scratchFile } from "../../helpers/command.js";
import { readAs, zip } from "../samples.js";

const place = (line) => ({ start: { line, column: 0 }, end: { line, column: 9 } });
/** Each gives the report of a run with these counts for the lines 1, 2 and 3. */
const KINDS = {
  "coverage-final.json": (hits) =>
    JSON.stringify({
      "a.js": {
        statementMap: { ...hits.map((_, at) => place(at + 1)) },
        s: { ...hits },
        branchMap: { 0: { loc: place(1), locations: [place(2), place(3)] } },
        b: { 0: [hits[1], 1 - hits[1]] },
      },
    }),
  "cover.out": (hits) => `mode: set\n${hits.map((count, at) => `a.go:${at + 1}.1,${at + 1}.9 1 ${count}\n`).join("")}`,
  "jacoco.xml": (hits) =>
    `<report name="r"><package name="p"><sourcefile name="A.java">${hits.map((count, at) => `<line nr="${at + 1}" mi="1" ci="${count}"/>`).join("")}</sourcefile></package></report>`,
  "cobertura-coverage.xml": (hits) =>
    `<coverage line-rate="1"><class filename="a.py"><lines>${hits.map((count, at) => `<line number="${at + 1}" hits="${count}"/>`).join("")}</lines></class></coverage>`,
};
const folderOf = (name, more = {}) =>
  zip({ [`a/${name}`]: KINDS[name]([1, 0, 0]), [`b c/${name}`]: KINDS[name]([1, 1, 0]), ...more });

it.each(Object.keys(KINDS))("reads a %s for each test", async (name) => {
  const { instance, format } = await readAs("x.zip", folderOf(name, { "a/index.html": "<html>" }));
  expect([format, instance.toJSON().edges]).toEqual(["reports", [["a", "b c"], ["b c"]]]);
  const cut = folderOf(name, { [`d/${name}`]: KINDS[name]([1, 1, 1]).slice(0, -3) });
  await expect(readAs("x.zip", cut)).rejects.toMatchObject({ file: expect.stringContaining(`x.zip/d/${name}`) });
  await expect(readAs("x.zip", folderOf(name), { format: "folder" })).rejects.toMatchObject({ code: "wrong-kind" });
});

it("counts Istanbul's branches, and refuses those of a kind that does not name them", async () => {
  expect((await readAs("x.zip", folderOf("coverage-final.json"), { branches: true })).instance.edgeCount).toBe(4);
  await expect(readAs("x.zip", folderOf("jacoco.xml"), { branches: true })).rejects.toMatchObject({
    code: "bad-option",
  });
});

it.each([
  ["d.xml", KINDS["jacoco.xml"]([1, 1, 1])],
  ["d.info", "SF:a.c\nDA:1,1\nend_of_record\n"],
  ["d.out", ""],
  ["cover.out", KINDS["cover.out"]([1, 1, 1])],
])("refuses %s among Go's profiles", async (name, content) => {
  await expect(readAs("x.zip", folderOf("cover.out", { [name]: content }))).rejects.toMatchObject({
    code: "wrong-kind",
    message: expect.stringContaining("Run each test alone"),
  });
});

it("takes its own answers for --require, with a count, without one, and as JSON", async () => {
  const instance = scratchFile("x.json", JSON.stringify({ edges: [["a", '"b"', "c"]], weights: { '"b"': 2, c: 3 } }));
  for (const flags of [[], ["--print", "names"], ["--json"]]) {
    const kept = scratchFile("kept", (await multihit(["solve", instance, "--forbid", "a", ...flags])).stdout);
    expect((await multihit(["solve", instance, "--require", `@${kept}`, "--print", "names"])).stdout).toBe('"b"\n');
  }
});
