// LibreOffice wrote these files.
import { expect, it } from "vitest";
import { readInput } from "../../src/formats/read.js";
import { packageFile } from "../../src/host/node/paths.js";
import { multihit } from "../helpers/command.js";
import { spelled } from "../helpers/small-instances.js";

const pathOf = (name) => packageFile(`test/fixtures/workbooks/${name}`);

it.each([
  ["hidden", {}, "New", "a bc", /hidden sheet before this one.*--sheet Old/],
  ["hidden", { sheet: "Old" }, "Old", "abc a", /^$/],
  ["merged", {}, "Plan", "ab a bc", /^$/],
  ["formulas", {}, "Plan", "a b", /1 cell holds an error, such as #DIV\/0! in B3/],
  ["formulas", { skipColumn: "a" }, "Plan", " b", /^$/],
  ["times", { atMost: 30 }, "Plan", "a bc", /^$/],
  ["long", { vertexColumn: "site", edgeColumn: "town", atMost: 30 }, "Plan", "a b", /^$/],
  ["long", { sheet: 2, vertexColumn: 1, edgeColumn: 2, atMost: 30 }, "Plan", "a b", /^$/],
])("reads %s.xlsx with %j", async (name, options, sheet, edges, warning) => {
  const read = await readInput(pathOf(`${name}.xlsx`), options);
  expect([read.sheet, spelled(read.instance)]).toEqual([sheet, edges]);
  expect(read.instance.warnings.map(({ message }) => message).join()).toMatch(warning);
});

it("names the sheet that it reads, and the others in a refusal", async () => {
  expect((await multihit(["stats", pathOf("merged.xlsx")])).stderr).toContain('merged.xlsx, sheet "Plan", as a matrix');
  await expect(readInput(pathOf("long.xlsx"), {})).rejects.toThrow(/--sheet and one of "(Plan|Notes)"/);
  await expect(readInput(pathOf("times.ods"), {})).rejects.toThrow(/OpenDocument.*save it as .xlsx/);
});
