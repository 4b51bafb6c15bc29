// Setting a reading right on the page, and losing nothing on the way.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { lacksProgram } from "../helpers/programs.js";
import { pageVisits } from "./visitor.js";

const example = (path) => readFileSync(packageFile(`examples/${path}`), "utf8");
const GERMAN = "Ort,Breite,Länge\nAlt,50.1,8.1\nNeu,50.11,8.1\nFern,51.2,9.3\n";

describe.skipIf(lacksProgram("chromium"))("the page", () => {
  const visit = pageVisits();

  it("lets any column be a coordinate, in a second file too", async () => {
    const { page, pick, see, chosen } = await visit();
    await pick("orte.csv", GERMAN);
    await page.getByLabel("Role of Breite").selectOption("Latitude");
    await see(".query", "Now mark one column as “Longitude”");
    await page.getByLabel("Role of Länge").selectOption("Longitude");
    await page.getByLabel("A site reaches").fill("5km");
    await chosen("2 choices meet every need");
    await page.getByText("Add a second file").click();
    const sites = "Platz,N,O,Miete\nA,50.1,8.1,7\nB,50.1,8.11,3\nC,51.2,9.3,4\n";
    await page
      .getByLabel("Sites to choose from")
      .setInputFiles({ name: "s.csv", mimeType: "", buffer: Buffer.from(sites) });
    await page.getByLabel("Role of N in Sites").selectOption("Latitude");
    await see(".query", "Now mark one column as “Longitude”");
    await page.getByLabel("Role of O in Sites").selectOption("Longitude");
    await see(".query", "may be the sites' costs");
    await page.getByLabel("Role of Miete in Sites").selectOption("Cost");
    expect(await chosen("at a cost of 7")).toEqual(["B", "C"]);
    expect(await page.locator(".command").textContent()).toContain("--for sites:weight-column=Miete");
  });

  it("offers the pairs of a long table whose limit was typed first", async () => {
    const { page, pick, press, chosen } = await visit();
    await pick("distances.csv", example("questions/distances.csv"));
    await page.getByRole("button", { name: "and “minutes” decides" }).waitFor();
    await page.getByLabel("A value covers if it is").fill("15");
    await press("Choose among “site”, so as to cover “village”");
    expect(await chosen("3 choices")).toEqual(["chapel", "depot", "old clinic"]);
  });

  it("offers to tell the rows of traits apart, and is not green before", async () => {
    const { page, pick, press, see } = await visit();
    await pick("birds.csv", example("questions/birds.csv"));
    await page.locator(".verdict").waitFor();
    expect(await page.locator(".verdict").getAttribute("class")).toBe("verdict partial");
    await press("Tell the rows apart by all the columns instead");
    await see(".verdict", "tell all apart");
  });

  it("reads pasted cells with units, and says that repeats are averaged", async () => {
    const { page, paste, chosen, see } = await visit();
    await paste({ "text/plain": readFileSync(packageFile("test/fixtures/cases/cells-with-units.tsv"), "utf8") });
    await page.getByLabel("A value covers if it is").fill("30");
    expect(await chosen("2 choices")).toEqual(["depot A", "depot B"]);
    await paste({ "text/plain": "drug\tcell_line\teffect\na\tx\t9\na\tx\t7\nb\tx\t1\n" });
    await page.getByLabel("Standard deviations").fill("0");
    await see(".question", "1 repeated measurement is averaged");
  });

  it("loses nothing to a stray paste, and undoes to the example", async () => {
    const { page, paste, press, chosen, see } = await visit();
    await press("Clinic sites");
    await chosen("3 choices");
    await paste({ "text/plain": "word" });
    await page.getByText("More settings").click();
    await press("Undo all changes");
    await chosen("3 choices");
    await page.getByLabel("A value covers if it is").fill("22");
    await chosen("2 choices");
    await paste({ "text/plain": "a b\nb c\n" });
    await see(".verdict", "1 choice meets");
    await press("Back to distances.csv, as it was");
    expect(await chosen("2 choices")).toHaveLength(2);
  });

  it("asks what a second file holds that came with the first", async () => {
    const { page, chosen } = await visit();
    const file = (name, text) => ({ name, mimeType: "", buffer: Buffer.from(text) });
    await page.setInputFiles("input[type=file]", [
      file("x.csv", "edge,vertex\ne,a\ne,b\n"),
      file("c.csv", "a,5\nb,2\n"),
    ]);
    await page.getByRole("group", { name: "What does c.csv hold?" }).getByRole("button", { name: "Costs" }).click();
    expect(await chosen("at a cost of 2")).toEqual(["b"]);
  });
});
