import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { GTFS, zip } from "../formats/samples.js";
import { multihit, scratchFile, scratchFolder } from "../helpers/command.js";
import { lacksProgram } from "../helpers/programs.js";
import { steinerTriples } from "../helpers/small-instances.js";
import { pageVisits } from "./visitor.js";

const example = (path) => readFileSync(packageFile(`examples/${path}`), "utf8");
const UNCOVERABLE = ",x,y\na,1,0\nb,0,0\nc,0,1\n";

describe.skipIf(lacksProgram("chromium"))("the page", () => {
  const visit = pageVisits();

  it.each([
    ["a number of times", (user) => user.page.getByLabel("Times to cover each").fill("1")],
    ["the button", (user) => user.press("Leave those out")],
  ])("names what %s leaves out, in the verdict and beside the shares", async (_, leaveOut) => {
    const user = await visit();
    await user.pick("t.csv", UNCOVERABLE);
    await user.see(".verdict", "There is no answer");
    await leaveOut(user);
    await user.chosen("1 need is left out, and not met: b. 2 choices meet every other need.");
    expect(await user.page.locator(".verdict.optimal").count()).toBe(0);
    await user.press("Draw the budget curve");
    await user.see(".curve", "The shares do not count what is left out. 1 need is left out, and not met: b.");
  });

  it("does not call it an answer when everything is left out", async () => {
    const user = await visit();
    await user.pick("shifts.csv", example("questions/shifts.csv"));
    await user.press("Leave those out");
    await user.see(".verdict.partial", "3 needs are left out, and not met: morning, noon, evening. Nothing remains");
  });

  it("says after Stop that nothing is proved, and goes on from the answer and the bound", async () => {
    const user = await visit();
    const figures = async (selector) =>
      /(\d+)\D+?(\d+)\D*$/
        .exec(await user.page.locator(selector).textContent())
        .slice(1)
        .map(Number);
    await user.pick("hard.json", JSON.stringify(steinerTriples(5)));
    await user.see(".closing", /Best so far: 19\d\. None can be below (?!0)\d+/);
    await user.press("Stop");
    await user.see(".verdict", "not proved");
    const [value, bound] = await figures(".verdict");
    await user.see(".command", /--time-limit \d+/);
    await user.see("section", "This answer is not proved.");
    expect(await user.save("Save the answer as CSV")).toMatch(
      new RegExp(`status,answer_cost,bound\n.*,not proved,${value},${bound}\n`),
    );
    await user.press("Solve again");
    await user.press("Stop");
    await user.see(".verdict", "not proved");
    const [laterValue, laterBound] = await figures(".verdict");
    expect([laterValue <= value, laterBound >= bound]).toEqual([true, true]);
  });

  it.each([
    ["Cost", "at a cost of 5"],
    ["Worth", "1 choice meets"],
  ])("keeps a column's role %s through two swaps", async (role, verdict) => {
    const user = await visit();
    await user.pick(
      "t.csv",
      ",p,q,n\na,1,1,9\nb,1,0,2\nc,1,1,3\n".replace("c,1,1", role === "Cost" ? "c,0,1" : "c,1,1"),
    );
    await user.press("A grid, with a value for each row and column");
    await user.page.getByLabel("Role of n").locator("option", { hasText: "Names" }).waitFor({ state: "attached" });
    await user.page.getByLabel("Role of n").selectOption(role);
    const before = await user.chosen(verdict);
    const command = await user.page.locator(".command").textContent();
    await user.press("Swap the two sides");
    await user.page.locator(".command", { hasText: command }).waitFor({ state: "detached" });
    await user.press("Swap the two sides");
    await user.see(".command", command);
    expect(await user.chosen(verdict)).toEqual(before);
  });

  it("keeps the comparison for pasted IC50 values, and asks which are the stronger", async () => {
    const user = await visit();
    await user.paste({ "text/plain": "x\tp\tq\nA\t0.125\t30\nB\t25\t0.1\nC\t40\t50\n" });
    await user.page.getByRole("button", { name: "A drug screen" }).click();
    await user.see(".query", "Which values are the stronger effect?");
    expect(await user.page.getByLabel("Comparison").inputValue()).toBe("atMost");
    await user.page.getByLabel("A value covers if it is").fill("0,125");
    expect(await user.chosen("2 choices")).toEqual(["A", "B"]);
    await user.see(".command", "--at-most 0.125");
  });

  it("requires a station by its name, and keeps the answer after a name that is none", async () => {
    const user = await visit();
    await user.pick("feed.zip", zip(GTFS));
    const before = await user.chosen("the least possible");
    await user.page.getByText("Require or forbid by name").click();
    const field = user.page.getByLabel("Name of a candidate");
    await field.fill("Zooo");
    await field.press("Enter");
    await user.see("[role=alert]", /No candidate has that name.*Zoo/);
    expect(await user.chosen("the least possible")).toEqual(before);
    await field.fill("Central, main hall");
    await field.press("Enter");
    await user.see(".verdict", "with Central, main hall (C) required");
  });

  it("asks beside the verdict about a warning that could change the answer", async () => {
    const user = await visit();
    await user.pick("screen.csv", example("questions/screen.csv"));
    await user.see("#answer .query", "A higher value is taken for the stronger effect");
    await user.press("Higher values are stronger, as for their negative logarithms");
    await user.page.locator("#answer .query").waitFor({ state: "detached" });
    await user.see(".verdict", "the least possible");
    expect([
      await user.page.locator("#answer .query").count(),
      await user.page.getByLabel("A stronger effect is").inputValue(),
    ]).toEqual([0, "higher"]);
  });

  it("keeps the list of accepted files after a wrong one", async () => {
    const user = await visit();
    await user.pick("empty.txt", "");
    await user.see(".fault", "empty");
    await user.see(".opening", "It reads CSV, Excel");
  });
});

it("explain -o states its conditions in the verdict", async () => {
  const cwd = scratchFolder();
  scratchFile("t.csv", ",x,y,z\na,1,0,1\nb,0,0,0\nc,0,1,1\n", cwd);
  await multihit(["explain", "t.csv", "--require", "x", "--forbid", "z", "--skip-uncoverable", "-o", "e.html"], {
    cwd,
  });
  expect(readFileSync(join(cwd, "e.html"), "utf8")).toContain(
    "1 need is left out, and not met: b. 2 choices meet every other need. That is the least possible with x required and z forbidden",
  );
});
