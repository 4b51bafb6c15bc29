// A planner's job on the page.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { lacksProgram } from "../helpers/programs.js";
import { pageVisits } from "./visitor.js";

const [TOWNS, CLINICS] = ["towns", "clinics"].map((name) => readFileSync(packageFile(`examples/places/${name}.csv`)));

describe.skipIf(lacksProgram("chromium"))("the page", () => {
  const visit = pageVisits();
  async function towns(reach) {
    const user = await visit();
    await user.pick("towns.csv", TOWNS);
    await user.page.getByLabel("A site reaches").fill(reach);
    await user.page.getByLabel("Role of population").selectOption("Worth");
    const add = (title, name, content) =>
      user.page
        .locator("label.button", { hasText: title })
        .locator("input")
        .setInputFiles({ name, mimeType: "", buffer: Buffer.from(content) });
    const aim = async (title, label, amount) => {
      await user.page.getByLabel("Aim").selectOption(title);
      await user.page.getByLabel(label, { exact: true }).fill(amount);
    };
    return { ...user, add, aim };
  }

  it("makes the table of scenarios, and opens a row with each site's worth", async () => {
    const user = await towns("8km, 12km");
    await user.add("What exists already", "clinics.csv", CLINICS);
    await user.aim("Cover the most within a budget", "Budget", "0..2");
    await user.see(".verdict", /2 existing and 2 new choices.*a budget of 2/);
    expect((await user.save("Save the scenarios as CSV")).trim().split("\n")).toHaveLength(7);
    await user.see(".command", /--existing clinics.csv.*--budget 0,1,2/);
    await user.press("Show the choices for 1 within 8 km");
    await user.see(".verdict", "2 existing and 1 new choice ");
    await user.see(".choices", "Worth lost without it");
    expect(await user.page.getByLabel("A site reaches").inputValue()).toBe("8");
    const values = (await user.page.locator("div.uncovered li").allTextContents()).map((text) =>
      Number(/\((.*)\)/.exec(text)[1].replace(",", "")),
    );
    expect([values.length > 1, values]).toEqual([true, values.toSorted((a, b) => b - a)]);
  });

  it("says that a share is one of the people", async () => {
    const user = await towns("12km");
    await user.aim("Cover a share of the needs", "Share in %", "95");
    await user.see(".question", "95 % of the “population” of the 12 places");
  });

  it("keeps the towns that are left out in the list and in the file", async () => {
    const user = await towns("8km");
    await user.add("Sites to choose from", "clinics.csv", CLINICS);
    await user.see(".map", /[1-9] places? within 8 km of a site/);
    await user.press("Leave those out");
    await user.see("div.uncovered", "Dunmere (12,800)");
    const rows = (await user.save("who serves whom as CSV")).trim().split("\n");
    expect([rows.length, rows.includes("Dunmere,,")]).toEqual([13, true]);
  });

  it("keeps the pins that a file of sites has too, and names the others", async () => {
    const user = await towns("40km");
    await user.see(".verdict", "meet");
    await user.page.getByText("Require or forbid by name").click();
    for (const name of ["Dunmere", "Cold Ash"]) {
      await user.page.getByLabel("Name of a candidate").fill(name);
      await user.press("Require");
      await user.see(".chips .require", name);
    }
    await user.add("Sites to choose from", "sites.csv", "name,lat,lon\nOld Mill,54.412,-2.905\nBarn,54.3,-2.7\n");
    await user.see(".warning", /No longer required or forbidden.*: Cold Ash\./);
    await user.see(".verdict", "with Old Mill required");
  });

  it("keeps the size of a name when zoomed, and opens a site's buttons beside it", async () => {
    const user = await towns("12km");
    await user.see("h3", "The alternatives");
    const heightOf = async () => Math.round((await user.page.locator(".map .label").first().boundingBox()).height);
    const before = await heightOf();
    await user.press("Zoom in");
    expect([before >= 12, Math.abs((await heightOf()) - before) <= 1]).toEqual([true, true]);
    const site = user.page.locator(".map circle", { hasText: "Dunmere" });
    await site.click({ force: true });
    const [mark, button] = [await site.boundingBox(), await user.page.locator(".picked button").first().boundingBox()];
    expect(Math.abs(mark.y - button.y)).toBeLessThan(70);
  });
});
