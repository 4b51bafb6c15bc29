// What a planner can ask of the page.
import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { CLI, multihit, scratchFile, scratchFolder } from "../helpers/command.js";
import { lacksProgram } from "../helpers/programs.js";
import { pageVisits } from "./visitor.js";

const example = (path) => readFileSync(packageFile(`examples/${path}`), "utf8");
const TOWNS = example("places/towns.csv");

/** What the page's command prints, beside these files. */
async function runCommand({ page }, files) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) scratchFile(name, content, cwd);
  symlinkSync(CLI, join(cwd, "multihit"));
  const command = await page.locator(".command").textContent();
  return JSON.parse(execFileSync("sh", ["-c", `./${command} --json`], { cwd, encoding: "utf8", stdio: "pipe" }));
}

describe.skipIf(lacksProgram("chromium"))("the page", () => {
  const visit = pageVisits();
  async function towns() {
    const user = await visit();
    await user.pick("towns.csv", TOWNS);
    await user.page.getByLabel("A site reaches").fill("12km");
    await user.chosen("4 choices meet every need");
    return user;
  }
  const aim = async ({ page }, title, label, amount) => {
    await page.getByLabel("Aim").selectOption(title);
    await page.getByLabel(label, { exact: true }).fill(amount);
  };

  it("draws a map, on which a site is forbidden and another required", async () => {
    const user = await towns();
    await user.see(".map", "4 chosen sites, reaching 12 km");
    await user.press("Zoom in");
    await user.page.locator(".map circle", { hasText: "Dunmere" }).click({ force: true });
    await user.page.locator(".picked").getByRole("button", { name: "Forbid Dunmere" }).click();
    const chosen = await user.chosen("with Dunmere forbidden");
    expect(chosen).not.toContain("Dunmere");
    await user.press("Zoom out");
    // The first dot is the first town, whether it is chosen or not.
    await user.page.locator(".map").scrollIntoViewIfNeeded();
    const [x, y] = /M(\S+) ([^h]+)/
      .exec(await user.page.locator(".map .covered").getAttribute("d"))
      .slice(1)
      .map(Number);
    const scale = (await user.page.locator(".map").boundingBox()).width / 800;
    await user.page.locator(".map").click({ position: { x: x * scale, y: y * scale } });
    await user.page.locator(".picked").getByRole("button", { name: "Require Alder Cross" }).click();
    expect(await user.chosen("with Alder Cross required and Dunmere forbidden")).toContain("Alder Cross");
  });

  it("saves the assignment as the command writes it", async () => {
    const user = await towns();
    const cwd = scratchFolder();
    const pins = (await user.names()).flatMap((name) => ["--require", name]);
    for (const [button, name] of [
      ["who serves whom as CSV", "a.csv"],
      ["as GeoJSON", "a.geojson"],
    ]) {
      await multihit(
        ["solve", packageFile("examples/places/towns.csv"), "--radius", "12km", ...pins, "--assignment", name],
        { cwd },
      );
      expect((await user.save(button)).replace("\ufeff", "")).toBe(readFileSync(join(cwd, name), "utf8"));
    }
  });

  it("finds the shortest reach, with no radius given", async () => {
    const user = await visit();
    await user.pick("towns.csv", TOWNS);
    await aim(user, "The shortest reach for a budget", "Budget", "3");
    await user.see(".verdict", "That is the shortest reach for a budget of 3.");
    const { radius } = await runCommand(user, { "towns.csv": TOWNS });
    await user.see(".verdict", `3 choices meet every need within ${Math.ceil(1e5 * radius) / 1e5} km`);
    await user.see(".map", "12 places covered");
  });

  it("spends a budget and reaches a share, and names what is chosen and what stays uncovered", async () => {
    const user = await towns();
    await user.page.getByLabel("Role of population").selectOption("Worth");
    await aim(user, "Cover the most within a budget", "Budget", "1,000");
    await user.see(".query", "with no thousands mark");
    await aim(user, "Cover the most within a budget", "Budget", "1");
    await user.see(".verdict", /1 choice meets needs worth [\d,]+ of 39,500 .* the most that a budget of 1 can cover/);
    const { covered, solution, uncovered } = await runCommand(user, { "towns.csv": TOWNS });
    await user.see(".verdict", covered.toLocaleString("en"));
    expect(await user.names()).toEqual(solution);
    const listed = await user.page.locator(".uncovered li").allTextContents();
    expect(listed.map((text) => text.replace(/ \([\d,]+\) *$/, "")).sort()).toEqual(uncovered);
    await aim(user, "Cover a share of the needs", "Share in %", "95 %");
    await user.see(".question", "cover 95 % of the “population” of the 12 places");
    await user.see(".verdict", "That is the least possible");
    const share = await runCommand(user, { "towns.csv": TOWNS });
    expect([share.covered >= 0.95 * 39_500, (await user.names()).length]).toEqual([true, share.objective]);
  });

  it("draws each small budget as a dot, and shows its choices", async () => {
    const user = await towns();
    await user.press("Draw the budget curve");
    await user.see(".curve", "Budget");
    expect(await user.page.locator(".curve .dot").count()).toBe(5);
    expect(await user.page.locator(".curve .line").getAttribute("d")).not.toMatch(/[HV]/);
    await user.press("Show the choices for 2");
    await user.see(".verdict", "the most that a budget of 2 can cover");
    expect(await user.names()).toHaveLength(2);
  });

  it("offers copies where each choice once is too little, as the command does, and shows the counts", async () => {
    const user = await visit();
    await user.pick("shifts.csv", example("questions/shifts.csv"));
    await user.see(".verdict", "There is no answer");
    await user.press("Let each be chosen several times");
    await user.see(".verdict", "7 choices, of 2 kinds, meet every need, at a cost of 59");
    expect((await user.page.locator('.choices [data-title="Times"]').allTextContents()).toSorted()).toEqual(["3", "4"]);
    expect((await multihit(["solve", packageFile("examples/questions/shifts.csv")])).stderr).toContain("--copies any");
  });

  it("takes sites, costs and populations from second files", async () => {
    const user = await visit();
    const files = {
      "homes.csv": "name,x,y\na,0,0\nb,10,0\nc,20,0\n",
      "sites.csv": "name,x,y\nleft,5,0\nright,15,0\n",
      "costs.csv": "name,cost\nleft,7\nright,2\n",
      "people.csv": "name,people\na,5000\nb,1\nc,20\n",
    };
    await user.pick("homes.csv", files["homes.csv"]);
    await user.page.getByLabel("A site reaches").fill("5");
    await user.page.getByText("Add a second file").click();
    const add = (title, name) =>
      user.page
        .getByLabel(title, { exact: true })
        .setInputFiles({ name, mimeType: "", buffer: Buffer.from(files[name]) });
    await add("Sites to choose from", "sites.csv");
    await add("Costs", "costs.csv");
    await user.see(".verdict", "2 choices meet every need, at a cost of 9");
    await add("Populations, or other worth", "people.csv");
    await aim(user, "Cover the most within a budget", "Budget", "7");
    await user.see(".verdict", "needs worth 5,001 of 5,021");
    expect(await runCommand(user, files)).toMatchObject({ solution: ["left"], covered: 5001 });
    await user.press("Remove costs.csv");
    await user.see(".verdict", "5,021 of 5,021");
  });

  it("reads typed cells, and those that LibreOffice copies", async () => {
    const user = await visit();
    await user.page.getByLabel("Paste a table").fill("edge,vertex\na,x\nb,x\n");
    expect(await user.chosen("1 choice meets")).toEqual(["x"]);
    const [text, html] = ["txt", "html.txt"].map((end) =>
      readFileSync(packageFile(`test/page/clipboard/libreoffice.${end}`), "utf8"),
    );
    await user.paste({ "text/plain": text, "text/html": html });
    await user.see(".question", "the 4 columns");
    await user.press("Swap the two sides");
    await user.see(".question", "the 3 rows");
    expect(await user.chosen("2 choices")).toEqual(["Köln, Süd", "depot"]);
    await user.see(".choices", '"Old" Oak');
    await user.see(".choices", "Elm End");
  });
});
